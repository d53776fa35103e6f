"""JSON: a list of observations or of observers' entries, with the names that the store uses."""

import re
from collections.abc import Iterable

import msgspec
from msgspec import structs

from halokey.errors import HalokeyError
from halokey.formats import cells, observer_rows
from halokey.formats.contents import RECORD, Contents, Source, UnreadableError
from halokey.formats.limits import LONGEST_LINE, MOST_LINES, Allowance
from halokey.formats.plain_text import tidied
from halokey.halo import fields
from halokey.halo.calendar import full_year
from halokey.halo.observation import Observation
from halokey.halo.observer import ObserverEntry
from halokey.i18n import _

_START = re.compile(r'\s*\[\s*(?:\]\s*$|\{(?=[^}]{0,2000}"(?:KK|observer|degrees)"))')
_OBSERVER_KEY = re.compile(rb'(?<!\\)"first_name"\s*:')


def is_json(text: str) -> bool:
    return _START.match(text) is not None


def read_json(text: str, name: str, allowance: Allowance) -> Contents:
    contents, source = Contents(name, "JSON"), Source(name, RECORD)
    if text.count(",") > MOST_LINES * len(fields.FIELDS):
        raise HalokeyError(_("{name} holds more values than halokey reads. Split it.").format(name=name))
    try:
        items = msgspec.json.decode(text.rstrip("\x1a\r\n"), type=list[msgspec.Raw])
    except (msgspec.DecodeError, RecursionError, UnicodeError) as error:
        raise HalokeyError(_("{name} is not valid JSON: {cause}.").format(name=name, cause=error)) from None
    allowance.use_lines(len(items))
    for number, item in enumerate(map(bytes, items), 1):
        try:
            contents.add(_read_item(item), number, source)
        except UnreadableError as error:
            contents.reject(
                error, number, " ".join(item[:LONGEST_LINE].decode(errors="replace").split()), source
            )
    return contents


def _read_item(item: bytes) -> Observation | ObserverEntry:
    if len(item) > LONGEST_LINE:
        raise UnreadableError(_("The record is longer than {limit} characters.").format(limit=LONGEST_LINE))
    try:
        if _OBSERVER_KEY.search(item):
            entry = msgspec.json.decode(item, type=ObserverEntry, strict=False)
            return observer_rows.as_from_a_row(entry)
        record = msgspec.json.decode(item, type=Observation, strict=False)
    except msgspec.DecodeError as error:
        raise UnreadableError(_("The record does not have the fields of the key."), f"{error}.") from None
    record = structs.replace(
        record,
        year=full_year(record.year),
        sectors=cells.read_sectors(record.sectors),
        remark=tidied(record.remark).strip(" "),
    )
    for field in fields.CODED_FIELDS:
        cells.require_place(field, field.of(record))
    return record


def write_json(records: Iterable[Observation] | Iterable[ObserverEntry]) -> bytes:
    """One record a line, each with all its fields; unknown is `null`."""
    lines = [
        msgspec.json.encode(dict(zip(record.__struct_encode_fields__, structs.astuple(record), strict=True)))
        for record in records
    ]
    return b"[\n" + b",\n".join(lines) + b"\n]\n" if lines else b"[]\n"
