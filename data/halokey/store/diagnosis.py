"""Finding all damage, and the way to mend it. Nothing is changed here."""

from collections.abc import Iterable, Iterator
from contextlib import suppress
from dataclasses import dataclass, field
from itertools import chain
from pathlib import Path
from typing import Any

from msgspec.structs import astuple

from halokey.i18n import _
from halokey.store import documents, inventory, journal, layout, photo_files
from halokey.store.changes import Edit, Row
from halokey.store.errors import DamagedFileError
from halokey.store.folder import StoreFolder
from halokey.store.inventory import Entry
from halokey.store.replay import Replay, by_identity
from halokey.store.snapshot import Files, Snapshot
from halokey.store.survey import list_as_it_was, survey

_MOST_SLIPPED_FIELDS = 2
_MOST_COMPARISONS = 100_000


@dataclass
class DamagedFile:
    """A file of records, or one that poses as such."""

    path: Path
    cause: str
    entry: Entry | None
    """None if it should not be there at all."""
    found: list[Any]
    """What can still be made out in it."""
    records: list[Any] = field(default_factory=list)
    """What it is to hold: the right records if `is_proven`, else the best that can be had."""
    is_proven: bool = False
    backup: str = ""
    """The backup that they come from, if one is needed."""
    differences: list[Edit[Any]] = field(default_factory=list)
    """From what is found to what it is to hold."""
    unknown: list[Any] = field(default_factory=list)
    """Records in it that the store never held, and that are not merely garbled."""


@dataclass
class DamagedPhoto:
    path: Path
    rows: list[Row]
    backup: Snapshot | None = None


class Diagnosis:
    """Make it under the lock. `backups`, the newest first, are read only as far as they are needed."""

    def __init__(
        self, folder: StoreFolder, backups: Iterable[Snapshot] = (), *, thorough: bool = True
    ) -> None:
        """Unless `thorough`, sound files are not held against the journal, which takes much memory."""
        self._folder = folder
        self.bookkeeping: list[Path] = []
        """Damaged files that hold no records, and are simply made anew."""
        self.journal_files: Files = {}
        """Lost and damaged changes that a backup still has."""
        self.journal_backup = ""
        self.revision = journal.Journal(folder.path).last_number()
        self.journal_is_whole = False
        self.entries, lost_years = self._read_inventory()
        self.files = list(self._damaged_files()) if lost_years == set() else []
        can_spare = not thorough and self.journal_is_whole and not lost_years
        self._replayed = {file.path for file in self.files} if can_spare else None
        self.replay = Replay(journal.Journal(folder.path), self.revision, self._replayed)
        backups = iter(backups)
        is_end_unknown = lost_years != set() and bool(self.bookkeeping)
        if (self.replay.gaps or is_end_unknown) and (newest := next(backups, None)):
            self._fill_gaps(newest, is_end_unknown)
            backups = chain([newest], backups)
        self.is_unverified = lost_years == set() and not self.journal_is_whole
        """Whether files were taken as they are, with neither an inventory nor a whole journal behind them."""
        if lost_years != set():
            entries, knows_all = survey(folder, self.replay, lost_years)
            self.entries |= entries
            self.files = list(self._damaged_files())
            self.is_unverified = bool(self.replay.gaps) or not knows_all
        if self.is_unverified and thorough and (newest := next(backups, None)):
            self._expect_files_of(newest)
            backups = chain([newest], backups)
        self._by_path = {file.path: file for file in self.files}
        self._find_records(None)
        self.photos = self._damaged_photos()
        while not self.can_be_mended and (backup := next(backups, None)):
            self._find_records(backup)
            for photo in self.photos:
                photo.backup = photo.backup or (backup if photo.path in backup.photos else None)
        for file in self.files:
            self._compare(file)
        self.journal_is_whole = not self.replay.gaps and all(
            self.entries.get(path, Entry(None, 0, 0)).describes(self.replay.laid_over([], path))
            for path in ({*self.entries, *self.replay.paths} if self._replayed is None else self._replayed)
        )

    @property
    def can_be_mended(self) -> bool:
        """Whether all can be made exactly as it was."""
        return all(file.is_proven for file in self.files) and all(photo.backup for photo in self.photos)

    @property
    def has_lost_all_proof(self) -> bool:
        """Of records that once had one. Format 1 without its journal never did."""
        return self.is_unverified and any(path.parent == layout.INVENTORY for path in self.bookkeeping)

    @property
    def is_sound(self) -> bool:
        return self.journal_is_whole and not (
            self.files or self.photos or self.bookkeeping or self.journal_files
        )

    def records_in(self, path: Path) -> list[Any]:
        """What the file holds, or is to hold if it is damaged."""
        if path in self._by_path:
            return self._by_path[path].records
        return documents.read_fast(self._folder.read(path), path) if path in self.entries else []

    def _read_inventory(self) -> tuple[dict[Path, Entry], set[str] | None]:
        """Its sound entries, and the years that it has lost; None for all."""
        version = self._folder.format()
        self.bookkeeping += [layout.FORMAT_FILE] if layout.FORMAT_FILE in self._folder.damaged else []
        if version == 1:
            return {}, None
        try:
            summary = inventory.read_summary(self._folder)
            if summary.revision < self.revision:
                raise inventory.outdated()
        except DamagedFileError as error:
            self.bookkeeping.append(error.path)
            return {}, None
        self.revision, self.journal_is_whole = summary.revision, summary.journal_is_whole
        entries: inventory.Entries = {}
        lost = set()
        for year in summary.years:
            try:
                entries |= inventory.read_list(self._folder, summary, year)
            except DamagedFileError as error:
                self.bookkeeping.append(error.path)
                if (rebuilt := list_as_it_was(self._folder, summary, year)) is None:
                    lost.add(year)
                entries |= rebuilt or {}
        return {Path(name): entry for name, entry in entries.items()}, lost

    def _fill_gaps(self, backup: Snapshot, is_end_unknown: bool) -> None:
        own, revision = journal.Journal(self._folder.path), self.revision
        if is_end_unknown and backup.revision > revision:
            # The journal has lost its end, and the files may hold changes that came after the backup too.
            revision = backup.revision + 1
        found: Files = {}
        for path in filter(journal.number_of, backup.files):
            with suppress(DamagedFileError):
                theirs = journal.split(backup.files[path], path)
                try:
                    if journal.split(own.content(path), path) != theirs:
                        return  # It is the backup of another store.
                except DamagedFileError:
                    found |= {path: backup.files[path]} if theirs[0].number <= revision else {}
        if found:
            self.journal_files, self.journal_backup, self.revision = found, backup.name, revision
            self.replay = Replay(journal.Journal(self._folder.path, found), self.revision, self._replayed)

    def _expect_files_of(self, backup: Snapshot) -> None:
        """halokey removes no file of records, so one that only the backup has is lost."""
        for path in filter(layout.is_record_file, backup.files.keys() - self.entries.keys()):
            if documents.read_fast(backup.files[path], path):
                self.entries[path] = Entry(None, None, None)
        self.files = list(self._damaged_files())

    def _damaged_files(self) -> Iterator[DamagedFile]:
        for path in sorted({*self.entries, *map(Path, layout.all_names_found(self._folder.path))}):
            entry = self.entries.get(path)
            try:
                inventory.read_listed(self._folder, path, entry)
            except DamagedFileError as error:
                found = documents.salvage(self._folder.read_if_possible(path), path)
                cause = error.cause if found or not entry else _unreadable(self._folder, error)
                yield DamagedFile(path, cause, entry, found, is_proven=entry is None)

    def _find_records(self, backup: Snapshot | None) -> None:
        """Try each source. The inventory's fingerprint tells which is right."""
        copies = [file.found for file in self.files if file.entry is None]
        for file in self.files:
            if file.is_proven or file.entry is None:
                continue
            path, over = file.path, self.replay.laid_over
            own, *copied = (
                [r for r in found if layout.file_of(r) == path] for found in (file.found, *copies)
            )
            if backup is None:
                guess = over(own, path)
                attempts = [over([], path), list(by_identity(own).values()), guess]
                attempts += [attempt for copy in copied if copy for attempt in (copy, over(copy, path))]
            else:
                saved = documents.read_fast(backup.files.get(path), path)
                guess = over([*saved, *own], path, backup.revision)
                attempts = [
                    over(saved, path, backup.revision),
                    guess,
                    over([*own, *saved], path, backup.revision),
                ]
            proven = next(filter(file.entry.describes, attempts), None)
            file.is_proven = proven is not None
            if proven is not None or (len(guess) > len(file.records) and not file.backup):
                file.records, file.backup = guess if proven is None else proven, backup.name if backup else ""

    def _damaged_photos(self) -> list[DamagedPhoto]:
        rows: dict[Path, list[Row]] = {}
        for row in chain.from_iterable(map(self.records_in, filter(photo_files.is_table_file, self.entries))):
            rows.setdefault(photo_files.file_of(row), []).append(row)
        return [
            DamagedPhoto(path, rows[path])
            for path in sorted(rows)
            if not photo_files.is_sound(path, self._folder.read_if_possible(path))
        ]

    def _compare(self, file: DamagedFile) -> None:
        homes = {path: by_identity(self.records_in(path)) for path in set(map(layout.file_of, file.found))}
        right, found = by_identity(file.records), by_identity(file.found)
        lacking = {identity: record for identity, record in right.items() if found.get(identity) != record}
        surplus = [
            record for record in file.found if homes[layout.file_of(record)].get(record.identity) != record
        ]
        can_search = len(lacking) * len(surplus) <= _MOST_COMPARISONS
        for record in surplus:
            was_held = record in self.replay.former.get(record.identity, ())
            twin = lacking.get(record.identity)
            if twin is None and can_search and not was_held:
                twin = next((other for other in lacking.values() if _nearly_agree(record, other)), None)
            if twin is not None:
                del lacking[twin.identity]
            if not was_held and (twin is None or _may_be_newer(record, twin, file.entry)):
                file.unknown.append(record)
            if file.entry or not was_held:
                file.differences.append(Edit(record, twin))
        file.differences += [Edit(None, record) for record in lacking.values()]


def _unreadable(folder: StoreFolder, error: DamagedFileError) -> str:
    return _("nothing in it can be read") if (folder.path / error.path).exists() else error.cause


def _differing(one: Any, other: Any) -> list[Any]:
    return [a for a, b in zip(astuple(one), astuple(other), strict=True) if a != b]


def _nearly_agree(one: Any, other: Any) -> bool:
    return len(_differing(one, other)) <= _MOST_SLIPPED_FIELDS


def _may_be_newer(found: Any, saved: Any, entry: Entry | None) -> bool:
    """If only the journal speaks against a file, it may have lost its end. One changed figure is a slip."""
    if entry is None or entry.checksum is not None:
        return False
    values = _differing(found, saved)
    return len(values) > 1 or not isinstance(values[0], int)
