"""Observers and the months of a year, each with its state."""

from functools import partial

from textual.binding import Binding
from textual.content import Content

from halokey.halo.calendar import MONTH_NAMES, Month
from halokey.halo.words import count_in_words, observer_in_words
from halokey.i18n import N_, _
from halokey.months import addresses
from halokey.months.states import (
    STATE_NAMES,
    Standing,
    State,
    declare_complete,
    months_of,
    set_closed,
    standings,
)
from halokey.months.status import MARKS, legend, tally
from halokey.months.wording import whose_month
from halokey_tui import keys
from halokey_tui.dialogs.changing import change_if_confirmed
from halokey_tui.dialogs.form import FormDialog
from halokey_tui.screens.months.keeper_month import KeeperMonthScreen
from halokey_tui.screens.months.letters import LettersScreen
from halokey_tui.screens.months.lists import MonthlyScreen
from halokey_tui.screens.months.questions import ask_month, edit_address
from halokey_tui.themes import ACCENT, BAD, CURSOR, DIM, GOOD, STRONG, WARN
from halokey_tui.widgets.text import fit, in_columns, joined, lines, text

_CELL = 4
_STYLES: dict[State, str] = {
    "missing": BAD,
    "started": WARN,
    "received": GOOD,
    "nothing": GOOD,
    "queried": WARN,
    "closed": DIM,
}


class GridScreen(MonthlyScreen[int]):
    BINDINGS = [
        Binding(keys.OPEN, "open", N_("Lines")),
        Binding(keys.ADD, "letters", N_("Write mails")),
        Binding(keys.SEARCH, "go_to", N_("Go to"), show=False),
    ]
    MORE_ACTIONS = [
        ("address", N_("Mail address")),
        ("declare", N_("Note as complete, or as nothing seen")),
        ("close_month", N_("Close the month")),
        ("close_year", N_("Close the year")),
        ("reopen_month", N_("Open the month again")),
        ("reopen_year", N_("Open the year again")),
    ]
    DEFAULT_CSS = "GridScreen Container.stacked > .detail { height: auto; }"

    def __init__(self, month: Month) -> None:
        super().__init__(_("Who has reported"), month, self._header)
        self._year_read: int | None = None
        self._cells: dict[tuple[int, Month], Standing] = {}
        self._closed_months: set[Month] = set()

    def explanation(self) -> str:
        return _("Only the keeper can change a closed month. Nothing is closed until the keeper does it.")

    def store_changed(self) -> None:
        self._year_read = None
        self.load()

    def load(self) -> None:
        store, year = self.session.store, self.month.year
        if year != self._year_read:
            self._cells = {(one.observer, one.month): one for one in standings(store, year)}
            self._closed_months, self._year_read = store.closed_months(), year
            self.rows.empty = _("No observer is active in {period}.").format(period=year)
        numbers, current = list(dict.fromkeys(number for number, _month in self._cells)), self.rows.current
        self.rows.show(numbers, numbers.index(current) if current in numbers else self.rows.cursor)
        self.rows.border_title = text(self._tally(self.month))

    def _tally(self, period: Month | int) -> str:
        return tally(one for one in self._cells.values() if one.month in months_of(period))

    def _name_width(self, width: int) -> int:
        return min(width - 12 * _CELL, 36)

    def _header(self, width: int) -> Content:
        names = (
            text(f"{_(name)[:3]:^{_CELL}}", ACCENT if number == self.month.month else "")
            for number, name in MONTH_NAMES.items()
        )
        return joined(fit(str(self.month.year), self._name_width(width)), *names)

    def row(self, item: int, width: int) -> Content:
        cells = []
        for month in months_of(self.month.year):
            standing = self._cells.get((item, month))
            mark, style = (MARKS[standing.state], _STYLES[standing.state]) if standing else ("", "")
            if (item, month) == (self.rows.current, self.month):
                mark, style = f"[{mark or ' '}]", CURSOR
            cells.append(text(f"{mark:^{_CELL}}", style))
        who = observer_in_words(item, self.session.store.observers())
        return joined(fit(who, self._name_width(width)), *cells)

    def spelled_out(self, item: int, width: int) -> Content:
        store, standing = self.session.store, self._cells.get((item, self.month))
        facts = [_(STATE_NAMES[standing.state]) if standing else _("not active")]
        if standing and standing.state == "closed" and not standing.has_reported:
            facts.append(_(STATE_NAMES["missing"]))
        if standing and standing.records:
            facts.append(count_in_words(standing.records))
        if store.actor.observer in (None, item):
            address = addresses.address_of(store, item)
            facts.append(address.address if address else _("no address"))
        who = text(observer_in_words(item, store.observers()), STRONG)
        return lines(
            [
                fit(joined(who, *facts, separator=" · "), width),
                text(in_columns(list(map(text, legend())), width), DIM),
            ]
        )

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        is_keeper, observer = self.session.store.actor.observer is None, self.rows.current
        standing = self._cells.get((observer or 0, self.month))
        begun = {month for month in months_of(self.month.year) if month <= Month.current()}
        for_keeper = {
            "open": observer is not None,
            "letters": True,
            "address": observer is not None,
            "declare": bool(standing and not standing.has_reported),
            "close_month": self.month in begun - self._closed_months,
            "close_year": bool(begun - self._closed_months),
            "reopen_month": self.month in self._closed_months,
            "reopen_year": bool(begun & self._closed_months),
        }
        return action not in for_keeper or (is_keeper and for_keeper[action])

    def action_go_to(self) -> None:
        when = ask_month(self.month)
        self.app.push_screen(FormDialog(_("Go to"), [when], lambda: self.go_to(when.answer)))

    def action_open(self) -> None:
        if observer := self.rows.current:
            self.app.push_screen(KeeperMonthScreen(observer, self.month))

    def action_letters(self) -> None:
        self.app.push_screen(LettersScreen(self.month))

    def action_address(self) -> None:
        if observer := self.rows.current:
            edit_address(self.app, observer)

    def action_declare(self) -> None:
        store, standing = self.session.store, self._cells[self.rows.current or 0, self.month]
        work = partial(declare_complete, store, standing.observer, standing.month)
        question = whose_month(standing.observer, standing.month, store.observers())
        yes = _("It is complete") if standing.records else _("Nothing seen")
        change_if_confirmed(self.app, yes, question, yes, work)

    def _set_closed(self, period: Month | int, title: str, *, closed: bool) -> None:
        name = period.in_words() if isinstance(period, Month) else str(period)
        effect = (
            _("Then only the keeper can change it.")
            if closed
            else _("Then the observers can change it again.")
        )
        work = partial(set_closed, self.session.store, period, closed=closed)
        question = lines([text(name, STRONG), self._tally(period), effect])
        change_if_confirmed(self.app, title, question, title, work)

    def action_close_month(self) -> None:
        self._set_closed(self.month, _("Close the month"), closed=True)

    def action_close_year(self) -> None:
        self._set_closed(self.month.year, _("Close the year"), closed=True)

    def action_reopen_month(self) -> None:
        self._set_closed(self.month, _("Open the month again"), closed=False)

    def action_reopen_year(self) -> None:
        self._set_closed(self.month.year, _("Open the year again"), closed=False)
