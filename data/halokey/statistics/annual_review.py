"""What a review of the year opens with: its records against the year before, and its best and worst month."""

from collections import Counter

from halokey.halo import fields
from halokey.halo.calendar import MONTH_NAMES
from halokey.halo.words import value_in_words
from halokey.i18n import _
from halokey.output import Column, Table, json_table
from halokey.output.model import number_text
from halokey.statistics.annual import AnnualStatistics
from halokey.statistics.counted import percent
from halokey.statistics.shared_tables import ONE_DECIMAL


def _extremes(values: dict[int, float]) -> tuple[int | None, int | None]:
    """The months with the most and the least; the earlier of equals."""
    return max(values, key=values.__getitem__, default=None), min(
        values, key=values.__getitem__, default=None
    )


def _overview(statistics: AnnualStatistics, before: AnnualStatistics) -> Table:
    count, earlier = len(statistics.records), len(before.records)
    change = round(percent(count - earlier, earlier), 1) if earlier else None
    observers = len({record.observer for record in statistics.records})
    # A month without any record has more likely not been reported yet.
    by_month = Counter(record.month for record in statistics.records if record.month in MONTH_NAMES)
    activity = {
        month: figures.relative for month, figures in statistics.months().items() if month in by_month
    }
    most, fewest = _extremes({month: by_month[month] for month in sorted(by_month)})
    best, worst = _extremes(activity)
    comparison = (
        f"{earlier} ({number_text(change, '+.1f')} %)" if change is not None else _("no observations")
    )
    rows = [
        (_("Observations"), str(count)),
        (_("The year before, and the change"), comparison),
        (_("Observers"), str(observers)),
        *(
            (label, f"{_(MONTH_NAMES[month])} ({number_text(values[month], spec)})")
            for label, month, values, spec in (
                (_("Most observations"), most, by_month, ""),
                (_("Fewest observations"), fewest, by_month, ""),
                (_("Best month, by relative activity"), best, activity, ONE_DECIMAL),
                (_("Worst month, by relative activity"), worst, activity, ONE_DECIMAL),
            )
            if month
        ),
    ]
    data = {"records": count, "year_before": earlier, "change_percent": change, "observers": observers}
    data |= {"most_records": most, "fewest_records": fewest, "best_month": best, "worst_month": worst}
    columns = [Column("figure", ""), Column("value", "")]
    return Table(
        "review",
        _("The year at a glance"),
        columns,
        rows,
        json={"review": json_table(data, [list(data.values())])},
    )


def _counted_by(
    name: str, field: fields.Field, statistics: AnnualStatistics, before: AnnualStatistics
) -> Table:
    counts, earlier = (Counter(map(field.of, year.records)) for year in (statistics, before))
    values = sorted({*counts, *earlier}, key=lambda value: (value is None, value or 0))
    return Table(
        name,
        _(field.title),
        [
            Column(field.letters, field.letters),
            Column("name", ""),
            Column("records", str(statistics.year)),
            Column("percent", "%", ONE_DECIMAL),
            Column("year_before", str(before.year)),
        ],
        [
            (
                value,
                value_in_words(field, value),
                counts[value],
                round(percent(counts[value], counts.total()), 1),
                earlier[value],
            )
            for value in values
        ],
        keys=2,
    )


def review_tables(statistics: AnnualStatistics, year_before: AnnualStatistics) -> list[Table]:
    return [
        _overview(statistics, year_before),
        _counted_by("sources", fields.SOURCE, statistics, year_before),
        _counted_by("origins", fields.ORIGIN, statistics, year_before),
    ]
