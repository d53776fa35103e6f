"""Reading files of records as one change left them, held against the inventory, and without the lock."""

from collections.abc import Callable, Collection, Iterator
from functools import cache
from pathlib import Path
from typing import NamedTuple, TypeVar

from halokey.store import documents, inventory, layout
from halokey.store.errors import DamagedFileError
from halokey.store.folder import StoreFolder
from halokey.store.inventory import Entries, Entry, Summary
from halokey.store.journal import Journal

Result = TypeVar("Result")
_path_of = cache(Path)


class Wanted(NamedTuple):
    within: Path | None = None
    """A folder of the store, or None for all."""
    observers: Collection[int] | None = None
    years: Collection[int] | None = None
    look_for_copies: bool = True
    """That lists the folder, which takes longer in a larger archive. If not, name observers and years."""

    def takes(self, name: str) -> bool:
        folder, _slash, file = name.rpartition("/")
        if self.within is not None and _path_of(folder) != self.within:
            return False
        match = layout.YEAR_AND_OBSERVER.match(file)
        return not match or (
            (self.years is None or int(match[1]) in self.years)
            and (self.observers is None or int(match[2]) in self.observers)
        )

    def names_found(self, folder: Path) -> list[str]:
        if self.within is None:
            return layout.all_names_found(folder)
        if self.look_for_copies:
            return list(filter(self.takes, layout.names_found(folder, self.within)))
        keys = ((year, observer) for year in self.years or () for observer in self.observers or ())
        return [layout.year_file(*key, self.within).as_posix() for key in keys]


OBSERVERS = Wanted(layout.OBSERVERS.parent, years=[0])
ONLY_THE_SUMMARY = Wanted(layout.OBSERVATIONS, [], [], look_for_copies=False)


class Look:
    """One look at the store. What it finds amiss may only be a change that came in between."""

    def __init__(self, folder: StoreFolder, wanted: Wanted, earlier: "Look | None") -> None:
        self._lists: dict[tuple[str, int], Entries] = earlier._lists if earlier else {}
        """By year and checksum. A second look must be short, or the next change would come in between."""
        self.faults: list[DamagedFileError] = []
        self.entries: dict[str, Entry] = {}
        self.unlisted: list[str] = []
        """Files that the inventory would list if it were there and sound."""
        self.others: list[str] = []
        """Files that must not be there."""
        self._lists_read: set[Path] = {inventory.SUMMARY}
        self._folder, self._wanted = folder, wanted
        self._seen_state, summary_fault = self._state()
        self.summary = self._seen_state if isinstance(self._seen_state, Summary) else None
        if summary_fault:
            self.faults.append(summary_fault)
        elif self.summary and Journal(folder.path).has(self.summary.revision + 1):
            self.faults.append(inventory.outdated())
        lost_years = self._read_lists(self.summary) if self.summary else set()
        for name in wanted.names_found(folder.path):
            if name not in self.entries:
                is_unlisted = not self.summary or inventory.year_of(name) in lost_years
                is_unlisted = is_unlisted and layout.is_record_file(_path_of(name))
                (self.unlisted if is_unlisted else self.others).append(name)

    def _state(self) -> tuple[Summary | int, DamagedFileError | None]:
        """What every change alters: the summary, or else the journal's length; and the summary's damage."""
        fault = None
        try:
            if self._folder.format() > 1:
                return inventory.read_summary(self._folder), None
        except DamagedFileError as error:
            fault = error
        return Journal(self._folder.path).last_number(), fault

    def _read_lists(self, summary: Summary) -> set[str]:
        """Gives the years whose lists are damaged."""
        lost, years = set(), self._wanted.years
        for year, checksum in sorted(summary.years.items(), reverse=True):  # The latest changes most.
            if years is None or int(year) in years:
                self._lists_read.add(inventory.list_file(year))
                try:
                    if (year, checksum) not in self._lists:
                        entries = inventory.read_list(self._folder, summary, year).items()
                        self._lists[year, checksum] = {
                            name: e for name, e in entries if self._wanted.takes(name)
                        }
                except DamagedFileError as error:
                    self.faults.append(error)
                    lost.add(year)
                else:
                    self.entries |= self._lists[year, checksum]
        return lost

    def is_reliable(self) -> bool:
        return (self.summary is not None and not self.faults) or self._state()[0] == self._seen_state

    def covers(self, path: Path) -> bool:
        """Whether it would have noticed damage to that file."""
        if path.parent == layout.INVENTORY:
            return path in self._lists_read
        if not (self._wanted.look_for_copies or layout.is_record_file(path)):
            return False
        return layout.holds_records(path) and self._wanted.takes(path.as_posix())


def _steadily(folder: StoreFolder, wanted: Wanted, use: Callable[[Look], Result]) -> tuple[Look, Result]:
    with folder.explaining_errors():
        look = None
        while True:
            look = Look(folder, wanted, look)
            result = use(look)
            if look.is_reliable():
                return look, result


def read_files(folder: StoreFolder, wanted: Wanted) -> tuple[Look, dict[Path, bytes]]:
    """The sound files. The others are noted as damaged."""
    return digest_files(folder, wanted, lambda content, _path: content)


def digest_files(
    folder: StoreFolder, wanted: Wanted, digest: Callable[[bytes, Path], Result]
) -> tuple[Look, dict[Path, Result]]:
    """What `digest` makes of each sound file, so that they are never all in memory."""
    known: dict[str, tuple[Entry, Result]] = {}  # A second look reads only what has changed, so it is short.

    def digest_one(look: Look, name: str) -> Iterator[Result]:
        """Nothing if the file is rightly not there."""
        path, entry = _path_of(name), look.entries.get(name)
        if entry is None and name in look.unlisted:
            if (content := folder.read(path)) is not None:
                documents.read_sound(content, path)
                yield digest(content, path)
        elif name in known and known[name][0] == entry:
            yield known[name][1]
        elif (content := inventory.read_listed(folder, path, entry)) and entry:
            known[name] = entry, digest(content, path)
            yield known[name][1]

    def digest_all(look: Look) -> dict[Path, Result]:
        results = {}
        for name in sorted((*look.entries, *look.unlisted, *look.others)):
            try:
                for result in digest_one(look, name):
                    results[_path_of(name)] = result
            except DamagedFileError as error:
                look.faults.append(error)
        return results

    look, results = _steadily(folder, wanted, digest_all)
    folder.update_damage(look.covers, look.faults)
    return look, results


def years_with_records(folder: StoreFolder, observer: int | None) -> list[int]:
    def has_records(name: str) -> bool:
        try:
            return folder.read(_path_of(name), len(documents.EMPTY) + 1) != documents.EMPTY
        except DamagedFileError:
            return True

    def names(look: Look) -> list[str]:
        listed = (name for name, entry in look.entries.items() if entry.records != 0)
        return [*listed, *filter(has_records, look.unlisted)]

    wanted = Wanted(layout.OBSERVATIONS, None if observer is None else [observer])
    return sorted({int(inventory.year_of(name)) for name in _steadily(folder, wanted, names)[1]})
