"""Bringing the store back to a snapshot, as one change that can be undone."""

from contextlib import ExitStack
from itertools import chain, count
from pathlib import Path
from typing import Any, NamedTuple

from msgspec.structs import replace

from halokey.i18n import _
from halokey.store import disk, documents, journal, layout, photo_files
from halokey.store.changes import Edit, Edits, Progress, new_change
from halokey.store.diagnosis import Diagnosis
from halokey.store.errors import NotAllowedError
from halokey.store.folder import StoreFolder
from halokey.store.histories import changes_to_join
from halokey.store.inventory import Entry
from halokey.store.repair import conclude, keep_aside, write_base
from halokey.store.replay import by_identity
from halokey.store.snapshot import Files, Snapshot, is_personal
from halokey.store.store import Store


class Difference(NamedTuple):
    """From the store to a snapshot."""

    edits: Edits
    files: Files
    """The files of records that must be written."""
    entries: dict[Path, Entry]
    """The inventory afterwards."""
    damaged: list[Path]
    """Files of records that will be kept aside."""


def compare(store: Store, snapshot: Snapshot) -> Difference:
    """What `restore` would do now."""
    with store.files.examining():
        return _difference(store.files, Diagnosis(store.files, [snapshot], thorough=False), snapshot)


def restore(store: Store, snapshot: Snapshot, progress: Progress | None = None) -> Difference:
    """Records become the snapshot's, and so do settings; damaged files and former settings are kept aside.

    The store keeps its own history, and gains the snapshot's changes that it does not have.
    """
    if store.actor.observer is not None:
        raise NotAllowedError(_("Only the keeper may restore a backup."))
    folder = store.files
    with folder.mending(), ExitStack() as until_committed, disk.Transaction(folder.path) as transaction:
        found = Diagnosis(folder, [snapshot], thorough=False)
        difference = _difference(folder, found, snapshot)
        own = journal.Journal(folder.path, found.journal_files)
        joined, back_to = changes_to_join(own, found.revision, snapshot)
        number = found.revision + len(joined) + 1
        change = replace(
            new_change(number, store.actor.name, "restore", difference.edits, snapshot.name),
            joined=len(joined),
            back_to=back_to,
        )
        photos = [
            path for path in snapshot.photos if not photo_files.is_sound(path, folder.read_if_possible(path))
        ]
        replaced = [*difference.damaged, *found.bookkeeping, *found.journal_files, *photos]
        keep_aside(folder, transaction, replaced, found.files)
        files = difference.files | found.journal_files | joined
        for done, (path, content) in enumerate(chain(files.items(), snapshot.read_photos(photos))):
            if progress:
                progress(done, len(files) + len(photos))
            transaction.write(path, content)
        if not found.journal_is_whole:
            tables = (documents.read_fast(snapshot.files.get(path), path) for path in difference.entries)
            write_base(transaction, change, chain.from_iterable(tables))
        conclude(transaction, change, difference.edits, difference.entries, journal_is_whole=True)
        until_committed.enter_context(folder.personal_files_locked())
        for path, content in _personal_files(folder, snapshot).items():
            transaction.write(path, content)
    folder.damaged.clear()
    return difference


def _difference(folder: StoreFolder, found: Diagnosis, snapshot: Snapshot) -> Difference:
    """A damaged file counts as what a repair would make of it, so that an undo brings that back."""
    damaged = {file.path for file in found.files}
    edits: list[Edit[Any]] = []
    files, entries = {}, {}
    for path in sorted({*found.entries, *filter(layout.is_record_file, snapshot.files)}):
        wanted = snapshot.files.get(path, documents.EMPTY)
        if path in found.entries and path not in damaged and folder.read(path) == wanted:
            entries[path] = found.entries[path]
            continue
        old, new = by_identity(found.records_in(path)), by_identity(documents.read_fast(wanted, path))
        edits += [Edit(old.get(key), new.get(key)) for key in old | new if old.get(key) != new.get(key)]
        files[path], entries[path] = wanted, Entry.of(wanted, new.values())
    return Difference(Edits.of(edits), files, entries, sorted(damaged))


def _personal_files(folder: StoreFolder, snapshot: Snapshot) -> Files:
    """They are not in the journal, so a copy of each former one goes beside it."""
    files: Files = {}
    for path in filter(is_personal, snapshot.files):
        former = folder.read(path)
        if former != snapshot.files[path]:
            files[path] = snapshot.files[path]
            if former is not None:
                names = (path.with_name(f"{path.name}.before-restore-{number}") for number in count(1))
                files[next(name for name in names if not (folder.path / name).exists())] = former
    return files
