"""Choosing what to check."""

from halokey.halo.fields import OBSERVER
from halokey.halo.query import Query, parse_query
from halokey.halo.words import observer_in_words
from halokey.i18n import _
from halokey_tui.base_app import BaseApp
from halokey_tui.dialogs.choose_file import ChooseFilesDialog
from halokey_tui.dialogs.menu import MenuDialog
from halokey_tui.screens.browser.query_form import QueryForm
from halokey_tui.screens.check.findings import FileFindings, StoreFindings
from halokey_tui.widgets.menu import Item


def start_check(app: BaseApp) -> None:
    store = app.session.store

    def check(query: Query) -> None:
        app.push_screen(
            StoreFindings(query.spelled_out(), lambda records: query.select(records, store.observers()))
        )

    def choose_files() -> None:
        app.push_screen(
            ChooseFilesDialog(_("Check"), lambda paths: app.push_screen(FileFindings(paths)), several=True)
        )

    items = [
        Item(_("All observations"), lambda: app.push_screen(StoreFindings("", None))),
        Item(_("A selection"), lambda: app.push_screen(QueryForm("", check)), _("by observer, date or type")),
    ]
    if not app.session.remote:
        items.append(Item(_("Files"), choose_files, _("before you import or send them")))
    if own := app.session.fixed_observer:
        name = observer_in_words(own, store.observers())
        items.append(
            Item(_("My observations"), lambda: check(parse_query(f"{OBSERVER.letters}={own}")), name)
        )
    intro = _("Checks by all rules, and by where the Sun or Moon stood. It changes nothing.")
    intro += " " + _("Afterwards, + looks for typing slips too.")
    app.push_screen(MenuDialog(_("Check"), items, intro, stays=True))
