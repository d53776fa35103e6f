"""A pile of mails and files, each report with what it would do."""

import math
import re
from dataclasses import dataclass

from halokey.errors import HalokeyError
from halokey.formats.containers import Input
from halokey.halo.calendar import Month
from halokey.months import addresses
from halokey.months.queries import open_queries, unanswered
from halokey.months.receiving import Review, accept, review
from halokey.months.reports import Report, Stray, month_named_in, read_reports
from halokey.months.states import standings
from halokey.months.tables import QUERIES, Query
from halokey.store import Store
from halokey.store.store import Progress

_NUMBER_IN_TEXT = re.compile(r"\b(?:KK|Beobachter|observer) ?([0-9]{1,2})\b", re.IGNORECASE)


@dataclass(eq=False)
class Arrival:
    item: Report | Stray
    review: Review | None = None
    """Once it is accepted: what it did."""
    is_accepted: bool = False
    is_held: bool = False

    @property
    def is_open(self) -> bool:
        return not (self.is_accepted or self.is_held) and (self.review is None or self.review.is_news)

    @property
    def is_undecided(self) -> bool:
        return self.is_open or self.is_held

    @property
    def can_be_accepted(self) -> bool:
        """What could not be read says nothing, least of all that there were no halos."""
        return self.is_undecided and not (isinstance(self.item, Stray) and self.item.is_refused)

    @property
    def has_lines(self) -> bool:
        """Of another program, so that the keeper may say what they are meant as."""
        return isinstance(self.item, Report) and bool(self.item.records)

    @property
    def needs_a_look(self) -> bool:
        return self.review is None or self.review.needs_a_look


class Inbox:
    def __init__(
        self, store: Store, inputs: list[Input], own: int | None, encoding: str | None, progress: Progress
    ) -> None:
        """`own` is the user's number. A mail about their own month is not from them, but from the centre."""
        self._store, self._own = store, own
        inputs = [source for source in inputs if not self._is_own_draft(source)]
        self.arrivals = [Arrival(item) for item in read_reports(inputs, encoding)]
        for done, arrival in enumerate(self.arrivals):
            progress(done, len(self.arrivals))
            self.look_again(arrival)
            # A folder is taken in again whenever more has come.
            if isinstance(arrival.item, Stray):
                arrival.is_accepted = self._is_noted(arrival.item)
            elif seen := arrival.review:
                arrival.is_held = seen.was_accepted_before and seen.is_news
        self.arrivals.sort(key=lambda one: one.item.observer if isinstance(one.item, Report) else math.inf)

    def _is_own_draft(self, source: Input) -> bool:
        """Saved among the mails that came, it would pass for the observer's word."""
        try:
            return source.name.endswith(".eml") and addresses.is_own_draft(self._store, source.content())
        except HalokeyError:
            return False

    def _is_noted(self, stray: Stray) -> bool:
        sender = None if stray.is_refused else self.sender_of(stray)
        found = standings(self._store, self.month_of(stray), sender) if sender else []
        return any(one.has_reported and not one.records for one in found)

    def look_again(self, arrival: Arrival) -> None:
        if isinstance(arrival.item, Report) and not arrival.is_accepted:
            arrival.review = review(self._store, arrival.item)

    def accept(self, arrival: Arrival) -> None:
        if seen := arrival.review:
            try:
                accept(self._store, seen, remember_sender=seen.report.observer != self._own)
                arrival.is_accepted, arrival.is_held = True, False
            finally:
                for other in self.arrivals:
                    if other.review and other.review.report.observer == seen.report.observer:
                        self.look_again(other)

    def plain_ones(self) -> list[Arrival]:
        """Those that need no look. Of one observer only the first: it changes what the next would do."""
        first: dict[int, Arrival] = {}
        for arrival in self.arrivals:
            if arrival.is_open and arrival.review:
                first.setdefault(arrival.review.report.observer, arrival)
        return [arrival for arrival in first.values() if not arrival.needs_a_look]

    def sender_of(self, stray: Stray) -> int | None:
        """By the address, or else by a number or a name that the mail gives."""
        if not (mail := stray.mail):
            return None
        observers = self._store.observers()
        named = _NUMBER_IN_TEXT.findall(f"{mail.sender_name}\n{mail.subject}\n{mail.text}")
        by_name = [number for number in observers.numbers if observers.name_of(number) == mail.sender_name]
        likely = [*addresses.owners_of(self._store, mail.sender), *map(int, named), *by_name]
        return next((number for number in likely if number in observers), None)

    def month_of(self, stray: Stray) -> Month:
        return (stray.mail and month_named_in(stray.mail)) or Month.current().plus(-1)

    def queries_to(self, item: Report | Stray) -> list[Query]:
        """The open ones, which a mail without lines of its own may be answering."""
        if isinstance(item, Report):
            return open_queries(self._store, item.observer, item.month) if item.is_only_quoted else []
        sender = self.sender_of(item)
        rows = self._store.rows(QUERIES, observers=[sender]) if sender else []
        return [query for row in rows for query in unanswered(self._store, row)]
