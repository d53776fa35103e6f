"""What an import would do, worked out before anything is changed; and doing it as one change."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from operator import attrgetter
from pathlib import PurePath
from typing import Any, Generic

from halokey.errors import HalokeyError
from halokey.exchange.problems import Problem, Suspicion
from halokey.formats import limits
from halokey.formats.containers import Input
from halokey.formats.contents import Contents, DoubtfulWord, Fault, Located
from halokey.formats.reader import read_records
from halokey.formats.refusals import NoRecordsError
from halokey.halo.calendar import now_cet
from halokey.halo.findings import check_records
from halokey.halo.observation import Observation
from halokey.halo.observer import ObserverEntry, Observers
from halokey.halo.rules import Context
from halokey.i18n import N_, _
from halokey.store import Change, Edit, Edits, Store
from halokey.store.changes import Record
from halokey.store.store import Progress

_MOST_NAMES_IN_NOTE = 3
_TOO_MANY_RECORDS = N_(
    "With {name}, the import has more than {limit} records, the most at one time. Import fewer files."
)
_month_of = attrgetter("observer", "year", "month")


@dataclass(eq=False)
class Clash(Generic[Record]):
    """A record that differs from another of the same identity."""

    standing: Record
    incoming: Located[Record]
    earlier: Located[Record] | None = None
    """Where `standing` is, if it is not in the store but earlier in this import."""
    take: bool | None = None
    """Whether the incoming one wins. While nobody has said so, it does not."""


class Sorting(Generic[Record]):
    """The incoming observations, or observers' entries, held against those stored."""

    def __init__(self, incoming: Iterable[Located[Record]], stored: Iterable[Record]) -> None:
        self.stored: dict[object, Record] = {record.identity: record for record in stored}
        self.identical: list[Located[Record]] = []
        """Already in the store, or earlier in this import."""
        self.clashes: list[Clash[Record]] = []
        self._new: dict[object, Located[Record]] = {}
        clashing: set[Record] = set()
        for found in incoming:
            record = found.record
            identity = record.identity
            earlier = self._new.get(identity)
            standing = earlier.record if earlier else self.stored.get(identity)
            if standing is None:
                self._new[identity] = found
            elif record == standing or record in clashing:
                self.identical.append(found)
            else:
                clashing.add(record)
                self.clashes.append(Clash(standing, found, earlier))
        self.new: list[Located[Record]] = list(self._new.values())

    def candidates(self) -> list[Located[Any]]:
        """All that may yet be stored."""
        return [*self.new, *(clash.incoming for clash in self.clashes)]

    def edits(self) -> list[Edit[Record]]:
        """Of several versions that were taken, the last stands."""
        taken: dict[object, Located[Record]] = {
            clash.incoming.record.identity: clash.incoming for clash in self.clashes if clash.take
        }
        winners = self._new | taken if taken else self._new
        return [Edit(self.stored.get(identity), found.record) for identity, found in winners.items()]


@dataclass
class ImportPlan:
    files: list[Contents]
    refused: list[HalokeyError]
    """Why some files could not be read at all."""
    passed_over: list[str]
    """The files in folders, zip files and mails that hold no records, such as photos."""
    observations: Sorting[Observation]
    observers: Sorting[ObserverEntry]
    suspicious: list[Problem]

    @property
    def new(self) -> list[Located[Any]]:
        return [*self.observers.new, *self.observations.new]

    @property
    def identical(self) -> list[Located[Any]]:
        return [*self.observers.identical, *self.observations.identical]

    @property
    def clashes(self) -> list[Clash[Any]]:
        return [*self.observers.clashes, *self.observations.clashes]

    @property
    def unreadable(self) -> list[Fault]:
        return [fault for contents in self.files for fault in contents.unreadable]

    @property
    def doubtful_words(self) -> list[DoubtfulWord]:
        return list(dict.fromkeys(word for contents in self.files for word in contents.doubtful_words))

    def check(self, strict: bool, progress: Progress | None = None) -> None:
        """Add what the rules say of the candidates to `suspicious`."""
        # By id, not by value: hashing every record would take as long as checking it.
        candidates = {id(found.record): found for found in self.observations.candidates()}
        records = [found.record for found in candidates.values()]
        if self.observations.stored:  # A display's * may stand in a stored record of the same day.
            months = set(map(_month_of, records))
            records += [record for record in self.observations.stored.values() if _month_of(record) in months]
        observers = Observers(
            [*self.observers.stored.values(), *(found.record for found in self.observers.new)]
        )
        said = set()
        for finding in check_records(records, Context(observers, strict, now_cet()), progress):
            found = candidates.get(id(finding.record))
            verdict = id(finding.record), finding.kind, finding.message
            if found and verdict not in said:  # Two rules may say the same.
                said.add(verdict)
                self.suspicious.append(Suspicion(found, _(finding.kind), finding.message))

    def settle_all(self, *, take: bool) -> None:
        for clash in self.clashes:
            clash.take = take

    def settle_as(self, earlier: "ImportPlan") -> None:
        """A conflict stays settled if both its versions are as they were."""
        settled = {(clash.standing, clash.incoming.record): clash.take for clash in earlier.clashes}
        for clash in self.clashes:
            clash.take = settled.get((clash.standing, clash.incoming.record))

    def edits(self) -> Edits:
        return Edits(self.observations.edits(), self.observers.edits())

    def apply(self, store: Store, progress: Progress | None = None) -> Change | None:
        """All of it or nothing. `None` if there is nothing to change."""
        edits = self.edits()
        if not (edits.observations or edits.observers):
            return None
        # Without folders: the history is shown over SSH too.
        names = [PurePath(contents.name).name for contents in self.files]
        note = ", ".join(names[:_MOST_NAMES_IN_NOTE])
        if len(names) > _MOST_NAMES_IN_NOTE:
            note += f" +{len(names) - _MOST_NAMES_IN_NOTE}"
        return store.apply("import", edits, note, progress)


def read_import(
    store: Store, inputs: Sequence[Input], progress: Progress | None = None, encoding: str | None = None
) -> ImportPlan:
    """The plan without the rules' verdicts. Raises `HalokeyError` if none of the inputs can be read."""
    files: list[Contents] = []
    refused: list[HalokeyError] = []
    passed_over: dict[str, HalokeyError] = {}
    lines = 0
    for done, source in enumerate(inputs):
        if progress:
            progress(done, len(inputs))
        content = source.content() if source.is_named else None
        try:
            contents = read_records(source.content() if content is None else content, source.name, encoding)
        except HalokeyError as error:
            if isinstance(error, NoRecordsError) and not source.is_named:
                passed_over[source.name] = error
            else:
                refused.append(error)
            continue
        files.append(contents.without_corrected_quotes())
        lines += len(contents.observations) + len(contents.observers) + len(contents.unreadable)
        limits.require_within(lines, limits.MOST_RECORDS, _TOO_MANY_RECORDS, source.name)
    if not files and inputs:
        raise HalokeyError("\n".join(map(str, refused or list(passed_over.values())[:_MOST_NAMES_IN_NOTE])))
    inner = [name for contents in files for name in contents.passed_over]
    return _sorted(store, files, refused, [*passed_over, *inner])


def plan_import(
    store: Store,
    inputs: Sequence[Input],
    *,
    strict: bool = False,
    progress: Progress | None = None,
    encoding: str | None = None,
) -> ImportPlan:
    """`read_import`, and then the check. `strict` chooses the table of rules."""

    def first_half(done: int, total: int) -> None:
        if progress:
            progress(done, 2 * total)

    def second_half(done: int, total: int) -> None:
        first_half(total + done, total)

    plan = read_import(store, inputs, first_half, encoding)
    plan.check(strict, second_half)
    return plan


def plan_anew(store: Store, plan: ImportPlan, *, strict: bool, progress: Progress) -> ImportPlan:
    """After the store has changed."""
    renewed = _sorted(store, plan.files, plan.refused, plan.passed_over)
    renewed.check(strict, progress)
    renewed.settle_as(plan)
    return renewed


def _sorted(
    store: Store, files: list[Contents], refused: list[HalokeyError], passed_over: list[str]
) -> ImportPlan:
    incoming = [found for contents in files for found in contents.observations]
    owners, years = {found.record.observer for found in incoming}, {found.record.year for found in incoming}
    stored = store.observations(observers=owners, years=years, ordered=False)
    entries = Sorting([found for contents in files for found in contents.observers], store.observers())
    notes: list[Problem] = [note for contents in files for note in contents.notes]
    return ImportPlan(files, refused, passed_over, Sorting(incoming, stored), entries, notes)
