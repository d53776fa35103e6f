"""Excel workbooks (.xlsx). The libraries are imported late: most runs need neither."""

import io
import re
import zipfile
import zlib
from collections.abc import Callable, Iterator, Sequence
from typing import Any

from halokey.errors import HalokeyError
from halokey.formats.plain_text import tidied
from halokey.i18n import _

Progress = Callable[[int, int], None]

LARGEST_UNPACKED = 512 * 2**20
"""In bytes. Forty years of observations unpack to 120 MB."""
MOST_CELLS = 30_000_000
"""Of one sheet, from A1 to its last cell: the reader takes memory for the empty ones too."""
_ROWS_A_SHEET = 1_048_576

_AUTHOR = "halokey"
_CHUNK = 2**22
_COLUMN = re.compile(rb""" r=["']([A-Za-z]{1,7})[0-9]""")
_ROW = re.compile(rb""" r=["'][A-Za-z]{0,7}([0-9]{1,10})""")
ZIP_ERRORS = (
    zipfile.BadZipFile,
    zlib.error,
    EOFError,
    NotImplementedError,
    RuntimeError,
    ValueError,
    OSError,
)


def is_workbook(content: bytes) -> bool:
    return content.startswith(b"PK\x03\x04") and b"xl/workbook.xml" in content


def _damaged(name: str, cause: BaseException) -> HalokeyError:
    message = _("{name} is a damaged workbook ({cause}). Open it in a spreadsheet and save it as CSV.")
    return HalokeyError(message.format(name=name, cause=cause))


def _column_number(letters: bytes) -> int:
    return sum((letter - ord("A") + 1) * 26**power for power, letter in enumerate(reversed(letters.upper())))


def _cells_spanned(archive: zipfile.ZipFile, member: zipfile.ZipInfo) -> int:
    """Reading to the end also proves the size that the member states."""
    rows = columns = 0
    tail = b""
    with archive.open(member) as file:
        while chunk := file.read(_CHUNK):
            text, tail = tail + chunk, chunk[-32:]
            rows = max(rows, *map(int, set(_ROW.findall(text))), 0)
            columns = max(columns, *map(_column_number, set(_COLUMN.findall(text))), 0)
    return rows * columns


def inspect(content: bytes, name: str) -> bool:
    """Refuse a workbook beyond the limits, and tell whether halokey wrote it."""
    try:
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            if sum(member.file_size for member in archive.infolist()) > LARGEST_UNPACKED:
                message = _("{name} unpacks to more than {limit} MiB, the most that halokey reads.")
                raise HalokeyError(message.format(name=name, limit=LARGEST_UNPACKED // 2**20))
            if any(_cells_spanned(archive, member) > MOST_CELLS for member in archive.infolist()):
                message = _(
                    "A sheet of {name} spans more than {limit} cells. Copy the table to a new workbook."
                )
                raise HalokeyError(message.format(name=name, limit=MOST_CELLS))
            properties = "docProps/core.xml"
            return properties in archive.namelist() and f">{_AUTHOR}<".encode() in archive.read(properties)
    except ZIP_ERRORS as error:
        raise _damaged(name, error) from None


def _as_text(cell: object) -> str:
    return str(int(cell)) if isinstance(cell, float) and cell.is_integer() else tidied(str(cell))


def read_sheets(content: bytes, name: str) -> Iterator[tuple[str, Iterator[list[str]]]]:
    """Each sheet's name and rows, from the first row on. Call `inspect` first."""
    from python_calamine import CalamineWorkbook

    try:
        book = CalamineWorkbook.from_filelike(io.BytesIO(content))
        for title in book.sheet_names:
            sheet = book.get_sheet_by_name(title)
            if sheet.height:
                yield title, (list(map(_as_text, row)) for row in sheet.iter_rows())
    except (KeyboardInterrupt, GeneratorExit, MemoryError):
        raise
    except BaseException as error:  # noqa: BLE001 - a panic in the library is not an Exception
        raise _damaged(name, error) from None


def write_workbook(
    title: str, columns: Sequence[str], rows: Sequence[Sequence[int | str | None]], progress: Progress | None
) -> bytes:
    """Text is written as text, so nothing becomes a formula, a date or a link."""
    from tempfile import TemporaryDirectory

    import xlsxwriter

    output = io.BytesIO()
    try:
        # Row by row through a temporary file: in memory, the archive would take 700 MiB.
        with TemporaryDirectory(prefix="halokey-", ignore_cleanup_errors=True) as folder:
            book = xlsxwriter.Workbook(output, {"constant_memory": True, "tmpdir": folder})
            book.set_properties({"author": _AUTHOR})
            bold, text = book.add_format({"bold": True}), book.add_format({"num_format": "@"})
            for part, start in enumerate(range(0, max(len(rows), 1), _ROWS_A_SHEET - 1), 1):
                sheet = book.add_worksheet(title if part == 1 else f"{title} {part}")
                sheet.write_row(0, 0, columns, bold)
                _fill(sheet, columns, rows[start : start + _ROWS_A_SHEET - 1], text, progress)
            book.close()
    except (OSError, xlsxwriter.exceptions.FileCreateError):
        raise HalokeyError(
            _("The workbook cannot be made: the folder for temporary files is full or closed.")
        ) from None
    return output.getvalue()


def _fill(
    sheet: Any,
    columns: Sequence[str],
    rows: Sequence[Sequence[int | str | None]],
    text: Any,
    progress: Progress | None,
) -> None:
    widths = [len(column) for column in columns]
    for number, row in enumerate(rows, 1):
        if progress:
            progress(number, len(rows))
        for place, cell in enumerate(row):
            if isinstance(cell, int):
                sheet.write_number(number, place, cell)
            elif cell:
                widths[place] = max(widths[place], len(cell))
                # The library would take it for its own XML.
                if cell.startswith("<r>") and cell.endswith("</r>"):
                    sheet.write_rich_string(number, place, cell[:1], text, cell[1:], text)
                else:
                    sheet.write_string(number, place, cell, text)
    for place, width in enumerate(widths):
        sheet.set_column(place, place, min(width, 60) + 3)
    sheet.freeze_panes(1, 0)
    sheet.autofilter(0, 0, len(rows), len(columns) - 1)
