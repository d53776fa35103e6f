"""One quantity over time, station by station: as a chart, or as numbers."""

import re
from datetime import time
from itertools import groupby

from textual.app import ComposeResult
from textual.binding import Binding
from textual.content import Content
from textual.geometry import Size

from halokey.decoding.charts import as_svg, charts_of, is_stormy
from halokey.decoding.series import Curve, Point, Quantity
from halokey.decoding.shelf import Shelf
from halokey.decoding.tidy import curve_table
from halokey.decoding.wording import zone_of
from halokey.errors import HalokeyError
from halokey.i18n import N_, _
from halokey.output.model import number_text
from halokey_tui import keys
from halokey_tui.dialogs.form import FormDialog
from halokey_tui.screens.bulletins.message import MessageScreen
from halokey_tui.screens.bulletins.saving import save_one_of, table_files
from halokey_tui.themes import DIM, GOOD, NOTE, SERIES, STRONG
from halokey_tui.widgets.base_screen import BaseScreen
from halokey_tui.widgets.changing_rows import ChangingRows
from halokey_tui.widgets.chart import chart_text
from halokey_tui.widgets.long_list import LongList
from halokey_tui.widgets.options import numbered
from halokey_tui.widgets.questions import Pick
from halokey_tui.widgets.text import Text, fit, joined, text

_MOST_KEPT = 2
_GRID_WIDTH = 62
_VALUES, _STATIONS = Binding.Group(N_("Value")), Binding.Group(N_("Station"))


def _number(value: float) -> str:
    return number_text(value, "g")


class ChartScreen(BaseScreen[None]):
    BINDINGS = [
        Binding(keys.LEFT, "point(-1)", N_("Value"), group=_VALUES),
        Binding(keys.RIGHT, "point(1)", N_("Value"), group=_VALUES),
        Binding(keys.LEFT, "station(-1)", N_("Station"), group=_STATIONS),
        Binding(keys.RIGHT, "station(1)", N_("Station"), group=_STATIONS),
        Binding(keys.SWITCH, "numbers", N_("Numbers")),
        Binding(keys.SWITCH, "chart", N_("Chart")),
        Binding(keys.ADD, "compare", N_("Compare")),
        Binding(keys.OPEN, "message", N_("Message")),
        Binding(keys.SEARCH, "find", N_("Find a station")),
    ]
    MORE_ACTIONS = [("save", N_("Save what is shown"))]
    DEFAULT_CSS = """
    ChartScreen {
        #plot { height: 1fr; margin: 0 1; }
        #stations { height: 6; }
        &.compared #stations { height: 3; }
        &.-tall #stations, &.-tall.compared #stations { height: 8; }
        #numbers { display: none; }
        &.numbers #numbers { display: block; }
        &.numbers #plot, &.numbers #stations { display: none; }
    }
    """

    def __init__(self, shelf: Shelf, quantity: Quantity, curve: Curve | None = None) -> None:
        super().__init__()
        self.title = quantity.title
        self._shelf, self._quantity = shelf, quantity
        self._kept: list[Curve] = []
        self._plot = ChangingRows(self._plotted, id="plot")
        self.stations = LongList(self._station_row, quantity.curves, id="stations", classes="panel")
        self.stations.cursor = quantity.curves.index(curve) if curve else 0
        self.numbers = LongList[list[Point]](
            self._numbers_row, header=self._numbers_header, id="numbers", classes="panel"
        )

    def compose(self) -> ComposeResult:
        yield from super().compose()
        yield self._plot
        yield self.stations
        yield self.numbers

    def explanation(self) -> str:
        return _(
            "The pointer under the chart begins at the highest value, and Enter opens its message. "
            "Where a value was sent again, the later one counts."
        )

    @property
    def curve(self) -> Curve:
        return self._quantity.curves[self.stations.cursor]

    @property
    def _shown(self) -> list[Curve]:
        return [*(curve for curve in self._kept if curve is not self.curve), self.curve]

    def on_mount(self) -> None:
        self._show()

    def on_long_list_highlighted(self, event: LongList.Highlighted) -> None:
        if event.rows is self.stations:
            self._show()

    def _show(self) -> None:
        self._points = points = self.curve.points()
        self._pointer = max(range(len(points)), key=lambda place: points[place].value)
        self._charts = charts_of(self._quantity, self._shown)
        self._plot.renew()
        self.set_class(len(self._charts) > 1, "compared")
        # The numbers have a row for each day and a column for each time of day, where that fits.
        self._column = max(len("00:00"), *(len(_number(point.value)) for point in points)) + 2
        clocks = sorted({point.time.time() for point in points})
        self._clocks = clocks if 1 < len(clocks) <= _GRID_WIDTH // self._column else []
        rows = groupby(points, lambda point: point.time.date() if self._clocks else point.time)
        self.numbers.border_title = text(self.curve.name)
        self.numbers.show([list(row) for _key, row in rows])

    def _plotted(self, size: Size) -> list[Content]:
        """Only the lowest chart has the time axis, since all share it."""
        point, rows = self._points[self._pointer], []
        height = (size.height - 2) // len(self._charts) + 1
        for chart in self._charts:
            is_lowest = chart is self._charts[-1]
            marked = list[object](chart.x).index(point.time) if is_lowest else None
            rows += chart_text(chart, size.width, height, plain=self.app.is_plain, marked=marked).split("\n")
            rows = rows if is_lowest else rows[:-1]
        moment = f"▲ {point.time:%Y-%m-%d %H:%M} {zone_of(point.found.report)}: "
        return [*rows, joined(text(moment, DIM), text(point.reading.meaning, STRONG))]

    def _station_row(self, curve: Curve, width: int) -> Content:
        values = [point.value for point in curve.by_time.values()]
        facts = f"{len(values):5} " + _("Values") + f"   {_number(min(values))} … {_number(max(values))}"
        mark = text("✓ " if curve in self._kept else "  ", GOOD)
        return joined(mark, fit(curve.name, min(50, width - 36)), text(facts, NOTE))

    def _numbers_header(self, width: int) -> str:
        clocks = "".join(f"{clock:%H:%M}".rjust(self._column) for clock in self._clocks)
        return zone_of(self._points[0].found.report).ljust(len("2000-01-01")) + clocks

    def _numbers_row(self, points: list[Point], width: int) -> Content:
        if not self._clocks:
            return joined(text(f"{points[0].time:%Y-%m-%d %H:%M}  ", NOTE), points[0].reading.meaning)
        cells: dict[time, Text] = dict.fromkeys(self._clocks, "·".rjust(self._column))
        for point in points:
            mark, style = ("!", f"bold {SERIES[1]}") if is_stormy(self._quantity, point.value) else ("", "")
            cells[point.time.time()] = text((mark + _number(point.value)).rjust(self._column), style)
        return joined(text(f"{points[0].time:%Y-%m-%d}", NOTE), *cells.values())

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        in_numbers, has_several = self.has_class("numbers"), len(self._quantity.curves) > 1
        return {
            "point": not in_numbers,
            "numbers": not in_numbers,
            "chart": in_numbers,
            "station": in_numbers and has_several,
            "compare": has_several and not in_numbers,
            "find": has_several,
            "save": not self.session.remote,
        }.get(action, True)

    def action_point(self, by: int) -> None:
        self._pointer = max(0, min(self._pointer + by, len(self._points) - 1))
        self._plot.renew()

    def action_station(self, by: int) -> None:
        self.stations.action_step(by)
        self._show()

    def action_numbers(self) -> None:
        self.add_class("numbers").set_focus(self.numbers)

    def action_chart(self) -> None:
        self.remove_class("numbers").set_focus(self.stations)

    def action_message(self) -> None:
        row = self.numbers.current if self.has_class("numbers") else None
        point = row[0] if row else self._points[self._pointer]
        self.app.push_screen(MessageScreen(self._shelf, [(point.found, point.reading.start)], 0, ChartScreen))

    def action_compare(self) -> None:
        if self.curve in self._kept:
            self._kept.remove(self.curve)
        elif len(self._kept) == _MOST_KEPT:
            raise HalokeyError(_("Two stations can be kept in the chart. + on one of them lets it go."))
        else:
            self._kept.append(self.curve)
            self.app.say(_("It stays in the chart while you look at other stations."))
        self.stations.refresh()

    def action_find(self) -> None:
        names = {place: curve.name for place, curve in enumerate(self._quantity.curves)}
        station = Pick(_("Station"), numbered(names), self.stations.cursor)

        def go() -> None:
            self.action_station(station.answer - self.stations.cursor)

        self.app.push_screen(FormDialog(_("Find a station"), [station], go))

    def action_save(self) -> None:
        name = file_name_of(self._quantity)
        if self.has_class("numbers"):
            save_one_of(self.app, table_files(name, curve_table([self.curve])))
        else:
            files = table_files(name, curve_table(self._shown))
            save_one_of(self.app, {**files, f"{name}.svg": lambda: as_svg(self._charts)})


def file_name_of(quantity: Quantity) -> str:
    return "-".join(re.findall(r"\w+", quantity.name.lower()))
