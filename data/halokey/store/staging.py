"""Turning the edits of one change into the files that they replace."""

import zlib
from collections import defaultdict
from pathlib import Path
from typing import TYPE_CHECKING, Any, NamedTuple

import msgspec
from msgspec.structs import replace

from halokey.halo.observation import Observation
from halokey.halo.observer import ObserverEntry
from halokey.store import disk, documents, inventory, layout
from halokey.store.changes import Edit, Edits, Progress, Row
from halokey.store.errors import Conflict, ConflictError, UnfitRecordError
from halokey.store.folder import StoreFolder
from halokey.store.inventory import Entry, Summary
from halokey.store.replay import by_identity

if TYPE_CHECKING:
    from tinydb.table import Table

_SEARCH_FIELDS: dict[type, tuple[str, str]] = {
    Observation: ("TT", "day"),
    ObserverEntry: ("observer", "observer"),
    Row: ("key", "key"),
}
"""A part of the identity that narrows a search well: its name in the file and in the record."""


class _FileEdits(NamedTuple):
    removals: list[Edit[Any]]
    additions: list[Edit[Any]]


def stage(
    folder: StoreFolder,
    transaction: disk.Transaction,
    summary: Summary,
    edits: Edits,
    progress: Progress | None,
) -> None:
    """Write the changed files and their inventory, with the next revision, into the transaction."""
    files: defaultdict[Path, _FileEdits] = defaultdict(lambda: _FileEdits([], []))
    for edit in edits.all():
        if edit.before is not None:
            files[layout.file_of(edit.before)].removals.append(edit)
        if edit.after is not None:
            files[layout.file_of(edit.after)].additions.append(edit)
    years = {inventory.year_of(path.name) for path in files}
    lists = {year: inventory.read_list(folder, summary, year) for year in sorted(years)}
    conflicts: list[Conflict] = []
    for done, path in enumerate(sorted(files, key=lambda path: (path != layout.OBSERVERS, path))):
        if progress:
            progress(done, len(files))
        entries, name = lists[inventory.year_of(path.name)], path.as_posix()
        content, entries[name] = _edited(folder, path, entries.get(name), files[path], conflicts)
        if not conflicts:
            transaction.write(path, content)
    if conflicts:
        raise ConflictError(conflicts)
    inventory.write(transaction, replace(summary, revision=summary.revision + 1), lists)


def _edited(
    folder: StoreFolder, path: Path, entry: Entry | None, edits: _FileEdits, conflicts: list[Conflict]
) -> tuple[bytes, Entry]:
    from halokey.store.storage import open_table  # Late: reading observations needs no TinyDB.

    added = [edit.record for edit in edits.additions]
    gained = _fingerprint_if_fit(added, path)
    is_new = entry is None and not edits.removals and len(by_identity(added)) == len(added)
    if is_new and len(added) > 1:
        inventory.read_listed(folder, path, None)
        content = documents.new_file_fast(added)
        return content, Entry(zlib.crc32(content), len(added), gained)
    saved: list[bytes] = []
    with open_table(lambda: inventory.read_listed(folder, path, entry), saved.append) as table:
        removed = _clear_the_way(table, layout.kind_in(path), edits, conflicts)
        table.insert_multiple(msgspec.to_builtins(added))
        count = len(table)
    former = entry.fingerprint if entry and entry.fingerprint else 0
    fingerprint = former - inventory.fingerprint(removed) + gained
    return saved[0], Entry(zlib.crc32(saved[0]), count, fingerprint)


def _clear_the_way(
    table: "Table", kind: type[Any], edits: _FileEdits, conflicts: list[Conflict]
) -> list[Any]:
    """Remove what the edits replace, and give it. What is not as they expect is added to `conflicts`."""
    from tinydb import where

    field, attribute = _SEARCH_FIELDS[kind]
    touched = [*(edit.before for edit in edits.removals), *(edit.after for edit in edits.additions)]
    near = table.search(where(field).one_of(list({getattr(record, attribute) for record in touched})))
    by_id = {document.doc_id: msgspec.convert(document, kind) for document in near}
    ids = {record.identity: number for number, record in by_id.items()}
    stored = {identity: by_id[number] for identity, number in ids.items()}
    removed_ids = []
    for edit in edits.removals:
        assert edit.before is not None
        found = stored.pop(edit.before.identity, None)
        if found == edit.before:
            removed_ids.append(ids[edit.before.identity])
        else:
            conflicts.append(Conflict(edit.before, found, edit.after))
    for edit in edits.additions:
        identity = edit.record.identity
        if identity in stored:
            conflicts.append(Conflict(None, stored[identity], edit.after))
        stored[identity] = edit.after
    if removed_ids:
        table.remove(doc_ids=removed_ids)
    return [by_id[number] for number in removed_ids]


def _fingerprint_if_fit(records: list[Any], path: Path) -> int:
    """Records are not checked when they are made, and one of a wrong type would spoil its whole file."""
    if not layout.is_record_file(path):
        raise UnfitRecordError(path.stem)
    try:
        lines = inventory.encoder.encode_lines(records)
        msgspec.json.Decoder(layout.kind_in(path)).decode_lines(lines)
    except (msgspec.ValidationError, UnicodeEncodeError) as error:
        raise UnfitRecordError(str(error)) from None
    return inventory.fingerprint_of_lines(lines)
