"""Hourly values that carry only one figure of their hour."""

from datetime import timedelta
from itertools import count
from typing import Any

from halokey.bulletins.grammar import Entry, Field, Message, counted, figures, stamp
from halokey.bulletins.iuwds.common import START

_MOST_QUIETLY_SKIPPED = 2
_RHYTHMS = (1, 2, 3, 4, 6)
_FEWEST_FOR_A_RHYTHM = 3


class HourFigure(Field[str]):
    """The last figure of the hour. It reads as `?5:00` until `place_hours` has found the hour."""

    step = 1

    def __init__(self) -> None:
        super().__init__("Hour")

    def figure(self, hour: int) -> str:
        """What is sent for an hour, which may lie on a later day."""
        return str(hour % 24 % 10)

    def read(self, raw: str) -> str:
        return f"?{figures(raw)}:00"

    def write(self, value: Any, width: int) -> str:
        text = value if isinstance(value, str) else f"{value:%H:%M}"
        return text[1] if text[0] == "?" else self.figure(int(text.partition(":")[0]))

    def word(self, value: str) -> str:
        return f"figure {value[1]}; the hour is not known" if value[0] == "?" else f"{value} UT"

    def fits(self, width: int) -> str:
        return "the last figure of the hour"


class DoubleHourFigure(HourFigure):
    def figure(self, hour: int) -> str:
        return str(hour % 24 // 2 % 10)

    def fits(self, width: int) -> str:
        return "the last figure of half the hour: 0 for 00, 01, 20 and 21, 1 for 02, 03, 22 and 23"


class SixHourFigure(HourFigure):
    step = 6

    def figure(self, hour: int) -> str:
        return "" if hour % self.step else str(hour % 24 // 2)

    def read(self, raw: str) -> str:
        if raw not in "0369":
            raise ValueError(raw)
        return f"{int(raw) * 2:02}:00"

    def fits(self, width: int) -> str:
        return "half the hour: 0, 3, 6 or 9"


def place_hours(message: Message, field: HourFigure) -> None:
    """Give each block the next hour that fits its figure, counting from the message's start."""
    start = message.entry(START)
    message.listed_at = stamp(start, message.date)
    entries = [block.entry(field) for block in message.blocks]
    hours = _hours(message, field, entries, int(start.value[:2])) if start else [None] * len(entries)
    for block, entry, hour in zip(message.blocks, entries, hours, strict=True):
        if entry and hour is not None:
            entry.set(f"{hour % 24:02}:00")
            block.time = message.date + timedelta(hours=hour) if message.date else None
        for value in block.entries:
            value.held_at(block.time)


def _hours(message: Message, field: HourFigure, entries: list[Entry | None], due: int) -> list[int | None]:
    """Counted from the first midnight. A lone figure that is out of line gets none, and moves no other."""
    sent = [field.write(entry.value, 1) if entry else None for entry in entries]
    hours: list[int | None] = []
    due += -due % field.step
    if evenly := _evenly_spaced(field, sent, due):
        return list(evenly)
    for entry, figure, following in zip(entries, sent, [*sent[1:], None], strict=False):
        if not entry:
            hours.append(None)
            due += field.step
            continue
        hour = next(hour for hour in count(due, field.step) if field.figure(hour) == figure)
        resumes = [later for later in (due, due + field.step) if field.figure(later) == following]
        expected = f"{field.name}: {field.figure(due)}, for {due % 24:02}:00"
        if hour > due and resumes:
            message.warn(entry, expected)
            hours.append(None)
            due = resumes[-1]
            continue
        if (skipped := (hour - due) // field.step) > _MOST_QUIETLY_SKIPPED:
            message.warn(entry, f"{expected}; as sent, {skipped} values are left out")
        hours.append(hour)
        due = hour + field.step
    return hours


def _evenly_spaced(field: HourFigure, sent: list[str | None], due: int) -> range:
    """Some stations send an hourly code with every third or sixth hour."""
    if len(sent) >= _FEWEST_FOR_A_RHYTHM:
        for step in (step for step in _RHYTHMS if step % field.step == 0):
            for first in range(due, due + step, field.step):
                hours = range(first, first + step * len(sent), step)
                if all(field.figure(hour) == figure for hour, figure in zip(hours, sent, strict=True)):
                    return hours
    return range(0)


def summarise_range(message: Message, field: Field[float]) -> str:
    values = [entry.value for entry in message.every(field) if entry.value is not None]
    if not values:
        return f"No values of {field.name}"
    low, high = field.word(min(values)), field.word(max(values))
    extent = low if low == high else f"{low.removesuffix(field.unit).strip()} to {high}"
    return f"{field.name} {extent}, {counted(len(values), 'value')}"
