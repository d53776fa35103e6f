"""Who changed what and when, and undoing a chosen change."""

from itertools import takewhile
from typing import Any

from textual.binding import Binding
from textual.content import Content

from halokey.halo.observation import Observation
from halokey.halo.observer import Observers
from halokey.halo.words import headline
from halokey.i18n import N_, _, ngettext
from halokey.store import Change, Edit, StoreError
from halokey.store.change_words import change_in_words, time_of, undoing_in_words
from halokey.store.history import edits_to, require_standing, undone_by
from halokey.store.store import Progress
from halokey_tui import keys
from halokey_tui.screens.browser.edits import EditsScreen, edit_row, edit_view
from halokey_tui.screens.undo import undo_change
from halokey_tui.themes import ACCENT, BAD, DIM
from halokey_tui.widgets.list_detail import ListDetailScreen
from halokey_tui.widgets.text import Text, fit, joined, lines, text

_MOST_READ_AT_ONCE = 1000
_MOST_IN_DETAIL = 50
_REPORT_EVERY = 200
_WHO_WIDTH = 14


def _header(width: int) -> str:
    number, when, who, what = _("No."), _("CET"), _("Who"), _("What")
    return f"{number:>6}  {when:18}{who:{_WHO_WIDTH}} {what}"


def _name_of(change: Change) -> str:
    return _("Change {number}").format(number=change.number)


class ChangeScreen(EditsScreen):
    MAY_SPLIT = False


def first_edits(edits: list[Edit[Any]], observers: Observers, width: int) -> list[Content]:
    return [fit(edit_row(edit, observers), width) for edit in edits[:_MOST_IN_DETAIL]]


class HistoryScreen(ListDetailScreen[Change]):
    """All changes, the newest first; with `record`, those that made it what it is."""

    BINDINGS = [
        Binding(keys.OPEN, "show", N_("Show")),
        Binding(keys.REMOVE, "undo", N_("Undo")),
        Binding(keys.SWITCH, "only_mine(True)", N_("Mine")),
        Binding(keys.SWITCH, "only_mine(False)", N_("Everyone's")),
    ]
    MAY_SPLIT = False

    def __init__(self, record: Observation | None = None) -> None:
        title = _("History: {record}").format(record=headline(record)) if record else _("History")
        super().__init__(title, header=_header)
        self._record = record
        self._changes: list[Change] = []
        self._undone: dict[int, int] = {}
        self._traced: dict[int, list[Edit[Observation]]] = {}
        self._only_mine = False
        self._observers = self.session.store.observers()

    def explanation(self) -> str:
        return _(
            "Any change can be undone, unless its records were changed again later: then undo that "
            "first. An undo is a change too, and undoing it brings the first one back."
        )

    def on_mount(self) -> None:
        self.app.run_job(self.title or "", self._load, lambda _nothing: self._list())

    def _load(self, progress: Progress) -> None:
        store, changes = self.session.store, []
        self.session.wait_for_lines()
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
            if self._only_mine
            else _("Nothing has been changed yet. Whatever is entered or imported will be listed here.")
        )
        listed = [
            change
            for change in self._changes
            if (not self._record or change.number in self._traced)
            and (not self._only_mine or change.who == me)
        ]
        self.sub_title = ngettext("{count} change", "{count} changes", len(listed)).format(count=len(listed))
        self.rows.show(listed, sum(change.number > current.number for change in listed) if current else 0)

    def row(self, item: Change, width: int) -> Text:
        is_undone = item.number in self._undone
        return joined(
            text(f"{item.number:6}  ", ACCENT),
            text(f"{time_of(item)}  ", DIM),
            fit(item.who_in_words, _WHO_WIDTH),
            text(" ✗ " if is_undone else " ", BAD),
            text(change_in_words(item), DIM if is_undone else ""),
        )

    def on_long_list_highlighted(self) -> None:
        change = self.rows.current
        parts = [_name_of(change), *undoing_in_words(change, self._undone)] if change else []
        self.query_one(".detail").border_title = text(", ".join(parts))

    def spelled_out(self, item: Change, width: int) -> Text:
        if not self._record and item.size > _MOST_READ_AT_ONCE:
            return lines([change_in_words(item), text(_("Enter lists them."), DIM)])
        try:
            edits = self._traced.get(item.number) or self.session.store.edits_of(item.number).all()
        except StoreError as error:
            return text(f"✗ {error}", BAD)
        if len(edits) == 1:
            return edit_view(edits[0], self._observers, width)
        return lines(first_edits(edits, self._observers, width) or [change_in_words(item)])

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        if action == "only_mine":
            return parameters[0] != self._only_mine and bool(self._changes)
        return action not in ("show", "undo") or self.rows.current is not None

    def action_show(self) -> None:
        change, store = self.rows.items[self.rows.cursor], self.session.store

        def show(edits: list[Edit[Any]]) -> None:
            screen = ChangeScreen(_name_of(change), edits)
            screen.rows.border_title = text(
                f"{time_of(change)}, {change.who_in_words}: {change_in_words(change)}"
            )
            self.app.push_screen(screen)

        self.app.run_job(self.title or "", lambda _progress: store.edits_of(change.number).all(), show)

    def action_undo(self) -> None:
        change = self.rows.items[self.rows.cursor]
        require_standing(change, self._undone)
        undo_change(self.app, change)

    def action_only_mine(self, only_mine: bool) -> None:
        self._only_mine = only_mine
        self._list()
