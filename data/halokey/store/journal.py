"""The journal: one file for each change, with a line for its head and a line for its edits."""

import os
from collections.abc import Iterator
from pathlib import Path
from typing import TypeVar

import msgspec

from halokey.store.changes import Change, Edits
from halokey.store.errors import DamagedFileError

_FOLDER = Path("journal")
_CHANGES_A_FOLDER = 1000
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
        for folder in sorted((self._store_folder / _FOLDER).glob("[0-9]*"), reverse=True):
            numbers = [int(name[:8]) for name in os.listdir(folder) if name[:8].isdecimal()]  # noqa: PTH208 - on every save
            if numbers:
                return max(numbers)
        return 0

    def change(self, number: int) -> Change:
        return self._read(number, 0, Change)

    def edits(self, number: int) -> Edits:
        return self._read(number, 1, Edits)

    def newest_first(self, damaged: dict[Path, DamagedFileError]) -> Iterator[Change]:
        for number in range(self.last_number(), 0, -1):
            try:
                yield self.change(number)
            except DamagedFileError as error:
                damaged[error.path] = error

    def _read(self, number: int, lines_to_skip: int, kind: type[Part]) -> Part:
        try:
            with (self._store_folder / path_of(number)).open("rb") as file:
                for _line in range(lines_to_skip):
                    file.readline()
                return msgspec.json.decode(file.readline(), type=kind)
        except OSError as error:
            raise DamagedFileError(path_of(number), error.strerror or "") from None
        except (msgspec.DecodeError, UnicodeDecodeError) as error:
            raise DamagedFileError(path_of(number), str(error)) from None
