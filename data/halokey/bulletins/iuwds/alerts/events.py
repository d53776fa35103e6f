"""UGEOE: the day's solar events."""

from collections.abc import Iterable
from typing import Any

from halokey.bulletins.grammar import (
    Block,
    Choice,
    Field,
    Group,
    Line,
    Message,
    Power,
    Repeat,
    counted,
    figures,
    phrases,
    stamp_event,
)
from halokey.bulletins.iuwds.alerts.shared import (
    DATA_DAY,
    HEADER,
)
from halokey.bulletins.iuwds.common import (
    END,
    EVENT_COUNT,
    FLARE_IMPORTANCES,
    LAST_LINE,
    MAXIMUM,
    START,
    XRAY_CLASS,
    XRAY_PEAK,
    derive_optical_class,
    stamp_day,
    time_of_issue,
)
from halokey.bulletins.iuwds.plain_text import CodeWithText
from halokey.bulletins.solar import (
    LOCATION,
    OPTICAL_CLASS,
    POSITION,
    REGION,
    SFU,
)
from halokey.i18n import N_
from halokey.reading import Value


class _XrayClass(Field[str]):
    """A class digit and the intensity from 1.0 to 9.9."""

    peak = Power(XRAY_PEAK, "W/m²")
    _BASES = {"C": -6, "M": -5, "X": -4}

    def explain(self, raw: str) -> tuple[str | None, str]:
        if raw[0] == "9" and not raw[1:].strip("/0123456789"):
            return None, "no X-ray event"
        if raw[0] in "01234" and raw[1:] == "//":
            return (letter := ("below C", "C", "M", "X", "X10+")[int(raw[0])]), letter
        return super().explain(raw)

    def read(self, raw: str) -> str:
        level, tenths = figures(raw[0]), figures(raw[1:])
        if level > 4:
            raise ValueError(raw)
        if level == 0:
            return f"below C ({tenths / 10})"
        return f"X{tenths}" if level == 4 else f"{'CMX'[level - 1]}{tenths / 10}"

    def write(self, value: Any, width: int) -> str:
        if value.startswith("below C"):
            return "0" + (value[9:-1].replace(".", "") or "//")
        if len(value) == 1 or value == "X10+":
            return f"{['C', 'M', 'X', 'X10+'].index(value) + 1}//"
        size = float(value[1:])
        if value[0] == "X" and size >= 10:
            return f"4{size:.0f}"
        return f"{'CMX'.index(value[0]) + 1}{size * 10:02.0f}"

    def also(self, value: str) -> Iterable[tuple[Field[Any], Value]]:
        if value[0] in self._BASES and value[-1].isdigit():
            yield self.peak, float(f"{value[1:]}e{self._BASES[value[0]]}")

    def fits(self, width: int) -> str:
        return "0 below C, 1 C, 2 M, 3 X, 4 X10 and up or 9 none, then the intensity in tenths"


XRAYS = _XrayClass(XRAY_CLASS.name)
IMPORTANCE = Choice("Importance", {**FLARE_IMPORTANCES, 9: ("none", "no optical flare")})
BRIGHTNESS = Choice("Brightness", {0: "faint", 1: "normal", 2: "bright", 9: "unknown"})
_SWEEPS = {0: "none", 1: "importance 1", 2: "importance 2", 3: "importance 3", 9: "unknown"}
TYPE_II = Choice("Type II sweep", _SWEEPS)
TYPE_IV = Choice("Type IV sweep", _SWEEPS)
BURST_245 = Power("Peak flux at 245 MHz", SFU)
BURST_10CM = Power("Peak flux at 10 cm", SFU)


def _complete_events(message: Message) -> None:
    day = stamp_day(message, message.entry(DATA_DAY))
    for event in message.blocks:
        begins = stamp_event(message, day, event.entry(START), peak := event.entry(MAXIMUM), event.entry(END))
        event.time = peak.time if peak and peak.time and begins and peak.time >= begins else begins
        derive_optical_class(event, IMPORTANCE, BRIGHTNESS)


def _event_strength(event: Block) -> tuple[float, str, float]:
    size = (event[OPTICAL_CLASS] or "").replace("S", "0")
    return event[XRAYS.peak] or 0, size, event[BURST_245] or 0


def _summarise_events(message: Message) -> str:
    day = message.say(DATA_DAY, " on day {}")
    if not message.blocks:
        return "" if message.damaged else f"No significant events{day}"
    event = max(message.blocks, key=_event_strength)
    flare = phrases(event[XRAYS], event[OPTICAL_CLASS], between="/")
    what = flare or event.say(BURST_245, "{} sfu at 245 MHz") or event.say(BURST_10CM, "{} sfu at 10 cm")
    details = phrases(
        what, event[LOCATION], event.say(MAXIMUM, "at {}"), event.say(REGION, "in {}"), between=" "
    )
    several = len(message.blocks) > 1
    return phrases(details, f"{'strongest of ' * several}{counted(len(message.blocks), 'event')}{day}")


UGEOE = CodeWithText(
    "UGEOE",
    N_("Significant solar events"),
    *HEADER,
    Group("dd/nn", dd=DATA_DAY, nn=EVENT_COUNT),
    Repeat(
        "Event",
        Line(
            Group("HHmmt", HHmm=START, t=Choice("First seen", {1: "at its start", 2: "in progress"})),
            Group("HHmm/", HHmm=MAXIMUM),
            Group("HHmmt", HHmm=END, t=Choice("Last seen", {1: "at its end", 2: "in progress"})),
            Group("cddef", cdd=XRAYS, e=IMPORTANCE, f=BRIGHTNESS),
            Group("Tabpp", T=TYPE_II, abpp=BURST_245),
            Group("Fabpp", F=TYPE_IV, abpp=BURST_10CM),
            POSITION,
            Group("9RRRR", RRRR=REGION),
        ),
        count=EVENT_COUNT,
    ),
    LAST_LINE,
    rules=[time_of_issue, _complete_events],
    summary=_summarise_events,
    notes=["The times are those of the X-ray burst, else of the flare, else of the radio burst."],
    example="UGEOE 85304 90103 0330/ 02/01\n10111 1020/ 10401 25622 12503 24504 32120 95290\n99999",
)
