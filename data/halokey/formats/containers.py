"""Folders and zip files: which files are in them, within limits."""

import os
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import NamedTuple

from halokey.errors import HalokeyError
from halokey.i18n import _
from halokey.user_files import cause_of, read_file

MOST_FILES = 20_000
"""In a folder or a zip file. A file for each observer and month of forty years makes 10,000."""


class Input(NamedTuple):
    name: str
    content: Callable[[], bytes]
    """Asked for when its turn comes."""
    is_named: bool = True
    """By the user, rather than found in a folder. If a named one cannot be opened, there is no import."""


def inputs_at(path: Path) -> list[Input]:
    """The file, or the files in the folder and in those below it, but for hidden ones."""
    if not os.path.isdir(path):  # noqa: PTH112 - it never raises, and reading will say what is wrong
        return [Input(str(path), partial(read_file, path))]
    files: list[Path] = []
    for folder, folders, names in os.walk(path, onerror=_refuse_folder):
        folders[:] = sorted(name for name in folders if not _is_hidden(name))
        files += (Path(folder, name) for name in sorted(names) if not _is_hidden(name))
        _require_few(len(files) + len(folders), str(path))
    # Reading a named pipe or a device would never end.
    files = [file for file in files if file.is_file() or not file.exists()]
    if not files:
        raise HalokeyError(_("{name} is empty.").format(name=path))
    return [Input(str(file), partial(read_file, file), is_named=False) for file in files]


def _is_hidden(name: str) -> bool:
    """What systems and office programs leave beside people's files."""
    return name.startswith((".", "~$")) or name.lower() in ("__macosx", "thumbs.db", "desktop.ini")


def _refuse_folder(error: OSError) -> None:
    raise HalokeyError(
        _("{name} cannot be read: {cause}.").format(name=error.filename, cause=cause_of(error))
    )


def _require_few(count: int, name: str) -> None:
    if count > MOST_FILES:
        message = _("{name} holds more than {limit} files, the most that halokey reads.")
        raise HalokeyError(message.format(name=name, limit=MOST_FILES))
