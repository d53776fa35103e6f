"""An observer's entry as a row of HALOpy's observer file, in both directions."""

import re
from collections.abc import Sequence

from halokey.errors import HalokeyError
from halokey.formats import cells
from halokey.formats.contents import UnreadableError
from halokey.formats.plain_text import tidied
from halokey.halo import fields
from halokey.halo.calendar import MONTH_NAMES, YEARS, Month
from halokey.halo.observer import Angle, ObserverEntry, Site
from halokey.i18n import _

_PRIMARY = ("HbOrt", "GH", "HLG", "HLM", "HOW", "HBG", "HBM", "HNS")
_SECONDARY = ("NbOrt", "GN", "NLG", "NLM", "NOW", "NBG", "NBM", "NNS")
COLUMNS = ("KK", "VName", "NName", "seit", "aktiv", *_PRIMARY, *_SECONDARY)
TEXT_COLUMNS = ("VName", "NName", "HbOrt", "NbOrt")

# Whether the angle is negative. East is O, for "Ost".
_EAST_WEST = {"O": False, "E": False, "W": True}
_NORTH_SOUTH = {"N": False, "S": True}
_ACTIVE = {"1": True, "0": False, "true": True, "false": False, "wahr": True, "falsch": False}
_LARGEST_DEGREES, _LARGEST_MINUTES = 999, 99
_LETTER = re.compile(r"[^\W0-9_]")
_NAMED_MONTH = re.compile(r"([^\W0-9_]{3,9})\.?[ /-]?([0-9]{2}|[0-9]{4})")
_FIRST_OF_MONTH = re.compile(
    r"([0-9]{4})-([0-9]{2})-01(?:[ T]00:00(?::00)?)?|0?1\.([0-9]{1,2})\.([0-9]{4})(?: 00:00(?::00)?)?"
)
# A spreadsheet takes 01/04 for the 1st of April of the year in which it is opened; no such file is older.
_FIRST_DOUBTFUL_YEAR = 2025


def looks_like_row(row: Sequence[str]) -> bool:
    """Tells the rows of a file without a header from observations, where a cell with a letter is a slip."""
    return sum(map(bool, map(_LETTER.search, row[1 : len(COLUMNS) - 1]))) > 1


def read_row(row: Sequence[str]) -> ObserverEntry:
    """`row` has the cells of `COLUMNS`."""
    cell = dict(zip(COLUMNS, row, strict=True))
    observer = cells.read_value(fields.OBSERVER, cell["KK"])
    assert observer is not None
    active = cell["aktiv"].strip().lower()
    return ObserverEntry(
        observer=observer,
        first_name=cell["VName"].strip(" "),
        last_name=cell["NName"].strip(" "),
        since=_read_since(cell["seit"]),
        active=_choose("aktiv", re.sub(r"[.,]0+$", "", active), _ACTIVE, "1, 0"),
        primary=_read_site(cell, _PRIMARY),
        secondary=_read_site(cell, _SECONDARY),
    )


def _misfit(column: str, text: str, wanted: str) -> UnreadableError:
    return UnreadableError(
        _("{column} must be: {wanted}.").format(column=column, wanted=wanted), cells.found(text)
    )


def _choose(column: str, text: str, choices: dict[str, bool], wanted: str) -> bool:
    if text not in choices:
        raise _misfit(column, text, wanted)
    return choices[text]


def _read_since(text: str) -> Month:
    if (named := _NAMED_MONTH.fullmatch(text.strip())) and (month := cells.month_named(named[1])):
        text = f"{month}/{named[2]}"
    date = _FIRST_OF_MONTH.fullmatch(text.strip())
    try:
        since = Month.parse(f"{date[1] or date[4]}-{date[2] or date[3]}" if date else text.removeprefix("'"))
    except HalokeyError:
        since = None
    if since is None or (date and since.year >= _FIRST_DOUBTFUL_YEAR):
        raise _misfit("seit", text, _("month/year as text, like 07/99"))
    return since


def _read_number(cell: dict[str, str], column: str, largest: int) -> int:
    number = cells.whole_number(cell[column]) if cell[column].strip() else 0
    if number is None or number > largest:
        raise _misfit(column, cell[column], f"0-{largest}")
    return number


def _read_angle(cell: dict[str, str], columns: Sequence[str], sides: dict[str, bool]) -> Angle:
    degrees = _read_number(cell, columns[0], _LARGEST_DEGREES)
    minutes = _read_number(cell, columns[1], _LARGEST_MINUTES)
    side = cell[columns[2]].strip().upper()
    if not (side or degrees or minutes):
        return Angle()
    return Angle(degrees, minutes, _choose(columns[2], side, sides, ", ".join(sides)))


def _read_site(cell: dict[str, str], columns: Sequence[str]) -> Site:
    return Site(
        place=cell[columns[0]].strip(" "),
        region=_read_number(cell, columns[1], 99),
        longitude=_read_angle(cell, columns[2:5], _EAST_WEST),
        latitude=_read_angle(cell, columns[5:8], _NORTH_SOUTH),
    )


def write_row(entry: ObserverEntry) -> list[int | str | None]:
    row: list[int | str | None] = [
        fields.OBSERVER.figures(entry.observer),
        entry.first_name,
        entry.last_name,
        f"{entry.since.month:02}/{entry.since.year % 100:02}",
        int(entry.active),
    ]
    for site in (entry.primary, entry.secondary):
        row += site.place, site.region
        for angle, sides in ((site.longitude, "OW"), (site.latitude, "NS")):
            row += angle.degrees, angle.minutes, sides[angle.negative]
    return row


def as_from_a_row(entry: ObserverEntry) -> ObserverEntry:
    """For entries that come from elsewhere than a row: what no row can hold is unreadable too."""
    cells.require_place(fields.OBSERVER, entry.observer)
    if entry.since.year not in YEARS or entry.since.month not in MONTH_NAMES:
        raise _misfit("since", str(entry.since), f"{YEARS[0]}-01 ... {YEARS[-1]}-12")
    return read_row([tidied(str(cell)) for cell in write_row(entry)])
