"""Which file holds which record."""

import re
from functools import cache
from pathlib import Path

from halokey.halo.observation import Observation
from halokey.halo.observer import ObserverEntry
from halokey.store import disk

OBSERVERS = Path("observers.json")
_OBSERVATIONS = Path("observations")
_YEAR_FILE = re.compile(r"([0-9]{4})-([0-9]{3})\.json")


@cache
def year_file(year: int, observer: int) -> Path:
    return _OBSERVATIONS / f"{year}-{observer:03}.json"


def file_of(record: Observation | ObserverEntry) -> Path:
    return OBSERVERS if isinstance(record, ObserverEntry) else year_file(record.year, record.observer)


def would_be_found(path: Path) -> bool:
    return path == OBSERVERS or (path.parent == _OBSERVATIONS and bool(_YEAR_FILE.fullmatch(path.name)))


def year_files(folder: Path) -> list[tuple[int, int]]:
    """The year and the observer of each file there is."""
    names = sorted(disk.names_in(folder, _OBSERVATIONS))
    return [(int(match[1]), int(match[2])) for match in map(_YEAR_FILE.fullmatch, names) if match]
