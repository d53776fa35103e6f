"""The text that is being searched, and what it says about the date."""

import re
from collections.abc import Container, Iterator
from contextlib import suppress
from datetime import UTC, date, datetime, timedelta
from functools import lru_cache

_ENGLISH = ["JAN", "FEB", "MAR", "APR", "MAY", "JUN", "JUL", "AUG", "SEP", "OCT", "NOV", "DEC"]
_GERMAN = {"MÄR": 3, "MRZ": 3, "MAI": 5, "OKT": 10, "DEZ": 12}
_MONTHS = {name: number for number, name in enumerate(_ENGLISH, 1)} | _GERMAN
_OTHER_BLANKS = re.compile("[\t\u00a0\u2007\u2009\u202f]")
_MONTH = rf"(?P<month>{'|'.join(_MONTHS)}|Mär)[a-z]{{0,6}}\.?"  # Case is ignored in ASCII only.
_SURROUNDINGS = 40
_DAY = r"(?P<day>\d\d?)"
_YEAR = re.compile(r"(?:19[5-9]|20\d)\d(?<!\d{5})(?=\D|\d{4}(?!\d)|$)", re.ASCII)
_BEFORE_YEAR = [
    re.compile(rf"(?<![\w/]){pattern}\Z", re.ASCII | re.IGNORECASE)
    for pattern in (
        rf"{_DAY}\.?[ -]{_MONTH}[ -]",
        rf"{_MONTH}  ?{_DAY},? (?:\d\d:\d\d:\d\d )?",
        rf"{_DAY}\. ?(?P<month>\d\d?)\. ?",
    )
]
_AFTER_YEAR = [
    re.compile(pattern, re.ASCII | re.IGNORECASE)
    for pattern in (
        rf"[ -]{_MONTH}[ -]{_DAY}(?!\d)",
        rf"([-/.])(?P<month>\d\d)\1{_DAY}(?!\d)",
        # Eight figures in a row of other figures are a group of some code.
        r"(?P<month>\d\d)(?P<day>\d\d)(?! *\d)(?<!\d{5} \d{8})",
    )
]


def written_dates(text: str) -> Iterator[tuple[int, date]]:
    """Each date that is written with its year in full, with its offset."""
    for year in _YEAR.finditer(text):
        first = max(0, year.start() - _SURROUNDINGS)
        near = _OTHER_BLANKS.sub(" ", text[first : year.end() + _SURROUNDINGS])
        start, end = year.start() - first, year.end() - first
        matches = [pattern.match(near, end) for pattern in _AFTER_YEAR]
        matches += [pattern.search(near, max(0, start - 26), start) for pattern in _BEFORE_YEAR]
        if match := next(filter(None, matches), None):
            month = match["month"].upper()
            with suppress(ValueError):
                number = int(month) if month.isdigit() else _MONTHS[month]
                yield year.start(), date(int(year.group()), number, int(match["day"]))


@lru_cache(maxsize=200)
def nearest_day(number: int, aim: datetime) -> datetime:
    """The day with this number that is nearest to `aim`."""
    months = [divmod(aim.year * 12 + aim.month - 1 + step, 12) for step in (-1, 0, 1)]
    days = [datetime(year, month + 1, 1, tzinfo=UTC) + timedelta(number - 1) for year, month in months]
    return min((day for day in days if day.day == number), key=lambda day: abs(day - aim))


class Source:
    """A text that is read from front to back. The offsets that it is asked about must not fall."""

    def __init__(self, text: str, year: int | None = None, code_words: Container[str] = ()) -> None:
        self.text = text
        self.code_words = code_words
        self.floor = 0
        """The end of the last report: nothing before it belongs to the next."""
        self.given_year = year
        self._dates = written_dates(text)
        self._written: date | None = None
        self._ahead = next(self._dates, None)
        self._latest: date | None = None
        self._line, self._counted = 1, 0

    def line_at(self, offset: int) -> int:
        """Lines end with LF, CR LF or a lone CR; a teleprinter's CR CR LF is one ending."""
        passed = self.text[self._counted : offset]
        self._line += passed.count("\n")
        if "\r" in passed:
            self._line += passed.count("\r") - passed.count("\r\n") - passed.count("\r\r\n")
        self._counted = offset
        return self._line

    def _advance(self, offset: int) -> None:
        while self._ahead and self._ahead[0] < offset:
            self._written = self._latest = self._ahead[1]
            self._ahead = next(self._dates, None)

    def year_ending_in(self, digit: int, offset: int) -> int | None:
        """The year nearest the given one; without that, one within a year of a date written nearby."""
        if self.given_year is not None:
            year = self.given_year // 10 * 10 + digit
            years = (other for other in (year, year - 10, year + 10) if 1000 <= other < 9999)
            return min(years, key=lambda other: abs(other - (self.given_year or 0)), default=None)
        self._advance(offset)
        if self._written and self._written.year % 10 == digit:
            return self._written.year
        nearby = [day.year for day in (self._written, self._ahead and self._ahead[1]) if day]
        return next((year + off for off in (0, -1, 1) for year in nearby if (year + off) % 10 == digit), None)

    def note_date(self, day: date, offset: int) -> None:
        """A message's own date tells the month to those after it that have none."""
        self._advance(offset)
        self._latest = day

    def date_near(self, offset: int) -> date | None:
        """The last date before `offset`, in prose or a message, or else the first in prose after it."""
        self._advance(offset)
        day = self._latest or (self._ahead[1] if self._ahead else None)
        if day and self.given_year is not None and abs(day.year - self.given_year) > 5:
            return None
        return day
