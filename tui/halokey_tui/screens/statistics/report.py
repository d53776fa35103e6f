"""The monthly report of one observer."""

from halokey.halo import fields
from halokey.halo.calendar import Month
from halokey.i18n import N_, _
from halokey.output import Document
from halokey.statistics.report import monthly_report
from halokey_tui import keys
from halokey_tui.page import action
from halokey_tui.screens.forms import FormPage
from halokey_tui.screens.statistics.document import DocumentPage, browse, latest_month, moved
from halokey_tui.screens.statistics.sections import Section
from halokey_tui.widgets.form import Ask, Pick
from halokey_tui.widgets.options import observer_options


class MonthlyReportPage(DocumentPage):
    """It asks first only if it cannot know whose report is wanted."""

    can_leave_out_observers = False
    observer = 0
    month: Month

    def opened(self) -> None:
        numbers = self.session.store.observers().numbers
        observer = self.session.fixed_observer or (numbers[0] if len(numbers) == 1 else None)
        if observer:
            self._show(observer, self.session.fixed_month)
        else:
            self.choose()

    def resumed(self) -> None:
        if not self.observer:
            self.close()

    def _show(self, observer: int, month: Month | None) -> None:
        month = month or latest_month(self.session.store, observer)
        self._report(observer, month)  # It may refuse, and then the page stays as it was.
        self.observer, self.month = observer, month
        self.renew()

    def _report(self, observer: int, month: Month) -> Document:
        store = self.session.store
        return monthly_report(
            observer, month, store.observations(observers=[observer], ordered=False), store.observers()
        )

    def make(self) -> Document:
        return self._report(self.observer, self.month)

    def arrange(self, document: Document) -> list[Section]:
        return [Section("", document.tables)]

    def arguments(self) -> list[str]:
        return ["report", fields.OBSERVER.figures(self.observer), str(self.month)]

    def file_stem(self) -> str:
        return _("report-{observer}-{month}").format(
            observer=fields.OBSERVER.figures(self.observer), month=self.month
        )

    def step(self, by: int) -> None:
        self.month = moved(self.month, by)

    def step_label(self) -> str:
        return _("Month")

    def explanation(self) -> list[str]:
        return [
            _("All of one observer's observations in a month as key lines, with a rule between the days.")
        ]

    @action(N_("Choose"), keys.SEARCH)
    def choose(self) -> None:
        observers = self.session.store.observers()
        observer: Ask[int] = Ask(_("Observer"), fields.parse_observer, figures=True)
        if observers:
            observer = Pick(_("Observer"), observer_options(observers), self.observer)
        shown = self.month if self.observer else self.session.fixed_month
        month = Ask(
            _("Month"),
            lambda typed: Month.parse(typed) if typed else None,
            f"{shown.month}/{shown.year}" if shown else "",
            hint=_("Such as 1/24. Leave it empty for the observer's latest month."),
            figures=True,
        )
        self.open(
            FormPage(_("Monthly report"), [observer, month], lambda: self._show(observer.value, month.value))
        )

    @action(N_("Observations"), keys.OPEN, when=lambda page: not page.document.nothing)
    def open_records(self) -> None:
        year = self.session.store.year_of(self.observer, self.month.year)
        browse(self, [record for record in year if record.year_month == self.month], self.title())
