"""A message while it is read: what a code's rules and summary work on."""

from datetime import UTC, datetime, timedelta
from enum import IntEnum
from operator import attrgetter
from typing import Any, TypeVar

from msgspec import Struct
from msgspec.structs import replace

from halokey.bulletins.grammar.fields import Clock, Date, Field, Label, Station, Text
from halokey.bulletins.grammar.groups import decode_field
from halokey.bulletins.grammar.source import Source, nearest_day
from halokey.bulletins.grammar.tokens import Token, capitals
from halokey.reading import Problem, Reading, Report, Value

T = TypeVar("T", bound=Value)
UNREADABLE = "unreadable"
_LONGEST_QUOTE = 60
_BY_START = attrgetter("start")
_ABOUT_THE_MESSAGE = (Station, Label, Text)
"""Outside the blocks, these say who sends what, and not what was observed."""


class Known(IntEnum):
    """How much of a message's date is known. The rest is a stand-in, which never reaches a report."""

    DAY = 0
    MONTH = 1
    YEAR_DIGIT = 2
    YEAR = 3


_HIDDEN = {Known.DAY: "????-??", Known.MONTH: "????", Known.YEAR_DIGIT: "???", Known.YEAR: ""}


class Entry(Struct, gc=False):
    """A reading that rules may still change. `start` and `end` are offsets into the source."""

    field: Field[Any]
    start: int
    end: int
    value: Any
    meaning: str
    derived: bool = False
    time: datetime | None = None
    unit: str | None = None
    """In place of the field's own, where the unit depends on another field."""
    own_time: bool = False
    """True if it must not take its block's time, even though it has none itself."""

    def held_at(self, moment: datetime | None) -> None:
        """Say when the value held. If that is not known, a chart leaves it out rather than misplace it."""
        self.time, self.own_time = moment, True

    def set(self, value: Value) -> None:
        self.value, self.meaning = value, self.field.word(value)


class Block:
    """The message's own fields, or one round of a `Repeat`."""

    __slots__ = ("blocks", "entries", "name", "series", "time")

    def __init__(self, name: str = "") -> None:
        self.name = name
        self.entries: list[Entry] = []
        self.blocks: list[Block] = []
        self.time: datetime | None = None
        """When its values held. If no rule says, it is that of its first clock.

        Only a block without any clock takes the time of the block around it.
        """
        self.series = ""

    def __getitem__(self, field: Field[T]) -> T | None:
        for entry in self.entries:
            if entry.field is field:
                return entry.value  # type: ignore[no-any-return]
        return None

    def entry(self, field: Field[Any]) -> Entry | None:
        """The field's first entry, if it has a value."""
        for entry in self.entries:
            if entry.field is field:
                return None if entry.value is None else entry
        return None

    def time_of(self, field: Field[Any]) -> datetime | None:
        entry = self.entry(field)
        return entry.time if entry else None

    def every(self, field: Field[Any]) -> list[Entry]:
        """The field's entries, with a value or not, in this block and then in those inside it."""
        found = [entry for entry in self.entries if entry.field is field]
        for block in self.blocks:
            found += block.every(field)
        return found

    def each(self, name: str) -> list["Block"]:
        return [block for block in self.blocks if block.name == name]

    def open(self, name: str) -> "Block":
        self.blocks.append(Block(name))
        return self.blocks[-1]

    def say(self, field: Field[Any], template: str = "{}") -> str:
        """The field's value put into `template`, or nothing if it has none. For summaries."""
        value = self[field]
        return "" if value is None else template.format(f"{value:g}" if isinstance(value, float) else value)

    def derive(self, field: Field[T], value: T, *origins: Entry) -> Entry:
        """Add a reading that follows from others, and stands where they do."""
        start, end = min(entry.start for entry in origins), max(entry.end for entry in origins)
        self.entries.append(Entry(field, start, end, value, field.word(value), True))
        return self.entries[-1]

    def values(self) -> dict[str, Any]:
        """What was sent, in the form that `Code.write` takes."""
        found: dict[str, list[Any]] = {}
        for entry in self.entries:
            if not entry.derived:
                found.setdefault(entry.field.name, []).append(entry.value)
        values = {name: several if len(several) > 1 else several[0] for name, several in found.items()}
        for block in self.blocks:
            values.setdefault(block.name, []).append(block.values())
        return values


class Message(Block):
    """`start` and `end` bound its text in the source."""

    __slots__ = ("date", "end", "known", "listed_at", "problems", "source", "start", "tokens")

    def __init__(self, source: Source, start: int, end: int) -> None:
        super().__init__()
        self.source = source
        self.start = start
        self.end = end
        self.tokens: list[Token] = []
        self.problems: list[Problem] = []
        self.date: datetime | None = None
        """Midnight of its date, once `settle_date` or `date_from_day` has found it."""
        self.known = Known.DAY
        self.listed_at: datetime | None = None
        """The time that a list shows: that of issue, or of the first event. No value takes it."""

    @property
    def damaged(self) -> bool:
        """True if a group is lost or unreadable. A count or checksum that then fails is no second slip."""
        return bool(self.problems) and not all(problem.warning for problem in self.problems)

    def raw(self, place: Entry | Token) -> str:
        return self.source.text[place.start : place.end]

    def fault(self, start: int, end: int, expected: str, *, warning: bool = False) -> None:
        found = " ".join(self.source.text[start : min(end, start + _LONGEST_QUOTE)].split())
        self.problems.append(Problem(start, end, found, expected, warning))

    def warn(self, place: Entry | Token, expected: str) -> None:
        """Something is odd, but the values stand."""
        self.fault(place.start, place.end, expected, warning=True)

    def add(self, block: Block, field: Field[Any], start: int, end: int) -> None:
        """Read a field from a stretch of the source. For codes that bring their own reader."""
        raw = capitals(self.source.text[start:end])
        try:
            for cell in decode_field(field, raw, start, end):
                block.entries.append(Entry(cell.field, start, end, cell.value, cell.meaning, cell.derived))
        except ValueError:
            block.entries.append(Entry(field, start, end, None, UNREADABLE))
            self.fault(start, end, f"{field.name}: {field.fits(len(raw))}")

    def settle_date(self) -> None:
        """Give each YMMDD its decade, and take the first as the message's date."""
        for entry in self.entries:
            if isinstance(entry.field, Date) and entry.value:
                digit, month, day = int(entry.value[3]), int(entry.value[5:7]), int(entry.value[8:])
                year = self.source.year_ending_in(digit, self.start)
                stand_in = 2000 + digit + 10 * (digit % 4 == 2)
                try:
                    entry.time = datetime(year or stand_in, month, day, tzinfo=UTC)
                except ValueError:
                    self.fault(entry.start, entry.end, f"a day that the year {year} has")
                    entry.value, entry.meaning = None, UNREADABLE
                    continue
                if year:
                    entry.set(f"{year}{entry.value[4:]}")
                    self.source.note_date(entry.time.date(), self.start)
                if not self.date:
                    self.date, self.known = entry.time, Known.YEAR if year else Known.YEAR_DIGIT

    def day(self, number: int | None, *, ahead: bool = False) -> datetime | None:
        """Midnight of a bare day of the month: the last such day, or the next if it is a forecast's.

        It is counted from the message's date. A message without one gets its date this way,
        from the text around it. Either may be some days out, so the other direction has a little room.
        """
        if number is None:
            return None
        base = self.date
        if not base and (near := self.source.date_near(self.start)):
            base, self.known = datetime(near.year, near.month, near.day, tzinfo=UTC), Known.YEAR
        if not base:
            self.date = datetime(2000, 1, number, tzinfo=UTC)
            return self.date
        found = nearest_day(number, base + timedelta(13 if self.date else 8) * (1 if ahead else -1))
        self.date = self.date or found
        return found

    def report(self, code: str, summary: str) -> Report:
        offset, moment = self.start, self.listed_at or self.date
        station = next((entry for entry in self.entries if isinstance(entry.field, Station)), None)
        number = (station and station.value) or ""
        names = station.field.lookup(number) if station and isinstance(station.field, Station) else None
        problems = [
            replace(problem, start=problem.start - offset, end=problem.end - offset)
            for problem in self.problems
        ]
        return Report(
            code,
            self.source.line_at(offset),
            offset,
            self.source.text[offset : self.end],
            summary,
            tuple(sorted(self._readings(self, "", None, ""), key=_BY_START)),
            tuple(sorted(problems, key=_BY_START)),
            number,
            moment if self.known is Known.YEAR else None,
            names[0] if names else "",
            self._when(moment)[: 16 if self.listed_at else 10] if moment else "",
            tuple([(token.start - offset, token.end - offset) for token in self.tokens]),
        )

    def _when(self, moment: datetime) -> str:
        hidden = _HIDDEN[self.known]
        return hidden + moment.isoformat(" ")[len(hidden) : 16]

    def _partial_time(self, moment: datetime | None) -> str:
        # Without the month, it is not known which day comes before the first or after the 28th.
        if not moment or not self.date or (not self.known and moment.date() != self.date.date()):
            return ""
        return self._when(moment)

    def _readings(self, block: Block, section: str, outer: datetime | None, series: str) -> list[Reading]:
        text, offset, dated = self.source.text, self.start, self.known is Known.YEAR
        time = self.time if block is self else block.time or _time_by_clocks(block, outer)
        timeless = (Clock, Date, *_ABOUT_THE_MESSAGE) if block is self else Clock
        series = block.series or series
        readings = []
        for entry in block.entries:
            field, moment = entry.field, entry.time
            if time and not (moment or entry.own_time or isinstance(field, timeless)):
                moment = time
            readings.append(
                Reading(
                    field.name,
                    text[entry.start : entry.end],
                    entry.start - offset,
                    entry.end - offset,
                    entry.value,
                    entry.meaning,
                    field.unit if entry.unit is None else entry.unit,
                    section,
                    moment if dated else None,
                    series if field.measured else "",
                    field.measured,
                    "" if dated else self._partial_time(moment),
                )
            )
        rounds: dict[str, int] = {}
        for inner in block.blocks:
            rounds[inner.name] = rounds.get(inner.name, 0) + 1
            title = f"{inner.name} {rounds[inner.name]}"
            readings += self._readings(inner, f"{section}, {title}" if section else title, time, series)
        return readings


def _time_by_clocks(block: Block, outer: datetime | None) -> datetime | None:
    clocks = [entry for entry in block.entries if isinstance(entry.field, Clock)]
    return clocks[0].time if clocks else outer
