"""The result of an analysis, and the way from a cell to its records."""

import math
from collections.abc import Callable
from typing import Any

from msgspec.structs import replace
from textual.app import ComposeResult
from textual.binding import Binding
from textual.content import Content

from halokey.halo.observation import Observation
from halokey.i18n import N_, _
from halokey.output import Document
from halokey.output.model import number_text
from halokey.saved_analyses import LONGEST_NAME, parse_name, save_analysis, saved_analyses
from halokey.statistics import analysis_tables as tables
from halokey.statistics.analysis import Analysis, Base, Counts, Place
from halokey_tui import keys
from halokey_tui.base_app import BaseApp
from halokey_tui.dialogs.confirm import confirm
from halokey_tui.dialogs.form import FormDialog
from halokey_tui.dialogs.opening import can_open
from halokey_tui.screens.statistics.analysis_form import AnalysisForm
from halokey_tui.screens.statistics.heat_map import HeatMap
from halokey_tui.screens.statistics.result import ResultScreen, stepping
from halokey_tui.themes import ACCENT, DIM, SERIES, STRONG
from halokey_tui.widgets.chart import chart_text
from halokey_tui.widgets.long_list import LongList
from halokey_tui.widgets.questions import Ask
from halokey_tui.widgets.text import FittedText, fit, joined, lines, text

Records = Callable[[], list[Observation]]
_BASES: tuple[Base | None, ...] = (None, "total", "row", "column")


def open_analysis(app: BaseApp, records: Records, analysis: Analysis, name: str = "") -> None:
    """It counts first, so that the screen is laid out and drawn only once. It replaces the form."""

    def show(counts: Counts) -> None:
        while isinstance(app.screen, AnalysisForm | _AnalysisScreen):
            app.pop_screen()
        app.push_screen((_ByOne if len(counts.axes) == 1 else _ByTwo)(analysis, counts, records, name))

    observers = app.session.store.observers()
    app.run_job(_("Analysis"), lambda _progress: Counts(analysis, records(), observers), show)


class _AnalysisScreen(ResultScreen):
    """It has a cursor on one cell, which the foot spells out."""

    AUTO_FOCUS = ""
    BINDINGS = [
        *stepping(N_("Move")),
        Binding(keys.OPEN, "records", N_("Show")),
        Binding(keys.SEARCH, "ask_again", N_("Change")),
        Binding(keys.ADD, "keep", N_("Keep under a name")),
    ]
    MORE_ACTIONS = [
        ("save", N_("Save as a file")),
        ("toggle_empty", N_("Hide or show empty values")),
        ("swap", N_("Swap rows and columns")),
        ("toggle_chart", N_("Bars or a line")),
        ("toggle_percent", N_("Counts or percentages")),
        ("print", N_("Print")),
    ]
    DEFAULT_CSS = """
    _AnalysisScreen {
        #chart, LongList, HeatMap { height: 1fr; margin: 0 1; }
        #cell { max-height: 4; padding: 1 1 0 1; }
    }
    """

    def __init__(self, analysis: Analysis, counts: Counts, records: Records, name: str) -> None:
        super().__init__(_BASES.index(analysis.percent) if len(counts.axes) == 2 else 0)
        self.analysis, self.counts, self._records, self._saved_as = analysis, counts, records, name
        self._values: list[list[int]] = []
        self._foot = FittedText(id="cell")

    def cursor(self) -> tuple[int, ...]:
        """For each parameter, the place of the cursor among its values."""
        raise NotImplementedError

    def show(self, cursor: list[int]) -> None:
        raise NotImplementedError

    def on_mount(self) -> None:
        self._arrange()

    def store_changed(self) -> None:
        self._count(self.analysis, self._place)

    def _count(self, analysis: Analysis, place: Place) -> None:
        def show(counts: Counts) -> None:
            self.counts, self.analysis = counts, analysis
            self._arrange(place)

        observers = self.session.store.observers()
        self.app.run_job(_("Analysis"), lambda _progress: Counts(analysis, self._records(), observers), show)

    @property
    def _place(self) -> Place:
        """Empty if nothing was counted."""
        return tuple(values[index] for values, index in zip(self._values, self.cursor(), strict=False))

    def _arrange(self, place: Place = ()) -> None:
        counts, hide_empty = self.counts, self.analysis.hide_empty
        self.title = self._saved_as or tables.analysis_title(counts)
        sides = range(len(counts.axes) if counts.total else 0)
        self._values = [counts.values(side, hide_empty=hide_empty) for side in sides]
        start = zip(self._values, place or min(counts.cells, default=()), strict=False)
        self.tabs.display = bool(counts.total)
        self.show([values.index(value) if value in values else 0 for values, value in start])
        self._show_cell()
        self.refresh_bindings()

    def _change(self, **changes: Any) -> None:
        self.analysis = replace(self.analysis, **changes)
        self._arrange(self._place)

    def _share(self, place: Place) -> float:
        return self.counts.percent(place, self.analysis.percent or "total")

    def _cell_name(self) -> str:
        names = []
        for axis, value in zip(self.counts.axes, self._place, strict=True):
            dimension, meaning = axis.dimension, axis.dimension.meaning(value, self.counts.observers)
            names.append(meaning or f"{_(dimension.title)} {dimension.label(value)}")
        return " × ".join(names)

    def _show_cell(self) -> None:
        counts, place = self.counts, self._place
        if place:
            figures = text(f"{counts.cells[place]} ({number_text(self._share(place), '.1f')} %)", STRONG)
            said = joined(text(f"{self._cell_name()}: ", ACCENT), figures)
            note = " · ".join(tables.analysis_notes(counts, replace(self.analysis, percent=None)))
        else:
            said = text(tables.nothing_counted(counts))
            note = _("/ changes the parameters and the selection.")
        self._foot.update(lines([said, text(note, DIM)]))

    def document(self) -> Document:
        return tables.analysis_document(self.counts, self.analysis)

    def command(self) -> tuple[list[str], str]:
        analysis, names = self.analysis, "-".join(axis.dimension.name for axis in self.counts.axes)
        arguments = [
            *("analyse", *analysis.parameters),
            *([f"--where={analysis.where}"] if analysis.where else []),
            *(["--percent", analysis.percent] if analysis.percent else []),
            *(["--hide-empty"] if analysis.hide_empty else []),
            *(["--chart", analysis.chart] if len(analysis.parameters) == 1 else []),
        ]
        return arguments, _("analysis-{names}").format(names=names)

    def more_help(self) -> Content:
        return lines([tables.analysis_title(self.counts), *tables.analysis_notes(self.counts, self.analysis)])

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        if action in ("step", "records", "turn", "swap") or action.startswith("toggle_"):
            return self.counts.total > 0 and hasattr(self, f"action_{action}")
        return action != "print" or can_open(self.app)

    def action_records(self) -> None:
        self.browse(self.counts.records_at(self._place), self._cell_name())

    def action_ask_again(self) -> None:
        def changed(analysis: Analysis) -> None:
            name = self._saved_as if analysis == self.analysis else ""
            open_analysis(self.app, self._records, analysis, name)

        self.app.push_screen(AnalysisForm(self.analysis, changed))

    def action_keep(self) -> None:
        offered = self._saved_as or tables.analysis_title(self.counts)[:LONGEST_NAME]
        name, store = Ask(_("Name"), parse_name, offered, limit=LONGEST_NAME), self.session.store

        def keep() -> None:
            save_analysis(store, name.answer, self.analysis)
            self.title = self._saved_as = name.answer
            self.app.say(_('The analysis is saved as "{name}".').format(name=name.answer))

        def submit() -> None:
            if saved_analyses(store).get(name.answer, self.analysis) == self.analysis:
                keep()
            else:
                question = _('Another analysis is saved as "{name}".').format(name=name.answer)
                confirm(self.app, _("Analysis"), question, _("Replace it"), keep)

        self.app.push_screen(FormDialog(_("Keep under a name"), [name], submit))

    def action_toggle_empty(self) -> None:
        self._change(hide_empty=not self.analysis.hide_empty)


class _ByOne(_AnalysisScreen):
    """The hidden list holds the cursor of the chart too."""

    TABS = (N_("Chart"), N_("Table"))

    def compose(self) -> ComposeResult:
        self._chart, self._list = FittedText(id="chart"), LongList[int](self._row)
        yield from super().compose()
        yield from (self._chart, self._list, self._foot)

    def cursor(self) -> tuple[int]:
        return (self._list.cursor,)

    def show(self, cursor: list[int]) -> None:
        self._chart.display, self._list.display = (bool(cursor) and self.tabs.index == tab for tab in (0, 1))
        self.set_focus(self._list if self._list.display else None)
        if cursor:
            self._list.show(self._values[0], cursor[0])

    def _row(self, value: int, width: int) -> Content:
        count, most = self.counts.cells[value,], max(self.counts.cells.values())
        figures = f"{count:{len(str(most)) + 2}}{number_text(self._share((value,)), '7.1f')} %  "
        line = joined(fit(self.counts.in_words(0, value), width // 3), figures)
        return joined(line, text("■" * math.ceil(count * (width - line.cell_length - 1) / most), SERIES[0]))

    def _drawn(self, width: int) -> Content:
        chart, height = tables.analysis_chart(self.counts, self.analysis), self._chart.size.height
        return chart_text(chart, width, height, plain=self.app.is_plain, marked=self._list.cursor)

    def on_long_list_highlighted(self) -> None:
        self._show_cell()
        self._chart.update(self._drawn)

    def on_tabs_tab_activated(self) -> None:
        self._arrange(self._place)

    def action_step(self, by: int) -> None:
        self._list.move_to(self._list.cursor + by)

    def action_toggle_chart(self) -> None:
        self.tabs.turn_to(0)
        self._change(chart="lines" if self.analysis.chart == "bars" else "bars")

    def action_toggle_percent(self) -> None:
        self._change(percent=None if self.analysis.percent else "total")


class _ByTwo(_AnalysisScreen):
    TABS = (N_("Count"), N_("% of total"), N_("% of row"), N_("% of column"))

    def compose(self) -> ComposeResult:
        self._map = HeatMap()
        yield from super().compose()
        yield from (self._map, self._foot)

    def cursor(self) -> tuple[int, int]:
        return self._map.cell

    def show(self, cursor: list[int]) -> None:
        self._map.display = bool(cursor)
        self.set_focus(self._map if cursor else None)
        if cursor:
            self._map.show(tables.cross_table(self.counts, self.analysis), (cursor[0], cursor[1]))

    def on_heat_map_moved(self) -> None:
        self._show_cell()

    def on_tabs_tab_activated(self) -> None:
        if _BASES[self.tabs.index] != self.analysis.percent:
            self._change(percent=_BASES[self.tabs.index])

    def action_step(self, by: int) -> None:
        self._map.action_step(0, by)

    def action_swap(self) -> None:
        self._count(replace(self.analysis, parameters=self.analysis.parameters[::-1]), self._place[::-1])
