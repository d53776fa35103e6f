"""Single values as the dialects and spreadsheets spell them."""

import re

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
        value = _lettered_observer(text) if field is fields.OBSERVER else None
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
