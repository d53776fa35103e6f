"""Reading and changing observations and observers."""

import os
import re
from collections import defaultdict
from collections.abc import Callable, Collection, Iterator
from datetime import UTC, datetime
from functools import cache
from pathlib import Path
from typing import TypeVar

import msgspec

from halokey.halo.observation import Observation, sort_key
from halokey.halo.observer import ObserverEntry, Observers
from halokey.i18n import _
from halokey.store import disk, documents, journal
from halokey.store.changes import Change, ChangeKind, Edit, Edits, Record
from halokey.store.errors import Conflict, ConflictError, DamagedFileError, StoreError
from halokey.store.folder import StoreFolder
from halokey.store.permissions import Actor

Personal = TypeVar("Personal", bound=msgspec.Struct)
Progress = Callable[[int, int], None]
"""Told how many steps of how many are done. If it raises, nothing is changed."""

_OBSERVERS = Path("observers.json")
_OBSERVATIONS = Path("observations")
_USERS = Path("users")
_YEAR_FILE = re.compile(r"([0-9]{4})-([0-9]{3})\.json")


def default_folder() -> Path:
    if named := os.environ.get("HALOKEY_HOME"):
        return Path(named).expanduser()
    from platformdirs import user_data_path

    return user_data_path("halokey", appauthor=False)


@cache
def _year_file(year: int, observer: int) -> Path:
    return _OBSERVATIONS / f"{year}-{observer:03}.json"


class Store:
    """One archive on disk. Any number of processes may use it at once.

    When a method that changes it returns, the change is on the disk. When it raises, nothing was changed.
    """

    def __init__(self, folder: Path | str | None = None, actor: Actor | None = None) -> None:
        self._folder = StoreFolder(default_folder() if folder is None else Path(folder))
        self._journal = journal.Journal(self._folder.path)
        self._observers: tuple[bytes | None, Observers] = (None, Observers())
        self.actor = actor or Actor()
        self.damaged: dict[Path, DamagedFileError] = {}
        """The files that reading had to pass over. Whoever shows results must name them."""
        with self._folder.explaining_errors():
            self._folder.require_known_format()

    @property
    def folder(self) -> Path:
        return self._folder.path

    def observers(self) -> Observers:
        with self._folder.reading():
            content = self._folder.read(_OBSERVERS)
        if content != self._observers[0]:
            self._observers = content, Observers(self._decode(content, ObserverEntry, _OBSERVERS))
        return self._observers[1]

    def observations(
        self,
        *,
        observers: Collection[int] | None = None,
        years: Collection[int] | None = None,
        ordered: bool = True,
    ) -> list[Observation]:
        """The records of those observers and years, or of all; in the archive's order if `ordered`."""

        def read_files() -> dict[Path, bytes | None]:
            paths = (
                _year_file(year, observer)
                for year, observer in self._year_files()
                if (years is None or year in years) and (observers is None or observer in observers)
            )
            return {path: self._folder.read(path) for path in paths}

        contents = self._folder.read_together(read_files, self.revision)
        records: list[Observation] = []
        for path in list(contents):
            records += self._decode(contents.pop(path), Observation, path)
        if ordered:
            records.sort(key=sort_key)
        return records

    def year_of(self, observer: int, year: int) -> list[Observation]:
        """One observer's year in the archive's order, at a cost that does not grow with the archive."""
        path = _year_file(year, observer)
        with self._folder.reading():
            content = self._folder.read(path)
        return sorted(self._decode(content, Observation, path), key=sort_key)

    def years(self, observer: int | None = None) -> list[int]:
        """The years that have records, without reading them."""
        with self._folder.reading():
            return sorted(
                {
                    year
                    for year, owner in self._year_files()
                    if observer in (None, owner)
                    and (self.folder / _year_file(year, owner)).stat().st_size != documents.EMPTY_SIZE
                }
            )

    def is_empty(self) -> bool:
        return not self.observers() and not self.years()

    def add(self, record: Observation) -> Change:
        return self.apply("enter", Edits([Edit(None, record)]))

    def replace(self, before: Observation, after: Observation) -> Change:
        return self.apply("edit", Edits([Edit(before, after)]))

    def delete(self, record: Observation) -> Change:
        return self.apply("delete", Edits([Edit(record, None)]))

    def apply(
        self, kind: ChangeKind, edits: Edits, note: str = "", progress: Progress | None = None
    ) -> Change:
        """Make all the edits as one change, or raise `ConflictError` if the store is not as they expect."""
        with self._folder.writing():
            return self._commit(kind, edits, note, progress)

    def revision(self) -> int:
        """The number of the latest change. Quick enough to ask every second."""
        return self._journal.last_number()

    def history(self) -> Iterator[Change]:
        """All changes, the newest first."""
        with self._folder.reading():
            pass  # Finishes a change whose process was killed.
        return self._journal.newest_first(self.damaged)

    def change(self, number: int) -> Change:
        return self._journal.change(number)

    def edits_of(self, number: int) -> Edits:
        return self._journal.edits(number)

    def last_undoable(self) -> Change | None:
        """This actor's latest change that still stands and is not itself an undo."""
        undone = set()
        for change in self.history():
            if change.number in undone:
                continue
            if change.undoes is not None:
                undone.add(change.undoes)
            elif change.who == self.actor.name:
                return change
        return None

    def undo(self, number: int | None = None) -> Change:
        """Take back that change, or else `last_undoable`, unless its records have changed since."""
        change = self.last_undoable() if number is None else self._journal.change(number)
        if change is None:
            raise StoreError(_("There is nothing to undo."))
        edits = self._journal.edits(change.number).reversed()
        with self._folder.writing():
            return self._commit("undo", edits, change.note, undoes=change.number)

    def personal(self, name: str, kind: type[Personal]) -> Personal:
        """The actor's own document of that name, such as settings; `kind()` if there is none."""
        path = self._personal_file(name)
        with self._folder.explaining_errors():
            found = self._decode(self._folder.read(path), kind, path)
        return found[0] if found else kind()

    def update_personal(
        self, name: str, kind: type[Personal], change: Callable[[Personal], Personal]
    ) -> Personal:
        """Change such a document under the lock, so that two logins of one actor lose nothing."""
        path = self._personal_file(name)
        with self._folder.writing():
            stored = documents.decode(self._folder.read(path), kind, path)
            value = change(next(iter(stored.values()), None) or kind())
            content = documents.rewrite(None, lambda table: table.insert(msgspec.to_builtins(value)))
            disk.write_atomically(self.folder / path, content)
        return value

    def _personal_file(self, name: str) -> Path:
        return _USERS / self.actor.name / f"{name}.json"

    def _year_files(self) -> list[tuple[int, int]]:
        folder = self.folder / _OBSERVATIONS
        names = sorted(os.listdir(folder)) if folder.is_dir() else []  # noqa: PTH208 - 10 times as fast
        return [(int(match[1]), int(match[2])) for match in map(_YEAR_FILE.fullmatch, names) if match]

    def _decode(
        self, content: bytes | None, kind: type[documents.Content], path: Path
    ) -> list[documents.Content]:
        try:
            found = list(documents.decode(content, kind, path).values())
        except DamagedFileError as error:
            self.damaged[path] = error
            return []
        self.damaged.pop(path, None)
        return found

    def _commit(
        self,
        kind: ChangeKind,
        edits: Edits,
        note: str,
        progress: Progress | None = None,
        undoes: int | None = None,
    ) -> Change:
        self.actor.require_admission()
        self.actor.require_ownership(edits)
        change = Change(
            number=self._journal.last_number() + 1,
            who=self.actor.name,
            when=datetime.now(UTC).replace(microsecond=0),
            kind=kind,
            note=note,
            observations=len(edits.observations),
            observers=len(edits.observers),
            undoes=undoes,
        )
        with disk.Transaction(self.folder) as transaction:
            self._stage(transaction, ObserverEntry, edits.observers, lambda entry: _OBSERVERS, None)
            self._stage(
                transaction,
                Observation,
                edits.observations,
                lambda r: _year_file(r.year, r.observer),
                progress,
            )
            transaction.write(journal.path_of(change.number), journal.encode(change, edits))
        return change

    def _stage(
        self,
        transaction: disk.Transaction,
        kind: type[Record],
        edits: list[Edit[Record]],
        file_of: Callable[[Record], Path],
        progress: Progress | None,
    ) -> None:
        removals: defaultdict[Path, list[Edit[Record]]] = defaultdict(list)
        additions: defaultdict[Path, list[Edit[Record]]] = defaultdict(list)
        for edit in edits:
            if edit.before is not None:
                removals[file_of(edit.before)].append(edit)
            if edit.after is not None:
                additions[file_of(edit.after)].append(edit)
        paths = sorted({*removals, *additions})
        conflicts: list[Conflict] = []
        for done, path in enumerate(paths):
            if progress:
                progress(done, len(paths))
            old = self._folder.read(path)
            new = documents.apply_edits(old, kind, path, removals[path], additions[path], conflicts)
            if not conflicts:
                transaction.write(path, new)
        if conflicts:
            raise ConflictError(conflicts)
