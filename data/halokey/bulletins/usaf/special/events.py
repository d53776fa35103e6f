"""EVENT: the first, rapid word of a solar or geophysical event."""

import re
from typing import Any

from halokey.bulletins.grammar import Choice, Field, Group, Line, Message, Repeat, phrases
from halokey.bulletins.solar import SFU
from halokey.bulletins.usaf.code import LINE_COUNT, AirForceCode, lines_by_indicator
from halokey.bulletins.usaf.common import DATA_LINE, STATION, STATUSES, Implying
from halokey.bulletins.usaf.heading import time_from_heading
from halokey.i18n import N_

_MOST_EVENTS = 8
_EVENTS = {
    "RADNO": "no radio observation possible",
    "RADNS": "no radio burst of event level",
    "RAD//": "radio burst of 1500 to 5000 sfu",
    "RAD05": "radio burst of 5000 to 10000 sfu",
    "RAD11": "radio burst of 10000 sfu or more",
    "RADIP": "radio burst still in progress",
    "RAD00": "tenflare: 2695 MHz at twice its background or more",
    "RADCU": "radio burst with a Castelli U spectrum",
    "RADIF": "radio burst of 100000 sfu s or more",
    "SWPNO": "no sweep observation possible",
    "SWPNA": "sweep data not yet available",
    "SWPNS": "no sweep of event level",
    "SWP22": "type II sweep",
    "SWP44": "type IV sweep",
    "SWPIP": "sweep still in progress",
    "FLANO": "no flare observation possible",
    "FLANE": "no flare",
    "FLANS": "flare below event level",
    "FLA//": "flare of class 0B or more",
    "FLAIP": "flare still in progress",
    "LOOPD": "loop prominence on the disk",
    "LOOPE": "loop prominence at the east limb",
    "LOOPW": "loop prominence at the west limb",
    "LIMBE": "energetic event at the east limb",
    "LIMBW": "energetic event at the west limb",
    "XRNO/": "no X-ray observation in real time",
    "XRNS/": "no X-ray enhancement of event level",
    "FALSE": "the X-ray event was a false alarm",
    "REQST": "the forecast centre asks for reports",
    "SITEC": "sudden increase in total electron content",
}
_XRAY_TRENDS = {
    "I": "rising above the event threshold",
    "S": "steady at or near their maximum",
    "E": "back below the event threshold",
}
_XRAYS = re.compile(r"XR([0-9])([0-9])([ISE])")
LEAST_PEAK = Field[int]("Peak flux at least", SFU)
_LEAST_PEAKS = {"RAD//": 1500, "RAD05": 5000, "RAD11": 10000}


class _Event(Implying):
    """Its value is the group itself."""

    def explain(self, raw: str) -> tuple[Any, str]:
        if match := _XRAYS.fullmatch(raw):
            return raw, f"X-rays of {match[1]} to {match[2]} Å {_XRAY_TRENDS[match[3]]}"
        return super().explain(raw)

    def write(self, value: Any, width: int) -> str:
        return str(value)

    def fits(self, width: int) -> str:
        return "one of " + ", ".join([*self.table, "XR with two figures and I, S or E"])

    def legend(self, width: int) -> list[tuple[str, str]]:
        trends = [(f"XRab{key}", f"X-rays of a to b Å {trend}") for key, trend in _XRAY_TRENDS.items()]
        return super().legend(width) + trends


KIND = _Event(
    "Event",
    {group: (group, meaning) for group, meaning in _EVENTS.items()},
    {group: {LEAST_PEAK: flux} for group, flux in _LEAST_PEAKS.items()},
)
_STATUS = Choice("Status", {1: STATUSES[1]})


def _check_events(message: Message) -> None:
    events, peaks = message.every(KIND), message.every(LEAST_PEAK)
    if len(events) > _MOST_EVENTS and not message.damaged:
        message.warn(events[_MOST_EVENTS], f"99999: a message holds at most {_MOST_EVENTS} events")
    if len(peaks) > 1:
        message.warn(peaks[1], f"only one of {', '.join(_LEAST_PEAKS)} in a message")


def _summarise(message: Message) -> str:
    text = phrases(*(entry.meaning.partition(":")[0] for entry in message.every(KIND) if entry.value))
    return text[:1].upper() + text[1:]


EVENT = AirForceCode(
    "EVENT",
    N_("Rapid report of an event"),
    Line(STATION, Group("2S/nn", S=_STATUS, nn=LINE_COUNT)),
    Line(DATA_LINE, Repeat("Event", Group("EEEEE", EEEEE=KIND))),
    lines=lines_by_indicator,
    words=_EVENTS,
    rules=[time_from_heading, _check_events],
    prepare=lambda values: values.setdefault(_STATUS.name, "preliminary"),
    summary=_summarise,
    in_prose=True,
    notes=[
        "It has no date or time: the heading holds the dummy 555555. Bells are passed over.",
        "RAD// and FLA// report events; their slashes do not mean missing data.",
    ],
    example="HEIY1 LISS 555555\nEVENT\n16320 21/01\n11111 RAD// SWP22 FLAIP XR18I 99999",
)
