"""The whole archive in memory, kept up to date from the journal."""

from bisect import bisect_left

from halokey.halo.observation import Observation, sort_key
from halokey.store import layout
from halokey.store.changes import Edit
from halokey.store.history import edits_by_change
from halokey.store.store import Store


class Archive:
    def __init__(self, store: Store) -> None:
        self._store = store
        self._records: list[Observation] = []
        self._revision: int | None = None
        self._passed_over_files = False

    def records(self) -> list[Observation]:
        """All records in the archive's order. A list once given stays as it is; a change gives a new one."""
        revision = self._store.revision()
        if revision != self._revision:
            edits = self._edits_up_to(revision)
            self._records = self._store.observations() if edits is None else self._replayed(edits)
            self._revision = revision
            self._passed_over_files = any(map(layout.holds_records, self._store.damaged))
        return self._records

    def _edits_up_to(self, revision: int) -> list[Edit[Observation]] | None:
        """None if reading everything anew is the better way."""
        if self._revision is None or self._passed_over_files:
            return None
        changes = edits_by_change(self._store, self._revision, revision)
        if changes is None:
            return None
        edits: list[Edit[Observation]] = []
        for change in changes:
            # As in the store, all removals of a change come first: its records may swap places.
            edits += [Edit(edit.before, None) for edit in change.observations if edit.before]
            edits += [Edit(None, edit.after) for edit in change.observations if edit.after]
        return edits

    def _replayed(self, edits: list[Edit[Observation]]) -> list[Observation]:
        """Goes by identity, so it does no harm if the list already holds the latest changes."""
        records = self._records.copy()
        for edit in edits:
            record = edit.before or edit.after
            assert record is not None
            place = bisect_left(records, sort_key(record), key=sort_key)
            taken = place < len(records) and records[place].identity == record.identity
            records[place : place + taken] = [edit.after] if edit.after else []
        return records
