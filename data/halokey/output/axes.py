"""A chart's axes: round steps, and labels that have room. Every form that draws charts shares them."""

from collections.abc import Iterator, Sequence
from datetime import datetime, timedelta
from itertools import islice, pairwise
from math import ceil, floor, isfinite, log10
from typing import NamedTuple, cast

from halokey.output.model import Chart, Series, number_text

_ROUND_STEPS = (1, 2, 5, 10, 20, 25, 50, 100)
_MINUTES = (1, 5, 15, 30, 60, 180, 360, 720, 1440, 2880, 7 * 1440, 14 * 1440)
_MONTHS = (1, 3, 6, 12, 24, 60, 120, 240, 600, 1200, 12_000, 120_000)
_CLOSEST_TIMES = 7
"""In characters."""
_TOLERANCE = 1e-9


class Tick(NamedTuple):
    share: float
    """How far along the axis it is, from 0 to 1."""
    label: str


class ValueAxis(NamedTuple):
    low: float
    high: float
    step: float

    def share(self, value: float) -> float:
        return (value - self.low) / (self.high - self.low)

    def ticks(self) -> list[Tick]:
        count = floor((self.high - self.low) / self.step + _TOLERANCE)
        first = round(self.low / self.step)
        values = ((first + number) * self.step for number in range(count + 1))
        spec = ".10g" if 1e-4 < self.step < 1e6 else ".4g"
        return [Tick(self.share(value), number_text(value, spec)) for value in values]


def known_values(series: Series) -> list[float | None]:
    """What is no finite number is a gap."""
    return [value if value is not None and isfinite(value) else None for value in series.values]


def all_values(chart: Chart) -> list[float]:
    return [value for series in chart.series for value in known_values(series) if value is not None]


def value_axis(chart: Chart, rows: int, closest: int) -> ValueAxis:
    """For a height of `rows`, with ticks on whole rows, at least `closest` apart.

    It begins at 0, unless lines keep so far from 0 that their shape would be lost.
    """
    values = [*all_values(chart), *chart.reach] or [0]
    least, most = min(values), max(values)
    if least >= 0 and (chart.kind == "bars" or least <= most / 2):
        least = 0
    if most - least <= _TOLERANCE * abs(most):
        least, most = (min(least, 0), max(most, 0)) if most else (0, 1)
    power = 10.0 ** floor(log10((most - least) / rows))
    if all(isinstance(value, int) for value in values):
        power = max(power, 1)
    axes = []
    for step in (factor * power for factor in _ROUND_STEPS):
        low = floor(least / step + _TOLERANCE) * step
        apart = floor(rows * step / (most - low) + _TOLERANCE)
        if apart >= min(closest, rows):
            axes.append((apart > rows // 2, ValueAxis(low, low + rows * step / apart, step)))
    # The one that the values fill best, among those with ticks enough to read it by.
    best = min(axes, key=lambda axis: (axis[0], round((most - least) / (axis[1].low - axis[1].high), 1)))
    return best[1]


def _times(chart: Chart) -> Sequence[datetime] | None:
    return cast(Sequence[datetime], chart.x) if chart.x and isinstance(chart.x[0], datetime) else None


def _time_share(times: Sequence[datetime], time: datetime) -> float:
    """Half an average step is left free at each end, for the bars there."""
    return ((time - times[0]) / (times[-1] - times[0]) * (len(times) - 1) + 0.5) / len(times)


def x_shares(chart: Chart) -> list[float]:
    """Where each x lies. Labels stand in the middle of equal slots."""
    times = _times(chart)
    if times is None or times[0] == times[-1]:
        return [(place + 0.5) / len(chart.x) for place in range(len(chart.x))]
    return [_time_share(times, time) for time in times]


def _every_minutes(first: datetime, last: datetime, minutes: int) -> Iterator[tuple[datetime, str]]:
    midnight, step = first.replace(hour=0, minute=0, second=0, microsecond=0), timedelta(minutes=minutes)
    dated = False
    for number in range(ceil((first - midnight) / step), floor((last - midnight) / step) + 1):
        time = midnight + number * step
        date, clock = time.date().isoformat(), f"{time:%H:%M}"
        yield time, date if clock == "00:00" else clock if dated else f"{date} {clock}"
        dated = True


def _every_months(first: datetime, last: datetime, months: int) -> Iterator[tuple[datetime, str]]:
    start, end = (time.year * 12 + time.month - 1 for time in (first, last))
    for number in range(ceil(start / months) * months, end + 1, months):
        time = datetime(number // 12, number % 12 + 1, 1, tzinfo=first.tzinfo)
        if time >= first:
            yield time, time.date().isoformat()[: 7 if months < 12 else 4]


def _have_room(ticks: Sequence[Tick], room: float) -> bool:
    return all(
        (right.share - left.share) * room >= (len(left.label) + len(right.label)) / 2 + 1
        for left, right in pairwise(ticks)
    )


def _tick_choices(chart: Chart, room: float) -> Iterator[list[Tick]]:
    """From the closest to the widest."""
    times = _times(chart)
    if times is None:
        ticks = [Tick(share, str(label)) for share, label in zip(x_shares(chart), chart.x, strict=True)]
        yield from (ticks[::step] for step in (1, 2, 3, 5, 10, 20, 50, len(ticks) // 3 + 1, len(ticks) + 1))
        return
    first, last, most = times[0], times[-1], int(room) // _CLOSEST_TIMES
    if first != last:
        steps = [*((_every_minutes, n) for n in _MINUTES), *((_every_months, n) for n in _MONTHS)]
        for every, count in steps:
            marks = list(islice(every(first, last, count), most + 1))
            if 0 < len(marks) <= most:
                yield [Tick(_time_share(times, time), label) for time, label in marks]
    yield [Tick(x_shares(chart)[0], first.isoformat(" ", "minutes")[:16])]


def x_ticks(chart: Chart, room: float) -> list[Tick]:
    """As many as can stand side by side on an axis that is `room` characters long."""
    return next(ticks for ticks in _tick_choices(chart, room) if _have_room(ticks, room))


def runs(chart: Chart, series: Series) -> list[list[tuple[float, float]]]:
    """The unbroken pieces of a line, as shares of the x axis with their values."""
    pieces: list[list[tuple[float, float]]] = [[]]
    for share, value in zip(x_shares(chart), known_values(series), strict=True):
        if value is not None:
            pieces[-1].append((share, value))
        elif chart.gaps:
            pieces.append([])
    return [piece for piece in pieces if piece]
