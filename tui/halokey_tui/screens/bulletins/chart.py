"""One quantity over time, station by station: as a chart, or as numbers."""

from collections.abc import Sequence
from datetime import time
from itertools import groupby, pairwise
from statistics import median_low

from halokey.decoding.series import Curve, Point, Quantity
from halokey.decoding.wording import zone_of
from halokey.errors import HalokeyError
from halokey.i18n import N_, _
from halokey.output import Chart, Series
from halokey.output.model import number_text
from halokey_tui import keys
from halokey_tui.keys import Hint
from halokey_tui.page import Page, action
from halokey_tui.screens.bulletins.message import MessagePage
from halokey_tui.screens.bulletins.shelf import Shelf
from halokey_tui.screens.bulletins.tab import cell
from halokey_tui.screens.forms import FormPage
from halokey_tui.widgets.chart import ChartView
from halokey_tui.widgets.form import Pick
from halokey_tui.widgets.lines import Line, block, fit, heading, text
from halokey_tui.widgets.options import numbered
from halokey_tui.widgets.virtual_list import VirtualList

_MOST_COMPARED = 2
_STEPS_OF_A_GAP = 4
_HIGHEST_SCALE_STEP = 9
_NUMBER_WIDTH = 9
_TALLEST_CHART = 28
_GRID_WIDTH = 62


def _number(value: float) -> str:
    return number_text(value, "g")


def chart_of(quantity: Quantity, curves: Sequence[Curve]) -> Chart:
    """Events and the steps of a scale are bars. A line alone breaks where its station fell silent."""
    times = sorted({moment for curve in curves for moment in curve.by_time})
    values = [point.value for curve in curves for point in curve.by_time.values()]
    is_scale = all(isinstance(value, int) and 0 <= value <= _HIGHEST_SCALE_STEP for value in values)
    has_bars = is_scale or quantity.name.startswith("Peak")
    if len(curves) == 1 and len(times) > 2 and not has_bars:
        longest = _STEPS_OF_A_GAP * median_low(later - moment for moment, later in pairwise(times))
        times = sorted(
            times + [moment + longest for moment, later in pairwise(times) if later - moment > longest]
        )
    series = [
        Series(curve.name, [curve.by_time[at].value if at in curve.by_time else None for at in times])
        for curve in curves
    ]
    return Chart(
        "bars" if has_bars else "lines", times, series, y_title=quantity.title, gaps=len(curves) == 1
    )


class _Numbers:
    """A row for each day and a column for each time of day where that fits; else a row for each value."""

    def __init__(self, points: list[Point]) -> None:
        self._clocks = sorted({point.time.time() for point in points})
        self._column = max(len("00:00"), *(len(_number(point.value)) for point in points)) + 2
        self._is_grid = 1 < len(self._clocks) <= _GRID_WIDTH // self._column
        days = [list(day) for _date, day in groupby(points, lambda point: point.time.date())]
        self.rows = VirtualList(days if self._is_grid else [[point] for point in points], self._row)

    def _cells(self, by_clock: dict[time, str]) -> str:
        return "".join(by_clock.get(clock, "·").rjust(self._column) for clock in self._clocks)

    def titles(self) -> str:
        clocks = self._cells({clock: f"{clock:%H:%M}" for clock in self._clocks}) if self._is_grid else ""
        return f"  {cell(zone_of(self.rows.items[0][0].found.report), 9)}{clocks}"

    def _row(self, points: list[Point], width: int) -> Line:
        stamp = points[0].time.isoformat(" ")
        if not self._is_grid:
            return [(f"{stamp[:16]}  ", "dim"), (points[0].reading.meaning, "plain")]
        cells = self._cells({point.time.time(): _number(point.value) for point in points})
        return [(stamp[:10], "dim"), (cells, "plain")]


class ChartPage(Page):
    def __init__(self, shelf: Shelf, quantity: Quantity, curve: Curve | None = None) -> None:
        self._shelf, self._quantity = shelf, quantity
        self._curves = VirtualList(quantity.curves, self._curve_row)
        self._compared: list[Curve] = []
        self._shows_numbers = False
        self._curves.move_to(quantity.curves.index(curve) if curve else 0)
        self._show()

    @property
    def curve(self) -> Curve:
        return self._quantity.curves[self._curves.cursor]

    def _show(self) -> None:
        self._points = self.curve.points()
        self._pointer = max(range(len(self._points)), key=lambda place: self._points[place].value)
        curves = [self.curve, *(curve for curve in self._compared if curve is not self.curve)]
        self._view = ChartView(chart_of(self._quantity, curves))
        self._places: dict[object, int] = {x: place for place, x in enumerate(self._view.chart.x)}
        self._numbers = _Numbers(self._points)
        self.focus = self._numbers.rows if self._shows_numbers else self._curves

    def title(self) -> str:
        return self._quantity.title

    def explanation(self) -> list[str]:
        return [
            _(
                "The pointer under the chart begins at the highest value, and Enter opens its message. "
                "Where a value was sent again, the later one counts."
            )
        ]

    def take_key(self, key: str) -> bool:
        curve, step = self.curve, (key in keys.RIGHT) - (key in keys.LEFT)
        if step and self._shows_numbers:
            self._curves.move_to(self._curves.cursor + step)
        elif step:
            self._pointer = max(0, min(self._pointer + step, len(self._points) - 1))
        elif not super().take_key(key):
            return False
        if self.curve is not curve:
            self._show()
        return True

    def hints(self) -> list[Hint]:
        first, *others = super().hints()
        label = _("Station") if self._shows_numbers else _("Value")
        sideways = keys.pair_hint(keys.LEFT, keys.RIGHT, label)
        return [first if self._shows_numbers else first._replace(label=_("Station")), sideways, *others]

    def _columns(self, name: str, numbers: Sequence[str], width: int) -> str:
        room = min(width - 2 - _NUMBER_WIDTH * len(numbers), 50)
        return cell(name, room - 1) + "".join(number.rjust(_NUMBER_WIDTH) for number in numbers)

    def _curve_row(self, curve: Curve, width: int) -> Line:
        values = [point.value for point in curve.by_time.values()]
        numbers = [_number(value) for value in (len(values), min(values), max(values))]
        mark = text("✓ " if curve in self._compared else "  ", "good")
        return mark + text(self._columns(curve.name, numbers, width))

    def draw(self, width: int, height: int) -> list[Line]:
        if self._shows_numbers:
            titles = text(self._numbers.titles(), "dim")
            return [heading(self.curve.name, width), titles, *self._numbers.rows.draw(width, height - 2)]
        listed = min(len(self._curves.items), max(height // 4, height - _TALLEST_CHART - 2))
        point, tall = self._points[self._pointer], min(height - listed - 2, _TALLEST_CHART)
        chart = self._view.draw(width, tall, self.session.settings.theme, self._places[point.time])
        moment = f"▲ {point.time.isoformat(' ')[:16]} {zone_of(point.found.report)}: "
        titles = text("    " + self._columns(_("Station"), (_("Values"), "min", "max"), width - 3), "dim")
        pointed = fit([(moment, "dim"), (point.reading.meaning, "strong")], width)
        return [*block(chart, tall), pointed, titles, *self._curves.draw(width, listed)]

    @action(N_("Numbers"), keys.SWITCH, when=lambda page: not page._shows_numbers)
    def switch(self) -> None:
        self._shows_numbers = not self._shows_numbers
        self.focus = self._numbers.rows if self._shows_numbers else self._curves

    @action(N_("Chart"), keys.SWITCH, when=lambda page: page._shows_numbers)
    def switch_back(self) -> None:
        self.switch()

    @action(N_("Message"), keys.OPEN)
    def show_message(self) -> None:
        row = self._numbers.rows.current
        point = row[0] if self._shows_numbers and row else self._points[self._pointer]
        self.open(MessagePage(self._shelf, [point.found], start=lambda: point.reading.start))

    @action(
        N_("Compare"), keys.ADD, when=lambda page: len(page._curves.items) > 1 and not page._shows_numbers
    )
    def compare(self) -> None:
        if self.curve in self._compared:
            self._compared.remove(self.curve)
        elif len(self._compared) == _MOST_COMPARED:
            raise HalokeyError(_("Two stations can be kept in the chart. + on one of them lets it go."))
        else:
            self._compared.append(self.curve)
            self.say(_("It stays in the chart while you look at other stations."))

    @action(N_("Find a station"), keys.SEARCH, when=lambda page: len(page._curves.items) > 1)
    def find_station(self) -> None:
        names = {place: curve.name for place, curve in enumerate(self._quantity.curves)}
        station = Pick(_("Station"), numbered(names), self._curves.cursor)

        def go() -> None:
            self._curves.move_to(station.value)
            self._show()

        self.open(FormPage(self.title(), [station], go))
