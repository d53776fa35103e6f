"""This store's side of an observer's month, or of their sites: what it holds and all that it knows."""

from collections.abc import Callable, Iterable
from itertools import chain
from typing import Generic

from msgspec.structs import replace

from halokey.halo.calendar import Month
from halokey.halo.observation import Observation
from halokey.halo.observer import ObserverEntry
from halokey.months import past
from halokey.months.detours import without_detours
from halokey.months.lineage import Clash, Lineage, Step
from halokey.months.tables import MONTH_LOGS, SITE_LOGS, Log, records_of, row_of
from halokey.store import Change, Edit, Store, Table
from halokey.store.changes import Record, Row


class Side(Generic[Record]):
    def __init__(
        self,
        store: Store,
        table: Table[Log[Record]],
        empty: Log[Record],
        held: list[Record],
        all_edits_in: Callable[[Change], list[Edit[Record]]],
        belongs: Callable[[Record], bool],
    ) -> None:
        self._table: Table[Log[Record]] = table
        self._stored: Log[Record] | None = row_of(store, table, empty.observer, empty.month)
        self.log: Log[Record] = self._stored or empty
        self.held: list[Record] = held
        self.lineage: Lineage[Record] = Lineage(self.log.steps)
        runs = past.deliberate_edits(store, table, self.log, lambda one: _within(all_edits_in(one), belongs))
        for edit in chain.from_iterable(map(without_detours, runs)):
            if edit.after and not belongs(edit.after):
                self.lineage.note(Edit(edit.before, None), moved_to=edit.after)
            else:
                self.lineage.note(edit)
        self.lineage.align(dict.fromkeys(held), self.log.waiting)

    def hear(self, steps: Iterable[Step[Record]]) -> None:
        """Steps that the other side has."""
        self.log = replace(self.log, theirs=tuple(dict.fromkeys((*self.log.theirs, *steps))))
        self.lineage.learn(steps)

    def wanted(self) -> list[Record]:
        return self.lineage.records(set(self.held))

    def clashes(self) -> list[Clash[Record]]:
        return self.lineage.clashes()

    def undecided(self) -> list[Clash[Record]]:
        """The clashes, and each version whose rival has been moved or deleted since."""
        clashes: list[Clash[Record]] = self.clashes()
        accounted_for = {*self.held, *(choice for clash in clashes for choice in clash.choices)}
        free = [record for record in self.wanted() if record not in accounted_for]
        return clashes + [Clash(tuple(self.lineage.latest_of(record)[:1])) for record in free]

    def edits(self) -> list[Edit[Record]]:
        """What makes the store hold the wanted records."""
        held, wanted = set(self.held), self.wanted()
        new = [record for record in wanted if record not in held]
        gone = held.difference(wanted)
        edits: list[Edit[Record]] = []
        for record in (record for record in self.held if record in gone):
            kin = self.lineage.kin_of(record)
            successor = next((one for one in new if one in kin), None)
            edits.append(Edit(record, successor))
            if successor:
                new.remove(successor)
        return edits + [Edit(None, record) for record in new]

    def row_edits(self) -> list[Edit[Row]]:
        """They go into one change with `edits`."""
        wanted = set(self.wanted())
        waiting = tuple(record for record in self.lineage.living() if record not in wanted)
        log = replace(self.log, steps=self.lineage.steps, waiting=waiting, has_clashes=bool(self.clashes()))
        is_blank = not (self._stored or log.steps or log.reports)
        return [] if is_blank or log == self._stored else [self._table.edit(self._stored, log)]


def month_side(store: Store, observer: int, month: Month) -> Side[Observation]:
    def belongs(record: Observation) -> bool:
        return (record.observer, record.year_month) == (observer, month)

    def edits_in(change: Change) -> list[Edit[Observation]]:
        if not change.may_touch(observer, month.year):
            return []
        return past.edits_of(store, change, month.year).observations

    return Side(
        store, MONTH_LOGS, Log(observer, month), records_of(store, observer, month), edits_in, belongs
    )


def site_side(store: Store, observer: int) -> Side[ObserverEntry]:
    def edits_in(change: Change) -> list[Edit[ObserverEntry]]:
        return past.edits_of(store, change).observers if change.observers else []

    held = store.observers().entries_of(observer)
    return Side(store, SITE_LOGS, Log(observer, None), held, edits_in, lambda one: one.observer == observer)


def _within(edits: list[Edit[Record]], belongs: Callable[[Record], bool]) -> list[Edit[Record]]:
    """A record that comes from another month is added. One that goes there keeps its `after`.

    The edits of a change happen at once: where A becomes B while B becomes C, B stays and A becomes C.
    """
    pairs: list[tuple[Record | None, Record | None]] = []
    for edit in edits:
        if edit.before and belongs(edit.before):
            pairs += [(edit.before, edit.after)] if edit.before != edit.after else []
        elif edit.after and belongs(edit.after):
            pairs.append((None, edit.after))
    fates = {before: after for before, after in pairs if before}
    made = {after for _before, after in pairs if after}
    found: list[Edit[Record]] = []
    for before, after in pairs:
        if before not in made:
            while after and after in fates:
                after = fates.pop(after)
            found.append(Edit(before, after))
    return found
