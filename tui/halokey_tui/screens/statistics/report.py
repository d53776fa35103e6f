"""The monthly report of one observer."""

from collections.abc import Callable

from halokey.halo import fields
from halokey.halo.calendar import Month
from halokey.i18n import N_, _
from halokey.output import Document, Table
from halokey.statistics.report import monthly_report
from halokey.store import Store
from halokey_tui.base_app import BaseApp
from halokey_tui.dialogs.form import FormDialog
from halokey_tui.screens.statistics.document import DocumentScreen, browse, latest_month, moved, stepping
from halokey_tui.screens.statistics.saving import Result
from halokey_tui.screens.statistics.sections import Section
from halokey_tui.widgets.options import observer_options
from halokey_tui.widgets.questions import Ask, Pick


def _report(store: Store, observer: int, month: Month) -> Document:
    return monthly_report(
        observer, month, store.observations(observers=[observer], ordered=False), store.observers()
    )


def _ask(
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
        chosen = when.answer or latest_month(store, whose.answer)
        _report(store, whose.answer, chosen)  # It may refuse, and then the form stays.
        then(whose.answer, chosen)

    app.push_screen(FormDialog(_("Monthly report"), [whose, when], submit))


def open_report(app: BaseApp) -> None:
    """It asks first only if it cannot know whose report is wanted."""
    session, numbers = app.session, app.session.store.observers().numbers
    if observer := session.fixed_observer or (numbers[0] if len(numbers) == 1 else None):
        app.push_screen(ReportScreen(observer, session.fixed_month or latest_month(session.store, observer)))
    else:
        _ask(app, None, session.fixed_month, lambda whose, month: app.push_screen(ReportScreen(whose, month)))


class ReportScreen(DocumentScreen):
    BINDINGS = [*stepping(N_("Month"))]
    can_leave_out_observers = False

    def __init__(self, observer: int, month: Month) -> None:
        super().__init__()
        self.observer, self.month = observer, month

    def result(self) -> Result:
        figures, store = fields.OBSERVER.figures(self.observer), self.session.store
        stem = _("report-{observer}-{month}").format(observer=figures, month=self.month)
        return Result(
            stem, ["report", figures, str(self.month)], lambda: _report(store, self.observer, self.month)
        )

    def sections(self, tables: dict[str, Table]) -> list[Section]:
        return [Section(self.document.tables)]

    def step(self, by: int) -> None:
        self.month = moved(self.month, by)

    def explanation(self) -> str:
        return _("All of one observer's observations in a month as key lines, with a rule between the days.")

    def action_choose(self) -> None:
        def show(observer: int, month: Month) -> None:
            self.observer, self.month = observer, month
            self.renew()

        _ask(self.app, self.observer, self.month, show)

    def action_records(self) -> None:
        year = self.session.store.year_of(self.observer, self.month.year)
        browse(self.app, [record for record in year if record.year_month == self.month], self.document.title)
