"""The store's files as they stood at one moment: what a backup holds."""

import re
from collections.abc import Callable, Collection, Iterator
from itertools import islice
from pathlib import Path
from typing import NamedTuple

from halokey.i18n import _
from halokey.store import disk, documents, health, inventory, journal, layout, photo_files, reading
from halokey.store.errors import DamagedFileError, DamagedJournalError
from halokey.store.folder import StoreFolder
from halokey.store.replay import Replay, by_identity
from halokey.store.survey import survey

Files = dict[Path, bytes]
"""Contents by their paths within the store's folder."""

_PERSONAL_FILE = re.compile(r"users/[A-Za-z0-9-]{1,40}/[A-Za-z0-9_-]{1,80}\.json")


class Snapshot(NamedTuple):
    """What has been read from a backup."""

    name: str
    files: Files
    """Records, journal and personal files."""
    photos: Collection[Path]
    read_photos: Callable[[Collection[Path]], Iterator[tuple[Path, bytes]]]
    """They may not all fit into memory."""

    @property
    def revision(self) -> int:
        return max(filter(None, map(journal.number_of, self.files)), default=0)


def is_personal(path: Path) -> bool:
    return _PERSONAL_FILE.fullmatch(path.as_posix()) is not None


def belongs_in_snapshot(path: Path) -> bool:
    return layout.is_record_file(path) or is_personal(path) or journal.number_of(path) is not None


def listed_records(folder: StoreFolder) -> int:
    """Observations and observers' entries, by the inventory alone."""
    with folder.explaining_errors():
        entries = reading.Look(folder, reading.Wanted(), None).entries
    tables = layout.TABLES.name
    return sum(entry.records or 0 for name, entry in entries.items() if not name.startswith(tables))


class LiveSnapshot:
    """The store as one change left it, whoever else writes. Raises `DamagedFileError` if it is damaged."""

    def __init__(self, folder: StoreFolder, most_bytes: int, most_files: int) -> None:
        """The oldest changes are left out if the limits ask for that. Photos take no bytes of them."""
        self._folder, self._journal = folder, journal.Journal(folder.path)
        look, self._records = reading.read_files(folder, reading.Wanted())
        with folder.explaining_errors():
            entries = {Path(name): entry for name, entry in look.entries.items()}
            if look.faults:
                raise look.faults[0]
            if look.summary:
                revision = look.summary.revision
                health.note_lost_journal(folder, look.summary, every_file=True)
            else:
                revision = self._journal.last_number()
                entries = self._hold_against_the_journal(revision)
            for path in (layout.JOURNAL, layout.FORMAT_FILE):
                if fault := folder.damaged.get(path):
                    raise fault
            self._base = self._journal.base_number()
            self._needed_photos = photo_files.named_in(self._records.items())
            paths = self._paths()
            size = sum(disk.size_of(folder.path, path) for path in paths if path.parent != layout.PHOTOS)
            changes = self._latest_changes(revision, most_bytes - size, most_files - len(paths))
            self.paths = sorted((*paths, *changes), key=Path.as_posix)
        counts = {path: entry.records or 0 for path, entry in entries.items()}
        self.observers = counts.get(layout.OBSERVERS, 0)
        self.observations = sum(count for path, count in counts.items() if path.parent == layout.OBSERVATIONS)

    def _hold_against_the_journal(self, revision: int) -> dict[Path, inventory.Entry]:
        """For format 1, which stays as it is on a read-only disk."""
        entries = survey(self._folder, Replay(self._journal, revision)).entries
        for path, entry in entries.items():
            inventory.read_listed(self._folder, path, entry)
        return entries

    def _latest_changes(self, revision: int, most_bytes: int, most_files: int) -> Iterator[Path]:
        numbers = (number for number in self._journal.numbers() if number <= revision)
        for path in map(journal.path_of, islice(numbers, max(most_files, 0))):
            most_bytes -= disk.size_of(self._folder.path, path)
            if most_bytes < 0:
                return
            yield path

    def _paths(self) -> set[Path]:
        folder = self._folder.path
        personal = filter(is_personal, (path.relative_to(folder) for path in folder.glob("users/*/*")))
        photos = filter(
            photo_files.is_photo_file, map(layout.PHOTOS.joinpath, disk.names_in(folder, layout.PHOTOS))
        )
        return {*self._records, *personal, *photos, *self._needed_photos}

    def read(self, path: Path) -> bytes | None:
        """None for a damaged file that only an undo would need, and that a repair has given up."""
        number = journal.number_of(path)
        with self._folder.explaining_errors():
            try:
                if number:
                    journal.split(content := self._journal.content(path), path)
                    return content
                if photo_files.is_photo_file(path) or path in self._needed_photos:
                    return photo_files.read(self._folder, path)
            except DamagedFileError as error:
                if path in self._needed_photos or (number or 0) > self._base:
                    self._folder.note_damage(error)
                    raise
                return None
            return self._records.pop(path, None) or self._folder.read(path)


class _JournalInBackup(journal.Journal):
    def __init__(self, files: Files) -> None:
        self._files = files

    def base_number(self) -> int:
        return 0

    def content(self, path: Path, *, head_only: bool = False) -> bytes:
        if path not in self._files:
            raise DamagedJournalError(path, _("it is missing"))
        return self._files[path]


def contradicted_files(snapshot: Snapshot) -> list[Path]:
    """Those at odds with the snapshot's own journal. Format 1 backed up damage without noticing."""
    replay, found = Replay(_JournalInBackup(snapshot.files), snapshot.revision), []
    for path in sorted(replay.paths):
        records = by_identity(documents.read_fast(snapshot.files.get(path), path))
        if any(records.get(identity) != record for identity, record in replay.certain(path).items()):
            found.append(path)
    return found


def sort_into_files(files: Files) -> Files:
    """Format 1 backed up a file copied under another year's name, or a doubled id, without noticing."""
    unsound = []
    for path in filter(layout.is_record_file, files):
        try:
            documents.read_sound(files[path], path)
        except DamagedFileError:
            unsound.append(path)
    held = {
        path: [r for r in documents.salvage(files[path], path) if layout.file_of(r) == path]
        for path in unsound
    }
    return files | {
        path: documents.new_file({record.identity: record for record in records}.values())
        for path, records in held.items()
    }
