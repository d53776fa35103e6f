"""The list under the entry line, and every change that entry makes to the store.

It reads one observer's year at a time, never the archive.
"""

from collections.abc import Sequence
from contextlib import suppress
from typing import NamedTuple

from msgspec.structs import replace

from halokey.entry.draft import Values
from halokey.entry.kept import Keeper, KeptLine, KeptLines
from halokey.halo.fields import MONTH, OBSERVER, YEAR
from halokey.halo.observation import Identity, Observation
from halokey.store import Edit, Edits, Store, StoreError
from halokey.store.history import successor_of

_MOST_MARKS = 200


class Saved(NamedTuple):
    record: Observation
    is_new: bool = False
    """Saved since the program started."""
    to_check: bool = False


Row = Saved | KeptLine


class TypedLines:
    def __init__(self, store: Store) -> None:
        self.keeper = Keeper(store)
        self.fixed: Values = {}
        self._store = store
        self._order: list[Identity | KeptLine] = []
        self._years: dict[tuple[int, int], dict[Identity, Observation]] = {}
        self._last_years: dict[int, int] = {}
        self._rows: list[Row] | None = None

    def _forget(self) -> None:
        self._years, self._last_years, self._rows = {}, {}, None

    def refresh(self) -> None:
        self._forget()
        self.keeper.read()

    def _year(self, observer: int, year: int) -> dict[Identity, Observation]:
        if (observer, year) not in self._years:
            self._years[observer, year] = {}
            with suppress(StoreError):  # Typing goes on; the next save will say why.
                records = self._store.year_of(observer, year)
                self._years[observer, year] = {record.identity: record for record in records}
        return self._years[observer, year]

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
        return [
            other for other in self._year(record.observer, record.year).values() if other.day == record.day
        ]

    def _earlier(self, values: Values) -> list[Observation]:
        """The observer's month, as far as `values` name it; without a year, their last one."""
        observer, year, month = (values.get(field) for field in (OBSERVER, YEAR, MONTH))
        if not isinstance(observer, int):
            return []
        if not isinstance(year, int):
            year = self._last_year(observer)
        return [record for record in self._year(observer, year).values() if month in (None, record.month)]

    @property
    def rows(self) -> list[Row]:
        """The newest last: the fixed month, what is left to check or parked, and the lines typed since."""
        if self._rows is None:
            kept = self.keeper.lines
            marked, new = set(kept.to_check), {item for item in self._order if isinstance(item, tuple)}
            month = [record.identity for record in self._earlier(self.fixed)] if MONTH in self.fixed else []
            items: list[Identity | KeptLine] = [
                *(identity for identity in dict.fromkeys((*month, *kept.to_check)) if identity not in new),
                *(line for line in kept.parked if line not in self._order),
                *self._order,
            ]
            self._rows = []
            for item in items:
                if isinstance(item, KeptLine):
                    self._rows += [item] if item in kept.parked else []
                elif record := self.stored(item):
                    self._rows.append(Saved(record, item in new, item in marked))
        return self._rows

    def previous(self, values: Values) -> Observation | None:
        """The last line saved here, or at first the observer's latest of the month."""
        saved = (row.record for row in reversed(self.rows) if isinstance(row, Saved) and row.is_new)
        return next(saved, None) or next(reversed(self._earlier(values)), None)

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

    def _put(self, item: Identity | KeptLine, instead_of: Row | None) -> None:
        """A corrected line keeps its place. Its old identity stays listed, for an undo may bring it back."""
        old = instead_of.record.identity if isinstance(instead_of, Saved) else instead_of
        if item != old and item in self._order:
            self._order.remove(item)
        if old not in self._order:
            is_earlier = isinstance(instead_of, Saved) and item == old
            self._order += [] if is_earlier else [item]
        elif item != old:
            self._order.insert(self._order.index(old) + 1, item)
        self._forget()

    def save(
        self, record: Observation, replacing: Sequence[Observation], instead_of: Row | None, *, to_check: bool
    ) -> None:
        """When it returns, the record is on the disk."""
        if list(replacing) != [record]:
            edits = [
                Edit(next(iter(replacing), None), record),
                *(Edit(other, None) for other in replacing[1:]),
            ]
            self._store.apply("edit" if replacing else "enter", Edits(edits))
        self._put(record.identity, instead_of)
        settled = {version.identity for version in (record, *replacing)}

        def change(kept: KeptLines) -> KeptLines:
            marks = [mark for mark in kept.to_check if mark not in settled] + [record.identity] * to_check
            parked = tuple(line for line in kept.parked if line != instead_of)
            return replace(kept, parked=parked, to_check=tuple(marks[-_MOST_MARKS:]))

        self.keeper.change(change)

    def save_all(self, records: Sequence[Observation]) -> None:
        """As one change."""
        self._store.apply("enter", Edits([Edit(None, record) for record in records]))
        new = {record.identity: None for record in records}
        self._order = [*(item for item in self._order if isinstance(item, KeptLine) or item not in new), *new]
        self._forget()

    def park(self, line: KeptLine, instead_of: Row | None) -> StoreError | None:
        """The error, if the line is parked in memory only."""
        self._put(line, instead_of if isinstance(instead_of, KeptLine) else None)

        def change(kept: KeptLines) -> KeptLines:
            return replace(
                kept, parked=(*(one for one in kept.parked if one not in (line, instead_of)), line)
            )

        return self.keeper.change(change)

    def remove(self, row: Row) -> None:
        if isinstance(row, Saved):
            self._store.delete(row.record)
        else:
            self.keeper.change(lambda kept: replace(kept, parked=tuple(p for p in kept.parked if p != row)))
        self._forget()

    def keep_unfinished(self, line: KeptLine) -> None:
        def change(kept: KeptLines) -> KeptLines:
            of_other_login = (kept.unfinished,) if kept.unfinished not in (None, line) else ()
            return replace(kept, unfinished=line, parked=kept.parked + of_other_login)

        self.keeper.change(change)

    def take_unfinished(self) -> KeptLine | None:
        line = self.keeper.lines.unfinished
        self.keeper.change(lambda kept: replace(kept, unfinished=None) if kept.unfinished == line else kept)
        return line
