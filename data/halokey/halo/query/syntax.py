"""Cutting a query into terms, and each term into its name, its sign and its values."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from halokey.errors import HalokeyError
from halokey.i18n import _

LONGEST_QUERY = 2000
_LONGEST_QUOTE = 40

_QUOTED = r""" "(?:[^"]|"")*" | '[^']*' | [„“][^“”]*[“”] """
_NAME = r"[^\W\d][\w-]*"
_SIGN = r"!=|<>|<=|>=|==|[=<>≠]"
_GAP = re.compile(r"(?:[\s+;]|(?:and|und)\s)*", re.IGNORECASE)
_NOT = re.compile(r"(?:not|nicht)\s+|[-!]", re.IGNORECASE)
_HEAD = re.compile(rf"({_NAME})\s*({_SIGN})\s*|([0-9]+)(\*\*?|{_SIGN})")
_NEXT_TERM = re.compile(rf"(?<=\s)[-!]?{_NAME}\s*(?:{_SIGN})")
_QUOTED_VALUE = re.compile(_QUOTED, re.VERBOSE)
# A German keypad has no point, so two commas make a range too.
_VALUE = re.compile(r"(?:,,|[^\s,])+")
_KEYPAD_VALUE = re.compile(r"(?:,,|[^\s,+])+")
_COMMA = re.compile(r",\s*")
_WORD = re.compile(r"\S*")
_QUOTES = "\"'„“"
_EQUAL, _UNEQUAL = ("=", "==", "*"), ("!=", "<>", "≠", "**")


class Word(NamedTuple):
    text: str
    place: int
    """Of its first character in the query, from 0."""
    quoted: bool = False


class QueryError(HalokeyError):
    def __init__(self, word: Word, cause: str) -> None:
        shown = word.text if len(word.text) <= _LONGEST_QUOTE else word.text[:_LONGEST_QUOTE] + "..."
        message = _('Query, at character {place}, "{found}": {cause}')
        super().__init__(message.format(place=word.place + 1, found=shown, cause=cause))
        self.word = word
        self.cause = cause


class Term(NamedTuple):
    name: Word | None
    """None for a date or a quoted text that stands alone."""
    comparison: str
    """`=`, `<`, `<=`, `>` or `>=`."""
    values: list[Word]
    negated: bool
    text: str
    """The whole term as it was written."""


def quote(text: str, *, always: bool = False) -> str:
    """A text as a value that means just that text."""
    return text if text.isalnum() and not always else '"' + text.replace('"', '""') + '"'


def terms_of(query: str) -> Iterator[Term]:
    if len(query) > LONGEST_QUERY:
        cause = _("A query may have {limit} characters at most.").format(limit=LONGEST_QUERY)
        raise QueryError(Word(query[LONGEST_QUERY:], LONGEST_QUERY), cause)
    place = _after(_GAP, query, 0)
    while place < len(query):
        term = _term_at(query, place)
        yield term
        place = _after(_GAP, query, place + len(term.text))


def _after(pattern: re.Pattern[str], query: str, place: int) -> int:
    match = pattern.match(query, place)
    return match.end() if match else place


def _term_at(query: str, start: int) -> Term:
    place = _after(_NOT, query, start)
    negated, name, sign = place > start, None, "="
    plain = _VALUE if query[place : place + 1].isalpha() else _KEYPAD_VALUE
    if head := _HEAD.match(query, place):
        name, sign, place = Word(head[1] or head[3], place), head[2] or head[4], head.end()
    values: list[Word] = []
    while not (values or name) or not _NEXT_TERM.match(query, place):
        value, place = _value_at(query, place, plain)
        if value is None:
            break
        values.append(value)
        if not query.startswith(",", place):
            break
        place = _after(_COMMA, query, place)
    if not values and name is None:
        raise QueryError(_word_at(query, start), _("A condition such as type=2 would fit here."))
    comparison = "=" if sign in _EQUAL + _UNEQUAL else sign
    return Term(name, comparison, values, negated != (sign in _UNEQUAL), query[start:place].rstrip())


def _value_at(query: str, place: int, plain: re.Pattern[str]) -> tuple[Word | None, int]:
    if quoted := _QUOTED_VALUE.match(query, place):
        text = quoted[0][1:-1]
        return Word(text.replace('""', '"') if query[place] == '"' else text, place, True), quoted.end()
    if query.startswith(tuple(_QUOTES), place):
        raise QueryError(_word_at(query, place), _("The closing quotation mark is missing."))
    match = plain.match(query, place)
    return (Word(match[0], place), match.end()) if match else (None, place)


def _word_at(query: str, place: int) -> Word:
    return Word(query[place : _after(_WORD, query, place)], place)
