"""The way into the analysis: a new one, a saved one or an example."""

from functools import partial
from typing import NamedTuple

from textual.app import ComposeResult
from textual.binding import Binding
from textual.content import Content

from halokey.halo.observation import Observation
from halokey.i18n import N_, _
from halokey.saved_analyses import forget_analysis, saved_analyses
from halokey.statistics.analysis import Analysis
from halokey.statistics.counted import seen_by_eye
from halokey_tui import keys
from halokey_tui.dialogs.confirm import confirm
from halokey_tui.screens.statistics.analysis_form import AnalysisForm
from halokey_tui.screens.statistics.analysis_result import open_analysis
from halokey_tui.themes import DIM, STRONG
from halokey_tui.widgets.base_screen import BaseScreen
from halokey_tui.widgets.long_list import LongList
from halokey_tui.widgets.text import fit, joined, text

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


def _row(row: _Row, width: int) -> Content:
    if row.analysis is None:
        return text(row.name, STRONG)
    about = " ".join((*row.analysis.parameters, row.analysis.where)) if row.is_saved else _("an example")
    return joined(fit(row.name, max(_NAME_WIDTH, width // 2)), text(f"  {about}", DIM))


class AnalysesScreen(BaseScreen[None]):
    BINDINGS = [
        Binding(keys.OPEN, "open", N_("Open")),
        Binding(keys.ADD, "new", N_("New analysis")),
        Binding(keys.REMOVE, "delete", N_("Delete")),
    ]

    def __init__(self) -> None:
        super().__init__()
        self.title = _("Analysis")
        self.rows = LongList[_Row](_row, classes="panel")
        self._archive: list[Observation] = []
        self._seen: list[Observation] = []

    def compose(self) -> ComposeResult:
        yield from super().compose()
        yield self.rows

    def on_mount(self) -> None:
        self.app.run_job(_("Analysis"), lambda _progress: self._records(), lambda _records: None)

    def on_long_list_highlighted(self) -> None:
        self.refresh_bindings()

    def on_screen_resume(self) -> None:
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

    def explanation(self) -> str:
        return _("Count observations by one parameter, or by two that are crossed.")

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        return action != "delete" or bool(self.rows.current and self.rows.current.is_saved)

    def action_open(self) -> None:
        row = self.rows.current
        if row and row.analysis:
            open_analysis(self.app, self._records, row.analysis, row.name if row.is_saved else "")
        else:
            self.action_new()

    def action_new(self) -> None:
        self.app.push_screen(AnalysisForm(_FIRST_ANSWERS, partial(open_analysis, self.app, self._records)))

    def action_delete(self) -> None:
        name = self.rows.items[self.rows.cursor].name

        def forget() -> None:
            forget_analysis(self.session.store, name)
            self.on_screen_resume()

        question = _('Delete the saved analysis "{name}"? No observation is changed.').format(name=name)
        confirm(self.app, _("Analysis"), question, _("Delete"), forget)
