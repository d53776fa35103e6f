"""Days, clock times and durations as people say them, in German or English."""

import re
from datetime import date, datetime, time, timedelta
from math import floor

from halokey.errors import HalokeyError
from halokey.halo.calendar import MONTH_NAMES, Month, parse_day
from halokey.halo.fields import DURATION
from halokey.i18n import LANGUAGES, _, using_language

_HOUR = timedelta(hours=1)
_DAYS_AGO = {"today": 0, "heute": 0, "yesterday": 1, "gestern": 1, "vorgestern": 2}
_WEEKDAYS = (
    ("monday", "montag"),
    ("tuesday", "dienstag"),
    ("wednesday", "mittwoch"),
    ("thursday", "donnerstag"),
    ("friday", "freitag"),
    ("saturday", "samstag", "sonnabend"),
    ("sunday", "sonntag"),
)
_DAY = re.compile(r"([0-9]{1,2})(?:[.,/ ]+([0-9]{1,2}|[^\W\d]{3,})(?:[.,/ ]+([0-9]{2}|[0-9]{4}))?)?[.,]?")
_CLOCK = re.compile(r"([0-9]{1,2}?)(?:(?:[:.,h ]| ?uhr ?)?([0-9]{2}))? ?(?:uhr|h|(am|pm))? ?([a-z]*)")
_HOURS_TO_CET = {"cet": 0, "mez": 0, "cest": -1, "mesz": -1, "ut": 1, "utc": 1}
_NOW = ("now", "jetzt")
_HOURS = r"(?:h|hrs?|hours?|std\.?|stunden?)"
_MINUTES = r"(?:m|mins?\.?|minutes?|minuten|')"
_SPAN = re.compile(
    rf"(?:([0-9]{{1,2}}(?:[.,][0-9]{{1,2}})?) ?(?:{_HOURS}|:) ?)?(?:([0-9]{{1,4}}) ?{_MINUTES}?)?"
)
_SPOKEN_SPANS = {
    **dict.fromkeys(("kurz", "briefly"), 0),
    **dict.fromkeys(("viertelstunde", "quarter of an hour"), 15),
    **dict.fromkeys(("halbe stunde", "half an hour"), 30),
    **dict.fromkeys(("stunde", "hour"), 60),
}
_FIRST_SUMMER_TIME, _FIRST_TO_OCTOBER = 1980, 1996


def _tidied(text: str) -> str:
    return " ".join(text.casefold().split())


def _month_number(text: str) -> int:
    if text.isdigit():
        return int(text)
    for language in LANGUAGES:
        with using_language(language):
            for number, name in MONTH_NAMES.items():
                if _(name).casefold().startswith(text):
                    return number
    return 0


def read_day(text: str, today: date, month: Month | None = None) -> date:
    """What is left out is taken from `month`; without one, the latest such day is meant."""
    word = _tidied(text)
    weekdays = {
        name: (today.weekday() - place) % 7 for place, names in enumerate(_WEEKDAYS) for name in names
    }
    meant = {ago for name, ago in (_DAYS_AGO | weekdays).items() if len(word) > 1 and name.startswith(word)}
    if len(meant) == 1:
        return today - timedelta(days=meant.pop())
    try:
        if not (match := _DAY.fullmatch(word)):
            return parse_day(word)
        day, named, year = int(match[1]), match[2] and _month_number(match[2]), match[3]
        if match[2] is None:
            year, named = month or Month(today.year, today.month).plus(-1 if day > today.day else 0)
        elif year is None:
            year = month.year if month else today.year - (1 if (named, day) > (today.month, today.day) else 0)
        return parse_day(f"{day}.{named}.{year}")
    except HalokeyError:
        message = _('"{text}" is not a day. Write it like yesterday, Monday, 4 or 4.1.2024.')
        raise HalokeyError(message.format(text=text)) from None


def _last_sunday(year: int, month: int) -> datetime:
    last = datetime(year, month, Month(year, month).days, 2)
    return last - timedelta(days=(last.weekday() + 1) % 7)


def is_summer_time(cet: datetime) -> bool:
    """In Central Europe. Windows has no table of time zones, and this rule is short."""
    year = cet.year
    start = datetime(year, 4, 6, 2) if year == _FIRST_SUMMER_TIME else _last_sunday(year, 3)
    end = _last_sunday(year, 10 if year >= _FIRST_TO_OCTOBER else 9)
    return year >= _FIRST_SUMMER_TIME and start <= cet < end


def on_the_clock(cet: datetime) -> datetime:
    return cet + _HOUR if is_summer_time(cet) else cet


def read_time(text: str, day: date, now: datetime, *, is_cet: bool = False) -> datetime:
    """A Central European clock's time, unless it names a zone or `is_cet`. The result and `now` are CET."""
    if _tidied(text) in _NOW and day == on_the_clock(now).date():
        return now.replace(second=0, microsecond=0)
    match = _CLOCK.fullmatch(_tidied(text))
    hour, minute, half, zone = (
        (int(match[1]), int(match[2] or 0), match[3], match[4]) if match else (24, 0, "", "")
    )
    if hour > (12 if half else 23) or minute > 59 or (zone and zone not in _HOURS_TO_CET):
        raise HalokeyError(_('"{text}" is not a time. Write it like 14:30 or 1430.').format(text=text))
    clock = datetime.combine(day, time(hour % 12 + (12 if half == "pm" else 0) if half else hour, minute))
    if zone or is_cet:
        return clock + _HOURS_TO_CET.get(zone, 0) * _HOUR
    fitting = [cet for cet in (clock, clock - _HOUR) if on_the_clock(cet) == clock]
    if len(fitting) != 1:
        raise HalokeyError(_("The clocks were changed in that hour. Add CET or CEST to the time."))
    return fitting[0]


def read_duration(text: str) -> int:
    """As DD: in tens of minutes, rounded. A bare number is minutes."""
    word = re.sub(r"^(?:eine?|an?) ", "", _tidied(text))
    match = _SPAN.fullmatch(word) if word else None
    if word in _SPOKEN_SPANS:
        minutes: float = _SPOKEN_SPANS[word]
    elif match:
        minutes = 60 * float((match[1] or "0").replace(",", ".")) + int(match[2] or 0)
    else:
        message = _('"{text}" is not a duration. Write it like 20, 20 min or 1 h 30.')
        raise HalokeyError(message.format(text=text))
    tens = floor(minutes / 10 + 0.5)
    if tens not in DURATION.values:
        raise HalokeyError(_("The key has room for 16 h 30 min at most."))
    return tens
