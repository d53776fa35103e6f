"""The figures of the annual statistics."""

from collections import Counter, defaultdict
from collections.abc import Iterable
from typing import NamedTuple

from msgspec import Struct

from halokey.halo.calendar import MONTH_NAMES, Month
from halokey.halo.codes import MOON, SUN
from halokey.halo.halo_types import split_type
from halokey.halo.observation import Observation
from halokey.halo.observer import ObserverEntry, Observers
from halokey.statistics.activity import month_activity
from halokey.statistics.counted import by_month, entries_in_force, of_active_observers, seen_by_eye
from halokey.statistics.multiple_displays import MultipleDisplay, multiple_displays

_BOTH_PARHELIA = 4
"""The only type that the annual statistics split."""
TYPE_GROUPS = ((1,), (2,), (3,), (5, 6, 7))
"""What is counted apart for each observer."""


class Sighting(Struct, frozen=True, gc=False):
    observer: int
    month: int
    day: int
    source: int
    halo: int


class PeriodFigures(NamedTuple):
    """The names are those of JSON."""

    sun: int
    sun_days: int
    moon: int
    moon_days: int
    both: int
    days: int
    real: float
    relative: float


class ObserverYear(NamedTuple):
    observer: int
    groups: list[int]
    """Solar sightings of each of `TYPE_GROUPS`."""
    solar: int
    days: int


def _sightings(records: Iterable[Observation]) -> set[Sighting]:
    return {
        Sighting(record.observer, record.month, record.day, record.source, halo)
        for record in records
        if record.source in (SUN, MOON)
        for halo in (split_type(record.halo) if record.halo == _BOTH_PARHELIA else (record.halo,))
    }


class AnnualStatistics:
    """Made from any records that include the year's, in any order."""

    def __init__(
        self, year: int, records: Iterable[Observation], observers: Observers, *, active_only: bool = False
    ) -> None:
        self.year, self.active_only = year, active_only
        self._observers = observers
        own = [record for record in records if record.year == year]
        seen = seen_by_eye(own)
        self.records = of_active_observers(seen, observers) if active_only else seen
        self._sightings = _sightings(self.records)
        self.is_empty = not own
        self.photographic = len(own) - len(seen)
        self.not_active = len(seen) - len(self.records)

    def months(self) -> dict[int, PeriodFigures]:
        days: defaultdict[tuple[int, int], list[int]] = defaultdict(list)
        for sighting in self._sightings:
            days[sighting.month, sighting.source].append(sighting.day)
        records = by_month(self.records)
        figures = {}
        for number in MONTH_NAMES:
            month = Month(self.year, number)
            activity = month_activity(month, records.get(month, ()), self._observers)
            sun, moon = days[number, SUN], days[number, MOON]
            counts = (count for days_seen in (sun, moon, sun + moon) for count in _number_and_days(days_seen))
            figures[number] = PeriodFigures._make(
                (*counts, round(activity.real, 1), round(activity.relative, 1))
            )
        return figures

    def types(self) -> dict[tuple[int, int], int]:
        """Sightings by light source and type."""
        return dict(sorted(Counter((sighting.source, sighting.halo) for sighting in self._sightings).items()))

    def observers(self) -> list[ObserverYear]:
        dates = {(record.observer, record.month, record.day) for record in self.records}
        days = Counter(observer for observer, _month, _day in dates)
        solar: defaultdict[int, Counter[int]] = defaultdict(Counter)
        for sighting in self._sightings:
            if sighting.source == SUN:
                solar[sighting.observer][sighting.halo] += 1
        return [
            ObserverYear(
                number,
                [sum(solar[number][halo] for halo in group) for group in TYPE_GROUPS],
                solar[number].total(),
                days[number],
            )
            for number in sorted(days)
        ]

    def directory(self) -> dict[int, ObserverEntry | None]:
        """December's entry of each observer with a record."""
        december = entries_in_force(self._observers, Month(self.year, 12))
        return {number: december.get(number) for number in sorted({r.observer for r in self.records})}

    def multiple_displays(self, *, numbered_apart: bool = False) -> list[MultipleDisplay]:
        return multiple_displays(self.records, numbered_apart=numbered_apart)


def _number_and_days(days: list[int]) -> tuple[int, int]:
    return len(days), len(set(days))


def year_total(months: Iterable[PeriodFigures]) -> PeriodFigures:
    """The activity is the sum of the rounded months, so that the printed column adds up."""
    return PeriodFigures._make(round(sum(column), 1) for column in zip(*months, strict=True))
