"""Writing so that a kill or a power cut at any moment leaves the old state or the new one."""

import os
import shutil
import sys
from pathlib import Path
from urllib.parse import quote, unquote

from halokey.user_files import replace_whole, write_synced

_STAGING = "staging"
_COMMITTED = "committed"


def _sync_folder(folder: Path) -> None:
    if sys.platform == "win32":  # It cannot open a folder; NTFS journals renames by itself.
        return
    descriptor = os.open(folder, os.O_RDONLY)
    try:
        os.fsync(descriptor)
    finally:
        os.close(descriptor)


def make_folder(folder: Path) -> None:
    if not folder.is_dir():
        make_folder(folder.parent)
        folder.mkdir(exist_ok=True)
        _sync_folder(folder.parent)


def write_atomically(path: Path, content: bytes) -> None:
    """Replace one file whole."""
    make_folder(path.parent)
    replace_whole(path, content)
    _sync_folder(path.parent)


class Transaction:
    """Replaces several files at once. Use it only under the store's lock.

    The new files go to a staging folder, and renaming that folder is the commit. So all space is taken
    before anything counts, and what is left to do afterwards is renaming, which anyone can finish.
    """

    def __init__(self, folder: Path) -> None:
        self._folder = folder
        self._staging = folder / _STAGING

    def __enter__(self) -> "Transaction":
        shutil.rmtree(self._staging, ignore_errors=True)
        self._staging.mkdir()
        return self

    def write(self, relative: Path, content: bytes) -> None:
        make_folder((self._folder / relative).parent)
        write_synced(self._staging / quote(relative.as_posix(), safe=""), content)

    def __exit__(self, failure: type[BaseException] | None, *details: object) -> None:
        if failure:
            shutil.rmtree(self._staging, ignore_errors=True)
            return
        _sync_folder(self._staging)
        self._staging.rename(self._folder / _COMMITTED)
        _sync_folder(self._folder)
        finish_committed(self._folder)


def is_unfinished(folder: Path) -> bool:
    return (folder / _COMMITTED).exists()


def finish_committed(folder: Path) -> None:
    """Move the files of a committed transaction to their places, if there is one."""
    if not is_unfinished(folder):
        return
    committed = folder / _COMMITTED
    targets = {path.replace(folder / unquote(path.name)).parent for path in list(committed.iterdir())}
    for target in targets:
        _sync_folder(target)
    committed.rmdir()
