"""The fields of the key in their order: letters, width, valid values and how each is written."""

import re
from collections.abc import Collection, Mapping
from dataclasses import dataclass
from typing import Any

from halokey.errors import HalokeyError
from halokey.halo import codes
from halokey.halo.calendar import MONTH_NAMES, YEARS, full_year
from halokey.halo.halo_types import HALO_TYPES
from halokey.halo.observation import Observation
from halokey.halo.remarks import REMARK_LENGTH
from halokey.halo.sectors import SECTORS_LENGTH
from halokey.i18n import N_, _

_TENS = "0123456789ABCDEF"
_OBSERVER_NUMBER = re.compile(r"[0-9]{1,3}|[A-Fa-f][0-9]")


@dataclass(frozen=True, eq=False, repr=False)
class Field:
    name: str
    """The attribute of `Observation`."""
    letters: str
    width: int
    title: str
    """In English; `_` translates it."""
    values: Collection[int] = ()
    """All that is valid; a mapping if the values have names."""
    required: bool = False

    def __repr__(self) -> str:
        return self.letters

    def of(self, record: Observation) -> Any:
        return getattr(record, self.name)

    def name_of(self, value: int) -> str | None:
        """The value's name in the code table, translated."""
        return _(self.values[value]) if isinstance(self.values, Mapping) and value in self.values else None

    def figures(self, value: int | None) -> str:
        """The value as the key line shows it."""
        if self is PRECIPITATION and value == codes.NO_PRECIPITATION:
            return "//"
        if value is None:
            return (" " if self in (FRONT, PRECIPITATION) else "/") * self.width
        if self is OBSERVER:
            return _TENS[value // 10] + str(value % 10)
        return f"{value % 100 if self is YEAR else value:0{self.width}}"

    def read(self, figures: str) -> int | None:
        """The value of a field's full figures: the reverse of `figures`. Raises `ValueError`."""
        if self is PRECIPITATION and figures == "//":
            return codes.NO_PRECIPITATION
        if not figures.strip("/ "):
            return None
        if not figures.isascii() or not figures.isalnum():
            raise ValueError(figures)
        if self is OBSERVER:
            return _TENS.index(figures[0].upper()) * 10 + int(figures[1:])
        return full_year(int(figures)) if self is YEAR else int(figures)

    def holds(self, value: int) -> bool:
        """Whether the value can be written in the field's place, valid or not."""
        if self is YEAR:
            return value in YEARS
        return 0 <= value < (len(_TENS) * 10 if self is OBSERVER else 10**self.width)


OBSERVER = Field("observer", "KK", 2, N_("Observer"), range(1, len(_TENS) * 10), required=True)
SOURCE = Field("source", "O", 1, N_("Light source"), codes.SOURCES, required=True)
YEAR = Field("year", "JJ", 2, N_("Year"), YEARS, required=True)
MONTH = Field("month", "MM", 2, N_("Month"), MONTH_NAMES, required=True)
DAY = Field("day", "TT", 2, N_("Day"), range(1, 32), required=True)
SITE = Field("site", "g", 1, N_("Site"), codes.SITES, required=True)
HOUR = Field("hour", "ZS", 2, N_("Hour (CET)"), range(24))
MINUTE = Field("minute", "ZM", 2, N_("Minute"), range(60))
ORIGIN = Field("origin", "d", 1, N_("Origin"), codes.ORIGINS)
DURATION = Field("duration", "DD", 2, N_("Duration"), range(100))
COVER = Field("cover", "N", 1, N_("Cirrus cover"), codes.COVERS)
CIRRUS = Field("cirrus", "C", 1, N_("Cirrus type"), codes.CIRRUS_TYPES)
LOW_CLOUDS = Field("low_clouds", "c", 1, N_("Low clouds"), codes.LOW_CLOUD_TYPES)
HALO = Field("halo", "EE", 2, N_("Halo type"), HALO_TYPES, required=True)
BRIGHTNESS = Field("brightness", "H", 1, N_("Brightness"), codes.BRIGHTNESSES)
COLOUR = Field("colour", "F", 1, N_("Colour"), codes.COLOURS)
COMPLETENESS = Field("completeness", "V", 1, N_("Completeness"), codes.COMPLETENESSES)
FRONT = Field("front", "f", 1, N_("Weather front"), codes.FRONTS)
PRECIPITATION = Field("precipitation", "zz", 2, N_("Precipitation"), range(100))
REGION = Field("region", "GG", 2, N_("Region"), codes.REGIONS, required=True)
UPPER_PILLAR = Field("upper_pillar", "HO", 2, N_("Upper pillar height"), range(1, 91))
LOWER_PILLAR = Field("lower_pillar", "HU", 2, N_("Lower pillar height"), range(1, 91))
SECTORS = Field("sectors", "sectors", SECTORS_LENGTH, N_("Sectors"))
REMARK = Field("remark", "remarks", REMARK_LENGTH, N_("Remark"))

GROUPS = {
    "KKOJJ": (OBSERVER, SOURCE, YEAR),
    "MMTTg": (MONTH, DAY, SITE),
    "ZZZZd": (HOUR, MINUTE, ORIGIN),
    "DDNCc": (DURATION, COVER, CIRRUS, LOW_CLOUDS),
    "EEHFV": (HALO, BRIGHTNESS, COLOUR, COMPLETENESS),
    "fzzGG": (FRONT, PRECIPITATION, REGION),
    "8HHHH": (UPPER_PILLAR, LOWER_PILLAR),
}
CODED_FIELDS = tuple(field for group in GROUPS.values() for field in group)
FIELDS = (*CODED_FIELDS, SECTORS, REMARK)


def parse_observer(text: str) -> int:
    """Read an observer's number as people write it: `6`, `06`, `100` or `A0`."""
    text = text.strip()
    if _OBSERVER_NUMBER.fullmatch(text):
        number = int(text) if text.isdigit() else OBSERVER.read(text)
        if number is not None and number in OBSERVER.values:
            return number
    message = _('"{text}" is not an observer number. They run from 1 to {last}; A0 is 100.')
    raise HalokeyError(message.format(text=text, last=max(OBSERVER.values)))


def differing_fields(one: Observation, other: Observation) -> list[Field]:
    return [field for field in FIELDS if field.of(one) != field.of(other)]
