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
from halokey.output.model import number_text
from halokey.saved_analyses import LONGEST_NAME, parse_name, save_analysis, saved_analyses
from halokey.statistics import analysis_tables as tables
from halokey.statistics.analysis import Analysis, Base, Counts, Place
from halokey_tui import keys
from halokey_tui.dialogs.confirm import confirm
from halokey_tui.dialogs.form import FormDialog
from halokey_tui.dialogs.opening import can_open
from halokey_tui.screens.statistics.analysis_form import AnalysisForm
from halokey_tui.screens.statistics.document import browse, stepping
from halokey_tui.screens.statistics.heat_map import HeatMap
from halokey_tui.screens.statistics.saving import Result, print_result, save_result
from halokey_tui.themes import ACCENT, DIM, SERIES, STRONG
from halokey_tui.widgets.base_screen import BaseScreen
from halokey_tui.widgets.chart import chart_text
from halokey_tui.widgets.long_list import LongList
from halokey_tui.widgets.questions import Ask
from halokey_tui.widgets.tabs import TabRow
from halokey_tui.widgets.text import FittedText, fit, joined, lines, text

_CELL_CONTENTS: dict[Base | None, str] = {
    None: N_("Count"),
    "total": N_("% of total"),
    "row": N_("% of row"),
    "column": N_("% of column"),
}


class ResultScreen(BaseScreen[None]):
    """One parameter shows as a chart or a list, two as a heat map. Each has a cursor on one cell."""

    AUTO_FOCUS = ""
    BINDINGS = [
        *stepping(N_("Move")),
        Binding(keys.OPEN, "records", N_("Show")),
        Binding(keys.SWITCH, "turn", N_("Next tab")),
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
    ResultScreen {
        #chart, LongList, HeatMap {
            height: 1fr;
            margin: 0 1;
        }

        #cell {
            max-height: 4;
            padding: 1 1 0 1;
        }
    }
    """

    def __init__(self, analysis: Analysis, records: Callable[[], list[Observation]], name: str = "") -> None:
        super().__init__()
        # Counting nothing finds what is wrong with the question, and gives the screen its title.
        self.analysis, self.counts = analysis, Counts(analysis, [], self.session.store.observers())
        self._records = records
        self._saved_as = name
        self._values: list[list[int]] = []
        self._forms = TabRow([_("Chart"), _("Table")])
        self._bases = TabRow(
            [_(label) for label in _CELL_CONTENTS.values()], [*_CELL_CONTENTS].index(analysis.percent)
        )
        self._chart, self._cell = FittedText(id="chart"), FittedText(id="cell")
        self._list, self._map = LongList[int](self._row), HeatMap()

    def compose(self) -> ComposeResult:
        yield from super().compose()
        yield from (self._forms, self._bases, self._chart, self._list, self._map, self._cell)

    def on_mount(self) -> None:
        self._count(self.analysis)

    def store_changed(self) -> None:
        self._count(self.analysis, self._place)

    def _count(self, analysis: Analysis, place: Place = ()) -> None:
        def show(counts: Counts) -> None:
            self.counts, self.analysis = counts, analysis
            self._arrange(place)

        observers = self.session.store.observers()
        self.app.run_job(_("Analysis"), lambda _progress: Counts(analysis, self._records(), observers), show)

    @property
    def _dimensions(self) -> int:
        """Of what is shown: 0 if nothing was counted."""
        return len(self.counts.axes) if self.counts.total else 0

    @property
    def _place(self) -> Place:
        cell = self._map.cell if self._dimensions == 2 else (self._list.cursor,)
        return tuple(values[index] for values, index in zip(self._values, cell, strict=False))

    def _arrange(self, place: Place = ()) -> None:
        counts, dimensions = self.counts, self._dimensions
        self.title = self._saved_as or tables.analysis_title(counts)
        self._values = [
            counts.values(side, hide_empty=self.analysis.hide_empty) for side in range(dimensions)
        ]
        start = zip(self._values, place or min(counts.cells, default=()), strict=False)
        cell = [values.index(value) if value in values else 0 for values, value in start]
        self._forms.display, self._bases.display = dimensions == 1, dimensions == 2
        self._map.display = dimensions == 2
        self._list.display = dimensions == 1 and self._forms.index == 1
        self._chart.display = dimensions == 1 and self._forms.index == 0
        if dimensions == 2:
            self._map.show(tables.cross_table(counts, self.analysis), (cell[0], cell[1]))
        elif dimensions == 1:
            self._list.show(self._values[0], cell[0])
        self.set_focus(next((view for view in (self._map, self._list) if view.display), None))
        self._show_cell()
        self.refresh_bindings()

    def _change(self, **changes: Any) -> None:
        self.analysis = replace(self.analysis, **changes)
        self._arrange(self._place)

    def _row(self, value: int, width: int) -> Content:
        counts, most = self.counts, max(self.counts.cells.values())
        count, share = counts.cells[value,], counts.percent((value,), self.analysis.percent or "total")
        line = joined(
            fit(counts.in_words(0, value), width // 3),
            f"{count:{len(str(most)) + 2}}{number_text(share, '7.1f')} %  ",
        )
        return joined(line, text("■" * math.ceil(count * (width - line.cell_length - 1) / most), SERIES[0]))

    def _cell_name(self) -> str:
        names = []
        for axis, value in zip(self.counts.axes, self._place, strict=True):
            dimension, meaning = axis.dimension, axis.dimension.meaning(value, self.counts.observers)
            names.append(meaning or f"{_(dimension.title)} {dimension.label(value)}")
        return " × ".join(names)

    def _show_cell(self) -> None:
        counts = self.counts
        if not self._dimensions:
            self._cell.update(
                lines(
                    [
                        tables.nothing_counted(counts),
                        text(_("/ changes the parameters and the selection."), DIM),
                    ]
                )
            )
            return
        share = counts.percent(self._place, self.analysis.percent or "total")
        figures = text(f"{counts.cells[self._place]} ({number_text(share, '.1f')} %)", STRONG)
        notes = " · ".join(tables.analysis_notes(counts, replace(self.analysis, percent=None)))
        self._cell.update(lines([joined(text(f"{self._cell_name()}: ", ACCENT), figures), text(notes, DIM)]))
        if self._chart.display:
            chart, marked = tables.analysis_chart(counts, self.analysis), self._list.cursor
            self._chart.update(
                lambda width: chart_text(
                    chart, width, self._chart.size.height, plain=self.app.is_plain, marked=marked
                )
            )

    def on_long_list_highlighted(self) -> None:
        self._show_cell()

    def on_data_table_cell_highlighted(self) -> None:
        self._show_cell()

    def on_tabs_tab_activated(self) -> None:
        if self._dimensions:
            self._change(
                **({"percent": [*_CELL_CONTENTS][self._bases.index]} if self._dimensions == 2 else {})
            )

    def more_help(self) -> Content:
        return lines([tables.analysis_title(self.counts), *tables.analysis_notes(self.counts, self.analysis)])

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        if action in ("step", "toggle_chart", "toggle_percent"):
            return self._dimensions == 1
        if action in ("records", "turn", "toggle_empty"):
            return self._dimensions > 0
        return {"swap": self._dimensions == 2, "print": can_open(self.app)}.get(action, True)

    def action_step(self, by: int) -> None:
        self._list.move_to(self._list.cursor + by)

    def action_records(self) -> None:
        browse(self.app, self.counts.records_at(self._place), self._cell_name())

    def action_turn(self) -> None:
        (self._bases if self._dimensions == 2 else self._forms).turn()

    def action_ask_again(self) -> None:
        def changed(analysis: Analysis) -> None:
            Counts(analysis, [], self.session.store.observers())  # It may refuse, and then the form stays.
            self._saved_as = self._saved_as if analysis == self.analysis else ""
            self._count(analysis)

        self.app.push_screen(AnalysisForm(self.analysis, changed))

    def _result(self) -> Result:
        analysis = self.analysis
        arguments = [
            *("analyse", *analysis.parameters),
            *([f"--where={analysis.where}"] if analysis.where else []),
            *(["--percent", analysis.percent] if analysis.percent else []),
            *(["--hide-empty"] if analysis.hide_empty else []),
            *(["--chart", analysis.chart] if self._dimensions == 1 else []),
        ]
        stem = _("analysis-{names}").format(names="-".join(axis.dimension.name for axis in self.counts.axes))
        return Result(stem, arguments, lambda: tables.analysis_document(self.counts, analysis))

    def action_save(self) -> None:
        save_result(self.app, self._result())

    def action_print(self) -> None:
        print_result(self.app, self._result())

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

    def action_swap(self) -> None:
        self._count(replace(self.analysis, parameters=self.analysis.parameters[::-1]), self._place[::-1])

    def action_toggle_chart(self) -> None:
        self._forms.turn_to(0)
        self._change(chart="lines" if self.analysis.chart == "bars" else "bars")

    def action_toggle_percent(self) -> None:
        self._change(percent=None if self.analysis.percent else "total")
