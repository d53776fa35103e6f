"""An observer's entries and activity, as text for a given width."""

import math
from itertools import zip_longest

from textual.content import Content

from halokey.halo.calendar import Month
from halokey.halo.careers import Career, Period
from halokey.halo.fields import REGION
from halokey.halo.observer import ObserverEntry, Site
from halokey.halo.words import count_in_words, position_in_words, value_in_words
from halokey.i18n import _
from halokey_tui.themes import ACCENT, DIM, GOOD, SERIES, STRONG, WARN
from halokey_tui.widgets.text import fit, hanging, joined, labelled, lines, spread, text

_BARS = " ▁▂▃▄▅▆▇█"
_WIDEST_YEAR = 6
_YEAR_LABEL = 5


def month_in_figures(month: Month) -> str:
    return f"{month.month:02}/{month.year}"


def _activity(entry: ObserverEntry) -> Content:
    return text(_("active"), GOOD) if entry.active else text(_("inactive"), DIM)


def state_now(career: Career) -> Content:
    if period := career.period_in(Month.current()):
        return _activity(period.entry)
    return text(_("not yet begun") if career.periods else _("not registered"), WARN)


def period_row(period: Period, width: int) -> Content:
    entry, until = period.entry, month_in_figures(period.until) if period.until else ""
    places = " · ".join(dict.fromkeys((entry.primary.place, entry.secondary.place)))
    mark = _("in force") if period.holds_in(Month.current()) else ""
    left = joined(f"{month_in_figures(entry.since)} – {until:7}  ", fit(_activity(entry), 9), places)
    return spread(left, joined(text(f" {mark}", ACCENT), f"{period.records:7}"), width)


def _site(site: Site) -> Content:
    region = f"{REGION.figures(site.region)} {value_in_words(REGION, site.region)}"
    return joined(text(site.place, STRONG), f", {position_in_words(site)}", text(f" · {region}", DIM))


def _facts(entry: ObserverEntry) -> list[tuple[str, Content]]:
    is_same = entry.secondary == entry.primary
    return [
        (_("Name"), text(entry.name)),
        (_("Since"), joined(f"{entry.since.in_words()}, ", _activity(entry))),
        (_("Primary site"), _site(entry.primary)),
        (_("Secondary site"), text(_("the same"), DIM) if is_same else _site(entry.secondary)),
    ]


def entry_details(entry: ObserverEntry, width: int) -> Content:
    return labelled(_facts(entry), width)


def differences(old: ObserverEntry, new: ObserverEntry, width: int) -> Content:
    """Each fact that changes, as it was and as it will be."""
    rows: list[tuple[str, Content]] = []
    for (label, before), (_label, after) in zip(_facts(old), _facts(new), strict=True):
        if before.plain != after.plain:
            rows += [(label, text(f"  {before.plain}", DIM)), ("", joined(text("→ ", ACCENT), after))]
    return labelled(rows, width)


def warning(message: str, width: int) -> Content:
    return text(hanging("! ", message, width), WARN)


def warnings(career: Career, width: int) -> list[Content]:
    """Records that no active entry covers. The monthly statistics leave some of them out."""
    messages = []
    if not career.periods:
        messages.append(_("This number has observations, but no name and no site. Enter registers it."))
    elif early := career.records_before_start:
        message = _("{count} before the first entry, from {month} on.")
        messages.append(message.format(count=count_in_words(early), month=min(career.counts).in_words()))
    if late := career.records_while_inactive:
        messages.append(_("{count} in inactive months.").format(count=count_in_words(late)))
    return [warning(message, width) for message in messages]


def activity_chart(career: Career, width: int, height: int) -> Content:
    """Records a year as bars, over a line that is thick where the observer was active."""
    counts = career.records_by_year()
    most = max(counts.values(), default=0)
    margin = len(f"{most} ")
    room = max(width - margin, 1)
    known = [Month.current().year, *counts, *(period.entry.since.year for period in career.periods)]
    years = range(min(known), max(known) + 1)[-room:]
    column = min(_WIDEST_YEAR, room // len(years))
    bar_rows = max(height - 2, 1) if most else 0

    def bar(year: int, row: int) -> str:
        eighths = math.ceil(8 * bar_rows * counts[year] / most) - 8 * row
        return (_BARS[max(0, min(8, eighths))] * max(1, column - 1)).ljust(column)

    rows = [text("".join(bar(year, row) for year in years), SERIES[0]) for row in reversed(range(bar_rows))]
    rows.append(joined(*(_axis(career, year, part, column) for year in years for part in range(column))))
    rows.append(text(_year_labels(years, column, room), DIM))
    scale = [str(most)] if most else []
    return lines(
        joined(text(fit(label, margin), DIM), row) for label, row in zip_longest(scale, rows, fillvalue="")
    )


def _axis(career: Career, year: int, part: int, parts: int) -> Content:
    months = range(1 + 12 * part // parts, 1 + 12 * (part + 1) // parts)
    is_active = any(career.is_active_in(Month(year, month)) for month in months)
    return text("━", GOOD) if is_active else text("·", DIM)


def _year_labels(years: range, column: int, room: int) -> str:
    step = next(step for step in (1, 2, 5) if step * column >= _YEAR_LABEL)
    labels = ""
    for index, year in enumerate(years):
        if year % step == 0 and index * column + len(str(year)) <= room:
            labels = labels.ljust(index * column) + str(year)
    return labels


def chart_title() -> Content:
    return joined(text(_("Observations a year"), ACCENT), text("  ━ ", GOOD), text(_("active"), DIM))
