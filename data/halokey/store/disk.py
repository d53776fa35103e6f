"""Writing so that a kill or a power cut at any moment leaves the old state or the new one."""

import os
import stat
import sys
from collections.abc import Callable
from contextlib import suppress
from itertools import count
from pathlib import Path
from typing import BinaryIO
from urllib.parse import quote, unquote

from halokey.user_files import patiently, write_synced

STAGING = "staging"
COMMITTED = "committed"
_FILE_MODES = 0o666
_SYNCED_AT_ONCE = 16
"""A change of more files syncs them side by side: the disk then needs a fifth of the time."""


def _sync_file(path: Path) -> None:
    with patiently(path.open, "rb+") as file:
        os.fsync(file.fileno())


def _sync_files(paths: list[Path]) -> None:
    from concurrent.futures import ThreadPoolExecutor  # Late: a save has few files.

    try:
        with ThreadPoolExecutor(_SYNCED_AT_ONCE) as threads:
            list(threads.map(_sync_file, paths))
    except RuntimeError:  # There is no memory left for threads.
        for path in paths:
            _sync_file(path)


def _sync_folder(folder: Path) -> None:
    if sys.platform == "win32":  # It cannot open a folder; NTFS journals renames by itself.
        return
    descriptor = os.open(folder, os.O_RDONLY)
    try:
        os.fsync(descriptor)
    finally:
        os.close(descriptor)


def share_like_parent(path: Path) -> None:
    """Give something new the owner, group and modes of its folder, as far as this user may.

    So neither a strict umask nor one command run as root shuts the store's other users out.
    """
    if sys.platform == "win32":
        return
    parent, own = path.parent.stat(), path.stat()
    mode = stat.S_IMODE(parent.st_mode) if stat.S_ISDIR(own.st_mode) else parent.st_mode & _FILE_MODES
    owner = parent.st_uid if os.geteuid() == 0 else own.st_uid
    if (own.st_uid, own.st_gid) != (owner, parent.st_gid):
        with suppress(OSError):
            os.chown(path, owner, parent.st_gid)
    if stat.S_IMODE(own.st_mode) != mode:
        with suppress(OSError):
            path.chmod(mode)


def make_folder(folder: Path, *, shared: bool = True) -> None:
    if not folder.is_dir():
        make_folder(folder.parent, shared=shared)
        folder.mkdir(exist_ok=True)
        if shared:
            share_like_parent(folder)
        _sync_folder(folder.parent)


def write_atomically(path: Path, content: bytes, adjust: Callable[[Path], None] = share_like_parent) -> None:
    """Replace one file whole. Use it only under a lock. `adjust` sets the new file's owner and mode."""
    make_folder(path.parent)
    temporary = path.with_name(f"{path.name}.new")  # One name, so that kills leave no litter.
    temporary.unlink(missing_ok=True)
    write_synced(temporary, content)
    adjust(temporary)
    patiently(temporary.replace, path)
    _sync_folder(path.parent)


def _name_aside(path: Path) -> Path:
    names = (path.with_name(f"{path.name}.damaged-{number}") for number in count(1))
    return next(name for name in names if not name.exists())


def set_aside(path: Path) -> Path:
    """Keep a damaged file under a name that is still free."""
    return patiently(path.rename, _name_aside(path))


def _staged_name(relative: Path) -> str:
    return quote(relative.as_posix(), safe="")


class Transaction:
    """Replaces several files at once. Use it only under the store's lock.

    The new files go to a staging folder, and renaming that folder is the commit. So all space is taken
    before anything counts, and what is left to do afterwards is renaming, which anyone can finish.
    """

    def __init__(self, folder: Path) -> None:
        self._folder = folder
        self._staging = folder / STAGING
        self._written = 0
        self._unsynced: list[Path] = []
        self._to_set_aside: list[Path] = []

    def __enter__(self) -> "Transaction":
        finish_committed(self._folder)
        self._discard()
        patiently(self._staging.mkdir)
        share_like_parent(self._staging)
        return self

    def write(self, relative: Path, content: bytes | bytearray) -> None:
        make_folder((self._folder / relative).parent)
        staged = self._staging / _staged_name(relative)
        self._written += 1
        if self._written <= _SYNCED_AT_ONCE:
            write_synced(staged, content)
        else:
            staged.write_bytes(content)
            self._unsynced.append(staged)
        share_like_parent(staged)

    def set_aside(self, relative: Path) -> Path:
        """Gives the name that the damaged file will have. It moves just before the commit.

        A kill in between leaves the file kept and its place empty, which is damage that shows.
        """
        self._to_set_aside.append(self._folder / relative)
        return _name_aside(self._folder / relative).relative_to(self._folder)

    def __exit__(self, failure: type[BaseException] | None, *details: object) -> None:
        try:
            if not failure:
                self._commit()
        finally:
            with suppress(OSError):
                self._discard()

    def _discard(self) -> None:
        if self._staging.exists():
            import shutil  # Late: only a failed change leaves something.

            patiently(shutil.rmtree, self._staging)

    def _commit(self) -> None:
        if self._unsynced:
            _sync_files(self._unsynced)
        _sync_folder(self._staging)
        for path in dict.fromkeys(self._to_set_aside):
            set_aside(path)
        committed = patiently(self._staging.rename, self._folder / COMMITTED)
        try:
            _sync_folder(self._folder)
        except OSError:
            committed.rename(self._staging)  # It may not outlast a power cut, so it must not count.
            raise
        with suppress(OSError):  # The change stands: readers see it there, and the next writer moves it.
            finish_committed(self._folder)


def committed_files(folder: Path) -> list[Path]:
    """The files of a committed transaction that are not yet in their places."""
    return [Path(unquote(name)) for name in _listed(folder / COMMITTED)]


def _listed(folder: Path) -> list[str]:
    try:
        return patiently(os.listdir, folder)
    except (FileNotFoundError, NotADirectoryError):
        return []


def exists(folder: Path, relative: Path) -> bool:
    places = os.path.join(folder, COMMITTED, _staged_name(relative)), os.path.join(folder, relative)  # noqa: PTH118
    return any(map(os.path.exists, places))


def size_of(folder: Path, relative: Path) -> int:
    """0 if it cannot be read."""
    try:
        with open_latest(folder, relative) as file:
            return os.fstat(file.fileno()).st_size
    except OSError:
        return 0


def open_latest(folder: Path, relative: Path) -> BinaryIO:
    """A file as the last commit left it. Files only ever move in this order, so it needs no lock."""
    return patiently(_open_latest, folder, relative)


def _open_latest(folder: Path, relative: Path) -> BinaryIO:
    """With plain strings, and a look at the folder first: the archive has a thousand files."""
    committed = f"{folder}{os.sep}{COMMITTED}"
    if os.path.exists(committed):  # noqa: PTH110
        with suppress(FileNotFoundError):
            return open(f"{committed}{os.sep}{_staged_name(relative)}", "rb")  # noqa: PTH123
    return open(f"{folder}{os.sep}{relative}", "rb")  # noqa: PTH123


def names_in(folder: Path, relative: Path) -> set[str]:
    """The names in one of the store's folders as the last commit left it."""
    names = {path.name for path in committed_files(folder) if path.parent == relative}
    return names.union(_listed(folder / relative))


def finish_committed(folder: Path) -> None:
    """Move the files of a committed transaction to their places, if there is one."""
    committed = folder / COMMITTED
    if not committed.exists():
        return
    targets = set()
    for relative in committed_files(folder):
        make_folder((folder / relative).parent)
        targets.add(patiently((committed / _staged_name(relative)).replace, folder / relative).parent)
    for target in targets:
        _sync_folder(target)
    patiently(committed.rmdir)
