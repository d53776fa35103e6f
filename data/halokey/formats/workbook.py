"""Excel workbooks (.xlsx). The libraries are imported late: most runs need neither."""

import io
import zipfile
from collections.abc import Callable, Iterator, Sequence
from typing import Any, NamedTuple

from halokey.errors import HalokeyError
from halokey.formats.containers import ZIP_ERRORS, names_in_zip
from halokey.formats.limits import Allowance
from halokey.formats.plain_text import tidied
from halokey.formats.refusals import ZIP_MARK
from halokey.i18n import _

Progress = Callable[[int, int], None]

_ROWS_A_SHEET = 1_048_576

_AUTHOR = "halokey"
_INDEX = "xl/workbook.xml"


class Sheet(NamedTuple):
    title: str
    rows: Iterator[list[str]]
    """From the first row on."""
    errors: dict[int, str]
    """By the number of the row."""
    is_hidden: bool
    is_ours: bool
    """Whether halokey wrote the workbook."""


def is_workbook(content: bytes) -> bool:
    if not content.startswith(ZIP_MARK):
        return False
    try:
        return _INDEX in names_in_zip(content)
    except ZIP_ERRORS:
        return _INDEX.encode() in content  # Reading it will say that it is damaged.


def _damaged(name: str, cause: BaseException) -> HalokeyError:
    message = _("{name} is a damaged workbook ({cause}). Open it in a spreadsheet and save it as CSV.")
    return HalokeyError(message.format(name=name, cause=cause))


def _inspect(content: bytes, name: str, allowance: Allowance) -> tuple[dict[str, dict[int, str]], bool]:
    """Refuse a workbook beyond the limits. Gives the error cells, and whether halokey wrote it."""
    from xml.parsers.expat import ExpatError

    from halokey.formats.sheet_survey import survey

    try:
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            allowance.use_unpacked(sum(member.file_size for member in archive.infolist()))
            errors = survey(archive, allowance)
            properties = "docProps/core.xml"
            return errors, properties in archive.namelist() and f">{_AUTHOR}<".encode() in archive.read(
                properties
            )
    except (*ZIP_ERRORS, ExpatError, SyntaxError, LookupError) as error:
        raise _damaged(name, error) from None


def _as_text(cell: object) -> str:
    if isinstance(cell, float):
        return str(int(cell)) if cell.is_integer() else str(cell)
    return tidied(str(cell))


def read_sheets(content: bytes, name: str, allowance: Allowance) -> Iterator[Sheet]:
    """Those that are not empty."""
    from python_calamine import CalamineWorkbook, SheetVisibleEnum

    errors, is_ours = _inspect(content, name, allowance)
    try:
        book = CalamineWorkbook.from_filelike(io.BytesIO(content))
        for about in book.sheets_metadata:
            sheet = book.get_sheet_by_name(about.name)
            if sheet.height:
                rows = (list(map(_as_text, row)) for row in sheet.iter_rows())
                is_hidden = about.visible != SheetVisibleEnum.Visible
                yield Sheet(about.name, rows, errors.get(about.name, {}), is_hidden, is_ours)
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
