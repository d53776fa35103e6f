"""The store's folder: its format version, its lock, and disk errors in plain words."""

import errno
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TypeVar

import msgspec

from halokey.i18n import _
from halokey.store import disk
from halokey.store.errors import DamagedFileError, StoreError

Result = TypeVar("Result")

FORMAT_VERSION = 1
_FORMAT_FILE = Path("format.json")
_LOCK_FILE = "lock"
_LOCK_PATIENCE_SECONDS = 120
_READ_ONLY = (errno.EACCES, errno.EPERM, errno.EROFS)
_FULL = (errno.ENOSPC, errno.EDQUOT, errno.EFBIG)


class _Format(msgspec.Struct):
    format: int


class StoreFolder:
    def __init__(self, path: Path) -> None:
        self.path = path

    def read(self, relative: Path) -> bytes | None:
        try:
            return (self.path / relative).read_bytes()
        except FileNotFoundError:
            return None

    def require_known_format(self) -> bool:
        """Whether there is a store here at all. Raises if this program must not touch it."""
        content = self.read(_FORMAT_FILE)
        if content is None:
            return False
        try:
            version = msgspec.json.decode(content, type=_Format).format
        except (msgspec.DecodeError, UnicodeDecodeError) as error:
            raise DamagedFileError(_FORMAT_FILE, str(error)) from None
        if version > FORMAT_VERSION:
            message = _("The store in {path} is from a newer halokey (format {version}). Update halokey.")
            raise StoreError(message.format(path=self.path, version=version))
        return True

    @contextmanager
    def reading(self) -> Iterator[None]:
        """Enough for reading one file, which is only ever replaced whole."""
        with self.explaining_errors():
            self.require_known_format()
            if disk.is_unfinished(self.path):
                with self.writing():
                    pass
            yield

    def read_together(self, read: Callable[[], Result], revision: Callable[[], int]) -> Result:
        """Read several files as one change left them, without holding up writers unless one interferes."""
        before = revision()
        with self.reading():
            result = read()
            if not disk.is_unfinished(self.path) and revision() == before:
                return result
        with self.writing():
            return read()

    @contextmanager
    def writing(self) -> Iterator[None]:
        with self.explaining_errors():
            disk.make_folder(self.path)
            with self._locked():
                if not self.require_known_format():
                    content = msgspec.json.encode(_Format(FORMAT_VERSION))
                    disk.write_atomically(self.path / _FORMAT_FILE, content)
                disk.finish_committed(self.path)
                yield

    @contextmanager
    def _locked(self) -> Iterator[None]:
        from filelock import FileLock, Timeout  # Late: it brings asyncio along.

        lock = FileLock(self.path / _LOCK_FILE)
        try:
            lock.acquire(timeout=_LOCK_PATIENCE_SECONDS, poll_interval=0.002)
        except Timeout:
            raise StoreError(_("Another halokey is holding the store. Try again in a moment.")) from None
        try:
            yield
        finally:
            lock.release()

    @contextmanager
    def explaining_errors(self) -> Iterator[None]:
        try:
            yield
        except OSError as error:
            if error.errno in _FULL:
                message = _("The disk with the store ({path}) is full. Free some space and try again.")
            elif error.errno in _READ_ONLY:
                message = _("The store's folder {path} is read-only or closed to you. Check its permissions.")
            else:
                message = _("The store in {path} cannot be used: {cause}.")
            raise StoreError(message.format(path=self.path, cause=error.strerror or error)) from error
