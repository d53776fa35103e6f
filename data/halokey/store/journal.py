"""The journal: one file for each change, with a line for its head and a line for its edits."""

import re
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import TypeVar

import msgspec

from halokey.i18n import _
from halokey.store import disk
from halokey.store.changes import Change, Edits
from halokey.store.errors import DamagedFileError, DamagedJournalError

_FOLDER = Path("journal")
_CHANGES_A_FOLDER = 1000
_SUBFOLDER = re.compile(r"[0-9]{5}")
_FILE = re.compile(r"([0-9]{8})\.jsonl")
Part = TypeVar("Part", Change, Edits)


def path_of(number: int) -> Path:
    return _FOLDER / f"{number // _CHANGES_A_FOLDER:05}" / f"{number:08}.jsonl"


def encode(change: Change, edits: Edits) -> bytes:
    return msgspec.json.Encoder().encode_lines([change, edits])


class Journal:
    """Reads the journal. Its files never change once they are there, so that needs no lock."""

    def __init__(self, store_folder: Path) -> None:
        self._store_folder = store_folder

    def last_number(self) -> int:
        for subfolder in self._newest(_FOLDER, _SUBFOLDER):
            for file in self._newest(_FOLDER / subfolder[0], _FILE):
                return int(file[1])
        return 0

    def _newest(self, folder: Path, pattern: re.Pattern[str]) -> Iterator[re.Match[str]]:
        names = sorted(disk.names_in(self._store_folder, folder), reverse=True)
        return filter(None, map(pattern.fullmatch, names))

    def change(self, number: int) -> Change:
        return self._read(number, 0, Change)

    def edits(self, number: int) -> Edits:
        return self._read(number, 1, Edits)

    def newest_first(self, last: int, note_damage: Callable[[DamagedFileError], None]) -> Iterator[Change]:
        """Of lost files in a row, only the newest is noted."""
        in_gap = False
        for number in range(last, 0, -1):
            try:
                change = self.change(number)
            except DamagedFileError as error:
                if not in_gap:
                    note_damage(error)
                in_gap = True
            else:
                in_gap = False
                yield change

    def _read(self, number: int, lines_to_skip: int, kind: type[Part]) -> Part:
        try:
            with disk.open_latest(self._store_folder, path_of(number)) as file:
                for _line in range(lines_to_skip):
                    file.readline()
                return msgspec.json.decode(file.readline(), type=kind)
        except FileNotFoundError:
            raise DamagedJournalError(path_of(number), _("it is missing")) from None
        except OSError as error:
            raise DamagedJournalError(path_of(number), error.strerror or "") from None
        except (msgspec.DecodeError, UnicodeDecodeError) as error:
            raise DamagedJournalError(path_of(number), str(error)) from None
