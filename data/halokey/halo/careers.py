"""Each observer's entries together with the number of their records."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass
from operator import attrgetter
from typing import NamedTuple

from halokey.halo.calendar import Month
from halokey.halo.observation import Observation
from halokey.halo.observer import ObserverEntry, Observers

MonthlyCounts = dict[int, dict[Month, int]]
"""By observer and month."""


class Period(NamedTuple):
    entry: ObserverEntry
    until: Month | None
    """The last month in which the entry holds; `None` for the latest entry."""
    records: int

    def holds_in(self, month: Month) -> bool:
        return self.entry.since <= month and (self.until is None or month <= self.until)


@dataclass(frozen=True)
class Career:
    observer: int
    periods: list[Period]
    """Empty for a number that has records but is not registered."""
    counts: dict[Month, int]

    @property
    def records(self) -> int:
        return sum(self.counts.values())

    @property
    def name(self) -> str:
        return self.periods[-1].entry.name if self.periods else ""

    @property
    def records_before_start(self) -> int:
        return self.records - sum(period.records for period in self.periods)

    @property
    def records_while_inactive(self) -> int:
        return sum(period.records for period in self.periods if not period.entry.active)

    def period_in(self, month: Month) -> Period | None:
        return next((period for period in self.periods if period.holds_in(month)), None)

    def period_near(self, month: Month) -> Period | None:
        """The one in force, or else the first."""
        return self.period_in(month) or next(iter(self.periods), None)

    def is_active_in(self, month: Month) -> bool:
        period = self.period_in(month)
        return period is not None and period.entry.active

    def records_by_year(self) -> Counter[int]:
        years: Counter[int] = Counter()
        for month, count in self.counts.items():
            years[month.year] += count
        return years


def monthly_counts(records: Iterable[Observation]) -> MonthlyCounts:
    counts: MonthlyCounts = {}
    for (observer, year, month), count in Counter(
        map(attrgetter("observer", "year", "month"), records)
    ).items():
        counts.setdefault(observer, {})[Month(year, month)] = count
    return counts


def career_of(observer: int, observers: Observers, counts: MonthlyCounts) -> Career:
    entries, own = observers.entries_of(observer), counts.get(observer, {})
    ends: list[Month | None] = [entry.since.plus(-1) for entry in entries[1:]]
    periods = []
    for entry, until in zip(entries, [*ends, None], strict=False):
        period = Period(entry, until, 0)
        periods.append(period._replace(records=sum(n for month, n in own.items() if period.holds_in(month))))
    return Career(observer, periods, own)


def all_careers(observers: Observers, counts: MonthlyCounts) -> list[Career]:
    return [career_of(number, observers, counts) for number in sorted({*observers.numbers, *counts})]
