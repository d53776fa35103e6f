"""Years, months and the clock as the key counts them."""

import re
from datetime import UTC, date, datetime, timedelta
from typing import NamedTuple

from halokey.errors import HalokeyError
from halokey.i18n import N_, _

YEARS = range(1950, 2050)
"""All that two figures can name: 50-99 are 19xx, 00-49 are 20xx."""

CET = timedelta(hours=1)
"""Every time in the key is Central European Time, in summer too."""

MONTH_NAMES = {
    1: N_("January"),
    2: N_("February"),
    3: N_("March"),
    4: N_("April"),
    5: N_("May"),
    6: N_("June"),
    7: N_("July"),
    8: N_("August"),
    9: N_("September"),
    10: N_("October"),
    11: N_("November"),
    12: N_("December"),
}
_DAYS = (31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31)
_YEAR_FIRST = re.compile(r"(?P<year>[0-9]{4})[-/.,](?P<month>[0-9]{1,2})")
_MONTH_FIRST = re.compile(r"(?P<month>[0-9]{1,2})[-/.,](?P<year>[0-9]{2}|[0-9]{4})")
_ISO_DAY = re.compile(_YEAR_FIRST.pattern + r"[-/.,](?P<day>[0-9]{1,2})")
_DAY_FIRST = re.compile(r"(?P<day>[0-9]{1,2})[/.,]" + _MONTH_FIRST.pattern)


def full_year(year: int) -> int:
    """The year that two figures stand for. A year of four figures stays as it is."""
    return YEARS.start + (year - YEARS.start) % 100 if 0 <= year < 100 else year


def days_in_month(year: int, month: int) -> int:
    """0 for a month that does not exist, as in a faulty record."""
    if month not in MONTH_NAMES:
        return 0
    return 29 if month == 2 and year % 4 == 0 else _DAYS[month - 1]


def parse_day(text: str) -> date:
    """Read `2024-01-30`, or `30.1.24` as German writes it."""
    match = _ISO_DAY.fullmatch(text.strip()) or _DAY_FIRST.fullmatch(text.strip())
    if match:
        year, month, day = full_year(int(match["year"])), int(match["month"]), int(match["day"])
        if year in YEARS and 1 <= day <= days_in_month(year, month):
            return date(year, month, day)
    message = _('"{text}" is not a day of {first}-{last}. Write it like 2024-01-30.')
    raise HalokeyError(message.format(text=text, first=YEARS[0], last=YEARS[-1]))


def now_cet() -> datetime:
    return datetime.now(UTC).replace(tzinfo=None) + CET


class Month(NamedTuple):
    year: int
    month: int

    @classmethod
    def parse(cls, text: str) -> "Month":
        """Read `2024-01`, or `1/24` or `1.2024` as a keypad gives it."""
        match = _YEAR_FIRST.fullmatch(text.strip()) or _MONTH_FIRST.fullmatch(text.strip())
        if match:
            month = cls(full_year(int(match["year"])), int(match["month"]))
            if month.year in YEARS and month.month in MONTH_NAMES:
                return month
        message = _('"{text}" is not a month of {first}-{last}. Write it like 2024-01 or 1/24.')
        raise HalokeyError(message.format(text=text, first=YEARS[0], last=YEARS[-1]))

    @classmethod
    def current(cls) -> "Month":
        now = now_cet()
        return cls(now.year, now.month)

    def plus(self, months: int) -> "Month":
        year, index = divmod(self.year * 12 + self.month - 1 + months, 12)
        return Month(year, index + 1)

    @property
    def days(self) -> int:
        return days_in_month(self.year, self.month)

    def in_words(self) -> str:
        return f"{_(MONTH_NAMES[self.month])} {self.year}" if self.month in MONTH_NAMES else str(self)

    def __str__(self) -> str:
        return f"{self.year}-{self.month:02}"
