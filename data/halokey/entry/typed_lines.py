"""The list under the entry line, and every change that entry makes to the store.

A change holds here at once, as pending, and the writer takes it to the disk.
"""

from collections.abc import Callable
from contextlib import suppress
from itertools import islice, takewhile
from typing import NamedTuple

from msgspec.structs import replace

from halokey.entry.kept import Keeper, KeptLine, KeptLines
from halokey.entry.known import KnownRecords, Reading, Year, year_of, years_named
from halokey.entry.line.draft import Values, values_of
from halokey.entry.writer import Writer
from halokey.errors import HalokeyError
from halokey.halo.fields import MONTH
from halokey.halo.observation import Identity, Observation
from halokey.store import ConflictError, Edit, Edits, Store, StoreError
from halokey.store.changes import ChangeKind
from halokey.store.errors import Conflict, StoreBusyError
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
    def versions(self) -> list[Observation]:
        return [record for edit in self.edits for record in (edit.before, edit.after) if record]

    @property
    def kind(self) -> ChangeKind:
        first = self.edits[0]
        return "delete" if not first.after else "edit" if first.before else "enter"


class TypedLines:
    def __init__(self, store: Store) -> None:
        self.writer = Writer()
        self.keeper = Keeper(store, self.writer)
        self.known = KnownRecords(
            store, self.writer, lambda: (pending.edits for pending in self._pending), self._list_anew
        )
        self.fixed: Values = {}
        self._store = store
        self._revision = -1
        """The last change that is known here. The writer moves it on."""
        self._order: list[Identity | KeptLine] = []
        self._pending: list[_Pending] = []
        self._rows: list[Row] | None = None

    def _list_anew(self) -> None:
        self._rows = None

    def is_outdated(self) -> bool:
        """On any thread: whether the store has a change that was not made here."""
        with suppress(StoreError):
            return self._store.revision() != self._revision
        return False

    def read(self, years: set[Year]) -> tuple[KeptLines, Reading]:
        """On any thread: those years, and all that the list needs."""
        with suppress(StoreError):  # Typing goes on; the next save will say why.
            self._revision = self._store.revision()
        kept = self.keeper.read()
        return kept, self.known.read({*years, *years_named(self.fixed), *kept.years})

    def take(self, kept: KeptLines, reading: Reading) -> None:
        self.keeper.take(kept)
        self.known.take(reading)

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
        month = [record.identity for record in self.known.month_of(self.fixed)] if MONTH in self.fixed else []
        items: list[Identity | KeptLine] = [
            *(identity for identity in dict.fromkeys((*month, *kept.to_check)) if identity not in new),
            *(line for line in parked if line not in self._order),
            *self._order,
        ]
        rows: list[Row] = []
        for item in items:
            if isinstance(item, KeptLine):
                rows += [item] if item in parked else []
            elif record := self.known.stored(item):
                rows.append(Saved(record, item in new, item in marked, item in pending))
        return rows

    def last_saved(self, count: int) -> list[Observation]:
        """Of those typed here, the newest last."""
        saved = (self.known.stored(item) for item in reversed(self._order) if isinstance(item, tuple))
        return list(islice(filter(None, saved), count))[::-1]

    def previous(self, values: Values) -> Values:
        """The last line saved here, or at first the observer's latest of the month."""
        self.known.expect(years_named(values))
        records = self.last_saved(1) or self.known.month_of(values)
        return values_of(records[-1]) if records else {}

    def passed_over(self) -> list[KeptLine]:
        """The lines that were parked after the last saved one. `previous` passes over them."""
        since = takewhile(lambda item: isinstance(item, KeptLine), reversed(self._order))
        return [line for line in since if isinstance(line, KeptLine) and line in self.rows]

    def note_copied_past(self, record: Observation) -> None:
        self.keeper.change(lambda kept: replace(kept, copied_past=(*kept.copied_past, record.identity)))

    def successor_of(self, original: Observation) -> Observation | None:
        identity = successor_of(original, self._store)
        return self.known.stored(identity) if identity else None

    def _put(self, item: Identity | KeptLine, old: Identity | KeptLine | None) -> None:
        """A corrected line keeps its place. Its old identity stays listed, for an undo may bring it back."""
        if item != old and item in self._order:
            self._order.remove(item)
        if old is None or old not in self._order:
            is_earlier = isinstance(old, tuple) and item == old
            self._order += [] if is_earlier else [item]
        elif item != old:
            self._order.insert(self._order.index(old) + 1, item)
        self._list_anew()

    def save(
        self,
        edits: list[Edit[Observation]],
        done: Done,
        *,
        to_check: bool = False,
        instead_of: KeptLine | None = None,
    ) -> None:
        """As one change. `done` is called when it is on the disk, or when its lines have been parked.

        The writer's next job must wake the screen for it.
        """
        pending = _Pending(edits, to_check, instead_of)
        self._pending.append(pending)
        self.known.anticipate(edits)
        self._list_anew()
        for edit in edits:
            if edit.after:
                self._put(edit.after.identity, instead_of or (edit.before.identity if edit.before else None))

        def job() -> tuple[HalokeyError, Reading] | None:
            try:
                self._apply(pending)
            except HalokeyError as error:
                return error, self.known.read(map(year_of, pending.versions))
            return None

        def finished(failure: tuple[HalokeyError, Reading] | None) -> None:
            self._pending.remove(pending)
            if failure:
                self._failed(pending, *failure)
            else:
                self._committed(pending)
            done(failure[0] if failure else None)

        self.writer.submit(job, finished, wakes=False)

    def _apply(self, pending: _Pending) -> None:
        if changing := [edit for edit in pending.edits if edit.before != edit.after]:
            change = self._store.apply(pending.kind, Edits(changing))
            if change.number == self._revision + 1:
                self._revision = change.number
        else:  # Nothing to write, but its tick too says that it is on the disk. Its own save may have failed.
            for record in set(pending.versions):
                if record not in self._store.year_of(record.observer, record.year):
                    raise ConflictError([Conflict(record, None, record)])

    def _committed(self, pending: _Pending) -> None:
        settled = {record.identity for record in pending.versions}
        marked = [edit.after.identity for edit in pending.edits if edit.after and pending.to_check]

        def change_kept(kept: KeptLines) -> KeptLines:
            marks = [mark for mark in kept.to_check if mark not in settled] + marked
            parked = tuple(line for line in kept.parked if line != pending.instead_of)
            copied_past = tuple(mark for mark in kept.copied_past if mark in marks or mark not in settled)
            return replace(kept, parked=parked, to_check=tuple(marks[-_MOST_MARKS:]), copied_past=copied_past)

        self.keeper.change(change_kept)
        self._list_anew()

    def _failed(self, pending: _Pending, error: HalokeyError, reading: Reading) -> None:
        self.known.take(reading)
        cause = "" if isinstance(error, ConflictError) else str(error)  # A conflict shows in the store.
        is_due, lines = isinstance(error, StoreBusyError), pending.lines
        if is_due and pending.kind == "delete":
            lines = [replace(KeptLine.of(record, record), is_deletion=True) for record in pending.versions]
        for line in lines:
            is_unchanged = any(edit.after and edit.after == line.original for edit in pending.edits)
            if not (is_unchanged and any(one.fields == line.fields for one in self.keeper.lines.parked)):
                self.park(replace(line, cause=cause, is_due=is_due), pending.instead_of)
        # A record that stood in the way was not typed here, and so is not the previous line.
        refused = {edit.after.identity for edit in pending.edits if edit.after and not edit.before}
        refused -= {record.identity for later in self._pending for record in later.versions}
        self._order = [item for item in self._order if isinstance(item, KeptLine) or item not in refused]
        self._list_anew()

    @property
    def is_saving(self) -> bool:
        return bool(self._pending)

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
        self._list_anew()

    def keep_unfinished(self, line: KeptLine) -> None:
        def change(kept: KeptLines) -> KeptLines:
            of_other_login = (kept.unfinished,) if kept.unfinished not in (None, line) else ()
            return replace(kept, unfinished=line, parked=kept.parked + of_other_login)

        self.keeper.change(change)
        self._list_anew()

    def take_unfinished(self) -> KeptLine | None:
        line = self.keeper.lines.unfinished
        self.keeper.change(lambda kept: replace(kept, unfinished=None) if kept.unfinished == line else kept)
        return line
