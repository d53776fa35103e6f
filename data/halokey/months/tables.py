"""What the store keeps for the monthly round, beside the records."""

from typing import Generic

from msgspec import Struct

from halokey.halo.calendar import Month
from halokey.halo.observation import Observation
from halokey.halo.observer import ObserverEntry
from halokey.months.lineage import Step
from halokey.store import Store, Table
from halokey.store.changes import Record
from halokey.store.tables import Value


class Log(Struct, Generic[Record], frozen=True, omit_defaults=True):
    """What was known when the last report came or the last clash was settled. The journal has the rest."""

    observer: int
    month: Month | None
    """`None` for the observer's sites, which outlast a month."""
    steps: tuple[Step[Record], ...] = ()
    theirs: tuple[Step[Record], ...] = ()
    """Those that the other side is known to have."""
    waiting: tuple[Record, ...] = ()
    """Latest versions that a clash keeps out of the store."""
    has_clashes: bool = False
    reports: tuple[str, ...] = ()
    """The receipts of the accepted reports, the oldest first."""
    latest_mail: float = 0
    """When the latest of them was written, as a timestamp."""


class Sent(Struct, frozen=True, omit_defaults=True):
    """It is no part of the log, so that sending never stands in the way of undoing what was received."""

    observer: int
    month: Month
    complete: bool = False
    """Whether the observer has said that this is all."""
    is_mailed: bool = False
    steps: tuple[Step[Observation], ...] = ()
    sites: tuple[Step[ObserverEntry], ...] = ()
    """So that a mail with only a changed site is noted too."""
    confirmed: tuple[Observation, ...] = ()
    asked: tuple[Observation, ...] = ()


class Query(Struct, frozen=True):
    record: Observation
    reason: str

    def lacking(self, reasons: list[str]) -> list[str]:
        """Those that it does not give yet."""
        return [reason for reason in reasons if reason not in self.reason]


class Queries(Struct, frozen=True, omit_defaults=True):
    observer: int
    month: Month
    asked: tuple[Query, ...] = ()
    came_by_mail: bool = False


class Address(Struct, frozen=True):
    observer: int
    address: str
    language: str


def _place(row: Log[Observation] | Log[ObserverEntry] | Sent | Queries) -> tuple[int, int, str]:
    return (row.observer, row.month.year, str(row.month.month)) if row.month else (row.observer, 0, "")


MONTH_LOGS = Table("month-logs", Log[Observation], _place)
SITE_LOGS = Table("site-logs", Log[ObserverEntry], _place)
SENT = Table("sent", Sent, _place)
QUERIES = Table("queries", Queries, _place, keeper_only=True)
ADDRESSES = Table("addresses", Address, lambda row: (row.observer, 0, ""), private=True)


def row_of(store: Store, table: Table[Value], observer: int, month: Month | None = None) -> Value | None:
    year, key = (month.year, str(month.month)) if month else (0, "")
    rows = store.rows(table, observers=[observer], years=[year])
    return next((row for row in rows if table.place(row) == (observer, year, key)), None)


def records_of(store: Store, observer: int, month: Month) -> list[Observation]:
    return [record for record in store.year_of(observer, month.year) if record.month == month.month]
