"""A month and a year beside the mean of all the other years."""

from statistics import fmean

from halokey.halo.calendar import MONTH_NAMES, Month
from halokey.i18n import _
from halokey.output import Chart, Series, Table
from halokey.output.model import number_text
from halokey.statistics.long_term import LongTermActivity
from halokey.statistics.shared_tables import ONE_DECIMAL


def _by_year(activity: LongTermActivity, month: int) -> dict[int, float]:
    return {
        one.year: found.relative for one, found in activity.months.items() if found and one.month == month
    }


def _mean_of_others(activity: LongTermActivity, month: Month) -> float | None:
    others = [value for year, value in _by_year(activity, month.month).items() if year != month.year]
    return fmean(others) if others else None


def month_against_mean(activity: LongTermActivity, month: Month) -> list[Table]:
    """Empty if there is nothing to compare."""
    values, mean = _by_year(activity, month.month), _mean_of_others(activity, month)
    if not mean or month.year not in values:
        return []
    value, years = values[month.year], range(min(values), max(values) + 1)
    sentence = _(
        "The relative activity was {value}. That is {share} % of the mean of this month "
        "in {count} other years, which is {mean}, and place {place} of {years}."
    ).format(
        value=number_text(value, ONE_DECIMAL),
        share=round(100 * value / mean),
        count=len(values) - 1,
        mean=number_text(mean, ONE_DECIMAL),
        place=1 + sum(other > value for other in values.values()),
        years=len(values),
    )
    series = [
        Series(_(MONTH_NAMES[month.month]), [values.get(year) for year in years]),
        Series(_("Mean"), [mean] * len(years)),
    ]
    chart = Chart("lines", [str(year) for year in years], series, y_title=_("Relative activity"), gaps=True)
    return [Table("mean", _("Against the long-term mean"), [], [], empty=sentence, chart=chart)]


def year_against_mean(activity: LongTermActivity, year: int) -> list[Table]:
    means = [_mean_of_others(activity, Month(year, month)) for month in MONTH_NAMES]
    if not any(means):
        return []
    series = [
        Series(str(year), [_by_year(activity, month).get(year) for month in MONTH_NAMES]),
        Series(_("Mean of the other years"), means),
    ]
    chart = Chart(
        "bars", [_(name)[:3] for name in MONTH_NAMES.values()], series, y_title=_("Relative activity")
    )
    return [Table("mean", _("Against the long-term mean"), [], [], chart=chart)]
