"""Which file holds which record."""

import os
import re
from functools import cache
from pathlib import Path
from typing import Any

from halokey.halo.observation import Observation
from halokey.halo.observer import ObserverEntry
from halokey.i18n import _
from halokey.store import disk
from halokey.store.changes import Row, Stored
from halokey.store.errors import StoreError

OBSERVERS = Path("observers.json")
_OBSERVATIONS = Path("observations")
_TABLES = Path("tables")
_OWN_NAMES = (
    OBSERVERS,
    _OBSERVATIONS,
    _TABLES,
    "format.json",
    "journal",
    "users",
    "lock",
    "staging",
    "committed",
)
_YEAR_FILE = re.compile(r"([0-9]{4})-([0-9]{3})\.json")
_RECORD_FILE = re.compile(r"observers\.json|(observations|tables/[a-z][a-z_-]*)/[0-9]{4}-[0-9]{3}\.json")


@cache
def year_file(year: int, observer: int) -> Path:
    return _OBSERVATIONS / f"{year}-{observer:03}.json"


def table_folder(name: str) -> Path:
    return _TABLES / name


def file_of(record: Stored) -> Path:
    if isinstance(record, Row):
        return table_folder(record.table) / f"{record.year:04}-{record.observer:03}.json"
    return OBSERVERS if isinstance(record, ObserverEntry) else year_file(record.year, record.observer)


def would_be_found(path: Path) -> bool:
    return _RECORD_FILE.fullmatch(path.as_posix()) is not None


def year_files(folder: Path, within: Path = _OBSERVATIONS) -> list[tuple[int, int]]:
    """The year and the observer of each file there is."""
    names = sorted(disk.names_in(folder, within))
    return [(int(match[1]), int(match[2])) for match in map(_YEAR_FILE.fullmatch, names) if match]


def record_files(folder: Path) -> list[Path]:
    rows = {*(path.relative_to(folder) for path in folder.glob("tables/*/*")), *disk.committed_files(folder)}
    return sorted(
        {OBSERVERS, *(year_file(*key) for key in year_files(folder)), *filter(would_be_found, rows)}
    )


def kind_in(path: Path) -> type[Any]:
    return ObserverEntry if path == OBSERVERS else Observation if path.parent == _OBSERVATIONS else Row


def refuse_own_file(folder: Path, path: Path) -> None:
    """An export must not take the place of what it is made from. Other names in the folder are free."""
    own = (folder.resolve() / name for name in _OWN_NAMES)
    if any(map(Path(os.path.realpath(path)).is_relative_to, own)):
        raise StoreError(_("{name} is part of the store. Choose another name or folder.").format(name=path))
