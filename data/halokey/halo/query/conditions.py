"""Turning the values of a term into a test of one column."""

import re
import unicodedata
from collections.abc import Callable, Iterable
from typing import Any, NamedTuple

from halokey.halo import remarks
from halokey.halo.calendar import YEARS
from halokey.halo.derived import visible_sectors
from halokey.halo.observer import Observers
from halokey.halo.query import columns
from halokey.halo.query.columns import Column
from halokey.halo.query.syntax import QueryError, Term, Word
from halokey.halo.query.values import Scale, codes_named, is_unknown, read_sectors, refusal
from halokey.halo.sectors import clockwise_run, sector_set
from halokey.i18n import _

Test = Callable[[Any], object]

SECTOR_EXAMPLES = "a..h, 1..8, c-d-e, ?"
_SECTOR_RANGE = re.compile(r"([a-h1-8])(?:\.\.|,,)([a-h1-8])", re.IGNORECASE)
_MARKER_SPELLINGS = {
    **{marker.lower(): marker for marker in remarks.MARKERS},
    **{str(number): marker for number, marker in enumerate(remarks.MARKERS, 1)},
    **dict.fromkeys(("display", "phänomen", "phaenomen"), remarks.MULTIPLE_DISPLAY),
    **dict.fromkeys(("photo", "foto"), remarks.PHOTOGRAPHIC),
}


class Condition(NamedTuple):
    column: Column
    test_for: Callable[[Observers], Test]
    """Gives the test of the column's values. Observers' names are known only when the records are."""
    years: frozenset[int] | None = None
    observers: frozenset[int] | None = None
    """No record of another year or observer can pass."""


def _condition(column: Column, test: Test) -> Condition:
    return Condition(column, lambda _observers: test)


def _known(values: Iterable[int | None]) -> frozenset[int]:
    return frozenset(value for value in values if value is not None)


def of_column(column: Column, scale: Scale, term: Term) -> Condition:
    accepted = scale.accepted(term)
    years = _known(accepted) if column is columns.of_fields("year") else None
    return _condition(column, accepted.__contains__)._replace(years=years)


def of_derived(
    column: Column, derive: Callable[[Any], Iterable[int | None]], scale: Scale, term: Term
) -> Condition:
    """A record passes if any value that it yields does; if it yields none, it counts as unknown."""
    accepted = scale.accepted(term)
    return _condition(
        column, lambda value: not accepted.isdisjoint((value is not None and _known(derive(value))) or [None])
    )


def of_observer(scale: Scale, term: Term) -> Condition:
    names = [word for word in term.values if term.comparison == "=" and _is_name(word)]
    numbers = _known(scale.accepted(term._replace(values=[w for w in term.values if w not in names])))

    def test_for(observers: Observers) -> Test:
        accepted = set(numbers)
        for word in names:
            named = codes_named(word.text, [(entry.observer, entry.name) for entry in observers])
            if not named:
                raise QueryError(word, _("No observer has this name. A number or part of a name would fit."))
            accepted |= named
        return accepted.__contains__

    return Condition(columns.of_fields("observer"), test_for, observers=None if names else numbers)


def _is_name(word: Word) -> bool:
    return word.quoted or word.text[:2].isalpha()


def of_date(scale: Scale, term: Term) -> Condition:
    spans = [range(span[0], span[1] + 1) for span in scale.spans(term) if span]
    years = frozenset(
        year for span in spans for year in YEARS if span.start // 10_000 <= year <= (span.stop - 1) // 10_000
    )
    test = spans[0].__contains__ if len(spans) == 1 else lambda date: any(date in span for span in spans)
    return _condition(columns.dates, test)._replace(years=years)


def _sector_test(term: Term) -> Callable[[frozenset[str]], bool]:
    """Any one value must fit, and it fits if all its letters are there."""
    wanted: list[frozenset[str]] = []
    for word in term.values:
        if ends := _SECTOR_RANGE.fullmatch(word.text):
            wanted += map(frozenset, sector_set(clockwise_run(*map(read_sectors, ends.groups()))))
        elif sectors := read_sectors(word.text):
            wanted.append(sector_set(sectors))
        elif not is_unknown(word):
            raise refusal(word, SECTOR_EXAMPLES)
    none = any(map(is_unknown, term.values))
    return lambda letters: any(map(letters.issuperset, wanted)) if letters else none


def of_written_sectors(term: Term) -> Condition:
    test = _sector_test(term)
    return _condition(columns.of_fields("sectors"), lambda sectors: test(sector_set(sectors)))


def of_visible_sectors(term: Term) -> Condition:
    test = _sector_test(term)
    return _condition(columns.RING, lambda ring: test(visible_sectors(*ring)))


def of_remark(term: Term) -> Condition:
    texts = [word.text for word in term.values if word.text and (word.quoted or word.text != "?")]
    patterns = [re.escape(unicodedata.normalize("NFC", text).casefold()) for text in texts]
    if len(texts) < len(term.values):
        patterns.append(r"\A\Z")
    return _condition(columns.remarks, re.compile("|".join(patterns)).search)


def of_marker(term: Term) -> Condition:
    wanted = set()
    for word in term.values:
        if word.text.lower() not in _MARKER_SPELLINGS:
            raise refusal(word, ", ".join(remarks.MARKERS))
        wanted.add(_MARKER_SPELLINGS[word.text.lower()])
    return _condition(columns.remarks, re.compile("|".join(map(remarks.marker_pattern, wanted))).search)
