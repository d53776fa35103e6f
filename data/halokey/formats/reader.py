"""Telling a file's format by its content, and reading it. The name only words the messages."""

import codecs
from collections.abc import Iterator, Sequence
from itertools import chain, islice

from halokey.errors import HalokeyError
from halokey.formats import delimited, dos_binary, json_records, keylines, mail, plain_text, tables, workbook
from halokey.formats.contents import Contents, Source, UnreadableError
from halokey.formats.quoting import quoted_lines
from halokey.formats.tables import Row, TableReader
from halokey.i18n import N_, _

_ENOUGH_TO_TELL = 2**16
_SAVE_AS_CSV = N_(
    "{name} is a spreadsheet or document in a format that halokey does not read. Save it as xlsx or CSV."
)
_UNPACK = N_(
    "{name} is a packed archive. Unpack it and import the files in it. A backup goes back with restore."
)
_COPY_TEXT = N_("{name} is a document that halokey does not read. Copy its key lines and paste them as text.")
FOREIGN = {
    b"\xd0\xcf\x11\xe0": _SAVE_AS_CSV,
    b"%PDF": _COPY_TEXT,
    b"{\\rtf": _COPY_TEXT,
    b"PK\x03\x04": _UNPACK,
    b"\x1f\x8b": _UNPACK,
    b"7z\xbc\xaf": _UNPACK,
    b"Rar!": _UNPACK,
}


class UnknownFormatError(HalokeyError):
    """The content is nothing that holds observations or observers."""


def read_records(content: bytes, name: str, encoding: str | None = None) -> Contents:
    """Read a file of any known format. Raises `HalokeyError` if it is none, or beyond the limits.

    `encoding` is that of its text, if that is not to be told from the content.
    """
    if not mail.is_mail(content):
        return _read_single_file(content, name, encoding)
    first, *others = read_each(content, name, encoding)
    for other in others:
        first.extend(other)
    if first.is_empty:
        raise _refusal(content, name)
    return first


def read_each(content: bytes, name: str, encoding: str | None = None) -> list[Contents]:
    """Each mail of a mailbox and each file of a zip file by itself. One that holds no records is no error."""
    if mail.is_mail(content):
        return [_read_mail(one, name, encoding) for one in mail.read_mails(content, name, encoding)]
    try:
        return [_read_single_file(content, name, encoding)]
    except UnknownFormatError:
        return [Contents(name)]


def is_halo_file(content: bytes) -> bool:
    """Whether `read_records` is the reader for it, judged from its beginning. Never raises."""
    if workbook.is_workbook(content) or dos_binary.is_dos_binary(content):
        return True
    start = content[:_ENOUGH_TO_TELL]
    text = plain_text.decode(start, plain_text.encoding_of(start))
    try:
        if json_records.is_json(text) or delimited.find_delimiter(plain_text.split_lines(text, "")):
            return True
        contents = read_records(start, "")
    except HalokeyError:
        return False
    likely = sum(keylines.has_likely_start(found.record) for found in contents.observations)
    return bool(contents.observers) or 2 * likely > len(contents.observations)


def _read_single_file(content: bytes, name: str, chosen: str | None) -> Contents:
    if workbook.is_workbook(content):
        return _read_workbook(content, name)
    if dos_binary.is_dos_binary(content) and not name.lower().endswith(".beo"):
        return dos_binary.read_dos_binary(content, name)
    if not content.startswith(tuple(FOREIGN)):
        text, encoding, _doubts = plain_text.decode_text(content, chosen, name)
        if (
            not chosen
            and plain_text.is_doubtful(text, encoding)
            and delimited.is_dos_export(text[:_ENOUGH_TO_TELL].splitlines())
        ):
            text = plain_text.decode(content, plain_text.DOS_ENCODING)
        if json_records.is_json(text):
            return json_records.read_json(text, name)
        if contents := _read_lines_of(text, name, resaved=encoding != "utf-8"):
            return contents
    raise _refusal(content, name)


def _read_lines_of(text: str, name: str, *, resaved: bool) -> Contents | None:
    try:
        lines = plain_text.split_lines(text, name)
    except HalokeyError:
        if plain_text.is_binary(text):
            return None
        raise
    contents = _read_lines(lines, name, resaved=resaved)
    if contents and ">" in text:
        contents.mark_quoted(quoted_lines(lines))
    has_records = contents and (contents.observations or contents.observers)
    return contents if has_records or not plain_text.is_binary(text) else None


def _read_lines(lines: Sequence[str], name: str, *, resaved: bool) -> Contents | None:
    delimiter = delimited.find_delimiter(lines)
    if delimiter is None:
        contents = keylines.read_lines(lines, name)
        return None if contents.is_empty or keylines.is_another_code(contents) else contents
    dos = delimited.is_dos_export(lines)
    contents = Contents(name, _("DOS export") if dos else "CSV")
    # HALOpy's own files never have the apostrophes that our CSV for spreadsheets has, so theirs are text.
    guarded = not dos and (resaved or delimiter != ",")
    reader = TableReader(contents, Source(name), delimiter=delimiter, guarded=guarded)
    reader.read(delimited.rows_of(lines, delimiter, dos=dos))
    return contents


def _read_workbook(content: bytes, name: str) -> Contents:
    is_ours = workbook.inspect(content, name)
    contents, found = Contents(name, "xlsx"), False
    for title, cells in workbook.read_sheets(content, name):
        sheet = f"{name} ({title})"
        rows = _sheet_rows(cells, sheet)
        first = list(islice(rows, tables.ROWS_TO_SNIFF))
        if any(tables.begins_table(row.cells) for row in first):
            TableReader(contents, Source(sheet), delimiter=None, guarded=not is_ours).read(chain(first, rows))
            found = True
        # Key lines, or a CSV file that the spreadsheet put into one column.
        elif part := _read_lines([row.text for row in chain(first, rows)], sheet, resaved=True):
            contents.extend(part)
            found = True
    if not found:
        raise _refusal(b"?", name)
    return contents


def _sheet_rows(cells: Iterator[list[str]], name: str) -> Iterator[Row]:
    for number, row in enumerate(cells, 1):
        text = " ".join(row).strip(" ") if len(row) < tables.LEAST_CELLS else ",".join(row).rstrip(",")
        plain_text.require_short(text, number, name)
        yield Row(number, row, text)


def _read_mail(letter: mail.Mail, name: str, encoding: str | None) -> Contents:
    contents = Contents(name, _("mail"), mail=letter)
    if text := _read_lines_of(letter.text, name, resaved=False):
        contents.extend(text)
    for attachment in letter.attachments:
        if attachment.name.endswith(".halokey.json") or attachment.media_type.startswith("image/"):
            continue
        source = f"{name} ({attachment.name})"
        try:
            contents.extend(read_records(attachment.content, source, encoding))
        except HalokeyError as error:
            unread = UnreadableError(_("A part of the mail cannot be read."), str(error))
            contents.reject(unread, 1, attachment.name, Source(source))
    return contents


def _refusal(content: bytes, name: str) -> UnknownFormatError:
    foreign = next((message for mark, message in FOREIGN.items() if content.startswith(mark)), None)
    if name.lower().endswith(".beo"):
        message = _(
            "{name} is the DOS program's observer file, whose layout nobody knows. "
            "Import the observers as CSV from HALOpy, or enter them under Observers in the menu."
        )
    elif not content.removeprefix(codecs.BOM_UTF8).strip(b" \t\r\n\x1a"):
        message = _("{name} is empty.")
    elif foreign == _UNPACK and b"opendocument.spreadsheet" in content[:200]:
        message = _(_SAVE_AS_CSV)
    elif foreign == _UNPACK and (b"word/document.xml" in content or b"opendocument.text" in content[:200]):
        message = _(_COPY_TEXT)
    elif foreign:
        message = _(foreign)
    elif name.lower().endswith(".hal") and content[0] < ord(" ") and content[0] != dos_binary.VERSION:
        message = "{name}: " + dos_binary.other_version(content[0])
    else:
        message = _(
            "{name} holds no observations or observers that halokey can read. It reads CSV from HALOpy or "
            "the DOS program, .HAL, xlsx, its own JSON, and key lines in a text: "
            "save or export the file as one of them."
        )
    return UnknownFormatError(message.format(name=name))
