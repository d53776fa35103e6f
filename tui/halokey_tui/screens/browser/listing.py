"""The browser's list: what it shows and how one moves about in it. Nothing here changes the store."""

from collections.abc import Callable, Sequence

from halokey.halo.observation import Observation
from halokey.halo.ordering import Order, same_date
from halokey.halo.query import Query, QueryError, parse_query
from halokey.halo.query.parameters import DATE
from halokey.halo.query.values import Span, date_number
from halokey.halo.words import date_in_words
from halokey.i18n import _, ngettext
from halokey.store import Edits
from halokey.store.history import recent_edits
from halokey.store.store import Progress
from halokey_tui import keys
from halokey_tui.keys import Hint
from halokey_tui.page import Page
from halokey_tui.screens.browser.query_line import QueryField, query_aid
from halokey_tui.screens.browser.rows import key_header, key_row, words_header, words_row
from halokey_tui.screens.browser.selection import Selection
from halokey_tui.views.record import record_view
from halokey_tui.widgets.lines import Line, fit, heading, text, width_of
from halokey_tui.widgets.panes import list_and_detail
from halokey_tui.widgets.virtual_list import VirtualList


class ListingPage(Page):
    def __init__(
        self,
        query: str = "",
        records: Sequence[Observation] | None = None,
        title: str | None = None,
        read_only: bool = False,
    ) -> None:
        """Without `records` it lists the store. `read_only` ones need not be stored."""
        self.read_only = read_only
        self.selection = Selection(records)
        self.focus = self.rows = VirtualList[Observation]([], self._row)
        self.in_words = False
        self.with_detail = True
        self.typed: QueryField | None = None
        """The query line, while it is open."""
        self._title = title
        self._first_query = query.strip()
        self.is_given = records is not None
        self._is_stored = not (read_only and self.is_given)
        self._error: QueryError | None = None
        self._before_typing: tuple[Query, Observation | None] = self.selection.query, None

    def title(self) -> str:
        return self._title or _("Observations")

    def opened(self) -> None:
        session, selection = self.session, self.selection
        self.context, self._revision = session.rules_context(), session.store.revision()
        selection.query = parse_query(self._first_query)
        selection.query.select([], self.context.observers)
        self._surroundings = selection.base

        def load(progress: Progress) -> None:
            if self._is_stored:
                self._surroundings = session.archive.records()
            base = selection.base if self.is_given else self._surroundings
            selection.renew(base, self.context.observers, Order())

        self.work(
            self.title(), load, lambda nothing: self._show(0 if self.is_given else len(selection.shown))
        )

    def closed(self) -> None:
        self.selection.release()

    def store_changed(self) -> None:
        store, selection, current = self.session.store, self.selection, self.rows.current
        since, self._revision = self._revision, store.revision()
        if not self._is_stored:
            return
        edits = recent_edits(store, since, self._revision) or Edits()
        self.context, self._surroundings = self.session.rules_context(), self.session.archive.records()
        selection.follow(edits)
        try:
            selection.renew(selection.among(self._surroundings), self.context.observers, selection.order)
        finally:
            self._show(selection.place_after(edits, current) if current else 0)

    def _show(self, cursor: int) -> None:
        self.rows.show(self.selection.shown, cursor)

    def _keep_to(self, record: Observation | None) -> None:
        self._show(self.selection.place_of(record) if record else 0)

    def that_day(self, record: Observation) -> Sequence[Observation]:
        return same_date(record, self._surroundings)

    def narrow(self, query: Query, keeping: Observation | None) -> None:
        if self.selection.index.is_slow(query):
            title = _("Working out the Sun's altitudes")
            self.work(
                title,
                lambda progress: self.selection.narrow(query, progress),
                lambda _n: self._keep_to(keeping),
            )
        else:
            self.selection.narrow(query)
            self._keep_to(keeping)

    def sort(self, order: Order, then: Callable[[], None]) -> None:
        selection = self.selection
        self.work(
            _("Sort"),
            lambda progress: selection.renew(selection.base, selection.observers, order),
            lambda _n: then(),
        )

    def sort_anew(self, order: Order) -> None:
        self.sort(order, lambda: self._show(0))

    def go_to(self, dates: Span) -> None:
        """In any other order dates lie scattered, so this sorts by date first."""
        order = self.selection.order
        if order.parameter is not DATE:
            self.sort(Order(), lambda: self.go_to(dates))
            return
        self._show(order.place_of_date(dates, self.selection.shown))
        if (found := self.rows.current) and not dates[0] <= date_number(
            found.year, found.month, found.day
        ) <= dates[1]:
            date = date_in_words(found.year, found.month, found.day)
            self.say(_("Nothing is listed for that date. This is {date}.").format(date=date), "warn")

    def _step_month(self, step: int) -> None:
        """To the first row of the month before or after, passing over months without records."""
        order, shown = self.selection.order, self.selection.shown

        def month_of(record: Observation, step: int = 0) -> Span:
            return date_number(record.year, record.month + step, 0), date_number(
                record.year, record.month + step, 99
            )

        current = shown[self.rows.cursor]
        if (step > 0) != order.descending:
            place = order.place_of_date(month_of(current, step), shown)
            self._show(place if place < len(shown) else self.rows.cursor)
        else:
            above = shown[max(0, order.place_of_date(month_of(current), shown) - 1)]
            self._show(order.place_of_date(month_of(above), shown))

    def start_typing(self) -> None:
        self.focus = self.typed = QueryField(self.selection.query.text)
        self._before_typing, self._error = (self.selection.query, self.rows.current), None

    def _stop_typing(self) -> None:
        self.focus, self.typed = self.rows, None

    def _read_typed(self, typed: QueryField) -> None:
        """While the query cannot be read, the list stays as the last readable one left it."""
        self._error = None
        try:
            self.narrow(parse_query(typed.value), self._before_typing[1])
        except QueryError as error:
            self._error = error

    def take_key(self, key: str) -> bool:
        if self.typed:
            return self._take_typed(self.typed, key)
        if key in keys.LEFT + keys.RIGHT and self._has_months():
            self._step_month(1 if key in keys.RIGHT else -1)
            return True
        return super().take_key(key)

    def _take_typed(self, typed: QueryField, key: str) -> bool:
        before = typed.value
        if key == keys.ENTER and typed.asks_to_leave:
            self.go_back()
        elif key == keys.ENTER:
            if self._error:
                raise self._error
            self._stop_typing()
        elif not typed.take_key(key):
            return self.rows.take_key(key)
        elif typed.value != before:
            self._read_typed(typed)
        return True

    def take_paste(self, pasted: str) -> None:
        if self.typed:
            self.typed.insert(" ".join(pasted.split()))
            self._read_typed(self.typed)

    def _is_narrowed(self) -> bool:
        return self.selection.query.text != self._first_query

    def go_back(self) -> None:
        if self.typed:
            self._stop_typing()
            self.narrow(*self._before_typing)
        elif self._is_narrowed():
            self.narrow(parse_query(self._first_query), self.rows.current)
        else:
            self.close()

    def back_label(self) -> str:
        return _("Cancel") if self.typed else _("No filter") if self._is_narrowed() else _("Back")

    def _has_months(self) -> bool:
        return self.selection.order.parameter is DATE and bool(self.rows.items)

    def hints(self) -> list[Hint]:
        if self.typed:
            return [Hint(keys.OPEN, _("Done")), Hint(("+", " "), _("And")), *self.typed.hints()]
        months = Hint(keys.LEFT + keys.RIGHT, _("A month back or on"), in_bar=False)
        moving = [hint._replace(in_bar=False) for hint in self.rows.hints()]
        return [*moving, months] if self._has_months() else moving

    def status(self) -> str:
        shown, total = len(self.selection.shown), len(self.selection.base)
        if self.selection.query:
            return _("{shown} of {total}").format(shown=shown, total=total)
        return ngettext("{count} observation", "{count} observations", total).format(count=total)

    def _row(self, record: Observation, width: int) -> Line:
        return words_row(record, self.context.observers, width) if self.in_words else key_row(record)

    def _caption(self, width: int) -> Line:
        if self.typed:
            return [("/ ", "accent"), *self.typed.draw(width - 2)]
        order = self.selection.order
        place = f" {self.rows.cursor + 1}/{len(self.rows.items)}" if self.rows.items else ""
        right = text(f" {_(order.parameter.title)} {'↓' if order.descending else '↑'} {place}", "dim")
        room = width - width_of(right)
        return fit(heading(self.selection.query.spelled_out(), room), room) + right

    def _detail(self, width: int, height: int) -> list[Line]:
        if self.typed:
            return query_aid(self.typed.value, self._error, self.context.observers, width, height)
        record = self.rows.current
        return record_view(record, self.context, width, self.that_day(record)) if record else []

    def _why_empty(self) -> str:
        if self.selection.base:
            return _("No observation fits the query. Change it, or go back to see all.")
        if self.is_given:
            return _("There are no observations here. Go back with 0.")
        return _("No observations yet. Enter some, or import a file: both are in the menu.")

    def draw(self, width: int, height: int) -> list[Line]:
        self.rows.empty = self._why_empty()
        detail = self._detail if self.with_detail or self.typed else None
        header = words_header if self.in_words else key_header
        return list_and_detail(self.rows, detail, self._caption(width), (width, height), header)
