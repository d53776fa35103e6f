"""An observer's month, the statistics of a month and of a year, and the activity over all the years."""

from collections.abc import Callable

from textual.binding import Binding

from halokey.errors import HalokeyError
from halokey.halo import fields
from halokey.halo.calendar import MONTH_NAMES, YEARS, Month, full_year
from halokey.i18n import N_, _
from halokey.output import Document, Table
from halokey.publishing.summaries import annual_summary, monthly_summary
from halokey.statistics.long_term import LongTermActivity
from halokey.statistics.monthly_tables import those_who_saw
from halokey.statistics.report import monthly_report
from halokey.statistics.smoothing import LONGEST_SMOOTHING, USUAL_SMOOTHING
from halokey.store import Store
from halokey_tui import keys
from halokey_tui.base_app import BaseApp
from halokey_tui.dialogs.form import FormDialog
from halokey_tui.screens.statistics.document import DocumentScreen, Section
from halokey_tui.screens.statistics.publishing import offer_public_page
from halokey_tui.screens.statistics.result import stepping
from halokey_tui.widgets.options import observer_options
from halokey_tui.widgets.questions import Ask, Pick

_SMOOTHING_STEPS = (1, 3, 6, 12, 24, 36, 60, 120)


def _latest_month(store: Store, observer: int | None = None) -> Month:
    """The last one with records, or else this one."""
    records = store.observations(
        years=store.years(observer)[-1:], observers=None if observer is None else [observer], ordered=False
    )
    months = {record.year_month for record in records if record.month in MONTH_NAMES}
    return max(months, default=Month.current())


def _parse_year(typed: str) -> int:
    if typed.isdecimal() and len(typed) in (2, 4) and full_year(int(typed)) in YEARS:
        return full_year(int(typed))
    message = _('"{text}" is not a year of {first}-{last}.')
    raise HalokeyError(message.format(text=typed, first=YEARS[0], last=YEARS[-1]))


def _parse_smoothing(typed: str) -> int:
    if typed.isdecimal() and 1 <= int(typed) <= LONGEST_SMOOTHING:
        return int(typed)
    raise HalokeyError(_("Type a number of months from 1 to {most}.").format(most=LONGEST_SMOOTHING))


def _report(store: Store, observer: int, month: Month) -> Document:
    records = store.observations(observers=[observer], ordered=False)
    return monthly_report(observer, month, records, store.observers())


def _ask_for_report(
    app: BaseApp, observer: int | None, month: Month | None, then: Callable[[int, Month], object]
) -> None:
    store = app.session.store
    whose: Ask[int] = Ask(_("Observer"), fields.parse_observer, figures=True)
    if store.observers():
        whose = Pick(_("Observer"), observer_options(store.observers()), observer)
    when = Ask(
        _("Month"),
        lambda typed: Month.parse(typed) if typed else None,
        f"{month.month}/{month.year}" if month else "",
        hint=_("Such as 1/24. Leave it empty for the observer's latest month."),
        figures=True,
    )

    def submit() -> None:
        chosen = when.answer or _latest_month(store, whose.answer)
        _report(store, whose.answer, chosen)  # It may refuse, and then the form stays.
        then(whose.answer, chosen)

    app.push_screen(FormDialog(_("Monthly report"), [whose, when], submit))


def open_report(app: BaseApp) -> None:
    """It asks first only if it cannot know whose report is wanted."""

    def show(observer: int, month: Month) -> None:
        app.push_screen(ReportScreen(observer, month))

    session, numbers = app.session, app.session.store.observers().numbers
    if observer := session.fixed_observer or (numbers[0] if len(numbers) == 1 else None):
        show(observer, session.fixed_month or _latest_month(session.store, observer))
    else:
        _ask_for_report(app, None, session.fixed_month, show)


class _MonthScreen(DocumentScreen[Month]):
    BINDINGS = [*stepping(N_("Month"))]

    def action_step(self, by: int) -> None:
        if self.subject.plus(by).year in YEARS:
            self.go_to(self.subject.plus(by))


class ReportScreen(_MonthScreen):
    TABS = {"": Section(["report"])}
    can_leave_out_observers = False

    def __init__(self, observer: int, month: Month) -> None:
        super().__init__(month)
        self.observer = observer

    def document(self) -> Document:
        return _report(self.session.store, self.observer, self.subject)

    def command(self) -> tuple[list[str], str]:
        whose, month = fields.OBSERVER.figures(self.observer), str(self.subject)
        return ["report", whose, month], _("report-{observer}-{month}").format(observer=whose, month=month)

    def explanation(self) -> str:
        return _("All of one observer's observations in a month as key lines, with a rule between the days.")

    def action_choose(self) -> None:
        def show(observer: int, month: Month) -> None:
            self.observer = observer
            self.go_to(month)

        _ask_for_report(self.app, self.observer, self.subject, show)

    def action_records(self) -> None:
        year = self.session.store.year_of(self.observer, self.subject.year)
        self.browse([record for record in year if record.year_month == self.subject], self.shown.title)


class MonthlyScreen(_MonthScreen):
    TABS = {
        N_("Summary"): Section(["summary"], chart="activity"),
        N_("Observers"): Section(["observers"]),
        N_("Types"): Section(["types"]),
        N_("Rare"): Section(["rare"]),
        N_("Activity"): Section(["activity"], chart="activity"),
        N_("Missing"): Section(["not_reported", "left_out"]),
        N_("Names"): Section(["directory"]),
    }

    def __init__(self) -> None:
        super().__init__(self.session.fixed_month or _latest_month(self.session.store))

    def document(self) -> Document:
        return monthly_summary(self.session.store, self.subject, active_only=self.active_only)

    def command(self) -> tuple[list[str], str]:
        month = str(self.subject)
        return ["stats", month, self.observer_flag()], _("statistics-{period}").format(period=month)

    def table(self, name: str) -> Table:
        return those_who_saw(super().table(name)) if name == "observers" else super().table(name)

    def explanation(self) -> str:
        missing = _("The tab Missing shows who has not reported yet, and which observations were left out.")
        activity = _(
            "The activity weighs each solar halo in cirrus over Germany and its neighbours by its "
            "rarity, brightness and duration, for an average observer."
        )
        return f"{missing}\n\n{activity}"

    def action_choose(self) -> None:
        shown, hint = f"{self.subject.month}/{self.subject.year}", _("Such as 1/24.")
        self.ask(_("Monthly statistics"), Ask(_("Month"), Month.parse, shown, hint=hint, figures=True))

    def action_records(self) -> None:
        year = self.session.store.observations(years=[self.subject.year])
        self.browse([record for record in year if record.year_month == self.subject], self.subject.in_words())

    def action_publish(self) -> None:
        offer_public_page(self.app, self.subject)


class AnnualScreen(DocumentScreen[int]):
    BINDINGS = [*stepping(N_("Year"))]
    TABS = {
        N_("Months"): Section(["months"], chart="months"),
        N_("Activity"): Section(chart="months", has_notes=True),
        N_("Types"): Section(["types"]),
        N_("Observers"): Section(["observers"]),
        N_("Multiple displays"): Section(["displays"]),
        N_("Names"): Section(["directory"]),
        N_("Review"): Section(["review", "sources", "origins"]),
    }

    def __init__(self) -> None:
        super().__init__((self.session.fixed_month or _latest_month(self.session.store)).year)

    def document(self) -> Document:
        return annual_summary(self.session.store, self.subject, active_only=self.active_only)

    def command(self) -> tuple[list[str], str]:
        year = str(self.subject)
        return ["stats", year, self.observer_flag()], _("statistics-{period}").format(period=year)

    def explanation(self) -> str:
        return _("A sighting is one type seen by one observer on one day. 04 counts as 02 and 03.")

    def action_step(self, by: int) -> None:
        if self.subject + by in YEARS:
            self.go_to(self.subject + by)

    def action_choose(self) -> None:
        self.ask(_("Annual statistics"), Ask(_("Year"), _parse_year, str(self.subject), figures=True))

    def action_records(self) -> None:
        self.browse(self.session.store.observations(years=[self.subject]), str(self.subject))

    def action_publish(self) -> None:
        offer_public_page(self.app, self.subject)


class ActivityScreen(DocumentScreen[int]):
    """Its subject is the number of months that are smoothed."""

    BINDINGS = [*stepping(N_("Smoothing")), Binding(keys.SEARCH, "choose", N_("Months to smooth"))]
    TABS = {
        N_("Chart"): Section(chart="activity", has_notes=True),
        N_("Table"): Section(["activity"], has_notes=True),
    }

    def __init__(self) -> None:
        super().__init__(USUAL_SMOOTHING)
        self._activity = LongTermActivity([], self.session.store.observers())

    def store_changed(self) -> None:
        session, active_only = self.session, self.active_only

        def count(_progress: object) -> None:
            records, observers = session.archive.records(), session.store.observers()
            earlier = self._activity
            self._activity = LongTermActivity(records, observers, active_only=active_only, earlier=earlier)

        self.app.run_job(_("Activity over the years"), count, lambda _none: self.renew())

    def document(self) -> Document:
        return self._activity.document(self.subject)

    def command(self) -> tuple[list[str], str]:
        return ["stats", "all", "--smooth", str(self.subject), self.observer_flag()], _("halo-activity")

    def advice(self) -> str:
        return _("Enter or import solar halos seen in Germany or a neighbouring country.")

    def explanation(self) -> str:
        return _("A running mean of the months. Twelve of them take out the seasons. A gap has no data.")

    def action_step(self, by: int) -> None:
        beyond = (months for months in _SMOOTHING_STEPS[::by] if (months - self.subject) * by > 0)
        self.go_to(next(beyond, self.subject))

    def action_choose(self) -> None:
        self.ask(_("Smoothing"), Ask(_("Months"), _parse_smoothing, str(self.subject), figures=True))
