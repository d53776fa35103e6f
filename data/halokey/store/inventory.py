"""What the store should hold: a checksum of each file of records, and a summary that vouches for those lists.

There is one list for each year, so a save rewrites that list and the summary, however large the archive is.
"""

import zlib
from collections.abc import Collection, Iterable
from contextlib import suppress
from pathlib import Path
from typing import Any

import msgspec
from msgspec import Struct
from msgspec.structs import replace

from halokey.i18n import _
from halokey.store import disk, layout
from halokey.store.documents import UNREADABLE
from halokey.store.errors import DamagedFileError, DamagedInventoryError
from halokey.store.folder import StoreFolder

SUMMARY = layout.INVENTORY / "summary.json"
NO_YEAR = "0000"
encoder = msgspec.json.Encoder(order="deterministic")


def fingerprint(records: Collection[Any]) -> int:
    """Of the records themselves, whatever their order and ids. Fingerprints can be added and subtracted."""
    return fingerprint_of_lines(encoder.encode_lines(records))


def fingerprint_of_lines(lines: bytes) -> int:
    return sum(map(zlib.crc32, lines.splitlines()))


class Entry(Struct, frozen=True, array_like=True, gc=False):
    """`None` where the file was damaged before it was listed, and that cannot be known."""

    checksum: int | None
    records: int | None
    fingerprint: int | None

    @classmethod
    def of(cls, content: bytes | None, records: Collection[Any]) -> "Entry":
        return cls(None if content is None else zlib.crc32(content), len(records), fingerprint(records))

    def describes(self, records: Collection[Any]) -> bool:
        return self.records == len(records) and self.fingerprint == fingerprint(records)


Entries = dict[str, Entry]
"""By the paths of their files."""


class Summary(Struct, frozen=True, forbid_unknown_fields=True):
    revision: int = 0
    years: dict[str, int] = {}
    """The checksum of each year's list."""
    journal_is_whole: bool = True
    """False if there are records that the journal has never heard of."""
    checksum: int = 0

    def sealed(self) -> "Summary":
        return replace(self, checksum=zlib.crc32(encoder.encode(replace(self, checksum=0))))


def year_of(name: str) -> str:
    """The list in which a file belongs."""
    match = layout.YEAR_AND_OBSERVER.match(name.rpartition("/")[2])
    return match[1] if match else NO_YEAR


def list_file(year: str) -> Path:
    return layout.INVENTORY / f"{year}.json"


def _fault_of(content: bytes | None) -> str:
    return _("it is missing") if content is None else _("it is not as halokey last wrote it")


def read_summary(folder: StoreFolder) -> Summary:
    content = _read(folder, SUMMARY)
    try:
        summary = msgspec.json.decode(content or b"", type=Summary)
    except UNREADABLE:
        summary = None
    if summary is None or summary != summary.sealed():
        raise DamagedInventoryError(SUMMARY, _fault_of(content))
    return summary


def outdated() -> DamagedFileError:
    return DamagedInventoryError(SUMMARY, _("it is older than the journal"))


def read_list(folder: StoreFolder, summary: Summary, year: str) -> Entries:
    if year not in summary.years:
        return {}
    content = _read(folder, list_file(year))
    if content is None or zlib.crc32(content) != summary.years[year]:
        raise DamagedInventoryError(list_file(year), _fault_of(content))
    return msgspec.json.decode(content, type=Entries)


def checksums_left(folder: StoreFolder) -> dict[Path, int | None]:
    """From the lists that can be decoded, whatever the summary says of them."""
    found: Entries = {}
    for name in disk.names_in(folder.path, layout.INVENTORY):
        if name == list_file(name[:4]).name:
            with suppress(*UNREADABLE):
                found |= msgspec.json.decode(
                    folder.read_if_possible(list_file(name[:4])) or b"", type=Entries
                )
    return {Path(name): entry.checksum for name, entry in found.items()}


def _read(folder: StoreFolder, path: Path) -> bytes | None:
    try:
        return folder.read(path)
    except DamagedFileError as error:
        raise DamagedInventoryError(path, error.cause) from None


def read_listed(folder: StoreFolder, path: Path, entry: Entry | None) -> bytes | None:
    """The file's content, if it is what the entry says. Without an entry there must be no file."""
    content = folder.read(path)
    if entry is None:
        if content is not None:
            raise stray(path)
    elif content is None or zlib.crc32(content) != entry.checksum:
        raise DamagedFileError(path, _fault_of(content))
    return content


def stray(path: Path) -> DamagedFileError:
    return DamagedFileError(path, _("halokey did not write it; it may be a copy"))


def write(transaction: disk.Transaction, summary: Summary, lists: dict[str, Entries]) -> None:
    """Those years' lists, and the summary with their new checksums."""
    years = dict(summary.years)
    for year, entries in lists.items():
        content = encoder.encode(entries)
        years[year] = zlib.crc32(content)
        transaction.write(list_file(year), content)
    transaction.write(SUMMARY, encoder.encode(replace(summary, years=years).sealed()))


def write_anew(
    transaction: disk.Transaction, summary: Summary, entries: Iterable[tuple[Path, Entry]]
) -> None:
    lists: dict[str, Entries] = {}
    for path, entry in entries:
        lists.setdefault(year_of(path.name), {})[path.as_posix()] = entry
    write(transaction, replace(summary, years={}), lists)
