"""The backup file: a zip archive of the store's files, and a manifest that says what it holds."""

import hashlib
import io
import zipfile
from collections import Counter
from collections.abc import Collection, Iterator
from contextlib import contextmanager
from datetime import UTC, datetime
from pathlib import Path, PurePath
from typing import BinaryIO, NamedTuple

import msgspec

from halokey.errors import HalokeyError
from halokey.formats.containers import ZIP_ERRORS
from halokey.halo.observation import Observation
from halokey.halo.observer import ObserverEntry
from halokey.i18n import _, ngettext
from halokey.store import DamagedFileError, Store, documents, layout, photo_files
from halokey.store.change_words import counts_in_words, in_cet
from halokey.store.folder import FORMAT_VERSION
from halokey.store.restoring import Difference, restore
from halokey.store.snapshot import (
    Files,
    LiveSnapshot,
    Snapshot,
    belongs_in_snapshot,
    contradicted_files,
    listed_records,
    sort_into_files,
)
from halokey.store.store import Progress
from halokey.text import abridged
from halokey.user_files import cannot_read, open_to_read, writing_file

LARGEST_UNPACKED = 320 * 2**20
"""In bytes, without the photos. Forty years of observations with their history are 60 MB."""
MOST_RECORDS = 1_000_000
MOST_FILES = 80_000
"""The journal has one for each change, some 5,000 a year. Within these limits, a restore fits into 2 GB."""
MOST_FILES_OF_FORMAT_1 = 200_000
"""It left no change out, so this allows for forty years that were typed line by line."""

_MANIFEST = "halokey-backup.json"
_LARGEST_MANIFEST = 2**16
_QUICK_COMPRESSION = 3
_MOST_NAMED = 5


class Manifest(msgspec.Struct, frozen=True):
    format: int
    """The store's format version."""
    made: datetime
    observations: int
    observers: int
    sha256: str
    """Of all the other files, with their names; but a photo is named by its own checksum."""

    def in_words(self) -> str:
        counts = counts_in_words(self.observations, self.observers)
        return _("Backup of {time} CET: {counts}.").format(time=in_cet(self.made), counts=counts)


class _Version(msgspec.Struct):
    format: int


class Backup(NamedTuple):
    """One that has been read and found whole."""

    manifest: Manifest
    snapshot: Snapshot
    warning: str = ""
    """If it was made of a damaged store."""

    def restore(self, store: Store, progress: Progress | None = None) -> Difference:
        return restore(store, self.snapshot, progress)


class _Digest:
    """Takes the files in the order of their names."""

    def __init__(self) -> None:
        self.sha256, self.size = hashlib.sha256(), 0

    def add(self, path: Path, content: bytes) -> None:
        self.sha256.update(f"{path.as_posix()} {len(content)}\n".encode())
        self.sha256.update(content)
        self.size += len(content)


def write_backup(store: Store, file: BinaryIO, progress: Progress | None = None) -> Manifest:
    """A damaged or empty store is refused: its backup might replace the last good one."""
    _refuse_too_large(store, 0, listed_records(store.files), 0)  # Before reading: each change tries again.
    try:
        snapshot = LiveSnapshot(store.files, LARGEST_UNPACKED, MOST_FILES)
        if not snapshot.observations and not snapshot.observers:
            raise HalokeyError(
                _("No backup was made: the store in {path} is empty.").format(path=store.folder)
            )
        counts = snapshot.observations, snapshot.observers
        with zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED, compresslevel=_QUICK_COMPRESSION) as archive:
            digest = _pack(snapshot, archive, progress)
            _refuse_too_large(store, digest.size, sum(counts), len(snapshot.paths))
            now = datetime.now(UTC).replace(microsecond=0)
            manifest = Manifest(FORMAT_VERSION, now, *counts, digest.sha256.hexdigest())
            archive.writestr(_MANIFEST, msgspec.json.encode(manifest))
    except DamagedFileError as error:
        raise HalokeyError(_("No backup was made. {cause}").format(cause=error)) from None
    return manifest


def _refuse_too_large(store: Store, size: int, records: int, files: int) -> None:
    if _is_too_large(size, records, files, FORMAT_VERSION):
        advice = _("Copy that folder instead, while halokey is not running.")
        cause = f"{_too_large(str(store.folder), FORMAT_VERSION)} {advice}"
        raise HalokeyError(_("No backup was made. {cause}").format(cause=cause))


def _pack(snapshot: LiveSnapshot, archive: zipfile.ZipFile, progress: Progress | None) -> _Digest:
    digest = _Digest()
    for done, path in enumerate(snapshot.paths):
        if progress:
            progress(done, len(snapshot.paths))
        if (content := snapshot.read(path)) is None:
            continue
        if photo_files.is_photo_file(path):
            archive.writestr(path.as_posix(), content, zipfile.ZIP_STORED)
        else:
            archive.writestr(path.as_posix(), content)
            digest.add(path, content)
    return digest


def save_backup(store: Store, path: Path, progress: Progress | None = None) -> Manifest:
    """A file that is there stays as it is unless the new one is whole."""
    layout.refuse_own_file(store.folder, path)
    with writing_file(path) as file:
        return write_backup(store, file, progress)


def make_backup(store: Store, progress: Progress | None = None) -> tuple[Manifest, bytes]:
    output = io.BytesIO()
    return write_backup(store, output, progress), output.getvalue()


@contextmanager
def _opened(source: bytes | Path, name: str) -> Iterator[zipfile.ZipFile]:
    try:
        file = io.BytesIO(source) if isinstance(source, bytes) else open_to_read(source)
    except OSError as error:
        raise cannot_read(name, error) from None
    with file:
        try:
            if file.read(2) != b"PK":
                raise _no_backup(name)
            with zipfile.ZipFile(file) as archive:
                yield archive
        except DamagedFileError as error:
            raise _damaged(name, f"{error.path.as_posix()}: {error.cause}") from None
        except (*ZIP_ERRORS, OSError, KeyError, msgspec.DecodeError) as error:
            raise _damaged(name, str(error)[:100]) from None


def read_backup(source: bytes | Path, name: str) -> Backup:
    """Check all of it. Raises `HalokeyError` unless it can be restored."""

    def read_photos(paths: Collection[Path]) -> Iterator[tuple[Path, bytes]]:
        if not paths:
            return
        with _opened(source, name) as archive:
            for path in paths:
                content = _member(archive, path.as_posix(), photo_files.LARGEST_PHOTO)
                if not photo_files.is_sound(path, content):
                    raise _damaged(name, path.as_posix())
                yield path, content

    with _opened(source, name) as archive:
        manifest = _manifest(archive, name)
        files, photos = _unpack(archive, manifest, name)
        if photo_files.named_in(files.items()) - photos:
            raise _damaged(name, _("parts of it are missing or changed"))
    for _photo in read_photos(photos):
        pass
    files = sort_into_files(files) if manifest.format == 1 else files
    snapshot = Snapshot(PurePath(name).name, files, photos, read_photos)
    if manifest.format == 1 and (contradicted := contradicted_files(snapshot)):
        warning = _(
            "Records were already lost or altered when this backup was made: {files}. Try an older one."
        )
        return Backup(manifest, snapshot, warning.format(files=_names_in_words(contradicted)))
    return Backup(manifest, snapshot)


def _member(archive: zipfile.ZipFile, name: str, limit: int) -> bytes:
    """`ZipFile.read` would unpack all that is there before it looks at the stated size."""
    with archive.open(name) as member:
        return member.read(limit + 1)


def _manifest(archive: zipfile.ZipFile, name: str) -> Manifest:
    if _MANIFEST not in archive.namelist():
        raise _no_backup(name)
    stated = _member(archive, _MANIFEST, _LARGEST_MANIFEST)
    if (version := msgspec.json.decode(stated, type=_Version).format) > FORMAT_VERSION:
        message = _("{name} is a backup from a newer halokey (format {version}). Update halokey.")
        raise HalokeyError(message.format(name=name, version=version))
    manifest = msgspec.json.decode(stated, type=Manifest)
    if not 1 < manifest.made.year < 9999:
        raise _damaged(name, str(manifest.made))
    return manifest


def _unpack(archive: zipfile.ZipFile, manifest: Manifest, name: str) -> tuple[Files, set[Path]]:
    """The files, and the names of the photos. No other name is taken, so none leads out of the store."""
    members = archive.infolist()
    size = sum(member.file_size for member in members if not member.filename.startswith("photos/"))
    if _is_too_large(
        size - archive.getinfo(_MANIFEST).file_size,
        manifest.observations + manifest.observers,
        len(members) - 1,
        manifest.format,
    ):
        raise HalokeyError(_too_large(name, manifest.format))
    files, photos, digest, counts = {}, set(), _Digest(), Counter[type]()
    for member in sorted(members, key=lambda member: member.filename):
        path = Path(member.filename)
        if photo_files.is_photo_file(path):
            photos.add(path)
        elif belongs_in_snapshot(path):
            files[path] = _member(archive, member.filename, member.file_size)
            digest.add(path, files[path])
        if layout.is_record_file(path):
            if counts.total() + files[path].count(b'":{"KK":') > MOST_RECORDS:
                raise HalokeyError(_too_large(name, manifest.format))
            counts[layout.kind_in(path)] += len(documents.read_fast(files[path], path))
    found = counts[Observation], counts[ObserverEntry], digest.sha256.hexdigest()
    if found != (manifest.observations, manifest.observers, manifest.sha256):
        raise _damaged(name, _("parts of it are missing or changed"))
    return files, photos


def _most_files(version: int) -> int:
    return MOST_FILES_OF_FORMAT_1 if version == 1 else MOST_FILES


def _is_too_large(size: int, records: int, files: int, version: int) -> bool:
    return size > LARGEST_UNPACKED or records > MOST_RECORDS or files > _most_files(version)


def _too_large(name: str, version: int) -> str:
    message = _(
        "{name} holds more than a backup may: {size} MiB unpacked without photos, "
        "{records} records, {files} files."
    )
    size = LARGEST_UNPACKED // 2**20
    return message.format(name=name, size=size, records=MOST_RECORDS, files=_most_files(version))


def _no_backup(name: str) -> HalokeyError:
    message = _("{name} is not a backup of halokey. Files of observations go in with import.")
    return HalokeyError(message.format(name=name))


def _damaged(name: str, cause: str) -> HalokeyError:
    message = _("The backup {name} is damaged ({cause}). Nothing was changed; try another copy.")
    return HalokeyError(message.format(name=name, cause=cause))


def difference_in_words(difference: Difference) -> list[tuple[str, str]]:
    """Labels and values; none if the store has just the backup's records."""
    edits = difference.edits
    kinds = {_("Brought back"): (False, True), _("Set back"): (True, True), _("Removed"): (True, False)}
    rows = []
    for label, kind in kinds.items():
        counts = [
            sum((edit.before is not None, edit.after is not None) == kind for edit in group)
            for group in (edits.observations, edits.observers)
        ]
        if any(counts):
            rows.append((label, counts_in_words(*counts)))
    if edits.rows:
        count = len(edits.rows)
        marks = ngettext(
            "{count} entry on photos, months or marks", "{count} entries on photos, months or marks", count
        )
        rows.append((_("Also set back"), marks.format(count=count)))
    if difference.damaged:
        rows.append((_("Damaged, kept aside"), _names_in_words(difference.damaged)))
    return rows


def _names_in_words(paths: list[Path]) -> str:
    return ", ".join(abridged(paths, _MOST_NAMED, Path.as_posix))
