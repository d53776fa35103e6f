"""CSV for spreadsheets, which would otherwise guess the encoding and run text as a formula."""

import re
from collections.abc import Callable, Iterable, Sequence
from functools import lru_cache

BYTE_ORDER_MARK = "\ufeff"
_LIKE_A_FORMULA = re.compile(r"'*(?:[\t\r\n]\s*)?[=+\-@]")
# A German spreadsheet splits at semicolons, and what follows one could begin a formula.
_NEEDS_QUOTES = re.compile(r'[,;\t"\r\n]')


def protect(text: str) -> str:
    """An apostrophe before `= + - @` at the start, also behind apostrophes, a tab or a line break."""
    return "'" + text if _LIKE_A_FORMULA.match(text) else text


def unprotect(text: str) -> str:
    """The reverse of `protect`."""
    return text.removeprefix("'") if _LIKE_A_FORMULA.match(text) else text


def quoted(text: str) -> str:
    return '"' + text.replace('"', '""') + '"'


def csv_lines(rows: Iterable[Sequence[object]], written: Callable[[str], str], line_end: str) -> str:
    """`written` spells each text. The csv module cannot be told which characters need quotes."""
    lines = [
        ",".join(
            [written(cell) if isinstance(cell, str) else "" if cell is None else str(cell) for cell in row]
        )
        or '""' * len(row)  # One empty cell is not an empty row.
        for row in rows
    ]
    return line_end.join([*lines, ""])


@lru_cache(maxsize=4096)
def _harmless(text: str) -> str:
    return quoted(protect(text)) if _NEEDS_QUOTES.search(text) else protect(text)


def spreadsheet_csv(rows: Iterable[Sequence[object]]) -> str:
    """With a byte order mark and CRLF. Text is protected, numbers are not, and `None` is an empty field."""
    return BYTE_ORDER_MARK + csv_lines(rows, _harmless, "\r\n")
