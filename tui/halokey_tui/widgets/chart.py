"""Bar and line charts on a page."""

from halokey.i18n import _
from halokey.output import Chart
from halokey.output.text_chart import chart_lines
from halokey_tui.terminal.looks import is_ascii
from halokey_tui.widgets.lines import Line, crop, text


class ChartView:
    """Keeps what it drew, since a page is drawn every second. `marked` is the place of an x to point at."""

    def __init__(self, chart: Chart) -> None:
        self.chart = chart
        self._asked: object = None
        self._lines: list[Line] = []

    def draw(self, width: int, height: int, theme: str, marked: int | None = None) -> list[Line]:
        if self._asked != (width, height, theme, marked):
            self._asked = width, height, theme, marked
            drawn = chart_lines(self.chart, width, height, plain=is_ascii(theme), marked=marked)
            self._lines = [crop(list(line), 0, width) for line in drawn[: max(height, 0)]]
        return self._lines or [text(_("There are no values to draw."), "dim")]
