"""Reading and changing observations and observers."""

import os
from collections.abc import Callable, Collection, Iterable, Iterator
from contextlib import contextmanager, suppress
from itertools import chain, groupby
from pathlib import Path
from typing import TYPE_CHECKING

from msgspec.structs import replace

from halokey.halo.calendar import Month
from halokey.halo.observation import Observation, sort_key
from halokey.halo.observer import ObserverEntry, Observers
from halokey.i18n import _
from halokey.store import disk, documents, health, inventory, journal, layout, lock, personal, reading
from halokey.store.changes import Change, ChangeKind, Edit, Edits, Row, new_change
from halokey.store.changes import Progress as Progress
from halokey.store.errors import DamagedFileError, StoreError
from halokey.store.folder import FORMAT_CONTENT, FORMAT_VERSION, StoreFolder
from halokey.store.permissions import CLOSED, Actor, ClosedMonth
from halokey.store.personal import Personal
from halokey.store.reading import Result, Wanted
from halokey.store.tables import Table, Value

if TYPE_CHECKING:
    from halokey.store.diagnosis import Diagnosis
    from halokey.store.repair import Repair
    from halokey.store.snapshot import Snapshot

_PASSED_OVER_BY_UNDO = ("send", "repair")


def default_folder() -> Path:
    if named := os.environ.get("HALOKEY_HOME"):
        return Path(os.path.expanduser(named))  # noqa: PTH111 - Path's raises for an unknown user
    from platformdirs import user_data_path

    return user_data_path("halokey", appauthor=False)


def require_undoable(change: Change) -> None:
    if change.kind == "repair":
        raise StoreError(_("A repair cannot be undone. The files that it replaced are kept in the store."))


class Store:
    """One archive on disk. Any number of processes and threads may use it at once.

    When a method that changes it returns, the change is on the disk. When it raises, nothing was changed.
    """

    passes_over_damage = True
    """Whoever reads must then name what is in `damaged`. If not, reading records raises the first damage."""

    def __init__(self, folder: Path | str | None = None, actor: Actor | None = None) -> None:
        self.actor = actor or Actor()
        self.files = StoreFolder(default_folder() if folder is None else Path(folder), self.actor)
        self._journal = journal.Journal(self.files.path)
        self._observers: tuple[bytes | None, Observers] = (None, Observers())
        self.has_changed = False
        """Whether a change was made through this object."""
        self._migrate_if_possible()

    def _migrate_if_possible(self) -> None:
        """A store that is read-only or busy is read as it is; the first change then migrates it."""
        with self.files.explaining_errors():
            is_due = self.files.format() < FORMAT_VERSION and any(
                disk.exists(self.folder, part) for part in (layout.FORMAT_FILE, layout.JOURNAL)
            )
        if is_due:
            with suppress(StoreError), self.files.locked(lock.Patience(is_over=True)), self.held():
                pass

    @property
    def folder(self) -> Path:
        return self.files.path

    @property
    def damaged(self) -> dict[Path, DamagedFileError]:
        """The files that reading had to pass over, records first. Whoever shows results must name them."""
        damage = self.files.damaged.copy().items()
        return dict(sorted(damage, key=lambda pair: not layout.holds_records(pair[0])))

    @property
    def is_waiting(self) -> bool:
        """Whether a thread waits for the lock. Only changes do."""
        return self.files.patience.is_waiting

    def stop_waiting(self) -> None:
        """Until `wait_again`, a change that finds the lock taken raises `StoreBusyError`."""
        self.files.patience.is_over = True

    def wait_again(self) -> None:
        self.files.patience.is_over = False

    @contextmanager
    def held(self) -> Iterator[None]:
        """Keeps other writers out, so that what is read inside is still true when it is changed."""
        with self.files.mending():
            stated = self.files.stated_format()
            if self.files.format() < FORMAT_VERSION:
                from halokey.store.survey import migrate  # Late: a store needs it once.

                migrate(self.files)
            elif stated != FORMAT_VERSION:
                disk.write_atomically(self.folder / layout.FORMAT_FILE, FORMAT_CONTENT)
            yield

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
        is_exact = observers is not None and years is not None
        wanted = Wanted(layout.TABLES / table.name, observers, years, look_for_copies=not is_exact)
        files = reading.read_files(self.files, wanted)[1]
        return [table.value_of(row) for path in files for row in documents.read(files[path], Row, path)]

    def closed_months(self) -> set[Month]:
        return {Month(closed.year, closed.month) for closed in self.rows(CLOSED)}

    def require_allowed(self, edits: Edits) -> None:
        """Raises `NotAllowedError` if `apply` would."""
        self.actor.require_ownership(edits)
        self.actor.require_open_months(edits, self._closed_in)

    def _closed_in(self, years: set[int]) -> list[ClosedMonth]:
        """Damage must not open a month."""
        closed = self.rows(CLOSED, observers=[0], years=years)
        for year in years:
            if fault := self.damaged.get(layout.year_file(year, 0, layout.TABLES / CLOSED.name)):
                raise fault
        return closed

    def _heed(self, look: reading.Look) -> None:
        if look.faults and not self.passes_over_damage:
            raise look.faults[0]

    def observers(self) -> Observers:
        look, files = reading.read_files(self.files, reading.OBSERVERS)
        self._heed(look)
        content, known = files.get(layout.OBSERVERS), self._observers
        if content != known[0]:
            known = self._observers = (
                content,
                Observers(documents.read(content, ObserverEntry, layout.OBSERVERS)),
            )
        return known[1]

    def observations(
        self,
        *,
        observers: Collection[int] | None = None,
        years: Collection[int] | None = None,
        ordered: bool = True,
    ) -> list[Observation]:
        """The records of those observers and years, or of all; in the archive's order if `ordered`."""
        records: list[Observation] = []
        files = filter(None, self.digests(list, observers=observers, years=years))
        for _year, of_a_year in groupby(files, lambda file: file[0].year):  # Sorting by year saves memory.
            found = chain.from_iterable(of_a_year)
            records += sorted(found, key=sort_key) if ordered else found
        return records

    def digests(
        self,
        digest: Callable[[list[Observation]], Result],
        *,
        observers: Collection[int] | None = None,
        years: Collection[int] | None = None,
        attributes: Collection[str] | None = None,
    ) -> list[Result]:
        """What `digest` makes of each observer's year, as one change left them all.

        Not keeping the records is quicker, and so is naming the only `attributes` that they need have.
        `digest` may also be given a year that then turns out outdated.
        """
        kind = documents.observation_part(attributes) if attributes else Observation
        look, results = reading.digest_files(
            self.files,
            Wanted(layout.OBSERVATIONS, observers, years),
            lambda content, path: digest(documents.read_fast(content, path, kind)),
        )
        self._heed(look)
        with self.files.explaining_errors():
            health.note_lost_journal(self.files, look.summary)
        return list(results.values())

    def year_of(self, observer: int, year: int) -> list[Observation]:
        """One observer's year in the archive's order, at a cost that does not grow with the archive."""
        path, wanted = (
            layout.year_file(year, observer),
            Wanted(layout.OBSERVATIONS, [observer], [year], False),
        )
        content = reading.read_files(self.files, wanted)[1].get(path)
        return sorted(documents.read_fast(content, path), key=sort_key)

    def years(self, observer: int | None = None) -> list[int]:
        """The years that have records, without reading them."""
        return reading.years_with_records(self.files, observer)

    def check(self) -> list[DamagedFileError]:
        """Look for damage everywhere, and give all that is known. It decodes no records, so it is quick."""
        health.check(self.files)
        return list(self.damaged.values())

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
        with self.held():
            return self._commit(kind, edits, note, progress)

    def revision(self) -> int:
        """The number of the latest change. Quick enough to ask every second."""
        with self.files.explaining_errors():
            with suppress(DamagedFileError):
                if self.files.format() == FORMAT_VERSION:
                    revision = inventory.read_summary(self.files).revision
                    if not self._journal.has(revision + 1):
                        return revision
            return self._journal.last_number()

    def history(self) -> Iterator[Change]:
        """All changes, the newest first."""
        summary = reading.read_files(self.files, reading.ONLY_THE_SUMMARY)[0].summary
        with self.files.explaining_errors():
            if summary and not summary.journal_is_whole:
                health.note_lost_journal(self.files, summary)
            yield from self._journal.newest_first(self.revision(), self.files.note_damage)

    def change(self, number: int) -> Change:
        with self.files.explaining_errors():
            return self._journal.change(number)

    def numbered_change(self, number: int) -> Change:
        """For a number that the user gives."""
        if not 1 <= number <= self.revision():
            raise StoreError(_("The history has no change {number}.").format(number=number))
        return self.change(number)

    def edits_of(self, number: int) -> Edits:
        """An observer is given no other's rows, since they may be private."""
        with self.files.explaining_errors():
            try:
                edits = self._journal.edits(number)
            except DamagedFileError as error:
                if number > self._journal.base_number():  # Some callers go on without it.
                    self.files.note_damage(error)
                raise
        if self.actor.observer is None:
            return edits
        return replace(edits, rows=[e for e in edits.rows if e.record.observer in (0, self.actor.observer)])

    def last_undoable(self) -> Change | None:
        """This actor's latest change that still stands and is not itself an undo.

        A damaged part of the journal raises: passing over it might offer the wrong change.
        """
        self.files.require_readable()
        undone: set[int] = set()
        base = self._journal.base_number()
        for number in range(self.revision(), 0, -1):
            if number in undone:
                with suppress(DamagedFileError):
                    undone.update(self.change(number).numbers_joined)
                continue
            try:
                change = self.change(number)
            except DamagedFileError:
                if number <= base:  # A repair has given it up.
                    return None
                raise
            if change.undoes is not None:
                undone.add(change.undoes)
            elif change.who == self.actor.name and change.kind not in _PASSED_OVER_BY_UNDO:
                return change
        return None

    def undo(self, number: int | None = None) -> Change:
        """Take back that change, or else `last_undoable`, unless its records have changed since."""
        change = self.last_undoable() if number is None else self.numbered_change(number)
        if change is None:
            raise StoreError(_("There is nothing to undo."))
        require_undoable(change)
        with self.held():
            edits = self._journal.edits(change.number).reversed()
            return self._commit("undo", edits, change.note, undoes=change.number)

    def diagnose(self, backups: Iterable["Snapshot"] = ()) -> "Diagnosis":
        """What `repair` would find."""
        from halokey.store.diagnosis import Diagnosis  # Late: few runs need it.

        with self.files.examining():
            return Diagnosis(self.files, backups)

    def repair(self, backups: Iterable["Snapshot"] = (), *, accept_loss: bool = False) -> "Repair":
        """Mend all damage from the journal, or from the first of the backups that serves."""
        from halokey.store.repair import repair  # Late: few runs need it.

        with self.files.locked():
            done = repair(self.files, backups, accept_loss=accept_loss)
            lost = [row for photo in done.diagnosis.photos if not photo.backup for row in photo.rows]
            if lost and accept_loss:
                self.apply("photo", Edits(rows=[Edit(row, None) for row in lost]))
        return done

    def personal(self, name: str, kind: type[Personal]) -> Personal:
        """The actor's own document of that name, such as settings; `kind()` if there is none."""
        return personal.read(self.files, personal.path_of(self.actor, name), kind)

    def update_personal(
        self, name: str, kind: type[Personal], change: Callable[[Personal], Personal]
    ) -> Personal:
        """Change such a document under the lock, so that two logins of one actor lose nothing."""
        return personal.update(self.files, personal.path_of(self.actor, name), kind, change)

    def _commit(
        self,
        kind: ChangeKind,
        edits: Edits,
        note: str,
        progress: Progress | None = None,
        undoes: int | None = None,
    ) -> Change:
        from halokey.store.orphans import refuse_orphans  # Late: most commands only read.
        from halokey.store.staging import stage

        self.require_allowed(edits)
        try:
            summary = inventory.read_summary(self.files)
            if self._journal.has(summary.revision + 1):
                raise inventory.outdated()
            change = new_change(summary.revision + 1, self.actor.name, kind, edits, note, undoes)
            with disk.Transaction(self.folder) as transaction:
                stage(self.files, transaction, summary, edits, progress)
                if undoes != summary.revision:  # One step back gives a state that the store has had.
                    refuse_orphans(self.files, edits)
                transaction.write(journal.path_of(change.number), journal.encode(change, edits))
        except DamagedFileError as error:
            self.files.note_damage(error)
            raise
        self.has_changed = True
        return change
