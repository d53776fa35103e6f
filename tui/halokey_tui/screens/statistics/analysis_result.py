"""The result of an analysis, and the way from a cell to its records."""

from collections.abc import Callable
from typing import Any

from msgspec.structs import replace

from halokey.halo.observation import Observation
from halokey.i18n import N_, _
from halokey.output.model import number_text
from halokey.statistics.analysis import Analysis, Base, Counts, Place
from halokey.statistics.analysis_tables import (
    analysis_document,
    analysis_notes,
    analysis_title,
    nothing_counted,
)
from halokey_tui import keys
from halokey_tui.page import Page, action
from halokey_tui.saved_analyses import LONGEST_NAME, parse_name, save_analysis, saved_analyses
from halokey_tui.screens.forms import FormPage
from halokey_tui.screens.menu import Item, confirm
from halokey_tui.screens.statistics.analysis_form import AnalysisForm
from halokey_tui.screens.statistics.analysis_views import OneParameter, TwoParameters
from halokey_tui.screens.statistics.document import browse
from halokey_tui.screens.statistics.saving import save_as_file
from halokey_tui.widgets.form import Ask
from halokey_tui.widgets.lines import Line, fit, spread, text, wrap
from halokey_tui.widgets.tabs import tabs

_CELL_CONTENTS: dict[Base | None, str] = {
    None: N_("Count"),
    "total": N_("% of total"),
    "row": N_("% of row"),
    "column": N_("% of column"),
}
_MOST_NOTE_LINES = 2


def _is_crossed(page: "ResultPage") -> bool:
    return page.view is not None and len(page.analysis.parameters) == 2


def _has_chart(page: "ResultPage") -> bool:
    return page.view is not None and len(page.analysis.parameters) == 1


class ResultPage(Page):
    counts: Counts

    def __init__(self, analysis: Analysis, records: Callable[[], list[Observation]], name: str = "") -> None:
        self.analysis = analysis
        self.view: OneParameter | TwoParameters | None = None
        self._records = records
        self._name = name
        self._as_list = False

    def opened(self) -> None:
        self._run(self.analysis)

    def _run(self, analysis: Analysis, place: Place = ()) -> None:
        observers = self.session.store.observers()
        axes, query = analysis.parsed()

        def show(counts: Counts) -> None:
            self.counts, self.analysis = counts, analysis
            self._arrange(place)

        # Counting nothing first finds what is wrong with the question, and gives the page its title.
        show(Counts(analysis, [], observers))
        if any(axis.dimension.letters == "SH" for axis in axes) or any(
            c.parameter.slow for c in query.clauses
        ):
            self.work(self.title(), lambda _progress: Counts(analysis, self._records(), observers), show)
        else:
            show(Counts(analysis, self._records(), observers))

    def _arrange(self, place: Place = ()) -> None:
        counts, analysis = self.counts, self.analysis
        if not counts.total:
            self.view = None
        elif len(counts.axes) == 1:
            self.view = OneParameter(counts, analysis, place or min(counts.cells), as_list=self._as_list)
        else:
            self.view = TwoParameters(counts, analysis, place or min(counts.cells))
        self.focus = self.view
        self._notes = " · ".join(analysis_notes(counts, replace(analysis, percent=None)))

    @property
    def _place(self) -> Place:
        return self.view.place if self.view else ()

    def _change(self, **changes: Any) -> None:
        self.analysis = replace(self.analysis, **changes)
        self._arrange(self._place)

    def store_changed(self) -> None:
        place = self._place
        self.counts = Counts(self.analysis, self._records(), self.session.store.observers())
        self._arrange(place)

    def title(self) -> str:
        return self._name or analysis_title(self.counts)

    def explanation(self) -> list[str]:
        return [analysis_title(self.counts), *analysis_notes(self.counts, self.analysis)]

    def _cell_name(self) -> str:
        names = []
        for axis, value in zip(self.counts.axes, self._place, strict=True):
            dimension, meaning = axis.dimension, axis.dimension.meaning(value, self.counts.observers)
            names.append(meaning or f"{_(dimension.title)} {dimension.label(value)}")
        return " × ".join(names)

    def _cell_line(self, width: int) -> Line:
        share = self.counts.percent(self._place, self.analysis.percent or "total")
        figures = f" {self.counts.cells[self._place]} ({number_text(share, '.1f')} %)"
        name = text(self._cell_name() + ":", "accent")
        return spread(name, text(figures, "strong"), min(width, len(name[0][0]) + len(figures)))

    def draw(self, width: int, height: int) -> list[Line]:
        if self.view is None:
            advice = text(_("/ changes the parameters and the selection."), "dim")
            return [*wrap(nothing_counted(self.counts), width), *wrap(advice, width)]
        if _is_crossed(self):
            top = tabs(
                [_(label) for label in _CELL_CONTENTS.values()],
                [*_CELL_CONTENTS].index(self.analysis.percent),
            )
        else:
            top = tabs([_("Chart"), _("Table")], self._as_list)
        notes = wrap(text(self._notes, "dim"), width)[:_MOST_NOTE_LINES]
        body = self.view.draw(width, height - len(notes) - 3, self.session.settings.theme)
        return [fit(top, width), [], *body, self._cell_line(width), *notes]

    @action(N_("Show"), keys.OPEN, when=lambda page: page.view)
    def open_records(self) -> None:
        browse(self, self.counts.records_at(self._place), self._cell_name())

    @action(N_("Next tab"), keys.SWITCH, when=lambda page: page.view)
    def turn(self) -> None:
        if _is_crossed(self):
            contents = [*_CELL_CONTENTS, None]
            self._change(percent=contents[contents.index(self.analysis.percent) + 1])
        else:
            self._as_list = not self._as_list
            self._change()

    @action(N_("Change"), keys.SEARCH)
    def ask_again(self) -> None:
        def changed(analysis: Analysis) -> None:
            name = self._name if analysis == self.analysis else ""
            self._run(analysis)
            self._name = name

        self.open(AnalysisForm(self.analysis, changed))

    @action(N_("Save as a file"))
    def save(self) -> None:
        analysis = self.analysis
        arguments = [
            *("analyse", *analysis.parameters),
            *([f"--where={analysis.where}"] if analysis.where else []),
            *(["--percent", analysis.percent] if analysis.percent else []),
            *(["--hide-empty"] if analysis.hide_empty else []),
            *(["--chart", analysis.chart] if _has_chart(self) else []),
        ]
        stem = _("analysis-{names}").format(names="-".join(axis.dimension.name for axis in self.counts.axes))
        save_as_file(self, stem, arguments, lambda: analysis_document(self.counts, analysis))

    @action(N_("Keep under a name"), keys.ADD)
    def keep(self) -> None:
        name = Ask(
            _("Name"),
            parse_name,
            self._name or analysis_title(self.counts)[:LONGEST_NAME],
            limit=LONGEST_NAME,
        )

        def store() -> None:
            save_analysis(self.session.store, name.value, self.analysis)
            self._name = name.value
            self.say(_('The analysis is saved as "{name}".').format(name=name.value))

        def submit() -> None:
            if saved_analyses(self.session.store).get(name.value, self.analysis) == self.analysis:
                store()
            else:
                question = _('Another analysis is saved as "{name}".').format(name=name.value)
                confirm(self, _("Analysis"), question, Item(_("Replace it"), store))

        self.open(FormPage(_("Keep under a name"), [name], submit))

    @action(N_("Hide or show empty values"), when=lambda page: page.view)
    def toggle_empty(self) -> None:
        self._change(hide_empty=not self.analysis.hide_empty)

    @action(N_("Swap rows and columns"), when=_is_crossed)
    def swap(self) -> None:
        self._run(replace(self.analysis, parameters=self.analysis.parameters[::-1]), self._place[::-1])

    @action(N_("Bars or a line"), when=_has_chart)
    def toggle_chart(self) -> None:
        self._as_list = False
        self._change(chart="lines" if self.analysis.chart == "bars" else "bars")

    @action(N_("Counts or percentages"), when=_has_chart)
    def toggle_percent(self) -> None:
        self._change(percent=None if self.analysis.percent else "total")
