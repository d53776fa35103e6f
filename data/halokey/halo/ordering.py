"""Putting a selection in order, and finding one's place in it."""

from bisect import bisect_left, bisect_right
from collections import defaultdict
from collections.abc import Iterable, Sequence
from typing import Any, NamedTuple

from halokey.halo.observation import Observation, sort_key
from halokey.halo.observer import Observers
from halokey.halo.query import columns
from halokey.halo.query.columns import Column
from halokey.halo.query.parameters import ALTITUDE, DATE, FIELDS_OF, TIME, Parameter
from halokey.halo.query.values import Span, date_number

SORTABLE: dict[Parameter, Column] = {
    **{parameter: columns.of_fields(fields[0].name) for parameter, fields in FIELDS_OF.items()},
    DATE: columns.dates,
    TIME: columns.times,
    ALTITUDE: columns.of_solar_altitude("mean"),
}


def date_of(record: Observation) -> int:
    return date_number(record.year, record.month, record.day)


def same_date(record: Observation, records: Sequence[Observation]) -> Sequence[Observation]:
    """Of records in the archive's order, all that were seen on its day."""
    date = date_of(record)
    return records[bisect_left(records, date, key=date_of) : bisect_right(records, date, key=date_of)]


class Order(NamedTuple):
    """Unknown values come last either way, and equal ones in the archive's order."""

    parameter: Parameter = DATE
    descending: bool = False

    def _values(self, records: Sequence[Observation], observers: Observers) -> Iterable[Any]:
        values = SORTABLE[self.parameter](records, observers)
        return values if self.parameter.scale else (text.casefold() or None for text in values)

    def applied(self, records: list[Observation], observers: Observers) -> list[Observation]:
        """`records` are in the archive's order, and stay so."""
        if self.parameter is DATE:
            return records[::-1] if self.descending else records
        groups: defaultdict[Any, list[Observation]] = defaultdict(list)
        for value, record in zip(self._values(records, observers), records, strict=True):
            groups[value].append(record)
        unknown = groups.pop(None, [])
        ordered: list[Observation] = []
        for value in sorted(groups, reverse=self.descending):
            ordered += groups[value]
        return ordered + unknown

    def place_of(self, record: Observation, ordered: Sequence[Observation], observers: Observers) -> int:
        """Where the record stands, or would stand."""

        def is_not_before(other: Observation) -> bool:
            value, own = self._values((other, record), observers)
            if value == own:
                sign = -1 if self.parameter is DATE and self.descending else 1
                return sign * sort_key(other) >= sign * sort_key(record)
            if value is None or own is None:
                return value is None
            return bool(value > own) != self.descending

        return bisect_left(ordered, True, key=is_not_before)

    def place_of_date(self, dates: Span, ordered: Sequence[Observation]) -> int:
        """In an order by date: the first record of those dates, or else the one that follows them."""
        sign = -1 if self.descending else 1
        return bisect_left(ordered, sign * dates[self.descending], key=lambda record: sign * date_of(record))
