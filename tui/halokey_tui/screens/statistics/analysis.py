"""The way into the analysis: a new one, a saved one or an example."""

from typing import NamedTuple

from halokey.halo.observation import Observation
from halokey.i18n import N_, _
from halokey.statistics.analysis import Analysis
from halokey.statistics.counted import seen_by_eye
from halokey_tui import keys
from halokey_tui.page import Page, action
from halokey_tui.saved_analyses import forget_analysis, saved_analyses
from halokey_tui.screens.menu import Item, confirm
from halokey_tui.screens.statistics.analysis_form import AnalysisForm
from halokey_tui.screens.statistics.analysis_result import ResultPage
from halokey_tui.widgets.lines import Line, fit, text
from halokey_tui.widgets.virtual_list import VirtualList

_FIRST_ANSWERS = Analysis(("MM",))
_EXAMPLES = {
    N_("Observations by year"): Analysis(("JJ",)),
    N_("Common types through the year"): Analysis(("EE_split=1..12", "MM"), "O=1"),
    N_("Solar altitude of the circumzenithal arc"): Analysis(("SH=0..35",), "EE=11"),
}
_NAME_WIDTH = 42


class _Row(NamedTuple):
    name: str
    analysis: Analysis | None = None
    is_saved: bool = False


def _row(row: _Row, width: int) -> Line:
    if row.analysis is None:
        return text(row.name, "strong")
    about = " ".join((*row.analysis.parameters, row.analysis.where)) if row.is_saved else _("an example")
    return [*fit(text(row.name), max(_NAME_WIDTH, width // 2)), (f"  {about}", "dim")]


class AnalysisPage(Page):
    def opened(self) -> None:
        self.focus = self.rows = VirtualList[_Row]([], _row)
        self._archive: list[Observation] = []
        self._seen: list[Observation] = []
        self.resumed()
        self.work(self.title(), lambda _progress: self._records(), lambda _records: None)

    def resumed(self) -> None:
        rows = [
            _Row(_("New analysis") + " …"),
            *(_Row(name, analysis, True) for name, analysis in saved_analyses(self.session.store).items()),
            *(_Row(_(name), analysis) for name, analysis in _EXAMPLES.items()),
        ]
        self.rows.show(rows, self.rows.cursor)

    def _records(self) -> list[Observation]:
        """Those that count, sifted once for all analyses."""
        archive = self.session.archive.records()
        if archive is not self._archive:
            # In the order in which they lie in memory, they are counted twice as fast.
            self._archive, self._seen = archive, seen_by_eye(sorted(archive, key=id))
        return self._seen

    def title(self) -> str:
        return _("Analysis")

    def explanation(self) -> list[str]:
        return [_("Count observations by one parameter, or by two that are crossed.")]

    def draw(self, width: int, height: int) -> list[Line]:
        return self.rows.draw(width, height)

    @action(N_("Open"), keys.OPEN)
    def open_row(self) -> None:
        row = self.rows.current
        if row and row.analysis:
            self.open(ResultPage(row.analysis, self._records, row.name if row.is_saved else ""))
        else:
            self.new()

    @action(N_("New analysis"), keys.ADD)
    def new(self) -> None:
        self.open(
            AnalysisForm(_FIRST_ANSWERS, lambda analysis: self.open(ResultPage(analysis, self._records)))
        )

    @action(N_("Delete"), keys.REMOVE, when=lambda page: page.rows.current.is_saved)
    def delete(self) -> None:
        name = self.rows.items[self.rows.cursor].name

        def forget() -> None:
            forget_analysis(self.session.store, name)
            self.resumed()

        question = _('Delete the saved analysis "{name}"? No observation is changed.').format(name=name)
        confirm(self, self.title(), question, Item(_("Delete"), forget))
