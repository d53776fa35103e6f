"""The store's folder: its format version, its lock, and disk errors in plain words."""

import errno
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Annotated, TypeVar

import msgspec

from halokey.i18n import N_, _
from halokey.store import disk, documents, lock
from halokey.store.error_log import log_error
from halokey.store.errors import DamagedFileError, StoreError
from halokey.store.permissions import Actor

Result = TypeVar("Result")

FORMAT_VERSION = 1
FORMAT_FILE = Path("format.json")
_LOCK_FILE = "lock"
_READ_ONLY = (errno.EACCES, errno.EPERM, errno.EROFS)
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
        self._actor = actor
        self.patience = lock.Patience()
        self._holder: int | None = None

    def read(self, relative: Path, limit: int = -1) -> bytes | None:
        try:
            with disk.open_latest(self.path, relative) as file:
                return file.read(limit)
        except FileNotFoundError:
            return None

    def read_or_pass_over(self, relative: Path, limit: int = -1) -> bytes | None:
        try:
            content = self.read(relative, limit)
        except OSError as error:
            self.note_damage(DamagedFileError(relative, error.strerror or ""))
            return None
        if content is None:
            self.damaged.pop(relative, None)
        return content

    def decode_or_pass_over(
        self, content: bytes | None, kind: type[documents.Content], relative: Path
    ) -> list[documents.Content]:
        try:
            found = list(documents.decode(content, kind, relative).values())
        except DamagedFileError as error:
            self.note_damage(error)
            return []
        if content is not None:
            self.damaged.pop(relative, None)
        return found

    def note_damage(self, error: DamagedFileError) -> None:
        if error.path not in self.damaged:
            self._log(error)
        self.damaged[error.path] = error

    def _require_known_format(self) -> bool:
        """Whether the folder states its format. Raises if this program must not write here."""
        content = self.read(FORMAT_FILE)
        try:
            version = FORMAT_VERSION if content is None else msgspec.json.decode(content, type=_Format).format
        except (msgspec.DecodeError, UnicodeDecodeError) as error:
            raise DamagedFileError(FORMAT_FILE, str(error)) from None
        self.damaged.pop(FORMAT_FILE, None)
        if version > FORMAT_VERSION:
            raise self._trouble(_IS_NEWER, version=version)
        return content is not None

    def require_readable(self) -> None:
        with self.explaining_errors():
            try:
                self._require_known_format()
            except DamagedFileError as error:
                self.note_damage(error)

    @contextmanager
    def reading(self) -> Iterator[None]:
        """Enough for reading one file, which is only ever replaced whole."""
        self.require_readable()
        with self.explaining_errors():
            yield

    def read_together(self, read: Callable[[], Result], revision: Callable[[], int]) -> Result:
        """Read several files as one change left them, without holding up writers unless one interferes."""
        with self.reading():
            while True:
                before, result = revision(), read()
                if revision() == before:
                    return result

    @contextmanager
    def writing(self) -> Iterator[None]:
        with self.locked():
            self._actor.require_admission()
            if not self._require_known_format():
                disk.write_atomically(self.path / FORMAT_FILE, msgspec.json.encode(_Format(FORMAT_VERSION)))
            disk.finish_committed(self.path)
            yield

    @contextmanager
    def locked(self) -> Iterator[None]:
        """A thread that has the lock may take it again."""
        with self.explaining_errors():
            if self._holder == threading.get_ident():
                yield
                return
            disk.make_folder(self.path, shared=False)
            with lock.locked(self.path / _LOCK_FILE, self.patience):
                self._holder = threading.get_ident()
                try:
                    yield
                finally:
                    self._holder = None

    @contextmanager
    def writing_personal(self, path: Path) -> Iterator[None]:
        """With a lock of its own, so that a line can be parked while another program holds the store."""
        with self.reading():
            self._actor.require_admission()
            if path in disk.committed_files(self.path):  # A restore was killed before it had moved the file.
                with self.writing():
                    pass
            with self.personal_files_locked():
                yield

    @contextmanager
    def personal_files_locked(self) -> Iterator[None]:
        disk.make_folder(self.path, shared=False)
        with lock.locked(self.path / "users.lock", self.patience):
            yield

    @contextmanager
    def explaining_errors(self) -> Iterator[None]:
        try:
            yield
        except OSError as error:
            self._log(error)
            full, read_only = error.errno in _FULL, error.errno in _READ_ONLY
            messages = _IS_FULL if full else _IS_READ_ONLY if read_only else _IS_UNUSABLE
            raise self._trouble(messages, cause=error.strerror or type(error).__name__) from error

    def _trouble(self, messages: tuple[str, str], **details: object) -> StoreError:
        return StoreError(_(messages[self._actor.is_login]).format(path=self.path, **details))

    def _log(self, error: Exception) -> None:
        """The keeper does not see what a login is told."""
        if self._actor.is_login:
            log_error(self.path, self._actor.name, error)
