"""What a condition looks at: one value of each record, which many records share."""

from collections.abc import Callable, Iterable, Sequence
from functools import cache, partial
from operator import attrgetter
from typing import Any

from halokey.halo.fields import CODED_FIELDS, SECTORS
from halokey.halo.observation import Observation
from halokey.halo.observer import Observers
from halokey.halo.solar_altitude import Moment, solar_altitudes

Records = Sequence[Observation]
Column = Callable[[Records, Observers], Iterable[Any]]


@cache
def of_fields(*names: str) -> Column:
    """A field's value, or a tuple if there are several."""
    values = attrgetter(*names)
    return lambda records, _observers: map(values, records)


@cache
def of_solar_altitude(moment: Moment) -> Column:
    return partial(solar_altitudes, moment=moment)


def dates(records: Records, _observers: Observers) -> list[int]:
    """As 20240131."""
    return [r.year * 10_000 + r.month * 100 + r.day for r in records]


def times(records: Records, _observers: Observers) -> list[int | None]:
    """As 830."""
    return [None if r.hour is None or r.minute is None else r.hour * 100 + r.minute for r in records]


def remarks(records: Records, _observers: Observers) -> list[str]:
    """Without case."""
    return [r.remark.casefold() for r in records]


RING = of_fields("halo", "completeness", "sectors")
PILLAR_HEIGHTS = of_fields("upper_pillar", "lower_pillar")
HOUR_AND_REGION = of_fields("hour", "region")
QUICK: tuple[Column, ...] = (
    dates,
    times,
    remarks,
    RING,
    PILLAR_HEIGHTS,
    HOUR_AND_REGION,
    *(of_fields(field.name) for field in (*CODED_FIELDS, SECTORS)),
)
"""All that need nothing but the record."""
