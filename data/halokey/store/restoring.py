"""Bringing the store back to a snapshot, as one change that can be undone."""

from collections.abc import Callable
from contextlib import suppress
from datetime import UTC, datetime
from itertools import count
from pathlib import Path
from typing import Any, NamedTuple

from halokey.i18n import _
from halokey.store import disk, documents, journal, layout
from halokey.store.changes import Change, Edit, Edits, Row
from halokey.store.errors import DamagedFileError, NotAllowedError
from halokey.store.folder import FORMAT_FILE, StoreFolder
from halokey.store.histories import Histories
from halokey.store.snapshot import Snapshot, is_personal, records_in
from halokey.store.staging import Progress
from halokey.store.store import Store
from halokey.text import printable


class Difference(NamedTuple):
    """From the store to a snapshot."""

    edits: Edits
    files: Snapshot
    """The files of records that must be written."""
    damaged: list[Path]
    """Those among them that cannot be read now."""


def compare(store: Store, snapshot: Snapshot) -> Difference:
    """What `restore` would do now."""
    folder = StoreFolder(store.folder, store.actor)
    with folder.reading():
        return _difference(folder, snapshot, lambda: Histories(folder, store.revision(), snapshot))


def restore(store: Store, snapshot: Snapshot, note: str, progress: Progress | None = None) -> Difference:
    """Records become the snapshot's, and so do settings; damaged files and former settings are kept aside.

    The store keeps its own history, and gains the snapshot's changes that it does not have.
    """
    if store.actor.observer is not None:
        raise NotAllowedError(_("Only the keeper may restore a backup."))
    folder = StoreFolder(store.folder, store.actor)
    with folder.locked():
        folder.require_readable()
        if FORMAT_FILE in folder.damaged:
            disk.set_aside(store.folder / FORMAT_FILE)
    with folder.writing():
        history = Histories(folder, store.revision(), snapshot)
        difference = _difference(folder, snapshot, lambda: history)
        files = {**difference.files, **history.files_to_add(), **_personal_files(folder, snapshot)}
        change = Change(
            number=history.last + len(history.unknown) + 1,
            who=store.actor.name,
            when=datetime.now(UTC).replace(microsecond=0),
            kind="restore",
            note=printable(note),
            observations=len(difference.edits.observations),
            observers=len(difference.edits.observers),
            joined=len(history.unknown),
        )
        files[journal.path_of(change.number)] = journal.encode(change, difference.edits)
        with disk.Transaction(store.folder) as transaction:
            for done, (path, content) in enumerate(files.items()):
                if progress:
                    progress(done, len(files))
                transaction.write(path, content)
            for path in (*difference.damaged, *map(journal.path_of, history.mended)):
                with suppress(FileNotFoundError):
                    disk.set_aside(store.folder / path)
    for path in (FORMAT_FILE, *files):
        store._folder.damaged.pop(path, None)
    return difference


def _difference(folder: StoreFolder, snapshot: Snapshot, histories: Callable[[], Histories]) -> Difference:
    files: Snapshot = {}
    held: dict[Path, list[Any]] = {}
    for path in sorted({*layout.record_files(folder.path), *filter(layout.would_be_found, snapshot)}):
        wanted = snapshot.get(path, documents.EMPTY)
        try:
            content = folder.read(path)
            if wanted == (documents.EMPTY if content is None else content):
                continue
            held[path] = records_in(content, path)
        except (DamagedFileError, OSError):
            pass
        files[path] = wanted
    # A damaged file counts as what the journal says of it, so that an undo brings that back whole.
    if damaged := [path for path in files if path not in held]:
        held |= histories().last_state_of(damaged)
    edits = Edits()
    for path, content in files.items():
        kind = layout.kind_in(path)
        group: list[Any] = (
            edits.rows if kind is Row else edits.observers if path == layout.OBSERVERS else edits.observations
        )
        group.extend(_edits_between(held[path], records_in(content, path)))
    return Difference(edits, files, damaged)


def _edits_between(before: list[Any], after: list[Any]) -> list[Edit[Any]]:
    old, new = ({record.identity: record for record in records} for records in (before, after))
    return [Edit(old.get(key), new.get(key)) for key in old | new if old.get(key) != new.get(key)]


def _personal_files(folder: StoreFolder, snapshot: Snapshot) -> Snapshot:
    """They are not in the journal, so a copy of each former one goes beside it."""
    files: Snapshot = {}
    for path in filter(is_personal, snapshot):
        former = folder.read(path)
        if former != snapshot[path]:
            files[path] = snapshot[path]
            if former is not None:
                names = (path.with_name(f"{path.name}.before-restore-{number}") for number in count(1))
                files[next(name for name in names if not (folder.path / name).exists())] = former
    return files
