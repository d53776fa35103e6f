"""What the first screen has to tell of the monthly round."""

from collections.abc import Iterable, Iterator
from datetime import UTC, datetime, timedelta
from itertools import takewhile
from typing import NamedTuple

from halokey.doubt import confirmed
from halokey.halo.calendar import Month, now_cet
from halokey.halo.fields import OBSERVER
from halokey.halo.observation import Observation
from halokey.halo.words import date_in_words
from halokey.i18n import _, ngettext
from halokey.months import addresses
from halokey.months.clashes import open_clashes
from halokey.months.lineage import Lineage
from halokey.months.past import edits_of, note_for
from halokey.months.queries import unanswered
from halokey.months.states import DUE_DAY, standings, who_reported
from halokey.months.tables import MONTH_LOGS, QUERIES, SENT, Log, records_of, row_of
from halokey.store import Change, Edit, Store
from halokey.store.changes import OBSERVER_PREFIX
from halokey.store.history import undone_by

_NEWS_LASTS = timedelta(days=92)
_CORRECTING = ("enter", "edit", "delete", "undo", "month")
_MOST_MONTHS = 3


class Notice(NamedTuple):
    text: str
    month: Month | None = None
    """The month that "Send my month" should open with."""


def own_observer(store: Store, fixed: int | None) -> int | None:
    numbers = store.observers().numbers
    return store.actor.observer or fixed or (numbers[0] if len(numbers) == 1 else None)


def notices(store: Store, fixed_observer: int | None) -> list[Notice]:
    """The most pressing first. Nothing is changed."""
    found = []
    if observer := own_observer(store, fixed_observer):
        found += _due(store, observer)
        for queries in store.rows(QUERIES, observers=[observer]):
            if count := len(unanswered(store, queries)):
                message = ngettext(
                    "{month}: the keeper asks about {count} line.",
                    "{month}: the keeper asks about {count} lines.",
                    count,
                )
                found.append(_notice(message, queries.month, count=count))
        for month in changed_by_others(store, observer):
            found.append(_notice(_("{month}: the keeper has changed something."), month))
        if not store.actor.is_login:
            found += _unsent(store, observer)
    if not store.actor.observer:
        found += _unsent_to_observers(store, but=observer)
    if count := len(open_clashes(store, store.actor.observer)):
        message = ngettext(
            "{count} conflict waits for a choice.", "{count} conflicts wait for a choice.", count
        )
        found.append(Notice(message.format(count=count)))
    return found


def _notice(message: str, month: Month, **details: object) -> Notice:
    return Notice(message.format(month=month.in_words(), **details), month)


def _due(store: Store, observer: int) -> list[Notice]:
    now = now_cet()
    last = Month(now.year, now.month).plus(-1)
    entry = store.observers().in_force(observer, *last)
    if not (entry and entry.active) or last in store.closed_months() or observer in who_reported(store, last):
        return []
    years = store.years(observer)
    if years and all(record.year_month > last for record in store.year_of(observer, min(years))):
        return []  # They have only just begun.
    # What was imported has reached the centre only if this is the centre.
    if store.actor.is_login and any(standing.has_reported for standing in standings(store, last, observer)):
        return []
    message = _("{month} is due by {date}.") if now.day <= DUE_DAY else _("{month} was due by {date}.")
    return [_notice(message, last, date=date_in_words(now.year, now.month, DUE_DAY))]


def _unsent(store: Store, observer: int) -> list[Notice]:
    """Of someone who reports by mail: corrections that the data centre has not heard of."""
    mailed = {row.month for row in store.rows(SENT, observers=[observer]) if row.complete and row.is_mailed}
    if not mailed:
        return []
    recent = list(_recent_changes(store))
    undone = undone_by(recent)
    corrections = (one for one in recent if one.kind in ("edit", "delete") and one.number not in undone)
    edited = _by_month(store, observer, corrections).keys()
    watched = sorted(month for month in mailed if month in edited or month.year >= now_cet().year - 1)
    changed = [month for month in watched if has_news(store, observer, month)]
    # A line that was moved to such a month is gone from the centre until that month is sent too.
    never_sent = sorted(month for month in edited - mailed if month < Month.current().plus(-1))
    return [
        *(_notice(_("{month} has changed since you sent it."), month) for month in changed),
        *(_notice(_("{month} is corrected, but not sent."), month) for month in never_sent[-1:]),
    ]


def _unsent_to_observers(store: Store, but: int | None) -> list[Notice]:
    """Of the keeper: recent corrections and choices in months that came by mail."""
    logs = [log for log in store.rows(MONTH_LOGS) if log.reports and log.observer != but]
    recent = _recent_changes(store) if logs else ()
    own = [one for one in recent if one.kind in _CORRECTING and not one.who.startswith(OBSERVER_PREFIX)]
    touched, notes = {key for one in own for key in one.touched or ()}, {one.note for one in own}
    waiting: dict[Month, list[str]] = {}
    for log in logs:
        observer, month = log.observer, log.month
        is_touched = month and ((observer, month.year) in touched or note_for(observer, month) in notes)
        if month and is_touched and has_news(store, observer, month):
            waiting.setdefault(month, []).append(OBSERVER.figures(observer))
    message = _("{month}: corrections for KK {who} are not sent yet.")
    return [
        Notice(message.format(month=month.in_words(), who=", ".join(sorted(waiting[month]))))
        for month in sorted(waiting, reverse=True)[:_MOST_MONTHS]
    ]


def has_news(store: Store, observer: int, month: Month) -> bool:
    """Whether the month has edits, choices or answers that were neither sent nor received."""
    sent, log = row_of(store, SENT, observer, month), row_of(store, MONTH_LOGS, observer, month)
    log = log or Log(observer, month)
    told, held = (
        Lineage((*(sent.steps if sent else ()), *log.theirs)),
        set(records_of(store, observer, month)),
    )
    choices = {step for step in log.steps if step.before}.difference(told.steps)
    queries = row_of(store, QUERIES, observer, month)
    asked = [query.record for query in queries.asked] if queries and queries.came_by_mail else []
    answers = set(confirmed(store, held.intersection(asked))).difference(sent.confirmed if sent else ())
    return bool(choices or answers) or set(told.records(held)) != held


def changed_by_others(store: Store, observer: int) -> dict[Month, list[Edit[Observation]]]:
    """What the keeper has done to an observer's records in this store since they last looked, by month."""
    seen = addresses.remembered(store).seen
    own_names = store.actor.name, OBSERVER_PREFIX + OBSERVER.figures(observer)
    recent = _recent_changes(store, after=seen if seen <= store.revision() else 0)
    others = (one for one in recent if one.who not in own_names and one.kind not in ("restore", "receive"))
    return _by_month(store, observer, others)


def _recent_changes(store: Store, after: int = 0) -> Iterator[Change]:
    oldest = datetime.now(UTC) - _NEWS_LASTS
    return takewhile(lambda change: change.number > after and change.when > oldest, store.history())


def _by_month(store: Store, observer: int, changes: Iterable[Change]) -> dict[Month, list[Edit[Observation]]]:
    months: dict[Month, list[Edit[Observation]]] = {}
    for change in changes:
        for year in [year for owner, year in change.touched or () if owner == observer][-2:]:
            for edit in reversed(edits_of(store, change, year).observations):
                is_own = (edit.record.observer, edit.record.year) == (observer, year)
                # An import that only adds is how the archive, or the observer's own report, came in.
                if is_own and (edit.before or change.kind != "import"):
                    months.setdefault(edit.record.year_month, []).insert(0, edit)
    return months
