"""Rebuilding damaged and lost files from the journal, which holds every record that was ever stored."""

from collections import defaultdict
from collections.abc import Hashable
from pathlib import Path
from typing import Any, NamedTuple

import msgspec

from halokey.halo.observation import Observation
from halokey.halo.observer import ObserverEntry
from halokey.i18n import _
from halokey.store import disk, documents, layout
from halokey.store.changes import Edit, Edits
from halokey.store.errors import DamagedFileError, StoreError
from halokey.store.folder import FORMAT_FILE, StoreFolder
from halokey.store.journal import Journal

_Records = dict[Hashable, Observation | ObserverEntry]


class Repair(NamedTuple):
    """Paths are relative to the store's folder."""

    rebuilt: list[Path]
    differing: list[Path]
    """Sound files with records that the journal does not know. They are left as they are."""


def repair(folder: StoreFolder) -> Repair:
    with folder.locked():
        folder.require_readable()
        rebuilt = [FORMAT_FILE] if FORMAT_FILE in folder.damaged else []
        if rebuilt:
            disk.set_aside(folder.path / FORMAT_FILE)
    with folder.writing():
        found = {path: _records_in(folder, path) for path in layout.record_files(folder.path)}
        expected = _replayed(Journal(folder.path), [path for path in sorted(found) if found[path] is None])
        differing = []
        for path in sorted({*found, *expected}):
            held = found.get(path, {})
            if held is None or held.items() < expected[path].items():
                _rebuild(folder, path, expected[path])
                rebuilt.append(path)
            elif held != expected[path]:
                differing.append(path)
    return Repair(rebuilt, differing)


def _records_in(folder: StoreFolder, path: Path) -> _Records | None:
    """None if the file is damaged."""
    records = folder.decode_or_pass_over(folder.read_or_pass_over(path), layout.kind_in(path), path)
    return None if folder.damaged.pop(path, None) else {record.identity: record for record in records}


def replay(change: Edits, files: defaultdict[Path, _Records]) -> None:
    edits: list[Edit[Any]] = change.all()
    for before in (edit.before for edit in edits if edit.before):
        files[layout.file_of(before)].pop(before.identity, None)
    for after in (edit.after for edit in edits if edit.after):
        files[layout.file_of(after)][after.identity] = after


def _replayed(journal: Journal, damaged: list[Path]) -> defaultdict[Path, _Records]:
    files: defaultdict[Path, _Records] = defaultdict(dict)
    try:
        for number in range(1, journal.last_number() + 1):
            replay(journal.edits(number), files)
    except DamagedFileError as error:
        raise _beyond_repair(error.path, damaged) from None
    if unknown := [path for path in damaged if path not in files]:
        raise _beyond_repair(unknown[0], damaged)
    return files


def _beyond_repair(gap: Path, damaged: list[Path]) -> StoreError:
    message = _("The journal is incomplete ({path}), so no records can be rebuilt from it.")
    advice = _("Move these files out of the store's folder, then restore a backup: {paths}")
    paths = ", ".join(path.as_posix() for path in damaged)
    return StoreError(message.format(path=gap.as_posix()) + (paths and " " + advice.format(paths=paths)))


def _rebuild(folder: StoreFolder, path: Path, records: _Records) -> None:
    rows = msgspec.to_builtins(list(records.values()))
    content = documents.rewrite(None, lambda table: table.insert_multiple(rows))
    with disk.Transaction(folder.path) as transaction:
        transaction.write(path, content)
        if (folder.path / path).exists():
            disk.set_aside(folder.path / path)
