"""Forecasts day by day: AFRED and TENCM from Boulder, FORECAST from Moscow, RATEF from Tokyo."""

from collections.abc import Iterator
from contextlib import suppress
from datetime import UTC, datetime, timedelta
from itertools import product
from typing import Any

from halokey.bulletins.grammar import (
    Choice,
    Code,
    Entry,
    Field,
    Group,
    Known,
    Label,
    Maybe,
    Message,
    Number,
    OneOf,
    Part,
    Repeat,
    Text,
    Word,
    phrases,
)
from halokey.bulletins.iuwds.common import DAY, DAYS, MONTHS, STATION, name_days, stamp_day
from halokey.bulletins.solar import SFU
from halokey.i18n import N_


def _three_days(name: str, title: str, field: Number, example: str) -> Code:
    def date_values(message: Message) -> None:
        for value, day in zip(message.every(field), message.every(DAY), strict=True):
            value.held_at(stamp_day(message, day, ahead=True))

    def summarise(message: Message) -> str:
        values = ", ".join("?" if entry.value is None else str(entry.value) for entry in message.every(field))
        return phrases(field.name, values, field.unit, message.say(DAY, "from day {}"), between=" ")

    day = Group("aaaDD", aaa=field, DD=DAY)
    return Code(name, title, day, day, day, rules=[date_values], summary=summarise, example=example)


AFRED = _three_days(
    "AFRED",
    N_("Three-day forecast of the Fredericksburg A index"),
    Number("Predicted A index"),
    "AFRED 02523 02224 02025",
)
TENCM = _three_days(
    "TENCM",
    N_("Three-day forecast of the 10.7 cm flux"),
    Number("Predicted 10.7 cm flux", SFU),
    "TENCM 15412 15013 14514",
)

FIRST_DAY = Label("First day", within=DAYS)
LAST_DAY = Label("Last day", within=DAYS)
_FURTHEST_FORECAST = timedelta(days=20)


class _MonthFigure(Choice):
    """The last figure of the month, which leaves January and February open until a date nearby decides."""

    def __init__(self) -> None:
        super().__init__(
            "Month", {number % 10: " or ".join(MONTHS[number - 1 :: 10]) for number in range(1, 11)}
        )

    def write(self, value: Any, width: int) -> str:
        return str((MONTHS.index(value.partition(" or ")[0]) + 1) % 10)


MONTH = _MonthFigure()
IONOSPHERE = Choice(
    "Ionosphere",
    {
        0: ("quiet", "quiet: foF2 within 20 % of normal"),
        **{
            first + number: (
                f"{size} {sign} disturbance",
                f"{size} {sign} disturbance: foF2 {change} % {side}",
            )
            for first, sign, side in ((1, "negative", "lower"), (4, "positive", "higher"))
            for number, (size, change) in enumerate(
                [("minor", "20 to 25"), ("moderate", "25 to 35"), ("major", "over 35")]
            )
        },
    },
)
MAGNETIC_FIELD = Choice(
    "Geomagnetic field",
    {
        0: ("quiet", "quiet: A below 15"),
        1: ("minor disturbance", "minor disturbance: A of 15 to 25"),
        2: ("moderate disturbance", "moderate disturbance: A of 26 to 80"),
        3: ("major disturbance", "major disturbance: A above 80"),
    },
)


def _section(field: Field[Any], *words: str) -> Part:
    return Word(*words), Group("aaaaa", a=field), Maybe(Group("a////", a=field))


def _undefined_section(word: str) -> Part:
    field = Text(f"{word} figures", "[0-9/X]+", "figures that the code book does not define")
    return Word(word), Group("ccccc", ccccc=field), Maybe(Group("c////", c=field))


def _first_day(message: Message, month: Entry, day: int) -> None:
    """Date the message by the month's figure, and by the text around it if that agrees."""
    near, given_year = message.source.date_near(message.start), message.source.given_year
    numbers = [MONTHS.index(name) + 1 for name in month.value.split(" or ")]

    def dates(*years: int) -> Iterator[datetime]:
        for year, number in product(years, numbers):
            with suppress(ValueError):
                yield datetime(year, number, day, tzinfo=UTC)

    around = dates(near.year - 1, near.year, near.year + 1) if near else ()
    if found := next(
        (date for date in around if near and abs(date.date() - near) <= _FURTHEST_FORECAST), None
    ):
        message.date, message.known = found, Known.YEAR
        month.set(MONTHS[found.month - 1])
    elif len(numbers) == 1:
        message.date = next(dates(given_year or 2000), None)
        message.known = Known.YEAR if given_year else Known.MONTH
    else:
        message.date, message.known = next(dates(2000)), Known.DAY


def _date_sections(message: Message) -> None:
    month, day = message.entry(MONTH), message[FIRST_DAY]
    if month and day:
        _first_day(message, month, day)
    else:
        message.day(day, ahead=True)
    for field in (IONOSPHERE, MAGNETIC_FIELD):
        for section in message.blocks:
            name_days(message, section.every(field), message.date)


def _worst(message: Message, field: Choice, name: str) -> str:
    values = [entry.value for entry in message.every(field) if entry.value]
    sizes = ["quiet", "minor", "moderate", "major"]
    worst = max(values, key=lambda value: sizes.index(value.split()[0]), default="")
    return worst and f"{name} {'up to ' * (len(set(values)) > 1)}{worst}"


def _days(message: Message) -> str:
    return phrases(
        "Forecast", message.say(FIRST_DAY, "from day {}"), message.say(LAST_DAY, "to {}"), between=" "
    )


def _summarise_sections(message: Message) -> str:
    outlook = phrases(_worst(message, IONOSPHERE, "ionosphere"), _worst(message, MAGNETIC_FIELD, "field"))
    return phrases(_days(message), outlook, between=": ")


FORECAST = Code(
    "FORECAST",
    N_("Five-day forecast of the ionosphere and the geomagnetic field"),
    STATION,
    Group("DDJJm", DD=FIRST_DAY, JJ=LAST_DAY, m=MONTH),
    Repeat(
        "Section",
        OneOf(
            _section(IONOSPHERE, "IONFO"),
            _section(MAGNETIC_FIELD, "MAGFO", "MAGPO"),
            *map(_undefined_section, ("IONES", "IONDP", "IONFF")),
        ),
    ),
    rules=[_date_sections],
    summary=_summarise_sections,
    common_word=True,
    notes=[
        "Each figure is one day. A sixth is the 31st of the month.",
        "Traffic spells MAGFO as MAGPO. It also has IONES, IONDP and IONFF, whose figures are kept as sent.",
    ],
    example="FORECAST 34504 26310 IONFO 00110 0////",
)

RECEPTION = Choice(
    "Radio quality", {1: "very poor", 2: "poor", 3: "slightly poor", 4: "good", 5: "very good"}
)
FADE_OUT = Choice("Short-wave fade-out", {0: "none", 1: "slight possibility", 2: "high possibility"})


def _date_week(message: Message) -> None:
    first = stamp_day(message, message.entry(FIRST_DAY), ahead=True)
    for field in (RECEPTION, FADE_OUT):
        name_days(message, message.every(field), first)


def _summarise_week(message: Message) -> str:
    sent = {entry.value for entry in message.every(RECEPTION)}
    words = [word for word, _ in RECEPTION.table.values() if word in sent]
    extent = " to ".join(dict.fromkeys(map(str, words[:1] + words[-1:])))
    return phrases(_days(message), extent and f"radio quality {extent}", between=": ")


RATEF = Code(
    "RATEF",
    N_("Seven-day forecast of radio communication"),
    Group("DD/JJ", DD=FIRST_DAY, JJ=LAST_DAY),
    Group("aaaaa", a=RECEPTION),
    Group("aa/bb", a=RECEPTION, b=FADE_OUT),
    Group("bbbbb", b=FADE_OUT),
    rules=[_date_week],
    summary=_summarise_week,
    notes=["Each figure is one day; both rows of seven run across the groups."],
    example="RATEF 05/11 22313 14/02 11021",
)
