"""Each actor's own documents, such as settings and parked lines. They are not in the journal."""

from collections.abc import Callable
from pathlib import Path
from typing import TypeVar

import msgspec

from halokey.store import disk, documents, layout
from halokey.store.errors import DamagedFileError, DamagedPersonalError
from halokey.store.folder import StoreFolder
from halokey.store.permissions import Actor

Personal = TypeVar("Personal", bound=msgspec.Struct)


def path_of(actor: Actor, name: str) -> Path:
    return layout.USERS / actor.name / f"{name}.json"


def _stored(folder: StoreFolder, path: Path, kind: type[Personal]) -> Personal | None:
    """None if the file is damaged."""
    try:
        found = documents.read(folder.read(path), kind, path)
    except DamagedFileError as error:
        folder.note_damage(DamagedPersonalError(path, error.cause))
        return None
    return found[0] if found else kind()


def read(folder: StoreFolder, path: Path, kind: type[Personal]) -> Personal:
    with folder.explaining_errors():
        stored = _stored(folder, path, kind)
    return kind() if stored is None else stored


def update(
    folder: StoreFolder, path: Path, kind: type[Personal], change: Callable[[Personal], Personal]
) -> Personal:
    with folder.writing_personal(path):
        stored = _stored(folder, path, kind)
        value = change(kind() if stored is None else stored)
        content = documents.new_file([value])
        if stored is None:  # Refusing would stop the entry line, which keeps its state here.
            disk.set_aside(folder.path / path)
        disk.write_atomically(folder.path / path, content)
    return value
