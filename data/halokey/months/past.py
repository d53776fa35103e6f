"""What the journal says was done on purpose."""

from collections.abc import Callable, Collection, Iterator
from itertools import chain, takewhile
from typing import Any
from weakref import WeakKeyDictionary

from halokey.halo.calendar import Month
from halokey.halo.fields import OBSERVER
from halokey.halo.observation import Observation
from halokey.months.tables import SENT, Log
from halokey.store import Change, DamagedFileError, Edit, Edits, Store, Table
from halokey.store.changes import Record
from halokey.store.history import left_behind, undone_by

_DELIBERATE = ("enter", "edit", "delete", "import")
_WRITING_LOGS = ("receive", "month")

# A change in the journal stays as it is, so neither can go stale. An inbox asks for them for each report.
_changes: WeakKeyDictionary[Store, list[Change]] = WeakKeyDictionary()
_large_changes: WeakKeyDictionary[Store, dict[tuple[int, int], Edits]] = WeakKeyDictionary()
_LARGE = 1000


def note_for(observer: int, month: Month | None = None) -> str:
    """For the history, which every login reads. A file's name might hold a mail address."""
    return f"{OBSERVER.figures(observer)} {month or ''}".strip()


def changes_of(store: Store) -> list[Change]:
    """The newest first. What a restore has taken back never was, but a mail that went out stays sent."""
    known = _changes.get(store, [])
    last = known[0].number if known else 0
    _changes[store] = changes = [*takewhile(lambda change: change.number > last, store.history()), *known]
    left = left_behind(changes)
    return [change for change in changes if change.number not in left or change.kind == "send"]


def edits_of(store: Store, change: Change, year: int = 0) -> Edits:
    """Of a large change, only that year's observations. Of a damaged one nothing: that deletes nothing."""
    large = _large_changes.setdefault(store, {})
    if (change.number, year) in large:
        return large[change.number, year]
    try:
        edits = store.edits_of(change.number)
    except DamagedFileError:
        return Edits()
    if change.observations > _LARGE:
        of_year = [
            edit
            for edit in edits.observations
            if edit.record.year == year or (edit.before and edit.before.year == year)
        ]
        large[change.number, year] = edits = Edits(of_year, edits.observers, edits.rows)
    return edits


def typists(store: Store, year: int, observers: Collection[int]) -> dict[tuple[int, Month], set[str]]:
    """Who typed in each observer's month, if none of it was imported."""
    changes = changes_of(store)
    undone = undone_by(changes)

    def added(kind: str, owners: Collection[int]) -> Iterator[tuple[str, Observation]]:
        for change in changes:
            is_meant = change.kind == kind and change.number not in undone
            if is_meant and any(change.may_touch(owner, year) for owner in owners):
                for edit in edits_of(store, change, year).observations:
                    if edit.record.year == year and edit.record.observer in owners:
                        yield change.who, edit.record

    typed: dict[tuple[int, Month], set[str]] = {}
    for who, record in added("enter", observers):
        typed.setdefault((record.observer, record.year_month), set()).add(who)
    for _who, record in added("import", {observer for observer, _month in typed}):
        typed.pop((record.observer, record.year_month), None)
    return typed


def deliberate_edits(
    store: Store,
    table: Table[Log[Record]],
    log: Log[Record],
    edits_in: Callable[[Change], list[Edit[Record]]],
) -> Iterator[list[Edit[Record]]]:
    """Those since the log was written, the oldest first, in one list from each mail to the next.

    `edits_in` picks the log's own from a change.
    """
    changes = changes_of(store)
    by_number = {change.number: change for change in changes}
    received = {step.after.record for step in log.theirs}

    def is_stale(edit: Edit[Record]) -> bool:
        """An old file brings back what the other side has corrected or deleted. That is no verdict on it."""
        own = (one for change in changes if change.kind in _DELIBERATE for one in edits_in(change))
        return not edit.before and edit.after in received and all(one.before != edit.after for one in own)

    unsent: dict[int, list[Edit[Record]]] = {}
    for change in reversed(_since(store, changes, table, log)):
        origin = change
        while origin.undoes in by_number:
            origin = by_number[origin.undoes]
        if change.kind == "send" and _is_sent_in(edits_of(store, change), log):
            yield list(chain.from_iterable(unsent.values()))
            unsent.clear()
        elif change.undoes in unsent:  # The other side never heard of it, so it might never have been.
            del unsent[change.undoes]
        elif origin.kind in _DELIBERATE and (edits := edits_in(change)):
            if change.kind == "undo" and origin.kind == "import":  # That is no verdict on what they reported.
                edits = [edit for edit in edits if edit.after or edit.before not in received]
            elif change.kind == "import":
                edits = [edit for edit in edits if not is_stale(edit)]
            unsent[change.number] = edits
    yield list(chain.from_iterable(unsent.values()))


def _since(store: Store, changes: list[Change], table: Table[Log[Record]], log: Log[Record]) -> list[Change]:
    if not (log.steps or log.reports):
        return changes
    written = table.edit(None, log).after
    for place, change in enumerate(changes):
        may_be_it = change.kind in _WRITING_LOGS and change.note.startswith(OBSERVER.figures(log.observer))
        if may_be_it and any(edit.after == written for edit in edits_of(store, change).rows):
            return changes[:place]
    # The log came with a backup whose journal is lost.
    return list(takewhile(lambda change: change.kind != "restore", changes))


def _is_sent_in(edits: Edits, log: Log[Any]) -> bool:
    rows = (after for _before, after in SENT.edits_in(edits) if after)
    return any(row.observer == log.observer and log.month in (None, row.month) for row in rows)
