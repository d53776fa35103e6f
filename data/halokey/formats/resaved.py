"""Undoing what a spreadsheet does to a file whose delimiter it did not know.

A German one splits each line at its semicolons, wherever they stand. On saving, it quotes these pieces and
fills up the rows with semicolons. An English one does the same with commas.
"""

import csv
import re
from collections.abc import Sequence
from itertools import islice

from halokey.formats import headers, keylines, tables

_DELIMITERS = ";,\t"
_NO_REMARK = re.compile(r"(?:[,;\t]|\s[8/][0-9/]{4}(?: [a-h/-]+)? *)$")
_BARE_KEY = re.compile(r"[0-9A-F/ ]{40}[0-9/]")
_LINES_TO_BE_SURE = 4


def as_before(lines: Sequence[str]) -> Sequence[str]:
    """The lines as they were before; or the same ones, if nothing shows that this has happened."""
    sample = list(islice(filter(None, lines), tables.ROWS_TO_SNIFF))
    for delimiter in _DELIMITERS:
        if any(line.endswith(delimiter) for line in sample) and _is_filled_up(sample, delimiter):
            return [_rejoined(line, delimiter) for line in lines]
    return lines


def _is_filled_up(lines: list[str], delimiter: str) -> bool:
    rows = [_pieces(line, delimiter) for line in lines]
    others = _DELIMITERS.replace(delimiter, "")
    if any(tables.begins_table(row) for row in rows):
        return False  # It is the table's own delimiter.
    filled = [place for place, row in enumerate(rows) if len(row) > 1 and not row[-1]]
    if any(headers.is_header(rows[place][0].split(other)) for place in filled for other in others):
        return True
    # Excel fills up each 16 rows by themselves, so only neighbours need agree.
    widths = [len(row) for row in rows]
    even = [
        rows[place]
        for place in filled
        if len(set(widths[max(place - 1, 0) : place + 2])) == 1 and _is_record(rows[place][0], others)
    ]
    if any(_BARE_KEY.fullmatch(row[0]) and not any(row[1:]) for row in even):
        return True
    if len(rows) > 1 and any(_NO_REMARK.search(row[0]) and not any(row[1:]) for row in even):
        return True
    return bool(even) and len(set(widths)) == 1 and len(filled) < len(rows) >= _LINES_TO_BE_SURE


def _is_record(text: str, delimiters: str) -> bool:
    return keylines.holds_key(text) or any(tables.begins_table(text.split(one)) for one in delimiters)


def _pieces(line: str, delimiter: str) -> list[str]:
    try:
        return next(csv.reader([line], delimiter=delimiter, strict=True), [])
    except csv.Error:
        return line.split(delimiter)


def _rejoined(line: str, delimiter: str) -> str:
    return delimiter.join(_pieces(line, delimiter)).rstrip(delimiter)
