"""Mending the store as a diagnosis says. Whatever is replaced is kept beside its place."""

from collections.abc import Collection, Iterable
from pathlib import Path
from typing import Any, NamedTuple

from halokey.halo.keyline import key_line
from halokey.halo.observation import Observation
from halokey.i18n import _
from halokey.store import disk, documents, inventory, journal, layout
from halokey.store.changes import Change, Edit, Edits, new_change
from halokey.store.diagnosis import DamagedFile, Diagnosis
from halokey.store.errors import NotAllowedError
from halokey.store.folder import FORMAT_CONTENT, StoreFolder
from halokey.store.inventory import Entry, Summary
from halokey.store.snapshot import Snapshot
from halokey.text import abridged

_MOST_NAMED_IN_THE_HISTORY = 3


class Repair(NamedTuple):
    """Paths are relative to the store's folder."""

    diagnosis: Diagnosis
    accepted_loss: bool
    kept: dict[Path, Path]
    """Where each replaced file is."""

    @property
    def rebuilt(self) -> list[Path]:
        """The files that are again exactly as they should be."""
        files = (file.path for file in self.diagnosis.files if file.entry and file.is_proven)
        return [
            *files,
            *(photo.path for photo in self.diagnosis.photos if photo.backup),
            *self.diagnosis.bookkeeping,
        ]

    @property
    def is_finished(self) -> bool:
        """Whether no damaged file is left."""
        return self.accepted_loss or self.diagnosis.can_be_mended

    @property
    def is_complete(self) -> bool:
        """Whether all is as it should be, and no record was dropped."""
        found = self.diagnosis
        return found.can_be_mended and not (found.has_lost_all_proof or any(f.unknown for f in found.files))


def unknown_lines_path(kept: Path) -> Path:
    return kept.with_name(f"{kept.name}.txt")


def repair(folder: StoreFolder, backups: Iterable[Snapshot], *, accept_loss: bool) -> Repair:
    """Without `accept_loss`, a file that cannot be made exactly as it was is left alone."""
    if folder.actor.observer is not None:
        raise NotAllowedError(_("Only the keeper may repair the store."))
    with folder.mending():
        found = Diagnosis(folder, backups)
        files = [file for file in found.files if file.is_proven or accept_loss]
        photos = [photo for photo in found.photos if photo.backup or accept_loss]
        is_settled = len(files) == len(found.files)
        begins_journal = is_settled and not (found.journal_is_whole and all(file.is_proven for file in files))
        replaced = [*(damaged.path for damaged in files), *(photo.path for photo in photos)]
        replaced += [*found.bookkeeping, *found.journal_files]
        if not replaced and not begins_journal:
            return Repair(found, accept_loss, {})
        change = new_change(found.revision + 1, folder.actor.name, "repair", Edits(), _note(replaced))
        with disk.Transaction(folder.path) as transaction:
            kept = keep_aside(folder, transaction, replaced, files)
            entries = dict(found.entries)
            for file in (file for file in files if file.entry):
                transaction.write(file.path, content := documents.new_file(file.records))
                entries[file.path] = Entry.of(content, file.records)
            for photo in (photo for photo in photos if photo.backup):
                assert photo.backup is not None
                for path, content in photo.backup.read_photos([photo.path]):
                    transaction.write(path, content)
            for path, content in found.journal_files.items():
                transaction.write(path, content)
            if begins_journal:
                write_base(transaction, change, (r for path in entries for r in found.records_in(path)))
            conclude(transaction, change, Edits(), entries, found.journal_is_whole or begins_journal)
        folder.damaged.clear()
    return Repair(found, accept_loss, kept)


def _note(paths: list[Path]) -> str:
    return ", ".join(abridged(paths or [layout.JOURNAL], _MOST_NAMED_IN_THE_HISTORY, Path.as_posix))


def keep_aside(
    folder: StoreFolder, transaction: disk.Transaction, paths: Collection[Path], files: list[DamagedFile]
) -> dict[Path, Path]:
    """Records that the store never held are also written as key lines, which `import` reads."""
    kept = {path: transaction.set_aside(path) for path in paths if (folder.path / path).exists()}
    for file in files:
        if lines := [key_line(record) for record in file.unknown if isinstance(record, Observation)]:
            transaction.write(unknown_lines_path(kept[file.path]), "\n".join([*lines, ""]).encode())
    return kept


def write_base(transaction: disk.Transaction, change: Change, records: Iterable[Any]) -> None:
    """Begin the journal anew with all records as that change leaves them."""
    edits = Edits.of(Edit(None, record) for record in records)
    transaction.write(journal.base_path(change.number), journal.encode(change, edits))


def conclude(
    transaction: disk.Transaction,
    change: Change,
    edits: Edits,
    entries: dict[Path, Entry],
    journal_is_whole: bool,
) -> None:
    """End a change that makes the whole inventory anew."""
    transaction.write(journal.path_of(change.number), journal.encode(change, edits))
    inventory.write_anew(
        transaction, Summary(change.number, journal_is_whole=journal_is_whole), entries.items()
    )
    transaction.write(layout.FORMAT_FILE, FORMAT_CONTENT)
