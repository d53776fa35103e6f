"""The annual statistics set out as tables."""

from halokey.halo import fields
from halokey.halo.calendar import MONTH_NAMES
from halokey.halo.codes import MOON, SUN
from halokey.i18n import _
from halokey.output import Column, Document, Table, json_table
from halokey.output.model import Cell
from halokey.statistics.annual import TYPE_GROUPS, AnnualStatistics, ObserverYear, PeriodFigures, year_total
from halokey.statistics.counted import percent
from halokey.statistics.monthly import COMMON_TYPES
from halokey.statistics.multiple_displays import MultipleDisplay
from halokey.statistics.shared_tables import (
    ONE_DECIMAL,
    active_only_notes,
    activity_chart,
    activity_columns,
    directory_table,
    halo_name,
    nothing_table,
)


def _months(statistics: AnnualStatistics) -> Table:
    months = statistics.months()
    year = year_total(months.values())
    names = [_(MONTH_NAMES[number]) for number in months]
    titles = (_("Sun"), _("Days"), _("Moon"), _("Days"), _("Total"), _("Days"))
    return Table(
        "months",
        _("Months"),
        [Column("MM", _("Month")), *map(Column, PeriodFigures._fields, titles), *activity_columns()],
        [(name, *figures) for name, figures in zip(names, months.values(), strict=True)],
        totals=[(_("Year"), *year)],
        notes=[_("Sightings and the days with any; then the real and the relative activity.")],
        chart=activity_chart(
            "bars",
            [name[:3] for name in names],
            "",
            [figures.real for figures in months.values()],
            [figures.relative for figures in months.values()],
        ),
        json={
            "months": json_table(["MM", *PeriodFigures._fields], ((n, *row) for n, row in months.items())),
            "year": json_table(PeriodFigures._fields, [year]),
        },
    )


def _types(statistics: AnnualStatistics) -> Table:
    types = statistics.types()
    sums = [sum(count for (source, _halo), count in types.items() if source == of) for of in (SUN, MOON)]
    return Table(
        "types",
        _("Halo types"),
        [
            Column("EE", "EE", "02"),
            Column("type", _("Halo type")),
            Column("sun", _("Sun")),
            Column("moon", _("Moon")),
        ],
        [
            (halo, halo_name(halo), types.get((SUN, halo)), types.get((MOON, halo)))
            for halo in sorted({halo for _source, halo in types})
        ],
        totals=[(None, _("Sum"), *sums)],
        notes=[_("A sighting is one type seen by one observer on one day. 04 counts as 02 and 03.")],
        empty=_("There are none."),
        side_by_side=2,
        json={"types": json_table(["O", "EE", "sightings"], ((*key, count) for key, count in types.items()))},
    )


def _shares(row: ObserverYear) -> list[float]:
    return [round(percent(count, sum(row.groups)), 1) for count in row.groups]


def _span(types: tuple[int, ...], dash: str) -> str:
    return dash.join(fields.HALO.figures(halo) for halo in sorted({types[0], types[-1]}))


def _observers(statistics: AnnualStatistics) -> Table:
    rows = statistics.observers()
    groups = (*TYPE_GROUPS, sum(TYPE_GROUPS, ()))
    *counts, together = (Column("ee" + _span(group, "_"), "EE " + _span(group, "-")) for group in groups)
    last = [together, Column("sun", _("Sun")), Column("days", _("Days"))]
    share = Column("percent", "%", ONE_DECIMAL)
    return Table(
        "observers",
        _("Observers"),
        [Column("KK", "KK", "02"), *(column for count in counts for column in (count, share)), *last],
        [
            (
                row.observer,
                *(cell for pair in zip(row.groups, _shares(row), strict=True) for cell in pair),
                *(sum(row.groups), row.solar, row.days),
            )
            for row in rows
        ],
        notes=[_("Solar sightings, with their shares of EE 01-07; all solar sightings; days with any halo.")],
        empty=_("There are none."),
        json={
            "observers": json_table(
                ["KK", *(column.name for column in (*counts, *last))],
                ((row.observer, *row.groups, sum(row.groups), row.solar, row.days) for row in rows),
                percent=[_shares(row) for row in rows],
            )
        },
    )


def _clock(display: MultipleDisplay) -> str | None:
    return "{:02}:{:02}".format(*display.time) if display.time else None


def _head(display: MultipleDisplay) -> list[Cell]:
    return [display.month, display.day, display.observer, display.region, _clock(display), display.source]


def _display_row(display: MultipleDisplay) -> list[Cell]:
    return [
        *_head(display),
        *("X" if halo in display.types else None for halo in COMMON_TYPES),
        " ".join(fields.HALO.figures(halo) for halo in display.types if halo not in COMMON_TYPES),
    ]


def _multiple_displays(statistics: AnnualStatistics) -> Table:
    displays = statistics.multiple_displays(numbered_apart=True)
    head = [
        *(Column(name, name, "02") for name in ("MM", "TT", "KK", "GG")),
        Column("time", _("CET")),
        Column("O", "O"),
    ]
    marks = [Column(figures, figures, right=True) for figures in map(fields.HALO.figures, COMMON_TYPES)]
    names = [*(column.name for column in head), "types"]
    return Table(
        "displays",
        _("Multiple displays"),
        [*head, *marks, Column("further", _("Further types"))],
        [_display_row(display) for display in displays],
        notes=[
            _("The observations marked with *. The time is that at which the fifth type came."),
            _("Displays that an observer has numbered *1 and *2 have a row each."),
        ],
        empty=_("There are none."),
        keys=3,
        json={
            "displays": json_table([*names, "number"], ([*_head(d), d.types, d.number] for d in displays)),
            "phenomena": json_table(names, ([*_head(d), d.types] for d in statistics.multiple_displays())),
        },
    )


def _notes(statistics: AnnualStatistics) -> list[str]:
    left_out = (
        (_("Photographic observations left out: {count}."), statistics.photographic),
        (_("Observations of others left out: {count}."), statistics.not_active),
    )
    notes = [
        *active_only_notes(statistics.active_only),
        *(text.format(count=n) for text, n in left_out[::-1] if n),
    ]
    return [" ".join(notes)] if notes else []


def annual_document(statistics: AnnualStatistics) -> Document:
    tables = [
        _months(statistics),
        _types(statistics),
        _observers(statistics),
        _multiple_displays(statistics),
        directory_table(
            "directory", _("Directory of observers"), statistics.directory(), _("There are none.")
        ),
    ]
    nothing = _("There are no observations in {period}.").format(period=statistics.year)
    return Document(
        _("Annual statistics, {year}").format(year=statistics.year),
        [nothing_table(nothing, tables)] if statistics.is_empty else tables,
        _notes(statistics),
        json={"kind": "annual", "year": statistics.year},
        nothing=nothing if statistics.is_empty else "",
    )
