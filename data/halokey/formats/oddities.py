"""Records that are read as they stand, but whose text or sites do not look as their writer meant them."""

import binascii
import re

from halokey.formats import cells, code_pages, plain_text
from halokey.formats.contents import Contents, Located, record_line
from halokey.halo.coordinates import site_faults
from halokey.halo.observation import Observation
from halokey.halo.observer import ObserverEntry
from halokey.i18n import _

_ERROR_VALUE = re.compile(
    r"#(?:NAME\?|(?:REF|BEZUG|VALUE|WERT|NUM|ZAHL|NULL|DIV/0|SPILL|ÜBERLAUF|CALC|KALK|ERROR)!|N/A|NV|#{4,})"
    r"|(?:Err|Fehler):[0-9]{3}"
)
_QUOTED_PRINTABLE = re.compile("=(?:C[23]=[89AB][0-9A-F]|E4|F6|FC|DF|B0)|[^ 0-9]{2}=20$|^=20$")
_ERROR_STARTS = ("#", "Err:", "Fehler:")
_CELL_OF_ANOTHER_TYPE = re.compile(r"[0-9]{4}-[0-9-]{5}(?: [0-9:.]+)?|[0-9]+:[0-9]{2}:[0-9.]+|True|False")
_NOT_GERMAN = re.compile("[^\x00-\x7fäöüÄÖÜß°]")


def note_oddities(contents: Contents) -> None:
    for found in contents.observations:
        if not (remark := found.record.remark):
            continue
        is_foreign = not remark.isascii() and _NOT_GERMAN.search(remark)
        if is_foreign or "=" in remark or remark.startswith(_ERROR_STARTS):
            _note(contents, found, _of_text(remark))
    for listed in contents.observers:
        entry = listed.record
        for text in (entry.first_name, entry.last_name, entry.primary.place, entry.secondary.place):
            _note(contents, listed, _of_text(text))
        _note(contents, listed, site_faults(entry))


def note_converted_remarks(contents: Contents) -> None:
    """For a workbook, where a remark such as `1.3` or `14:30` has become a date or a time."""
    kind = _("A spreadsheet seems to have turned the remark into a date, a time or a truth value.")
    for found in contents.observations:
        if _CELL_OF_ANOTHER_TYPE.fullmatch(found.record.remark):
            _note(contents, found, [(kind, cells.found(found.record.remark))])


def _of_text(text: str) -> list[tuple[str, str]]:
    """Kinds, each with its particulars."""
    if _ERROR_VALUE.fullmatch(text):
        return [(_("A spreadsheet has put its error message in place of a text."), cells.found(text))]
    if "\ufffd" in text:
        return [(_("Some letters were lost when the text was saved."), cells.found(text))]
    if meant := code_pages.likely_meant(text) or _without_mail_encoding(text):
        kind = _("The text seems to have been saved in a wrong encoding once.")
        return [(kind, _('Probably meant: "{text}".').format(text=meant))]
    return []


def _without_mail_encoding(text: str) -> str | None:
    """As in a mail's source that was copied without its headers."""
    if not _QUOTED_PRINTABLE.search(text):
        return None
    return plain_text.decode_text(binascii.a2b_qp(text.encode(errors="replace"))).text.strip()


def _note(
    contents: Contents, found: Located[Observation] | Located[ObserverEntry], oddities: list[tuple[str, str]]
) -> None:
    for kind, particulars in oddities:
        contents.note(kind, particulars, found.line, record_line(found.record), found.source)
