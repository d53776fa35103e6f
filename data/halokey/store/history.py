"""Questions to the journal: what has happened lately, what still stands, and what became of a record."""

from collections.abc import Iterable
from contextlib import suppress
from itertools import islice

from halokey.halo.observation import Identity, Observation
from halokey.i18n import _
from halokey.store.changes import Change, Edit, Edits
from halokey.store.errors import DamagedFileError, StoreError
from halokey.store.store import Progress, Store

_MOST_RECENT_EDITS = 2000
_MOST_RECENT_CHANGES = 1000


def edits_by_change(store: Store, revision: int, until: int) -> list[Edits] | None:
    """Of each change after `revision`, the oldest first.

    None if they are too many to go through, or lost, or if a repair has brought back records.
    """
    found, count = [], 0
    try:
        for number in range(revision + 1, until + 1):
            change = store.change(number)
            count += change.observations
            if count > _MOST_RECENT_EDITS or change.kind == "repair":
                return None
            found.append(store.edits_of(number))
    except DamagedFileError:
        return None
    return found if revision <= until else None


def recent_edits(store: Store, revision: int, until: int) -> Edits | None:
    """`edits_by_change`, all in one."""
    changes = edits_by_change(store, revision, until)
    if changes is None:
        return None
    return Edits(
        [edit for edits in changes for edit in edits.observations],
        [edit for edits in changes for edit in edits.observers],
    )


def undone_by(newest_first: Iterable[Change]) -> dict[int, int]:
    """For each change that does not stand, the number of the one that took it back."""
    undone: dict[int, int] = {}
    for change in newest_first:
        if change.number in undone:
            undone |= dict.fromkeys(change.numbers_joined, undone[change.number])
        elif change.undoes is not None:
            undone[change.undoes] = change.number
    return undone


def left_behind(newest_first: Iterable[Change]) -> set[int]:
    """The changes that a restore has gone back behind, and those that came with one that is undone."""
    left: set[int] = set()
    undone: set[int] = set()
    for change in newest_first:
        if change.number in left:
            continue
        if change.number in undone:
            left.update(change.numbers_joined)
        elif change.undoes is not None:
            undone.add(change.undoes)
        elif change.back_to is not None:
            left.update(range(change.back_to + 1, change.numbers_joined.start))
    return left


def require_standing(change: Change, undone: dict[int, int]) -> None:
    if change.number in undone:
        message = _("Change {number} is undone already. To bring it back, undo change {undo}.")
        raise StoreError(message.format(number=change.number, undo=undone[change.number]))


def edits_to(
    record: Observation, store: Store, changes: list[Change], progress: Progress
) -> dict[int, list[Edit[Observation]]]:
    """The edits that led to a record, by change. It is followed back through changes of its date or type."""
    identity, found = record.identity, {}
    for done, change in enumerate(changes):
        progress(done, len(changes))
        may_touch = change.may_touch(*identity[:2])
        edits = store.edits_of(change.number).observations if may_touch else []
        made = [edit for edit in edits if edit.after and edit.after.identity == identity]
        deleted = [
            edit for edit in edits if not edit.after and edit.before and edit.before.identity == identity
        ]
        if made or deleted:
            found[change.number] = made or deleted
        if made and made[0].before:
            identity = made[0].before.identity
    return found


def successor_of(record: Observation, store: Store) -> Identity | None:
    """Where a record went that is no longer in its place. None if it was deleted, or that is too long ago."""
    later: list[Edit[Observation]] = []
    with suppress(StoreError):
        for change in islice(store.history(), _MOST_RECENT_CHANGES):
            if change.kind not in ("enter", "import"):  # Those move no record.
                edits = store.edits_of(change.number).observations
                later[:0] = edits
                if any(edit.before and edit.before.identity == record.identity for edit in edits):
                    break
    identity = record.identity
    for edit in later:
        if edit.before and edit.before.identity == identity:
            if edit.after is None:
                return None
            identity = edit.after.identity
    return identity
