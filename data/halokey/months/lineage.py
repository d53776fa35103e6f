"""Every version that some records have had, and which version took the place of which.

Two stores that know the same steps hold the same records, in whatever order and however often the steps came.
So to merge is to join two sets. A version is named by its content: two sides that typed or imported the same
record on their own mean the same one.
"""

from collections import defaultdict
from collections.abc import Callable, Collection, Iterable
from typing import Generic

import msgspec
from msgspec import Struct

from halokey.store.changes import Edit, Record


class Version(Struct, Generic[Record], frozen=True, omit_defaults=True, cache_hash=True):
    record: Record
    again: int = 0
    """How often this very content was there before. It tells a record that was put back from a stale one."""
    deleted: bool = False
    moved_to: Record | None = None
    """What it became, if it was deleted only here: in another month, or as another observer's."""

    @property
    def value(self) -> Record | None:
        return None if self.deleted else self.record


class Step(Struct, Generic[Record], frozen=True, omit_defaults=True, kw_only=True):
    before: Version[Record] | None = None
    after: Version[Record]


class Clash(Struct, Generic[Record], frozen=True):
    """Latest versions that cannot all stand: two fates of one record, or two records in one place."""

    versions: tuple[Version[Record], ...]

    @property
    def choices(self) -> list[Record | None]:
        """`None` is to delete the record. A version whose rival has moved away can be taken or not."""
        values: list[Record | None] = [version.value for version in self.versions]
        if len(values) == 1:
            values.append(None)
        return list(dict.fromkeys(values))


class Lineage(Generic[Record]):
    def __init__(self, steps: Iterable[Step[Record]] = ()) -> None:
        self._index(steps)

    def _index(self, steps: Iterable[Step[Record]]) -> None:
        self._steps: dict[Step[Record], None] = {}
        self._later: dict[Version[Record], list[Version[Record]]] = {}
        self._earlier: defaultdict[Version[Record], list[Version[Record]]] = defaultdict(list)
        self._versions_of: defaultdict[Record, list[Version[Record]]] = defaultdict(list)
        self.learn(steps)

    @property
    def steps(self) -> tuple[Step[Record], ...]:
        return tuple(self._steps)

    def learn(self, steps: Iterable[Step[Record]]) -> None:
        for step in steps:
            if step in self._steps:
                continue
            self._steps[step] = None
            for version in (step.before, step.after):
                if version and version not in self._later:
                    self._later[version] = []
                    self._versions_of[version.record].append(version)
            if step.before:
                self._later[step.before].append(step.after)
                self._earlier[step.after].append(step.before)

    def knows(self, record: Record) -> bool:
        return bool(self._versions_of.get(record))

    def steps_to(self, record: Record) -> list[Step[Record]]:
        """How a latest record came to be."""
        past = {one for latest in self.latest_of(record) for one in _reach(latest, self._earlier.__getitem__)}
        return [step for step in self._steps if step.after in past]

    def kin_of(self, record: Record) -> set[Record]:
        """All that it has been or has become."""
        return {kin.record for version in self._versions_of[record] for kin in self._family(version)}

    def latest(self) -> list[Version[Record]]:
        return [version for version in self._later if self._is_latest(version)]

    def living(self) -> list[Record]:
        """The latest versions that are no deletions, those in a clash included."""
        return [version.record for version in self.latest() if not version.deleted]

    def latest_of(self, record: Record) -> list[Version[Record]]:
        """Empty if the record is unknown, corrected or deleted."""
        versions = self._versions_of.get(record, [])
        return [version for version in versions if not version.deleted and self._is_latest(version)]

    def clashes(self) -> list[Clash[Record]]:
        groups: defaultdict[object, list[Version[Record]]] = defaultdict(list)
        for version in sorted(self.latest(), key=msgspec.json.encode):
            groups[frozenset(self._family(version))].append(version)
            if not version.deleted:
                groups[version.record.identity].append(version)
        found = dict.fromkeys(Clash(tuple(versions)) for versions in groups.values())
        return [clash for clash in found if len({version.value for version in clash.versions}) > 1]

    def partings(self) -> list[frozenset[Version[Record]]]:
        """The graves of each record that has left in different ways. No choice in this month mends that."""
        graves: defaultdict[object, set[Version[Record]]] = defaultdict(set)
        for version in self.latest():
            if version.deleted:
                graves[frozenset(self._family(version))].add(version)
        return [frozenset(group) for group in graves.values() if len({one.moved_to for one in group}) > 1]

    def records(self, held: Collection[Record]) -> list[Record]:
        """What a store that has `held` should hold. In a clash it keeps its own version."""
        clashes = self.clashes()
        contested = {choice for clash in clashes for choice in clash.choices}
        wanted: dict[object, Record] = {
            record.identity: record for record in self.living() if record in held or record not in contested
        }
        for choices in (clash.choices for clash in clashes):
            # A store that has neither version, such as a new laptop, should not be without the halo.
            if choices[0] and all(choice and choice.identity not in wanted for choice in choices):
                wanted[choices[0].identity] = choices[0]
        return list(wanted.values())

    def note(self, edit: Edit[Record], moved_to: Record | None = None) -> None:
        """Somebody has deliberately added, corrected or deleted a record, or stood by it."""
        if edit.before:
            self._recall(edit.before)
            self._supersede(self.latest_of(edit.before), edit.after, moved_to)
        elif edit.after and not self.latest_of(edit.after):
            family = {kin for one in self._versions_of[edit.after] for kin in self._family(one)}
            graves = [one for one in self._later if one in family and one.deleted and self._is_latest(one)]
            self._supersede(graves, edit.after)

    def settle(self, clash: Clash[Record], choice: Record | None) -> None:
        moved_to = next((version.moved_to for version in clash.versions if version.moved_to), None)
        self._supersede(list(clash.versions), choice, moved_to)

    def insist_on(self, record: Record) -> list[Step[Record]]:
        """The step by which a record that was corrected or deleted comes to clash with its fate."""
        versions = [version for version in self._versions_of[record] if not version.deleted]
        if not versions or self.latest_of(record):
            return []
        last = max(versions, key=lambda one: one.again)
        return [Step(before=last, after=Version(record, last.again + 1))]

    def align(self, held: Collection[Record], waiting: Collection[Record] = ()) -> None:
        """Fit the steps to a store that has changed without intent, as by a restore.

        What the store has lost is forgotten, not deleted: the other side keeps it and sends it again.
        The `waiting` records are not lost: a clash has kept them out.
        """
        for record in held:
            self._recall(record)
        lost: set[Version[Record]] = set()
        for record in set(self.records(held)).difference(held, waiting):
            for version in self.latest_of(record):
                family = self._family(version)
                lost |= {version} if any(kin.value in held for kin in family) else family
        if lost:
            self._forget(lost)
        for record in held:
            self._recall(record)

    def _recall(self, record: Record) -> None:
        """The store holds this record, so whatever is known to have become of it has been taken back."""
        if self.latest_of(record):
            return
        earlier = [version for version in self._versions_of[record] if not version.deleted]
        version = max(earlier, key=lambda one: one.again, default=Version(record))
        if earlier:
            self._forget(_reach(version, self._later.__getitem__) - {version})
        if version not in self._later:
            self.learn([Step(after=version)])

    def _forget(self, versions: set[Version[Record]]) -> None:
        self._index([step for step in self._steps if not {step.before, step.after} & versions])

    def _supersede(
        self, versions: list[Version[Record]], record: Record | None, moved_to: Record | None = None
    ) -> None:
        if record is None:
            standing = (version for version in versions if not version.deleted)
            graves = {one: Version(one.record, one.again, True, moved_to) for one in standing}
            self.learn(Step(before=one, after=grave) for one, grave in graves.items())
            return
        after = Version(record, max((one.again + 1 for one in self._versions_of[record]), default=0))
        self.learn([Step(before=version, after=after) for version in versions] or [Step(after=after)])

    def _is_latest(self, version: Version[Record]) -> bool:
        """If one side changed A to B and the other B to A, both are the latest, and so they clash."""
        if not self._later[version]:
            return True
        return _reach(version, self._later.__getitem__) <= _reach(version, self._earlier.__getitem__)

    def _family(self, version: Version[Record]) -> set[Version[Record]]:
        return _reach(version, lambda one: self._later[one] + self._earlier[one])


def _reach(
    start: Version[Record], neighbours: Callable[[Version[Record]], list[Version[Record]]]
) -> set[Version[Record]]:
    found, waiting = {start}, [start]
    while waiting:
        fresh = set(neighbours(waiting.pop())) - found
        found |= fresh
        waiting += fresh
    return found
