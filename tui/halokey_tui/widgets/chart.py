"""Bar and line charts, as the commands draw them but in finer signs."""

from textual.content import Content

from halokey.i18n import _
from halokey.output import Chart
from halokey.output.text_chart import Ink, chart_lines
from halokey_tui.themes import DIM, SERIES, STRONG
from halokey_tui.widgets.text import fit, joined, lines, text

_HIGHEST = 32
_STYLES: dict[Ink, str] = {"plain": "", "dim": DIM, "strong": STRONG}
_STYLES |= {"series1": SERIES[0], "series2": SERIES[1], "series3": SERIES[2]}


def chart_text(chart: Chart, width: int, height: int, *, plain: bool, marked: int | None = None) -> Content:
    """`marked` is the place of an x to point at."""
    drawn = chart_lines(chart, width, min(height, _HIGHEST), plain=plain, marked=marked)
    rows = (fit(joined(*(text(piece, _STYLES[ink]) for piece, ink in row)), width) for row in drawn)
    return lines(rows) or text(_("There are no values to draw."), DIM)
