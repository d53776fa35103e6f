"""IONFM, UFOFS, UFOFH, UMUFH, UFMNH and UFESH: what ionosondes measure, hour by hour."""

from datetime import timedelta
from typing import Any

from halokey.bulletins.grammar import (
    Choice,
    Clock,
    Code,
    Field,
    Group,
    Maybe,
    Message,
    Number,
    Repeat,
    Word,
    figures,
    stamp_after,
)
from halokey.bulletins.iuwds.common import DATE, START, STATION
from halokey.bulletins.iuwds.hours import (
    DoubleHourFigure,
    HourFigure,
    SixHourFigure,
    place_hours,
    summarise_range,
)
from halokey.i18n import N_

_MADE_UP = "The example is made up."
_HEADER = (STATION, DATE, Group("/HHmm", HHmm=START))


def _frequency(name: str, none: int | None = None) -> Number:
    return Number(name, "MHz", scale=0.1, none=none)


_DOUBLE_HOUR = DoubleHourFigure()
FOF2 = _frequency("foF2")
FMIN = _frequency("fmin")


def _check_against_fmin(message: Message) -> None:
    for hour in message.blocks:
        critical, lowest = hour.entry(FOF2), hour[FMIN]
        if critical and lowest and critical.value < lowest:
            message.warn(
                critical, f"foF2: at least fmin, {lowest:g} MHz; it may be 10 MHz more than was sent"
            )


IONFM = Code(
    "IONFM",
    N_("Hourly ionospheric data"),
    *_HEADER,
    Repeat(
        "Hour",
        Group("KFFMM", K=_DOUBLE_HOUR, FF=FOF2, MM=Number("M(3000)F2", scale=0.1)),
        Group("EEENN", EEE=_frequency("foEs"), NN=FMIN),
    ),
    rules=[lambda message: place_hours(message, _DOUBLE_HOUR), _check_against_fmin],
    summary=lambda message: summarise_range(message, FOF2),
    notes=[
        "This is the least certain code. That the pairs are hourly and that MM is a factor is inferred.",
        "FF cannot pass 9.9 MHz, so higher values probably lose their tens.",
        _MADE_UP,
    ],
    example="IONFM 33502 90111 /1300 66129 03116 75830 01715 75230 ///16",
)

_LETTERS = {
    "/": (None, "no letter"),
    1: ("A", "A: blanketed by sporadic E"),
    2: ("B", "B: complete absorption"),
    3: ("C", "C: equipment trouble"),
    4: ("D", "D: above the equipment's range"),
    5: ("E", "E: below the equipment's range"),
    6: ("F", "F: spread echoes"),
    7: ("G", "G: foF2 is not above foF1, which is given"),
    8: ("I or T", "I or T: interpolated or smoothed"),
    9: ("R", "R: attenuated near a critical frequency"),
    0: ("other", "another letter"),
}


class _LowestFrequency(Field[float | str]):
    """Tenths of MHz, or a slash and the figure of a letter."""

    _SYMBOLS = {f"/{figure}": _LETTERS[figure] for figure in (1, 2, 3, 5)}

    def explain(self, raw: str) -> tuple[float | str | None, str]:
        return (9.9, "9.9 MHz or more") if raw == "99" else self._SYMBOLS.get(raw) or super().explain(raw)

    def read(self, raw: str) -> float:
        return figures(raw) / 10

    def write(self, value: Any, width: int) -> str:
        symbol = next((raw for raw, (letter, _) in self._SYMBOLS.items() if letter == value), None)
        return symbol or f"{min(round(value * 10), 99):02}"

    def fits(self, width: int) -> str:
        return "tenths of MHz, 99 for 9.9 or more, or /1 /2 /3 /5 for the letters A B C E"


_SIX_HOURLY_FMIN = _LowestFrequency("Six-hourly fmin", "MHz", measured=True)
_EXTREMES = [
    (Clock(f"Hour of {end.lower()} foF2"), _frequency(f"{end} foF2")) for end in ("Highest", "Lowest")
]
_APPENDICES = (
    Maybe(Word("MAXMI"), *(Group("HHppp", HH=hour, ppp=value) for hour, value in _EXTREMES)),
    Maybe(Word("EFMIN"), Group("iijjk kll//", **dict.fromkeys(("ii", "jj", "kk", "ll"), _SIX_HOURLY_FMIN))),
)
_FACTOR = Number("M(3000)F2", scale=0.01, none=0)


def _time_appendices(message: Message) -> None:
    for hour, field in _EXTREMES:
        if value := message.entry(field):
            value.held_at(stamp_after(message.entry(hour), message.listed_at))
    first = message.blocks[0].time if message.blocks else None
    for number, entry in enumerate(message.every(_SIX_HOURLY_FMIN)):
        entry.held_at(first and first + timedelta(hours=6 * number))


def _check_factors(message: Message) -> None:
    for entry in message.every(_FACTOR):
        if entry.value is not None and entry.value < 1:
            message.warn(entry, f"{_FACTOR.name}: at least 1.00")


def _sounding(name: str, title: str, hour: HourFigure, value: Number, example: str, *notes: str) -> Code:
    return Code(
        name,
        title,
        *_HEADER,
        Repeat("Hour", Group("fgggh", f=hour, ggg=value, h=Choice("Letter", _LETTERS))),
        *_APPENDICES,
        rules=[lambda message: place_hours(message, hour), _time_appendices, _check_factors],
        summary=lambda message: summarise_range(message, value),
        notes=[
            "Each value belongs to the next hour that fits its first figure. A value of 000 is none.",
            "The fmin values after EFMIN are six hours apart, from the hour of the first group.",
            *notes,
        ],
        example=f"{name} {example}",
    )


UFOFS = _sounding(
    "UFOFS",
    N_("foF2 every six hours"),
    SixHourFigure(),
    _frequency("foF2", 0),
    "34504 80924 /1800 9070/ 0037/ 3090/ 6096/",
)
UFOFH = _sounding(
    "UFOFH",
    N_("foF2 every hour"),
    HourFigure(),
    _frequency("foF2", 0),
    "22306 80924 /0000 0090/ 1085/ 2085/ 3075/ 4052/ 5051/",
)
UMUFH = _sounding(
    "UMUFH",
    N_("M(3000)F2 every hour"),
    HourFigure(),
    _FACTOR,
    "34504 80924 /1800 8305/ 9310/ 0295/ 12906",
    _MADE_UP,
)
UFMNH = _sounding(
    "UFMNH",
    N_("fmin every hour"),
    HourFigure(),
    _frequency("fmin", 0),
    "34504 80924 /2200 2015/ 3016/ 0014/ 1018/",
    _MADE_UP,
)
UFESH = _sounding(
    "UFESH",
    N_("foEs every hour"),
    HourFigure(),
    _frequency("foEs", 0),
    "34504 80924 /0900 9032/ 0041/ 10556",
    "The letter F here means spread echoes from auroral sporadic E.",
    _MADE_UP,
)
