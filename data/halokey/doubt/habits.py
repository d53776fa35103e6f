"""How often an observer has written what."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping, Sequence
from functools import lru_cache
from itertools import chain
from typing import NamedTuple

from halokey.doubt.signs import Line, Trait, Value, traits_of
from halokey.halo.observation import Observation
from halokey.halo.observer import Observers

EARLIER_YEARS = 6
_HALF_LIFE_YEARS = 3

Key = Trait | tuple[str, Value]
"""Without its value, a trait counts all the lines of which the same is given."""
_TraitsByDay = dict[tuple[int, int], list[list[Trait]]]


def count(lines: Iterable[Sequence[Trait]]) -> Counter[Key]:
    counts: Counter[Key] = Counter(chain.from_iterable(lines))
    for trait, number in list(counts.items()):
        counts[trait[:2]] += number
    return counts


def others_of(record: Observation, day: Iterable[Observation]) -> list[Observation]:
    return [other for other in day if other != record]


def _lines_not_in(others: _TraitsByDay, days: _TraitsByDay) -> Iterable[list[Trait]]:
    return chain.from_iterable(lines for date, lines in days.items() if others.get(date) is not lines)


class Notebook:
    """One observer's year, counted."""

    def __init__(
        self, records: list[Observation], observers: Observers, older: "Notebook | None" = None
    ) -> None:
        """The days that an `older` state of it has too are not worked out again."""
        self.records, self.observers = records, observers
        self.days: defaultdict[tuple[int, int], list[Observation]] = defaultdict(list)
        for record in records:
            self.days[record.month, record.day].append(record)
        self.traits: _TraitsByDay = {}
        for date, day in self.days.items():
            if older and older.observers is observers and older.days.get(date) == day:
                self.traits[date] = older.traits[date]
            else:
                self.traits[date] = [traits_of(Line(one, others_of(one, day), observers)) for one in day]
        self.counts: Counter[Key] = older.counts.copy() if older else Counter()
        before = older.traits if older else {}
        self.counts.update(count(_lines_not_in(before, self.traits)))
        self.counts.subtract(count(_lines_not_in(self.traits, before)))


@lru_cache(maxsize=1)  # They stay the same from one typed line to the next.
def _earlier_counts(*notebooks: Notebook) -> defaultdict[Key, float]:
    counts: defaultdict[Key, float] = defaultdict(float)
    for age, notebook in enumerate(notebooks, 1):
        weight = 0.5 ** (age / _HALF_LIFE_YEARS)
        for key, number in notebook.counts.items():
            counts[key] += weight * number
    return counts


def recent_counts(notebooks: Sequence[Notebook]) -> dict[Key, float]:
    """Of a year and those before it, latest first. Habits change, so older years count for less."""
    counts = _earlier_counts(*notebooks[1:]).copy()
    for key, number in notebooks[0].counts.items():
        counts[key] += number
    return counts


class Habits(NamedTuple):
    """What to expect of one day. Its own lines are left out: a slip must not vouch for its copies."""

    recent: Mapping[Key, float]
    of_the_day: Mapping[Key, int]

    def lines_with(self, key: Key) -> float:
        return self.recent.get(key, 0) - self.of_the_day.get(key, 0)
