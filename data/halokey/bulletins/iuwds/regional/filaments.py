"""UFILA: a filament that has disappeared."""

from halokey.bulletins.grammar import (
    END_OF_DATA,
    Choice,
    Clock,
    Code,
    Date,
    Group,
    Label,
    Line,
    Message,
    Number,
    Repeat,
    phrases,
    stamp,
)
from halokey.bulletins.iuwds.common import STATION
from halokey.bulletins.solar import LOCATION, POSITION
from halokey.i18n import N_

LAST_SEEN = Date("Last seen on"), Clock("Last seen at")
GONE = Date("Gone on"), Clock("Gone at")
SPEED = Choice(
    "Disappearance", {1: ("slow", "slow: over half an hour"), 2: ("rapid", "rapid: under half an hour")}
)
SEGMENT_COUNT = Label("Segments")
_HEADER = (
    Group("YMMDD", YMMDD=LAST_SEEN[0]),
    Group("HHmmq", HHmm=LAST_SEEN[1], q=SPEED),
    Group("YMMDD", YMMDD=GONE[0]),
    Group("HHmmn", HHmm=GONE[1], n=SEGMENT_COUNT),
)
_SEGMENT = Group(
    "aaaed",
    aaa=Number("Area lost", "square degrees"),
    e=Choice(
        "Extent",
        {
            0: ("none", "none: it is still there"),
            1: ("incomplete", "incomplete: a section remains"),
            2: ("faint trace", "a faint trace of all of it remains"),
            3: "complete",
        },
    ),
    d=Choice("Darkness", {1: "faint", 2: "normal", 3: "dark"}),
)


def _time_sightings(message: Message) -> None:
    message.time, _gone = (
        stamp(message.entry(clock), message.time_of(date)) for date, clock in (LAST_SEEN, GONE)
    )
    message.listed_at = message.time


def _summarise(message: Message) -> str:
    points = [entry.value for entry in message.every(LOCATION) if entry.value]
    extent = " to ".join(dict.fromkeys(points[:1] + points[-1:]))
    return phrases(phrases("Filament", extent, "disappeared", between=" "), message[SPEED])


UFILA = Code(
    "UFILA",
    N_("Disappearing filament"),
    STATION,
    Line(*_HEADER, Repeat("Segment", POSITION, _SEGMENT, POSITION, count=SEGMENT_COUNT), END_OF_DATA),
    other_forms=[
        (
            STATION,
            Line(*_HEADER, POSITION, Repeat("Segment", _SEGMENT, POSITION, count=SEGMENT_COUNT), END_OF_DATA),
        )
    ],
    rules=[_time_sightings],
    summary=_summarise,
    notes=["Segments may each have both their ends, or share them. The count decides which is meant."],
    example="UFILA 30508\n80721 14361 80722 14251 42345 12212 43050 99999",
)
