"""A query as a form, for those who do not know the language."""

import re
from collections.abc import Callable
from typing import Any

from halokey.errors import HalokeyError
from halokey.halo.observer import Observers
from halokey.halo.query import Query, QueryError, parse_query
from halokey.halo.query.parameters import DATE, PARAMETERS, REMARK, TIME, Parameter
from halokey.halo.query.query import Clause
from halokey.halo.query.syntax import quote
from halokey.i18n import _
from halokey_tui.screens.browser.choices import has_zeros, parameter_options, value_aid
from halokey_tui.screens.browser.query_line import QueryField
from halokey_tui.screens.forms import FormPage
from halokey_tui.widgets.form import Ask, Pick
from halokey_tui.widgets.lines import Line, text, wrap
from halokey_tui.widgets.options import Option

_ALWAYS_ASKED = PARAMETERS[:9]
_NO_CONDITION = ("", ".", ",")
_RANGE = re.compile(r"\s*(\.\.|,,)\s*")
_EXAMPLES = {DATE: "2024, 1/24, 31/1/24, 1/24..3/24, 2020..", TIME: "8, 0830, 8..10, 22..4, /"}


class AskQuery(Ask[Query]):
    """A whole query as one answer."""

    def __init__(self, label: str, initial: str = "") -> None:
        hint = _("Such as type=2,3 date=2024. On the keypad: 3*2,3+2*2024")
        super().__init__(label, lambda typed: parse_query("" if typed in _NO_CONDITION else typed), hint=hint)
        self.field = QueryField(initial)


def _term(parameter: Parameter, answer: str) -> str:
    """An answer as a condition. Spaces part numbers, but belong to a name."""
    if answer in _NO_CONDITION:
        return ""
    if parameter is REMARK:
        return f"{parameter.word}={quote(answer)}"
    values = []
    for part in filter(None, map(str.strip, re.split(r"(?<!,),(?!,)", _RANGE.sub(r"\1", answer)))):
        is_name = " " in part and any(map(str.isalpha, part)) and part[0] not in "\"'"
        values += [quote(part)] if is_name else [part] if part[0] in "\"'" else part.split()
    return f"{parameter.word}={','.join(values)}"


def _answer(clause: Clause) -> str | None:
    """None if the form cannot show the condition as an answer."""
    term = clause.term
    if term.negated or term.comparison != "=":
        return None
    if clause.parameter is REMARK:
        word = term.values[0]
        is_plain = (
            len(term.values) == 1
            and word.text == word.text.strip()
            and word.text not in (*_NO_CONDITION, "?")
        )
        return word.text if is_plain else None
    if any(word.quoted and not re.fullmatch(r"[^\W\d][\w ]*", word.text) for word in term.values):
        return None
    return ",".join(word.text for word in term.values)


class _Condition(Ask[str]):
    def __init__(self, parameter: Parameter, initial: str, observers: Observers) -> None:
        super().__init__(_(parameter.title), self._checked, initial)
        if parameter is not REMARK:
            self.field = QueryField(initial)
        self.parameter = parameter
        self._observers = observers

    def _checked(self, answer: str) -> str:
        term = _term(self.parameter, answer)
        try:
            parse_query(term).select([], self._observers)
        except QueryError as error:
            raise HalokeyError(f'{self.label}, "{error.word.text}": {error.cause}') from None
        return term

    def draw(self, width: int, *, focused: bool) -> Line:
        is_open = not focused and self.field.value.strip() in _NO_CONDITION
        return text(_("any"), "dim") if is_open else super().draw(width, focused=focused)

    @property
    def takes_zeros(self) -> bool:
        return has_zeros(self.parameter)

    def aid(self, width: int, height: int) -> list[Line]:
        if self.parameter is REMARK:
            return wrap(text(_("Part of the remark, in capitals or not."), "dim"), width)
        typed = "" if self.field.untouched else self.field.value
        examples = _EXAMPLES.get(self.parameter, "")
        return value_aid(self.parameter, typed, self._observers, width, height, examples=examples)


class QueryFormPage(FormPage):
    """Starts from the text of `query`, and gives `done` the new text."""

    def __init__(self, query: str, done: Callable[[str], None]) -> None:
        self._query = parse_query(query)
        self._questions: list[Ask[Any]] = []
        self._stays_open = False
        intro = _("Answer only what matters. 2,3 is a list, 2..5 a range, and a lone . is any.")
        super().__init__(_("Filter"), self._questions, lambda: done(self._text()), intro)

    def opened(self) -> None:
        answers: dict[Parameter, str] = {}
        rest = []
        for clause in self._query.clauses:
            answer = _answer(clause)
            if answer is None or clause.parameter in answers:
                rest.append(clause.term.text)
            else:
                answers[clause.parameter] = answer
        observers = self.session.store.observers()
        for parameter in dict.fromkeys((*_ALWAYS_ASKED, *answers)):
            self._questions.append(_Condition(parameter, answers.get(parameter, ""), observers))
        if rest:
            self._questions.append(AskQuery(_("Further conditions"), " ".join(rest)))
        self._offer_another()

    def _offer_another(self) -> None:
        asked = {question.parameter for question in self._questions if isinstance(question, _Condition)}
        others: list[Option[Any]] = [*parameter_options(set(PARAMETERS) - asked)]
        self._questions.append(Pick(_("Another field"), [Option(None, _("no other"), "0"), *others]))

    def answered(self, question: Ask[Any]) -> None:
        if isinstance(question, Pick) and question.value:
            self._questions[-1] = _Condition(question.value, "", self.session.store.observers())
            self._offer_another()
            self._stays_open = True

    def _text(self) -> str:
        values = (question.value for question in self._questions if not isinstance(question, Pick))
        return " ".join(value.text if isinstance(value, Query) else value for value in values if value)

    def take_key(self, key: str) -> bool:
        self._stays_open = False
        return super().take_key(key)

    def _finish(self) -> None:
        """Choosing another field is no end: its question has taken the place of the choice."""
        if not self._stays_open:
            super()._finish()
