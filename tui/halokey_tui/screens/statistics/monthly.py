"""The monthly statistics."""

from msgspec.structs import replace

from halokey.halo.calendar import Month
from halokey.halo.observation import Observation
from halokey.i18n import N_, _
from halokey.output import Document, Table
from halokey.statistics.monthly import MonthlyStatistics
from halokey.statistics.monthly_tables import monthly_document
from halokey_tui import keys
from halokey_tui.page import action
from halokey_tui.screens.forms import FormPage
from halokey_tui.screens.statistics.document import DocumentPage, browse, latest_month, moved
from halokey_tui.screens.statistics.sections import Section
from halokey_tui.widgets.form import Ask


def _those_who_saw(overview: Table) -> Table:
    """A screen has no room for the empty rows of all who left long ago, so a note names them."""
    rows = [row for row in overview.rows if row[-1]]
    others = " ".join(str(row[0]) for row in overview.rows if not row[-1])
    if not rows or not others:
        return overview
    note = _("Without a solar or lunar halo: {observers}").format(observers=others)
    return replace(overview, rows=rows, notes=[*overview.notes, note])


class MonthlyStatisticsPage(DocumentPage):
    def opened(self) -> None:
        self._show(self.session.fixed_month or latest_month(self.session.store))

    def _show(self, month: Month) -> None:
        self.month = month
        self.renew()

    def _records(self) -> list[Observation]:
        year = self.session.store.observations(years=[self.month.year])
        return [record for record in year if record.month == self.month.month]

    def make(self) -> Document:
        observers = self.session.store.observers()
        return monthly_document(
            MonthlyStatistics(self.month, self._records(), observers, active_only=self.active_only)
        )

    def arrange(self, document: Document) -> list[Section]:
        tables = {table.name: table for table in document.tables}
        chart = tables["activity"].chart
        return [
            Section(_("Summary"), [tables["summary"]], chart),
            Section(_("Observers"), [_those_who_saw(tables["observers"])]),
            Section(_("Types"), [tables["types"]]),
            Section(_("Rare"), [tables["rare"]]),
            Section(_("Activity"), [tables["activity"]], chart),
            Section(_("Missing"), [tables["not_reported"], tables["left_out"]]),
            Section(_("Names"), [tables["directory"]]),
        ]

    def arguments(self) -> list[str]:
        return ["stats", str(self.month), self.observer_flag()]

    def file_stem(self) -> str:
        return _("statistics-{period}").format(period=self.month)

    def step(self, by: int) -> None:
        self.month = moved(self.month, by)

    def step_label(self) -> str:
        return _("Month")

    def explanation(self) -> list[str]:
        return [
            _("The tab Missing shows who has not reported yet, and which observations were left out."),
            _(
                "The activity weighs each solar halo in cirrus over Germany and its neighbours by its "
                "rarity, brightness and duration, for an average observer."
            ),
        ]

    @action(N_("Choose"), keys.SEARCH)
    def choose(self) -> None:
        shown = f"{self.month.month}/{self.month.year}"
        month = Ask(_("Month"), Month.parse, shown, hint=_("Such as 1/24."), figures=True)
        self.open(FormPage(_("Monthly statistics"), [month], lambda: self._show(month.value)))

    @action(N_("Observations"), keys.OPEN, when=lambda page: not page.document.nothing)
    def open_records(self) -> None:
        browse(self, self._records(), self.month.in_words())
