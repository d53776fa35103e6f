"""Sorting mails and files into reports: each is one observer's month."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from typing import Literal

import msgspec

from halokey.errors import HalokeyError
from halokey.formats.containers import Input
from halokey.formats.contents import Contents, Fault
from halokey.formats.mail import Mail, is_mail, read_mails
from halokey.formats.reader import read_each, read_records
from halokey.formats.writers import write_observations
from halokey.halo.calendar import MONTH_NAMES, YEARS, Month
from halokey.halo.keyline import key_groups, key_line
from halokey.halo.observation import Observation, sort_key
from halokey.i18n import LANGUAGES, _, using_language
from halokey.months.parcel import SUFFIX, Parcel, fingerprint, is_parcel, read_parcel, records_in

Scope = Literal["month", "addition", "correction", "reply"]
"""What the lines of another program are. A reply corrects only what it evidently means to."""
_FORWARDED = re.compile(r"\s*(?:fwd?|wg) ?:", re.IGNORECASE)


@dataclass(eq=False)
class Report:
    name: str
    observer: int
    month: Month
    parcel: Parcel | None = None
    records: list[Observation] = field(default_factory=list)
    """Without a parcel: the lines that count."""
    quoted: list[Observation] = field(default_factory=list)
    is_only_quoted: bool = False
    """Then its `records` are the quoted lines."""
    scope: Scope = "month"
    unreadable: list[Fault] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    mail: Mail | None = None
    rival: str = ""
    """The name of another file for this month that came before it only by the order of the alphabet."""

    @property
    def nothing_seen(self) -> bool:
        return self.parcel.nothing_seen if self.parcel else not self.records

    @property
    def fingerprint(self) -> str:
        """The same for the same lines, in whatever order and format."""
        return fingerprint(self.parcel or sorted(map(msgspec.json.encode, self.records)))

    @property
    def receipt(self) -> str:
        """Its fingerprint, and what it was taken as."""
        return f"{self.fingerprint} {self.scope}{' in part' if self.unreadable and not self.parcel else ''}"


@dataclass(eq=False)
class Stray:
    """A mail or file that gave no report."""

    name: str
    cause: str
    mail: Mail | None = None
    is_refused: bool = False
    """It could not be read, rather than being read and holding no records."""

    def as_nothing_seen(self, observer: int, month: Month) -> Report:
        return Report(self.name, observer, month, mail=self.mail)


def written_at(item: Report | Stray) -> float:
    """As a timestamp; 0 if it does not say."""
    return item.mail.date.timestamp() if item.mail and item.mail.date else 0


def read_reports(inputs: Iterable[Input], encoding: str | None = None) -> list[Report | Stray]:
    """Mails are put in the order of their dates. Raises only if a file that the user named is not there."""
    found: list[Report | Stray] = []
    unordered: list[Report] = []
    for source in inputs:
        content = None
        try:
            content = source.content()
            items = list(_read(content, source.name, encoding))
            found += items
            if not source.is_named or len(items) > 1:
                unordered += [item for item in items if isinstance(item, Report)]
        except HalokeyError as error:
            if content is None and source.is_named:
                raise
            found.append(Stray(source.name, str(error), is_refused=True))
    # With a mail's attachments saved side by side, the table's guessed edits would clash with the true ones.
    tables = {item.name.removesuffix(SUFFIX) + ".csv" for item in found if item.name.endswith(SUFFIX)}
    found.sort(key=lambda item: item.name in tables)
    _note_rivals(unordered)
    dated = {item: written_at(item) for item in found if written_at(item)}
    by_date = iter(sorted(dated, key=dated.__getitem__))
    return [next(by_date) if item in dated else item for item in found]


def _note_rivals(reports: list[Report]) -> None:
    earlier: defaultdict[tuple[int, Month], list[Report]] = defaultdict(list)
    for report in reports:
        others = earlier[report.observer, report.month]
        rivals = (one.name for one in others if not (written_at(one) and written_at(report)))
        report.rival = "" if report.parcel else next((name for name in rivals if name != report.name), "")
        others.append(report)


def _read(content: bytes, name: str, encoding: str | None) -> Iterator[Report | Stray]:
    if is_parcel(content, name):
        parcel = read_parcel(content, name)
        yield Report(name, parcel.observer, parcel.month, parcel)
        return
    each = read_each(content, name, encoding)
    if len(each) == 1 and each[0].is_empty and not each[0].mail and not _is_text(content):
        read_records(content, name, encoding)  # It says why this kind of file cannot be read.
    for contents in each:
        try:
            reports = _reports_in(contents, encoding)
        except HalokeyError as error:
            yield Stray(contents.name, str(error), contents.mail, is_refused=True)
        else:
            yield from reports
            if not reports:
                yield _stray(contents)


def _is_text(content: bytes) -> bool:
    return bool(content.strip()) and not re.search(rb"[\0-\x08]|^%PDF|^{\\rtf", content[:4096])


def _stray(contents: Contents) -> Stray:
    lines = [_("{name} holds no records.").format(name=contents.name)]
    if contents.observers:
        lines.append(_("It holds observers' entries, which import takes."))
    lines += [f"{fault.place}: {fault.cause}" for fault in contents.unreadable]
    return Stray(contents.name, "\n".join(lines), contents.mail, is_refused=bool(contents.unreadable))


def _parcels_in(mail: Mail, name: str, encoding: str | None, depth: int = 3) -> Iterator[Parcel]:
    for attachment in mail.attachments:
        if is_parcel(attachment.content, attachment.name):
            yield read_parcel(attachment.content, f"{name} ({attachment.name})")
        elif depth and is_mail(attachment.content):
            for forwarded in read_mails(attachment.content, name, encoding):
                yield from _parcels_in(forwarded, name, encoding, depth - 1)


def _reworded(contents: Contents, packed: set[Observation]) -> list[Fault]:
    """Lines whose sectors or remark were changed in the mail. Mail programs also recode and break them."""

    def words(record: Observation) -> str:
        return re.sub("[^0-9A-Za-z]", "", record.sectors + record.remark)

    known: defaultdict[str, list[str]] = defaultdict(list)
    for record in packed:
        known[key_groups(record)].append(words(record))
    cause = _("It differs from the attachment, which counts. Correct it in halokey.")
    return [
        Fault(found.line, key_line(found.record), cause, cause, found.source)
        for found in contents.observations
        if not found.quoted
        and (versions := known[key_groups(found.record)])
        and not any(version.startswith(words(found.record)) for version in versions)
    ]


def _struck_out(contents: Contents, mail: Mail) -> list[Fault]:
    """Lines of the attached table that are missing among the others in the mail's text."""
    text = "".join((mail.text + mail.html_text).split())
    lines = contents.observations
    missing = [found for found in lines if "".join(key_groups(found.record).split()) not in text]
    cause = _("It is missing in the mail's text, but the attachment counts. Delete it in halokey.")
    faults = [Fault(found.line, key_line(found.record), cause, cause, found.source) for found in missing]
    return faults if 2 * len(missing) <= len(lines) else []


def _unreadable(contents: Contents, packed: set[Observation]) -> list[Fault]:
    """A record may be too faulty to be read from its line, but has come in the parcel all the same."""
    faults = [fault for fault in contents.unreadable if not fault.quoted]
    if not (faults and packed):
        return faults
    written = b"\n".join(write_observations(list(packed), form).content for form in ("key", "halopy"))
    lines = {line.strip() for line in written.decode(errors="replace").splitlines()} - {""}
    return [fault for fault in faults if fault.text.strip() not in lines]


def _reports_in(contents: Contents, encoding: str | None) -> list[Report]:
    name, mail = contents.name, contents.mail
    parcels = list(_parcels_in(mail, name, encoding)) if mail else []
    reports = [Report(name, parcel.observer, parcel.month, parcel, mail=mail) for parcel in parcels]
    # A line that was typed into the mail is not in its parcel, and must not go unnoticed.
    packed = {record for parcel in parcels for record in records_in(parcel.steps)}
    groups = set(map(key_groups, packed))
    lines = [found for found in contents.observations if key_groups(found.record) not in groups]
    unreadable = _unreadable(contents, packed) + _reworded(contents, packed)
    if mail and len(parcels) == 1 and not (lines or unreadable):
        unreadable = _struck_out(contents, mail)
    is_reply = bool(parcels or unreadable) or not all(found.quoted for found in lines)
    if not is_reply:
        unreadable = contents.unreadable
    unreadable = list(unreadable)
    plain: dict[tuple[int, Month], Report] = {}
    for found in lines:
        record = found.record
        if record.year not in YEARS or record.month not in MONTH_NAMES:
            cause = _("There is no such month.")
            unreadable.append(Fault(found.line, key_groups(record), cause, cause, found.source))
            continue
        key = record.observer, record.year_month
        report = plain.setdefault(key, Report(name, *key, is_only_quoted=not is_reply, mail=mail))
        (report.quoted if found.quoted and is_reply else report.records).append(record)
    # "Yes, that is right" above a few quoted lines must not pass for the whole month.
    is_forwarded = not is_reply and mail and _FORWARDED.match(mail.subject)
    for report in plain.values():
        report.records = sorted(set(report.records), key=lambda record: (sort_key(record), record.remark))
        report.quoted = [record for record in dict.fromkeys(report.quoted) if record not in report.records]
        if parcels or (any(found.quoted for found in lines) and not is_forwarded):
            report.scope = "reply"
    reports += [report for report in plain.values() if report.records]
    notes = [f"{note.place}: {note.cause}" for note in contents.notes if not parcels]
    if contents.observers:
        notes.append(_("It holds observers' entries, which import takes."))
    for report in reports:
        report.unreadable, report.notes = unreadable, notes
    if not reports:
        contents.unreadable = unreadable
    return reports


def month_named_in(mail: Mail) -> Month | None:
    """As a subject like "Dezember 2025: keine Halos" names it; else the month before the mail's date."""
    written = Month(mail.date.year, mail.date.month) if mail.date else Month.current()
    numbers: dict[str, int] = {}
    for code in LANGUAGES:
        with using_language(code):
            numbers |= {_(name).lower(): number for number, name in MONTH_NAMES.items()}
    pattern = rf"\b({'|'.join(numbers)})\b(?: +([0-9]{{4}}))?"
    if named := re.search(pattern, f"{mail.subject}\n{mail.text}".lower()):
        number = numbers[named[1]]
        usual_year = written.year if number <= written.month else written.year - 1
        month = Month(int(named[2] or usual_year), number)
    else:
        month = written.plus(-1)
    return month if month.year in YEARS else None
