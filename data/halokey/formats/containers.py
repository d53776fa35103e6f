"""Folders and zip files: which files are in them, within limits."""

import io
import os
import zipfile
import zlib
from collections.abc import Callable
from functools import partial
from lzma import LZMAError
from pathlib import Path
from typing import NamedTuple

from halokey.errors import HalokeyError
from halokey.formats import limits
from halokey.formats.limits import Allowance
from halokey.formats.refusals import ZIP_MARK
from halokey.i18n import _
from halokey.user_files import cannot_read, read_file

ZIP_ERRORS = (
    zipfile.BadZipFile,
    zlib.error,
    EOFError,
    NotImplementedError,
    RuntimeError,
    ValueError,
    OSError,
)
_NOT_JUST_FILES = {"[content_types].xml", "xl/workbook.xml", "mimetype", "halokey-backup.json"}
"""What marks a zip file as a document or a backup."""
_DIRECTORY_ENTRY = b"PK\x01\x02"
_ENCRYPTED = 1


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
        limits.require_within(len(files) + len(folders), limits.MOST_FILES, limits.TOO_MANY_FILES, str(path))
    # Reading a named pipe or a device would never end.
    files = [file for file in files if file.is_file() or not file.exists()]
    if not files:
        raise HalokeyError(_("{name} is empty.").format(name=path))
    return [Input(str(file), partial(read_file, file), is_named=False) for file in files]


def _is_hidden(name: str) -> bool:
    """What systems and office programs leave beside people's files."""
    return name.startswith((".", "~$")) or name.lower() in ("__macosx", "thumbs.db", "desktop.ini")


def _refuse_folder(error: OSError) -> None:
    raise cannot_read(error.filename, error)


def plain_path(name: str) -> str:
    """Some programs write the paths in a zip file as Windows does."""
    return name.replace("\\", "/").lower()


def names_in_zip(content: bytes) -> set[str]:
    """Raises one of `ZIP_ERRORS`."""
    if content.count(_DIRECTORY_ENTRY) > 2 * limits.MOST_FILES:
        return set()  # Just listing millions of names takes all memory.
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        return set(map(plain_path, archive.namelist()))


def is_zip(content: bytes) -> bool:
    """One that holds people's files, or is damaged; not a workbook, a document or a backup."""
    if not content.startswith(ZIP_MARK):
        return False
    try:
        return not names_in_zip(content) & _NOT_JUST_FILES
    except ZIP_ERRORS:
        return b"xl/workbook.xml" not in content


def files_in_zip(content: bytes, name: str, allowance: Allowance) -> list[Input]:
    """But for hidden ones. Nothing is written to the disk."""
    limits.require_within(
        content.count(_DIRECTORY_ENTRY) // 2, limits.MOST_FILES, limits.TOO_MANY_FILES, name
    )
    try:
        archive = zipfile.ZipFile(io.BytesIO(content))
    except ZIP_ERRORS as error:
        raise _damaged(name, error) from None
    members = [
        member
        for member in archive.infolist()
        if not any(not step or _is_hidden(step) for step in _steps(member.filename))
    ]
    allowance.use_files(len(members))
    allowance.use_unpacked(sum(member.file_size for member in members))
    members.sort(key=lambda member: member.filename)
    return [Input(one.filename, partial(_unpack, archive, one, name), is_named=False) for one in members]


def _steps(path: str) -> list[str]:
    """The last of a folder's is empty."""
    return [step for step in plain_path(path).lstrip("/").split("/") if step not in (".", "..")]


def _unpack(archive: zipfile.ZipFile, member: zipfile.ZipInfo, name: str) -> bytes:
    if member.flag_bits & _ENCRYPTED:
        raise HalokeyError(_("{name} has a password. Unpack it, and import the folder.").format(name=name))
    try:
        with archive.open(member) as file:
            return file.read(member.file_size + 1)
    except (*ZIP_ERRORS, LZMAError) as error:
        raise _damaged(name, error) from None


def _damaged(name: str, cause: BaseException) -> HalokeyError:
    message = _("{name} cannot be unpacked ({cause}). Unpack it with another program, and import the folder.")
    return HalokeyError(message.format(name=name, cause=cause))
