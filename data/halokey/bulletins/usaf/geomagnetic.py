"""Chapter 4: a magnetometer's readings, its special reports, and requests to it."""

from collections.abc import Iterable
from typing import Any

from halokey.bulletins.grammar import (
    Choice,
    Clock,
    Field,
    Group,
    Label,
    Line,
    Maybe,
    Message,
    Number,
    OneOf,
    phrases,
    stamp,
)
from halokey.bulletins.usaf.code import LINE_COUNT, AirForceCode, lines_by_indicator
from halokey.bulletins.usaf.common import (
    DATA_LINE,
    DAY,
    OBSERVED_AT,
    Flag,
    Implying,
    header,
    time_of_observation,
    words,
)
from halokey.i18n import N_
from halokey.reading import Value

_SENSORS = "XYZ"


class _Divisions(Number):
    def __init__(self, name: str) -> None:
        super().__init__(name, "chart divisions", scale=0.1, within=(0, 400))
        self._off_scale = Flag(f"{name} off scale")

    def word(self, value: float) -> str:
        return super().word(value) + ", off scale" * (value in (0, 40))

    def also(self, value: float) -> Iterable[tuple[Field[Any], Value]]:
        return [(self._off_scale, True)] if value in (0, 40) else []


def _check_extremes(message: Message, pairs: Iterable[tuple[Number, Number]]) -> None:
    for minimum, maximum in pairs:
        low, high = message.entry(minimum), message.entry(maximum)
        if low and high and high.value < low.value and not message.problems:
            message.warn(high, f"{maximum.name}: no less than the minimum, {low.value:g}")


_PERIOD = Field[int]("Period", "min")
RECORD_STATUS = Implying(
    "Status",
    {3: "valid for three hours", 6: "correction", 7: "deletion", 9: "valid for 90 minutes"},
    {"valid for three hours": {_PERIOD: 180}, "valid for 90 minutes": {_PERIOD: 90}},
)
GROUP_COUNT = Label("Groups")
_RECORDED = {
    sensor: (_Divisions(f"{sensor} minimum"), _Divisions(f"{sensor} maximum")) for sensor in _SENSORS
}
_RECORDINGS = [field for pair in _RECORDED.values() for field in pair]


def _groups_sent(message: Message) -> int:
    return sum(len(message.every(field)) for field in _RECORDINGS)


def _check_recordings(message: Message) -> None:
    announced, found = message.entry(GROUP_COUNT), _groups_sent(message)
    if announced and announced.value != found and not message.damaged:
        message.warn(announced, f"{GROUP_COUNT.name}: {found}, as many as follow")
    _check_extremes(message, _RECORDED.values())


def _count_recordings(values: dict[str, Any]) -> None:
    values.setdefault(GROUP_COUNT.name, sum(field.name in values for field in _RECORDINGS))


def _summarise_recordings(message: Message) -> str:
    ranges = phrases(
        *(
            f"{sensor} {message.say(low)} to {message.say(high)}"
            for sensor, (low, high) in _RECORDED.items()
            if message.entry(low) and message.entry(high)
        )
    )
    return phrases(ranges and f"{ranges} divisions", "" if message[_PERIOD] else message[RECORD_STATUS])


GEMAG = AirForceCode(
    "GEMAG",
    N_("Extremes of a magnetometer's record"),
    header(OBSERVED_AT, Group("4S/nn", S=RECORD_STATUS, nn=GROUP_COUNT)),
    Line(DATA_LINE, *(Maybe(Group(f"{lead}0NNN", NNN=field)) for lead, field in enumerate(_RECORDINGS, 2))),
    rules=[time_of_observation, _check_recordings],
    prepare=_count_recordings,
    totals={GROUP_COUNT: _groups_sent},
    summary=_summarise_recordings,
    notes=[
        "X and Y are both north-south, X with low and Y with high sensitivity. Z is vertical.",
        "The pamphlet does not give the scale of the chart, so the values cannot be turned into nT.",
        "The time is the end of the period. 000 and 400 mean off scale.",
    ],
    example="HMUS1 KWLI 221935\nGEMAG\n72402 50622 31930 49/06\n"
    "11111 20121 30268 40000 50372 60174 70229 99999",
)


def _five_or_six(letter: str, field: Number, first: int) -> OneOf:
    """The pamphlet prints these groups in both widths."""
    return OneOf(*(Group(letter * width, **{letter * width: field}) for width in (first, 11 - first)))


def _warn_of_mixed_widths(message: Message, fields: Iterable[Number]) -> None:
    """Either width is taken, so a figure lost or added shows only against the other groups."""
    entries = [entry for field in fields if (entry := message.entry(field))]
    widths = [entry.end - entry.start for entry in entries]
    if len(set(widths)) > 1 and not message.problems:
        odd = min(widths, key=widths.count)
        message.warn(entries[widths.index(odd)], f"{11 - odd} figures, as in the groups beside it")


SPECIAL_STATUS = Choice(
    "Status",
    {1: "valid for the period ending then", 2: "special observation", 3: "deletion", 4: "correction"},
)
SENSOR = Choice("Sensor", {sensor: sensor for sensor in _SENSORS})
VARIATION = Number("Variation", "nT")
_MEASURED = {
    sensor: (Number(f"{sensor} minimum", "nT"), Number(f"{sensor} maximum", "nT")) for sensor in _SENSORS
}


def _check_field_strengths(message: Message) -> None:
    _warn_of_mixed_widths(message, (field for pair in _MEASURED.values() for field in pair))
    _check_extremes(message, _MEASURED.values())


MAGSP = AirForceCode(
    "MAGSP",
    N_("Special report of a geomagnetic disturbance"),
    header(OBSERVED_AT, Group("4s/nn", s=SPECIAL_STATUS, nn=LINE_COUNT)),
    Line(
        Group("/Sdddd", S=SENSOR, dddd=VARIATION),
        *(_five_or_six(sensor, field, 5) for sensor, pair in _MEASURED.items() for field in reversed(pair)),
    ),
    lines=lambda message: 1,
    rules=[time_of_observation, _check_field_strengths],
    summary=lambda message: phrases(
        words(message.say(VARIATION, "Variation of {} nT"), message.say(SENSOR, "in {}")),
        message[SPECIAL_STATUS] if message[SPECIAL_STATUS] in ("deletion", "correction") else "",
    ),
    notes=[
        "Unlike in GEMAG, each maximum comes first. Unlike elsewhere, status 3 is deletion and 4 correction."
    ],
    example="HKUS1 KWLI 221836\nMAGSP\n72402 50622 31835 42/01\n"
    "/Y0164 21480 21355 04102 03938 46217 46170 99999",
)


class _Threshold(Number):
    def __init__(self, name: str, unit: str = "nT") -> None:
        super().__init__(name, unit, measured=False)

    def explain(self, raw: str) -> tuple[float | None, str]:
        return super().explain(raw) if raw.strip("/") else (None, "no change")


def _interval(name: str) -> Choice:
    return Choice(name, {"//": (None, "no change"), 1: 5, 2: 10, 3: 15, 4: 30, 5: 60}, "min")


REQUEST = Choice(
    "Request",
    {
        1: "send the last message again",
        2: "send the stored messages of the period again",
        3: "change the settings",
        4: "stop PIOSC messages",
        5: "start PIOSC messages",
        6: "daily report of the settings",
    },
)
START = Clock("Start")
END = Clock("End")
_AMPLITUDES = {sensor: _Threshold(f"{sensor} threshold") for sensor in _SENSORS}
_RATE = _Threshold("Rate threshold", "nT/s")


def _complete_request(message: Message) -> None:
    """The date is that of the end."""
    message.time = message.listed_at = stamp(message.entry(END), message.date)
    start = message.entry(START)
    if start and (begins := stamp(start, message.date)) and message.time and begins > message.time:
        start.time = begins - DAY
    _warn_of_mixed_widths(message, _AMPLITUDES.values())


def _summarise_request(message: Message) -> str:
    request = message.say(REQUEST)
    period = words(message.say(START, "from {}"), message.say(END, "to {}"))
    return phrases(request[:1].upper() + request[1:], period)


RQMAG = AirForceCode(
    "RQMAG",
    N_("Request to a magnetometer, or its settings"),
    header(Group("3S/nn", S=REQUEST, nn=LINE_COUNT)),
    Line(
        DATA_LINE,
        Group("GGbb/", GGbb=START),
        Group("GGee/", GGee=END),
        Group(
            "RRTTPP",
            RR=_interval("Interval of the extremes"),
            TT=_interval("Interval of the messages"),
            PP=_Threshold("Pi oscillation threshold"),
        ),
        *(_five_or_six(sensor, field, 6) for sensor, field in _AMPLITUDES.items()),
        OneOf(Group("BBBBB", BBBBB=_RATE), Group("BBBB", BBBB=_RATE)),
    ),
    lines=lines_by_indicator,
    rules=[_complete_request],
    summary=_summarise_request,
    notes=[
        "Slashes mean no change. Field values beyond a threshold are left out of the site's messages.",
        "The pamphlet does not say what PIOSC messages are.",
    ],
    example="HMUS1 KWLI 221030\nRQMAG\n72402 50622 33/01\n"
    "11111 0930/ 1030/ 02//25 032000 ////// 060000 00040 99999",
)

CODES = (GEMAG, MAGSP, RQMAG)
