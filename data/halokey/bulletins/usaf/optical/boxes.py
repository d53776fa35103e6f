"""BXOUT: the videometer's boxes, as a table with titles, decimals and signs."""

import re
from datetime import date, timedelta
from typing import Any

from halokey.bulletins.grammar import (
    Field,
    Group,
    Known,
    Label,
    Line,
    Message,
    Number,
    OneOf,
    Repeat,
    Word,
    figures,
    phrases,
    stamp,
)
from halokey.bulletins.grammar.message import UNREADABLE
from halokey.bulletins.solar import LATITUDE, LOCATION, LONGITUDE, REGION
from halokey.bulletins.usaf.code import AirForceCode
from halokey.bulletins.usaf.common import LINES, OBSERVED, Seconds, header, words
from halokey.i18n import N_

_SECONDS = "Since the year began"
_MOST_FIGURES_OF_SECONDS = 8


class _Decimal(Field[float]):
    """A number with its point, as `form` shows it. An M in front makes it negative."""

    def __init__(self, name: str, unit: str, form: str) -> None:
        super().__init__(name, unit)
        self._form = form
        self._negative = form.startswith("M")
        self._places = len(form.partition(".")[2])

    def read(self, raw: str) -> float:
        if not re.fullmatch(self._form.replace(".", r"\.").replace("0", "[0-9]"), raw):
            raise ValueError(raw)
        return float(raw.replace("M", "-"))

    def write(self, value: Any, width: int) -> str:
        return f"{value:0{width}.{self._places}f}".replace("-", "M")

    def word(self, value: float) -> str:
        return f"{value:.{self._places}f}{'' if self.unit == '°' else ' '}{self.unit}"

    def fits(self, width: int) -> str:
        return f"a number like {self._form}{' (M for minus)' * self._negative}, in {self.unit}"


class _Sided(Field[int]):
    """N32 or W60, as degrees that are positive to the north and west."""

    def __init__(self, name: str, like: Field[int], sides: str, *, measured: bool = False) -> None:
        super().__init__(name, like.unit, measured=measured)
        self._like = like
        self._sides = sides

    def read(self, raw: str) -> int:
        degrees = figures(raw[1:])
        if self._sides == "NS" and degrees > 90:
            raise ValueError(raw)
        return (degrees, -degrees)[self._sides.index(raw[0])]

    def write(self, value: Any, width: int) -> str:
        return f"{self._sides[value < 0]}{abs(value):02d}"

    def word(self, value: int) -> str:
        return self._like.word(value)

    def fits(self, width: int) -> str:
        return f"{' or '.join(self._sides)} and two figures"


def _column(picture: str, field: Field[Any]) -> Group:
    return Group(picture, **{picture.strip("()"): field})


def _seconds_of_the_year(places: int) -> Group:
    """Padded with blanks, they have fewer figures early in the year."""
    return _column("S" * places + ".SS", _Decimal(_SECONDS, "s", "0" * places + ".00"))


def _title(text: str) -> OneOf:
    """A line of column titles, which is always written but may be left out."""
    return OneOf(Line(*map(Word, text.split())), ())


CENTRE_LATITUDE = _Sided(LATITUDE.name, LATITUDE, "NS", measured=True)
CENTRE_LONGITUDE = _Sided(LONGITUDE.name, LONGITUDE, "WE", measured=True)
DAY_OF_YEAR = Label("Day of the year", within=(1, 366))
TIME_OF_DATA = Seconds(OBSERVED.name)


def _complete_boxes(message: Message) -> None:
    message.time = message.listed_at = stamp(message.entry(TIME_OF_DATA), message.date)
    for box in message.blocks:
        box.series = box.say(REGION, "Region {}")
        if (north := box.entry(CENTRE_LATITUDE)) and (west := box.entry(CENTRE_LONGITUDE)):
            place = CENTRE_LATITUDE.write(north.value, 3) + CENTRE_LONGITUDE.write(west.value, 3)
            box.derive(LOCATION, place, north, west)
    if (day := message.entry(DAY_OF_YEAR)) and (sent := message.date):
        # The year's last figure may not tell whether it is a leap year.
        years = [sent.year] if message.known is Known.YEAR else [2000, 2001]
        meant = [date(year, 1, 1) + timedelta(day.value - 1) for year in years]
        if (sent.month, sent.day) not in [(each.month, each.day) for each in meant]:
            message.warn(day, f"{DAY_OF_YEAR.name}: {sent:%j}, to agree with the date")


def _check_seconds(message: Message) -> None:
    """Only the day of the year tells padding with blanks from a lost figure."""
    day = message[DAY_OF_YEAR]
    for entry in message.entries:
        if entry.field.name != _SECONDS or entry.value is None or not day:
            continue
        is_short = len(message.raw(entry).partition(".")[0]) < _MOST_FIGURES_OF_SECONDS
        if is_short and timedelta(seconds=entry.value).days not in (day - 1, day):
            message.fault(entry.start, entry.end, f"{_SECONDS}: seconds that lead to day {day}")
            entry.value, entry.meaning = None, UNREADABLE


def _summarise_boxes(message: Message) -> str:
    regions = phrases(*(words(box.say(REGION), box[LOCATION]) for box in message.blocks))
    return regions and f"Boxes round {regions}"


BXOUT = AirForceCode(
    "BXOUT",
    N_("Size and position of the videometer's boxes"),
    header(LINES),
    _title("BOX CENTER REGION CENTER"),
    _title("RGN HIGH WIDE P-ANGL RV LAT LON P-ANGL RV LAT LON SEQ"),
    Repeat(
        "Box",
        Line(
            _column("RRRR", REGION),
            _column("HHHH", Number("Box height", "arcsec", measured=False)),
            _column("WWWW", Number("Box width", "arcsec", measured=False)),
            OneOf(
                _column("P.PPP", _Decimal("Box position angle", "rad", "0.000")),
                _column("MP.PPP", _Decimal("Box position angle", "rad", "M0.000")),
            ),
            _column("R.RRR", _Decimal("Box radius vector", "solar radii", "0.000")),
            _column("TTT", _Sided("Box latitude", LATITUDE, "NS")),
            _column("NNN", _Sided("Box longitude", LONGITUDE, "WE")),
            _column("DDD.D", _Decimal("Position angle", "°", "000.0")),
            _column("R.RRR", _Decimal("Radius vector", "solar radii", "0.000")),
            _column("YYY", CENTRE_LATITUDE),
            _column("XXX", CENTRE_LONGITUDE),
            Group("VV/N", VV=Label("Subsequence"), N=Label("Place in the subsequence")),
        ),
    ),
    Line(
        Word("TIME:"),
        OneOf(*map(_seconds_of_the_year, range(_MOST_FIGURES_OF_SECONDS, 0, -1))),
        _column("(DDD", DAY_OF_YEAR),
        _column("HHMM:SS)", TIME_OF_DATA),
    ),
    title_lines=3,
    rules=[_complete_boxes, _check_seconds],
    summary=_summarise_boxes,
    notes=[
        "The first position is the box's centre, the second the region's. Height is that on the screen.",
        "The pamphlet does not say which lines nn counts, so it is not checked; it is written as the boxes.",
    ],
    example="HOIY1 LISS 210901\nBXOUT\n16320 50621 3//02\nBOX CENTER REGION CENTER\n"
    "RGN HIGH WIDE P-ANGL RV LAT LON P-ANGL RV LAT LON SEQ\n"
    "2371 0300 0360 0.935 0.298 N12 E14 053.6 0.301 N12 E14 01/1\n"
    "2367 0180 0240 M2.175 0.648 S20 W35 235.4 0.645 S20 W35 ////\n"
    "TIME: 14806800.00 (172 0900:00) 99999",
)
