"""What the TinyDB files hold, as typed records. TinyDB is imported late, so that commands start quickly."""

import re
from collections.abc import Collection, Iterable
from contextlib import suppress
from functools import cache
from pathlib import Path
from typing import Any, TypeVar, cast

import msgspec
from msgspec import Struct

from halokey.halo.observation import Observation
from halokey.i18n import _
from halokey.store import layout
from halokey.store.errors import DamagedFileError

_TABLE = "_default"
EMPTY = msgspec.json.encode({_TABLE: {}})
_DOCUMENT_START = re.compile(r'"[0-9]+"\s*:\s*(?=\{)')
_OBSERVATION_START = b'":{"KK":'
UNREADABLE = (msgspec.DecodeError, UnicodeError, RecursionError)
Content = TypeVar("Content")


def read(content: bytes | None, kind: type[Content], path: Path) -> list[Content]:
    """A file's documents. `path` names it in the error."""
    if content is None:
        return []
    from halokey.store.storage import open_table

    try:
        with open_table(lambda: content) as table:
            return [msgspec.convert(document, kind) for document in table]
    except (*UNREADABLE, ValueError, TypeError) as error:  # TinyDB takes ids and documents on trust.
        raise DamagedFileError(path, str(error)) from None


def new_file(records: Iterable[Any]) -> bytes:
    from halokey.store.storage import open_table

    saved: list[bytes] = []
    with open_table(lambda: None, saved.append) as table:
        table.insert_multiple(msgspec.to_builtins(list(records)))
    return saved[0]


@cache
def _decoder(kind: Any) -> msgspec.json.Decoder[Any]:
    table: tuple[str, Any, Any] = (_TABLE, dict[int, kind], {})
    return msgspec.json.Decoder(
        msgspec.defstruct("Tables", [table], bases=(Struct,), forbid_unknown_fields=True)
    )


def observation_part(attributes: Collection[str]) -> type[Any]:
    """A kind of record that has only these attributes of an observation, and is read the quicker for it."""
    fields = [
        (field.name, field.type, msgspec.field(name=field.encode_name, default=field.default))
        for field in msgspec.structs.fields(Observation)
        if field.name in attributes
    ]
    return msgspec.defstruct("Part", fields, kw_only=True, gc=False)


def read_fast(content: bytes | None, path: Path, kind: type[Any] | None = None) -> list[Any]:
    """Passes TinyDB by: straight into records, three times as fast for the whole archive."""
    if content is None:
        return []
    try:
        decoder = _decoder(cast(Any, kind or layout.kind_in(path)))
        return list(getattr(decoder.decode(content), _TABLE).values())
    except UNREADABLE as error:
        raise DamagedFileError(path, str(error)) from None


def new_file_fast(records: Iterable[Any]) -> bytes:
    """The same bytes as `new_file`, without TinyDB: a first import makes a thousand such files."""
    return msgspec.json.encode({_TABLE: dict(enumerate(records, 1))})


def read_sound(content: bytes | None, path: Path) -> list[Any]:
    """For a file that no checksum vouches for."""
    records = read_fast(content, path)
    has_doubled_id = (content or b"").count(_OBSERVATION_START) > len(records)
    if len({record.identity for record in records}) < len(records) or (
        has_doubled_id and path.parent == layout.OBSERVATIONS
    ):
        raise DamagedFileError(path, _("a record or its id is there twice"))
    if set(map(layout.file_of, records)) - {path}:
        raise DamagedFileError(path, _("it holds records of another year or observer"))
    return records


def salvage(content: bytes | None, path: Path) -> list[Any]:
    """Every record that can still be made out in a damaged file."""
    import json  # Late: few runs meet damage.

    text, decoder = (content or b"").decode(errors="surrogateescape"), json.JSONDecoder()
    records, place = [], 0
    while start := _DOCUMENT_START.search(text, place):
        place = start.end()
        with suppress(ValueError, *UNREADABLE):
            end = decoder.raw_decode(text, place)[1]
            records.append(msgspec.json.decode(text[place:end].encode(), type=layout.kind_in(path)))
            place = end
    return records
