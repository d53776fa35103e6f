"""A query as a form, for those who do not know the language."""

from collections.abc import Callable
from functools import partial
from typing import Any

from textual import events, on
from textual.widgets import Input

from halokey.errors import HalokeyError
from halokey.halo.query import Query, QueryError, parse_query
from halokey.halo.query.answers import answers_of, condition_of
from halokey.halo.query.parameters import PARAMETERS, Parameter
from halokey.i18n import _
from halokey_tui.dialogs.form import FormDialog
from halokey_tui.screens.browser.query_input import AskQuery as AskQuery
from halokey_tui.screens.browser.query_input import AskValue, implied_year, parameter_options
from halokey_tui.widgets.choices import Choices
from halokey_tui.widgets.options import Option
from halokey_tui.widgets.questions import Ask, Pick

_ALWAYS_ASKED = PARAMETERS[:9]


class ValuesForm(FormDialog):
    """Lists the values that an `AskValue` can take."""

    @on(Input.Changed)
    @on(events.DescendantFocus)
    def _show_values(self) -> None:
        if isinstance(question := self.form.current, AskValue):
            self.query_one(Choices).show(question.choices())

    def on_choices_clicked(self, event: Choices.Clicked) -> None:
        if isinstance(question := self.form.current, AskValue):
            question.value = event.option.code
            question.action_end()


class QueryForm(ValuesForm):
    """Starts from the query in `text`, and gives `done` the new one."""

    DEFAULT_CSS = "QueryForm.-short Form Choices { max-height: 4; }"

    def __init__(self, text: str, done: Callable[[Query], object], further: Parameter | None = None) -> None:
        answers, rest = answers_of(self._read(text))
        asked = dict.fromkeys(filter(None, (*_ALWAYS_ASKED, *answers, further)))
        self._conditions: list[Ask[str]] = [
            AskValue(_(one.title), partial(self._condition, one), one, answers.get(one, "")) for one in asked
        ]
        for question in self._conditions:
            question.placeholder = _("any")
        self._start = self._conditions[-1 if further else 0]
        self._rest = [AskQuery(_("Further conditions"), rest)] if rest else []
        others = parameter_options(set(PARAMETERS) - asked.keys())
        self._another = Pick[Any](_("Another field"), [Option(None, _("no other"), "0"), *others])
        self._done = done
        intro = _("Answer only what matters. 2,3 is a list, 2..5 a range, and a lone . is any.")
        super().__init__(_("Filter"), [*self._conditions, *self._rest, self._another], self._finish, intro)

    def on_mount(self) -> None:
        self.form.go_to(self._start)

    def _read(self, text: str) -> Query:
        return parse_query(text, implied_year(self.session))

    def _condition(self, parameter: Parameter, answer: str) -> str:
        condition = condition_of(parameter, answer)
        try:
            self._read(condition).select([], self.session.store.observers())
        except QueryError as error:
            raise HalokeyError(f'{_(parameter.title)}, "{error.word.text}": {error.cause}') from None
        return condition

    def _finish(self) -> None:
        conditions = [one.answer for one in self._conditions] + [one.answer.text for one in self._rest]
        text = " ".join(filter(None, conditions))
        if self._another.answer:
            self.app.push_screen(QueryForm(text, self._done, self._another.answer))
        else:
            self._done(self._read(text))
