"""Charts as SVG, each whole in itself: for a page, or as a file."""

from collections.abc import Iterator
from html import escape
from pathlib import Path

from halokey.output.axes import ValueAxis, all_values, known_values, runs, value_axis, x_shares, x_ticks
from halokey.output.model import Chart
from halokey.text import printable

_STYLE_SHEET = Path(__file__).with_name("chart.css")
_WIDTH, _HEIGHT = 700, 250
_LEFT, _RIGHT, _TOP, _BOTTOM = 44, 688, 30, 212
_LETTER = 6.5
"""About the width of one."""
_STYLES = 3
_WIDEST_BAR = 36
_MOST_MARKED_POINTS = 40


def _x(share: float) -> float:
    return round(_LEFT + share * (_RIGHT - _LEFT), 1)


def _y(share: float) -> float:
    return round(_BOTTOM - share * (_BOTTOM - _TOP), 1)


def _text(x: float, y: float, content: str, anchor: str = "middle") -> str:
    return f'<text x="{x}" y="{y}" text-anchor="{anchor}">{escape(printable(content))}</text>'


def _rule(x1: float, y1: float, x2: float, y2: float, kind: str) -> str:
    return f'<line class="{kind}" x1="{x1}" y1="{y1}" x2="{x2}" y2="{y2}"/>'


def _bar(x: float, y: float, width: float, height: float) -> str:
    return f'<rect x="{x:.1f}" y="{y:.1f}" width="{width:.1f}" height="{height:.1f}"/>'


def _axes(chart: Chart, axis: ValueAxis) -> Iterator[str]:
    for share, label in axis.ticks():
        yield _rule(_LEFT, _y(share), _RIGHT, _y(share), "grid" if share else "axis")
        yield _text(_LEFT - 6, _y(share) + 4, label, "end")
    for share, label in x_ticks(chart, (_RIGHT - _LEFT) / _LETTER):
        yield _rule(_x(share), _BOTTOM, _x(share), _BOTTOM + 4, "axis")
        yield _text(_x(share), _BOTTOM + 16, label)
    if chart.alarm:
        yield _rule(_LEFT, _y(axis.share(chart.alarm)), _RIGHT, _y(axis.share(chart.alarm)), "alarm")
    yield _text(_x(0.5), _HEIGHT - 4, chart.x_title)
    yield _text(0, 12, chart.y_title, "start")


def _bars(chart: Chart, number: int, axis: ValueAxis) -> Iterator[str]:
    count = len(chart.series)
    width = min(_WIDEST_BAR, 0.8 * (_RIGHT - _LEFT) / len(chart.x) / count)
    for share, value in zip(x_shares(chart), known_values(chart.series[number]), strict=True):
        if value:
            top, bottom = sorted((_y(axis.share(value)), _y(min(1, axis.share(0)))))
            bar = _bar(_x(share) + (number - count / 2) * width, top, width, bottom - top)
            yield f'<g class="alarm">{bar}</g>' if chart.alarm and value >= chart.alarm else bar


def _lines(chart: Chart, number: int, axis: ValueAxis) -> Iterator[str]:
    for run in runs(chart, chart.series[number]):
        points = [(_x(share), _y(axis.share(value))) for share, value in run]
        yield '<polyline points="{}"/>'.format(" ".join(f"{x},{y}" for x, y in points))
        is_level = len({y for _x, y in points}) == 1 and len(points) == len(chart.x)  # Such as a mean.
        if len(points) == 1 or (len(chart.x) <= _MOST_MARKED_POINTS and not is_level):
            yield from (f'<circle cx="{x}" cy="{y}" r="2"/>' for x, y in points)


def svg_chart(chart: Chart, title: str) -> str:
    """Empty if the chart has no value."""
    if not all_values(chart):
        return ""
    axis = value_axis(chart, rows=60, closest=8)
    parts = list(_axes(chart, axis))
    x = _RIGHT - sum(len(series.name) * _LETTER + 40 for series in chart.series)
    for number, series in enumerate(chart.series):
        marks = list((_bars if chart.kind == "bars" else _lines)(chart, number, axis))
        if series.name:
            marks.append(
                _bar(x + 10, 3, 10, 10) if chart.kind == "bars" else f'<polyline points="{x},8 {x + 20},8"/>'
            )
            parts.append(_text(x + 25, 12, series.name, "start"))
            x += len(series.name) * _LETTER + 40
        parts.append(f'<g class="series{number % _STYLES + 1}">{"".join(marks)}</g>')
    name = escape(printable(title))
    start = (
        f'<svg xmlns="http://www.w3.org/2000/svg" class="chart" viewBox="0 0 {_WIDTH} {_HEIGHT}" role="img"'
    )
    return (
        f'{start} aria-label="{name}"><style>{_STYLE_SHEET.read_text("utf-8")}</style>{"".join(parts)}</svg>'
    )
