"""Cutting a line into its columns, so that one slip makes one complaint and nothing shifts silently."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any

from halokey.i18n import _, ngettext
from halokey.occultations import layout
from halokey.occultations.columns import Cell, Column, Gap, Text
from halokey.occultations.lines import HEADER_WORD, Line
from halokey.reading import Problem

_SHIFTS = (1, -1, 2, -2, 3, -3)
_MOST_SLIPS = 3
"""More errors than this in one line are taken as one: its columns are out of place."""
_GSC = re.compile(layout.GSC_MARK + "[ 0-9]{3}[0-9][ 0-9]{4}[0-9]")


@dataclass
class Row:
    """The values of one line by their keys. Spans are offsets into the line's text."""

    line: Line
    columns: Sequence[Column]
    values: dict[str, Any] = field(default_factory=dict)
    spans: dict[str, tuple[int, int]] = field(default_factory=dict)
    unreadable: set[str] = field(default_factory=set)
    problems: list[Problem] = field(default_factory=list)

    def put(self, column: Column, start: int, end: int, cell: Cell | None = None) -> None:
        """Take a column's value from the given place, and note any complaint."""
        text = self.line.text[start:end]
        cell = cell or column.read(text)
        self.values[column.key] = cell.value
        start = min(start + len(text) - len(text.lstrip()) if text.strip() else start, len(self.line.text))
        self.spans[column.key] = (start, start + len(text.strip() or text))
        if cell.complaint:
            self.complain(column.key, cell.complaint, warning=cell.warning, column=column)

    def complain(self, key: str, fits: str, *, warning: bool = False, column: Column | None = None) -> None:
        column = column or next(column for column in self.columns if column.key == key)
        name = _(column.name) or _("Gap")
        self.note(*self.spans[key], f"{name}, {column.place}: {fits}", warning=warning)
        if not warning:
            self.drop(key)

    def note(self, start: int, end: int, expected: str, *, warning: bool = False) -> None:
        start, end = min(start, len(self.line.text)), min(end, len(self.line.text))
        self.problems.append(Problem(start, end, self.line.text[start:end], expected, warning))

    def drop(self, key: str) -> None:
        self.values[key] = None
        self.unreadable.add(key)

    def put_unreadable(self, column: Column) -> None:
        self.put(column, column.first - 1, column.last, Cell())
        self.drop(column.key)


def _cells(text: str, columns: Sequence[Column], shift: int) -> list[Cell]:
    """Each column's cell, and a last one for what follows them."""
    cells = [
        column.read(text[max(column.first - 1 + shift, 0) : max(column.last + shift, 0)])
        for column in columns
    ]
    if len(text) > columns[-1].last + shift:
        return [*cells, Cell(None, _("the line to end at column {number}").format(number=columns[-1].last))]
    return [*cells, Cell()]


def read_fixed(line: Line, columns: Sequence[Column]) -> Row:
    """Read a site or an event."""
    row, cells = Row(line, columns), _cells(line.text, columns, 0)
    complaints = [index for index, cell in enumerate(cells) if cell.complaint]
    errors = [index for index in complaints if cells[index].failed]
    if errors and len(complaints) > 1 and _read_shifted(row, cells):
        return row
    if len(errors) > _MOST_SLIPS or ("\t" in line.text and errors and errors[0] < len(columns)):
        expected = _("each value in its own columns, with blanks between them and no tabs")
        return _give_up(row, cells, complaints[0], expected)
    if errors and len(line.text) < columns[errors[-1] if errors[-1] < len(columns) else 0].first:
        cut = next(index for index, column in enumerate(columns) if column.last > len(line.text))
        expected = _("the rest of the line, up to column {number}").format(number=columns[-1].last)
        return _give_up(row, cells, cut, expected)
    _keep(row, cells, range(len(columns)))
    if cells[-1].complaint:
        row.note(columns[-1].last, len(line.text), cells[-1].complaint)
    return row


def _keep(row: Row, cells: list[Cell], indexes: range, shift: int = 0) -> None:
    for index in indexes:
        column = row.columns[index]
        if cells[index].complaint or not isinstance(column, Gap):
            row.put(column, column.first - 1 + shift, column.last + shift, cells[index])


def _give_up(row: Row, cells: list[Cell], first: int, expected: str) -> Row:
    _keep(row, cells, range(first))
    for column in row.columns[first:]:
        row.put_unreadable(column)
    start = row.columns[first].first
    words = _("From column {number}: {expected}").format(number=start, expected=expected)
    row.note(start - 1, len(row.line.text), words)
    return row


def _read_shifted(row: Row, cells: list[Cell]) -> bool:
    """Read a line whose end is sound but out of place. Columns where the slip may lie get no value."""
    columns = row.columns
    last = min(next(index for index, cell in enumerate(cells) if cell.failed), len(columns) - 1)
    misfits = sum(bool(cell.complaint) for cell in cells)
    for shift in _SHIFTS:
        shifted = _cells(row.line.text, columns, shift)
        first = max((index for index, cell in enumerate(shifted) if cell.failed), default=0)
        remaining = sum(bool(cell.complaint) for cell in cells[:first] + shifted[last + 1 :])
        if first > last or remaining + 1 >= misfits or len(row.line.text) < columns[last].first - 1:
            continue
        _keep(row, cells, range(first))
        for index in range(first, last + 1):
            row.put_unreadable(columns[index])
        _keep(row, shifted, range(last + 1, len(columns)), shift)
        start, end = columns[first].first, columns[last].last
        count = ngettext("{count} character", "{count} characters", abs(shift)).format(count=abs(shift))
        fewer = _("{count} fewer in columns {first}-{last}: the rest is shifted")
        more = _("{count} more in columns {first}-{last}: the rest is shifted")
        words = (fewer if shift > 0 else more).format(count=count, first=start, last=end)
        row.note(start - 1, end + max(shift, 0), words)
        return True
    return False


def _put_text(row: Row, column: Text, start: int, end: int) -> None:
    """Text is taken wherever it begins, since it cannot be mistaken for its neighbour."""
    row.put(column, start, end)
    if row.values[column.key] and row.spans[column.key][0] != column.first - 1:
        fits = _("text that begins in column {number}").format(number=column.first)
        row.complain(column.key, fits, warning=True)


def read_header(line: Line) -> Row:
    word = HEADER_WORD.match(line.text)
    assert word
    assert word.lastindex
    column = layout.HEADER[word.lastindex - 1]
    row = Row(line, [column])
    if word.end() >= column.first:  # an indented message
        row.put(column, word.end(), len(line.text))
    else:
        _put_text(row, column, word.end(), len(line.text))
    return row


def read_observer(line: Line) -> Row:
    row, text = Row(line, layout.OBSERVER), line.text
    row.put(layout.OBSERVER_LINK, 1, 2)
    gap = layout.OBSERVER_NAME.last
    if "@" in text[2:]:
        email = max(text.rfind(" ", 0, at := text.index("@", 2)), text.rfind("\t", 0, at), 1) + 1
        if text[gap : gap + 1] == " " and email > gap and text[gap - 1] == " ":
            email = gap + 1
    else:
        email = gap + 1 if text[gap : gap + 1] == " " else len(text)
    _put_text(row, layout.OBSERVER_NAME, 2, email)
    if row.problems:  # whatever is wrong with the name has also moved the address
        row.put(layout.OBSERVER_EMAIL, email, len(text))
    else:
        _put_text(row, layout.OBSERVER_EMAIL, email, len(text))
    return row


def read_comment(line: Line) -> Row:
    margin = len(layout.COMMENT_MARK)
    numbers = [(column, column.first - 1 - margin, column.last - margin) for column in layout.GSC_COMMENT[:2]]
    cells = [column.read(line.text[start:end]) for column, start, end in numbers]
    if not _GSC.match(line.text) or any(cell.complaint for cell in cells):
        row = Row(line, [layout.COMMENT])
        row.put(layout.COMMENT, 0, len(line.text))
        return row
    row = Row(line, layout.GSC_COMMENT)
    for column, start, end in numbers:
        row.put(column, start, end)
    row.put(layout.GSC_COMMENT[2], numbers[-1][2], len(line.text))
    return row
