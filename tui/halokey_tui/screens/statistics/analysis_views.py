"""The two ways in which an analysis is shown. Each has a cursor on one of its cells."""

from halokey.i18n import _
from halokey.output.model import number_text
from halokey.statistics.analysis import Analysis, Counts, Place
from halokey.statistics.analysis_tables import analysis_chart, cross_table
from halokey_tui import keys
from halokey_tui.keys import Hint
from halokey_tui.widgets.chart import ChartView
from halokey_tui.widgets.chart_heat import HeatMap
from halokey_tui.widgets.lines import Line, fit, text, width_of
from halokey_tui.widgets.virtual_list import VirtualList

_HIGHEST_CHART = 32
_AS_IN_THE_LIST = dict.fromkeys(keys.LEFT, keys.UP[0]) | dict.fromkeys(keys.RIGHT, keys.DOWN[0])


def _index(values: list[int], value: int) -> int:
    return values.index(value) if value in values else 0


class OneParameter:
    """A chart, or the same figures as a list."""

    takes_text = False

    def __init__(self, counts: Counts, analysis: Analysis, start: Place, *, as_list: bool) -> None:
        self._counts, self._base, self._as_list = counts, analysis.percent or "total", as_list
        self._chart = ChartView(analysis_chart(counts, analysis))
        values = counts.values(0, hide_empty=analysis.hide_empty)
        self._names = {value: counts.in_words(0, value) for value in values}
        self._name_width = max(width_of(text(name)) for name in self._names.values())
        self._most = max(counts.cells.values())
        self._list = VirtualList(values, self._row)
        self._list.move_to(_index(values, start[0]))

    @property
    def place(self) -> Place:
        return (self._list.items[self._list.cursor],)

    def _row(self, value: int, width: int) -> Line:
        count, share = self._counts.cells[value,], self._counts.percent((value,), self._base)
        line = [
            *fit(text(self._names[value]), min(self._name_width, width // 2)),
            *text(f"{count:{len(str(self._most)) + 2}}{number_text(share, '7.1f')} %  "),
        ]
        return line + text("■" * -(-count * (width - width_of(line) - 1) // self._most), "series1")

    def take_key(self, key: str) -> bool:
        return self._list.take_key(_AS_IN_THE_LIST.get(key, key))

    def hints(self) -> list[Hint]:
        if self._as_list:
            return [hint._replace(in_bar=False) for hint in self._list.hints()]
        return [keys.pair_hint(keys.LEFT, keys.RIGHT, _("Move"))]

    def draw(self, width: int, height: int, theme: str) -> list[Line]:
        if self._as_list:
            return self._list.draw(width, height)
        return self._chart.draw(width, min(height, _HIGHEST_CHART), theme, self._list.cursor)


class TwoParameters:
    takes_text = False

    def __init__(self, counts: Counts, analysis: Analysis, start: Place) -> None:
        self._down, self._across = (counts.values(side, hide_empty=analysis.hide_empty) for side in (0, 1))
        self._map = HeatMap(cross_table(counts, analysis))
        self._map.row, self._map.column = _index(self._down, start[0]), _index(self._across, start[1])

    @property
    def place(self) -> Place:
        return self._down[self._map.row], self._across[self._map.column]

    def take_key(self, key: str) -> bool:
        return self._map.take_key(key)

    def hints(self) -> list[Hint]:
        return self._map.hints()

    def draw(self, width: int, height: int, theme: str) -> list[Line]:
        return self._map.draw(width, height)
