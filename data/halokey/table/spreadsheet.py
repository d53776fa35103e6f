"""CSV for spreadsheets, which would otherwise guess the encoding and run text as a formula."""

import csv
import io
import re
from collections.abc import Iterable

BYTE_ORDER_MARK = "\ufeff"
_LIKE_A_FORMULA = re.compile(r"'*[=+\-@]")


def protect(text: str) -> str:
    """An apostrophe before text that starts with `= + - @`, or with apostrophes and then one of those."""
    return "'" + text if _LIKE_A_FORMULA.match(text) else text


def unprotect(text: str) -> str:
    """The reverse of `protect`."""
    return text.removeprefix("'") if _LIKE_A_FORMULA.match(text) else text


def spreadsheet_csv(rows: Iterable[Iterable[object]]) -> str:
    """With a byte order mark and CRLF. Text is protected, numbers are not, and `None` is an empty field."""
    file = io.StringIO()
    csv.writer(file).writerows(
        [protect(cell) if isinstance(cell, str) else cell for cell in row] for row in rows
    )
    return BYTE_ORDER_MARK + file.getvalue()
