"""The stored observations that a query selects."""

from halokey.halo.observation import Observation
from halokey.halo.query import Query
from halokey.store import Store


def select_stored(store: Store, query: Query) -> list[Observation]:
    """In the archive's order. Only the files that can hold some are read."""
    return query.select(store.observations(observers=query.observers, years=query.years), store.observers())
