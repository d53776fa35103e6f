"""URANJ: flux and bursts at one frequency."""

from typing import Any

from halokey.bulletins.grammar import (
    Block,
    Choice,
    Clock,
    Code,
    Group,
    Maybe,
    Message,
    Number,
    OneOf,
    Repeat,
    Values,
    Word,
    phrases,
)
from halokey.bulletins.iuwds.common import (
    DATE,
    END,
    EVENT_COUNT,
    MAXIMUM,
    START,
    STATION,
    and_more,
    maxima,
    period,
)
from halokey.bulletins.iuwds.radio.shared import (
    FREQUENCY,
    GRID_PLACE,
    OBSERVING_PERIOD,
    SCAN_DISTANCE,
    SIDE,
    stamp_in_period,
    time_event,
    time_period,
)
from halokey.bulletins.solar import SFU
from halokey.i18n import N_

BACKGROUND = Number("Radio flux", SFU)
MEASURED = Clock("Measured")
PEAK_FLUX = Number("Peak flux", SFU)
PEAK_INCREASE = Number("Peak increase", "%")
EVENT_TYPE = Choice(
    "Type",
    {
        1: "noise storm",
        2: "rise in base level",
        3: ("simple burst", "simple burst; at metre waves, a minor burst"),
        4: ("group of bursts", "group of bursts, or fluctuations"),
        5: ("complex burst", "complex burst; at metre waves, a major burst"),
        6: ("post-burst increase", "post-burst increase; at metre waves, the plus of a major-plus burst"),
    },
)
_SENT_IN_TENS_ABOVE = 20_000
_LARGEST_PLAIN_PEAK = 9999
_PEAK_IS = "Peak is"
_PEAK = OneOf(
    Group("hiiii", h=Choice(_PEAK_IS, {5: "measured", 6: "a lower limit"}), iiii=PEAK_FLUX),
    Group("kllll", k=Choice(_PEAK_IS, {7: "measured", 8: "a lower limit"}), llll=PEAK_INCREASE),
    (Word("FLUX"), Group("iiiii", iiiii=PEAK_FLUX)),
)


def _complete_background(message: Message) -> None:
    message.series = message.say(FREQUENCY, "{} MHz")
    measured = stamp_in_period(message, message.entry(MEASURED))
    message.listed_at = measured or message.listed_at
    if flux := message.entry(BACKGROUND):
        flux.held_at(measured)
        if (message[FREQUENCY] or 0) > _SENT_IN_TENS_ABOVE:
            flux.set(flux.value * 10)


def _peak_as_sent(peak: Values) -> Values:
    """The key tells the unit, so it cannot be left out, except after FLUX, which has none."""
    if (peak.get(PEAK_FLUX.name) or 0) > _LARGEST_PLAIN_PEAK:
        return {name: value for name, value in peak.items() if (name, value) != (_PEAK_IS, "measured")}
    return {_PEAK_IS: "measured", **peak}


def _as_sent(values: dict[str, Any]) -> None:
    values["Event"] = [
        {**event, "Peak": [_peak_as_sent(peak) for peak in event.get("Peak", ())]}
        for event in values.get("Event", ())
    ]
    if (values.get(FREQUENCY.name) or 0) > _SENT_IN_TENS_ABOVE and values.get(BACKGROUND.name):
        values[BACKGROUND.name] /= 10


def _complete_bursts(message: Message) -> None:
    for event in message.blocks:
        event.time = time_event(message, event.entry(START), *maxima(event), event.entry(END))
        for peak in event.blocks:
            peak.time = peak.time_of(MAXIMUM) or event.time  # A noise storm has no maximum.
            size = peak.entry(PEAK_FLUX) or peak.entry(PEAK_INCREASE)
            if size and any(entry.field.name == _PEAK_IS and not entry.value for entry in peak.entries):
                size.value, size.meaning = None, "not read: without its key, the unit is not known"
    if message.blocks:
        message.listed_at = message.blocks[0].time or message.listed_at


def _highest(event: Block, field: Number) -> float:
    return max((entry.value or 0 for entry in event.every(field)), default=0)


def _summarise(message: Message) -> str:
    event = max(message.blocks, key=lambda event: _highest(event, PEAK_FLUX), default=Block())
    flux, increase = _highest(event, PEAK_FLUX), _highest(event, PEAK_INCREASE)
    peak = f"of {flux} sfu" if flux else f"of {increase} %" if increase else ""
    burst = phrases(event[EVENT_TYPE] or "event", peak, between=" ") if message.blocks else ""
    details = phrases(message.say(BACKGROUND, "flux {} sfu"), burst, period(event), and_more(message.blocks))
    return phrases(message.series, details, between=": ")


URANJ = Code(
    "URANJ",
    N_("Radio flux and bursts at one frequency"),
    STATION,
    DATE,
    Group("FFFFF", FFFFF=FREQUENCY),
    OBSERVING_PERIOD,
    Maybe(Group("dddee", ddd=BACKGROUND, ee=MEASURED)),
    Repeat(
        "Event",
        Group("9HHmm", HHmm=START),
        Group("gHHmm", g=EVENT_TYPE, HHmm=END),
        Repeat(
            "Peak",
            _PEAK,
            Group("/HHmm", HHmm=MAXIMUM),
            Repeat("Source", OneOf(Group("0oppp", o=SIDE, ppp=SCAN_DISTANCE), GRID_PLACE), optional=True),
        ),
        count=EVENT_COUNT,
    ),
    rules=[time_period, _complete_background, _complete_bursts],
    prepare=_as_sent,
    summary=_summarise,
    notes=[
        "Above 20 GHz, the background flux is sent in steps of 10 sfu.",
        "A peak is counted from the level before the burst. For a noise storm it is the median.",
        "FLUX and a group of five figures stand for a peak above 9999 sfu (inferred).",
    ],
    example="URANJ 85304 90928 01415 00060 14705",
)
