"""Public pages of a month or a year. They name no one who did not report."""

import re
from collections.abc import Sequence
from urllib.parse import quote

from msgspec.structs import replace

from halokey.displays import wording
from halokey.displays.display import Display, phenomena_of
from halokey.displays.pictures import picture_as_svg
from halokey.errors import HalokeyError
from halokey.halo.calendar import MONTH_NAMES, Month
from halokey.halo.observation import Observation
from halokey.halo.words import observer_in_words
from halokey.i18n import _
from halokey.output import Column, Table
from halokey.output.html_form import html_text, page, section, tag
from halokey.output.svg_chart import svg_chart
from halokey.publishing.editorials import Period, editorial_of
from halokey.publishing.long_term_mean import month_against_mean, year_against_mean
from halokey.publishing.summaries import reviewed_year
from halokey.statistics.annual import AnnualStatistics
from halokey.statistics.counted import by_month, of_active_observers, seen_by_eye
from halokey.statistics.long_term import LongTermActivity
from halokey.statistics.monthly import MonthlyStatistics
from halokey.statistics.monthly_tables import monthly_document, those_who_saw
from halokey.store import Store

_MOST_SKIES = 6
_PARAGRAPH_BREAK = re.compile(r"\n\s*\n")


def usual_title(period: Period) -> str:
    return (
        _("Halos in {month}").format(month=period.in_words())
        if isinstance(period, Month)
        else _("The halo year {year}").format(year=period)
    )


def public_section(table: Table, stem: str) -> str:
    """With a link that saves its chart."""
    chart = svg_chart(table.chart, table.title) if table.chart else ""
    address = "data:image/svg+xml," + quote(chart, safe=" =:/,.;", errors="replace")
    words = html_text(_("Save the chart as SVG"))
    link = f'<a download="{stem}-{table.name}.svg" href="{address}">{words}</a>'
    return section(table, stem, tag("p", link, "note", "save") if chart else "")


def _figure(display: Display) -> str:
    scene = display.scene()
    legend = " ".join(tag("span", html_text(one)) for one in wording.legend(scene))
    caption = tag("b", html_text(wording.title_of(display))) + tag("div", legend, "legend")
    notes = html_text(" ".join(wording.reservations(scene)))
    return tag("figure", picture_as_svg(display) + tag("figcaption", caption + notes))


def _richest(displays: Sequence[Display]) -> list[Display]:
    """In the order of time, and one a day: observers who stood side by side saw the same."""
    by_day: dict[object, Display] = {}
    for display in sorted(displays, key=lambda display: -display.most_types):
        by_day.setdefault((display.first.month, display.first.day), display)
    return sorted([*by_day.values()][:_MOST_SKIES], key=displays.index)


def _list_of(displays: Sequence[Display]) -> Table:
    titles = _("Date"), _("Time"), _("Observer"), _("Types at once")
    rows = [
        (
            wording.date_of(one),
            wording.span_in_words(one),
            observer_in_words(one.first.observer, one.observers),
            one.most_types,
        )
        for one in displays
    ]
    return Table("displays", _("All multiple displays"), [Column("", title) for title in titles], rows)


class Publisher:
    """Reads the store once, for any number of pages."""

    def __init__(self, store: Store, *, active_only: bool = False) -> None:
        records = store.observations(ordered=False)
        self._store, self._observers, self._active_only = store, store.observers(), active_only
        self.activity = LongTermActivity(records, self._observers, active_only=active_only)
        self.months = {
            month: found for month, found in sorted(by_month(records).items()) if month.month in MONTH_NAMES
        }

    def _records(self, period: Period) -> list[Observation]:
        months = [period] if isinstance(period, Month) else [Month(period, number) for number in MONTH_NAMES]
        return [record for month in months for record in self.months.get(month, ())]

    def _displays(self, period: Period) -> list[Display]:
        seen = seen_by_eye(self._records(period))
        return phenomena_of(
            of_active_observers(seen, self._observers) if self._active_only else seen, self._observers
        )

    def _month(self, month: Month, listed: Sequence[Display]) -> tuple[list[Table], list[Table]]:
        """The tables before the skies, and those after."""
        records = self._records(month)
        statistics = MonthlyStatistics(month, records, self._observers, active_only=self._active_only)
        tables = {table.name: table for table in monthly_document(statistics).tables}
        seeing = {record.observer for record in statistics.records}
        directory = [row for row in tables["directory"].rows if row[0] in seeing]
        return [
            replace(tables["summary"], notes=()),
            *month_against_mean(self.activity, month),
            replace(tables["activity"], rows=(), totals=()),
        ], [
            *([_list_of(listed)] if listed else []),
            those_who_saw(tables["observers"], naming_others=False),
            tables["types"],
            tables["rare"],
            replace(tables["directory"], rows=directory),
        ]

    def _year(self, year: int) -> tuple[list[Table], list[Table]]:
        this, before = (
            AnnualStatistics(one, self._records(one), self._observers, active_only=self._active_only)
            for one in (year, year - 1)
        )
        tables = {table.name: table for table in reviewed_year(this, before).tables}
        tables["displays"] = replace(tables["displays"], title=_("All multiple displays"))
        opening = [
            tables["review"],
            *year_against_mean(self.activity, year),
            tables["sources"],
            tables["origins"],
        ]
        return opening, [tables[name] for name in ("displays", "months", "types", "observers", "directory")]

    def page(self, period: Period, navigation: str = "") -> str:
        if not self._records(period):
            in_words = period.in_words() if isinstance(period, Month) else period
            raise HalokeyError(_("There are no observations in {period}.").format(period=in_words))
        editorial, stem = editorial_of(self._store, period), f"halos-{period}"
        displays = self._displays(period)
        pictured = _richest(displays)
        if isinstance(period, Month):
            before, after = self._month(period, displays if pictured != displays else ())
        else:
            before, after = self._year(period)
        paragraphs = (" ".join(part.split()) for part in _PARAGRAPH_BREAK.split(editorial.text))
        body = [
            *(tag("p", html_text(paragraph), "lead") for paragraph in paragraphs if paragraph),
            *(public_section(table, stem) for table in before),
            *([tag("h2", html_text(_("Multiple displays")))] if pictured else []),
            *map(_figure, pictured),
            *(public_section(table, stem) for table in after),
        ]
        return page(editorial.title or usual_title(period), body, navigation)
