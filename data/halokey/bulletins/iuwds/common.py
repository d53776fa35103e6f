"""Groups and fields that several IUWDS codes share."""

from collections.abc import Iterable
from datetime import datetime

from halokey.bulletins.grammar import (
    Block,
    Choice,
    Clock,
    Date,
    Entry,
    Field,
    Group,
    Label,
    Message,
    Station,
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
CHECKSUM = Label("Checksum")

FLARE_IMPORTANCES: dict[int, tuple[Value, str]] = {
    0: ("S", "subflare, up to 2.0 square degrees"),
    1: ("1", "importance 1, 2.1 to 5.1 square degrees"),
    2: ("2", "importance 2, 5.2 to 12.4 square degrees"),
    3: ("3", "importance 3, 12.5 to 24.7 square degrees"),
    4: ("4", "importance 4, 24.8 square degrees or more"),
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
    message.time = stamp(message.entry(ISSUE_TIME), message.date)


def time_of_observation(message: Message) -> None:
    message.time = stamp(message.entry(OBSERVED), message.date or message.day(message[DAY]))


def stamp_day(message: Message, entry: Entry | None, *, ahead: bool = False) -> datetime | None:
    """Midnight of the bare day in `entry`. Its meaning gains the month, if that is known."""
    day = message.day(entry.value, ahead=ahead) if entry else None
    if entry and day and message.known:
        entry.meaning = f"{day.day} {MONTHS[day.month - 1]}"
    return day


def digit_sum(texts: Iterable[str]) -> int:
    return sum(int(character) for text in texts for character in text if character in "0123456789")


def check_sum(message: Message, entry: Entry | None, *sums: int) -> None:
    """Warn unless the entry holds the last figures of one of `sums`."""
    if entry and not message.damaged:
        width = min(2, entry.end - entry.start)
        if entry.value in [total % 10**width for total in sums]:
            entry.meaning = f"{entry.value}, correct"
        else:
            entry.meaning = f"{entry.value}, wrong"
            message.warn(entry, f"{entry.field.name}: {sums[0] % 10**width:0{width}}")
