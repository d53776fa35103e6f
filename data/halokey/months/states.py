"""Where each observer's month stands, and closing months."""

from collections import Counter
from collections.abc import Iterable
from typing import Literal, NamedTuple

from msgspec.structs import replace

from halokey.errors import HalokeyError
from halokey.halo.calendar import Month
from halokey.i18n import N_, _
from halokey.months.past import note_for, typists
from halokey.months.queries import unanswered
from halokey.months.tables import MONTH_LOGS, QUERIES, SENT, Sent, row_of
from halokey.store import Change, Edits, NotAllowedError, Store
from halokey.store.permissions import CLOSED, ClosedMonth

State = Literal["missing", "started", "received", "nothing", "queried", "closed"]
STATE_NAMES: dict[State, str] = {
    "missing": N_("not reported"),
    "started": N_("started"),
    "received": N_("reported"),
    "nothing": N_("nothing seen"),
    "queried": N_("queried"),
    "closed": N_("closed"),
}
DUE_DAY = 10


class Standing(NamedTuple):
    observer: int
    month: Month
    state: State
    records: int
    queries: int
    has_reported: bool
    """It still tells, once the month is closed."""


def months_of(period: Month | int) -> list[Month]:
    return [period] if isinstance(period, Month) else [Month(period, month) for month in range(1, 13)]


def _reported(store: Store, year: int, observers: list[int] | None = None) -> set[tuple[int, Month | None]]:
    logs = store.rows(MONTH_LOGS, observers=observers, years=[year])
    sent = store.rows(SENT, observers=observers, years=[year])
    return {(log.observer, log.month) for log in logs if log.reports} | {
        (row.observer, row.month) for row in sent if row.complete
    }


def who_reported(store: Store, month: Month) -> set[int]:
    """By a report or by declaring it complete. Those of them who have no records saw nothing."""
    return {observer for observer, reported in _reported(store, month.year) if reported == month}


def standings(store: Store, period: Month | int, observer: int | None = None) -> list[Standing]:
    """Of all who were active or have reported, by observer and month. In a year, nobody misses the future."""
    year, only = months_of(period)[0].year, [observer] if observer else None
    records = store.observations(observers=only, years=[year], ordered=False)
    counts = Counter((record.observer, record.year_month) for record in records)
    reported, closed, entries = _reported(store, year, only), store.closed_months(), store.observers()
    unreported = {key[0] for key in counts if key not in reported and key[1] in months_of(period)}
    typed = typists(store, year, unreported) if unreported else {}
    queries = {
        (row.observer, row.month): len(unanswered(store, row))
        for row in store.rows(QUERIES, observers=only, years=[year])
    }
    numbers = only or sorted({*entries.numbers, *(key[0] for key in (*counts, *reported))})
    found = []
    for key in ((number, month) for number in numbers for month in months_of(period)):
        number, month = key
        entry = entries.in_force(number, *month)
        is_awaited = entry and entry.active and (month == period or month <= Month.current())
        state: State
        if counts[key]:
            state = "started" if key in typed and key not in reported else "received"
        elif key in reported:
            state = "nothing"
        elif is_awaited:
            state = "missing"
        else:
            continue
        has_reported = state in ("received", "nothing")
        state = "closed" if month in closed else "queried" if queries.get(key) else state
        found.append(Standing(number, month, state, counts[key], queries.get(key, 0), has_reported))
    return found


def declare_complete(store: Store, observer: int, month: Month) -> Change | None:
    """Without records, that is a report of "nothing seen"."""
    require_open(store, month)
    require_begun(month)
    with store.held():
        stored = row_of(store, SENT, observer, month)
        declared = replace(stored or Sent(observer, month), complete=True)
        if declared == stored:
            return None
        return store.apply("month", Edits(rows=[SENT.edit(stored, declared)]), note_for(observer, month))


def require_open(store: Store, month: Month | None) -> None:
    """The store guards the records of a closed month. This guards what is noted about it."""
    if month and store.actor.observer and month in store.closed_months():
        message = _("{month} is closed. Only the keeper can change it, or open it again.")
        raise NotAllowedError(message.format(month=month.in_words()))


def require_begun(month: Month) -> None:
    if month > Month.current():
        raise HalokeyError(_("{month} has not begun yet.").format(month=month.in_words()))


def set_closed(store: Store, period: Month | int, *, closed: bool) -> Change | None:
    """For all observers, as one change. Of a year, only the months that have begun are closed."""
    months: Iterable[Month] = months_of(period)
    if closed:
        require_begun(months_of(period)[0])
        months = [month for month in months if month <= Month.current()]
    with store.held():
        already = store.closed_months()
        rows = [ClosedMonth(*month) for month in months if (month in already) != closed]
        edits = [CLOSED.edit(None, row) if closed else CLOSED.edit(row, None) for row in rows]
        return store.apply("close" if closed else "reopen", Edits(rows=edits), str(period)) if edits else None


def likely_month(store: Store, observer: int) -> Month:
    """The latest that is over and has records; once that is sent, last month, in which nothing was seen."""
    last = Month.current().plus(-1)
    years = store.years(observer)[-2:]
    months = {record.year_month for year in years for record in store.year_of(observer, year)}
    latest = max((month for month in months if month <= last), default=min(months, default=last))
    is_up_to_date = latest < last and observer in who_reported(store, latest)
    return last if is_up_to_date else latest
