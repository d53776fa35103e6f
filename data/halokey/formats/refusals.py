"""Why a file is not read, and what to do instead."""

import codecs

from halokey.errors import HalokeyError
from halokey.formats import dos_binary
from halokey.i18n import N_, _

_SAVE_AS_CSV = N_(
    "{name} is a spreadsheet or document in a format that halokey does not read. Save it as xlsx or CSV."
)
_UNPACK = N_(
    "{name} is a packed archive. Unpack it and import the files in it. A backup goes back with restore."
)
_COPY_TEXT = N_("{name} is a document that halokey does not read. Copy its key lines and paste them as text.")
_SEND_AGAIN = N_("{name} is in Outlook's own format. Ask for the mail again, sent as plain text or HTML.")
ZIP_MARK = b"PK\x03\x04"
FOREIGN = {
    b"\xd0\xcf\x11\xe0": _SAVE_AS_CSV,
    b"%PDF": _COPY_TEXT,
    b"{\\rtf": _COPY_TEXT,
    b"\x78\x9f\x3e\x22": _SEND_AGAIN,
    ZIP_MARK: _UNPACK,
    b"\x1f\x8b": _UNPACK,
    b"7z\xbc\xaf": _UNPACK,
    b"Rar!": _UNPACK,
}
_ENDINGS_OF_RECORDS = (".csv", ".tsv", ".xlsx", ".hal", ".beo", ".p7m", ".gpg", ".pgp")


class UnknownFormatError(HalokeyError):
    """The content is nothing that holds observations or observers."""


class NoRecordsError(UnknownFormatError):
    """And nothing says that it was meant to: a letter or a photo, not a PDF or a table."""


def refusal(content: bytes, name: str) -> UnknownFormatError:
    ending = name.lower().rstrip(")")
    if message := _foreign(content, ending):
        return UnknownFormatError(message.format(name=name))
    if not content.removeprefix(codecs.BOM_UTF8).strip(b" \t\r\n\x1a"):
        return NoRecordsError(_("{name} is empty.").format(name=name))
    kind = UnknownFormatError if ending.endswith(_ENDINGS_OF_RECORDS) else NoRecordsError
    return kind(no_records_in_words(name))


def no_records_in_words(name: str) -> str:
    message = _(
        "{name} holds no observations or observers that halokey can read. It reads CSV from HALOpy or "
        "the DOS program, .HAL, xlsx, its own JSON, and key lines in a text: "
        "save or export the file as one of them."
    )
    return message.format(name=name)


def _foreign(content: bytes, ending: str) -> str:
    if ending.endswith(".beo"):
        return _(
            "{name} is the DOS program's observer file, whose layout nobody knows. "
            "Import the observers as CSV from HALOpy, or enter them under Observers in the menu."
        )
    if ending.endswith(".msg") and content.startswith(tuple(FOREIGN)):
        return _("{name} is a mail in Outlook's own format. Save its attachments, or paste its text.")
    if content.startswith(ZIP_MARK):
        if b"opendocument.spreadsheet" in content[:200] or b"xl/workbook.bin" in content:
            return _(_SAVE_AS_CSV)
        if b"word/document.xml" in content or b"opendocument.text" in content[:200]:
            return _(_COPY_TEXT)
    if message := next((message for mark, message in FOREIGN.items() if content.startswith(mark)), None):
        return _(message)
    if ending.endswith(".hal") and b"\0" < content[:1] < b" " and content[0] != dos_binary.VERSION:
        return "{name}: " + dos_binary.other_version(content[0])
    return ""
