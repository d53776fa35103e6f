"""Telling by its content what a file holds, and decoding it."""

import os
import re
from collections.abc import Iterable, Iterator
from contextlib import suppress
from dataclasses import dataclass
from heapq import merge
from pathlib import Path

from halokey.bulletins import iter_reports
from halokey.decoding.halos import halo_reports, key_line_listing, key_lines_among_telegrams, placed_on_lines
from halokey.errors import HalokeyError
from halokey.formats import mail, plain_text
from halokey.formats.contents import Contents
from halokey.formats.plain_text import Decoded, decode_stated, decode_text, doubt_in_words
from halokey.formats.reader import FOREIGN, is_halo_file, read_records
from halokey.i18n import _
from halokey.occultations import layout, read_reports
from halokey.reading import Report
from halokey.user_files import read_file

YEARS = range(1900, 2100)
"""What may be given to settle a decade."""

_FOREIGN = tuple(FOREIGN)
_WRAPPED_MAIL = re.compile(
    rb"^content-(?:transfer-encoding: *(?:base64|quoted)|type: *text/html)", re.IGNORECASE | re.MULTILINE
)
_SHORTEST_LOG = 2**15
_TIMING = re.compile(r"[.,](?<=[12][0-9]{3}[ 0-9]{10}[.,])")


@dataclass(frozen=True, eq=False)
class Document:
    """A file, or pasted text."""

    name: str
    text: str
    """What `Report.start` counts in. Where a halo file is no plain text, this is its key lines."""
    halos: Contents | None = None
    """The records, if it is a halo file."""
    is_listing: bool = False
    """Whether `text` was made from `halos`."""
    doubt: str = ""
    """A warning for the user, if the text's encoding could not be told for certain."""
    doubtful_words: tuple[bytes, ...] = ()

    @property
    def may_hold_codes(self) -> bool:
        """Key lines stand in any text; the other halo files hold nothing else."""
        return self.halos is None or (not self.is_listing and self.halos.format == _("key lines"))

    def reports(self, year: int | None = None) -> Iterator[Report]:
        """In the order of the text, each as soon as it is found."""
        if year is not None and year not in YEARS:
            raise _not_a_year(str(year))
        if self.halos is None:
            return _coded_reports(self.text, year)
        halos = halo_reports(self.halos)
        if self.is_listing:
            return halos
        placed = placed_on_lines(halos, self.text)
        if not self.may_hold_codes:
            return placed
        # A row of a telegram can look like a key line.
        return _without_overlap(list(_coded_reports(self.text, year)), placed)


def read_document(content: bytes | str, name: str, encoding: str | None = None) -> Document:
    """Raises `HalokeyError` if the content is neither text nor a halo file."""
    raw = content.encode(errors="replace") if isinstance(content, str) else content
    encoding = "utf-8" if isinstance(content, str) else encoding
    if is_halo_file(raw):
        halos = read_records(raw, name, encoding)
        if halos.format in ("CSV", _("DOS export"), _("key lines")):
            return Document(name, _decoded(content, encoding, name).text, halos)
        return Document(name, key_line_listing(halos), halos, is_listing=True)
    if mail.is_mail(raw) and _WRAPPED_MAIL.search(raw):
        with suppress(HalokeyError, RecursionError):  # A mail that cannot be taken apart is still a text.
            return Document(name, _text_of_mails(raw, name, encoding))
    decoded = _decoded(content, encoding, name)
    text = decoded.text
    # A teleprinter's log is full of control bytes, so only what holds no message counts as binary.
    if raw.startswith(_FOREIGN) or (plain_text.is_binary(text) and not any(_coded_reports(text, None))):
        message = _("{name} is not plain text. Unpack it, or save what it holds as a text file.")
        raise HalokeyError(message.format(name=name))
    words = tuple(word.encode(decoded.encoding, errors="replace") for word in decoded.doubtful_words)
    halos_in_it = key_lines_among_telegrams(text, name)
    return Document(name, text, halos_in_it, doubt=doubt_in_words(decoded, name), doubtful_words=words)


def decode(content: bytes | str, year: int | None = None) -> list[Report]:
    """Every coded message, occultation record and halo record in a text, or in a file's bytes.

    A bulletin has only the last figure of its year: the year nearest `year` is taken, or else the decade
    of a date written in the text. Damaged messages have `problems`. Raises `HalokeyError` for content
    that is no text.
    """
    return list(read_document(content, _("The input")).reports(year))


def decode_file(path: str | os.PathLike[str], year: int | None = None) -> list[Report]:
    """As `decode`, for a file."""
    return list(read_document(read_file(Path(path)), str(path)).reports(year))


def files_at(path: Path) -> list[Path]:
    """The file, or those in the folder, without hidden ones and the folders inside it."""
    try:
        return sorted(each for each in path.iterdir() if each.is_file() and not each.name.startswith("."))
    except OSError:
        return [path]  # If it is no file either, reading it will say why.


def parse_year(typed: str) -> int:
    if not (re.fullmatch("[0-9]{4}", typed) and int(typed) in YEARS):
        raise _not_a_year(typed)
    return int(typed)


def _not_a_year(typed: str) -> HalokeyError:
    message = _('"{text}" is not a year of {first}-{last}. Write all four figures.')
    return HalokeyError(message.format(text=typed[:20], first=YEARS[0], last=YEARS[-1]))


def _decoded(content: bytes | str, encoding: str | None, name: str) -> Decoded:
    if isinstance(content, str):
        return Decoded(content.removeprefix("\ufeff"), "utf-8")
    return decode_text(content, encoding, name)


def _text_of_mails(content: bytes, name: str, encoding: str | None) -> str:
    """Of each the date, which settles the decade, and then the body and each attachment that is text."""
    texts = []
    for letter in mail.read_mails(content, name, encoding):
        texts += [f"Date: {letter.date:%Y-%m-%d}\n", letter.text] if letter.date else [letter.text]
        for file in letter.attachments:
            if mail.is_mail(file.content):
                texts.append(_text_of_mails(file.content, name, encoding))
            elif not file.content.startswith(_FOREIGN):
                attached = decode_stated(file.content, file.encoding, encoding).text
                # A report is often sent both ways, as in our own mail drafts.
                if attached.split() != letter.text.split():
                    texts.append(attached)
    return "\n".join(texts)


def _coded_reports(text: str, year: int | None) -> Iterator[Report]:
    """A message quoted in an occultation report's comment stays a comment."""
    occultations = read_reports(text) if _may_hold_occultations(text) else []
    return _without_overlap(occultations, iter_reports(text, year))


def _may_hold_occultations(text: str) -> bool:
    """Reading a long log line by line takes a quarter of the time, so it needs a header or a timing."""
    if len(text) < _SHORTEST_LOG or _TIMING.search(text):
        return True
    lowered = text.lower()
    return any(column.name.lower() in lowered for column in (layout.PLACE, layout.REPRESENTATIVE))


def _without_overlap(firm: list[Report], others: Iterable[Report]) -> Iterator[Report]:
    """Both in the order of the text, less those of `others` that begin on the text of a firm one."""
    end = 0
    for report, is_firm in merge(
        ((report, True) for report in firm),
        ((report, False) for report in others),
        key=lambda pair: pair[0].start,
    ):
        if is_firm:
            end = report.start + len(report.text)
        if is_firm or report.start >= end:
            yield report
