"""What an import would do, worked out before anything is changed; and doing it as one change."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from pathlib import PurePath
from typing import Any, Generic

from halokey.errors import HalokeyError
from halokey.exchange.problems import Problem, Suspicion, Verdict
from halokey.formats.containers import Input
from halokey.formats.contents import Contents, Fault, Located
from halokey.formats.reader import read_records
from halokey.halo.calendar import now_cet
from halokey.halo.findings import check_records
from halokey.halo.observation import Observation
from halokey.halo.observer import ObserverEntry, Observers
from halokey.halo.rules import Context
from halokey.i18n import _
from halokey.store import Change, Edit, Edits, Store
from halokey.store.changes import Record
from halokey.store.store import Progress

_MOST_NAMES_IN_NOTE = 3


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
        self._new: dict[object, Located[Record]] = {}
        self.identical: list[Located[Record]] = []
        """Already in the store, or earlier in this import."""
        self.clashes: list[Clash[Record]] = []
        clashing: set[Record] = set()
        for found in incoming:
            record = found.record
            standing, earlier = self.stored.get(identity := record.identity), None
            if standing is None:
                earlier = self._new.setdefault(identity, found)
                if earlier is found:
                    continue
                standing = earlier.record
            if record == standing or record in clashing:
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
        return [Edit(self.stored.get(key), found.record) for key, found in (self._new | taken).items()]


@dataclass
class ImportPlan:
    files: list[Contents]
    refused: list[HalokeyError]
    """Why some files could not be read at all."""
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

    def verdicts(self, strict: bool, progress: Progress | None = None) -> list[Verdict]:
        """What the rules say of the candidates. It changes nothing, so it can run beside `apply`."""
        records = [found.record for found in self.observations.candidates()]
        places = {id(record): place for place, record in enumerate(records)}
        if stored := self.observations.stored.values():  # A display's * may stand in one of those.
            months = {(record.observer, record.year, record.month) for record in records}
            records += (record for record in stored if (record.observer, record.year, record.month) in months)
        observers = Observers(
            [*self.observers.stored.values(), *(found.record for found in self.observers.new)]
        )
        findings = check_records(records, Context(observers, strict, now_cet()), progress)
        found = (
            Verdict(places[id(one.record)], one.kind, one.message)
            for one in findings
            if id(one.record) in places
        )
        return list(dict.fromkeys(found))  # Two rules may say the same.

    def take_verdicts(self, verdicts: list[Verdict]) -> None:
        candidates = self.observations.candidates()
        self.suspicious += (Suspicion(candidates[place], _(rule), cause) for place, rule, cause in verdicts)

    def settle_all(self, *, take: bool) -> None:
        for clash in self.clashes:
            clash.take = take

    def edits(self) -> Edits:
        return Edits(self.observations.edits(), self.observers.edits())

    def apply(self, store: Store, progress: Progress | None = None) -> Change | None:
        """All of it or nothing. `None` if there is nothing to change."""
        edits = self.edits()
        if not (edits.observations or edits.observers):
            return None
        # Without folders: the history is shown over SSH too.
        names = [PurePath(contents.name).name for contents in self.files]
        rest = len(names) - _MOST_NAMES_IN_NOTE
        note = ", ".join(names[:_MOST_NAMES_IN_NOTE]) + (f" +{rest}" if rest > 0 else "")
        return store.apply("import", edits, note, progress)


def read_import(
    store: Store, inputs: Sequence[Input], progress: Progress | None = None, encoding: str | None = None
) -> ImportPlan:
    """The plan without the rules' verdicts. Raises `HalokeyError` if none of the inputs can be read."""
    files, refused = [], []
    for done, source in enumerate(inputs):
        if progress:
            progress(done, len(inputs))
        content = source.content()
        try:
            files.append(read_records(content, source.name, encoding))
        except HalokeyError as error:
            refused.append(error)
    if refused and not files:
        raise HalokeyError("\n".join(map(str, refused)))
    return _sorted(store, files, refused)


def plan_import(
    store: Store, inputs: Sequence[Input], *, strict: bool = False, progress: Progress | None = None
) -> ImportPlan:
    """`read_import`, and then the check. `strict` chooses the table of rules."""
    report = progress or (lambda done, total: None)
    plan = read_import(store, inputs, lambda done, total: report(done, 2 * total))
    plan.take_verdicts(plan.verdicts(strict, lambda done, total: report(total + done, 2 * total)))
    return plan


def plan_anew(store: Store, plan: ImportPlan, *, strict: bool, progress: Progress) -> ImportPlan:
    """After the store has changed. A conflict stays settled if both its versions are as they were."""
    settled = {(clash.standing, clash.incoming.record): clash.take for clash in plan.clashes}
    renewed = _sorted(store, plan.files, plan.refused)
    renewed.take_verdicts(renewed.verdicts(strict, progress))
    for clash in renewed.clashes:
        clash.take = settled.get((clash.standing, clash.incoming.record))
    return renewed


def _sorted(store: Store, files: list[Contents], refused: list[HalokeyError]) -> ImportPlan:
    incoming = [found for contents in files for found in contents.observations]
    owners, years = {found.record.observer for found in incoming}, {found.record.year for found in incoming}
    stored = store.observations(observers=owners, years=years, ordered=False)
    entries = Sorting([found for contents in files for found in contents.observers], store.observers())
    notes: list[Problem] = [note for contents in files for note in contents.notes]
    return ImportPlan(files, refused, Sorting(incoming, stored), entries, notes)
