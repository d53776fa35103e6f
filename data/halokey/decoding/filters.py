"""Choosing reports by code, station, date, text and problems."""

import re
from dataclasses import dataclass, replace

from halokey.decoding.wording import station_of, when_held, when_of
from halokey.errors import HalokeyError
from halokey.halo.calendar import days_in_month
from halokey.i18n import _
from halokey.reading import Report

_UNKNOWN = "?"
_YEAR, _MONTH, _DAY = "(?P<year>[0-9]{4})", "(?P<month>[0-9]{1,2})", "(?P<day>[0-9]{1,2})"
_DATE_FORMS = (
    rf"{_YEAR}(?:[-/.]{_MONTH}(?:[-/.]{_DAY})?)?",
    rf"{_YEAR}(?P<month>[0-9]{{2}})(?P<day>[0-9]{{2}})?",
    rf"{_DAY}\.{_MONTH}(?:\.{_YEAR}?)?",
    rf"{_MONTH}[/.]{_YEAR}",
)
_LEAP_YEAR = 2000


def _date_pattern(typed: str) -> str:
    """`????-06-05` for 5.6., `2015-06` for that month."""
    match = next(filter(None, (re.fullmatch(form, typed.strip()) for form in _DATE_FORMS)), None)
    if match:
        year, month, day = map(match.groupdict().get, ("year", "month", "day"))
        if 1 <= int(day or 1) <= days_in_month(int(year or _LEAP_YEAR), int(month or 1)):
            return "-".join([year or _UNKNOWN * 4, *(part.zfill(2) for part in (month, day) if part)])
    message = _('"{text}" is not a date. Write it like 2015-06-17, 17.6. or 2015/06, or two with .. between.')
    raise HalokeyError(message.format(text=typed[:40]))


def _order(when: str, pattern: str) -> int:
    """Below 0 if `when` is earlier, above if later. A figure that either lacks fits any other."""
    for figure, wanted in zip(when, pattern, strict=False):
        if figure != wanted and _UNKNOWN not in (figure, wanted):
            return -1 if figure < wanted else 1
    return 0


@dataclass(frozen=True)
class Days:
    """A day, a month or a year, or all from one to another. An empty end is open."""

    typed: str
    first: str
    last: str

    @classmethod
    def parse(cls, typed: str) -> "Days":
        # A German keypad has a comma, and a German date may end with a point of its own.
        ends = re.split(r"\.{2,3}", typed.replace(",", "."), maxsplit=1)
        if not any(end.strip() for end in ends):
            ends = [typed]
        first, last = (end if end or len(ends) == 1 else None for end in (ends[0], ends[-1]))
        return replace(cls.between(first, last), typed=typed)

    @classmethod
    def between(cls, first: str | None, last: str | None) -> "Days":
        """None is an open end."""
        ends = [_date_pattern(end) if end is not None else "" for end in (first, last)]
        typed = f"{first or ''}..{last or ''}"
        if _order(ends[1], ends[0]) < 0:
            raise HalokeyError(_('"{text}" ends before it begins.').format(text=typed))
        return cls(typed, *ends)

    def hold(self, when: str) -> bool:
        return bool(when) and _order(when, self.first) >= 0 >= _order(when, self.last)


@dataclass(frozen=True)
class Filter:
    """What is left empty lets everything through."""

    code: str = ""
    station: str = ""
    days: Days | None = None
    text: str = ""
    """Words that must all occur in the message or its meaning."""
    problems: bool = False

    def __bool__(self) -> bool:
        return self != Filter()

    def passes(self, report: Report) -> bool:
        """A message belongs to its own day and to the days of its values."""
        return self.passes_on_any_day(report) and (
            self.has_day(when_of(report)) or any(map(self.has_day, set(map(when_held, report.readings))))
        )

    def has_day(self, when: str) -> bool:
        return not self.days or self.days.hold(when)

    def passes_on_any_day(self, report: Report) -> bool:
        return (
            self.code in ("", report.code)
            and self.station in ("", report.station)
            and (not self.problems or bool(report.problems))
            and (not self.text or self._has_words(report))
        )

    def _has_words(self, report: Report) -> bool:
        meanings = (f"{reading.name} {reading.meaning}" for reading in report.readings)
        words = " ".join((report.text, report.summary, station_of(report), *meanings)).casefold()
        return all(word in words for word in self.text.casefold().split())


ANYTHING = Filter()
