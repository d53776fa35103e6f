"""Who changed what and when, and undoing a chosen change."""

from itertools import takewhile
from typing import Any

from halokey.halo.observation import Observation
from halokey.halo.words import headline
from halokey.i18n import N_, _, ngettext
from halokey.store import Change, DamagedFileError, Edit
from halokey.store.history import edits_to, require_standing, undone_by
from halokey.store.store import Progress
from halokey_tui import keys
from halokey_tui.keys import Hint
from halokey_tui.page import Page, action
from halokey_tui.screens.edits import EditsPage, edit_row, edit_view, sign_of
from halokey_tui.screens.undo import change_in_words, time_of, undo_change
from halokey_tui.widgets.lines import Line, fit, heading, text, wrap
from halokey_tui.widgets.panes import list_and_detail
from halokey_tui.widgets.virtual_list import VirtualList

_MOST_READ_AT_ONCE = 1000
_REPORT_EVERY = 200
_WHO_WIDTH = 14


def _header(width: int) -> Line:
    number, when, who, what = _("No."), _("CET"), _("Who"), _("What")
    return text(f"{number:>6}  {when:18}{who:{_WHO_WIDTH}} {what}"[:width], "dim")


class HistoryPage(Page):
    """All changes, the newest first; with `record`, those that made it what it is."""

    def __init__(self, record: Observation | None = None) -> None:
        self._record = record
        self._changes: list[Change] = []
        self._undone: dict[int, int] = {}
        self._traced: dict[int, list[Edit[Observation]]] = {}
        self._read: tuple[int, list[Edit[Any]]] = 0, []
        self.only_mine = False
        self.focus = self.rows = VirtualList[Change](
            [], self._row, _("The history was not read. Go back with 0.")
        )

    def title(self) -> str:
        return _("History: {record}").format(record=headline(self._record)) if self._record else _("History")

    def status(self) -> str:
        count = len(self.rows.items)
        return ngettext("{count} change", "{count} changes", count).format(count=count)

    def explanation(self) -> list[str]:
        return [
            _(
                "Any change can be undone, unless its records were changed again later: then undo that "
                "first. An undo is a change too, and undoing it brings the first one back."
            )
        ]

    def hints(self) -> list[Hint]:
        return [hint._replace(in_bar=False) for hint in self.rows.hints()]

    def opened(self) -> None:
        self._observers = self.session.store.observers()
        self.work(self.title(), self._load, lambda nothing: self._list())

    def _load(self, progress: Progress) -> None:
        store, changes = self.session.store, []
        latest = store.revision()
        for change in store.history():
            if change.number % _REPORT_EVERY == 0:
                progress(max(0, latest - change.number), latest)
            changes.append(change)
        if self._record:
            self._traced = edits_to(self._record, store, changes, progress)
        self._changes = changes

    def store_changed(self) -> None:
        store, known = self.session.store, self._changes[0].number if self._changes else 0
        new = list(takewhile(lambda change: change.number > known, store.history()))
        self._changes, self._observers = new + self._changes, store.observers()
        for change in reversed(new):
            if change.undoes in self._traced:
                self._traced[change.number] = [
                    Edit(edit.after, edit.before) for edit in self._traced[change.undoes]
                ]
        self._list()

    def _list(self) -> None:
        """The cursor keeps to its change."""
        current, me = self.rows.current, self.session.store.actor.name
        self._undone = undone_by(self._changes)
        self.rows.empty = (
            _("You have changed nothing yet. 5 shows everyone's changes.")
            if self.only_mine
            else _("Nothing has been changed yet. Whatever is entered or imported will be listed here.")
        )
        listed = [
            change
            for change in self._changes
            if (not self._record or change.number in self._traced)
            and (not self.only_mine or change.who == me)
        ]
        self.rows.show(listed, sum(change.number > current.number for change in listed) if current else 0)

    def _row(self, change: Change, width: int) -> Line:
        is_undone = change.number in self._undone
        return [
            (f"{change.number:6}  ", "accent"),
            (f"{time_of(change)}  ", "dim"),
            *fit(text(change.who_in_words), _WHO_WIDTH),
            (" ✗ " if is_undone else " ", "bad"),
            (change_in_words(change), "dim" if is_undone else "plain"),
        ]

    def _edits_of(self, change: Change) -> list[Edit[Any]]:
        if self._read[0] != change.number:
            edits = self.session.store.edits_of(change.number)
            self._read = change.number, [*edits.observers, *edits.observations]
        return self._read[1]

    def _detail(self, width: int, height: int) -> list[Line]:
        change = self.rows.current
        if change is None:
            return []
        if not self._record and change.observations + change.observers > _MOST_READ_AT_ONCE:
            return [*wrap(change_in_words(change), width), text(_("Enter lists them."), "dim")]
        try:
            edits = self._traced.get(change.number) or self._edits_of(change)
        except DamagedFileError as error:
            return wrap(text(f"✗ {error}", "bad"), width, indent=2)
        if len(edits) == 1:
            return edit_view(edits[0], self._observers, width)
        return [
            fit([sign_of(edit), (" ", "plain"), *edit_row(edit, self._observers)], width)
            for edit in edits[: height + 2]
        ]

    def _caption(self) -> str:
        change = self.rows.current
        if change is None:
            return ""
        parts = [_("Change {number}").format(number=change.number)]
        if change.undoes:
            parts.append(_("undoes {number}").format(number=change.undoes))
        if change.number in self._undone:
            parts.append(_("undone by {number}").format(number=self._undone[change.number]))
        return ", ".join(parts)

    def draw(self, width: int, height: int) -> list[Line]:
        caption = heading(self._caption(), width)
        return list_and_detail(self.rows, self._detail, caption, (width, height), _header)

    @action(N_("Show"), keys.OPEN, when=lambda page: page.rows.current)
    def show(self) -> None:
        change = self.rows.items[self.rows.cursor]
        self.work(
            self.title(),
            lambda progress: self._edits_of(change),
            lambda edits: self.open(ChangePage(change, edits)),
        )

    @action(N_("Undo"), keys.REMOVE, when=lambda page: page.rows.current)
    def undo(self) -> None:
        change = self.rows.items[self.rows.cursor]
        require_standing(change, self._undone)
        undo_change(self, change)

    @action(N_("Mine"), keys.SWITCH, when=lambda page: not page.only_mine and page.rows.items)
    def show_mine(self) -> None:
        self.only_mine = True
        self._list()

    @action(N_("Everyone's"), keys.SWITCH, when=lambda page: page.only_mine)
    def show_all(self) -> None:
        self.only_mine = False
        self._list()


class ChangePage(EditsPage):
    def __init__(self, change: Change, edits: list[Edit[Any]]) -> None:
        self._change = change
        self._edits = edits

    def opened(self) -> None:
        self.list_edits(self._edits)

    def title(self) -> str:
        return _("Change {number}").format(number=self._change.number)

    def draw(self, width: int, height: int) -> list[Line]:
        change = self._change
        caption = heading(f"{time_of(change)}, {change.who_in_words}: {change_in_words(change)}", width)
        return list_and_detail(self.rows, self.detail, caption, (width, height))
