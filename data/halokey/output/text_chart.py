"""Charts made of characters, for screens and for the text form."""

from collections.abc import Iterator, Sequence
from itertools import groupby, pairwise
from math import ceil
from typing import Literal

from halokey.output.axes import ValueAxis, all_values, known_values, runs, value_axis, x_shares, x_ticks
from halokey.output.folding import text_width
from halokey.output.model import Chart
from halokey.text import printable

Ink = Literal["plain", "dim", "strong", "series1", "series2", "series3"]
Piece = tuple[str, Ink]

_INKS: tuple[Ink, ...] = ("series1", "series2", "series3")
_BLANK: Piece = (" ", "plain")
# Each series has a shape of its own, so that none is told by its colour alone. From empty to a full cell:
_BARS = (" ▁▂▃▄▅▆▇█", " ╻┃", " ╷│")
_ASCII_BARS = (" .#", " .|", " .:")
_ASCII_POINTS = "*o+x"
_DASHES = ("1", "10", "111000")
_BRAILLE = 0x2800
_DOTS = ((0x40, 0x04, 0x02, 0x01), (0x80, 0x20, 0x10, 0x08))
"""A cell's left and right dots, from the bottom up."""
_WIDEST_BAR = 6
_FEWEST_ROWS = 2


class _Plot:
    """The area between the axes. Row 0 is the lowest."""

    def __init__(self, chart: Chart, axis: ValueAxis, width: int, rows: int, plain: bool) -> None:
        self.chart, self.axis, self.plain, self.rows = chart, axis, plain, rows
        timed = not isinstance(chart.x[0], str)
        slot = 0 if timed else width // len(chart.x)
        # Bars that are too many for whole cells are drawn in dots. Those that would hang down become a line.
        self._stand = chart.kind == "bars" and axis.low == 0
        self.has_bars = self._stand and (timed or slot >= len(chart.series))
        self.width = slot * len(chart.x) if self.has_bars and slot else width
        gap = max(1, slot // 4) if slot > len(chart.series) else 0
        self._bar = max(1, min(_WIDEST_BAR, slot - gap - len(chart.series) + 1))
        """How wide the first series' bars are. The others are strokes beside them."""
        self.cells = [[_BLANK] * self.width for _row in range(rows)]
        for number in reversed(range(len(chart.series))):
            self._draw_bars(number) if self.has_bars else self._draw_points(number)

    def column(self, share: float) -> int:
        return _nearest(share, self.width)

    def sample(self, number: int) -> Piece:
        """What stands for a series in the legend."""
        if self.has_bars:
            return self._bar_shapes(number)[-1], _ink(number)
        if self.plain:
            return _ASCII_POINTS[number % len(_ASCII_POINTS)] * 3, _ink(number)
        dashes = _DASHES[number % len(_DASHES)] * 8
        dots = [_DOTS[place % 2][2] * int(dashes[place]) for place in range(8)]
        return "".join(chr(_BRAILLE + sum(dots[at : at + 2])) for at in range(0, 8, 2)), _ink(number)

    def _bar_shapes(self, number: int) -> str:
        return (_ASCII_BARS if self.plain else _BARS)[number % len(_BARS)]

    def _draw_bars(self, number: int) -> None:
        shapes, together = self._bar_shapes(number), self._bar + len(self.chart.series) - 1
        steps = len(shapes) - 1
        heights: dict[int, int] = {}
        for share, value in zip(x_shares(self.chart), known_values(self.chart.series[number]), strict=True):
            left = max(0, min(self.width - together, self.column(share) - (together - 1) // 2))
            left += number and self._bar + number - 1
            # However small, what is not nothing shows in the first series.
            height = max(not number, round(self.axis.share(value) * self.rows * steps)) if value else 0
            for column in range(left, min(left + (1 if number else self._bar), self.width)):
                heights[column] = max(height, heights.get(column, 0))
        alarm = round(self.axis.share(self.chart.alarm) * self.rows * steps) if self.chart.alarm else 0
        if 0 < alarm <= self.rows * steps:
            self.cells[(alarm - 1) // steps] = [("." if self.plain else "·", "dim")] * self.width
        for column, height in heights.items():
            ink = _ink(number + 1 if 0 < alarm <= height else number)
            for row in range(ceil(height / steps)):
                self.cells[row][column] = shapes[min(steps, height - row * steps)], ink

    def _points(self, number: int, across: int, up: int) -> Iterator[tuple[int, int]]:
        """Of a series, on a grid of that many points to a cell."""
        dashes = "1" if self.plain else _DASHES[number % len(_DASHES)]
        for run in runs(self.chart, self.chart.series[number]):
            corners = [
                (_nearest(share, self.width * across), _nearest(self.axis.share(value), self.rows * up))
                for share, value in run
            ]
            if self._stand:
                tops = (corner for corner, (_share, value) in zip(corners, run, strict=True) if value)
                yield from ((x, y) for x, top in tops for y in range(top + 1))
                continue
            if len(run) == 1 and not self.plain:  # One dot would be overlooked.
                x, y = corners[0]
                yield from ((x ^ aside, y ^ above) for aside in (0, 1) for above in (0, 1))
            path = [point for point, _same in groupby(_path([corner for corner, _same in groupby(corners)]))]
            yield from (point for step, point in enumerate(path) if dashes[step % len(dashes)] == "1")

    def _draw_points(self, number: int) -> None:
        if self.plain:
            for column, row in self._points(number, 1, 1):
                self.cells[row][column] = _ASCII_POINTS[number % len(_ASCII_POINTS)], _ink(number)
            return
        for x, y in self._points(number, 2, 4):
            dots = max(ord(self.cells[y // 4][x // 2][0]), _BRAILLE)
            self.cells[y // 4][x // 2] = chr(dots | _DOTS[x % 2][y % 4]), _ink(number)


def _ink(number: int) -> Ink:
    return _INKS[number % len(_INKS)]


def _nearest(share: float, points: int) -> int:
    return max(0, min(points - 1, ceil(share * points - 1e-9) - 1))


def _path(corners: Sequence[tuple[int, int]]) -> Iterator[tuple[int, int]]:
    yield corners[0]
    for (x, y), (next_x, next_y) in pairwise(corners):
        steps = max(abs(next_x - x), abs(next_y - y))
        for step in range(1, steps + 1):
            yield x + round((next_x - x) * step / steps), y + round((next_y - y) * step / steps)


def _merged(cells: Sequence[Piece]) -> list[Piece]:
    return [("".join(text for text, _ink in run), ink) for ink, run in groupby(cells, lambda cell: cell[1])]


def _legend(plot: _Plot, width: int) -> list[list[Piece]]:
    chart = plot.chart
    items: list[list[Piece]] = [[(printable(chart.y_title), "dim")]] if chart.y_title else []
    for number, series in enumerate(chart.series):
        if series.name and (len(chart.series) > 1 or series.name != chart.y_title):
            items.append([plot.sample(number), (" " + printable(series.name), "plain")])
    lines: list[list[Piece]] = []
    for item in items:
        if lines and sum(text_width(text) for text, _ink in (*lines[-1], *item)) + 3 <= width:
            lines[-1] += [("   ", "plain"), *item]
        else:
            lines.append(item)
    return lines


def _x_axis(plot: _Plot, margin: int, lowest: str, marked: int | None) -> list[list[Piece]]:
    corner, line, tick, mark = "+-+^" if plot.plain else "▔▔╵▲"
    rule: list[Piece] = [(line, "dim")] * plot.width
    labels = ""
    for share, label in x_ticks(plot.chart, plot.width):
        column, length = plot.column(share), text_width(label)
        start = max(0, min(margin + column - (length - 1) // 2, margin + plot.width - length))
        if not labels or start > text_width(labels):
            rule[column] = tick, "dim"
            labels += " " * (start - text_width(labels)) + printable(label)
    if marked is not None:
        rule[plot.column(x_shares(plot.chart)[marked])] = mark, "strong"
    lines: list[list[Piece]] = [
        _merged([(f"{lowest} {corner}".rjust(margin), "dim"), *rule]),
        [(labels, "dim")],
    ]
    if title := printable(plot.chart.x_title):
        lines.append([(" " * max(0, margin + (plot.width - text_width(title)) // 2) + title, "dim")])
    return lines


def _plot(chart: Chart, width: int, rows: int, plain: bool) -> tuple[_Plot, dict[int, str]]:
    """With the labels of the value axis, each by the row whose top it marks."""
    axis = value_axis(chart, rows, closest=2)
    labels = {round(tick.share * rows) - 1: tick.label for tick in axis.ticks()}
    return _Plot(chart, axis, max(1, width - max(map(len, labels.values())) - 2), rows, plain), labels


def chart_lines(
    chart: Chart, width: int, height: int, *, plain: bool = False, marked: int | None = None
) -> list[list[Piece]]:
    """Legend, plot and axes; nothing if the chart has no value. `plain` keeps to ASCII."""
    if not all_values(chart):
        return []
    rows = height - 3 - bool(chart.x_title)
    plot, labels = _plot(chart, width, max(_FEWEST_ROWS, rows), plain)
    legend = _legend(plot, width)
    if len(legend) != 1:
        plot, labels = _plot(chart, width, max(_FEWEST_ROWS, rows + 1 - len(legend)), plain)
    margin = max(map(len, labels.values())) + 2
    side, tick = ("|", " +") if plain else ("▕", "▔▕")
    body: list[list[Piece]] = [
        _merged([((labels[row] + tick if row in labels else side).rjust(margin), "dim"), *cells])
        for row, cells in enumerate(plot.cells)
    ]
    return legend + body[::-1] + _x_axis(plot, margin, labels[-1], marked)
