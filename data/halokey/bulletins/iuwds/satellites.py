"""Chapter 4: X-rays, protons and electron content, measured by satellites."""

from typing import Any

from halokey.bulletins.grammar import (
    Block,
    Choice,
    Clock,
    Code,
    Field,
    Group,
    Label,
    Line,
    Message,
    Power,
    Repeat,
    figures,
    phrases,
    stamp,
    stamp_event,
)
from halokey.bulletins.iuwds.common import (
    DATE,
    DAYS,
    END,
    EVENT_COUNT,
    MAXIMUM,
    START,
    STATION,
    XRAY_CLASS,
    XRAY_PEAK,
    and_more,
    period,
    stamp_day,
    xray_class,
)
from halokey.bulletins.iuwds.hours import HourFigure, place_hours, summarise_range
from halokey.i18n import N_


class _Satellite(Field[str]):
    def read(self, raw: str) -> str:
        return f"GOES-{figures(raw)}"

    def write(self, value: Any, width: int) -> str:
        return str(value).removeprefix("GOES-").zfill(width)

    def fits(self, width: int) -> str:
        return "the number of the GOES satellite"


class _SignedPower(Power):
    def __init__(self, name: str, unit: str) -> None:
        super().__init__(name, unit, sign=-1)

    def read_exponent(self, raw: str) -> int:
        if raw[0] not in "019":
            raise ValueError(raw)
        return figures(raw[1]) * (1 if raw[0] == "0" else -1)

    def write_exponent(self, exponent: int, width: int) -> str:
        return f"{9 if exponent < 0 else 0}{abs(exponent)}"

    def fits(self, width: int) -> str:
        return f"a.b, a sign (0 plus, 9 or 1 minus) and a power of ten, in {self.unit}"


SATELLITE = _Satellite("Satellite")
PEAK = _SignedPower(XRAY_PEAK, "W/m²")
_BEYOND_ANY_FLARE = 1e-2


def _complete_xray_events(message: Message) -> None:
    for event in message.blocks:
        begins = stamp_event(message, message.date, *map(event.entry, (START, MAXIMUM, END)))
        message.listed_at = message.listed_at or begins
        event.time = event.time_of(MAXIMUM) or begins
        if (peak := event.entry(PEAK)) and peak.value > _BEYOND_ANY_FLARE:
            message.warn(peak, f"{PEAK.name}: at most {PEAK.word(_BEYOND_ANY_FLARE)}, as for any known flare")
        elif peak and peak.value:
            event.derive(XRAY_CLASS, xray_class(peak.value), peak)


def _summarise_xrays(message: Message) -> str:
    if not message.blocks:
        return "" if message.damaged else "No X-ray events"
    event = max(message.blocks, key=lambda event: event[PEAK] or 0)
    size = event[XRAY_CLASS] or event.say(PEAK, "of {} W/m²")
    return phrases(phrases("X-ray event", size, between=" "), period(event), and_more(message.blocks))


USXRA = Code(
    "USXRA",
    N_("Solar X-ray events"),
    STATION,
    DATE,
    Line(
        Group("SSENN", SS=SATELLITE, E=Choice("Band", {1: "0.1-0.8 nm"}), NN=EVENT_COUNT),
        Repeat(
            "Event",
            *(Group("0HHmm", HHmm=clock) for clock in (START, MAXIMUM, END)),
            Group("QabSp", Q=Choice("Peak is", {0: "uncertain", 1: "certain"}), abSp=PEAK),
            Group("9abSp", abSp=_SignedPower("Integrated X-ray flux", "J/m²")),
            count=EVENT_COUNT,
        ),
    ),
    rules=[_complete_xray_events],
    summary=_summarise_xrays,
    notes=["The example is made up: the book's is half a template."],
    example="USXRA 90006 80712\n06101 01525 01545 01630 12095 95692",
)


class _TensOfMinutes(Clock):
    def read(self, raw: str) -> str:
        return super().read(raw + "0")

    def write(self, value: Any, width: int) -> str:
        return super().write(value, 4)[:3]

    def fits(self, width: int) -> str:
        return "the hour and tens of minutes, 000 to 240"


_MOMENTS = [
    (Label(f"{clock.name} day", within=DAYS), _TensOfMinutes(clock.name)) for clock in (START, MAXIMUM, END)
]
ENERGY = Choice("Energy", {"010": "above 10 MeV", "100": "above 100 MeV"})
PROTON_PEAK = Power("Peak proton flux", "pfu", digits=3)


def _time_proton_events(message: Message) -> None:
    sent = message.date
    for event in message.blocks:
        event.series = event[ENERGY] or ""
        earlier = None
        for day, clock in _MOMENTS:
            entry = event.entry(clock)
            # Without the date of sending, the event's first day is the one to count from.
            moment = stamp(entry, stamp_day(message, event.entry(day), ahead=not sent and bool(earlier)))
            if entry and moment and earlier and moment < earlier:
                message.warn(entry, f"{clock.name}: not before day {earlier.day}, {earlier:%H:%M}")
            if moment and clock.name != END.name:
                event.time = moment
            earlier = moment or earlier


def _summarise_protons(message: Message) -> str:
    event = message.blocks[0] if message.blocks else Block()
    what = phrases("Protons", event[ENERGY], between=" ")
    return phrases(what, event.say(PROTON_PEAK, "peak {} pfu"), and_more(message.blocks))


USPRO = Code(
    "USPRO",
    N_("Solar proton events"),
    STATION,
    DATE,
    Repeat(
        "Event",
        Line(
            Group("SSEEE", SS=SATELLITE, EEE=ENERGY),
            *(Group("DDHHM", DD=day, HHM=clock) for day, clock in _MOMENTS),
            Group("9abcP", abcP=PROTON_PEAK),
            Group("7abPP", abPP=Power("Proton fluence", "/cm² sr")),
        ),
    ),
    rules=[_time_proton_events],
    summary=_summarise_protons,
    notes=["One pfu is one particle per cm², second and steradian.", "The example is made up."],
    example="USPRO 20401 91023\n07010 19130 20160 22053 94004 71909",
)

_HOUR = HourFigure()
ELECTRON_CONTENT = Power("Total electron content", "/m²")
UTELC = Code(
    "UTELC",
    N_("Total electron content"),
    STATION,
    DATE,
    Group("0HHmm", HHmm=START),
    Repeat("Hour", Group("Habpp", H=_HOUR, abpp=ELECTRON_CONTENT)),
    rules=[lambda message: place_hours(message, _HOUR)],
    summary=lambda message: summarise_range(message, ELECTRON_CONTENT),
    notes=["Real values are 1e16 to 1e18 electrons per m², far above those of the book's example."],
    example="UTELC 20401 80712 01525 51203 61304",
)
