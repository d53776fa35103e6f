"""Single values as the dialects and spreadsheets spell them."""

import re
from collections.abc import Callable

from halokey.errors import HalokeyError
from halokey.formats.contents import UnreadableError
from halokey.halo import fields
from halokey.halo.calendar import full_year
from halokey.halo.codes import NO_PRECIPITATION
from halokey.halo.fields import Field
from halokey.halo.halo_types import PILLARS
from halokey.halo.keyline import PILLAR_MARK
from halokey.halo.sectors import SECTORS_LENGTH
from halokey.i18n import _

Heights = tuple[int | None, int | None]

NO_PILLAR = "/////"
"""How the DOS program writes the pillar group of any other halo."""

_NUMBER = re.compile(r"'?([0-9]{1,9})(?:[.,]0+)?")
_BLANK = re.compile(r"/*|-1(?:[.,]0+)?")
_HEIGHT = r"([0-9]{2}|//|  |-1)"
_PILLAR = re.compile(rf"{PILLAR_MARK}{_HEIGHT}{_HEIGHT}(?:[.,]0+)?")
_SECTORS = re.compile(r"[a-h/-]*")
_TIME_FIGURES = re.compile(r"([0-9]{1,4}|[0-9]{2}//|//[0-9]{2})(?:[.,]0)?")
# The date is a spreadsheet's day zero.
_CLOCK = re.compile(
    r"(?:\S*(?:1899|1900|1904)\S*[ T])?(?P<hour>[0-9]{1,2}):(?P<minute>[0-5][0-9])"
    r"(?::(?P<second>[0-5][0-9](?:[.,][0-9]+)?))? ?(?:(?P<half>[ap])\.?m\.?|uhr|h)?",
    re.IGNORECASE,
)
_PART_OF_DAY = re.compile(r"0[.,][0-9]{3,}")  # With two decimals, it might be hours and minutes.
_MONTH_NAMES = (
    *("january jänner", "february", "march märz maerz mrz", "april", "may mai", "june juni", "july juli"),
    *("august", "september", "october oktober", "november", "december dezember"),
)
_GAP = re.compile(r"(?<=[a-h]) +(?=[a-h])")


def found(text: str) -> str:
    return _('Found: "{text}".').format(text=text.strip()[:40])


def whole_number(text: str) -> int | None:
    """`4`, `04` and a spreadsheet's `4.0`; `None` for anything else."""
    match = _NUMBER.fullmatch(text.strip())
    return int(match[1]) if match else None


def _field_error(message: str, field: Field, text: str = "") -> UnreadableError:
    return UnreadableError(message.format(letters=field.letters, field=_(field.title)), text and found(text))


def require_place(field: Field, value: int | None) -> None:
    """A value may be faulty, but it must be there if it is required, and fit its place in the key."""
    if value is None:
        if field.required:
            raise _field_error(_("{letters} ({field}) is missing."), field)
    elif not field.holds(value):
        raise _field_error(_("{letters} ({field}) does not fit its place in the key."), field, str(value))


def read_value(field: Field, cell: str) -> int | None:
    text = cell.strip()
    if field is fields.PRECIPITATION and text == "//":
        return NO_PRECIPITATION
    value = whole_number(text)
    if value is None and not _BLANK.fullmatch(text):
        if field is fields.OBSERVER:
            value = _lettered_observer(text)
        elif field is fields.MONTH:
            value = month_named(text)
        if value is None:
            raise _field_error(_("{letters} ({field}) is not a whole number."), field, text)
    if value is not None and field is fields.YEAR:
        value = full_year(value)
    require_place(field, value)
    return value


def _lettered_observer(text: str) -> int | None:
    try:
        return fields.parse_observer(text)
    except HalokeyError:
        return None


def month_named(text: str) -> int | None:
    """In German or English, whole or as a spreadsheet shortens it."""
    word = text.lower().removesuffix(".")
    months = (
        number
        for number, names in enumerate(_MONTH_NAMES, 1)
        for name in names.split()
        if name.startswith(word)
    )
    return next(months, None) if len(word) >= 3 else None


def split_time(cell: str, note: Callable[[str, str], None]) -> tuple[str, str]:
    """Hour and minute from `ZZZZ`: four figures, or a time of day in any form that a spreadsheet gives."""
    text = cell.strip().removeprefix("'")
    if _BLANK.fullmatch(text.replace(":", "")):
        return "", ""
    if figures := _TIME_FIGURES.fullmatch(text):
        time = figures[1].zfill(4)
        return time[:2], time[2:]
    seconds = _seconds_of_day(text)
    if seconds is None:
        raise UnreadableError(_("ZZZZ is no time. Write it like 0834 or 08:34."), found(text))
    minutes, rest = divmod(round(seconds), 60)
    if rest:
        note(_("The seconds of a time were left out."), found(text))
    return str(minutes // 60), str(minutes % 60)


def _seconds_of_day(text: str) -> float | None:
    if _PART_OF_DAY.fullmatch(text):
        return float(text.replace(",", ".")) * 24 * 3600
    clock = _CLOCK.fullmatch(text)
    if not clock:
        return None
    hour = int(clock["hour"])
    if half := clock["half"]:
        hour = hour % 12 + (12 if half.lower() == "p" else 0)
    return hour * 3600 + int(clock["minute"]) * 60 + float((clock["second"] or "0").replace(",", "."))


def read_heights(cell: str, halo: int) -> Heights | None:
    """The group `8HHHH`; `None` if it is in no known form."""
    text = cell.strip()
    if _BLANK.fullmatch(text):
        return None, None
    match = _PILLAR.fullmatch(text.ljust(len(NO_PILLAR)))
    if not match:
        return None
    upper, lower = (int(height) if height.isdigit() else None for height in match.groups())
    return (None, None) if halo not in PILLARS and not upper and not lower else (upper, lower)


def write_heights(upper: int | None, lower: int | None) -> str:
    return PILLAR_MARK + fields.UPPER_PILLAR.figures(upper) + fields.LOWER_PILLAR.figures(lower)


def read_sectors(cell: str) -> str:
    text = _GAP.sub("/", cell.strip().removeprefix("'").lower()).replace(" ", "")
    if _BLANK.fullmatch(text):
        return ""
    if not _SECTORS.fullmatch(text):
        raise UnreadableError(_("The sectors hold other characters than a-h, - and /."), found(cell))
    if len(text) > SECTORS_LENGTH:
        raise _field_error(_("{letters} ({field}) does not fit its place in the key."), fields.SECTORS, text)
    return text
