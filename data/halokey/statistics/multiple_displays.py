"""Multiple displays: the records marked `*`, grouped by date, observer and light source."""

import re
from collections import defaultdict
from collections.abc import Iterable
from typing import NamedTuple

from halokey.halo.halo_types import split_type
from halokey.halo.observation import Observation, sort_key
from halokey.halo.remarks import MULTIPLE_DISPLAY

TYPES_OF_A_DISPLAY = 5
Time = tuple[int, int]

# `*2`, `* (2)` and `*1/2`, but no time, duration or angle, as in `*6.40`, `* 3'` and `* 5min`.
_NUMBERS = re.compile(r"\* ?\(?([1-9](?:[/+][1-9])*)(?![\w'°]|[.:-][0-9]| min)")
_MOST_DISPLAYS_OF_A_DAY = 3


class MultipleDisplay(NamedTuple):
    month: int
    day: int
    observer: int
    region: int
    time: Time | None
    """When the fifth type came."""
    source: int
    types: list[int]
    number: int | None = None
    """Its observer's number for it, on a day with several."""


def _time(record: Observation) -> Time | None:
    return None if record.hour is None or record.minute is None else (record.hour, record.minute)


def _display(records: list[Observation], number: int | None) -> MultipleDisplay:
    records.sort(key=lambda record: (_time(record) is None, sort_key(record)))
    types: set[int] = set()
    time = None
    for record in records:
        if len(types) < TYPES_OF_A_DISPLAY:
            time = _time(record) or time
        types.update(split_type(record.halo))
    first = records[0]
    return MultipleDisplay(
        first.month, first.day, first.observer, first.region, time, first.source, sorted(types), number
    )


def _numbers(remark: str) -> set[int]:
    return {int(figure) for listed in _NUMBERS.findall(remark) for figure in listed[::2]}


def _minutes(record: Observation) -> int:
    hour, minute = _time(record) or (0, 0)
    return hour * 60 + minute


def by_number(marked: list[Observation]) -> dict[int | None, list[Observation]]:
    """One observer's marked records of a day and a light source, as the displays `*1`, `*2` and so on.

    They are one display without a number if the figures mean something else: some observers count the
    types that way, or the displays of a month.
    """
    groups: defaultdict[int, list[Observation]] = defaultdict(list)
    for record in marked:
        for number in _numbers(record.remark):
            groups[number].append(record)
    bare = [record for record in marked if not _numbers(record.remark)]
    counts_types = (
        len(groups) > _MOST_DISPLAYS_OF_A_DAY and max(map(len, groups.values())) < TYPES_OF_A_DISPLAY
    )
    if len(set(map(tuple, groups.values()))) < 2 or counts_types or 2 * len(bare) > len(marked):
        return {None: marked}
    starts = [(_minutes(record), number) for number, group in groups.items() for record in group]
    for record in bare:
        _gap, nearest = min((abs(start - _minutes(record)), number) for start, number in starts)
        groups[nearest].append(record)
    return {number: groups[number] for number in sorted(groups)}


def multiple_displays(
    records: Iterable[Observation], *, numbered_apart: bool = False
) -> list[MultipleDisplay]:
    """Those among one year's records, by date, observer and time."""
    days: defaultdict[tuple[int, int, int, int], list[Observation]] = defaultdict(list)
    for record in records:
        if MULTIPLE_DISPLAY in record.remark:
            days[record.month, record.day, record.observer, record.source].append(record)
    displays = (
        _display(group, number)
        for marked in days.values()
        for number, group in (by_number(marked) if numbered_apart else {None: marked}).items()
    )
    return sorted(
        displays, key=lambda shown: (shown.month, shown.day, shown.observer, shown.time or (), shown.source)
    )
