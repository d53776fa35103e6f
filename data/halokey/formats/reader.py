"""Telling a file's format by its content, and reading it with all the files in it."""

from collections.abc import Iterator
from contextlib import contextmanager

from msgspec import structs

from halokey.errors import HalokeyError
from halokey.formats import (
    containers,
    delimited,
    dos_binary,
    json_records,
    keylines,
    limits,
    mail,
    plain_text,
    workbook,
)
from halokey.formats.contents import WHOLE, Contents, Source, UnreadableError
from halokey.formats.limits import Allowance, LimitError
from halokey.formats.oddities import note_oddities
from halokey.formats.refusals import FOREIGN as FOREIGN
from halokey.formats.refusals import NoRecordsError, no_records_in_words
from halokey.formats.single_file import ENOUGH_TO_TELL, note_doubts, read_single_file, read_text
from halokey.halo.observation import Observation
from halokey.i18n import N_, _

_TOO_DEEP = N_("{name} has files in files more than {limit} deep, the most that halokey reads.")


def read_records(content: bytes, name: str, encoding: str | None = None) -> Contents:
    """Read a file of any known format. Raises `HalokeyError` if it is none, or beyond the limits.

    `encoding` is that of its text, if that is not to be told from the content.
    """
    return _Reader(name).whole(content, name, encoding and plain_text.known_encoding(encoding))


def read_each(content: bytes, name: str, encoding: str | None = None) -> list[Contents]:
    """Each mail of a mailbox and each file of a zip file by itself. One that holds no records is no error."""
    try:
        return list(_Reader(name).each(content, name, encoding))
    except NoRecordsError:
        return [Contents(name)]


def is_halo_file(content: bytes) -> bool:
    """Whether `read_records` is the reader for it, judged from its beginning. Never raises."""
    if workbook.is_workbook(content) or dos_binary.is_dos_binary(content):
        return True
    start = content if containers.is_zip(content) else content[:ENOUGH_TO_TELL]
    text = plain_text.decode_text(start[:ENOUGH_TO_TELL]).text
    try:
        if json_records.is_json(text) or delimited.find_delimiter(plain_text.split_lines(text, "")):
            return True
        contents = read_records(start, "")
    except HalokeyError:
        return False
    likely = sum(keylines.has_likely_start(found.record) for found in contents.observations)
    return bool(contents.observers) or 2 * likely > len(contents.observations)


class _Reader:
    """For one file. The files in it share its limits."""

    def __init__(self, name: str) -> None:
        self._allowance = Allowance(name)
        self._depth = 0

    def whole(self, content: bytes, name: str, encoding: str | None) -> Contents:
        is_mail = mail.is_mail(content)
        if not (is_mail or containers.is_zip(content)):
            return read_single_file(content, name, encoding, self._allowance)
        contents = Contents(name, _("mail") if is_mail else "zip")
        for number, part in enumerate(self.each(content, name, encoding)):
            contents.extend(part)
            contents.mail = part.mail if is_mail and number == 0 else None
            if part.is_empty and not is_mail and not part.passed_over:
                contents.passed_over.append(part.name)
        if contents.is_empty:
            raise NoRecordsError(no_records_in_words(name))
        return contents

    def each(self, content: bytes, name: str, encoding: str | None) -> Iterator[Contents]:
        if mail.is_mail(content):
            letters = mail.read_mails(content, name, encoding, self._allowance)
            for number, letter in enumerate(letters, 1):
                called = name if len(letters) == 1 else f"{name} ({_('mail')} {number})"
                yield self._read_mail(letter, called, encoding)
        elif containers.is_zip(content):
            for member in containers.files_in_zip(content, name, self._allowance):
                called = f"{name} ({member.name})"
                parts = [Contents(called)]
                with self._inner_file(parts[0], member.name):
                    parts = list(self.each(member.content(), called, encoding))
                yield from parts
        else:
            yield read_single_file(content, name, encoding, self._allowance)

    @contextmanager
    def _inner_file(self, contents: Contents, short_name: str) -> Iterator[None]:
        """If it cannot be read, `contents` says so, and the other files are still read."""
        self._depth += 1
        limits.require_within(self._depth, limits.DEEPEST_NESTING, _TOO_DEEP, self._allowance.name)
        try:
            yield
        except LimitError:
            raise
        except NoRecordsError:
            contents.passed_over.append(contents.name)
        except HalokeyError as error:
            unread = UnreadableError(_("An attached or packed file cannot be read."), str(error))
            contents.reject(unread, 1, short_name, Source(contents.name, WHOLE))
        finally:
            self._depth -= 1

    def _read_mail(self, letter: mail.Mail, name: str, encoding: str | None) -> Contents:
        attached = Contents(name)
        for attachment in letter.attachments:
            if attachment.is_for_programs:
                continue
            part = Contents(f"{name} ({attachment.name})")
            with self._inner_file(part, attachment.name):
                part = self.whole(attachment.content, part.name, attachment.encoding or encoding)
            attached.extend(_without_repeats(part, attached))
        contents = Contents(name, _("mail"), mail=letter)
        contents.extend(_without_repeats(self._read_body(letter, name), attached))
        contents.extend(attached)
        if letter.is_cut_off:
            cut_off = UnreadableError(_("The mail is cut off, and may have held more. Save it again."))
            contents.reject(cut_off, 1, "", Source(name, WHOLE))
        return contents

    def _read_body(self, letter: mail.Mail, name: str) -> Contents:
        """The plain text may be a stub, or wrapped in mid-line; then the HTML has more to give."""
        versions = [
            read_text(text, name, self._allowance) or Contents(name)
            for text in dict.fromkeys((letter.text, letter.html_text))
        ]
        body = max(versions, key=_yield_of)
        note_oddities(body)
        note_doubts(body, letter.doubtful_words, letter.guessed_encoding)
        return body


def _yield_of(contents: Contents) -> tuple[int, bool, int, int]:
    records = len(contents.observations) + len(contents.observers)
    faults = len(contents.unreadable) + len(contents.notes)
    remarks = sum(len(found.record.remark.split()) for found in contents.observations)
    return records, not contents.is_empty, -faults, remarks


def _without_repeats(part: Contents, others: Contents) -> Contents:
    """A month often comes as text and as a file in one mail. The text's remarks may have been wrapped."""
    known = {found.record.identity: found.record for found in others.observations if not found.quoted}
    part.observations = [
        found for found in part.observations if not _repeats(found.record, known.get(found.record.identity))
    ]
    return part


def _repeats(record: Observation, other: Observation | None) -> bool:
    if other is None or structs.replace(record, remark=other.remark) != other:
        return False
    words = record.remark.split()
    return words == other.remark.split()[: len(words)]
