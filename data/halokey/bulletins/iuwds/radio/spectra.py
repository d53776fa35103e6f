"""URASP: events on a radio spectrograph."""

from collections.abc import Iterable
from typing import Any

from halokey.bulletins.grammar import (
    Choice,
    Code,
    Field,
    Group,
    Label,
    Message,
    Repeat,
    figures,
    phrases,
)
from halokey.bulletins.iuwds.common import (
    DATE,
    END,
    EVENT_COUNT,
    START,
    STATION,
    and_more,
    period,
)
from halokey.bulletins.iuwds.radio.shared import OBSERVING_PERIOD, time_event, time_period
from halokey.i18n import N_
from halokey.reading import Value

_MULTIPLIERS = [(1, 1), (1, 10), (10, 10), (1, 100), (10, 100), (100, 100)]


class _Band(Field[str]):
    """Two frequencies of two figures each, and a figure for what to multiply them by. It reads as `6-220`."""

    def __init__(self, name: str, lowest: str, highest: str) -> None:
        super().__init__(name, "MHz")
        self._ends = Label(lowest, "MHz"), Label(highest, "MHz")

    def read(self, raw: str) -> str:
        if figures(raw[4]) >= len(_MULTIPLIERS):
            raise ValueError(raw)
        low, high = _MULTIPLIERS[int(raw[4])]
        return f"{figures(raw[:2]) * low}-{figures(raw[2:4]) * high}"

    def write(self, value: Any, width: int) -> str:
        lowest, highest = map(int, value.split("-"))
        for key, (low, high) in enumerate(_MULTIPLIERS):
            if (
                len(raw := f"{lowest // low:02}{highest // high:02}{key}") == width
                and self.read(raw) == value
            ):
                return raw
        raise ValueError(value)

    def also(self, value: str) -> Iterable[tuple[Field[Any], Value]]:
        return zip(self._ends, map(int, value.split("-")), strict=True)

    def fits(self, width: int) -> str:
        factors = ", ".join(f"{key} by {low} and {high}" for key, (low, high) in enumerate(_MULTIPLIERS))
        return f"the lowest and the highest frequency in MHz, to be multiplied: {factors}"


BAND = _Band("Band", "Lowest frequency", "Highest frequency")
EVENT_TYPE = Choice(
    "Type",
    {
        1: ("type I", "type I: noise storm"),
        2: ("type II", "type II: slow-drift burst"),
        3: ("type III", "type III: fast-drift burst"),
        4: ("type IV", "type IV: long broad-band continuum"),
        5: "type V",
        6: ("type III storm", "type III storm, or decametric continuum"),
        7: ("type III groups", "intermittent groups of type III bursts"),
        8: ("microwave burst", "microwave burst of some minutes"),
        9: ("continuum", "continuum, neither type IV nor decametric"),
        "/": "unclassified",
    },
)
_IMPORTANCES = [
    *(f"{size}, timed within 2 minutes" for size in "123"),
    *(f"{size}, timed less well" for size in "123"),
    *(f"{size}+" for size in "123"),
]


def _time_events(message: Message) -> None:
    for event in message.blocks:
        event.time = time_event(message, event.entry(START), event.entry(END))


def _summarise(message: Message) -> str:
    if not message.blocks:
        return "" if message.damaged else "No spectral events"
    event = message.blocks[0]
    what = phrases("Spectral event", event[EVENT_TYPE], between=": ")
    return phrases(what, event.say(BAND, "{} MHz"), period(event), and_more(message.blocks))


URASP = Code(
    "URASP",
    N_("Radio spectral events"),
    STATION,
    DATE,
    Group(
        "FFGGH",
        FFGGH=_Band("Equipment's band", "Equipment's lowest frequency", "Equipment's highest frequency"),
    ),
    OBSERVING_PERIOD,
    Repeat(
        "Event",
        Group("ffggh", ffggh=BAND),
        Group("dHHmm", d=EVENT_TYPE, HHmm=START),
        Group("eHHmm", e=Choice("Importance", dict(enumerate(_IMPORTANCES, 1))), HHmm=END),
        count=EVENT_COUNT,
    ),
    rules=[time_period, _time_events],
    summary=_summarise,
    notes=["The book's table of importance is scrambled. Which figures are timed well is inferred."],
    example="URASP 85303 90928 06221 00072 22450 30236 10236 35500 30645 10645",
)
