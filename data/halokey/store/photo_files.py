"""The photos' files. Each is named by its checksum, never changes, and stays so that an undo finds it."""

import re
from collections.abc import Iterable
from pathlib import Path

from halokey.i18n import _
from halokey.store import documents, layout
from halokey.store.changes import Row
from halokey.store.errors import DamagedFileError
from halokey.store.folder import StoreFolder

TABLE = "photos"
LARGEST_PHOTO = 25 * 2**20
"""In bytes. A JPEG of 50 megapixels has about 20 MB."""
_FILE = re.compile(r"photos/[0-9a-f]{64}\.(jpg|png|gif|webp)")


def is_photo_file(path: Path) -> bool:
    return _FILE.fullmatch(path.as_posix()) is not None


def name_for(content: bytes, ending: str) -> str:
    import hashlib  # Late: it loads OpenSSL.

    return hashlib.sha256(content).hexdigest() + ending


def is_sound(path: Path, content: bytes | None) -> bool:
    return content is not None and name_for(content, path.suffix) == path.name


def read(folder: StoreFolder, path: Path) -> bytes:
    content = folder.read(path) if is_photo_file(path) else None
    if content is None:
        raise DamagedFileError(path, _("it is missing"))
    if not is_sound(path, content):
        raise DamagedFileError(path, _("it is not as halokey last wrote it"))
    return content


def file_of(row: Row) -> Path:
    return layout.PHOTOS / str(row.value.get("file"))


def is_table_file(path: Path) -> bool:
    return path.parent == layout.TABLES / TABLE


def named_in(files: Iterable[tuple[Path, bytes]]) -> set[Path]:
    """The photos that those files of records need."""
    tables = (documents.read_fast(content, path) for path, content in files if is_table_file(path))
    return {file_of(row) for rows in tables for row in rows}
