"""What the browser lists: some records, put in order and narrowed by a query."""

from collections.abc import Callable, Sequence

from halokey.halo.observation import Observation, sort_key
from halokey.halo.observer import Observers
from halokey.halo.ordering import Order
from halokey.halo.query import Query
from halokey.halo.query.index import Index
from halokey.halo.query.values import Span, date_number

Corrections = Sequence[tuple[Observation, Observation]]
"""Records before and after, the oldest change first."""


def _month_of(record: Observation, step: int = 0) -> Span:
    return date_number(record.year, record.month + step, 0), date_number(record.year, record.month + step, 99)


class Listing:
    """Of the whole store, or of `given` records."""

    def __init__(self, given: Sequence[Observation] | None, query: Query) -> None:
        self.query = query
        self.order = Order()
        self.base: list[Observation] = sorted(given or (), key=sort_key)
        """Before the query, in the archive's order."""
        self.shown: list[Observation] = []
        self.index = Index()
        self._identities = None if given is None else {record.identity for record in given}

    @property
    def observers(self) -> Observers:
        return self.index.observers

    def follow(self, corrections: Corrections) -> None:
        """A given record still belongs here when its date or type is corrected."""
        for before, after in corrections:
            if self._identities is not None and before.identity in self._identities:
                self._identities.add(after.identity)

    def among(self, stored: list[Observation]) -> list[Observation]:
        """The present versions of the given records, if any were given."""
        wanted = self._identities
        return stored if wanted is None else [record for record in stored if record.identity in wanted]

    def renew(self, base: list[Observation], observers: Observers, order: Order) -> None:
        """If the query names an observer who is gone, this raises and nothing is shown."""
        self.base, self.order, self.shown = base, order, []
        self.index.update(order.applied(base, observers), observers)
        self.shown = self.index.select(self.query)

    def narrow(self, query: Query, progress: Callable[[int, int], None] | None = None) -> None:
        """If it raises, all stays as it was."""
        self.shown, self.query = self.index.select(query, progress), query

    def in_archive_order(self) -> list[Observation]:
        return self.shown if self.order == Order() else sorted(self.shown, key=sort_key)

    def place_of(self, record: Observation | None, corrections: Corrections = ()) -> int:
        """Where it stands after these corrections. If it is not shown, the one that moved up to its place."""
        if record is None:
            return 0
        moved = record
        for before, after in corrections:
            if before == moved:
                moved = after
        place = self.order.place_of(moved, self.shown, self.observers)
        return place if self.shown[place : place + 1] == [moved] or moved is record else self.place_of(record)

    def place_of_next_month(self, place: int, step: int) -> int:
        """In an order by date: the first row of the month before or after, passing over empty months."""
        order, shown = self.order, self.shown
        if (step > 0) != order.descending:
            following = order.place_of_date(_month_of(shown[place], step), shown)
            return following if following < len(shown) else place
        above = shown[max(0, order.place_of_date(_month_of(shown[place]), shown) - 1)]
        return order.place_of_date(_month_of(above), shown)

    def release(self) -> None:
        """Stop reading ahead."""
        self.index.update([], self.observers)
