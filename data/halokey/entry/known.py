"""The records that entry knows: a few years of a few observers, never the archive.

The writer reads them, in turn with entry's own changes, while the line is still being typed. Until a year
has come, it looks empty, so whatever decides the fate of a line must `wait_for` it.
"""

from collections.abc import Callable, Iterable, Sequence
from contextlib import suppress
from functools import partial
from typing import NamedTuple

from halokey.entry.line.draft import Values
from halokey.entry.writer import Writer
from halokey.halo.fields import MONTH, OBSERVER, YEAR
from halokey.halo.observation import Identity, Observation, sort_key
from halokey.store import Edit, Store, StoreError

Year = tuple[int, int | None]
"""An observer and a year. `None` stands for their last one."""


def year_of(record: Observation) -> Year:
    return record.observer, record.year


def years_named(values: Values) -> list[Year]:
    """That of a line, once it has its observer."""
    observer, year = values.get(OBSERVER), values.get(YEAR)
    return [(observer, year if isinstance(year, int) else None)] if isinstance(observer, int) else []


class Reading(NamedTuple):
    records: dict[Year, list[Observation]]
    last_years: dict[int, int]


class KnownRecords:
    def __init__(
        self,
        store: Store,
        writer: Writer,
        pending: Callable[[], Iterable[Sequence[Edit[Observation]]]],
        changed: Callable[[], None],
    ) -> None:
        """`pending` gives entry's changes that are not on the disk yet. They hold here all the same."""
        self._store, self._writer, self._pending, self._changed = store, writer, pending, changed
        self._records: dict[Year, dict[Identity, Observation]] = {}
        self._last_years: dict[int, int] = {}
        self._awaited: set[Year] = set()

    @property
    def years(self) -> set[Year]:
        return set(self._records)

    def read(self, years: Iterable[Year]) -> Reading:
        """On any thread. Where the store fails, typing goes on; the next save will say why."""
        reading = Reading({}, {})
        for observer, year in years:
            if year is None:
                year = 0
                with suppress(StoreError):
                    year = max(self._store.years(observer), default=0)
                reading.last_years[observer] = year
                reading.records[observer, None] = []  # Only to have it known, and read again.
            if (observer, year) not in reading.records:
                reading.records[observer, year] = []
                with suppress(StoreError):
                    reading.records[observer, year] = self._store.year_of(observer, year)
        return reading

    def take(self, reading: Reading) -> None:
        self._last_years |= reading.last_years
        for year, records in reading.records.items():
            self._records[year] = {record.identity: record for record in records}
        self._awaited -= reading.records.keys()
        for edits in self._pending():
            self.anticipate(edits)
        self._changed()

    def expect(self, years: Iterable[Year]) -> None:
        """Have them read before they are needed."""
        for year in years:
            self._of(*year)

    def wait_for(self, years: Iterable[Year]) -> None:
        """Read those that have not come. That takes no lock, for which the writer may be waiting."""
        if missing := set(years) - (self.years - self._awaited):
            self.take(self.read(missing))

    def _of(self, observer: int, year: int | None) -> dict[Identity, Observation]:
        year = self._last_years.get(observer) if year is None else year
        if (observer, year) not in self._records:
            self._records[observer, year] = {}
            self._awaited.add((observer, year))
            self._writer.submit(partial(self.read, [(observer, year)]), self.take)
        return self._records[observer, year]

    def anticipate(self, edits: Sequence[Edit[Observation]]) -> None:
        for before in (edit.before for edit in edits if edit.before):
            self._of(*year_of(before)).pop(before.identity, None)
        for after in (edit.after for edit in edits if edit.after):
            self._of(*year_of(after))[after.identity] = after

    def stored(self, identity: Identity) -> Observation | None:
        observer, year, *_rest = identity
        return self._of(observer, year).get(identity)

    def month_of(self, values: Values) -> list[Observation]:
        """The observer's month, as far as `values` name it; without a year, of their last one."""
        records = (record for year in years_named(values) for record in self._of(*year).values())
        month = values.get(MONTH)
        return sorted((record for record in records if month in (None, record.month)), key=sort_key)

    def rest_of_day(self, record: Observation) -> list[Observation]:
        year = self._of(*year_of(record)).values()
        return [other for other in year if other.day == record.day and other.month == record.month]

    def rivals(self, record: Observation, original: Observation | None) -> list[Observation]:
        """What saving would overwrite unseen: a duplicate, or someone else's change to the original."""
        places = dict.fromkeys(version.identity for version in (record, original) if version)
        return [found for found in map(self.stored, places) if found and found != original]

    def is_gone(self, original: Observation | None) -> bool:
        """Whether the record that a correction began with was deleted since, or given another identity."""
        if original is None or self.stored(original.identity):
            return False
        return year_of(original) not in self._awaited
