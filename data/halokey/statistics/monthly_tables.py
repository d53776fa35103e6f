"""The monthly statistics set out as tables."""

from collections.abc import Iterable

from msgspec.structs import replace

from halokey.halo import fields
from halokey.halo.codes import MOON, SUN
from halokey.halo.observer import ObserverEntry
from halokey.i18n import _, ngettext
from halokey.output import Column, Document, Table, json_table
from halokey.output.model import Cell
from halokey.statistics.monthly import LARGE_RING, SUPRALATERAL_ARC, MonthlyStatistics, ObserverMonth
from halokey.statistics.shared_tables import (
    active_only_notes,
    activity_chart,
    activity_columns,
    directory_table,
    halo_name,
    nothing_table,
)

_JSON_DAYS = range(1, 32)
_JSON_DECIMALS = 4


def _day_columns(days: list[int]) -> list[Column]:
    return [Column(str(day), str(day), right=True) for day in days]


def _mark(row: ObserverMonth, day: int) -> str | None:
    types = row.solar_types.get(day)
    if day in row.lunar_days:
        return f"_{types}" if types else "X"
    return str(types) if types else None


def _sums(row: ObserverMonth) -> list[int]:
    return [sum(row.solar_types.values()), len(row.solar_types), len(row.lunar_days), len(row.days)]


def _label(row: ObserverMonth) -> str:
    return fields.OBSERVER.figures(row.entry.observer) + fields.REGION.figures(row.region)


def _observers(statistics: MonthlyStatistics) -> Table:
    days, overview = statistics.days, statistics.overview()
    sums = [Column(name, f"{n})") for n, name in enumerate(("sun_types", "sun_days", "moon_days", "days"), 1)]
    data = (
        [row.entry.observer, row.region, *_sums(row), {str(day): _mark(row, day) for day in row.days}]
        for row in overview
    )
    return Table(
        "observers",
        _("Observer overview"),
        [Column("KKGG", "KKGG"), *_day_columns(days), *sums],
        [[_label(row), *(_mark(row, day) for day in days), *_sums(row)] for row in overview],
        notes=[
            _("A number: types of solar halo. Underlined or with _: lunar halos too. X: lunar only."),
            _("1) sum of the types; days with 2) solar halos, 3) lunar halos, 4) either."),
        ],
        days=range(1, len(days) + 1),
        empty=_("No observer has an entry in force in this month."),
        json={"observers": json_table(["KK", "GG", *(column.name for column in sums), "cells"], data)},
    )


def those_who_saw(overview: Table, *, naming_others: bool = True) -> Table:
    """Without the empty rows of all who saw nothing or left long ago."""
    rows = [row for row in overview.rows if row[-1]]
    others = " ".join(str(row[0]) for row in overview.rows if not row[-1])
    note = _("Without a solar or lunar halo: {observers}").format(observers=others)
    return replace(
        overview, rows=rows, notes=[*overview.notes, *([note] if others and naming_others else [])]
    )


def _types(statistics: MonthlyStatistics) -> Table:
    days, types = statistics.days, statistics.common_types()
    labels = {halo: fields.HALO.figures(halo) for halo in types} | {
        LARGE_RING: f"{LARGE_RING}/{SUPRALATERAL_ARC}"
    }
    day_sums = [sum(seen.get(day, 0) for seen in types.values()) for day in days]
    data = (
        [halo, sum(seen.values()), [seen.get(day, 0) for day in _JSON_DAYS]] for halo, seen in types.items()
    )
    return Table(
        "types",
        _("Halo types by day"),
        [Column("EE", "EE"), *_day_columns(days), Column("sum", _("Sum"))],
        [[labels[halo], *map(seen.get, days), sum(seen.values())] for halo, seen in types.items()],
        totals=[[_("Sum"), *day_sums, sum(day_sums)]],
        notes=[_("How many observers saw the type around the Sun that day.")],
        empty=_("None of the common types was seen around the Sun."),
        heat=range(1, len(days) + 1),
        days=range(1, len(days) + 1),
        json={"types": json_table(["EE", "sum", "by_day"], data, total=sum(day_sums))},
    )


def _rare(statistics: MonthlyStatistics) -> Table:
    rare = statistics.rare_halos()
    return Table(
        "rare",
        _("Rare halos"),
        [
            Column("TT", "TT", "02"),
            Column("EE", "EE", "02"),
            Column("KKGG", "KKGG"),
            Column("type", _("Halo type")),
        ],
        [
            (day, halo, fields.OBSERVER.figures(observer) + fields.REGION.figures(region), halo_name(halo))
            for day, halo, observer, region in rare
        ],
        empty=_("No rare halo was seen around the Sun."),
        side_by_side=2,
        json={"rare": json_table(["TT", "EE", "KK", "GG"], rare)},
    )


def _activity(statistics: MonthlyStatistics) -> Table:
    days, activity = statistics.days, statistics.activity
    real = [activity.real_by_day.get(day, 0.0) for day in days]
    relative = [activity.relative_by_day.get(day, 0.0) for day in days]
    by_day = (
        [
            day,
            *(
                round(of.get(day, 0.0), _JSON_DECIMALS)
                for of in (activity.real_by_day, activity.relative_by_day)
            ),
        ]
        for day in sorted({*_JSON_DAYS, *days})
    )
    sums = [round(value, _JSON_DECIMALS) for value in (activity.real, activity.relative)]
    note = _("Observations that count: {records}. Observers who made them: {observers}.")
    return Table(
        "activity",
        _("Halo activity"),
        [Column("TT", _("Day")), *activity_columns()],
        list(zip(days, real, relative, strict=True)),
        totals=[(_("Month"), activity.real, activity.relative)],
        notes=[
            note.format(records=activity.records, observers=activity.observers),
            _("The relative activity is the real one as if every day had twelve hours of daylight."),
        ],
        chart=activity_chart("bars", [str(day) for day in days], _("Day"), real, relative),
        side_by_side=3,
        json={
            "activity": json_table(["TT", "real", "relative"], by_day),
            "activity_total": json_table(
                ["observers", "records", "real", "relative"], [[activity.observers, activity.records, *sums]]
            ),
        },
    )


def _names(entries: Iterable[ObserverEntry]) -> str:
    return ", ".join(f"{fields.OBSERVER.figures(entry.observer)} {entry.name}".strip() for entry in entries)


def _summary(statistics: MonthlyStatistics) -> Table:
    joined, left = statistics.joined(), statistics.left()
    counts = {
        "records": (_("Observations"), len(statistics.records)),
        "type_total": (
            _("Sightings of common types"),
            sum(sum(seen.values()) for seen in statistics.common_types().values()),
        ),
        "sun_days": (_("Days with solar halos"), statistics.days_with(SUN)),
        "moon_days": (_("Days with lunar halos"), statistics.days_with(MOON)),
        "winter_days": (_("Days with winter halos"), statistics.winter_days()),
    }
    rows: list[tuple[str, Cell]] = [
        *counts.values(),
        (_("Real activity"), statistics.activity.real),
        (_("Relative activity"), statistics.activity.relative),
    ]
    changes = ((_("Joined: {observers}"), joined), (_("Left: {observers}"), left))
    data = [
        *(count for _title, count in counts.values()),
        *([e.observer for e in group] for group in (joined, left)),
    ]
    return Table(
        "summary",
        _("Summary"),
        [Column("figure", ""), Column("value", "", ".1f")],
        rows,
        notes=[text.format(observers=_names(entries)) for text, entries in changes if entries],
        side_by_side=2,
        json={"summary": json_table([*counts, "joined", "left"], [data])},
    )


def _left_out(statistics: MonthlyStatistics) -> Table:
    left_out, unlisted = statistics.left_out(), statistics.without_entry()
    rows = [
        (_("Photographic (#)"), left_out.photographic),
        (_("No observer entry in force"), left_out.no_entry),
        *([(_("Observer not active"), left_out.inactive)] if statistics.active_only else []),
    ]
    notes = []
    if unlisted:
        note = ngettext(
            "Observer {numbers} has no entry in force.",
            "Observers {numbers} have no entry in force.",
            len(unlisted),
        )
        notes.append(note.format(numbers=", ".join(map(fields.OBSERVER.figures, unlisted))))
        if not statistics.active_only:
            notes.append(
                _("Such observations are missing from the overviews, but they count for the activity.")
            )
    return Table(
        "left_out",
        _("Observations left out"),
        [Column("reason", _("Reason")), Column("records", _("Observations"))],
        rows,
        notes=notes,
        json={"left_out": json_table(left_out._fields, [left_out], without_entry=unlisted)},
    )


def monthly_document(statistics: MonthlyStatistics) -> Document:
    month = statistics.month
    tables = [
        _summary(statistics),
        _observers(statistics),
        _types(statistics),
        _rare(statistics),
        _activity(statistics),
        directory_table("directory", _("Directory of observers"), statistics.listed, _("There are none.")),
        _left_out(statistics),
    ]
    awaited = {entry.observer: entry for entry in statistics.not_reported()}
    missing = directory_table(
        "not_reported", _("Active observers without a report"), awaited, _("There are none.")
    )
    nothing = _("There are no observations in {period}.").format(period=month.in_words())
    return Document(
        _("Monthly statistics, {month}").format(month=month.in_words()),
        [nothing_table(nothing, tables), missing] if statistics.is_empty else [*tables, missing],
        active_only_notes(statistics.active_only),
        json={"kind": "monthly", "year": month.year, "month": month.month},
        nothing=nothing if statistics.is_empty else "",
    )
