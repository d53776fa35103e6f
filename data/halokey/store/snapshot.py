"""The store's files as they stood at one moment: what a backup holds."""

import re
from pathlib import Path
from typing import Any

from halokey.store import documents, journal, layout
from halokey.store.folder import StoreFolder
from halokey.store.store import Store

Snapshot = dict[Path, bytes]
"""Contents by their paths within the store's folder."""

_PERSONAL_FILE = re.compile(r"users/[A-Za-z0-9-]{1,40}/[A-Za-z0-9_-]{1,80}\.json")


def is_personal(path: Path) -> bool:
    return _PERSONAL_FILE.fullmatch(path.as_posix()) is not None


def journal_number(path: Path) -> int | None:
    """The number of the change that the file holds, if it is one of the journal's."""
    is_number = path.stem.isascii() and path.stem.isdecimal() and len(path.stem) < 10
    return int(path.stem) if is_number and path == journal.path_of(int(path.stem)) else None


def belongs_in_snapshot(path: Path) -> bool:
    return layout.would_be_found(path) or is_personal(path) or journal_number(path) is not None


def records_in(content: bytes | None, path: Path) -> list[Any]:
    """Observers' entries or observations, as the path says. Raises `DamagedFileError`."""
    return list(documents.decode(content, layout.kind_in(path), path).values())


def take_snapshot(store: Store) -> Snapshot:
    """As one change left the store, whoever else is writing."""
    folder = StoreFolder(store.folder, store.actor)

    def read() -> Snapshot:
        personal = (path.relative_to(store.folder) for path in sorted(store.folder.glob("users/*/*")))
        changes = map(journal.path_of, range(1, store.revision() + 1))
        paths = (*layout.record_files(store.folder), *changes, *filter(is_personal, personal))
        return {path: content for path in paths if (content := folder.read(path)) is not None}

    return folder.read_together(read, store.revision)


def count_records(snapshot: Snapshot) -> tuple[int, int]:
    """Its observations and observers' entries. Raises `DamagedFileError` unless all are sound."""
    counts = {path: len(records_in(snapshot[path], path)) for path in filter(layout.would_be_found, snapshot)}
    entries = counts.pop(layout.OBSERVERS, 0)
    return sum(n for path, n in counts.items() if path.parts[0] == "observations"), entries
