"""One group of a code: the picture from the code book, and what its letters mean."""

import re
from collections.abc import Mapping
from functools import lru_cache
from typing import Any

from msgspec import Struct

from halokey.bulletins.grammar.fields import Field
from halokey.errors import HalokeyError
from halokey.reading import Value

_REMEMBERED_GROUPS = 2000


class Cell(Struct, frozen=True, gc=False):
    """What one field of a group says. `start` and `end` are offsets into the group."""

    field: Field[Any]
    start: int
    end: int
    value: Value
    meaning: str
    derived: bool = False


class Decoded(Struct, frozen=True, gc=False):
    """A group of the right shape, with the fields whose figures do not fit and what would."""

    cells: tuple[Cell, ...]
    misfits: tuple[Cell, ...] = ()


class Place(Struct, frozen=True):
    letters: str
    field: Field[Any]
    columns: tuple[int, ...]


@lru_cache(maxsize=10_000)
def decode_field(field: Field[Any], raw: str, start: int, end: int) -> tuple[Cell, ...]:
    """The field's reading and those that follow from it. Raises ValueError if `raw` does not fit."""
    value, meaning = field.explain(raw if field.letters else raw.replace("X", "/"))
    cells = [Cell(field, start, end, value, meaning)]
    for other, more in () if value is None else field.also(value):
        cells.append(Cell(other, start, end, more, other.word(more), True))
    return tuple(cells)


def write_field(field: Field[Any], value: Any, width: int) -> str:
    if value is None:
        return "/" * width
    try:
        raw = field.write(value, width)
        field.explain(raw)
    except (ValueError, TypeError, LookupError, OverflowError, AttributeError):
        raw = ""
    if len(raw) != width:
        choices = ", ".join(repr(row[0]) for row in getattr(field, "table", {}).values())
        raise HalokeyError(f"{field.name} cannot be {value!r}: it takes {choices or field.fits(width)}")
    return raw


class Group:
    """`Group("2CCCD", CCC=..., D=...)`. Widths come from the picture; its digits and slashes are fixed.

    A name stands for each place where it occurs, so `Group("2kkkk", k=K_INDEX)` holds four values.
    A field may straddle a slash, or the space of a picture that is two groups. Slashes alone always fit.
    """

    closes = False

    def __init__(self, picture: str, **fields: Field[Any]) -> None:
        self.picture = picture
        self.span = picture.count(" ") + 1
        self.blank = re.sub("[A-Za-z]", "/", picture)
        self.places: list[Place] = []
        self._remembered: dict[str, Decoded | None] = {}
        shape = ["[/X]" if character == "/" else re.escape(character) for character in picture]
        names = ["[ /]?".join(map(re.escape, name)) for name in sorted(fields, key=len, reverse=True)]
        for match in re.finditer("|".join([*names, "[A-Za-z]"]), picture):
            columns = tuple(column for column in range(*match.span()) if picture[column] not in " /")
            letters = "".join(picture[column] for column in columns)
            if letters not in fields:
                raise ValueError(f"{picture}: nothing explains the letter {letters}")
            self.places.append(Place(letters, fields[letters], columns))
            for column in columns:
                shape[column] = "."
        if unused := fields.keys() - {place.letters for place in self.places}:
            raise ValueError(f"{picture} has no {', '.join(unused)}")
        self._shape = re.compile("".join(shape))

    def __str__(self) -> str:
        names = dict.fromkeys(place.field.name for place in self.places)
        return f"{self.picture} ({', '.join(names)})" if names else self.picture

    def decode(self, text: str) -> Decoded | None:
        """None if `text`, in capitals, has another length or other fixed characters than the picture."""
        try:
            return self._remembered[text]
        except KeyError:
            if len(text) != len(self.picture):
                return None
            if len(self._remembered) > _REMEMBERED_GROUPS:
                self._remembered.clear()
            decoded = self._remembered[text] = self._decode(text)
            return decoded

    def _decode(self, text: str) -> Decoded | None:
        if not self._shape.fullmatch(text) and (text.strip("/X ") or not self.places):
            return None
        cells: list[Cell] = []
        misfits = []
        for place in self.places:
            start, end = place.columns[0], place.columns[-1] + 1
            raw = text[start:end]
            if len(raw) > len(place.columns):
                raw = "".join(text[column] for column in place.columns)
            try:
                cells += decode_field(place.field, raw, start, end)
            except ValueError:
                expected = f"{place.field.name}: {place.field.fits(len(raw))}"
                misfits.append(Cell(place.field, start, end, None, expected))
        return Decoded(tuple(cells), tuple(misfits))

    def write(self, values: Mapping[str, list[Any]]) -> str:
        """The group's text. Takes what it writes from the front of each name's list."""
        text = list(self.picture)
        for place in self.places:
            waiting = values.get(place.field.name)
            raw = write_field(place.field, waiting.pop(0) if waiting else None, len(place.letters))
            for column, character in zip(place.columns, raw, strict=True):
                text[column] = character
        return "".join(text)


class Word(Group):
    """A key word or fixed group, in any of its spellings. One that `closes` ends the message.

    One that `opens_line` is a line's indicator: its figures may be data too, but hardly at a line's start.
    """

    def __init__(self, *spellings: str, closes: bool = False, opens_line: bool = False) -> None:
        super().__init__("")
        self.picture = spellings[0]
        self.spellings = spellings
        self.closes = closes
        self.opens_line = opens_line

    def decode(self, text: str) -> Decoded | None:
        return Decoded(()) if text in self.spellings else None


END_OF_DATA = Word("99999", closes=True)
