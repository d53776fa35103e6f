"""Helpers for rules: from times of day to moments."""

from collections.abc import Iterable
from datetime import datetime, timedelta
from functools import lru_cache

from halokey.bulletins.grammar.message import Entry, Message

_DAY = timedelta(days=1)
_LONGEST_EVENT = timedelta(hours=12)


@lru_cache(maxsize=2000)
def since_midnight(clock: str) -> timedelta:
    """Of `HH:MM` or `HH:MM:SS`."""
    return timedelta(0, int(clock[:2]) * 3600 + int(clock[3:5]) * 60 + int(clock[6:8] or 0))


def stamp(entry: Entry | None, day: datetime | None) -> datetime | None:
    """Put a clock's entry on a day, and return its moment."""
    if not (entry and entry.value and day):
        return None
    entry.time = day + since_midnight(entry.value)
    return entry.time


def stamp_event(
    message: Message, day: datetime | None, *clocks: Entry | None, dated_by_end: bool = False
) -> datetime | None:
    """Put the times of one event, in the order in which they happen, on `day`. Returns the first.

    A time before the first is on the next day if the event then lasts under twelve hours.
    Otherwise it stays on its day, with a warning.
    """
    entries = [entry for entry in clocks if entry and entry.value]
    if not entries:
        return None
    offsets = [since_midnight(entry.value) for entry in entries]
    warned = False
    for index, entry in enumerate(entries[1:], 1):
        if offsets[index] < offsets[0] and offsets[index] + _DAY - offsets[0] < _LONGEST_EVENT:
            offsets[index] += _DAY
        if offsets[index] < offsets[index - 1] and not warned:
            earlier = entries[index - 1]
            message.warn(entry, f"{entry.field.name}: not before {earlier.value} ({earlier.field.name})")
            warned = True
    if not day:
        return None
    if dated_by_end and offsets[-1] >= _DAY and entries[-1].value != "24:00":
        day -= _DAY
    for entry, offset in zip(entries, offsets, strict=True):
        entry.time = day + offset
    return entries[0].time


def stamp_in_order(clocks: Iterable[Entry | None], day: datetime | None) -> None:
    """Put times that follow one another on `day`, and on the next once they have passed midnight."""
    latest = None
    for entry in clocks:
        moment = stamp(entry, day)
        if day and moment and latest and latest - moment > _LONGEST_EVENT:
            day += _DAY
            moment = stamp(entry, day)
        latest = moment or latest


def stamp_after(entry: Entry | None, earliest: datetime | None) -> datetime | None:
    """Put a clock's entry at the first such moment from `earliest` on, and return that."""
    if not (entry and entry.value and earliest):
        return None
    midnight = earliest.replace(hour=0, minute=0, second=0)
    moment = midnight + since_midnight(entry.value)
    entry.time = moment if moment >= earliest else moment + _DAY
    return entry.time
