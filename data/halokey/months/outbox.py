"""The mails that the keeper has cause to write about a month: one for each observer at most."""

from typing import Literal, NamedTuple

from halokey.halo.calendar import Month
from halokey.i18n import _, ngettext, using_language
from halokey.months import addresses
from halokey.months.notices import has_news
from halokey.months.queries import doubtful_lines, open_queries, set_queries
from halokey.months.sending import Draft, draft_answer, draft_reminder, note_sent, wording_for
from halokey.months.states import standings
from halokey.months.tables import MONTH_LOGS, SENT, Query, row_of
from halokey.store import Store
from halokey.store.store import Progress


class Letter(NamedTuple):
    observer: int
    month: Month
    kind: Literal["reminder", "query", "corrections"]
    queries: tuple[Query, ...] = ()
    """In the observer's language."""
    is_written: bool = False
    """Whether a mail has gone out with all these queries, and with the month as it is now."""

    def in_words(self) -> str:
        count = len(self.queries)
        query = ngettext("a query about {count} line", "a query about {count} lines", count).format(
            count=count
        )
        return {"reminder": _("a reminder"), "corrections": _("corrections"), "query": query}[self.kind]


def letter_for(store: Store, observer: int, month: Month, *, strict: bool) -> Letter:
    """It asks about the doubtful lines, and about those that the keeper has picked."""
    with using_language(wording_for(store, observer)):
        doubtful = doubtful_lines(store, observer, month, strict=strict)
    for query in open_queries(store, observer, month):
        doubtful[query.record] = [query.reason, *query.lacking(doubtful.get(query.record, []))]
    queries = {record: Query(record, " ".join(reasons)) for record, reasons in doubtful.items()}
    kind: Literal["query", "corrections"] = "query" if queries else "corrections"
    sent = row_of(store, SENT, observer, month)
    is_written = bool(sent and queries and queries.keys() <= set(sent.asked))
    is_written = is_written and not has_news(store, observer, month)
    return Letter(observer, month, kind, tuple(queries.values()), is_written)


def letters_for(store: Store, month: Month, progress: Progress, *, strict: bool) -> list[Letter]:
    letters, everyone = [], standings(store, month)
    for done, standing in enumerate(everyone):
        progress(done, len(everyone))
        observer = standing.observer
        if standing.state in ("missing", "started"):
            letters.append(Letter(observer, month, "reminder"))
        elif standing.records or standing.has_reported:
            letter = letter_for(store, observer, month, strict=strict)
            has_mailed = row_of(store, MONTH_LOGS, observer, month) is not None
            if letter.queries or (has_mailed and has_news(store, observer, month)):
                letters.append(letter)
    return letters


def draft_of(store: Store, letter: Letter) -> Draft:
    if letter.kind == "reminder":
        return draft_reminder(store, letter.observer, letter.month)
    return draft_answer(store, letter.observer, letter.month, letter.queries)


def note_written(store: Store, letter: Letter, draft: Draft) -> None:
    if letter.queries:
        set_queries(store, letter.observer, letter.month, letter.queries)
    note_sent(store, draft)
    addresses.remember_draft(store, draft.content)
