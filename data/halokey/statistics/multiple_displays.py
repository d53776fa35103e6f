"""Multiple displays: the records marked `*`, grouped by date, observer and light source."""

from collections import defaultdict
from collections.abc import Iterable
from typing import NamedTuple

from halokey.halo.halo_types import split_type
from halokey.halo.observation import Observation, sort_key
from halokey.halo.remarks import MULTIPLE_DISPLAY

_TYPES_OF_A_DISPLAY = 5
Time = tuple[int, int]


class MultipleDisplay(NamedTuple):
    month: int
    day: int
    observer: int
    region: int
    time: Time | None
    """When the fifth type came."""
    source: int
    types: list[int]


def _time(record: Observation) -> Time | None:
    return None if record.hour is None or record.minute is None else (record.hour, record.minute)


def _display(records: list[Observation]) -> MultipleDisplay:
    records.sort(key=lambda record: (_time(record) is None, sort_key(record)))
    types: set[int] = set()
    time = None
    for record in records:
        if len(types) < _TYPES_OF_A_DISPLAY:
            time = _time(record) or time
        types.update(split_type(record.halo))
    first = records[0]
    return MultipleDisplay(
        first.month, first.day, first.observer, first.region, time, first.source, sorted(types)
    )


def multiple_displays(records: Iterable[Observation]) -> list[MultipleDisplay]:
    """Those among one year's records, by date, observer and time."""
    groups: defaultdict[tuple[int, int, int, int], list[Observation]] = defaultdict(list)
    for record in records:
        if MULTIPLE_DISPLAY in record.remark:
            groups[record.month, record.day, record.observer, record.source].append(record)
    return sorted(
        map(_display, groups.values()),
        key=lambda shown: (shown.month, shown.day, shown.observer, shown.time or (), shown.source),
    )
