"""The list under the entry line, and every change that entry makes to the store.

It reads one observer's year at a time, never the archive. A change holds here at once, as pending,
and the writer takes it to the disk.
"""

from collections.abc import Callable, Sequence
from contextlib import suppress
from itertools import takewhile
from typing import NamedTuple

from msgspec.structs import replace

from halokey.entry.kept import Keeper, KeptLine, KeptLines
from halokey.entry.line.draft import Values, values_of
from halokey.entry.writer import Writer
from halokey.errors import HalokeyError
from halokey.halo.fields import MONTH, OBSERVER, YEAR
from halokey.halo.observation import Identity, Observation, sort_key
from halokey.store import Change, ConflictError, Edit, Edits, Store, StoreError
from halokey.store.changes import ChangeKind
from halokey.store.errors import StoreBusyError
from halokey.store.history import successor_of

_MOST_MARKS = 200


class Saved(NamedTuple):
    record: Observation
    is_new: bool = False
    """Saved since the program started."""
    to_check: bool = False
    is_pending: bool = False
    """Not on the disk yet."""


Row = Saved | KeptLine
Done = Callable[[HalokeyError | None], None]


class _Pending(NamedTuple):
    edits: list[Edit[Observation]]
    to_check: bool = False
    instead_of: KeptLine | None = None

    @property
    def lines(self) -> list[KeptLine]:
        return [KeptLine.of(edit.after, edit.before, self.to_check) for edit in self.edits if edit.after]

    @property
    def kind(self) -> ChangeKind:
        first = self.edits[0]
        return "delete" if not first.after else "edit" if first.before else "enter"


class TypedLines:
    def __init__(self, store: Store) -> None:
        self.writer = Writer()
        self.keeper = Keeper(store, self.writer)
        self.fixed: Values = {}
        self._store = store
        self._revision = -1
        self._order: list[Identity | KeptLine] = []
        self._pending: list[_Pending] = []
        self._years: dict[tuple[int, int], dict[Identity, Observation]] = {}
        self._last_years: dict[int, int] = {}
        self._rows: list[Row] | None = None

    def _forget(self) -> None:
        self._years, self._last_years, self._rows = {}, {}, None

    def refresh(self) -> None:
        with suppress(StoreError):  # Typing goes on; the next save will say why.
            self._revision = self._store.revision()
        self._forget()
        self.keeper.read()

    @property
    def is_outdated(self) -> bool:
        """Whether the store has a change that was not made here."""
        with suppress(StoreError):
            return not 0 <= self._store.revision() - self._revision <= len(self._pending)
        return False

    def _year(self, observer: int, year: int) -> dict[Identity, Observation]:
        if (observer, year) not in self._years:
            self._years[observer, year] = {}
            with suppress(StoreError):
                records = self._store.year_of(observer, year)
                self._years[observer, year] = {record.identity: record for record in records}
            for pending in self._pending:
                self._anticipate(pending.edits)
        return self._years[observer, year]

    def _anticipate(self, edits: Sequence[Edit[Observation]]) -> None:
        for before in (edit.before for edit in edits if edit.before):
            self._years.get((before.observer, before.year), {}).pop(before.identity, None)
        for after in (edit.after for edit in edits if edit.after):
            self._years.get((after.observer, after.year), {})[after.identity] = after

    def _last_year(self, observer: int) -> int:
        if observer not in self._last_years:
            self._last_years[observer] = 0
            with suppress(StoreError):
                self._last_years[observer] = max(self._store.years(observer), default=0)
        return self._last_years[observer]

    def stored(self, identity: Identity) -> Observation | None:
        observer, year, *_rest = identity
        return self._year(observer, year).get(identity)

    def rest_of_day(self, record: Observation) -> list[Observation]:
        year = self._year(record.observer, record.year).values()
        return [other for other in year if other.day == record.day and other.month == record.month]

    def month_of(self, values: Values) -> list[Observation]:
        """The observer's month, as far as `values` name it; without a year, their last one."""
        observer, year, month = (values.get(field) for field in (OBSERVER, YEAR, MONTH))
        if not isinstance(observer, int):
            return []
        if not isinstance(year, int):
            year = self._last_year(observer)
        records = self._year(observer, year).values()
        return sorted((record for record in records if month in (None, record.month)), key=sort_key)

    @property
    def rows(self) -> list[Row]:
        """The newest last: the fixed month, what is left to check or parked, and the lines typed since."""
        if self._rows is None:
            self._rows = self._listed()
        return self._rows

    def _listed(self) -> list[Row]:
        kept = self.keeper.lines
        leaving = [pending.instead_of for pending in self._pending]
        parked = [line for line in kept.parked if line not in leaving]
        pending = {edit.after.identity for one in self._pending for edit in one.edits if edit.after}
        marked, new = set(kept.to_check), {item for item in self._order if isinstance(item, tuple)}
        month = [record.identity for record in self.month_of(self.fixed)] if MONTH in self.fixed else []
        items: list[Identity | KeptLine] = [
            *(identity for identity in dict.fromkeys((*month, *kept.to_check)) if identity not in new),
            *(line for line in parked if line not in self._order),
            *self._order,
        ]
        rows: list[Row] = []
        for item in items:
            if isinstance(item, KeptLine):
                rows += [item] if item in parked else []
            elif record := self.stored(item):
                rows.append(Saved(record, item in new, item in marked, item in pending))
        return rows

    def previous(self, values: Values) -> Values:
        """The last line saved here, or at first the observer's latest of the month."""
        saved = (self.stored(item) for item in reversed(self._order) if isinstance(item, tuple))
        record = next(filter(None, saved), None) or next(reversed(self.month_of(values)), None)
        return values_of(record) if record else {}

    def passed_over(self) -> list[KeptLine]:
        """The lines that were parked after the last saved one. `previous` passes over them."""
        since = takewhile(lambda item: isinstance(item, KeptLine), reversed(self._order))
        return [line for line in since if isinstance(line, KeptLine) and line in self.rows]

    def note_copied_past(self, record: Observation) -> None:
        self.keeper.change(lambda kept: replace(kept, copied_past=(*kept.copied_past, record.identity)))

    def rivals(self, record: Observation, original: Observation | None) -> list[Observation]:
        """What saving would overwrite unseen: a duplicate, or someone else's change to the original."""
        places = dict.fromkeys(version.identity for version in (record, original) if version)
        return [found for found in map(self.stored, places) if found and found != original]

    def is_gone(self, original: Observation | None) -> bool:
        """Whether the record that a correction began with was deleted since, or given another identity."""
        return original is not None and not self.stored(original.identity)

    def successor_of(self, original: Observation) -> Observation | None:
        identity = successor_of(original, self._store)
        return self.stored(identity) if identity else None

    def _put(self, item: Identity | KeptLine, old: Identity | KeptLine | None) -> None:
        """A corrected line keeps its place. Its old identity stays listed, for an undo may bring it back."""
        if item != old and item in self._order:
            self._order.remove(item)
        if old is None or old not in self._order:
            is_earlier = isinstance(old, tuple) and item == old
            self._order += [] if is_earlier else [item]
        elif item != old:
            self._order.insert(self._order.index(old) + 1, item)
        self._rows = None

    def save(
        self,
        edits: list[Edit[Observation]],
        done: Done,
        *,
        to_check: bool = False,
        instead_of: KeptLine | None = None,
    ) -> None:
        """As one change. `done` is called when it is on the disk, or when its lines have been parked."""
        pending = _Pending(edits, to_check, instead_of)
        self._pending.append(pending)
        self._anticipate(edits)
        self._rows = None
        for edit in edits:
            if edit.after:
                self._put(edit.after.identity, instead_of or (edit.before.identity if edit.before else None))

        def job() -> Change | None:
            changing = [edit for edit in edits if edit.before != edit.after]
            return self._store.apply(pending.kind, Edits(changing)) if changing else None

        def finished(result: Change | HalokeyError | None) -> None:
            self._pending.remove(pending)
            if isinstance(result, HalokeyError):
                self._failed(pending, result)
                done(result)
            else:
                self._committed(pending, result)
                done(None)

        self.writer.submit(job, finished)

    def _committed(self, pending: _Pending, change: Change | None) -> None:
        if change and change.number == self._revision + 1:
            self._revision = change.number
        settled = {one.identity for edit in pending.edits for one in (edit.before, edit.after) if one}
        marked = [edit.after.identity for edit in pending.edits if edit.after and pending.to_check]

        def change_kept(kept: KeptLines) -> KeptLines:
            marks = [mark for mark in kept.to_check if mark not in settled] + marked
            parked = tuple(line for line in kept.parked if line != pending.instead_of)
            copied_past = tuple(mark for mark in kept.copied_past if mark in marks or mark not in settled)
            return replace(kept, parked=parked, to_check=tuple(marks[-_MOST_MARKS:]), copied_past=copied_past)

        self.keeper.change(change_kept)
        self._rows = None

    def _failed(self, pending: _Pending, error: HalokeyError) -> None:
        self._forget()
        cause = "" if isinstance(error, ConflictError) else str(error)  # A conflict shows in the store.
        for line in pending.lines:
            self.park(
                replace(line, cause=cause, is_due=isinstance(error, StoreBusyError)), pending.instead_of
            )

    @property
    def pending_lines(self) -> list[KeptLine]:
        return [line for pending in self._pending for line in pending.lines]

    def park(self, line: KeptLine, instead_of: KeptLine | None) -> None:
        def change(kept: KeptLines) -> KeptLines:
            others = (one for one in kept.parked if one not in (line, instead_of))
            return replace(kept, parked=(*others, line))

        self._put(line, instead_of)
        self.keeper.change(change)

    def drop(self, line: KeptLine) -> None:
        self.keeper.change(lambda kept: replace(kept, parked=tuple(p for p in kept.parked if p != line)))
        self._rows = None

    def keep_unfinished(self, line: KeptLine) -> None:
        def change(kept: KeptLines) -> KeptLines:
            of_other_login = (kept.unfinished,) if kept.unfinished not in (None, line) else ()
            return replace(kept, unfinished=line, parked=kept.parked + of_other_login)

        self.keeper.change(change)
        self._rows = None

    def take_unfinished(self) -> KeptLine | None:
        line = self.keeper.lines.unfinished
        self.keeper.change(lambda kept: replace(kept, unfinished=None) if kept.unfinished == line else kept)
        return line
