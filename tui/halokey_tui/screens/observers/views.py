"""An observer's entries and activity, drawn."""

from halokey.halo.calendar import Month
from halokey.halo.careers import Career, Period
from halokey.halo.fields import REGION
from halokey.halo.observer import Site
from halokey.halo.words import position_in_words, value_in_words
from halokey.i18n import _, ngettext
from halokey_tui.widgets.lines import Line, Role, fit, labelled, spread, text, wrap

_BARS = " ▁▂▃▄▅▆▇█"
_WIDEST_YEAR = 6
_YEAR_LABEL = 5


def count_in_words(count: int) -> str:
    return ngettext("{count} observation", "{count} observations", count).format(count=count)


def state_of(career: Career, month: Month) -> Line:
    period = career.period_in(month)
    if period is None:
        return text(_("not yet begun") if career.periods else _("not registered"), "warn")
    return _activity(period)


def _activity(period: Period) -> Line:
    return text(_("active"), "good") if period.entry.active else text(_("inactive"), "dim")


def _short(month: Month) -> str:
    return f"{month.month:02}/{month.year}"


def period_row(period: Period, width: int) -> Line:
    entry = period.entry
    span = f"{_short(entry.since)} – {_short(period.until) if period.until else '':7}  "
    places = dict.fromkeys((entry.primary.place, entry.secondary.place))
    mark = _("in force") if period.holds_in(Month.current()) else ""
    left = [*text(span), *fit(_activity(period), 9), *text(" · ".join(places))]
    return spread(left, [(f" {mark}", "accent"), (f"{period.records:7}", "plain")], width)


def _site_rows(label: str, site: Site) -> list[tuple[str, Line | str]]:
    region = f"{REGION.figures(site.region)} {value_in_words(REGION, site.region)}"
    return [(label, [(site.place, "strong"), (f", {position_in_words(site)}", "plain")]), ("", region)]


def period_details(period: Period, width: int) -> list[Line]:
    entry = period.entry
    span = _("{first} to {last}") if period.until else _("from {first}")
    span = span.format(first=entry.since.in_words(), last=period.until and period.until.in_words())
    secondary: list[tuple[str, Line | str]] = [(_("Secondary site"), text(_("the same"), "dim"))]
    rows: list[tuple[str, Line | str]] = [
        (_("Name"), entry.name),
        (_("Holds"), [(f"{span}, ", "plain"), *_activity(period)]),
        *_site_rows(_("Primary site"), entry.primary),
        *(
            secondary
            if entry.secondary == entry.primary
            else _site_rows(_("Secondary site"), entry.secondary)
        ),
    ]
    return labelled(rows, width)


def warnings(career: Career, width: int) -> list[Line]:
    """Records that no active entry covers. The monthly statistics leave some of them out."""
    early, late = career.records_before_start, career.records_while_inactive
    messages = []
    if not career.periods:
        messages.append(_("This number has observations, but no name and no site. Enter registers it."))
    elif early:
        message = _("{count} before the first entry, from {month} on.")
        messages.append(message.format(count=count_in_words(early), month=min(career.counts).in_words()))
    if late:
        messages.append(_("{count} in inactive months.").format(count=count_in_words(late)))
    return [line for message in messages for line in wrap(text(f"! {message}", "warn"), width, indent=2)]


def activity_chart(career: Career, width: int, height: int) -> list[Line]:
    """Records a year as bars, over a line that is thick where the observer was active."""
    counts = career.records_by_year()
    known = [Month.current().year, *counts, *(period.entry.since.year for period in career.periods)]
    scale = f"{max(counts.values(), default=0)} "
    room = width - len(scale)
    years = range(min(known), max(known) + 1)[-room:]
    column = min(_WIDEST_YEAR, room // len(years))
    margin = text(" " * len(scale))
    rows = height - 2 if counts else 0
    lines: list[Line] = []
    for row in reversed(range(rows)):
        eighths = [-(-8 * rows * counts[year] // max(counts.values())) - 8 * row for year in years]
        bars = "".join((_BARS[max(0, min(8, part))] * max(1, column - 1)).ljust(column) for part in eighths)
        lines.append([*(margin if lines else text(scale, "dim")), (bars, "series1")])
    step = next(step for step in (1, 2, 5) if step * column >= _YEAR_LABEL)
    labelled_years = [year for year in years if year % step == 0]
    labels = " " * (column * (labelled_years[0] - years[0])) if labelled_years else ""
    labels += "".join(str(year).ljust(step * column) for year in labelled_years)
    labels = labels.rstrip() if len(labels.rstrip()) <= room else labels.rstrip()[:-4]
    axis = [_stretch(career, year, part, column) for year in years for part in range(column)]
    return [*lines, margin + axis, [*margin, (labels, "dim")]]


def _stretch(career: Career, year: int, part: int, parts: int) -> tuple[str, Role]:
    months = range(1 + 12 * part // parts, 1 + 12 * (part + 1) // parts)
    return ("━", "good") if any(career.is_active_in(Month(year, month)) for month in months) else ("·", "dim")


def chart_title() -> Line:
    return [(_("Observations a year"), "accent"), ("  ━ ", "good"), (_("active"), "dim")]
