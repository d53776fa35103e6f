"""Putting a selection in order, and finding one's place in it."""

from bisect import bisect_left
from collections.abc import Sequence
from operator import itemgetter
from typing import Any, NamedTuple

from halokey.halo.observation import Observation, sort_key
from halokey.halo.observer import Observers
from halokey.halo.query import columns
from halokey.halo.query.columns import Column
from halokey.halo.query.values import Span, date_number


class Order(NamedTuple):
    """By a column, with unknown values last either way; among equals, and without one, the archive's order."""

    column: Column | None = None
    descending: bool = False

    def applied(self, records: list[Observation], observers: Observers) -> list[Observation]:
        """`records` are in the archive's order, and stay so."""
        if self.column is None:
            return records[::-1] if self.descending else records
        groups: dict[Any, list[Observation]] = {}
        for value, record in zip(self.column(records, observers), records, strict=True):
            groups.setdefault(value, []).append(record)
        unknown = groups.pop(None, []) + groups.pop("", [])
        keyed = [(value.casefold() if isinstance(value, str) else value, group) for value, group in groups.items()]
        ordered: list[Observation] = []
        for _value, group in sorted(keyed, key=itemgetter(0), reverse=self.descending):
            ordered += group
        return ordered + unknown

    def place_of(self, record: Observation, ordered: Sequence[Observation]) -> int | None:
        """Where the record of that identity stands. If it is gone, the place of the next in time, if any."""
        if not ordered:
            return None
        if self.column is not None:
            day, identity = record.day, record.identity
            return next((at for at, r in enumerate(ordered) if r.day == day and r.identity == identity), None)
        sign = -1 if self.descending else 1
        place = bisect_left(ordered, sign * sort_key(record), key=lambda other: sign * sort_key(other))
        return min(place, len(ordered) - 1)

    def place_of_date(self, dates: Span, ordered: Sequence[Observation]) -> int:
        """The first record of those dates; if there is none, the next after them, or else the latest."""
        if self.column is not None:
            days = columns.dates(ordered, Observers())
            return days.index(min((day for day in days if day >= dates[0]), default=max(days)))
        sign = -1 if self.descending else 1
        start = sign * dates[self.descending]
        place = bisect_left(ordered, start, key=lambda r: sign * date_number(r.year, r.month, r.day))
        return min(place, len(ordered) - 1)
