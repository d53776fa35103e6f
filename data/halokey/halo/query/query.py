"""A query that has been read, and the records that it selects."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import compress
from operator import not_
from typing import NamedTuple

from halokey.halo.observation import Observation
from halokey.halo.observer import Observers
from halokey.halo.query.columns import Column
from halokey.halo.query.conditions import Condition
from halokey.halo.query.parameters import DATE, REMARK, Parameter, find_parameter, parameter_named
from halokey.halo.query.syntax import QueryError, Term, quote, terms_of
from halokey.halo.query.values import with_year
from halokey.i18n import _


class Clause(NamedTuple):
    parameter: Parameter
    term: Term
    condition: Condition

    def spelled_out(self) -> str:
        """With the field's name in place of its number on the keypad."""
        name, values = self.term.name, self.term.values
        if name is None or not name.text.isdecimal():
            return self.term.text
        sign = "!=" if self.term.negated and self.term.comparison == "=" else self.term.comparison
        negation = "!" if self.term.negated and sign != "!=" else ""
        written = ",".join(quote(word.text, always=True) if word.quoted else word.text for word in values)
        return f"{negation}{self.parameter.word}{sign}{written}"

    def verdicts(self, values: Iterable[object], observers: Observers) -> Iterator[bool]:
        """Whether each of these values of its column passes."""
        return map(not_ if self.term.negated else bool, map(self.condition.test_for(observers), values))


class Query:
    """All its clauses must hold. Without any it is false, and selects every record."""

    def __init__(self, text: str, clauses: list[Clause]) -> None:
        self.text = text
        self.clauses = clauses
        required = [clause.condition for clause in clauses if not clause.term.negated]
        self.years = _common(condition.years for condition in required)
        self.observers = _common(condition.observers for condition in required)
        """Only these years and observers need be read; `None` for all."""

    def __bool__(self) -> bool:
        return bool(self.clauses)

    def spelled_out(self) -> str:
        return " ".join(clause.spelled_out() for clause in self.clauses)

    @property
    def columns(self) -> list[Column]:
        return [clause.condition.column for clause in self.clauses]

    def select(self, records: Sequence[Observation], observers: Observers) -> list[Observation]:
        """In the order given. Raises `QueryError` for a name that no observer has."""
        for clause in sorted(self.clauses, key=lambda clause: clause.parameter.slow):
            values = list(clause.condition.column(records, observers))
            distinct = set(values)
            passing = set(compress(distinct, clause.verdicts(distinct, observers)))
            records = list(compress(records, map(passing.__contains__, values)))
        return records if self and isinstance(records, list) else list(records)


def _common(hints: Iterable[frozenset[int] | None]) -> frozenset[int] | None:
    given = [hint for hint in hints if hint is not None]
    return frozenset.intersection(*given) if given else None


def parse_query(text: str, year: int | None = None) -> Query:
    """Raises `QueryError`, which names the place, what was found and what would fit.

    With `year`, a date may go without one. The query's text then names it, so that it can be handed on.
    """
    clauses, is_completed = [], False
    for term in terms_of(text):
        clauses.append(_clause(term, year))
        is_completed |= clauses[-1].term != term
    return Query(" ".join(one.term.text for one in clauses) if is_completed else text.strip(), clauses)


def _in_year(term: Term, year: int) -> Term:
    values = [word._replace(text=with_year(word.text, year)) for word in term.values]
    if values == term.values:
        return term
    head = term.text.partition(term.values[0].text)[0]
    return term._replace(values=values, text=head + ",".join(word.text for word in values))


def _clause(term: Term, year: int | None) -> Clause:
    parameter = parameter_named(term.name) if term.name else _implied(term)
    if parameter is DATE and year:
        term = _in_year(term, year)
    if term.name and not term.values:
        cause = _("The value is missing. What would fit: {values}")
        raise QueryError(term.name, cause.format(values=parameter.what_fits()))
    if term.name and term.comparison != "=" and parameter.scale is None:
        raise QueryError(term.name, _("Only = and != fit this field."))
    return Clause(parameter, term, parameter.condition(term))


def _implied(term: Term) -> Parameter:
    """A text in quotes is looked for in the remark; figures are a date."""
    word = term.values[0]
    if word.quoted:
        return REMARK
    if word.text[0] in "0123456789.,":
        return DATE
    if parameter := find_parameter(word.text):
        cause = _("Go on with = and a value: {values}").format(values=parameter.what_fits())
    else:
        cause = _('A condition such as type=2 would fit here, or "text" to search the remarks.')
    raise QueryError(word, cause)
