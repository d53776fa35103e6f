"""Reading and writing the files that users name, with plain messages when that fails."""

import errno
import os
from pathlib import Path
from typing import BinaryIO

from halokey.errors import HalokeyError
from halokey.i18n import N_, _

LARGEST_FILE = 256 * 2**20
"""In bytes. Forty years of observations are 12 MB."""

_CAUSES = {
    errno.ENOENT: N_("there is no such file or folder"),
    errno.EISDIR: N_("it is a folder"),
    errno.EACCES: N_("you have no permission"),
    errno.EROFS: N_("the disk is read-only"),
    errno.ENOSPC: N_("the disk is full"),
}


def cause_of(error: OSError) -> str:
    return _(_CAUSES[error.errno]) if error.errno in _CAUSES else error.strerror or str(error)


def _require_size(size: int, name: str) -> None:
    if size > LARGEST_FILE:
        message = _("{name} is larger than {limit} MiB, the most that halokey reads.")
        raise HalokeyError(message.format(name=name, limit=LARGEST_FILE // 2**20))


def read_stream(stream: BinaryIO, name: str) -> bytes:
    content = bytearray()
    while chunk := stream.read(2**20):
        content += chunk
        _require_size(len(content), name)
    return bytes(content)


def read_file(path: Path) -> bytes:
    try:
        with path.open("rb") as file:
            _require_size(os.fstat(file.fileno()).st_size, str(path))
            return read_stream(file, str(path))
    except OSError as error:
        message = _("{name} cannot be read: {cause}.")
        raise HalokeyError(message.format(name=path, cause=cause_of(error))) from None


def write_synced(path: Path, content: bytes) -> None:
    with path.open("wb") as file:
        file.write(content)
        file.flush()
        os.fsync(file.fileno())


def replace_whole(path: Path, content: bytes) -> None:
    """A failure or a kill on the way leaves the old file. Raises `OSError`."""
    temporary = path.with_name(f".{path.name}.{os.getpid()}.tmp")
    try:
        write_synced(temporary, content)
        if path.exists():
            temporary.chmod(path.stat().st_mode)
        temporary.replace(path)
    finally:
        temporary.unlink(missing_ok=True)


def write_file(path: Path, content: bytes) -> None:
    try:
        if path.exists() and not path.is_file():
            path.write_bytes(content)  # A device or a named pipe must not be replaced.
        else:
            replace_whole(path.resolve(), content)
    except OSError as error:
        message = _("{name} cannot be written: {cause}.")
        raise HalokeyError(message.format(name=path, cause=cause_of(error))) from None
