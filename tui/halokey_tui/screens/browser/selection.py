"""What the browser lists: some records, put in order and narrowed by a query."""

from collections.abc import Sequence

from halokey.halo.observation import Observation, sort_key
from halokey.halo.observer import Observers
from halokey.halo.ordering import Order
from halokey.halo.query import Query, parse_query
from halokey.halo.query.index import Index
from halokey.store import Edits
from halokey.store.store import Progress


class Selection:
    """Of the whole store, or of `given` records. A method that raises leaves the selection as it was."""

    def __init__(self, given: Sequence[Observation] | None) -> None:
        self.query = parse_query("")
        self.order = Order()
        self.base: list[Observation] = sorted(given or (), key=sort_key)
        """Before the query, in the archive's order."""
        self.shown: list[Observation] = []
        self.index = Index()
        self._identities = None if given is None else {record.identity for record in given}

    @property
    def observers(self) -> Observers:
        return self.index.observers

    def follow(self, edits: Edits) -> None:
        """A given record still belongs here when its date or type is corrected."""
        if self._identities is not None:
            for edit in edits.observations:
                if edit.before and edit.after and edit.before.identity in self._identities:
                    self._identities.add(edit.after.identity)

    def among(self, stored: list[Observation]) -> list[Observation]:
        """The present versions of the given records, if any were given."""
        wanted = self._identities
        return stored if wanted is None else [record for record in stored if record.identity in wanted]

    def renew(self, base: list[Observation], observers: Observers, order: Order) -> None:
        """If the query names an observer who is gone, this raises and nothing is shown."""
        self.base, self.order, self.shown = base, order, []
        self.index.update(order.applied(base, observers), observers)
        self.index.read_ahead()
        self.shown = self.index.select(self.query)

    def narrow(self, query: Query, progress: Progress | None = None) -> None:
        self.shown, self.query = self.index.select(query, progress), query

    def in_archive_order(self) -> list[Observation]:
        return self.shown if self.order == Order() else sorted(self.shown, key=sort_key)

    def place_of(self, record: Observation) -> int:
        """Where it stands, or else the record that has moved up to its place."""
        return self.order.place_of(record, self.shown, self.observers)

    def place_after(self, edits: Edits, record: Observation) -> int:
        """Where a record has gone to by these edits, if it is still shown; else where it was."""
        moved = record
        for edit in edits.observations:
            if edit.before == moved and edit.after:
                moved = edit.after
        place = self.place_of(moved)
        return place if self.shown[place : place + 1] == [moved] else self.place_of(record)

    def release(self) -> None:
        """Stop reading ahead."""
        self.index.update([], self.observers)
