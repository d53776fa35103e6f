"""The doubtful lines of a month, and those that the keeper has asked about."""

from collections.abc import Iterable

from halokey.doubt import confirmed, doubts_of_month
from halokey.halo.calendar import Month, now_cet
from halokey.halo.findings import check_records
from halokey.halo.observation import Observation
from halokey.halo.rules import Context
from halokey.months.past import note_for
from halokey.months.tables import QUERIES, Queries, Query, records_of, row_of
from halokey.store import Edits, Store


def doubtful_lines(
    store: Store, observer: int, month: Month, *, strict: bool = False
) -> dict[Observation, list[str]]:
    """Each with its reasons. A confirmation silences warnings and doubts, but not what is impossible."""
    records = records_of(store, observer, month)
    silenced = set(confirmed(store, records))
    reasons: dict[Observation, list[str]] = {record: [] for record in records}
    for finding in check_records(records, Context(store.observers(), strict, now_cet())):
        if not (finding.warning and finding.record in silenced):
            reasons[finding.record].append(finding.message)
    for doubt in doubts_of_month(store, observer, month) if records else ():
        reasons.setdefault(doubt.record, []).append(doubt.reason)
    return {record: list(dict.fromkeys(said)) for record, said in reasons.items() if said}


def unanswered(store: Store, queries: Queries) -> list[Query]:
    """A query is answered when its line is changed, deleted or confirmed."""
    records = records_of(store, queries.observer, queries.month)
    standing = set(records).difference(confirmed(store, records))
    return [query for query in queries.asked if query.record in standing]


def open_queries(store: Store, observer: int, month: Month) -> list[Query]:
    queries = row_of(store, QUERIES, observer, month)
    return unanswered(store, queries) if queries else []


def set_queries(store: Store, observer: int, month: Month, asked: Iterable[Query]) -> None:
    """They replace those that were asked before. To give none is to withdraw them."""
    queries = Queries(observer, month, tuple(asked))
    with store.held():
        stored, wanted = row_of(store, QUERIES, observer, month), queries if queries.asked else None
        if wanted != stored:
            store.apply("query", Edits(rows=[QUERIES.edit(stored, wanted)]), note_for(observer, month))
