"""The browser's short questions: which date, and which order."""

from collections.abc import Callable

from halokey.errors import HalokeyError
from halokey.halo.ordering import SORTABLE, Order
from halokey.halo.query.values import Span, read_date
from halokey.i18n import _
from halokey_tui.screens.browser.choices import parameter_options
from halokey_tui.screens.browser.query_line import QueryField
from halokey_tui.screens.forms import FormPage
from halokey_tui.widgets.form import Ask, Pick
from halokey_tui.widgets.options import numbered


def _dates(typed: str) -> Span:
    # A German keypad has a comma for the point.
    if dates := read_date(typed.replace(",", ".")):
        return dates
    raise HalokeyError(_('"{text}" is not a date. Write it like 2024, 1/24 or 31/1/24.').format(text=typed))


def ask_date(done: Callable[[Span], None]) -> FormPage:
    date = Ask(_("Date"), _dates, hint=_("A year, a month or a day: 2024, 1/24, 31/1/24, 2024-01-31"))
    date.field = QueryField()
    return FormPage(_("Go to a date"), [date], lambda: done(date.value))


def ask_order(current: Order, done: Callable[[Order], None]) -> FormPage:
    by = Pick(_("Sort by"), parameter_options(SORTABLE), current.parameter)
    descending = Pick(_("Direction"), numbered({False: _("rising"), True: _("falling")}), current.descending)
    return FormPage(_("Sort"), [by, descending], lambda: done(Order(by.value, descending.value)))
