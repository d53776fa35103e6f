"""Reading and changing observations and observers."""

import os
from collections.abc import Callable, Collection, Iterator
from contextlib import AbstractContextManager, suppress
from datetime import UTC, datetime
from pathlib import Path

from msgspec.structs import replace

from halokey.halo.calendar import Month
from halokey.halo.observation import Observation, sort_key
from halokey.halo.observer import ObserverEntry, Observers
from halokey.i18n import _
from halokey.store import disk, documents, journal, layout, personal
from halokey.store.changes import Change, ChangeKind, Edit, Edits, Row
from halokey.store.errors import DamagedFileError, StoreError
from halokey.store.folder import StoreFolder
from halokey.store.orphans import refuse_orphans
from halokey.store.permissions import CLOSED, Actor
from halokey.store.personal import Personal
from halokey.store.repair import Repair, repair
from halokey.store.staging import Progress as Progress
from halokey.store.staging import stage
from halokey.store.tables import Table, Value
from halokey.text import printable

_PASSED_OVER_BY_UNDO = ("send", "repair")


def default_folder() -> Path:
    if named := os.environ.get("HALOKEY_HOME"):
        return Path(os.path.expanduser(named))  # noqa: PTH111 - Path's raises for an unknown user
    from platformdirs import user_data_path

    return user_data_path("halokey", appauthor=False)


class Store:
    """One archive on disk. Any number of processes may use it at once.

    When a method that changes it returns, the change is on the disk. When it raises, nothing was changed.
    """

    def __init__(self, folder: Path | str | None = None, actor: Actor | None = None) -> None:
        self.actor = actor or Actor()
        self._folder = StoreFolder(default_folder() if folder is None else Path(folder), self.actor)
        self._journal = journal.Journal(self._folder.path)
        self._observers: tuple[bytes | None, Observers] = (None, Observers())
        self._folder.require_readable()

    @property
    def folder(self) -> Path:
        return self._folder.path

    @property
    def damaged(self) -> dict[Path, DamagedFileError]:
        """The files that reading had to pass over. Whoever shows results must name them."""
        return self._folder.damaged.copy()

    @property
    def is_waiting(self) -> bool:
        """Whether a thread waits for the lock. Only changes do."""
        return self._folder.patience.is_waiting

    def stop_waiting(self) -> None:
        """Until `wait_again`, a change that finds the lock taken raises `StoreBusyError`."""
        self._folder.patience.is_over = True

    def wait_again(self) -> None:
        self._folder.patience.is_over = False

    def held(self) -> AbstractContextManager[None]:
        """Keeps other writers out, so that what is read inside is still true when it is changed."""
        return self._folder.writing()

    def rows(
        self,
        table: Table[Value],
        *,
        observers: Collection[int] | None = None,
        years: Collection[int] | None = None,
    ) -> list[Value]:
        """The values of a further table: those of these observers and years, or all."""
        if table.private and (own := self.actor.observer) is not None:
            observers = [own] if observers is None or own in observers else []
        within = layout.table_folder(table.name)
        with self._folder.reading():
            paths = [
                within / f"{year:04}-{observer:03}.json"
                for year, observer in layout.year_files(self.folder, within)
                if (years is None or year in years) and (observers is None or observer in observers)
            ]
        read = self._folder.read_or_pass_over
        return [
            table.value_of(row)
            for path in paths
            for row in self._folder.decode_or_pass_over(read(path), Row, path)
        ]

    def closed_months(self) -> set[Month]:
        return {Month(closed.year, closed.month) for closed in self.rows(CLOSED)}

    def require_allowed(self, edits: Edits) -> None:
        """Raises `NotAllowedError` if `apply` would."""
        self.actor.require_ownership(edits)
        self.actor.require_open_months(edits, lambda years: self.rows(CLOSED, years=years))

    def observers(self) -> Observers:
        with self._folder.reading():
            content = self._folder.read_or_pass_over(layout.OBSERVERS)
        if content != self._observers[0]:
            entries = self._folder.decode_or_pass_over(content, ObserverEntry, layout.OBSERVERS)
            self._observers = content, Observers(entries)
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
                layout.year_file(year, observer)
                for year, observer in layout.year_files(self.folder)
                if (years is None or year in years) and (observers is None or observer in observers)
            )
            return {path: self._folder.read_or_pass_over(path) for path in paths}

        contents = self._folder.read_together(read_files, self.revision)
        records: list[Observation] = []
        for path in list(contents):
            records += self._folder.decode_or_pass_over(contents.pop(path), Observation, path)
        if ordered:
            records.sort(key=sort_key)
        return records

    def year_of(self, observer: int, year: int) -> list[Observation]:
        """One observer's year in the archive's order, at a cost that does not grow with the archive."""
        path = layout.year_file(year, observer)
        with self._folder.reading():
            content = self._folder.read_or_pass_over(path)
        return sorted(self._folder.decode_or_pass_over(content, Observation, path), key=sort_key)

    def years(self, observer: int | None = None) -> list[int]:
        """The years that have records, without reading them."""
        with self._folder.reading():
            years: set[int] = set()
            for year, owner in layout.year_files(self.folder):
                if year not in years and observer in (None, owner) and self._has_records(year, owner):
                    years.add(year)
        return sorted(years)

    def _has_records(self, year: int, observer: int) -> bool:
        start = self._folder.read_or_pass_over(layout.year_file(year, observer), len(documents.EMPTY) + 1)
        return start != documents.EMPTY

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
        with self._folder.explaining_errors():
            return self._journal.last_number()

    def history(self) -> Iterator[Change]:
        """All changes, the newest first."""
        self._folder.require_readable()
        return self._journal.newest_first(self.revision(), self._folder.note_damage)

    def change(self, number: int) -> Change:
        return self._journal.change(number)

    def edits_of(self, number: int) -> Edits:
        """An observer is given no other's rows, since they may be private."""
        edits = self._journal.edits(number)
        if self.actor.observer is None:
            return edits
        return replace(edits, rows=[e for e in edits.rows if e.record.observer in (0, self.actor.observer)])

    def last_undoable(self) -> Change | None:
        """This actor's latest change that still stands and is not itself an undo.

        A damaged part of the journal raises: passing over it might offer the wrong change.
        """
        self._folder.require_readable()
        undone: set[int] = set()
        for number in range(self.revision(), 0, -1):
            if number in undone:
                with suppress(DamagedFileError):
                    undone.update(self.change(number).numbers_joined)
                continue
            change = self.change(number)
            if change.undoes is not None:
                undone.add(change.undoes)
            elif change.who == self.actor.name and change.kind not in _PASSED_OVER_BY_UNDO:
                return change
        return None

    def undo(self, number: int | None = None) -> Change:
        """Take back that change, or else `last_undoable`, unless its records have changed since."""
        if number is not None and not 1 <= number <= self.revision():
            raise StoreError(_("The history has no change number {number}.").format(number=number))
        change = self.last_undoable() if number is None else self.change(number)
        if change is None:
            raise StoreError(_("There is nothing to undo."))
        edits = self._journal.edits(change.number).reversed()
        with self._folder.writing():
            return self._commit("undo", edits, change.note, undoes=change.number)

    def repair(self) -> Repair:
        """Rebuild damaged and lost files from the journal. The damaged ones are kept beside them."""
        return repair(self._folder)

    def personal(self, name: str, kind: type[Personal]) -> Personal:
        """The actor's own document of that name, such as settings; `kind()` if there is none."""
        return personal.read(self._folder, personal.path_of(self.actor, name), kind)

    def update_personal(
        self, name: str, kind: type[Personal], change: Callable[[Personal], Personal]
    ) -> Personal:
        """Change such a document under the lock, so that two logins of one actor lose nothing."""
        return personal.update(self._folder, personal.path_of(self.actor, name), kind, change)

    def _commit(
        self,
        kind: ChangeKind,
        edits: Edits,
        note: str,
        progress: Progress | None = None,
        undoes: int | None = None,
    ) -> Change:
        self.require_allowed(edits)
        change = Change(
            number=self._journal.last_number() + 1,
            who=self.actor.name,
            when=datetime.now(UTC).replace(microsecond=0),
            kind=kind,
            note=printable(note),
            observations=len(edits.observations),
            observers=len(edits.observers),
            rows=len(edits.rows),
            undoes=undoes,
            touched=edits.touched(),
        )
        with disk.Transaction(self.folder) as transaction:
            stage(self._folder, transaction, ObserverEntry, edits.observers)
            stage(self._folder, transaction, Observation, edits.observations, progress)
            stage(self._folder, transaction, Row, edits.rows)
            if undoes != change.number - 1:  # Going back one step only gives a state that the store has had.
                refuse_orphans(self._folder, edits)
            transaction.write(journal.path_of(change.number), journal.encode(change, edits))
        return change
