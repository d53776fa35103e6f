"""The free analysis: records counted by one parameter, or by two that are crossed."""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Sequence
from functools import cache
from itertools import compress, product
from typing import Any, Literal, NamedTuple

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


class Extract(NamedTuple):
    """All that counting needs of some records."""

    columns: list[list[Any]]
    """One for each parameter."""
    months: set[tuple[int, int]]
    """Theirs, if they are counted by day."""

    @classmethod
    def of(cls, records: Sequence[Observation], axes: list[Axis], observers: Observers) -> "Extract":
        by_day = any(axis.dimension.field is fields.DAY for axis in axes)
        return cls(
            [list(axis.dimension.column(records, observers)) for axis in axes],
            {(record.year, record.month) for record in records} if by_day else set(),
        )


def attributes_read(axes: list[Axis], query: Query) -> set[str] | None:
    """All that `seen_by_eye`, the query and `Extract.of` ask of a record; `None` if that is not known."""
    read = {field for axis in axes for field in axis.dimension.reads or [axis.dimension.field]}
    if query or None in read:
        return None
    dated = (fields.YEAR, fields.MONTH) if fields.DAY in read else ()
    return {field.name for field in (*read, *dated, fields.REMARK) if field}


def _tally(extracts: list[Extract], sides: int) -> list[tuple[tuple[Any, ...], int]]:
    """How often each value occurs, or each pair. Grouping by the first is quicker than making the pairs."""
    groups: defaultdict[Any, list[Any]] = defaultdict(list)
    for columns, _months in extracts:
        for one, other in zip(columns[0], columns[-1], strict=True):
            groups[one].append(other)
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
        more: Iterable[Extract] = (),
    ) -> None:
        """`more` are counted too, but `records_at` does not know them."""
        self.observers = observers
        self.axes, query = analysis.parsed()
        self._kept = query.select(records, observers) if query else records
        self._extract = Extract.of(self._kept, self.axes, observers)
        extracts = [self._extract, *more]
        self.selected = sum(len(extract.columns[0]) for extract in extracts)
        """How many records the query selects."""
        self.months = {month for extract in extracts for month in extract.months}
        self._yielders = [_yielder(axis) for axis in self.axes]
        self.cells: Counter[Place] = Counter()
        self.total = 0
        """The records that added something."""
        for raws, count in _tally(extracts, len(self.axes)):
            places = list(product(*(values(raw) for values, raw in zip(self._yielders, raws, strict=True))))
            self.total += count if places else 0
            for place in places:
                self.cells[place] += count
        self.sums: list[Counter[int]] = [Counter() for _axis in self.axes]
        """For each parameter, the sum of the cells by its value."""
        for place, count in self.cells.items():
            for sums, value in zip(self.sums, place, strict=True):
                sums[value] += count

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

        return list(compress(self._kept, map(adds_to_it, zip(*self._extract.columns, strict=True))))
