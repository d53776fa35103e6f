"""The backup file: a zip archive of the store's files, and a manifest that says what it holds."""

import hashlib
import io
import zipfile
from datetime import UTC, datetime
from pathlib import Path, PurePath
from typing import NamedTuple

import msgspec

from halokey.errors import HalokeyError
from halokey.exchange.wording import counts_in_words
from halokey.formats.workbook import ZIP_ERRORS
from halokey.halo.calendar import CET
from halokey.i18n import _
from halokey.store import DamagedFileError, Store
from halokey.store.folder import FORMAT_VERSION
from halokey.store.restoring import Difference, restore
from halokey.store.snapshot import Snapshot, belongs_in_snapshot, count_records, take_snapshot
from halokey.store.store import Progress

LARGEST_UNPACKED = 4 * 2**30
"""In bytes. Forty years of observations with their history are 60 MB."""

_MANIFEST = "halokey-backup.json"
_QUICK_COMPRESSION = 3


class Manifest(msgspec.Struct, frozen=True):
    format: int
    """The store's format version."""
    made: datetime
    observations: int
    observers: int
    sha256: str
    """Of all the other files, with their names."""

    def in_words(self) -> str:
        when = (self.made.replace(tzinfo=None) + CET).strftime("%Y-%m-%d %H:%M")
        counts = counts_in_words(self.observations, self.observers)
        return _("Backup of {time} CET: {counts}.").format(time=when, counts=counts)


class _Version(msgspec.Struct):
    format: int


class Backup(NamedTuple):
    """One that has been read and found whole."""

    name: str
    manifest: Manifest
    snapshot: Snapshot

    def restore(self, store: Store, progress: Progress | None = None) -> Difference:
        return restore(store, self.snapshot, PurePath(self.name).name, progress)


def _digest(snapshot: Snapshot) -> str:
    digest = hashlib.sha256()
    for name, content in sorted((path.as_posix(), content) for path, content in snapshot.items()):
        digest.update(f"{name} {len(content)}\n".encode() + content)
    return digest.hexdigest()


def make_backup(store: Store, progress: Progress | None = None) -> tuple[Manifest, bytes]:
    """A damaged or empty store is refused: its backup might replace the last good one."""
    snapshot = take_snapshot(store)
    try:
        counts = count_records(snapshot)
    except DamagedFileError as error:
        raise HalokeyError(_("No backup was made. {cause}").format(cause=error)) from None
    if not any(counts):
        raise HalokeyError(_("No backup was made: the store in {path} is empty.").format(path=store.folder))
    manifest = Manifest(FORMAT_VERSION, datetime.now(UTC).replace(microsecond=0), *counts, _digest(snapshot))
    output = io.BytesIO()
    with zipfile.ZipFile(output, "w", zipfile.ZIP_DEFLATED, compresslevel=_QUICK_COMPRESSION) as archive:
        archive.writestr(_MANIFEST, msgspec.json.encode(manifest))
        for done, (path, content) in enumerate(snapshot.items()):
            if progress:
                progress(done, len(snapshot))
            archive.writestr(path.as_posix(), content)
    return manifest, output.getvalue()


def read_backup(content: bytes, name: str) -> Backup:
    """Check all of it. Raises `HalokeyError` unless it can be restored."""
    if _MANIFEST.encode() not in content:
        message = _("{name} is not a backup of halokey. Files of observations go in with import.")
        raise HalokeyError(message.format(name=name))
    try:
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            manifest, snapshot = _unpack(archive, name)
        counts = count_records(snapshot)
    except DamagedFileError as error:
        raise _damaged(name, f"{error.path.as_posix()}: {error.cause}") from None
    except (*ZIP_ERRORS, KeyError, msgspec.DecodeError) as error:
        raise _damaged(name, str(error)[:100]) from None
    if (*counts, _digest(snapshot)) != (manifest.observations, manifest.observers, manifest.sha256):
        raise _damaged(name, _("parts of it are missing or changed"))
    return Backup(name, manifest, snapshot)


def _unpack(archive: zipfile.ZipFile, name: str) -> tuple[Manifest, Snapshot]:
    if sum(member.file_size for member in archive.infolist()) > LARGEST_UNPACKED:
        message = _("{name} unpacks to more than {limit} MiB, the most that halokey reads.")
        raise HalokeyError(message.format(name=name, limit=LARGEST_UNPACKED // 2**20))
    stated = archive.read(_MANIFEST)
    if (version := msgspec.json.decode(stated, type=_Version).format) > FORMAT_VERSION:
        message = _("{name} is a backup from a newer halokey (format {version}). Update halokey.")
        raise HalokeyError(message.format(name=name, version=version))
    # No other name is taken from the archive, so none can lead out of the store's folder.
    members = {Path(member.filename): member for member in archive.infolist()}
    snapshot = {path: archive.read(member) for path, member in members.items() if belongs_in_snapshot(path)}
    manifest = msgspec.json.decode(stated, type=Manifest)
    if not 1 < manifest.made.year < 9999:
        raise _damaged(name, str(manifest.made))
    return manifest, snapshot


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
    if difference.damaged:
        rows.append((_("Damaged, kept aside"), ", ".join(path.as_posix() for path in difference.damaged)))
    return rows
