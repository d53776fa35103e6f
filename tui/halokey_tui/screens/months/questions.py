"""Asking for an observer, a month or a mail address."""

from collections.abc import Callable
from functools import partial

from halokey.errors import HalokeyError
from halokey.formats.mail_draft import parse_address
from halokey.halo.calendar import Month
from halokey.halo.fields import parse_observer
from halokey.halo.words import observer_in_words
from halokey.i18n import _
from halokey.months import addresses
from halokey_tui.base_app import BaseApp
from halokey_tui.dialogs.changing import change, change_if_confirmed
from halokey_tui.dialogs.form import FormDialog
from halokey_tui.widgets.options import Option, observer_options
from halokey_tui.widgets.questions import Ask, Pick
from halokey_tui.widgets.text import lines


def ask_observer(app: BaseApp, initial: int | None) -> Ask[int]:
    if options := observer_options(app.session.store.observers()):
        return Pick(_("Observer"), options, initial)
    if not initial:
        raise HalokeyError(_("There are no observers yet. Add one under Observers in the menu."))
    return Ask(_("Observer"), parse_observer, figures=True)


def ask_month(initial: Month | None) -> Ask[Month]:
    month = initial or Month.current().plus(-1)
    return Ask(_("Month"), Month.parse, f"{month.month}/{month.year}", figures=True)


def _ask_address(initial: str, hint: str) -> Ask[str]:
    return Ask(_("Mail address"), lambda typed: typed and parse_address(typed), initial, hint=hint)


def edit_centre_address(app: BaseApp, then: Callable[[], object] | None = None) -> None:
    store = app.session.store
    hint = _("It is remembered. If you leave it empty, your mail program asks for it.")
    address = _ask_address(addresses.remembered(store).centre, hint)

    def submit() -> None:
        change(app, partial(addresses.remember, store, centre=address.answer), then=then)

    app.push_screen(FormDialog(_("The data centre's address"), [address], submit))


def edit_address(app: BaseApp, observer: int) -> None:
    store = app.session.store
    store.actor.require_own(observer)
    known = addresses.address_of(store, observer)
    address = _ask_address(known.address if known else "", _("Only its owner and the keeper can see it."))
    languages = [Option("de", "Deutsch", "1"), Option("en", "English", "2")]
    wording = Pick(
        _("Language"), languages, known.language if known else app.session.settings.chosen_language()
    )

    def submit() -> None:
        answers = address.answer, wording.answer
        save = partial(addresses.set_address, store, observer, *answers)
        if known and answers != (known.address, known.language):
            question = lines([f"- {known.address} ({known.language})", "+ {} ({})".format(*answers)])
            change_if_confirmed(app, who, question, _("Replace it"), save)
        else:
            change(app, save)

    who = observer_in_words(observer, store.observers())
    app.push_screen(FormDialog(who, [address, wording], submit))
