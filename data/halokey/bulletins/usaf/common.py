"""Groups, fields and rules that several Air Force codes share."""

from collections.abc import Iterable, Mapping
from datetime import datetime, timedelta
from typing import Any

from halokey.bulletins.grammar import (
    Block,
    Choice,
    Clock,
    Date,
    Entry,
    Field,
    Group,
    Label,
    Line,
    Message,
    Part,
    Word,
    counted,
    figures,
    phrases,
    since_midnight,
    stamp,
    stamp_in_order,
)
from halokey.bulletins.usaf.code import LINE_COUNT
from halokey.bulletins.usaf.heading import STATION_NUMBER
from halokey.reading import Value

DAY = timedelta(days=1)
STATION = Group("IIiii", IIiii=STATION_NUMBER)
DATE = Group("YMMDD", YMMDD=Date("Date"))
LINES = Group("3//nn", nn=LINE_COUNT)
DATA_LINE = Word("11111", opens_line=True)
CONTINUATION = Word("22222", opens_line=True)
STATUSES: dict[int, Value | tuple[Value, str]] = {
    1: ("preliminary", "preliminary estimate"),
    2: ("final", "final report"),
    3: "correction",
    4: "deletion",
}
STATUS = Choice("Status", STATUSES)
SERIAL = Label("Serial number")
OBSERVED = Clock("Observed")
OBSERVED_AT = Group("3GGgg", GGgg=OBSERVED)
NOT_APPLICABLE: dict[str, tuple[Value, str]] = {"/": (None, "not applicable")}


def header(*groups: Part) -> Line:
    return Line(STATION, DATE, *groups)


class Implying(Choice):
    """A table whose values bring further readings: `implies` has them by value."""

    def __init__(
        self,
        name: str,
        table: Mapping[Any, Value | tuple[Value, str]],
        implies: Mapping[Any, Mapping[Field[Any], Value]],
    ) -> None:
        super().__init__(name, table)
        self._implies = implies

    def also(self, value: Any) -> Iterable[tuple[Field[Any], Value]]:
        return self._implies.get(value, {}).items()


class Flag(Field[bool]):
    def word(self, value: bool) -> str:
        return "yes" if value else "no"


class Seconds(Clock):
    """A time of day as `HH:MM:SS`, from HHMMSS or HHMM:SS."""

    def read(self, raw: str) -> str:
        if raw[4:-2] not in ("", ":") or figures(raw[-2:]) > 59:
            raise ValueError(raw)
        return f"{super().read(raw[:4])}:{raw[-2:]}"

    def write(self, value: Any, width: int) -> str:
        hour, minute, second = str(value).split(":")
        return f"{hour}{minute}{':' * (width - 6)}{second}"

    def fits(self, width: int) -> str:
        return "hours, minutes and seconds"


def time_of_observation(message: Message) -> None:
    message.time = message.listed_at = stamp(message.entry(OBSERVED), message.date)


def time_of_first_block(message: Message) -> None:
    message.listed_at = next((block.time for block in message.blocks if block.time), None)


def time_observations(message: Message, clock: Clock = OBSERVED) -> None:
    """For codes in which each block has a time of its own."""
    stamp_in_order((block.entry(clock) for block in message.blocks), message.date)
    for block in message.blocks:
        block.time = block.time_of(clock)
    time_of_first_block(message)


def stamp_from_start(message: Message, *clocks: Entry | None) -> datetime | None:
    """Date an event's times, the start first, and return the first. One before the start is on the next day.

    Whole minutes are compared, since a time may lack its seconds.
    """
    entries = [entry for entry in clocks if entry]
    latest: tuple[bool, str] | None = None
    for entry in entries:
        next_day = entry.value[:5] < entries[0].value[:5]
        if latest and (next_day, entry.value[:5]) < latest:
            message.warn(entry, f"{entry.field.name}: not before {latest[1]}{' on the next day' * latest[0]}")
        latest = next_day, entry.value[:5]
        entry.meaning += " on the next day" * next_day
        entry.time = message.date and message.date + next_day * DAY + since_midnight(entry.value)
    if entries and not message.listed_at:
        message.listed_at = entries[0].time
    return entries[0].time if entries else None


def add_sent(block: Block, field: Field[Any], value: Value, origin: Entry) -> None:
    """Add a reading that shares its figures with another and is needed to write them again."""
    block.derive(field, value, origin).derived = False


def rounds(values: dict[str, Any], name: str) -> list[dict[str, Any]]:
    """The blocks of this name, as copies in their place, so that `prepare` may change them."""
    blocks = [dict(block) for block in values.get(name) or ()]
    if blocks:
        values[name] = blocks
    return blocks


def unless_final(block: Block) -> str:
    """For summaries: a deleted report must not pass for a new one."""
    return "" if block[STATUS] == "final" else block.say(STATUS)


def one_of_several(message: Message, noun: str, which: str = "first") -> str:
    return f"{which} of {counted(len(message.blocks), noun)}" if len(message.blocks) > 1 else ""


def words(*pieces: str | None) -> str:
    return phrases(*pieces, between=" ")
