"""The journal: one file for each change, with a line for its head and a line for its edits.

After a loss, a base holds all records as one change left them, and the journal goes on from there.
"""

import re
import zlib
from collections.abc import Callable, Iterator
from pathlib import Path

import msgspec

from halokey.i18n import _
from halokey.store import disk
from halokey.store.changes import Change, Edits
from halokey.store.documents import UNREADABLE
from halokey.store.errors import DamagedFileError, DamagedJournalError
from halokey.store.layout import JOURNAL
from halokey.user_files import InUseError

_CHANGES_A_FOLDER = 1000
_SUBFOLDER = re.compile(r"([0-9]{5})")
_FILE = re.compile(r"([0-9]{8})\.jsonl")
_BASE = re.compile(r"base-([0-9]{8})\.jsonl")
_HEAD_SEAL = b',"head_checksum":'
"""It ends the head, and is that of all before it. Format 1 has none."""


class _Seal(msgspec.Struct):
    checksum: int | None = None
    """Of the line of edits. Format 1 has none."""


def path_of(number: int) -> Path:
    return JOURNAL / f"{number // _CHANGES_A_FOLDER:05}" / f"{number:08}.jsonl"


def base_path(number: int) -> Path:
    return JOURNAL / f"base-{number:08}.jsonl"


def number_of(path: Path) -> int | None:
    """The number of the change that the file holds, if it is one of the journal's."""
    match = _FILE.fullmatch(path.name)
    return int(match[1]) if match and path == path_of(int(match[1])) else None


def encode(change: Change, edits: Edits | memoryview) -> bytearray:
    """In one buffer, since an import's edits are large."""
    content = bytearray(edits if isinstance(edits, memoryview) else b"")
    if isinstance(edits, Edits):
        msgspec.json.Encoder().encode_into(edits, content)
    head = msgspec.json.encode(msgspec.to_builtins(change) | {"checksum": zlib.crc32(content)})[:-1]
    content[:0] = b"%b%b%d}\n" % (head, _HEAD_SEAL, zlib.crc32(head))
    content += b"\n"
    return content


def split(content: bytes, path: Path) -> tuple[Change, memoryview]:
    """A file's head and its line of edits, if they are sound."""
    head = content[: max(content.find(b"\n"), 0)]
    line = memoryview(content)[len(head) + 1 : content.rfind(b"}") + 1]  # No copy: an import's is large.
    change = _head(head, path)
    try:
        checksum = msgspec.json.decode(head, type=_Seal).checksum
        if checksum is None:
            msgspec.json.decode(line, type=msgspec.Raw)
    except UNREADABLE as error:
        raise DamagedJournalError(path, str(error)) from None
    if checksum is not None and checksum != zlib.crc32(line):
        raise DamagedJournalError(path, _("it is not as halokey last wrote it"))
    return change, line


def _head(line: bytes, path: Path) -> Change:
    try:
        change = msgspec.json.decode(line, type=Change)
    except UNREADABLE as error:
        raise DamagedJournalError(path, str(error)) from None
    head, is_sealed, seal = line.rstrip().rpartition(_HEAD_SEAL)
    if is_sealed and seal != b"%d}" % zlib.crc32(head):
        raise DamagedJournalError(path, _("it is not as halokey last wrote it"))
    if path not in (path_of(change.number), base_path(change.number)):
        raise DamagedJournalError(path, _("it holds another change"))
    return change


class Journal:
    """Reads the journal. Its files never change once they are there, so that needs no lock."""

    def __init__(self, store_folder: Path, stand_ins: dict[Path, bytes] | None = None) -> None:
        """`stand_ins` take the place of lost and damaged files."""
        self._store_folder = store_folder
        self._stand_ins = stand_ins or {}

    def numbers(self) -> Iterator[int]:
        """Of the files that are there, the newest first."""
        for subfolder in self._newest(JOURNAL, _SUBFOLDER):
            found = self._newest(JOURNAL / f"{subfolder:05}", _FILE)
            # A misnamed file must not make the journal millions of changes long.
            yield from (number for number in found if number // _CHANGES_A_FOLDER == subfolder)

    def last_number(self) -> int:
        return next(self.numbers(), 0)

    def base_number(self) -> int:
        """The change after which the journal must be whole."""
        return next(self._newest(JOURNAL, _BASE), 0)

    def _newest(self, folder: Path, pattern: re.Pattern[str]) -> Iterator[int]:
        names = sorted(disk.names_in(self._store_folder, folder), reverse=True)
        return (int(match[1]) for match in map(pattern.fullmatch, names) if match)

    def has(self, number: int) -> bool:
        return disk.exists(self._store_folder, path_of(number))

    def change(self, number: int) -> Change:
        return _head(self.content(path_of(number), head_only=True), path_of(number))

    def edits(self, number: int) -> Edits:
        return self.edits_in(path_of(number))

    def edits_in(self, path: Path) -> Edits:
        try:
            return msgspec.json.decode(split(self.content(path), path)[1], type=Edits)
        except UNREADABLE as error:
            raise DamagedJournalError(path, str(error)) from None

    def newest_first(self, last: int, note_damage: Callable[[DamagedFileError], None]) -> Iterator[Change]:
        """Of lost files in a row, only the newest is noted; of those before the base, none."""
        base, expected = self.base_number(), last

        def note_gap() -> None:
            try:
                self.change(expected)
            except DamagedFileError as error:
                note_damage(error)

        for number in self.numbers():
            if number > last:
                continue
            try:
                change = self.change(number)
            except DamagedFileError:
                continue
            if expected > max(number, base):
                note_gap()
            expected = number - 1
            yield change
        if expected > base:
            note_gap()

    def content(self, path: Path, *, head_only: bool = False) -> bytes:
        if path in self._stand_ins:
            return self._stand_ins[path].partition(b"\n")[0] if head_only else self._stand_ins[path]
        try:
            with disk.open_latest(self._store_folder, path) as file:
                return file.readline() if head_only else file.read()
        except FileNotFoundError:
            raise DamagedJournalError(path, _("it is missing")) from None
        except InUseError:
            raise
        except OSError as error:
            raise DamagedJournalError(path, error.strerror or "") from None
