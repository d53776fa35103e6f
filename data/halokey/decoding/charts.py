"""Curves as charts: one for each station, all on the same scales, so that none hides another."""

from collections.abc import Sequence
from datetime import datetime
from html import escape
from itertools import chain, pairwise
from statistics import median_low

from halokey.bulletins.iuwds.geophysical.geomagnetism import K_INDEX
from halokey.decoding.series import Curve, Quantity
from halokey.output import Chart, Series
from halokey.output.svg_chart import svg_chart
from halokey.text import printable

STORM_K = 5
_STEPS_OF_A_GAP = 4
_HIGHEST_SCALE_STEP = 9
_WIDTH, _HEIGHT, _MARGIN = 700, 250, 10
_STYLE = ".alarm, .alarm rect { fill: #c8400b; stroke: #c8400b; } line.alarm { stroke-dasharray: 2 3; }"


def is_stormy(quantity: Quantity, value: float) -> bool:
    return quantity.name == K_INDEX.name and value >= STORM_K


def charts_of(quantity: Quantity, curves: Sequence[Curve]) -> list[Chart]:
    """Events and the steps of a scale are bars. A line breaks where its station fell silent."""
    values = [point.value for curve in curves for point in curve.by_time.values()]
    is_scale = all(isinstance(value, int) and 0 <= value <= _HIGHEST_SCALE_STEP for value in values)
    has_bars = is_scale or quantity.name.startswith("Peak")
    silences = [[] if has_bars else _silences(curve) for curve in curves]
    times = sorted({*(moment for curve in curves for moment in curve.by_time), *chain(*silences)})
    is_k = quantity.name == K_INDEX.name
    charts = []
    for curve, silent in zip(curves, silences, strict=True):
        # Of the other stations' times only the first and last are kept: any more would break this line.
        own = times if has_bars else sorted({times[0], times[-1], *curve.by_time, *silent})
        series = Series(curve.name, [curve.by_time[at].value if at in curve.by_time else None for at in own])
        charts.append(
            Chart(
                "bars" if has_bars else "lines",
                own,
                [series],
                y_title=quantity.title,
                gaps=True,
                reach=(min(values), max(values), *([STORM_K + 1] if is_k else [])),
                alarm=STORM_K if is_k else None,
            )
        )
    return charts


def _silences(curve: Curve) -> list[datetime]:
    """A moment in each pause that is much longer than the station's usual one."""
    steps = list(pairwise(sorted(curve.by_time)))
    if len(steps) < 2:
        return []
    longest = _STEPS_OF_A_GAP * median_low(later - moment for moment, later in steps)
    return [moment + longest for moment, later in steps if later - moment > longest]


def as_svg(charts: Sequence[Chart]) -> str:
    """A file with the charts one under another."""
    width, height = _WIDTH + 2 * _MARGIN, _HEIGHT * len(charts) + 2 * _MARGIN
    panels = (
        svg_chart(chart, chart.series[0].name).replace(
            "<svg ",
            f'<svg x="{_MARGIN}" y="{_MARGIN + _HEIGHT * place}" width="{_WIDTH}" height="{_HEIGHT}" ',
            1,
        )
        for place, chart in enumerate(charts)
    )
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" '
        f'viewBox="0 0 {width} {height}">'
        f"<title>{escape(printable(charts[0].y_title))}</title><style>{_STYLE}</style>"
        f'<rect width="100%" height="100%" fill="#fff"/>{"".join(panels)}</svg>\n'
    )
