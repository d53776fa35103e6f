"""Splitting lines into cells: the modern CSV, the DOS export, and what spreadsheets make of them."""

import csv
import re
from collections.abc import Iterator, Sequence
from itertools import islice

from halokey.formats import observation_rows, tables
from halokey.formats.tables import Row
from halokey.i18n import _

_DELIMITERS = ",;\t|│"
_BEFORE_REMARK = len(observation_rows.COLUMNS) - 1
_MAIL_QUOTE = re.compile(r"(?: ?>)+ ?")
_DOS_ROW = re.compile(r"..,.,..,..,..,.,..,..,(?:[^,]{1,2},){12}[^,]{5},[^,]{15},")
_DOS_MARK = re.compile(r"(?:^|,)(?:0[0-9]|/{1,2}| +),| ,")
_BETWEEN_FILES = "\ufeff\x1a"
_MOST_LINES_IN_A_CELL = 50


def _first_lines(lines: Sequence[str]) -> Iterator[str]:
    return islice(filter(None, map(_unquoted, lines)), tables.ROWS_TO_SNIFF)


def _unquoted(line: str) -> str:
    quote = _MAIL_QUOTE.match(line)
    return line[quote.end() :] if quote else line


def find_delimiter(lines: Sequence[str]) -> str | None:
    """`None` if the lines hold no table of observations or observers."""
    for line in _first_lines(lines):
        for delimiter in sorted(_DELIMITERS, key=line.count, reverse=True):
            row = _unwrapped(line, delimiter)
            if delimiter in row and tables.begins_table(_split(row, delimiter) or row.split(delimiter)):
                return delimiter
    return None


def begins_with_table(lines: Sequence[str]) -> bool:
    """Rather than with a letter round it."""
    return (
        any(tables.begins_table(lines[0].split(delimiter)) for delimiter in ",;\t")
        and ">" not in lines[0][:3]
    )


def is_dos_export(lines: Sequence[str]) -> bool:
    """Fixed widths in its rows, and not just by chance: a modern `a-b-c-d-e-f-g-h` is 15 wide too."""
    rows = [line for line in _first_lines(lines) if line.count(",") >= _BEFORE_REMARK]
    fixed = [match[0] for match in map(_DOS_ROW.match, rows) if match]
    return 2 * len(fixed) > len(rows) and any(map(_DOS_MARK.search, fixed))


def _is_padded(lines: Sequence[str]) -> bool:
    """Whether a spreadsheet gave all rows as many commas as the longest: no remark is commas alone."""
    rows = [line.split(",") for line in _first_lines(lines) if line.count(",") >= _BEFORE_REMARK]
    remarks = [row[_BEFORE_REMARK:] for row in rows]
    is_even = len(remarks) > 1 and len(set(map(len, remarks))) == 1
    return is_even and any(len(remark) > 1 and not "".join(remark).strip() for remark in remarks)


def _split(text: str, delimiter: str) -> list[str] | None:
    """`None` if a quote is left open."""
    if '"' not in text or delimiter == "│":
        return text.split(delimiter)
    try:
        # Else the blank stays: it may follow a comma in a remark.
        is_spaced = re.search(f'(?:^|{re.escape(delimiter)}) +"', text) is not None
        return next(csv.reader([text], delimiter=delimiter, skipinitialspace=is_spaced, strict=True))
    except csv.Error as error:
        if "end of data" in str(error):
            return None
        stripped = text.rstrip(" ")
        # Text goes on after a closing quote, so the quotes are part of it.
        return text.split(delimiter) if stripped == text else _split(stripped, delimiter)


def _unwrapped(line: str, delimiter: str) -> str:
    """Free of a mail's `>`, of the marks between joined files, and of a spreadsheet's quotes round it all."""
    line = _unquoted(line.lstrip(_BETWEEN_FILES))
    row = line.startswith('"') and _split(line, delimiter)
    if row and row[0].count(delimiter) >= _BEFORE_REMARK - 2 and not any(row[1:]):
        return _unwrapped(row[0], delimiter)
    return line


def _row_over_lines(lines: Sequence[str], start: int, delimiter: str) -> tuple[Row, int]:
    """A quoted cell may hold line breaks, but a stray quote must not swallow the rows after it."""
    text = lines[start]
    for end in range(start + 1, min(start + _MOST_LINES_IN_A_CELL, len(lines))):
        line = lines[end]
        if tables.begins_table(line.partition('"')[0].split(delimiter)):
            break
        text += "\n" + line
        if row := _split(text, delimiter):
            return Row(start + 1, row, text), end + 1
    fault = _("A quotation mark is opened but not closed."), ""
    return Row(start + 1, lines[start].split(delimiter), lines[start], fault), start + 1


def rows_of(lines: Sequence[str], delimiter: str, *, dos: bool) -> Iterator[Row]:
    index, last, is_padded = 0, len(lines) - 1, _is_padded(lines)
    while index <= last:
        line = lines[index]
        if line[:1].isdigit() and not (dos or '"' in line or " ," in line or index == last):
            index += 1  # Nearly every row of an archive is this plain.
            yield Row(index, line.split(delimiter), line)
            continue
        if not line[:1].isdigit():
            line = _unwrapped(line, delimiter)
        fixed = (dos or " ," in line) and not is_padded and _DOS_ROW.match(line)
        # The DOS program knows no quoting: all after the sectors is the remark.
        is_raw = fixed and (dos or fixed[0].endswith(" ,"))
        cells = line.split(",", _BEFORE_REMARK) if is_raw else _split(line, delimiter)
        if cells is None:
            row, index = _row_over_lines(lines, index, delimiter)
            yield row
            continue
        if line:
            yield Row(index + 1, cells, line, _cut_off(lines, cells, delimiter) if index == last else None)
        index += 1


def _cut_off(lines: Sequence[str], cells: list[str], delimiter: str) -> tuple[str, str] | None:
    """A last row without a line end, shorter than any row near it, is not one that left out empty cells."""
    widths = [
        line.count(delimiter) + 1 for line in lines[-20:-1] if line.count(delimiter) >= _BEFORE_REMARK - 2
    ]
    is_short = widths and len(cells) < min(*widths, _BEFORE_REMARK + 1) and tables.looks_like_record(cells)
    return (_("The file ends in the middle of this row."), "") if is_short else None
