"""What can be done with one record, from any list of them."""

from collections.abc import Sequence

from halokey.halo.keyline import RULER, key_line
from halokey.halo.observation import Observation
from halokey.halo.rules import Context
from halokey.halo.words import headline
from halokey.i18n import _
from halokey.store import Edit, Edits
from halokey_tui.page import Page
from halokey_tui.screens.forms import TextPage
from halokey_tui.screens.main_menu import load_page
from halokey_tui.screens.menu import Item, confirm
from halokey_tui.views.record import record_view
from halokey_tui.widgets.lines import Line, text, wrap

_WIDEST = 100


def _require_own(page: Page, record: Observation) -> None:
    """The store would refuse in any case; this spares the typing."""
    page.session.store.actor.require_ownership(Edits([Edit(record, None)]))


def edit_record(page: Page, record: Observation) -> None:
    _require_own(page, record)
    page.open(load_page("entry.page:EntryPage", correct=record))


def delete_record(page: Page, record: Observation) -> None:
    def question(width: int) -> list[Line]:
        return [*wrap(text(headline(record), "strong"), width), *wrap(key_line(record), width)]

    def delete() -> None:
        page.session.store.delete(record)
        page.say(_("Deleted. Undo brings it back."))

    _require_own(page, record)
    confirm(page, _("Delete"), question, Item(_("Delete this observation"), delete))


def show_record(page: Page, record: Observation, context: Context, others: Sequence[Observation]) -> None:
    def content(width: int) -> list[Line]:
        words = record_view(record, context, min(width, _WIDEST), others)
        return [text(RULER, "dim"), *wrap(key_line(record), width), [], *words]

    page.open(TextPage(headline(record), content))
