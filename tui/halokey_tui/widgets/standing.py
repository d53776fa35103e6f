"""Where you stand: the month as a calendar, its latest lines, and what wants attention."""

import calendar
from collections import Counter
from typing import NamedTuple

from textual import getters, work
from textual.app import ComposeResult
from textual.containers import VerticalScroll
from textual.content import Content

from halokey.halo.calendar import Month
from halokey.halo.fields import HALO
from halokey.halo.observation import Observation
from halokey.halo.words import count_in_words, time_in_words, value_in_words
from halokey.i18n import _, ngettext
from halokey_tui.base_app import BaseApp
from halokey_tui.session import Session
from halokey_tui.themes import ACCENT, BAD, DIM, HEAT, STRONG, WARN
from halokey_tui.widgets.text import FittedText, fit, hanging, heading, joined, lines, text

_SHADED_FROM = (1, 3, 6)
"""Lines of a day."""
_WIDEST_DAY = 6
_MOST_LINES = 60


class _State(NamedTuple):
    month: Month
    records: list[Observation]
    notices: list[tuple[str, str]]
    """Each with its style."""


def _read(session: Session) -> _State:
    from halokey.months.notices import notices as monthly_notices  # After the first frame.

    month, observer = session.fixed_month or Month.current(), session.fixed_observer
    year = session.store.observations(years=[month.year], observers=[observer] if observer else None)
    notices = [(_("All data here is made up, and is gone when you quit."), WARN)] if session.demo else []
    if session.store.check():
        advice = _("Please tell the keeper.") if session.remote else _("See Files, Repair.")
        notices.append((_("The store is damaged.") + " " + advice, BAD))
    if count := session.parked_count():
        parked = ngettext("{count} line is parked.", "{count} lines are parked.", count)
        notices.append((parked.format(count=count), WARN))
    notices += [(notice.text, WARN) for notice in monthly_notices(session.store, observer)]
    return _State(month, [record for record in year if record.month == month.month], notices)


def _calendar(state: _State, width: int) -> list[Content]:
    counts, cell = Counter(record.day for record in state.records), min(width // 7, _WIDEST_DAY)

    def day(number: int) -> Content:
        shade = sum(counts[number] >= least for least in _SHADED_FROM)
        mark = "•" if shade else " "
        return text(f"{number or '':>{cell - 1}}{mark}", HEAT[shade + 1] if shade else DIM)

    weekdays = "".join(f"{name:>{cell - 1}} " for name in _("Mo Tu We Th Fr Sa Su").split())
    weeks = calendar.Calendar().monthdayscalendar(state.month.year, state.month.month)
    return [text(weekdays, ACCENT), *(joined(*map(day, week)) for week in weeks)]


def _in_words(state: _State, width: int, height: int) -> Content:
    total, days = count_in_words(len(state.records)), len({record.day for record in state.records})
    on_days = ngettext("on {count} day", "on {count} days", days).format(count=days)
    rows = [*_calendar(state, width), text(""), joined(text(total, STRONG), f" {on_days}" if days else "")]
    for notice, style in state.notices:
        rows += text(hanging("! ", notice, width), style).split()
    if state.records and (room := min(height - len(rows) - 2, _MOST_LINES)) > 0:
        rows += [text(""), heading(_("Latest"), width)]
        for record in sorted(state.records, key=lambda one: (one.day, time_in_words(one)))[: -room - 1 : -1]:
            when = text(f"{record.day:2}. {time_in_words(record):5} ", DIM)
            rows.append(fit(joined(when, value_in_words(HALO, record.halo)), width))
    return lines(rows)


class Standing(VerticalScroll, can_focus=False):
    DEFAULT_CSS = "Standing > FittedText { margin-top: 1; }"
    app = getters.app(BaseApp)

    def compose(self) -> ComposeResult:
        yield FittedText()

    @work(thread=True, exclusive=True)
    def renew(self) -> None:
        self.call_later(self._show, _read(self.app.session))

    def _show(self, state: _State) -> None:
        self.border_title = text(state.month.in_words())
        self.query_one(FittedText).update(lambda width: _in_words(state, width, self.size.height - 1))
