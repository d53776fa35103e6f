"""Reading and writing the files that users name, with plain messages when that fails."""

import errno
import os
import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any, BinaryIO, TypeVar

from halokey.errors import HalokeyError
from halokey.i18n import N_, _

LARGEST_FILE = 256 * 2**20
"""In bytes. Forty years of observations are 12 MB."""

IS_WINDOWS = sys.platform == "win32"
_PATIENCE_SECONDS = 2.0
_LONGEST_PAUSE_SECONDS = 0.05
_BEING_REMOVED = (123, 145, 303)
"""Windows' errors for a folder that, or whose last file, is just being renamed or removed."""
Result = TypeVar("Result")

_CAUSES = {
    errno.EBUSY: N_("it is in use by another program; close it there and try again"),
    errno.ENOENT: N_("there is no such file or folder"),
    errno.EISDIR: N_("it is a folder"),
    errno.EACCES: N_("you have no permission"),
    errno.EROFS: N_("the disk is read-only"),
    errno.ENOSPC: N_("the disk is full"),
}


class InUseError(OSError):
    pass


def patiently(action: Callable[..., Result], *arguments: Any) -> Result:
    """Windows cannot replace or rename what another program has open, such as a virus scanner."""
    end, pause = time.monotonic() + _PATIENCE_SECONDS, 0.001
    while True:
        try:
            return action(*arguments)
        except OSError as error:
            if not (IS_WINDOWS and _may_be_in_use(error)):
                raise
            if time.monotonic() > end:
                raise InUseError(errno.EBUSY, error.strerror, error.filename2 or error.filename) from error
        time.sleep(pause)
        pause = min(2 * pause, _LONGEST_PAUSE_SECONDS)


def _may_be_in_use(error: OSError) -> bool:
    """Windows has one error for a file in use, a write-protected one, and a folder opened as a file."""
    if getattr(error, "winerror", None) in _BEING_REMOVED:
        return True
    if not isinstance(error, PermissionError):
        return False
    name = error.filename2 or error.filename or ""
    if os.path.isdir(name):  # noqa: PTH112 - Path's raises where this says no
        return getattr(error, "winerror", None) is not None  # Only `open` gives none.
    return os.access(name, os.W_OK) or not os.access(name, os.F_OK)


def cause_of(error: OSError) -> str:
    return _(_CAUSES[error.errno]) if error.errno in _CAUSES else error.strerror or str(error)


def cannot_read(name: object, error: OSError) -> HalokeyError:
    return HalokeyError(_("{name} cannot be read: {cause}.").format(name=name, cause=cause_of(error)))


def cannot_write(name: object, error: OSError) -> HalokeyError:
    return HalokeyError(_("{name} cannot be written: {cause}.").format(name=name, cause=cause_of(error)))


def _require_size(size: int, name: str, limit: int | None = None) -> None:
    limit = limit or LARGEST_FILE
    if size > limit:
        message = _("{name} is larger than {limit} MiB, the most that halokey reads.")
        raise HalokeyError(message.format(name=name, limit=limit // 2**20))


def read_stream(stream: BinaryIO, name: str, limit: int | None = None) -> bytes:
    content = bytearray()
    while chunk := stream.read(2**20):
        content += chunk
        _require_size(len(content), name, limit)
    return bytes(content)


def open_to_read(path: Path) -> BinaryIO:
    return patiently(lambda: path.open("rb"))


def read_file(path: Path, limit: int | None = None) -> bytes:
    try:
        with open_to_read(path) as file:
            _require_size(os.fstat(file.fileno()).st_size, str(path), limit)
            return read_stream(file, str(path), limit)
    except OSError as error:
        raise cannot_read(path, error) from None


def write_synced(path: Path, content: bytes | bytearray) -> None:
    with path.open("wb") as file:
        file.write(content)
        file.flush()
        os.fsync(file.fileno())


@contextmanager
def replacing(path: Path) -> Iterator[BinaryIO]:
    """A failure or a kill on the way leaves the old file. Raises `OSError`."""
    temporary = path.with_name(f".{path.name}.{os.getpid()}.tmp")
    try:
        with temporary.open("wb") as file:
            yield file
            file.flush()
            os.fsync(file.fileno())
        if path.exists() and not IS_WINDOWS:  # There, a write-protected temporary file could not be removed.
            temporary.chmod(path.stat().st_mode)
        patiently(temporary.replace, path)
    finally:
        with suppress(OSError):
            temporary.unlink()


@contextmanager
def writing_file(path: Path) -> Iterator[BinaryIO]:
    """For what is too large to be held in memory."""
    try:
        is_device = path.exists() and not path.is_file()  # Or a named pipe. They must not be replaced.
        with path.open("wb") if is_device else replacing(path.resolve()) as file:
            yield file
    except OSError as error:
        raise cannot_write(path, error) from None


def write_file(path: Path, content: bytes) -> None:
    with writing_file(path) as file:
        file.write(content)
