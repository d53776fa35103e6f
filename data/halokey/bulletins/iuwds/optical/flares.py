"""UFLAE: flares. UPATP and UPATV: the hours in which they were watched for."""

from collections.abc import Iterator
from datetime import timedelta
from typing import Any

from halokey.bulletins.grammar import (
    CHECKSUM,
    Choice,
    Clock,
    Code,
    Entry,
    Group,
    Message,
    Number,
    Repeat,
    digit_sum,
    phrases,
    since_midnight,
    stamp,
    stamp_event,
)
from halokey.bulletins.iuwds.common import (
    DATE,
    DAY,
    END,
    FLARE_IMPORTANCES,
    MAXIMUM,
    START,
    STATION,
    and_more,
    derive_optical_class,
    maxima,
    period,
    stamp_day,
)
from halokey.bulletins.solar import LOCATION, OPTICAL_CLASS, POSITION, QUALITY, QUALITY_SCALE
from halokey.i18n import N_

IMPORTANCE = Choice("Importance", FLARE_IMPORTANCES)
BRIGHTNESS = Choice("Brightness", {7: "faint", 8: "normal", 9: "bright"})
FLARE_AREA = Number("Flare area", "millionths of the disk")
_MAXIMUM = Group("bHHmm", b=QUALITY, HHmm=MAXIMUM)


def _complete_flares(message: Message) -> None:
    for flare in message.blocks:
        clocks = flare.entry(START), *maxima(flare), flare.entry(END)
        flare.time = stamp_event(message, message.date, *clocks, dated_by_end=True)
        message.listed_at = message.listed_at or flare.time
        derive_optical_class(flare, IMPORTANCE, BRIGHTNESS)


def _summarise_flares(message: Message) -> str:
    if not message.blocks:
        return ""
    flare = max(message.blocks, key=lambda flare: (flare[IMPORTANCE] or "").replace("S", "0"))
    what = phrases("Flare", flare[OPTICAL_CLASS], flare[LOCATION], between=" ")
    return phrases(what, period(flare), and_more(message.blocks))


UFLAE = Code(
    "UFLAE",
    N_("Flares"),
    STATION,
    DATE,
    Repeat(
        "Flare",
        POSITION,
        Group("deAAA", d=IMPORTANCE, e=BRIGHTNESS, AAA=FLARE_AREA),
        Group("aHHmm", a=Choice("First seen", {6: "at its start", 7: "in progress"}), HHmm=START),
        _MAXIMUM,
        Repeat("Secondary maximum", _MAXIMUM, optional=True),
        Group("cHHmm", c=Choice("Last seen", {8: "at its end", 9: "in progress"}), HHmm=END),
    ),
    rules=[_complete_flares],
    summary=_summarise_flares,
    notes=[
        "The area is as it appears, not corrected for foreshortening.",
        "A flare that lasts across midnight bears the date of its end.",
    ],
    example="UFLAE 81202 80925 26818 27280 60028 30038 80055",
)


class _PatrolEnd(Clock):
    """Hours and tenths without the tens. It reads as `?1:30` until the start tells the rest."""

    def read(self, raw: str) -> str:
        return "?" + super().read("0" + raw)[1:]

    def write(self, value: Any, width: int) -> str:
        return super().write(value.replace("?", "0") if isinstance(value, str) else value, 3)[1:]

    def fits(self, width: int) -> str:
        return "the hour's last figure and tenths of an hour"


PATROL_END = _PatrolEnd(END.name)


def _complete_patrols(message: Message) -> None:
    day = stamp_day(message, message.entry(DAY))
    for patrol in message.blocks:
        start, end = patrol.entry(START), patrol.entry(PATROL_END)
        begins = stamp(start, day)
        message.listed_at = message.listed_at or begins
        if start and end:
            first = since_midnight(start.value) // timedelta(minutes=6)
            for tenths in range(first + 1, first + 241):
                clock = START.read(f"{tenths if tenths <= 240 else tenths - 240:03}")
                if clock[1:] == end.value[1:]:
                    end.set(clock)
                    end.time = day and day + timedelta(minutes=6 * tenths)
                    break


def _patrol_sum(message: Message) -> Iterator[tuple[Entry, list[int]]]:
    for entry in message.every(CHECKSUM):
        yield entry, [digit_sum(message.source.text[entry.end : message.end])]


def _summarise_patrols(message: Message) -> str:
    periods = phrases(*(period(patrol, START, PATROL_END) for patrol in message.blocks[:4]))
    return periods and phrases(f"Flare patrol {periods}", and_more(message.blocks[3:]))


def _patrol(name: str, title: str, example: str) -> Code:
    return Code(
        name,
        title,
        STATION,
        Group("DDUaa", DD=DAY, U=Choice("Quality", {0: "no data", **QUALITY_SCALE}), aa=CHECKSUM),
        Repeat("Patrol", Group("bbbcc", bbb=START, cc=PATROL_END)),
        rules=[_complete_patrols],
        summary=_summarise_patrols,
        checksums=_patrol_sum,
        notes=[
            "The end is the first such time after the start.",
            "The checksum is the sum of all figures after it.",
        ],
        example=example,
    )


UPATP = _patrol("UPATP", N_("Photographic flare patrol"), "UPATP 30508 11311 07310")
UPATV = _patrol("UPATV", N_("Visual flare patrol"), "UPATV 30508 12216 06208")
