"""Joining a snapshot's journal to the store's own, so that a restore loses the history of neither."""

from collections import defaultdict
from pathlib import Path
from typing import Any, NamedTuple

import msgspec
from msgspec.structs import replace

from halokey.store import journal
from halokey.store.changes import Change, Edits
from halokey.store.folder import StoreFolder
from halokey.store.repair import replay
from halokey.store.snapshot import Snapshot, journal_number


class _Entry(NamedTuple):
    """A sound file of a journal."""

    head: Change
    edits: bytes

    @classmethod
    def of(cls, content: bytes | None) -> "_Entry | None":
        head, _line_end, edits = (content or b"").partition(b"\n")
        try:
            msgspec.json.decode(edits, type=Edits)
            return cls(msgspec.json.decode(head, type=Change), edits)
        except (msgspec.DecodeError, UnicodeDecodeError):
            return None

    @property
    def likeness(self) -> tuple[object, ...]:
        """What stays the same when a change is given another number."""
        return self.head.when, self.head.who, self.head.kind, self.edits


class Histories:
    """The store's journal, held against the snapshot's."""

    def __init__(self, folder: StoreFolder, last: int, snapshot: Snapshot) -> None:
        self.last = last
        numbers = range(1, last + 1)
        self._own = {
            n: entry for n in numbers if (entry := _Entry.of(folder.read_or_pass_over(journal.path_of(n))))
        }
        self._theirs = {
            number: entry
            for path, content in snapshot.items()
            if (number := journal_number(path))
            and (entry := _Entry.of(content))
            and entry.head.number == number
        }
        is_same_store = all(self._own.get(number, entry) == entry for number, entry in self._theirs.items())
        self.mended = [n for n in numbers if is_same_store and n not in self._own and n in self._theirs]
        """Lost and damaged changes that the snapshot still has."""
        self._own |= {number: self._theirs[number] for number in self.mended}
        self._numbers = {entry.likeness: number for number, entry in self._own.items()}
        self.unknown = self._unknown_tail(max(filter(None, map(journal_number, snapshot)), default=0))

    def _unknown_tail(self, last: int) -> list[int]:
        """Only an unbroken tail is taken over: so replaying the journal still ends at the store's state."""
        first = last + 1
        while first - 1 in self._theirs and not self._is_known(first - 1):
            first -= 1
        return list(range(first, last + 1))

    def _is_known(self, number: int) -> bool:
        return self._theirs[number].likeness in self._numbers

    def files_to_add(self) -> Snapshot:
        entries = [self._own[number] for number in self.mended]
        renumbered = {old: new for new, old in enumerate(self.unknown, self.last + 1)}
        for old, new in renumbered.items():
            head, edits = self._theirs[old]
            undone = self._theirs.get(head.undoes or 0)
            undoes = undone and renumbered.get(undone.head.number, self._numbers.get(undone.likeness))
            joined = min(head.joined, new - self.last - 1)
            entries.append(_Entry(replace(head, number=new, undoes=undoes, joined=joined), edits))
        return {
            journal.path_of(head.number): msgspec.json.encode(head) + b"\n" + edits for head, edits in entries
        }

    def last_state_of(self, paths: list[Path]) -> dict[Path, list[Any]]:
        """What those files of the store should hold, as far as its journal knows."""
        files: defaultdict[Path, dict[Any, Any]] = defaultdict(dict)
        for number in sorted(self._own):
            replay(msgspec.json.decode(self._own[number].edits, type=Edits), files)
        return {path: list(files[path].values()) for path in paths}
