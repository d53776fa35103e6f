"""A list of records before and after: what a change will do, or has done."""

from collections.abc import Sequence
from typing import Any, Protocol

from textual.binding import Binding
from textual.content import Content

from halokey.halo import fields
from halokey.halo.observation import Observation
from halokey.halo.observer import ObserverEntry, Observers
from halokey.halo.words import entry_in_words, headline, observer_in_words
from halokey.i18n import N_, _
from halokey.store.change_words import edit_lines, in_one_line
from halokey.store.changes import Edit, Row
from halokey_tui import keys
from halokey_tui.screens.browser.list_screen import ListScreen
from halokey_tui.themes import ACCENT, BAD, GOOD
from halokey_tui.widgets.records import Version, comparison, marked_key_line
from halokey_tui.widgets.text import Text, joined, labelled, lines, text


class Versions(Protocol):
    @property
    def before(self) -> Version | Row: ...

    @property
    def after(self) -> Version | Row: ...


def edit_row(edit: Versions, observers: Observers, sign: Content | None = None) -> Content:
    """The record as it is afterwards, with what changes standing out."""
    before, shown = edit.before, edit.after or edit.before
    assert shown is not None
    if sign is None:
        sign = text("~", ACCENT) if before and edit.after else text("-", BAD) if before else text("+", GOOD)
    if isinstance(shown, Row):
        return joined(sign, " ", in_one_line(shown))
    if isinstance(shown, ObserverEntry):
        return joined(sign, f" {observer_in_words(shown.observer, observers)}, {shown.since.in_words()}")
    changed = fields.differing_fields(before, shown) if isinstance(before, Observation) else []
    return joined(sign, " ", marked_key_line(shown, changed))


def edit_view(edit: Versions, observers: Observers, width: int) -> Content:
    if isinstance(edit.before, Row) or isinstance(edit.after, Row):
        return lines(edit_lines([Edit[Any](edit.before, edit.after)]))
    both = comparison(edit.before, edit.after, (_("Before"), _("After")), observers, width)
    shown = edit.after or edit.before
    if shown is None or (edit.before and edit.after):
        return both
    words = (
        labelled(list(entry_in_words(shown).items()), width)
        if isinstance(shown, ObserverEntry)
        else headline(shown)
    )
    return lines([both, "", words])


class EditsScreen(ListScreen[Any]):
    BINDINGS = [Binding(keys.SWITCH, "in_full", N_("In full"))]
    MAY_SPLIT = False

    def __init__(self, title: str, edits: Sequence[Versions]) -> None:
        super().__init__(title, edits)
        self.observers = self.session.store.observers()

    def row(self, item: Any, width: int) -> Text:
        return edit_row(item, self.observers)

    def spelled_out(self, item: Any, width: int) -> Text:
        return edit_view(item, self.observers, width)
