"""SWEEP: solar radio bursts in the spectrum."""

from halokey.bulletins.grammar import Block, Choice, Group, Line, Message, Number, Repeat, phrases
from halokey.bulletins.usaf.code import AirForceCode, lines_by_indicator
from halokey.bulletins.usaf.common import (
    DATA_LINE,
    LINES,
    SERIAL,
    STATUS,
    header,
    one_of_several,
    stamp_from_start,
    unless_final,
    words,
)
from halokey.bulletins.usaf.radio.times import END, START
from halokey.i18n import N_

SWEEP_TYPE = Choice(
    "Sweep type",
    {
        2: ("II", "type II: slow drift"),
        3: ("III", "type III: fast drift, for under 10 minutes"),
        4: ("IV", "type IV: smooth broadband continuum"),
        5: ("V", "type V: continuum tail on a type III, for under 10 minutes"),
        6: ("III series", "series of type III, for 10 minutes or more"),
        7: ("III and V series", "series of types III and V, for 10 minutes or more"),
        8: ("continuum", "broadband continuum, perhaps with types III or V"),
        9: ("unclassified", "unclassified activity"),
    },
)
SWEEP_IMPORTANCE = Choice("Importance", {1: "minor", 2: "significant", 3: "major"})
LOW_FREQUENCY = Number("Lowest frequency", "MHz")
HIGH_FREQUENCY = Number("Highest frequency", "MHz")
SHOCK_SPEED = Number("Shock speed", "km/s")
_CERTAINTY = {1: "certain", 2: "uncertain"}


def _complete_sweeps(message: Message) -> None:
    for sweep in message.blocks:
        sweep.time = stamp_from_start(message, sweep.entry(START), sweep.entry(END))
        low, high = sweep.entry(LOW_FREQUENCY), sweep.entry(HIGH_FREQUENCY)
        if low and high and high.value < low.value:
            message.warn(high, f"{HIGH_FREQUENCY.name}: {low.value:g} MHz or more")


def _summarise_sweeps(message: Message) -> str:
    sweep = next(iter(message.blocks), Block())
    return phrases(
        words(sweep.say(SWEEP_TYPE, "Type {}"), sweep.say(START, "from {:.5}")),
        sweep[SWEEP_IMPORTANCE],
        phrases(sweep.say(LOW_FREQUENCY), sweep.say(HIGH_FREQUENCY, "{} MHz"), between=" to ")
        if sweep[HIGH_FREQUENCY]
        else "",
        sweep.say(SHOCK_SPEED, "{} km/s"),
        unless_final(sweep),
        one_of_several(message, "sweep"),
    )


SWEEP = AirForceCode(
    "SWEEP",
    N_("Solar radio bursts in the spectrum"),
    header(LINES),
    Repeat(
        "Sweep",
        Line(
            DATA_LINE,
            Group(
                "cqSJJ",
                c=Choice("Identification", _CERTAINTY),
                q=Choice("Frequency range", _CERTAINTY),
                S=STATUS,
                JJ=SERIAL,
            ),
            Group("GGggt", GGggt=START),
            Group("TIfff", T=SWEEP_TYPE, I=SWEEP_IMPORTANCE, fff=LOW_FREQUENCY),
            Group("FFFF/", FFFF=HIGH_FREQUENCY),
            Group("GGggt", GGggt=END),
            Group("7vvvv", vvvv=SHOCK_SPEED),
            Group(
                "PPPRR",
                PPP=Number("Position angle", "°", within=(0, 360), measured=False),
                RR=Number("Distance from the centre", "solar radii", scale=0.1, measured=False),
            ),
        ),
    ),
    lines=lines_by_indicator,
    rules=[_complete_sweeps],
    summary=_summarise_sweeps,
    in_prose=True,
    notes=[
        "The position angle runs eastward from heliographic north.",
        "The date is that of the start; an earlier end is on the next day.",
    ],
    example="HRIY1 LISS 211012\nSWEEP\n16320 50621 3//02\n"
    "11111 11203 09502 22030 0145/ 10038 70680 05404\n"
    "11111 21104 0958/ 41025 0180/ ///// 7//// ///// 99999",
)
