"""The browser's list: what it shows and how one moves about in it."""

from collections.abc import Callable, Sequence

from textual.app import ComposeResult
from textual.binding import Binding
from textual.containers import Vertical

from halokey.errors import HalokeyError
from halokey.halo.keyline import RULER, key_line
from halokey.halo.listing import Listing
from halokey.halo.observation import Observation
from halokey.halo.ordering import SORTABLE, Order, date_of, same_date
from halokey.halo.query import Query, QueryError, parse_query
from halokey.halo.query.parameters import DATE
from halokey.halo.query.values import Span, read_date, with_year
from halokey.halo.words import count_in_words, date_in_words
from halokey.i18n import N_, _
from halokey.store import Edits
from halokey.store.history import recent_edits
from halokey.store.photos import days_with_photos
from halokey.store.store import Progress
from halokey_tui import keys
from halokey_tui.screens.browser.query_input import (
    AskQuery,
    KeypadInput,
    implied_year,
    parameter_options,
    query_aid,
)
from halokey_tui.screens.browser.record_actions import RecordActions
from halokey_tui.screens.browser.rows import key_header, key_row, words_header, words_row
from halokey_tui.themes import ACCENT, DIM
from halokey_tui.widgets.choices import Choices
from halokey_tui.widgets.key_bar import Hint
from halokey_tui.widgets.options import numbered
from halokey_tui.widgets.questions import Pick
from halokey_tui.widgets.records import record_in_words
from halokey_tui.widgets.text import FittedText, Text, joined, lines, text

_PHOTO = "■"
_MONTHS = Binding.Group(N_("A month back or on"))


class RecordList(RecordActions[Observation]):
    BINDINGS = [
        Binding(keys.ADD, "filter", N_("Filter")),
        Binding(keys.SEARCH, "type_query", N_("Query")),
        Binding(keys.SWITCH, "words(True)", N_("Words")),
        Binding(keys.SWITCH, "words(False)", N_("Figures")),
        Binding(keys.LEFT, "month(-1)", _MONTHS.description, show=False, group=_MONTHS),
        Binding(keys.RIGHT, "month(1)", _MONTHS.description, show=False, group=_MONTHS),
        Binding(keys.BACK, "drop_filter", N_("No filter"), system=True),
        Binding(keys.BACK, "back", N_("Back"), system=True),
        Binding("up", "step(-1)"),
        Binding("down", "step(1)"),
    ]
    DEFAULT_CSS = """
    RecordList #query {
        display: none;
        height: 11;
    }

    RecordList #query Choices {
        height: 1fr;
    }

    RecordList.-typing #query {
        display: block;
    }
    """

    def __init__(
        self,
        records: Sequence[Observation] | None = None,
        title: str = "",
        *,
        query: str = "",
        read_only: bool = False,
    ) -> None:
        """Without `records` it lists the store. `read_only` ones need not be stored."""
        super().__init__(title or _("Observations"), header=self._header)
        self.read_only, self.is_given = read_only, records is not None
        self.context = self.session.rules_context()
        self._first_query = parse_query(query, implied_year(self.session))
        self.listing = Listing(records, self._first_query)
        self._surroundings = self.listing.base
        self._loaded = self.session.store.revision()
        self._in_words = False
        self._photo_days = set() if read_only else days_with_photos(self.session.store)
        self._line = AskQuery(_("Query"))
        self._before_typing: tuple[Query, Observation | None] = self._first_query, None

    def compose(self) -> ComposeResult:
        yield from super().compose()
        with Vertical(self._line, FittedText(id="aid"), Choices(), id="query", classes="panel") as panel:
            panel.border_title = text(_("Query"))

    def on_mount(self) -> None:
        self._first_query.select([], self.context.observers)  # It may name nobody.

        def load(_progress: Progress) -> None:
            if not self.read_only:
                self._surroundings = self.session.archive.records()
            base = self.listing.base if self.is_given else self._surroundings
            self.listing.renew(base, self.context.observers, Order())

        def loaded(_none: None) -> None:
            self._show_anew(0 if self.is_given else len(self.listing.shown))
            self.call_after_refresh(self.list_is_shown)

        if not (self.is_given or self._first_query):  # Something to read while the rest loads.
            self._surroundings = self.session.store.observations(years=self.session.store.years()[-1:])
            self.rows.show(self._surroundings, len(self._surroundings))
        self.app.run_job(self.title or "", load, loaded)

    async def list_is_shown(self) -> None:
        """The time for what would have held up its opening."""

    def on_unmount(self) -> None:
        self.listing.release()

    def store_changed(self) -> None:
        if self.read_only:
            return
        session, listing, current = self.session, self.listing, self.rows.current
        since, self._loaded = self._loaded, session.store.revision()
        edits = recent_edits(session.store, since, self._loaded) or Edits()
        corrections = [(one.before, one.after) for one in edits.observations if one.before and one.after]
        self.context, self._surroundings = session.rules_context(), session.archive.records()
        self._photo_days = days_with_photos(session.store)
        listing.follow(corrections)
        try:
            listing.renew(listing.among(self._surroundings), self.context.observers, listing.order)
        finally:
            self._show_anew(listing.place_of(current, corrections))

    def _show_anew(self, cursor: int) -> None:
        self._show(cursor)
        self.call_after_refresh(self.listing.index.read_ahead)

    def _show(self, cursor: int) -> None:
        listing, order, total = self.listing, self.listing.order, len(self.listing.base)
        if listing.query:
            self.sub_title = _("{shown} of {total}").format(shown=len(listing.shown), total=total)
        else:
            self.sub_title = count_in_words(total)
        sorting = text(f"{_(order.parameter.title)} {'↓' if order.descending else '↑'}", DIM)
        self.rows.border_title = joined(f"{listing.query.spelled_out()} · " if listing.query else "", sorting)
        if listing.base:
            self.rows.empty = _("No observation fits the query. Change it, or go back to see all.")
        elif self.is_given:
            self.rows.empty = _("There are no observations here. Go back with 0.")
        else:
            self.rows.empty = _("No observations yet. Enter some, or import a file: both are in the menu.")
        self.rows.show(listing.shown, cursor)

    def _header(self, width: int) -> Text:
        return joined(self._photo_mark(None), words_header(width) if self._in_words else key_header(width))

    def _photo_mark(self, record: Observation | None) -> Text:
        """It takes a column only in a store that has photos."""
        if record and (record.observer, record.year, record.month, record.day) in self._photo_days:
            return text(f"{_PHOTO} ", ACCENT)
        return "  " if self._photo_days else ""

    def row(self, item: Observation, width: int) -> Text:
        words = words_row(item, self.context.observers, width) if self._in_words else key_row(item)
        return joined(self._photo_mark(item), words)

    def that_day(self, record: Observation) -> Sequence[Observation]:
        return same_date(record, self._surroundings)

    def spelled_out(self, item: Observation, width: int) -> Text:
        return record_in_words(item, self.context, width, self.that_day(item))

    def in_full(self, item: Observation, width: int) -> Text:
        return lines([text(RULER, DIM), key_line(item), "", self.spelled_out(item, width)])

    @property
    def is_typing(self) -> bool:
        return self.has_class("-typing")

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        if self.is_typing:
            return action in ("back", "step", "copy_or_quit")
        if action == "words":
            return parameters[0] != self._in_words
        if action == "month":
            return self.listing.order.parameter is DATE and bool(self.rows.items)
        return action != "drop_filter" or self.listing.query.text != self._first_query.text

    def hints(self) -> list[Hint]:
        hints = super().hints()
        return (
            [Hint((keys.OPEN,), _("Done")), Hint((keys.ADD,), _("And")), *hints] if self.is_typing else hints
        )

    def _narrow(self, query: Query, keeping: Observation | None) -> None:
        def show(_none: None) -> None:
            self._show(self.listing.place_of(keeping))

        if self.listing.index.is_slow(query):
            title = _("Working out the Sun's altitudes")
            self.app.run_job(title, lambda progress: self.listing.narrow(query, progress), show)
        else:
            self.listing.narrow(query)
            show(None)

    def action_filter(self) -> None:
        from halokey_tui.screens.browser.query_form import QueryForm

        self.app.push_screen(
            QueryForm(self.listing.query.text, lambda query: self._narrow(query, self.rows.current))
        )

    def action_drop_filter(self) -> None:
        self._narrow(self._first_query, self.rows.current)

    def action_type_query(self) -> None:
        self._before_typing = self.listing.query, self.rows.current
        self.add_class("-typing")
        self.rows.can_focus = False
        self._line.value = self.listing.query.text
        self.set_focus(self._line)
        self._line.select_all()
        self.on_input_changed()

    def _stop_typing(self) -> None:
        self.remove_class("-typing")
        self.rows.can_focus = True
        self.set_focus(self.rows)

    def on_input_changed(self) -> None:
        """While the query cannot be read, the list stays as the last readable one left it."""
        if not self.is_typing:
            return
        error = None
        try:
            self._narrow(self._line.answer, self._before_typing[1])
        except QueryError as caught:
            error = caught
        hint, choices = query_aid(self._line.value, error, self.context.observers)
        self.query_one("#aid", FittedText).update(hint)
        self.query_one(Choices).show(choices)
        self.refresh_bindings()

    def on_input_submitted(self) -> None:
        if self._line.asks_to_leave:
            self.action_back()
        else:
            self._line.answer.select([], self.context.observers)
            self._stop_typing()

    def action_back(self) -> None:
        if self.is_typing:
            self._stop_typing()
            self._narrow(*self._before_typing)
        else:
            self.close()

    def action_step(self, by: int) -> None:
        self.rows.action_step(by)

    def action_month(self, step: int) -> None:
        self.rows.jump_to(self.listing.place_of_next_month(self.rows.cursor, step))

    def action_words(self, wanted: bool) -> None:
        self._in_words = wanted
        self.rows.refresh()
        self.refresh_bindings()

    def _sort(self, order: Order, then: Callable[[], None]) -> None:
        listing = self.listing
        self.app.run_job(
            _("Sort"),
            lambda _progress: listing.renew(listing.base, listing.observers, order),
            lambda _none: then(),
        )

    def action_sort(self) -> None:
        from halokey_tui.dialogs.form import FormDialog

        order = self.listing.order
        by = Pick(_("Sort by"), parameter_options(SORTABLE), order.parameter)
        falling = Pick(_("Direction"), numbered({False: _("rising"), True: _("falling")}), order.descending)

        def sort() -> None:
            self._sort(Order(by.answer, falling.answer), lambda: self._show_anew(0))

        self.app.push_screen(FormDialog(_("Sort"), [by, falling], sort))

    def _read_date(self, typed: str) -> Span:
        # A German keypad has a comma for the point.
        if dates := read_date(with_year(typed.replace(",", "."), implied_year(self.session))):
            return dates
        raise HalokeyError(
            _('"{text}" is not a date. Write it like 2024, 1/24 or 31/1/24.').format(text=typed)
        )

    def action_choose_date(self) -> None:
        from halokey_tui.dialogs.form import FormDialog

        hint = _("A year, a month or a day: 2024, 1/24, 31/1/24, 2024-01-31")
        date = KeypadInput(_("Date"), self._read_date, hint=hint)
        self.app.push_screen(FormDialog(_("Go to a date"), [date], lambda: self._go_to(date.answer)))

    def _go_to(self, dates: Span) -> None:
        """In any other order dates lie scattered, so this sorts by date first."""
        if self.listing.order.parameter is not DATE:
            self._sort(Order(), lambda: self._go_to(dates))
            return
        self._show_anew(self.listing.order.place_of_date(dates, self.listing.shown))
        if (found := self.rows.current) and not dates[0] <= date_of(found) <= dates[1]:
            date = date_in_words(found.year, found.month, found.day)
            self.app.say(_("Nothing is listed for that date. This is {date}.").format(date=date), "warning")
