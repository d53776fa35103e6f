"""Which file holds which record."""

import os
import re
from contextlib import suppress
from functools import cache
from pathlib import Path
from typing import Any

from halokey.halo.observation import Observation
from halokey.halo.observer import ObserverEntry
from halokey.i18n import _
from halokey.store import disk
from halokey.store.changes import Row, Stored
from halokey.store.errors import StoreError

FORMAT_FILE = Path("format.json")
OBSERVERS = Path("observers.json")
OBSERVATIONS = Path("observations")
TABLES = Path("tables")
JOURNAL = Path("journal")
INVENTORY = Path("inventory")
PHOTOS = Path("photos")
USERS = Path("users")
LOCK, USERS_LOCK = "lock", "users.lock"
BACKUP_SETTINGS = Path("backups.json")

_OWN_NAMES = (
    FORMAT_FILE, OBSERVERS, OBSERVATIONS, TABLES, JOURNAL, INVENTORY, PHOTOS, USERS, LOCK, USERS_LOCK,
    BACKUP_SETTINGS, disk.STAGING, disk.COMMITTED,
)  # fmt: skip
YEAR_AND_OBSERVER = re.compile(r"([0-9]{4})-([0-9]{3})")
_RECORD_FILE = re.compile(
    r"observers\.json|(observations/[1-9]|tables/[a-z][a-z_-]*/[0-9])[0-9]{3}-[0-9]{3}\.json"
)
_OBSERVERS_OR_A_COPY = re.compile(
    r"observers(.*(conflict|konflikt|copy|kopie|\(\d+\)).*)?\.json", re.IGNORECASE
)


@cache
def year_file(year: int, observer: int, within: Path = OBSERVATIONS) -> Path:
    return within / f"{year:04}-{observer:03}.json"


def file_of(record: Stored) -> Path:
    if isinstance(record, Observation):
        return year_file(record.year, record.observer)
    if isinstance(record, Row):
        return year_file(record.year, record.observer, TABLES / record.table)
    return OBSERVERS


def is_record_file(path: Path) -> bool:
    return _RECORD_FILE.fullmatch(path.as_posix()) is not None


def kind_in(path: Path) -> type[Any]:
    kinds = {OBSERVATIONS.name: Observation, TABLES.name: Row}
    return kinds.get(path.parts[0], ObserverEntry)


def names_found(folder: Path, within: Path) -> list[str]:
    """The files of records in one folder, and what looks like them, such as a sync tool's copies."""
    names = disk.names_in(folder, within)
    if within == OBSERVERS.parent:
        return [name for name in names if _OBSERVERS_OR_A_COPY.fullmatch(name)]
    prefix = within.as_posix()
    return [f"{prefix}/{name}" for name in names if name.endswith(".json") and not name.startswith(".")]


def all_names_found(folder: Path) -> list[str]:
    tables = {path.parent for path in disk.committed_files(folder) if path.is_relative_to(TABLES)}
    with suppress(FileNotFoundError):
        tables.update(TABLES / path.name for path in (folder / TABLES).iterdir())
    folders = (OBSERVERS.parent, OBSERVATIONS, *tables)
    return sorted(name for within in folders for name in names_found(folder, within))


def refuse_own_file(folder: Path, path: Path) -> None:
    """An export must not take the place of what it is made from. Other names in the folder are free."""
    own = (folder.resolve() / name for name in _OWN_NAMES)
    if any(map(Path(os.path.realpath(path)).is_relative_to, own)):
        raise StoreError(_("{name} is part of the store. Choose another name or folder.").format(name=path))


def holds_records(path: Path) -> bool:
    """Also true of a copy under another name."""
    return path.parts[0] in (OBSERVATIONS.name, TABLES.name) or bool(
        _OBSERVERS_OR_A_COPY.fullmatch(str(path))
    )
