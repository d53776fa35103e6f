"""The kinds of column. Each reads, words and writes its value."""

import re
from collections.abc import Mapping
from dataclasses import KW_ONLY, dataclass, field
from decimal import Decimal
from enum import Enum, auto
from typing import Any, NamedTuple

from halokey.i18n import N_, _


class Blank(Enum):
    """What it means if a column is left empty."""

    ALLOWED = auto()
    WARNING = auto()
    ERROR = auto()


class Cell(NamedTuple):
    """What one column held. With a complaint, the value stands only if that is a mere warning."""

    value: Any = None
    complaint: str = ""
    warning: bool = False

    @property
    def failed(self) -> bool:
        return bool(self.complaint) and not self.warning


@dataclass(frozen=True, eq=False)
class Column:
    """A place in a line. Columns count from 1, and `last` is included."""

    first: int
    last: int
    key: str = ""
    """The attribute of the record, such as `aperture` or `longitude.minutes`."""
    name: str = ""
    _: KW_ONLY
    unit: str = ""
    blank: Blank = Blank.ALLOWED
    blank_means: str = N_("not given")

    @property
    def width(self) -> int:
        return self.last - self.first + 1

    @property
    def place(self) -> str:
        words = _("column {first}") if self.width == 1 else _("columns {first}-{last}")
        return words.format(first=self.first, last=self.last)

    @property
    def fits(self) -> str:
        """What may stand here, in words."""
        raise NotImplementedError

    def read(self, text: str) -> Cell:
        if text.strip(" "):
            return self._parse(text.ljust(self.width))
        if self.blank is Blank.ALLOWED:
            return Cell()
        return Cell(None, self.fits, warning=self.blank is Blank.WARNING)

    def _parse(self, text: str) -> Cell:
        raise NotImplementedError

    def word(self, value: Any) -> str:
        return _(self.blank_means) if value is None else f"{value} {self.unit}".rstrip()

    def choices(self, cell: str = "") -> dict[str, str]:
        """What may stand here, with its meaning, if that is a matter of choice. `cell` stands here now."""
        return {}

    def write(self, value: Any, fill: str = " ") -> str:
        """The column's text, which is too long if the value does not fit. `fill` pads numbers."""
        return ("" if value is None else str(value)).ljust(self.width)


class Gap(Column):
    """Stays empty."""

    @property
    def fits(self) -> str:
        return _("a blank") if self.width == 1 else _("blanks")

    def _parse(self, text: str) -> Cell:
        return Cell(None, self.fits)


@dataclass(frozen=True, eq=False)
class Text(Column):
    """Free text. It is the last column of its line, or the reader has found where it ends."""

    ascii_only: bool = False
    may_overrun: bool = False

    @property
    def fits(self) -> str:
        return _("text of up to {count} characters").format(count=self.width)

    def _parse(self, text: str) -> Cell:
        text = text.strip()
        if len(text) > self.width and not self.may_overrun:
            return Cell(text, self.fits, warning=True)
        if "\N{REPLACEMENT CHARACTER}" in text:
            return Cell(text, _("text that can be read: this is in another encoding"), warning=True)
        if self.ascii_only and not text.isascii():
            return Cell(text, _("plain ASCII letters, without accents"), warning=True)
        return Cell(text or None)


class Letter(Column):
    @property
    def fits(self) -> str:
        return _("a letter, A-Z or a-z")

    def _parse(self, text: str) -> Cell:
        if text.isascii() and text.isalpha():
            return Cell(text)
        return Cell(None, self.fits)


class Link(Letter):
    """Ties an event to its site or observer."""

    def _parse(self, text: str) -> Cell:
        # The program Occult goes on through the character set when it runs out of letters.
        if text > "z" and text.isprintable():
            return Cell(text, self.fits, warning=True)
        return super()._parse(text)


class GrazeFlag(Column):
    @property
    def fits(self) -> str:
        return _("G or a blank")

    def read(self, text: str) -> Cell:
        return Cell(text == "G") if text in ("G", " ", "") else Cell(None, self.fits)

    def word(self, value: Any) -> str:
        return _("grazing occultation") if value else _("ordinary occultation")

    def choices(self, cell: str = "") -> dict[str, str]:
        return {"G": self.word(True)}

    def write(self, value: Any, fill: str = " ") -> str:
        return "G" if value else " "


@dataclass(frozen=True, eq=False)
class Choice(Column):
    """A code from a table. Codes in `tolerated` are not in the format, but programs write them."""

    table: Mapping[Any, str] = field(default_factory=dict)
    tolerated: Mapping[Any, str] = field(default_factory=dict)

    @property
    def fits(self) -> str:
        words = _("one of {codes}, or a blank") if self.blank is Blank.ALLOWED else _("one of {codes}")
        return words.format(codes=" ".join(map(str, self.table)))

    def _parse(self, text: str) -> Cell:
        text = text.strip(" ")
        code = int(text) if text.isascii() and text.isdigit() else text
        if code in self.table:
            return Cell(code)
        return Cell(code, self.fits, warning=True) if code in self.tolerated else Cell(None, self.fits)

    def word(self, value: Any) -> str:
        return _(self.blank_means if value is None else self.table.get(value) or self.tolerated[value])

    def choices(self, cell: str = "") -> dict[str, str]:
        """A code that is only tolerated is offered if it stands there already."""
        codes = [*self.table, *(code for code in self.tolerated if str(code) == cell)]
        return {str(code): self.word(code) for code in codes}

    def write(self, value: Any, fill: str = " ") -> str:
        return ("" if value is None else str(value)).rjust(self.width)


@dataclass(frozen=True, eq=False)
class Integer(Column):
    lowest: int = 0
    highest: int = 9999

    _FORM = re.compile(r" *([-+]?) *([0-9]+)( *)")

    @property
    def fits(self) -> str:
        return _("a whole number from {low} to {high}").format(low=self.lowest, high=self.highest)

    def _parse(self, text: str) -> Cell:
        match = self._FORM.fullmatch(text)
        if not match or not self.lowest <= (value := int(match[1] + match[2])) <= self.highest:
            return Cell(None, self.fits)
        if match[3]:
            return Cell(value, _("the last digit in column {number}").format(number=self.last), warning=True)
        if match.end(1) != match.start(2) and match[1]:
            return Cell(value, _("no blank after the sign"), warning=True)
        return Cell(value)

    def write(self, value: Any, fill: str = " ") -> str:
        return " " * self.width if value is None else str(value).rjust(self.width, fill)


@dataclass(frozen=True, eq=False)
class Fixed(Column):
    """A decimal whose point has its own column. Blanks, not zeros, follow the last place measured."""

    places: int = 1
    lowest: str = "0"
    highest: str = "9.9"
    tolerated: str = "0"
    """Up to here a larger value stands, with a warning."""

    _FORM = re.compile(r" *([-+]?(?=\.?[0-9])[0-9]*)(\.[0-9]*)? *")

    @property
    def fits(self) -> str:
        return _("a number from {low} to {high}").format(low=self.lowest, high=self.highest)

    @property
    def _whole_width(self) -> int:
        return self.width - self.places - 1

    def _parse(self, text: str) -> Cell:
        match = self._FORM.fullmatch(text.replace(",", "."))
        if not match:
            return Cell(None, self.fits)
        value = Decimal(match[0])
        if Decimal(self.highest) < value <= Decimal(self.tolerated):
            return Cell(value, self.fits, warning=True)
        if not Decimal(self.lowest) <= value <= Decimal(self.highest):
            return Cell(None, self.fits)
        if match.end(1) != self._whole_width or "," in text:
            fits = _("the decimal point in column {number}").format(number=self.last - self.places)
            return Cell(value, fits, warning=True)
        return Cell(value)

    def write(self, value: Any, fill: str = " ") -> str:
        if value is None:
            return " " * self.width
        whole, point, fraction = f"{Decimal(str(value)):f}".partition(".")
        if len(whole) > self._whole_width:
            point = "."  # Out of its column, the point must show.
        return (whole.rjust(self._whole_width, fill) + point + fraction).ljust(self.width)
