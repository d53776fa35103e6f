"""The questions that make an analysis."""

from collections.abc import Callable
from typing import Any

from msgspec.structs import replace

from halokey.i18n import _
from halokey.statistics.analysis import Analysis
from halokey.statistics.dimensions import DIMENSIONS, parse_axis
from halokey_tui.dialogs.form import FormDialog
from halokey_tui.screens.browser.query_form import AskQuery
from halokey_tui.widgets.options import Option, numbered
from halokey_tui.widgets.questions import Ask, Pick


class _AxisQuestions:
    """A parameter and its range."""

    def __init__(self, label: str, asked: str, *, optional: bool = False) -> None:
        axis = parse_axis(asked) if asked else None
        names = {dimension.name: f"{_(dimension.title)} ({dimension.letters})" for dimension in DIMENSIONS}
        options = [*([Option("", _("nothing"), "0")] if optional else []), *numbered(names)]
        self._name = axis.dimension.name if axis else ""
        self.parameter = Pick(label, options, self._name)
        self.range = Ask("  " + _("Range"), self._axis_text, axis.range_text if axis else "", figures=True)
        self._explain()

    def _axis_text(self, typed: str) -> str:
        written = f"{self._name}={typed}" if typed else self._name
        parse_axis(written)
        return written

    def _explain(self) -> None:
        if self._name:
            values = parse_axis(self._name).dimension.scale.what_fits().removesuffix(", ?")
            hint = _("Empty for all; or from..to, as in 2..5. Values: {values}")
            self.range.hint = hint.format(values=values)

    def settle(self) -> None:
        """A range means nothing to another parameter."""
        if self.parameter.answer != self._name:
            self._name = self.parameter.answer
            self.range.value = ""
            self._explain()

    @property
    def questions(self) -> list[Ask[Any]]:
        return [self.parameter, self.range] if self._name else [self.parameter]


class AnalysisForm(FormDialog):
    DEFAULT_CSS = "AnalysisForm Form Choices { max-height: 45vh; }"

    def __init__(self, analysis: Analysis, done: Callable[[Analysis], None]) -> None:
        first, second, *_rest = (*analysis.parameters, "")
        down = self._down = _AxisQuestions(_("Count by"), first)
        across = self._across = _AxisQuestions(_("Crossed with"), second, optional=True)
        where = self._where = AskQuery(_("Selection"), analysis.where)

        def submit() -> None:
            parameters = tuple(axis.range.answer for axis in (down, across) if axis.parameter.answer)
            done(replace(analysis, parameters=parameters, where=where.answer.text))

        questions: list[Ask[Any]] = [down.parameter, down.range, across.parameter, across.range, where]
        super().__init__(_("Analysis"), questions, submit, stays=True)
        self.answered(where)

    def answered(self, question: Ask[Any]) -> None:
        for axis in (self._down, self._across):
            if question is axis.parameter:
                axis.settle()
        self.form.ask_only([*self._down.questions, *self._across.questions, self._where])
