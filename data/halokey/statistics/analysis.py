"""The free analysis: records counted by one parameter, or by two that are crossed."""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Sequence
from functools import cache
from itertools import chain, compress, product, repeat
from typing import Any, Literal

from msgspec import Struct

from halokey.errors import HalokeyError
from halokey.halo import fields
from halokey.halo.observation import Observation
from halokey.halo.observer import Observers
from halokey.halo.query import Query, parse_query
from halokey.i18n import _
from halokey.statistics.counted import percent
from halokey.statistics.dimensions import Axis, parse_axis

Base = Literal["total", "row", "column"]
"""What a percentage is taken of."""
Place = tuple[int, ...]
"""A value of each parameter."""


class Analysis(Struct, frozen=True):
    """What is asked, as users write it. This is also the shape in which it is saved."""

    parameters: tuple[str, ...]
    where: str = ""
    percent: Base | None = None
    hide_empty: bool = False
    chart: Literal["bars", "lines"] = "bars"

    def parsed(self) -> tuple[list[Axis], Query]:
        if len(self.parameters) not in (1, 2):
            raise HalokeyError(_("Name one or two parameters, such as MM or MM EE."))
        return [parse_axis(text) for text in self.parameters], parse_query(self.where)


class SavedAnalyses(Struct, frozen=True):
    by_name: dict[str, Analysis] = {}


def _yielder(axis: Axis) -> Callable[[Any], list[int]]:
    wanted, derive = frozenset(axis.wanted), axis.dimension.derive
    return cache(lambda raw: [] if raw is None else [v for v in derive(raw) if v is not None and v in wanted])


def _group(
    groups: defaultdict[Any, list[Any]], first: Iterable[Any], second: Iterable[Any] | None = None
) -> None:
    """Note the second values under the first. That is quicker than making the pairs."""
    for one, other in zip(first, repeat(None) if second is None else second, strict=False):
        groups[one].append(other)


def _tally(groups: dict[Any, list[Any]], sides: int) -> list[tuple[tuple[Any, ...], int]]:
    """How often each value occurs, or each pair."""
    return [
        ((one, other)[:sides], count)
        for one, group in groups.items()
        for other, count in Counter(group).items()
    ]


class Counts:
    """`records` are those seen by eye. Only their distinct values are looked at, which makes it quick."""

    def __init__(
        self,
        analysis: Analysis,
        records: Sequence[Observation],
        observers: Observers,
        more: Iterable[Sequence[Observation]] = (),
    ) -> None:
        """`more` are counted too, but not kept for `records_at`."""
        self.observers = observers
        self.axes, query = analysis.parsed()
        self._kept = query.select(records, observers) if query else records
        self.selected = 0
        """How many records the query selects."""
        self.months: set[tuple[int, int]] = set()
        """Theirs, if they are counted by day."""
        groups: defaultdict[Any, list[Any]] = defaultdict(list)
        for part in chain([self._kept], (query.select(part, observers) if query else part for part in more)):
            self.selected += len(part)
            _group(groups, *self._columns(part))
            if any(axis.dimension.field is fields.DAY for axis in self.axes):
                self.months.update((record.year, record.month) for record in part)
        self._yielders = [_yielder(axis) for axis in self.axes]
        self.cells: Counter[Place] = Counter()
        self.total = 0
        """The records that added something."""
        for raws, count in _tally(groups, len(self.axes)):
            places = list(product(*(values(raw) for values, raw in zip(self._yielders, raws, strict=True))))
            self.total += count if places else 0
            for place in places:
                self.cells[place] += count
        self.sums: list[Counter[int]] = [Counter() for _axis in self.axes]
        """For each parameter, the sum of the cells by its value."""
        for place, count in self.cells.items():
            for sums, value in zip(self.sums, place, strict=True):
                sums[value] += count

    def _columns(self, records: Sequence[Observation]) -> list[Iterable[Any]]:
        return [axis.dimension.column(records, self.observers) for axis in self.axes]

    def values(self, side: int, *, hide_empty: bool = False) -> list[int]:
        """The first or the second parameter's values to show: its range, less what is no code at all."""
        axis, shown = self.axes[side], set(self.sums[side])
        if not hide_empty:
            dimension = axis.dimension
            shown.update(
                self.observers.numbers if dimension.field is fields.OBSERVER else dimension.usual or ()
            )
            if dimension.is_amount and shown:
                shown.update(range(min(shown), max(shown) + 1))
        return [value for value in axis.wanted if value in shown]

    def in_words(self, side: int, value: int) -> str:
        dimension = self.axes[side].dimension
        return f"{dimension.label(value)} {dimension.meaning(value, self.observers)}".strip()

    def percent(self, place: Place, base: Base) -> float:
        if base == "total" or (len(place) == 1 and base == "row"):
            whole = self.total
        elif len(place) == 1:
            whole = self.cells.total()
        else:
            side = int(base == "column")
            whole = self.sums[side][place[side]]
        return percent(self.cells[place], whole)

    def records_at(self, place: Place) -> list[Observation]:
        @cache
        def adds_to_it(raws: tuple[Any, ...]) -> bool:
            return all(
                value in values(raw) for value, values, raw in zip(place, self._yielders, raws, strict=True)
            )

        return list(compress(self._kept, map(adds_to_it, zip(*self._columns(self._kept), strict=True))))
