"""The figures of the monthly statistics."""

from collections import defaultdict
from collections.abc import Collection, Iterable
from typing import NamedTuple

from halokey.halo.calendar import Month
from halokey.halo.codes import MOON, PRIMARY_SITE, SUN
from halokey.halo.halo_types import split_type
from halokey.halo.observation import Observation, sort_key
from halokey.halo.observer import ObserverEntry, Observers
from halokey.statistics.activity import month_activity
from halokey.statistics.counted import entries_in_force, of_active_observers, seen_by_eye

COMMON_TYPES = (1, 2, 3, 5, 6, 7, 8, 9, 11, 12)
"""The types up to the 46° halo that are left after splitting."""
LARGE_RING, SUPRALATERAL_ARC = 12, 21
"""Hard to tell apart, so the overview of types counts them as one."""
_WINTER_ORIGINS = (4, 5, 6)


class ObserverMonth(NamedTuple):
    entry: ObserverEntry
    region: int | None
    """Where the observer was on most days; `None` for "elsewhere"."""
    solar_types: dict[int, int]
    """How many, by day."""
    lunar_days: set[int]

    @property
    def days(self) -> list[int]:
        return sorted({*self.solar_types, *self.lunar_days})


class RareHalo(NamedTuple):
    day: int
    halo: int
    observer: int
    region: int


class LeftOut(NamedTuple):
    """Numbers of records. Each is counted for the first reason that holds."""

    photographic: int
    no_entry: int
    inactive: int


def _observer_month(entry: ObserverEntry, records: list[Observation]) -> ObserverMonth:
    types_by_day: defaultdict[int, set[int]] = defaultdict(set)
    days_by_site: defaultdict[int, set[int]] = defaultdict(set)
    for record in records:
        days_by_site[record.site].add(record.day)
        if record.source == SUN:
            types_by_day[record.day].update(split_type(record.halo))
    site = entry.site(max(sorted(days_by_site), key=lambda g: len(days_by_site[g]), default=PRIMARY_SITE))
    return ObserverMonth(
        entry,
        site.region if site else None,
        {day: len(types) for day, types in types_by_day.items()},
        {record.day for record in records if record.source == MOON},
    )


class MonthlyStatistics:
    """Made from any records that include the month's, in any order."""

    def __init__(
        self,
        month: Month,
        records: Iterable[Observation],
        observers: Observers,
        *,
        active_only: bool = False,
        reported: Collection[int] = (),
    ) -> None:
        self._reported = reported
        self.month, self.active_only = month, active_only
        self._observers = observers
        self._all = sorted(
            (r for r in records if r.month == month.month and r.year == month.year), key=sort_key
        )
        self._in_force = entries_in_force(observers, month)
        self.listed = {
            number: entry for number, entry in self._in_force.items() if entry.active or not active_only
        }
        self.records = seen_by_eye(self._all)
        self._used = [record for record in self.records if record.observer in self.listed]
        counted = of_active_observers(self.records, observers) if active_only else self.records
        self.activity = month_activity(month, counted, observers)

    @property
    def is_empty(self) -> bool:
        return not self._all

    @property
    def days(self) -> list[int]:
        """The month's days, and any day that only a faulty record has."""
        return sorted({*range(1, self.month.days + 1), *(record.day for record in self.records)})

    def overview(self) -> list[ObserverMonth]:
        own: dict[int, list[Observation]] = {number: [] for number in self.listed}
        for record in self._used:
            own[record.observer].append(record)
        rows = (_observer_month(self.listed[number], records) for number, records in own.items())
        return sorted(rows, key=lambda row: (row.region is None, row.region or 0, row.entry.observer))

    def _solar_sightings(self) -> list[tuple[Observation, int]]:
        return [(r, halo) for r in self._used if r.source == SUN for halo in split_type(r.halo)]

    def common_types(self) -> dict[int, dict[int, int]]:
        """How many observers saw each type on each day."""
        seen: dict[int, defaultdict[int, set[int]]] = {halo: defaultdict(set) for halo in COMMON_TYPES}
        for record, halo in self._solar_sightings():
            row = seen.get(LARGE_RING if halo == SUPRALATERAL_ARC else halo)
            if row is not None:
                row[record.day].add(record.observer)
        return {halo: {day: len(who) for day, who in days.items()} for halo, days in seen.items() if days}

    def rare_halos(self) -> list[RareHalo]:
        rare = (
            RareHalo(record.day, halo, record.observer, record.region)
            for record, halo in self._solar_sightings()
            if halo > LARGE_RING and halo != SUPRALATERAL_ARC
        )
        return sorted(rare, key=lambda item: (item.day, item.halo, item.observer))

    def days_with(self, source: int) -> int:
        return len({record.day for record in self._used if record.source == source})

    def winter_days(self) -> int:
        return len({record.day for record in self._used if record.origin in _WINTER_ORIGINS})

    def joined(self) -> list[ObserverEntry]:
        firsts = (self._observers.entries_of(number)[0] for number in self._in_force)
        return [entry for entry in firsts if entry.since == self.month]

    def left(self) -> list[ObserverEntry]:
        lasts = (self._observers.entries_of(number)[-1] for number in self._in_force)
        return [entry for entry in lasts if entry.since == self.month and not entry.active]

    def not_reported(self) -> list[ObserverEntry]:
        """The active observers without a record in the month, who have not reported that they saw nothing."""
        reported = {record.observer for record in self._all}.union(self._reported)
        return [entry for number, entry in self._in_force.items() if entry.active and number not in reported]

    def without_entry(self) -> list[int]:
        """The observers who have records but no entry in force."""
        return sorted({record.observer for record in self.records} - set(self._in_force))

    def left_out(self) -> LeftOut:
        no_entry = sum(record.observer not in self._in_force for record in self.records)
        inactive = len(self.records) - len(self._used) - no_entry
        return LeftOut(len(self._all) - len(self.records), no_entry, inactive)
