"""The menu of the monthly round. What an observer needs comes first."""

from halokey.halo.calendar import Month
from halokey.i18n import _
from halokey_tui.base_app import BaseApp
from halokey_tui.dialogs.menu import MenuDialog
from halokey_tui.screens.months.clashes import ClashesScreen
from halokey_tui.screens.months.grid import GridScreen
from halokey_tui.screens.months.inbox import start_inbox
from halokey_tui.screens.months.letters import LettersScreen
from halokey_tui.screens.months.questions import edit_address, edit_centre_address
from halokey_tui.widgets.menu import Item


def open_monthly_round(app: BaseApp) -> None:
    own, last = app.session.store.actor.observer, Month.current().plus(-1)
    items = [
        Item(_("Take in mails"), lambda: start_inbox(app), _("reports, corrections and queries")),
        Item(_("Conflicts"), lambda: app.push_screen(ClashesScreen()), _("choose between two versions")),
    ]
    if own:
        items.append(Item(_("My address"), lambda: edit_address(app, own), _("for queries and reminders")))
    elif not app.session.remote:
        items.append(Item(_("The data centre's address"), lambda: edit_centre_address(app)))
    about_grid = "" if own else _("keeper: states, addresses, closing")
    items.append(Item(_("Who has reported"), lambda: app.push_screen(GridScreen(last)), about_grid))
    if not own:
        about_letters = _("keeper: one mail an observer")
        items.append(
            Item(_("Queries and reminders"), lambda: app.push_screen(LettersScreen(last)), about_letters)
        )
    app.push_screen(MenuDialog(_("Monthly round"), items, stays=True))
