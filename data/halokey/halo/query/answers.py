"""A condition as the answer to a form's question, and back."""

import re

from halokey.halo.query.parameters import REMARK, Parameter
from halokey.halo.query.query import Clause, Query
from halokey.halo.query.syntax import quote

NO_CONDITION = ("", ".", ",")
_RANGE = re.compile(r"\s*(\.\.|,,)\s*")


def condition_of(parameter: Parameter, answer: str) -> str:
    """Spaces part numbers, but belong to a name."""
    if answer in NO_CONDITION:
        return ""
    if parameter is REMARK:
        return f"{parameter.word}={quote(answer)}"
    values = []
    for part in filter(None, map(str.strip, re.split(r"(?<!,),(?!,)", _RANGE.sub(r"\1", answer)))):
        if part[0] in "\"'":
            values.append(part)
        elif " " in part and any(map(str.isalpha, part)):
            values.append(quote(part))
        else:
            values += part.split()
    return f"{parameter.word}={','.join(values)}"


def _answer(clause: Clause) -> str | None:
    term = clause.term
    if term.negated or term.comparison != "=":
        return None
    if clause.parameter is REMARK:
        text = term.values[0].text
        is_plain = len(term.values) == 1 and text == text.strip() and text not in (*NO_CONDITION, "?")
        return text if is_plain else None
    if any(word.quoted and not re.fullmatch(r"[^\W\d][\w ]*", word.text) for word in term.values):
        return None
    return ",".join(word.text for word in term.values)


def answers_of(query: Query) -> tuple[dict[Parameter, str], str]:
    """The answers by field, and the conditions that no answer can express."""
    answers: dict[Parameter, str] = {}
    rest = []
    for clause in query.clauses:
        answer = _answer(clause)
        if answer is None or clause.parameter in answers:
            rest.append(clause.term.text)
        else:
            answers[clause.parameter] = answer
    return answers, " ".join(rest)
