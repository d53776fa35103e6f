"""Joining a snapshot's journal to the store's own, so that a restore loses the history of neither."""

import zlib
from collections.abc import Callable, Iterable
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from msgspec.structs import replace

from halokey.store import journal
from halokey.store.changes import Change
from halokey.store.errors import DamagedFileError
from halokey.store.snapshot import Files, Snapshot


class _Entry(NamedTuple):
    head: Change
    likeness: tuple[object, ...]
    """What stays the same when a change is given another number."""


def _sound_entries(numbers: Iterable[int], content_of: Callable[[Path], bytes]) -> dict[int, _Entry]:
    entries = {}
    for number in numbers:
        with suppress(DamagedFileError):
            head, edits = journal.split(content_of(journal.path_of(number)), journal.path_of(number))
            entries[number] = _Entry(head, (head.when, head.who, head.kind, len(edits), zlib.crc32(edits)))
    return entries


def changes_to_join(own: journal.Journal, last: int, snapshot: Snapshot) -> tuple[Files, int]:
    """The snapshot's changes that the store lacks, numbered on from its `last`; and the one they follow.

    Only an unbroken tail is taken over: so replaying the journal still ends at the store's state.
    """
    ours = _sound_entries(range(1, last + 1), own.content)
    known = {entry.likeness: number for number, entry in ours.items()}
    theirs = _sound_entries(filter(None, map(journal.number_of, snapshot.files)), snapshot.files.__getitem__)
    end = first = snapshot.revision + 1
    while first - 1 in theirs and theirs[first - 1].likeness not in known:
        first -= 1
    renumbered = {old: new for new, old in enumerate(range(first, end), last + 1)}

    def here(number: int | None) -> int | None:
        """The store's number for one of the snapshot's changes. Two of one second may look alike."""
        if number is None or number not in theirs:
            return None
        likeness = theirs[number].likeness
        is_in_place = number in ours and ours[number].likeness == likeness
        return renumbered.get(number, number if is_in_place else known.get(likeness))

    files = {}
    for old, new in renumbered.items():
        head, edits = journal.split(snapshot.files[journal.path_of(old)], journal.path_of(old))
        head = replace(head, number=new, undoes=here(head.undoes), joined=min(head.joined, new - last - 1))
        if head.back_to:
            head = replace(head, back_to=here(head.back_to) or 0)
        files[journal.path_of(new)] = bytes(journal.encode(head, edits))
    return files, here(first - 1) or 0
