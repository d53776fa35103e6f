"""Reading a file that holds no other files: a text, a table, a web page, a workbook or `.HAL`."""

import re
from collections.abc import Iterator, Sequence
from itertools import chain, islice

from halokey.errors import HalokeyError
from halokey.formats import (
    code_pages,
    delimited,
    dos_binary,
    json_records,
    keylines,
    limits,
    plain_text,
    resaved,
    surroundings,
    tables,
    workbook,
)
from halokey.formats.contents import WHOLE, Contents, DoubtfulWord, Source, UnreadableError
from halokey.formats.limits import Allowance
from halokey.formats.oddities import note_converted_remarks, note_oddities
from halokey.formats.quoting import quoted_lines
from halokey.formats.refusals import FOREIGN, UnknownFormatError, no_records_in_words, refusal
from halokey.formats.tables import Row, TableReader
from halokey.i18n import N_, _

ENOUGH_TO_TELL = 2**16
_HIDDEN = N_("A hidden sheet was left out. To import it, show it in the spreadsheet.")
_STATED_CHARSET = re.compile(rb"<meta[^>]{0,200}charset=[\"']?([\w-]+)", re.IGNORECASE)
_MEDIA = re.compile(rb"\xff\xd8\xff|\x89PNG|GIF8[79]a|II\*\0|MM\0\*|RIFF|....ftyp", re.DOTALL)


def read_single_file(content: bytes, name: str, encoding: str | None, allowance: Allowance) -> Contents:
    contents = None
    if workbook.is_workbook(content):
        contents = _read_workbook(content, name, allowance)
    elif dos_binary.is_dos_binary(content) and not name.lower().endswith(".beo"):
        contents = dos_binary.read_dos_binary(content, name, encoding)
        allowance.use_lines(len(contents.observations))
    elif not (content.startswith(tuple(FOREIGN)) or _MEDIA.match(content)):
        contents = _read_bytes(content, name, encoding, allowance)
    if contents is None:
        raise refusal(content, name)
    note_oddities(contents)
    return contents


def _read_bytes(content: bytes, name: str, encoding: str | None, allowance: Allowance) -> Contents | None:
    limits.require_size(len(content), limits.LARGEST_TEXT, name)
    start = content[:ENOUGH_TO_TELL]
    if stated := _STATED_CHARSET.search(start):
        decoded = plain_text.decode_stated(content, stated[1].decode(), encoding)
    else:
        is_from_dos = not start.isascii() and delimited.is_dos_export(start.decode("latin-1").splitlines())
        decoded = plain_text.decode_text(content, encoding, name, code_pages.DOS if is_from_dos else None)
    if json_records.is_json(decoded.text):
        contents: Contents | None = json_records.read_json(decoded.text, name, allowance)
    else:
        contents = read_text(decoded.text, name, allowance, is_resaved=decoded.encoding != "utf-8")
    if contents:
        note_doubts(contents, decoded.doubtful_words, decoded.encoding)
    return contents


def note_doubts(contents: Contents, words: Sequence[str], encoding: str) -> None:
    """Only of words that have become part of a record."""
    if not words:
        return
    texts = {found.record.remark for found in contents.observations}
    texts.update(repr(found.record) for found in contents.observers)
    stored = "\n".join(text for text in texts if not text.isascii())
    if doubtful := [word for word in words if word in stored]:
        contents.doubtful_words += (DoubtfulWord(word, word.encode(encoding, "replace")) for word in doubtful)
        particulars = _("Read as {encoding}: {words}. If that is wrong, choose another (--encoding).")
        particulars = particulars.format(encoding=encoding, words=plain_text.some_words(doubtful))
        kind = _("The encoding cannot be told for certain.")
        contents.note(kind, particulars, 1, "", Source(contents.name, WHOLE))


def read_text(text: str, name: str, allowance: Allowance, *, is_resaved: bool = False) -> Contents | None:
    """`None` if it holds neither a table nor key lines."""
    shown = surroundings.without_html(text, name)
    try:
        lines = plain_text.split_lines(text if shown is None else shown, name)
    except HalokeyError:
        if plain_text.is_binary(text):
            return None
        raise
    allowance.use_lines(len(lines) - 1)
    contents = _read_lines(lines, name, is_resaved=is_resaved)
    if contents is None or (plain_text.is_binary(text) and not (contents.observations or contents.observers)):
        return None
    if shown is not None:
        contents.format = "HTML"
    if contents.format != "CSV" or not delimited.begins_with_table(lines):
        contents.mark_quoted(quoted_lines(lines))
    return contents


def _read_lines(lines: Sequence[str], name: str, *, is_resaved: bool) -> Contents | None:
    lines = resaved.as_before(lines)
    delimiter = delimited.find_delimiter(lines)
    if delimiter is None:
        contents = keylines.read_lines(lines, name)
        return None if contents.is_empty or keylines.is_another_code(contents) else contents
    dos = delimited.is_dos_export(lines)
    contents = Contents(name, _("DOS export") if dos else "CSV")
    # HALOpy's own files never have the apostrophes that our CSV for spreadsheets has, so theirs are text.
    guarded = not dos and (is_resaved or delimiter != ",")
    reader = TableReader(contents, Source(name), delimiter=delimiter, guarded=guarded)
    reader.read(delimited.rows_of(lines, delimiter, dos=dos))
    return contents


def _read_workbook(content: bytes, name: str, allowance: Allowance) -> Contents:
    contents, found, hidden = Contents(name, "xlsx"), False, []
    for sheet in workbook.read_sheets(content, name, allowance):
        called = f"{name} ({sheet.title})"
        if sheet.is_hidden:
            hidden.append(sheet.title)
            contents.note(_(_HIDDEN), "", 1, "", Source(called, WHOLE))
        elif part := _read_sheet(sheet, called):
            contents.extend(part)
            found = True
    if not found:
        advice = f"{name} ({', '.join(hidden)}): {_(_HIDDEN)}" if hidden else no_records_in_words(name)
        raise UnknownFormatError(advice)
    note_converted_remarks(contents)
    return contents


def _read_sheet(sheet: workbook.Sheet, name: str) -> Contents | None:
    rows = _sheet_rows(sheet, name)
    first = list(islice(rows, tables.ROWS_TO_SNIFF))
    if any(tables.begins_table(row.cells) for row in first):
        table = Contents(name)
        TableReader(table, Source(name), delimiter=None, guarded=not sheet.is_ours).read(chain(first, rows))
        return table
    # Key lines, or a CSV file that the spreadsheet put into one column.
    all_rows = [*first, *rows]
    contents = _read_lines([_as_line(row) for row in all_rows], name, is_resaved=True)
    if contents:
        for row in all_rows:
            if row.fault:
                contents.reject(UnreadableError(*row.fault), row.line, row.text, Source(name))
    return contents


def _as_line(row: Row) -> str:
    cells = row.cells[next((place for place, cell in enumerate(row.cells) if cell.strip()), 0) :]
    if row.fault or not cells:
        return ""
    if tables.begins_table(cells[0].split(",")):  # A German spreadsheet has split it at its semicolons.
        return ";".join(cells).rstrip(";")
    if not any(cells[1:]):
        return cells[0].strip(" ")
    return surroundings.as_table_row(cells)


def _sheet_rows(sheet: workbook.Sheet, name: str) -> Iterator[Row]:
    for number, row in enumerate(sheet.rows, 1):
        text = " ".join(row).strip(" ") if len(row) < tables.LEAST_CELLS else ",".join(row).rstrip(",")
        plain_text.require_short(text, number, name)
        if error := sheet.errors.get(number):
            yield Row(number, row, text, (_("A cell holds an error instead of a value."), error))
        else:
            yield Row(number, row, text)
