"""The annual statistics."""

from halokey.errors import HalokeyError
from halokey.halo.calendar import YEARS, full_year
from halokey.i18n import N_, _
from halokey.output import Document
from halokey.statistics.annual import AnnualStatistics
from halokey.statistics.annual_tables import annual_document
from halokey_tui import keys
from halokey_tui.page import action
from halokey_tui.screens.forms import FormPage
from halokey_tui.screens.statistics.document import DocumentPage, browse, latest_month
from halokey_tui.screens.statistics.sections import Section
from halokey_tui.widgets.form import Ask


def _parse_year(typed: str) -> int:
    if typed.isdecimal() and len(typed) in (2, 4) and full_year(int(typed)) in YEARS:
        return full_year(int(typed))
    message = _('"{text}" is not a year of {first}-{last}.')
    raise HalokeyError(message.format(text=typed, first=YEARS[0], last=YEARS[-1]))


class AnnualStatisticsPage(DocumentPage):
    def opened(self) -> None:
        self._show((self.session.fixed_month or latest_month(self.session.store)).year)

    def _show(self, year: int) -> None:
        self.year = year
        self.renew()

    def make(self) -> Document:
        store = self.session.store
        records = store.observations(years=[self.year], ordered=False)
        return annual_document(
            AnnualStatistics(self.year, records, store.observers(), active_only=self.active_only)
        )

    def arrange(self, document: Document) -> list[Section]:
        tables = {table.name: table for table in document.tables}
        chart = tables["months"].chart
        return [
            Section(_("Months"), [tables["months"]], chart),
            Section(_("Activity"), [], chart, document.notes),
            Section(_("Types"), [tables["types"]]),
            Section(_("Observers"), [tables["observers"]]),
            Section(_("Multiple displays"), [tables["phenomena"]]),
            Section(_("Names"), [tables["directory"]]),
        ]

    def arguments(self) -> list[str]:
        return ["stats", str(self.year), self.observer_flag()]

    def file_stem(self) -> str:
        return _("statistics-{period}").format(period=self.year)

    def step(self, by: int) -> None:
        self.year += by if self.year + by in YEARS else 0

    def step_label(self) -> str:
        return _("Year")

    def explanation(self) -> list[str]:
        return [_("A sighting is one type seen by one observer on one day. 04 counts as 02 and 03.")]

    @action(N_("Choose"), keys.SEARCH)
    def choose(self) -> None:
        year = Ask(_("Year"), _parse_year, str(self.year), figures=True)
        self.open(FormPage(_("Annual statistics"), [year], lambda: self._show(year.value)))

    @action(N_("Observations"), keys.OPEN, when=lambda page: not page.document.nothing)
    def open_records(self) -> None:
        browse(self, self.session.store.observations(years=[self.year]), str(self.year))
