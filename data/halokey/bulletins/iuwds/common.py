"""Groups and fields that several IUWDS codes share."""

from collections.abc import Iterable
from datetime import datetime, timedelta

from halokey.bulletins.grammar import (
    END_OF_DATA,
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
    Station,
    since_midnight,
    stamp,
)
from halokey.bulletins.iuwds.stations import station_names
from halokey.bulletins.solar import OPTICAL_CLASS
from halokey.reading import Value

# Not strftime, which would follow the locale.
MONTHS = (
    "January",
    "February",
    "March",
    "April",
    "May",
    "June",
    "July",
    "August",
    "September",
    "October",
    "November",
    "December",
)
DAYS = (1, 31)
STATION = Group("IIIII", IIIII=Station(station_names))
DATE = Group("YMMDD", YMMDD=Date("Date"))
DAY = Label("Day", within=DAYS)
ISSUE_TIME = Clock("Issued")
ISSUED = Group("HHmm/", HHmm=ISSUE_TIME)
OBSERVED = Clock("Observed")
START = Clock("Start")
MAXIMUM = Clock("Maximum")
END = Clock("End")
EVENT_COUNT = Label("Events")
LAST_LINE = Line(END_OF_DATA)
SERIAL = Label("Serial number")
OBSERVED_FROM = Clock("Observed from")
OBSERVED_UNTIL = Clock("Observed until")

FLARE_IMPORTANCES: dict[int, tuple[Value, str]] = {
    0: ("S", "subflare: up to 2.0 square degrees"),
    1: ("1", "importance 1: 2.1 to 5.1 square degrees"),
    2: ("2", "importance 2: 5.2 to 12.4 square degrees"),
    3: ("3", "importance 3: 12.5 to 24.7 square degrees"),
    4: ("4", "importance 4: 24.8 square degrees or more"),
}
XRAY_CLASS = Field[str]("X-ray class")
XRAY_PEAK = "Peak X-ray flux"


def xray_class(flux: float) -> str:
    """`M5.6` for 5.6e-5 W/m²."""
    steps = (("X", 1e-4), ("M", 1e-5), ("C", 1e-6), ("B", 1e-7), ("A", 1e-8))
    letter, base = next((step for step in steps if flux >= step[1]), steps[-1])
    size = flux / base
    return f"{letter}{size:.{1 if size < 9.95 else 0}f}"


def derive_optical_class(flare: Block, importance: Choice, brightness: Choice) -> None:
    size, light = flare.entry(importance), flare.entry(brightness)
    if size and size.value != "none":
        if light and light.value != "unknown":
            flare.derive(OPTICAL_CLASS, size.value + light.value[0].upper(), size, light)
        else:
            flare.derive(OPTICAL_CLASS, size.value, size)


def time_of_issue(message: Message) -> None:
    message.listed_at = stamp(message.entry(ISSUE_TIME), message.date)


def time_of_observation(message: Message) -> None:
    day = message.date or stamp_day(message, message.entry(DAY))
    message.time = message.listed_at = stamp(message.entry(OBSERVED), day)


def stamp_day(message: Message, entry: Entry | None, *, ahead: bool = False) -> datetime | None:
    """Midnight of the bare day in `entry`. Its meaning gains the month, if that is known."""
    day = message.day(entry.value, ahead=ahead) if entry else None
    if entry and day and message.known:
        entry.meaning = day_name(message, day)
    return day


def day_name(message: Message, day: datetime) -> str:
    return f"{day.day} {MONTHS[day.month - 1]}" if message.known else f"day {day.day}"


def name_days(message: Message, entries: Iterable[Entry], first: datetime | None) -> None:
    """Give forecasts for one day after another their days."""
    if not first:
        return
    for number, entry in enumerate(entries):
        entry.time = first + timedelta(number)
        # Without the month, it is not known what follows the 28th.
        if message.known or first.day + number <= 28:
            entry.meaning = f"{day_name(message, entry.time)}: {entry.meaning}"


def maxima(event: Block) -> list[Entry]:
    """An event's maxima in the order of time: the main one may be sent first."""
    start = since_midnight(event[START] or "00:00")
    entries = (entry for entry in event.every(MAXIMUM) if entry.value)
    return sorted(entries, key=lambda entry: (since_midnight(entry.value) - start) % timedelta(1))


def period(block: Block, start: Clock = START, end: Clock = END) -> str:
    """For summaries: `10:11-10:40`, or as much of it as is known."""
    if block[start] and block[end]:
        return f"{block[start]}-{block[end]}"
    return block.say(start, "from {}") or block.say(end, "until {}")


def and_more(blocks: list[Block]) -> str:
    return f"and {len(blocks) - 1} more" if len(blocks) > 1 else ""
