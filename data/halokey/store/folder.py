"""The store's folder: its format version, its lock, and disk errors in plain words."""

import errno
import os
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Annotated

import msgspec

from halokey.i18n import N_, _
from halokey.store import disk, layout, lock
from halokey.store.error_log import log_error
from halokey.store.errors import DamagedFileError, StoreError
from halokey.store.permissions import Actor
from halokey.user_files import InUseError

FORMAT_VERSION = 2
FORMAT_CONTENT = msgspec.json.encode({"format": FORMAT_VERSION})
_READ_ONLY = (errno.EACCES, errno.EPERM, errno.EROFS)
_TOO_MANY_OPEN = (errno.EMFILE, errno.ENFILE)
_AS_RUNNING = os.access in os.supports_effective_ids
_FULL = (errno.ENOSPC, errno.EDQUOT, errno.EFBIG)

# Each trouble as it is told at the store's own computer, and to a login, which is shown no path.
_IS_NEWER = (
    N_("The store in {path} is from a newer halokey (format {version}). Update halokey."),
    N_("The store is from a newer halokey (format {version}). Ask the keeper to update halokey."),
)
_IS_FULL = (
    N_("The disk with the store ({path}) is full. Free some space and try again."),
    N_("The server's disk is full. Tell the keeper, and try again later."),
)
_IS_READ_ONLY = (
    N_("The store's folder {path} is read-only or closed to you. Check its permissions."),
    N_("The store on the server is read-only. Tell the keeper, and try again later."),
)
_IS_IN_USE = (
    N_("The store's file {file} is in use by another program, such as a virus scanner. Try again."),
    N_("A file of the store is in use by another program. Try again in a moment."),
)
_IS_UNUSABLE = (
    N_("The store in {path} cannot be used: {cause}."),
    N_("The store on the server cannot be used: {cause}. Tell the keeper."),
)


class _Format(msgspec.Struct):
    format: Annotated[int, msgspec.Meta(ge=1)]


class StoreFolder:
    def __init__(self, path: Path, actor: Actor) -> None:
        self.path = path
        self.damaged: dict[Path, DamagedFileError] = {}
        self.actor = actor
        self.patience = lock.Patience()
        self._holder: int | None = None

    def read(self, relative: Path, limit: int = -1) -> bytes | None:
        """None if the file is not there. One that cannot be read is damaged, unless it is only in use."""
        try:
            with disk.open_latest(self.path, relative) as file:
                return file.read(limit)
        except (FileNotFoundError, NotADirectoryError):
            return None
        except InUseError:
            raise
        except OSError as error:
            if error.errno in _TOO_MANY_OPEN or not os.access(self.path, os.X_OK):
                raise
            raise DamagedFileError(relative, error.strerror or "") from None

    def read_if_possible(self, relative: Path) -> bytes | None:
        """Empty if the file is there but cannot be read."""
        try:
            return self.read(relative)
        except DamagedFileError:
            return b""

    def note_damage(self, error: DamagedFileError) -> None:
        if error.path not in self.damaged:
            self.log(error)
        self.damaged[error.path] = error

    def update_damage(self, was_examined: Callable[[Path], bool], faults: list[DamagedFileError]) -> None:
        """Note the faults, and forget the damage of all other files that were examined."""
        for path in self.damaged.copy().keys() - {fault.path for fault in faults}:
            if was_examined(path):
                self.damaged.pop(path, None)
        for fault in faults:
            self.note_damage(fault)

    def stated_format(self) -> int | None:
        """Raises if the file is damaged, or if this program must not touch the store."""
        content = self.read(layout.FORMAT_FILE)
        try:
            version = None if content is None else msgspec.json.decode(content, type=_Format).format
        except (msgspec.DecodeError, UnicodeDecodeError) as error:
            raise DamagedFileError(layout.FORMAT_FILE, str(error)) from None
        self.damaged.pop(layout.FORMAT_FILE, None)
        if version and version > FORMAT_VERSION:
            raise self._trouble(_IS_NEWER, version=version)
        return version

    def format(self) -> int:
        """An empty folder counts as format 1; one with an inventory never does, whatever is stated."""
        try:
            if self.stated_format() == FORMAT_VERSION:
                return FORMAT_VERSION
        except DamagedFileError as error:
            self.note_damage(error)
        return FORMAT_VERSION if disk.names_in(self.path, layout.INVENTORY) else 1

    def require_readable(self) -> None:
        with self.explaining_errors():
            self.format()

    @contextmanager
    def mending(self) -> Iterator[None]:
        """For a writer that can deal with any damage."""
        with self.locked():
            self.actor.require_admission()
            self.format()
            disk.finish_committed(self.path)
            yield

    @contextmanager
    def examining(self) -> Iterator[None]:
        """Keeps writers out, unless there can be none."""
        with (
            self.locked()
            if os.access(self.path, os.W_OK, effective_ids=_AS_RUNNING)
            else self.explaining_errors()
        ):
            yield

    @contextmanager
    def locked(self, patience: lock.Patience | None = None) -> Iterator[None]:
        """A thread that has the lock may take it again."""
        with self.explaining_errors():
            if self._holder == threading.get_ident():
                yield
                return
            disk.make_folder(self.path, shared=False)
            with lock.locked(self.path / layout.LOCK, patience or self.patience):
                self._holder = threading.get_ident()
                try:
                    yield
                finally:
                    self._holder = None

    @contextmanager
    def writing_personal(self, path: Path) -> Iterator[None]:
        """With a lock of its own, so that a line can be parked while another program holds the store."""
        with self.explaining_errors():
            self.format()
            self.actor.require_admission()
            if path in disk.committed_files(self.path):  # A restore was killed before it had moved the file.
                with self.mending():
                    pass
            with self.personal_files_locked():
                yield

    @contextmanager
    def personal_files_locked(self) -> Iterator[None]:
        disk.make_folder(self.path, shared=False)
        with lock.locked(self.path / layout.USERS_LOCK, self.patience):
            yield

    @contextmanager
    def explaining_errors(self) -> Iterator[None]:
        try:
            yield
        except InUseError as error:
            raise self._trouble(_IS_IN_USE, file=error.filename) from error
        except OSError as error:
            self.log(error)
            full, read_only = error.errno in _FULL, error.errno in _READ_ONLY
            messages = _IS_FULL if full else _IS_READ_ONLY if read_only else _IS_UNUSABLE
            raise self._trouble(messages, cause=error.strerror or type(error).__name__) from error

    def _trouble(self, messages: tuple[str, str], **details: object) -> StoreError:
        return StoreError(_(messages[self.actor.is_login]).format(path=self.path, **details))

    def log(self, error: Exception) -> None:
        """The keeper does not see what a login is told."""
        if self.actor.is_login:
            log_error(self.path, self.actor.name, error)
