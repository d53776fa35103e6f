"""The attachment that halokey reads in a month's mail: every step that the sender knows."""

from collections.abc import Iterator
from hashlib import sha256

import msgspec
from msgspec import Struct

from halokey.errors import HalokeyError
from halokey.formats import cells, observer_rows
from halokey.formats.contents import UnreadableError
from halokey.formats.plain_text import LONGEST_LINE
from halokey.halo import fields
from halokey.halo.calendar import MONTH_NAMES, YEARS, Month
from halokey.halo.observation import Observation
from halokey.halo.observer import ObserverEntry
from halokey.i18n import _
from halokey.months.lineage import Step
from halokey.months.tables import Query
from halokey.store.changes import Record

SUFFIX = ".halokey.json"
FORMAT = 1
MOST_STEPS = 3000
"""The fullest month of forty years has fewer than 200 records."""
_MARK = b'{"halokey":'


class _Head(Struct):
    halokey: int


class Parcel(Struct, frozen=True, kw_only=True, omit_defaults=True):
    halokey: int
    """The format."""
    observer: int
    month: Month
    language: str = ""
    nothing_seen: bool = False
    steps: tuple[Step[Observation], ...] = ()
    sites: tuple[Step[ObserverEntry], ...] = ()
    confirmed: tuple[Observation, ...] = ()
    queries: tuple[Query, ...] = ()


def fingerprint(content: object) -> str:
    return sha256(msgspec.json.encode(content)).hexdigest()[:16]


def is_parcel(content: bytes, name: str) -> bool:
    return name.lower().endswith(SUFFIX) or content.startswith(_MARK)


def read_parcel(content: bytes, name: str) -> Parcel:
    content = content.removeprefix(b"\xef\xbb\xbf")
    try:
        if msgspec.json.decode(content, type=_Head).halokey > FORMAT:
            raise HalokeyError(_("{name} is from a newer halokey. Update halokey.").format(name=name))
        parcel = msgspec.json.decode(content, type=Parcel)
        _check(parcel)
    except (msgspec.DecodeError, UnicodeError, RecursionError, UnreadableError) as error:
        message = _("{name} is damaged, so ask for the month again. ({cause})")
        raise HalokeyError(message.format(name=name, cause=error)) from None
    return parcel


def _check(parcel: Parcel) -> None:
    """The rules may be broken, as in the archive, but every value must fit its place in the key."""
    if max(len(parcel.steps) + len(parcel.sites), len(parcel.confirmed), len(parcel.queries)) > MOST_STEPS:
        raise UnreadableError(_("It holds more than {limit} edits.").format(limit=MOST_STEPS))
    records = {*records_in(parcel.steps), *parcel.confirmed, *(query.record for query in parcel.queries)}
    entries = set(records_in(parcel.sites))
    is_in_calendar = parcel.month.year in YEARS and parcel.month.month in MONTH_NAMES
    owners = {record.observer for record in records} | {entry.observer for entry in entries}
    months = {record.year_month for record in records}
    if not is_in_calendar or owners - {parcel.observer} or months - {parcel.month}:
        raise UnreadableError(_("It holds records of another observer or month."))
    cells.require_place(fields.OBSERVER, parcel.observer)
    records |= set(_moved_in(parcel.steps))
    texts = [query.reason for query in parcel.queries] + [one.sectors + one.remark for one in records]
    if max(map(len, texts), default=0) > LONGEST_LINE:
        raise UnreadableError(_("The record is longer than {limit} characters.").format(limit=LONGEST_LINE))
    for record in records:
        for field in fields.CODED_FIELDS:
            cells.require_place(field, field.of(record))
    for entry in (*entries, *_moved_in(parcel.sites)):
        observer_rows.as_from_a_row(entry)


def _moved_in(steps: tuple[Step[Record], ...]) -> Iterator[Record]:
    return (one.moved_to for step in steps for one in (step.before, step.after) if one and one.moved_to)


def records_in(steps: tuple[Step[Record], ...]) -> Iterator[Record]:
    return (version.record for step in steps for version in (step.before, step.after) if version)
