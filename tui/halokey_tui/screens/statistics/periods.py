"""The statistics of a month and of a year, and the activity over all the years."""

from typing import Any

from textual.binding import Binding

from halokey.errors import HalokeyError
from halokey.halo.calendar import YEARS, Month, full_year
from halokey.i18n import N_, _
from halokey.output import Document, Table
from halokey.publishing.summaries import annual_summary, monthly_summary
from halokey.statistics.long_term import LongTermActivity
from halokey.statistics.monthly_tables import those_who_saw
from halokey.statistics.smoothing import LONGEST_SMOOTHING, USUAL_SMOOTHING
from halokey_tui import keys
from halokey_tui.dialogs.form import FormDialog
from halokey_tui.screens.statistics.document import DocumentScreen, browse, latest_month, moved, stepping
from halokey_tui.screens.statistics.saving import Result
from halokey_tui.screens.statistics.sections import Section
from halokey_tui.widgets.questions import Ask

_SMOOTHING_STEPS = (1, 3, 6, 12, 24, 36, 60, 120)


def _parse_year(typed: str) -> int:
    if typed.isdecimal() and len(typed) in (2, 4) and full_year(int(typed)) in YEARS:
        return full_year(int(typed))
    message = _('"{text}" is not a year of {first}-{last}.')
    raise HalokeyError(message.format(text=typed, first=YEARS[0], last=YEARS[-1]))


def _parse_smoothing(typed: str) -> int:
    if typed.isdecimal() and 1 <= int(typed) <= LONGEST_SMOOTHING:
        return int(typed)
    raise HalokeyError(_("Type a number of months from 1 to {most}.").format(most=LONGEST_SMOOTHING))


def _ask_for(screen: DocumentScreen, title: str, attribute: str, question: Ask[Any]) -> None:
    def submit() -> None:
        setattr(screen, attribute, question.answer)
        screen.renew()

    screen.app.push_screen(FormDialog(title, [question], submit))


class MonthlyScreen(DocumentScreen):
    BINDINGS = [*stepping(N_("Month"))]
    TABS = (
        N_("Summary"),
        N_("Observers"),
        N_("Types"),
        N_("Rare"),
        N_("Activity"),
        N_("Missing"),
        N_("Names"),
    )

    def __init__(self) -> None:
        super().__init__()
        self.month = self.session.fixed_month or latest_month(self.session.store)

    def result(self) -> Result:
        return Result(
            _("statistics-{period}").format(period=self.month),
            ["stats", str(self.month), self.observer_flag()],
            lambda: monthly_summary(self.session.store, self.month, active_only=self.active_only),
        )

    def sections(self, tables: dict[str, Table]) -> list[Section]:
        return [
            Section([tables["summary"]], tables["activity"].chart),
            Section([those_who_saw(tables["observers"])]),
            Section([tables["types"]]),
            Section([tables["rare"]]),
            Section([tables["activity"]], tables["activity"].chart),
            Section([tables["not_reported"], tables["left_out"]]),
            Section([tables["directory"]]),
        ]

    def period(self) -> Month:
        return self.month

    def step(self, by: int) -> None:
        self.month = moved(self.month, by)

    def explanation(self) -> str:
        missing = _("The tab Missing shows who has not reported yet, and which observations were left out.")
        activity = _(
            "The activity weighs each solar halo in cirrus over Germany and its neighbours by its "
            "rarity, brightness and duration, for an average observer."
        )
        return f"{missing}\n\n{activity}"

    def action_choose(self) -> None:
        shown = f"{self.month.month}/{self.month.year}"
        month = Ask(_("Month"), Month.parse, shown, hint=_("Such as 1/24."), figures=True)
        _ask_for(self, _("Monthly statistics"), "month", month)

    def action_records(self) -> None:
        year = self.session.store.observations(years=[self.month.year])
        browse(
            self.app, [record for record in year if record.month == self.month.month], self.month.in_words()
        )


class AnnualScreen(DocumentScreen):
    BINDINGS = [*stepping(N_("Year"))]
    TABS = (
        N_("Months"),
        N_("Activity"),
        N_("Types"),
        N_("Observers"),
        N_("Multiple displays"),
        N_("Names"),
        N_("Review"),
    )

    def __init__(self) -> None:
        super().__init__()
        self.year = (self.session.fixed_month or latest_month(self.session.store)).year

    def result(self) -> Result:
        return Result(
            _("statistics-{period}").format(period=self.year),
            ["stats", str(self.year), self.observer_flag()],
            lambda: annual_summary(self.session.store, self.year, active_only=self.active_only),
        )

    def sections(self, tables: dict[str, Table]) -> list[Section]:
        return [
            Section([tables["months"]], tables["months"].chart),
            Section([], tables["months"].chart, self.document.notes),
            *(Section([tables[name]]) for name in ("types", "observers", "displays", "directory")),
            Section([tables[name] for name in ("review", "sources", "origins")]),
        ]

    def period(self) -> int:
        return self.year

    def step(self, by: int) -> None:
        self.year += by if self.year + by in YEARS else 0

    def explanation(self) -> str:
        return _("A sighting is one type seen by one observer on one day. 04 counts as 02 and 03.")

    def action_choose(self) -> None:
        _ask_for(
            self, _("Annual statistics"), "year", Ask(_("Year"), _parse_year, str(self.year), figures=True)
        )

    def action_records(self) -> None:
        browse(self.app, self.session.store.observations(years=[self.year]), str(self.year))


class ActivityScreen(DocumentScreen):
    BINDINGS = [*stepping(N_("Smoothing")), Binding(keys.SEARCH, "choose", N_("Months to smooth"))]
    TABS = (N_("Chart"), N_("Table"))

    def __init__(self) -> None:
        super().__init__()
        self.smoothing = USUAL_SMOOTHING
        self._activity = LongTermActivity([], self.session.store.observers())

    def on_mount(self) -> None:
        self.store_changed()

    def store_changed(self) -> None:
        session, active_only = self.session, self.active_only

        def count(_progress: object) -> LongTermActivity:
            records, observers = session.archive.records(), session.store.observers()
            return LongTermActivity(records, observers, active_only=active_only, earlier=self._activity)

        def show(activity: LongTermActivity) -> None:
            self._activity = activity
            self.renew(keep_place=True)

        self.app.run_job(_("Activity over the years"), count, show)

    def result(self) -> Result:
        def make() -> Document:
            return self._activity.document(self.smoothing)

        return Result(
            _("halo-activity"), ["stats", "all", "--smooth", str(self.smoothing), self.observer_flag()], make
        )

    def sections(self, tables: dict[str, Table]) -> list[Section]:
        notes = self.document.notes
        return [Section([], tables["activity"].chart, notes), Section([tables["activity"]], notes=notes)]

    def advice(self) -> str:
        return (
            ""
            if self.app.is_working
            else _("Enter or import solar halos seen in Germany or a neighbouring country.")
        )

    def step(self, by: int) -> None:
        beyond = [months for months in _SMOOTHING_STEPS[::by] if (months - self.smoothing) * by > 0]
        self.smoothing = beyond[0] if beyond else self.smoothing

    def explanation(self) -> str:
        return _("A running mean of the months. Twelve of them take out the seasons. A gap has no data.")

    def action_choose(self) -> None:
        _ask_for(
            self,
            _("Smoothing"),
            "smoothing",
            Ask(_("Months"), _parse_smoothing, str(self.smoothing), figures=True),
        )
