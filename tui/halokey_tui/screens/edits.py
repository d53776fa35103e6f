"""A list of records before and after: what a change will do, or has done."""

from collections.abc import Sequence
from typing import Any, Protocol

from halokey.halo import fields
from halokey.halo.observation import Observation
from halokey.halo.observer import ObserverEntry, Observers
from halokey.halo.words import entry_in_words, headline, observer_in_words
from halokey.i18n import N_, _
from halokey_tui import keys
from halokey_tui.page import Page, action
from halokey_tui.screens.forms import TextPage
from halokey_tui.views.comparison import comparison, marked_key_line
from halokey_tui.widgets.lines import Line, Role, labelled, text, wrap
from halokey_tui.widgets.virtual_list import VirtualList


class Versions(Protocol):
    @property
    def before(self) -> Observation | ObserverEntry | None: ...

    @property
    def after(self) -> Observation | ObserverEntry | None: ...


def sign_of(edit: Versions) -> tuple[str, Role]:
    if edit.before and edit.after:
        return "~", "accent"
    return ("+", "good") if edit.after else ("-", "bad")


def edit_row(edit: Versions, observers: Observers) -> Line:
    """The record as it is afterwards, with what changes standing out."""
    before, after = edit.before, edit.after
    shown = after or before
    if isinstance(shown, ObserverEntry):
        return text(f"{observer_in_words(shown.observer, observers)}, {shown.since.in_words()}")
    assert shown is not None
    both = isinstance(before, Observation) and isinstance(after, Observation)
    return marked_key_line(shown, fields.differing_fields(before, after) if both else [])  # type: ignore[arg-type]


def edit_view(edit: Versions, observers: Observers, width: int) -> list[Line]:
    lines = comparison(edit.before, edit.after, (_("Before"), _("After")), observers, width)
    shown = edit.after or edit.before
    if edit.before and edit.after:
        return lines
    if isinstance(shown, ObserverEntry):
        return [*lines, [], *labelled(list(entry_in_words(shown).items()), width)]
    return [*lines, [], *wrap(headline(shown) if shown else "", width)]


class EditsPage(Page):
    """Subclasses give `rows` their edits, and draw them with `detail`."""

    rows: VirtualList[Any]

    def list_edits(self, edits: Sequence[Versions]) -> None:
        self.observers = self.session.store.observers()
        self.focus = self.rows = VirtualList(edits, self.row)

    def row(self, edit: Any, width: int) -> Line:
        return [sign_of(edit), (" ", "plain"), *edit_row(edit, self.observers)]

    def detail(self, width: int, height: int = 0) -> list[Line]:
        return edit_view(self.rows.current, self.observers, width) if self.rows.current else []

    def status(self) -> str:
        return f"{self.rows.cursor + 1}/{len(self.rows.items)}" if self.rows.items else ""

    @action(N_("In full"), keys.SWITCH, when=lambda page: page.rows.items)
    def show_in_full(self) -> None:
        self.open(TextPage(self.title(), self.detail))
