"""A look at a workbook's XML before the library reads it.

The library takes memory for every cell up to the last and for every use of a shared text, and ends the
program if there is none. It also gives an error cell as an empty one.
"""

import posixpath
import re
import string
import zipfile
from dataclasses import dataclass
from functools import cache
from xml.etree import ElementTree
from xml.parsers import expat

from halokey.formats import limits
from halokey.formats.containers import plain_path
from halokey.i18n import N_

ErrorCells = dict[int, str]
"""By the number of the row: its first cell with an error, such as `B7 #REF!`."""

_LONG_CELL = N_("{name} has a cell of more than {limit} characters, the most that halokey reads.")
_MUCH_TEXT = N_("The cells of {name} hold more than {limit} MiB of text, the most that halokey reads.")
_CHUNK = 4 * limits.MIB
_COLUMN = re.compile(rb'<c r="([A-Z]{1,3})[0-9]')
_ROW = re.compile(rb'<row r="([0-9]{1,10})"')
_NOT_PLAIN = re.compile(
    rb"""<(?:f[ >/]|c>|c (?!r="[A-Z]{1,3}[0-9]{1,6}"(?: s="[0-9]+")?(?: t="[^e]|/?>|$| /)))"""
)
_LARGEST_INDEX = 4 * limits.MIB


def survey(archive: zipfile.ZipFile, allowance: limits.Allowance) -> dict[str, ErrorCells]:
    """Refuse a workbook beyond the limits, and give each sheet's error cells by the sheet's name."""
    members = {plain_path(member.filename): member for member in archive.infolist()}
    shared = _SharedTexts(allowance.name)
    if texts := members.get("xl/sharedstrings.xml"):
        with archive.open(texts) as file:
            shared.parser.ParseFile(file)
    errors, text = {}, 0
    for title, path in _sheet_paths(archive, members).items():
        glance = _glance(archive, members[path])
        if glance.values > limits.MOST_CELLS:
            allowance.use_cells(glance.values)
        most_text = text + glance.shared_cells * max(shared.lengths, default=0)
        if (
            glance.is_plain
            and most_text <= limits.LARGEST_TEXT
            and allowance.has_room(glance.height, glance.width)
        ):
            height, width, text = glance.height, glance.width, most_text
        else:
            sheet = _Sheet(shared.lengths, allowance, text)
            with archive.open(members[path]) as file:
                sheet.parser.ParseFile(file)
            sheet.end_cell()
            height, width, text, errors[title] = sheet.height, sheet.width, sheet.text, sheet.errors
        allowance.use_cells(height * width)
        allowance.use_lines(height)
    return errors


@dataclass
class _Glance:
    """Upper bounds from searching the bytes, which is four times as fast as parsing them."""

    height: int = 0
    width: int = 0
    values: int = 0
    shared_cells: int = 0
    is_plain: bool = True
    """Whether each cell states its place, and none has a formula or an error. Else the bounds say nothing."""


def _glance(archive: zipfile.ZipFile, member: zipfile.ZipInfo) -> _Glance:
    glance, rest = _Glance(), b""
    with archive.open(member) as file:
        while chunk := file.read(_CHUNK):
            tags, _end, rest = (rest + chunk).rpartition(b">")
            glance.values += tags.count(b"</c>")
            glance.shared_cells += tags.count(b' t="s"')
            glance.is_plain = glance.is_plain and not _NOT_PLAIN.search(tags)
            if glance.is_plain:
                glance.height = max(glance.height, *map(int, _ROW.findall(tags)), 0)
                columns = (_column_number(letters.decode()) for letters in set(_COLUMN.findall(tags)))
                glance.width = max(glance.width, *columns, 0)
    glance.is_plain = glance.is_plain and glance.height * glance.width > 0
    return glance


def _sheet_paths(archive: zipfile.ZipFile, members: dict[str, zipfile.ZipInfo]) -> dict[str, str]:
    def index(path: str) -> ElementTree.Element:
        limits.require_size(members[path].file_size, _LARGEST_INDEX, path)
        return ElementTree.fromstring(archive.read(members[path]))

    targets = {link.get("Id"): link.get("Target", "") for link in index("xl/_rels/workbook.xml.rels")}
    paths = {}
    for sheet in index("xl/workbook.xml").iterfind(".//{*}sheet"):
        link = next((value for key, value in sheet.items() if key.endswith("}id")), None)
        if target := plain_path(targets.get(link, "")).removeprefix("xl/"):
            paths[sheet.get("name", "")] = posixpath.normpath(posixpath.join("/xl", target)).lstrip("/")
    return paths


@cache
def _local(tag: str) -> str:
    return tag.rpartition(":")[2]


@cache
def _column_number(letters: str) -> int:
    if not re.fullmatch("[A-Za-z]{1,7}", letters):
        raise ValueError(letters[:20])
    number = 0
    for letter in letters.upper():
        number = number * 26 + ord(letter) - ord("A") + 1
    return number


class _SharedTexts:
    def __init__(self, name: str) -> None:
        self.lengths: list[int] = []
        self._name = name
        self.parser = expat.ParserCreate()
        self.parser.StartElementHandler = self._start
        self.parser.CharacterDataHandler = self._text

    def _start(self, tag: str, attributes: dict[str, str]) -> None:
        if _local(tag) == "si":
            self.lengths.append(0)
            limits.require_within(len(self.lengths), limits.MOST_CELLS, limits.TOO_MANY_CELLS, self._name)

    def _text(self, text: str) -> None:
        if self.lengths:
            self.lengths[-1] += len(text)
            limits.require_within(self.lengths[-1], limits.LONGEST_LINE, _LONG_CELL, self._name)


class _Sheet:
    """Only cells with a value count: a spreadsheet also writes those that merely have a colour."""

    def __init__(self, shared_lengths: list[int], allowance: limits.Allowance, text: int) -> None:
        self.height = self.width = 0
        self.text = text
        """Characters that the cells of the workbook have taken from the shared texts so far."""
        self.errors: ErrorCells = {}
        self._shared_lengths, self._name = shared_lengths, allowance.name
        self._row = self._column = 0
        self._cell: dict[str, str] = {}
        self._is_in_value = False
        self._lacks_result = False
        self.parser = expat.ParserCreate()
        self.parser.buffer_text = True
        self.parser.StartElementHandler = self._start
        self.parser.CharacterDataHandler = self._text

    def _start(self, tag: str, attributes: dict[str, str]) -> None:
        name = _local(tag)
        self._is_in_value = name == "v"
        if name in ("v", "is"):
            self._span_cell()
        elif name == "f":
            self._lacks_result = self._cell.get("t") != "str"
        elif name in ("c", "row"):
            if self._lacks_result:
                self.end_cell()
            place = attributes.get("r")
            if name == "row":
                self._row, self._column = int(place or self._row + 1), 0
            else:
                self._cell = attributes
                self._column = _column_number(place.rstrip(string.digits)) if place else self._column + 1

    def end_cell(self) -> None:
        """A formula that no spreadsheet has worked out has no value."""
        if self._lacks_result:
            self._name_error("=…")
        self._lacks_result = False

    def _span_cell(self) -> None:
        place = self._cell.get("r")
        row = int(place.lstrip(string.ascii_letters)) if place else self._row
        if row > self.height or self._column > self.width:
            self.height, self.width = max(self.height, row), max(self.width, self._column)
            limits.require_within(
                self.height * self.width, limits.MOST_CELLS, limits.TOO_MANY_CELLS, self._name
            )

    def _text(self, value: str) -> None:
        if not self._is_in_value:
            return
        self._is_in_value = self._lacks_result = False
        kind = self._cell.get("t")
        if kind == "e":
            self._name_error(value)
        elif kind == "s" and value.isdigit() and int(value) < len(self._shared_lengths):
            self.text += self._shared_lengths[int(value)]
            limits.require_within(self.text, limits.LARGEST_TEXT, _MUCH_TEXT, self._name, limits.MIB)

    def _name_error(self, value: str) -> None:
        self.errors.setdefault(self._row, f"{self._cell.get('r', '')} {value[:20]}".strip())
