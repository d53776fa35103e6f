"""The TinyDB files: reading them straight into records, and editing them through TinyDB."""

from collections.abc import Callable, Sequence
from functools import cache
from pathlib import Path
from typing import Any, TypeVar, cast

import msgspec
from msgspec import Struct

from halokey.store.changes import Edit, Kept
from halokey.store.errors import Conflict, DamagedFileError

_TABLE = "_default"
EMPTY = msgspec.json.encode({_TABLE: {}})
Content = TypeVar("Content")


@cache
def _decoder(kind: Any) -> msgspec.json.Decoder[Any]:
    table: tuple[str, Any, Any] = (_TABLE, dict[int, kind], {})
    return msgspec.json.Decoder(
        msgspec.defstruct("Tables", [table], bases=(Struct,), forbid_unknown_fields=True)
    )


def decode(content: bytes | None, kind: type[Content], path: Path) -> dict[int, Content]:
    """A file's documents by their ids. `path` names it in the error."""
    if content is None:
        return {}
    try:
        documents: dict[int, Content] = getattr(_decoder(cast(Any, kind)).decode(content), _TABLE)
    except (msgspec.DecodeError, UnicodeDecodeError) as error:
        raise DamagedFileError(path, str(error)) from None
    return documents


def rewrite(content: bytes | None, change: Callable[[Any], object]) -> bytes:
    """Let `change` work on the file's TinyDB table, and give the new file.

    The TinyDB object is new each time: its next id and its query cache would go stale across processes.
    """
    # Late: reading needs no TinyDB, and commands that only read should start quickly.
    from tinydb import TinyDB
    from tinydb.storages import MemoryStorage

    database = TinyDB(storage=MemoryStorage)
    # The documents that stay pass through as they are, unparsed.
    database.storage.write(msgspec.json.decode(content or EMPTY, type=dict[str, dict[str, msgspec.Raw]]))
    change(database.table(_TABLE))
    return msgspec.json.encode(database.storage.read())


def apply_edits(
    content: bytes | None, kind: type[Kept], path: Path, removals: Sequence[Edit[Kept]],
    additions: Sequence[Edit[Kept]], conflicts: list[Conflict],
) -> bytes:  # fmt: skip
    """The file without each removal's `before` and with each addition's `after`.

    Whatever is not as the edits expect is added to `conflicts`, and the result must not be written then.
    """
    documents = decode(content, kind, path)
    ids = {record.identity: number for number, record in documents.items()}
    stored = {identity: documents[number] for identity, number in ids.items()}
    removed_ids = []
    for edit in removals:
        assert edit.before is not None
        found = stored.pop(edit.before.identity, None)
        if found == edit.before:
            removed_ids.append(ids[edit.before.identity])
        else:
            conflicts.append(Conflict(edit.before, found, edit.after))
    for edit in additions:
        assert edit.after is not None
        identity = edit.after.identity
        if identity in stored:
            conflicts.append(Conflict(None, stored[identity], edit.after))
        stored[identity] = edit.after

    if content is None:  # The same bytes as TinyDB's; a first import makes a thousand such files.
        return msgspec.json.encode({_TABLE: dict(enumerate((edit.after for edit in additions), 1))})

    def change(table: Any) -> None:
        if removed_ids:
            table.remove(doc_ids=removed_ids)
        table.insert_multiple(msgspec.to_builtins([edit.after for edit in additions]))

    return rewrite(content, change)
