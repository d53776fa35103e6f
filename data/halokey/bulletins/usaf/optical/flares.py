"""FLARE: flares seen in hydrogen-alpha light."""

from datetime import timedelta
from typing import Any

from halokey.bulletins.grammar import (
    Block,
    Choice,
    Clock,
    Field,
    Group,
    Label,
    Line,
    Maybe,
    Message,
    NewLine,
    Number,
    Repeat,
    figures,
    phrases,
    since_midnight,
)
from halokey.bulletins.solar import LOCATION, MILLIONTHS, OPTICAL_CLASS, POSITION, REGION
from halokey.bulletins.usaf.code import AirForceCode, lines_by_indicator
from halokey.bulletins.usaf.common import (
    CONTINUATION,
    DATA_LINE,
    LINES,
    header,
    one_of_several,
    stamp_from_start,
    unless_final,
    words,
)
from halokey.bulletins.usaf.optical.common import END, METHOD, REGION_NUMBER, REPORT, START
from halokey.i18n import N_

MAXIMUM = Clock("Maximum")


class _Threshold(Label):
    """Only the units are sent."""

    def read(self, raw: str) -> int:
        return 10 + figures(raw)

    def write(self, value: Any, width: int) -> str:
        return super().write(value - 10, width)

    def fits(self, width: int) -> str:
        return "a figure, to which 10 is added"


class _ShortClock(Clock):
    """Ggg reads as `?4:47`, until the flare's start tells the tens of the hour."""

    def read(self, raw: str) -> str:
        return "?" + super().read("0" + raw)[1:]

    def write(self, value: Any, width: int) -> str:
        return super().write(value, 4)[1:]

    def fits(self, width: int) -> str:
        return "the hour's last figure and the minutes"


IMPORTANCE = Choice(
    "Importance", {0: ("0", "subflare"), **{size: (str(size), f"importance {size}") for size in range(1, 5)}}
)
BRIGHTNESS = Choice("Brightness", {7: ("F", "faint"), 8: ("N", "normal"), 9: ("B", "brilliant")})
AREA = Number("Area", MILLIONTHS)
_AREA = Group("7AAAA", AAAA=AREA)
SECONDARY_MAXIMUM = _ShortClock("Maximum")
# Under the usual name it would be listed as a flare of its own.
SECONDARY_CLASS = Field[str]("Class at this maximum")
CHARACTERISTIC = Choice(
    "Characteristic",
    {
        0: "visible in white light",
        1: "covers 20 % of the umbra or more",
        2: "parallel ribbons",
        3: "with a loop prominence",
        4: "Y-shaped ribbon",
        5: "several eruptive centres",
        6: "brilliant points",
        7: "with a fast surge on the disk",
        8: "after a filament of the region disappeared",
        9: "brighter in the blue wing than in the red",
        "/": (None, "none"),
    },
)


def _derive_class(block: Block, field: Field[str]) -> None:
    size, light = block.entry(IMPORTANCE), block.entry(BRIGHTNESS)
    if size:
        block.derive(field, size.value + (light.value if light else ""), size, light or size)


def _complete_secondary(message: Message, maximum: Block, start: str | None) -> None:
    """Its time is the first with these figures at or after the start."""
    entry = maximum.entry(SECONDARY_MAXIMUM)
    if entry and start:
        clocks = [clock for tens in "012" if (clock := tens + entry.value[1:]) < "24"]
        clock = min(clocks, key=lambda clock: (clock < start, clock))
        entry.set(clock)
        entry.time = message.date and message.date + since_midnight(clock) + timedelta(days=clock < start)


def _complete_flares(message: Message) -> None:
    for flare in message.blocks:
        flare.time = stamp_from_start(message, *map(flare.entry, (START, MAXIMUM, END)))
        for entry in flare.entries:
            if entry.field.measured:
                entry.time = flare.time_of(MAXIMUM)
        _derive_class(flare, OPTICAL_CLASS)
        for maximum in flare.blocks:
            _derive_class(maximum, SECONDARY_CLASS)
            _complete_secondary(message, maximum, flare[START])


def _summarise_flares(message: Message) -> str:
    flare = max(
        message.blocks, key=lambda flare: (flare[IMPORTANCE] or "", flare[AREA] or 0), default=Block()
    )
    what = words(
        flare[OPTICAL_CLASS], flare[LOCATION], flare.say(MAXIMUM, "at {}"), flare.say(REGION, "in {}")
    )
    return phrases(what, unless_final(flare), one_of_several(message, "flare", "largest"))


FLARE = AirForceCode(
    "FLARE",
    N_("Solar flares"),
    header(LINES),
    Repeat(
        "Flare",
        Line(
            DATA_LINE,
            REPORT,
            Group("GGggL", GGgg=START, L=Choice("First seen", {1: "at its start", 2: "in progress"})),
            POSITION,
            Group("TIBcc", T=METHOD, I=IMPORTANCE, B=BRIGHTNESS, c=CHARACTERISTIC),
            Group(
                "GGggL",
                GGgg=MAXIMUM,
                L=Choice("Maximum seen", {1: "yes", 2: ("no", "no: the time is that of the area measured")}),
            ),
            _AREA,
            Group("GGggL", GGgg=END, L=Choice("Last seen", {1: "at its end", 2: "in progress"})),
            REGION_NUMBER,
            Group("FBBbb", F=_Threshold("Threshold bin"), BB=Label("Brightness bin"), bb=Label("Peak bin")),
        ),
        Maybe(
            Line(
                CONTINUATION,
                Repeat(
                    "Secondary maximum",
                    NewLine(CONTINUATION, every=4),
                    Group("IBGgg", I=IMPORTANCE, B=BRIGHTNESS, Ggg=SECONDARY_MAXIMUM),
                    _AREA,
                ),
            )
        ),
    ),
    lines=lines_by_indicator,
    rules=[_complete_flares],
    summary=_summarise_flares,
    in_prose=True,
    notes=[
        "The date is that of the start; an earlier time is on the next day. Areas are corrected.",
        "Area and place are measured at the maximum. The other values bear the time of the start.",
        "A subflare has importance 0 here, where the IUWDS codes write S.",
    ],
    example="HOIY1 LISS 211034\nFLARE\n16320 50621 3//02\n"
    "11111 42004 09381 11312 41826 09531 70240 10281 92371 61923\n22222 07011 70090 99999",
)
