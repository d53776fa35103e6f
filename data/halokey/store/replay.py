"""What the journal knows of the records."""

from collections import defaultdict
from collections.abc import Container, Hashable, Iterable
from pathlib import Path
from typing import Any

from halokey.store import journal, layout
from halokey.store.changes import Edits
from halokey.store.errors import DamagedFileError

Records = dict[Hashable, Any]
"""By their identities."""


def by_identity(records: Iterable[Any]) -> Records:
    return {record.identity: record for record in records}


class Replay:
    def __init__(self, source: journal.Journal, revision: int, only: Container[Path] | None = None) -> None:
        """`only` saves memory where just those files matter."""
        self._only = only
        self.gaps: list[int] = []
        """The changes that cannot be read."""
        self.former: defaultdict[Hashable, list[Any]] = defaultdict(list)
        """The versions of records that were replaced or deleted."""
        self._last: defaultdict[Path, dict[Hashable, tuple[int, Any]]] = defaultdict(dict)
        base = source.base_number()
        for number in range(base or 1, revision + 1):
            path = journal.base_path(base) if number == base else journal.path_of(number)
            try:
                self._take(number, source.edits_in(path))
            except DamagedFileError:
                self.gaps.append(number)

    def _matters(self, record: Any) -> bool:
        return record is not None and (self._only is None or layout.file_of(record) in self._only)

    def _take(self, number: int, change: Edits) -> None:
        edits: list[Any] = change.all()
        for before in filter(self._matters, (edit.before for edit in edits)):
            self._last[layout.file_of(before)][before.identity] = number, None
            self.former[before.identity].append(before)
        for after in filter(self._matters, (edit.after for edit in edits)):
            self._last[layout.file_of(after)][after.identity] = number, after

    @property
    def paths(self) -> set[Path]:
        return set(self._last)

    def last_versions(self, path: Path, since: int) -> Records:
        """Of the records that changes after that one have touched; None for a deleted one."""
        known = self._last.get(path, {})
        return {identity: record for identity, (number, record) in known.items() if number > since}

    def certain(self, path: Path) -> Records:
        """The last versions that no lost change can have outdated."""
        return self.last_versions(path, max(self.gaps, default=0))

    def laid_over(self, records: Iterable[Any], path: Path, since: int = 0) -> list[Any]:
        """Those records as the changes after `since` would leave them."""
        return list(filter(None, (by_identity(records) | self.last_versions(path, since)).values()))
