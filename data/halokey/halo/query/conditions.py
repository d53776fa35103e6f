"""The ways in which a term is held against many records at once.

Each gives a `Condition`. They leave the loop over the records to C, or decide once for each distinct value.
"""

import re
import unicodedata
from collections.abc import Callable, Collection, Iterable, Sequence
from operator import attrgetter
from typing import Any, NamedTuple

from halokey.halo import remarks
from halokey.halo.calendar import YEARS
from halokey.halo.derived import visible_sectors
from halokey.halo.halo_types import RINGS
from halokey.halo.observation import Observation
from halokey.halo.observer import Observers
from halokey.halo.query.syntax import QueryError, Term, Word
from halokey.halo.query.values import Scale, codes_named, date_number, is_unknown
from halokey.halo.sectors import LETTERS, clockwise_run, sector_set
from halokey.halo.solar_altitude import Moment, solar_altitudes
from halokey.i18n import _

Records = Sequence[Observation]

_SECTORS = re.compile(r"[a-h](?:[-/]?[a-h])*")
_SECTOR_RANGE = re.compile(r"([a-h])(?:\.\.|,,)([a-h])")
_SECTOR_FIGURES = str.maketrans("12345678", LETTERS)
_MARKER_SPELLINGS = {
    **{marker.lower(): marker for marker in remarks.MARKERS},
    **{str(number): marker for number, marker in enumerate(remarks.MARKERS, 1)},
    **dict.fromkeys(("display", "phänomen", "phaenomen"), remarks.MULTIPLE_DISPLAY),
    **dict.fromkeys(("photo", "foto"), remarks.PHOTOGRAPHIC),
}


class Condition(NamedTuple):
    passes: Callable[[Records, Observers], Iterable[object]]
    """True or false for each of the records."""
    cost: int = 0
    """Cheap conditions go first, and leave fewer records to the dear ones."""
    years: frozenset[int] | None = None
    observers: frozenset[int] | None = None
    """No record of another year or observer can pass."""


class _Verdicts(dict[Any, bool]):
    def __init__(self, test: Callable[[Any], object]) -> None:
        self._test = test

    def __missing__(self, key: Any) -> bool:
        verdict = self[key] = bool(self._test(key))
        return verdict


def _known(values: Iterable[int | None]) -> frozenset[int]:
    return frozenset(value for value in values if value is not None)


def _among(name: str, accepted: Collection[int | None]) -> Condition:
    return Condition(lambda records, _observers: map(accepted.__contains__, map(attrgetter(name), records)))


def _judged(names: tuple[str, ...], test: Callable[[Any], object], cost: int) -> Condition:
    return Condition(
        lambda records, _observers: map(_Verdicts(test).__getitem__, map(attrgetter(*names), records)), cost
    )


def of_field(name: str, scale: Scale, term: Term) -> Condition:
    accepted = scale.accepted(term)
    return _among(name, accepted)._replace(years=_known(accepted) if name == "year" else None)


def of_split_field(name: str, split: Callable[[int], Iterable[int]], scale: Scale, term: Term) -> Condition:
    accepted = scale.accepted(term)
    whole = {code for code in range(scale.limits[1] + 1) if not accepted.isdisjoint(split(code))}
    return _among(name, whole | accepted & {None})


def of_observer(scale: Scale, term: Term) -> Condition:
    """By number, or by name; the names are known only when the records are."""
    names = [word for word in term.values if term.comparison == "=" and _is_name(word)]
    numbers = _known(scale.accepted(term._replace(values=[w for w in term.values if w not in names])))

    def passes(records: Records, observers: Observers) -> Iterable[object]:
        accepted = set(numbers)
        for word in names:
            named = codes_named(word.text, [(entry.observer, entry.name) for entry in observers])
            if not named:
                raise QueryError(word, _("No observer has this name. A number or part of a name would fit."))
            accepted |= named
        return _among("observer", accepted).passes(records, observers)

    return Condition(passes, observers=None if names else numbers)


def _is_name(word: Word) -> bool:
    return word.quoted or word.text[:2].isalpha()


def of_date(scale: Scale, term: Term) -> Condition:
    spans = [span for span in scale.spans(term) if span]

    def years_where(test: Callable[[int, int, int, int], bool]) -> frozenset[int]:
        ends = ((year, date_number(year, 0, 0), date_number(year, 99, 99)) for year in YEARS)
        return frozenset(year for year, start, end in ends if any(test(start, end, *span) for span in spans))

    touched = years_where(lambda start, end, first, last: first <= end and start <= last)
    whole = years_where(lambda start, end, first, last: first <= start and end <= last)
    days = _Verdicts(lambda day: any(first <= date_number(*day) <= last for first, last in spans))
    return Condition(
        lambda records, _observers: [
            r.year in touched and (r.year in whole or days[r.year, r.month, r.day]) for r in records
        ],
        years=touched,
    )


def of_time(scale: Scale, term: Term) -> Condition:
    accepted = scale.accepted(term)
    unknown = None in accepted
    return Condition(
        lambda records, _observers: [
            unknown if r.hour is None or r.minute is None else r.hour * 100 + r.minute in accepted
            for r in records
        ],
        cost=1,
    )


def of_two_fields(
    names: tuple[str, str], values: Callable[[Any, Any], Iterable[int | None]], scale: Scale, term: Term
) -> Condition:
    accepted = scale.accepted(term)
    return _judged(names, lambda pair: not accepted.isdisjoint(_known(values(*pair)) or [None]), cost=2)


def of_solar_altitude(moment: Moment, scale: Scale, term: Term) -> Condition:
    accepted = scale.accepted(term)
    return Condition(
        lambda records, observers: map(accepted.__contains__, solar_altitudes(records, observers, moment)), 9
    )


def _sector_test(term: Term) -> Callable[[frozenset[str]], bool]:
    """Any one value must fit, and it fits if all its letters are there."""
    wanted: list[frozenset[str]] = []
    for word in term.values:
        text = word.text.lower().translate(_SECTOR_FIGURES)
        if ends := _SECTOR_RANGE.fullmatch(text):
            wanted += map(frozenset, sector_set(clockwise_run(ends[1], ends[2])))
        elif _SECTORS.fullmatch(text):
            wanted.append(frozenset(text) & frozenset(LETTERS))
        elif not is_unknown(word):
            raise QueryError(word, _("What would fit: {values}").format(values="a..h, 1..8, c-d-e, ?"))
    none = any(map(is_unknown, term.values))
    return lambda letters: any(map(letters.issuperset, wanted)) if letters else none


def of_written_sectors(term: Term) -> Condition:
    test = _sector_test(term)
    return _judged(("sectors",), lambda sectors: test(sector_set(sectors)), cost=1)


def of_visible_sectors(term: Term) -> Condition:
    test = _sector_test(term)
    rings, no_ring = _Verdicts(lambda ring: test(visible_sectors(*ring))), test(frozenset())
    return Condition(
        lambda records, _observers: [
            rings[r.halo, r.completeness, r.sectors] if r.halo in RINGS else no_ring for r in records
        ],
        cost=2,
    )


def of_remark(term: Term) -> Condition:
    empty = any(not word.text or (word.text == "?" and not word.quoted) for word in term.values)
    texts = [
        unicodedata.normalize("NFC", word.text).casefold()
        for word in term.values
        if word.text and (word.quoted or word.text != "?")
    ]
    if len(texts) == 1:
        text = texts[0]
        return Condition(
            lambda records, _observers: [text in r.remark.casefold() if r.remark else empty for r in records],
            3,
        )
    return _judged(
        ("remark",), lambda remark: any(map(remark.casefold().__contains__, texts)) if remark else empty, 3
    )


def of_marker(term: Term) -> Condition:
    wanted = set()
    for word in term.values:
        if word.text.lower() not in _MARKER_SPELLINGS:
            raise QueryError(word, _("What would fit: {values}").format(values=", ".join(remarks.MARKERS)))
        wanted.add(_MARKER_SPELLINGS[word.text.lower()])
    patterns = (
        rf"\b{marker}\b" if marker in remarks.WORD_MARKERS else re.escape(marker) for marker in wanted
    )
    return _judged(("remark",), re.compile("|".join(patterns), re.IGNORECASE).search, cost=4)
