"""A timing as one line: `[date] time star event`. All that tells how it was made comes from the one before.

On the keypad, + parts the words: `1224+193012.34+885+1`.
"""

import re
from collections.abc import Mapping
from contextlib import suppress
from datetime import date, datetime, time, timedelta

from halokey.errors import HalokeyError
from halokey.i18n import _
from halokey.occultations import tables

METHOD = (
    "personal_equation",
    "personal_equation_use",
    "method",
    "second_method",
    "time_source",
    "accuracy",
    "site",
    "observer",
)
"""The columns that a timing copies. The weather is not among them: it would be claimed unseen."""
_DATE_KEYS = ("time.year", "time.month", "time.day")
_SURE, _DARK_LIMB, _ZODIACAL, _UNIDENTIFIED = "1", "D", "R", "U"
_LONGEST_NIGHT = timedelta(hours=12)
_DATE = re.compile(r"(?:([0-9]{4})?([0-9]{2}))?([0-9]{2})")
_TIME = re.compile(r"([01][0-9]|2[0-3]):?([0-5][0-9]):?((?:[0-5][0-9]|60)(?:\.[0-9]{0,3})?)")
_STAR = re.compile(r"(?:([A-Z]+)|([0-9])\.)?([0-9]{0,6})")


def numbered(table: Mapping[str, str]) -> dict[str, str]:
    """The letters of a table by the figures that stand for them on the keypad."""
    return {str(number): letter for number, letter in enumerate(table, 1)}


def keypad_legend() -> dict[str, dict[str, str]]:
    """For the star, the event and the limb: what each figure stands for."""

    def listed(table: Mapping[str, str], mark: str = "") -> dict[str, str]:
        return {
            figure + mark: _(table[letter]).partition(" (")[0] for figure, letter in numbered(table).items()
        }

    return {
        _("Star: ZC, or after"): listed(tables.CATALOGUES, "."),
        _("Phenomenon"): listed(tables.PHENOMENA),
        _("Then perhaps the limb"): listed(tables.LIMBS),
    }


def words_of(typed: str) -> list[str]:
    return typed.upper().replace("+", " ").replace(",", ".").split()


def parse_timing(typed: str, before: Mapping[str, str], today: date) -> dict[str, str]:
    """The event's columns by their keys. `before` are those of the timing before it, as far as they hold."""
    words = words_of(typed)
    if len(words) not in (3, 4):
        raise HalokeyError(_("A timing is: date, time, star, event. The date may be left out."))
    *day_word, clock, star, event = words
    match = _TIME.fullmatch(clock)
    if not match:
        raise HalokeyError(_('"{text}" is not a time. Write it like 193012.34, in UTC.').format(text=clock))
    hour, minute, second = match.groups()
    day = _day(day_word[0], before, today) if day_word else _same_night(time(int(hour), int(minute)), before)
    return {
        **{key: before[key] for key in METHOD if key in before},
        **dict(zip(_DATE_KEYS, map(str, day.timetuple()), strict=False)),
        "time.hour": hour,
        "time.minute": minute,
        "time.second": second,
        **_star(star),
        **_event(event),
        "certainty": _SURE,
    }


def _moment_of(cells: Mapping[str, str]) -> datetime | None:
    try:
        year, month, day, hour, minute = (
            int(cells[key]) for key in (*_DATE_KEYS, "time.hour", "time.minute")
        )
        return datetime(year, month, day, hour, minute)
    except (KeyError, ValueError):
        return None


def _day(word: str, before: Mapping[str, str], today: date) -> date:
    """Without its year or month it is near the timing before, or else the last such day."""
    match, previous = _DATE.fullmatch(word.replace("-", "")), _moment_of(before)
    aim = previous.date() if previous else today
    if match and match[1]:
        candidates = [(int(match[1]), int(match[2]))]
    elif match and match[2]:
        candidates = [(aim.year + step, int(match[2])) for step in (-1, 0, 1)]
    else:
        months = (divmod(aim.year * 12 + aim.month - 1 + step, 12) for step in (-2, -1, 0, 1))
        candidates = [(year, month + 1) for year, month in months]
    days = []
    for year, month in candidates:
        with suppress(ValueError):
            days += [date(year, month, int(match[3]))] if match else []
    if not days:
        message = _('"{text}" is not a date. Write it like 20261224, 1224 or 24.')
        raise HalokeyError(message.format(text=word))
    return min(days, key=lambda day: (day > today, abs(day - aim)))


def _same_night(clock: time, before: Mapping[str, str]) -> date:
    previous = _moment_of(before)
    if not previous:
        raise HalokeyError(_("The first timing needs its date."))
    is_after_midnight = previous - datetime.combine(previous, clock) > _LONGEST_NIGHT
    return previous.date() + timedelta(days=1 if is_after_midnight else 0)


def _star(word: str) -> dict[str, str]:
    by_name = {name: letter for letter, name in tables.CATALOGUE_PREFIXES.items()}
    if match := _STAR.fullmatch(word):
        name, figure, number = match.groups()
        letter = (
            numbered(tables.CATALOGUES).get(figure, "") if figure else by_name.get(name, name or _ZODIACAL)
        )
        if letter in tables.CATALOGUES and bool(number) != (letter == _UNIDENTIFIED):
            return {"catalogue": letter, "number": number}
    message = _('"{text}" is not a star. Write it like 885 for ZC 885, or 2.77420 or S77420 for SAO 77420.')
    raise HalokeyError(message.format(text=word))


def _event(word: str) -> dict[str, str]:
    phenomenon = numbered(tables.PHENOMENA).get(word[0], word[0])
    limb = numbered(tables.LIMBS).get(word[1:], word[1:] or _DARK_LIMB)
    if phenomenon not in tables.PHENOMENA or limb not in tables.LIMBS:
        message = _('"{text}" is not an event. Write it like 1 or DD for a disappearance at the dark limb.')
        raise HalokeyError(message.format(text=word))
    return {"phenomenon": phenomenon, "limb": limb}
