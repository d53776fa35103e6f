"""Reading the values of a term: numbers, dates, times and names, alone or as ranges."""

import re
import unicodedata
from collections.abc import Callable, Collection, Iterator, Mapping
from dataclasses import dataclass, field
from functools import lru_cache
from itertools import groupby

from halokey.errors import HalokeyError
from halokey.halo.calendar import MONTH_NAMES, YEARS, full_year
from halokey.halo.query.syntax import QueryError, Term, Word
from halokey.halo.sectors import LETTERS, clockwise_run, is_well_formed
from halokey.i18n import LANGUAGES, _, using_language

Span = tuple[int, int]
"""The first and the last number that a value stands for: a month, say, as its days."""

_UNKNOWN = re.compile(r"\?|/+|unknown|unbekannt", re.IGNORECASE)
_RANGE_SIGN = re.compile(r"\.\.(?!\.)|,,")
_HYPHEN_RANGE = re.compile(r"([0-9:]+)-([0-9:]+)")
_POINT_LIST = re.compile(r"[0-9]+(?:\.[0-9]+)+")
_NUMBER = re.compile(r"-?[0-9]{1,4}")
_DURATION = re.compile(r"([0-9]{1,3})(h|min)", re.IGNORECASE)
_TIME = re.compile(r"([0-9]{1,2})(?:[:./]?([0-9]{2}))?")
_YEAR_FIRST = re.compile(r"(?P<year>[0-9]{4})(?:[-/.](?P<month>[0-9]{1,2})(?:[-/.](?P<day>[0-9]{1,2}))?)?")
_YEAR_LAST = re.compile(r"(?:(?P<day>[0-9]{1,2})[/.])?(?P<month>[0-9]{1,2})[/.](?P<year>[0-9]{2}|[0-9]{4})")
_NO_YEAR = re.compile(r"([0-9]{1,2})[/.]([0-9]{1,2})[/.]?")
_SECTOR_RUNS = re.compile(r"[1-8]{1,2}(?:/[1-8]{1,2})*")
_SECTOR_FIGURES = str.maketrans("12345678", LETTERS)
_SPELLED_UMLAUTS = str.maketrans({"ä": "ae", "ö": "oe", "ü": "ue", "°": ""})


def read_number(text: str) -> Span | None:
    text = text.removesuffix("°")
    return (int(text), int(text)) if _NUMBER.fullmatch(text) else None


def read_year(text: str) -> Span | None:
    span = read_number(text)
    return span and (full_year(span[0]), full_year(span[1]))


def read_duration(text: str) -> Span | None:
    """In tens of minutes as in the key, or with a unit: `30min`, `2h`."""
    if match := _DURATION.fullmatch(text):
        tens, rest = divmod(int(match[1]) * (60 if match[2].lower() == "h" else 1), 10)
        return None if rest else (tens, tens)
    return read_number(text)


def read_time(text: str) -> Span | None:
    """As hour * 100 + minute. An hour alone stands for all its minutes."""
    match = _TIME.fullmatch(text)
    if not match or int(match[1]) > 23 or int(match[2] or 0) > 59:
        return None
    hour = int(match[1]) * 100
    return (hour + int(match[2]), hour + int(match[2])) if match[2] else (hour, hour + 59)


def date_number(year: int, month: int, day: int) -> int:
    return (year * 100 + month) * 100 + day


def read_date(text: str) -> Span | None:
    """A year, a month or a day, as `date_number`s. Any month may have a 31st: faulty records do."""
    match = _YEAR_FIRST.fullmatch(text) or _YEAR_LAST.fullmatch(text)
    if not match:
        return None
    year, month, day = full_year(int(match["year"])), match["month"], match["day"]
    if year not in YEARS or int(month or 1) not in MONTH_NAMES or not 1 <= int(day or 1) <= 31:
        return None
    return date_number(year, int(month or 0), int(day or 0)), date_number(
        year, int(month or 99), int(day or 99)
    )


def _in_year(text: str, year: int) -> str:
    day = _NO_YEAR.fullmatch(text)
    return f"{day[1]}.{day[2]}.{year}" if day else text


def with_year(text: str, year: int) -> str:
    """A day such as `21.3.`, or a range of them, with that year. `1.11` alone stays January 2011."""
    ends = _RANGE_SIGN.split(text)
    days = [end for end in ends if _NO_YEAR.fullmatch(end)]
    if all(map(read_date, days)) or not all(read_date(_in_year(day, year)) for day in days):
        return text
    return "..".join(_in_year(end, year) for end in ends)


def read_day(text: str, year: int) -> tuple[int, int, int]:
    """Year, month and day. Only a day will do here, so `1.11` is the first of November of `year`."""
    text = text.replace(",", ".")
    span = read_date(_in_year(text, year))
    if span is None or span[0] != span[1]:
        raise HalokeyError(_('"{text}" is not a day. Write it like 31.1.2024 or 31/1/24.').format(text=text))
    return span[0] // 10_000, span[0] // 100 % 100, span[0] % 100


def read_sectors(text: str) -> str:
    """Letters, or figures as on the entry line: `35/8` is `c-d-e/h`. Empty if they are neither."""
    sectors = text.lower()
    if _SECTOR_RUNS.fullmatch(text):
        runs = sectors.translate(_SECTOR_FIGURES).split("/")
        sectors = "/".join(clockwise_run(run[0], run[-1]) for run in runs)
    return sectors if is_well_formed(sectors) else ""


@lru_cache(maxsize=2048)
def _folded(text: str) -> str:
    plain = unicodedata.normalize("NFC", text).casefold().translate(_SPELLED_UMLAUTS)
    return " ".join(re.findall(r"\w+", plain))


def codes_named(text: str, names: Collection[tuple[int, str]]) -> set[int]:
    """The codes with just that name, or else all that have it in their name."""
    wanted, folded = _folded(text), [(code, _folded(name)) for code, name in names]
    exact = {code for code, name in folded if name == wanted}
    return exact or {code for code, name in folded if wanted and wanted in name}


def is_unknown(word: Word) -> bool:
    return not word.quoted and _UNKNOWN.fullmatch(word.text) is not None


def refusal(word: Word, fitting: str) -> QueryError:
    return QueryError(word, _("What would fit: {values}").format(values=fitting))


def _as_ranges(numbers: Collection[int]) -> str:
    """`0..2, 4..7`."""
    groups = (list(run) for _key, run in groupby(enumerate(sorted(numbers)), lambda pair: pair[1] - pair[0]))
    return ", ".join(f"{run[0][1]}..{run[-1][1]}" if len(run) > 1 else str(run[0][1]) for run in groups)


@dataclass(frozen=True)
class Scale:
    """The values that a parameter can have, in their order."""

    valid: Collection[int]
    """A mapping if they have names."""
    limits: Span
    """How far a range may reach. Wider than what is valid, so that faulty records can be found."""
    read: Callable[[str], Span | None] = read_number
    words: Mapping[str, int] = field(default_factory=dict)
    """Further spellings, in lower case."""
    examples: str = ""
    """What would fit, if the valid numbers do not say it."""
    circular: bool = False
    """Whether a range may run over the end, as from November to February."""
    may_be_unknown: bool = True
    last_is_apart: bool = False
    """Whether the last value is no amount, so that an open range leaves it out."""

    def what_fits(self) -> str:
        return ", ".join(filter(None, (self.examples or _as_ranges(self.valid), "?" * self.may_be_unknown)))

    def spans(self, term: Term) -> Iterator[Span | None]:
        """All that the term's values stand for; `None` is "unknown"."""
        for word in term.values:
            if term.comparison != "=":
                yield self._beyond(term.comparison, word)
            elif is_unknown(word) and word.text not in self.words and self.may_be_unknown:
                yield None
            elif ends := self._ends(word):
                yield from self._between(word, *ends)
            elif (
                self.read is not read_date and self.read is not read_time and _POINT_LIST.fullmatch(word.text)
            ):
                for part in word.text.split("."):
                    yield from self._single(word._replace(text=part))
            else:
                yield from self._single(word)

    def accepted(self, term: Term) -> frozenset[int | None]:
        found: set[int | None] = set()
        for span in self.spans(term):
            found.update(range(span[0], span[1] + 1) if span else [None])
        return frozenset(found)

    @property
    def _open_end(self) -> int:
        return self.limits[1] - self.last_is_apart

    def _beyond(self, comparison: str, word: Word) -> Span:
        first, last = self._bound(word)
        if comparison.startswith("<"):
            return self.limits[0], last if comparison == "<=" else first - 1
        return first if comparison == ">=" else last + 1, self._open_end

    def _ends(self, word: Word) -> tuple[Word, Word] | None:
        if word.quoted:
            return None
        if sign := _RANGE_SIGN.search(word.text):
            start, end = sign.span()
        elif (hyphen := _HYPHEN_RANGE.fullmatch(word.text)) and not self.read(word.text):
            start, end = hyphen.end(1), hyphen.start(2)
            if not self.read(hyphen[1]) or not self.read(hyphen[2]):
                return None
        else:
            return None
        return Word(word.text[:start], word.place), Word(word.text[end:], word.place + end)

    def _between(self, word: Word, low: Word, high: Word) -> list[Span]:
        first = self._bound(low)[0] if low.text else self.limits[0]
        last = self._bound(high)[1] if high.text else max(first, self._open_end)
        if first <= last:
            return [(first, last)]
        if self.circular:
            return [(first, self.limits[1]), (self.limits[0], last)]
        cause = _("The range runs backwards. {range} would fit.")
        raise QueryError(word, cause.format(range=f"{high.text}..{low.text}"))

    def _bound(self, word: Word) -> Span:
        span = self.read(word.text)
        if span is None and len(named := self._named(word)) == 1:
            span = min(named), min(named)
        if span is None or span[0] < self.limits[0] or span[1] > self.limits[1]:
            raise refusal(word, self.what_fits())
        return span

    def _single(self, word: Word) -> list[Span]:
        span = None if word.quoted else self.read(word.text)
        if span and (span[0] in self.valid or not self.valid):
            return [span]
        if (span is None or word.text in self.words) and (named := self._named(word)):
            return [(code, code) for code in named]
        raise refusal(word, self.what_fits())

    def _named(self, word: Word) -> set[int]:
        if word.text.lower() in self.words:
            return {self.words[word.text.lower()]}
        names = []
        if isinstance(self.valid, Mapping):
            for language in LANGUAGES:
                with using_language(language):
                    names += [(code, _(name)) for code, name in self.valid.items()]
        return codes_named(word.text, names)
