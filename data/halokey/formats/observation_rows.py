"""An observation as a row of cells, in both directions."""

from collections.abc import Callable, Sequence
from functools import lru_cache
from operator import attrgetter, getitem
from typing import Any

from msgspec.structs import replace

from halokey.formats import cells
from halokey.halo import fields
from halokey.halo.fields import Field
from halokey.halo.halo_types import PILLARS
from halokey.halo.observation import Observation
from halokey.i18n import _

_NUMBERS = fields.CODED_FIELDS[: fields.CODED_FIELDS.index(fields.UPPER_PILLAR)]
PILLAR_COLUMN = "8HHHH"
COLUMNS = (
    *(field.letters for field in _NUMBERS),
    PILLAR_COLUMN,
    fields.SECTORS.letters,
    fields.REMARK.letters,
)
REQUIRED = tuple(field.letters for field in _NUMBERS if field.required)

_NAMES = tuple(field.name for field in _NUMBERS)
_PILLAR, _SECTORS, _REMARK = range(len(_NUMBERS), len(COLUMNS))
_YEAR = _NUMBERS.index(fields.YEAR)
_numbers_of = attrgetter(*_NAMES)


class _Spellings(dict[str, Any]):
    """A column has few spellings, so each is worked out once."""

    def __init__(self, field: Field) -> None:
        self._field = field

    def __missing__(self, cell: str) -> int | None:
        value = cells.read_value(self._field, cell)
        if len(self) < _MOST_SPELLINGS:
            self[cell] = value
        return value


_MOST_SPELLINGS = 1000
_SPELLINGS = tuple(map(_Spellings, _NUMBERS))
_read_heights = lru_cache(4096)(cells.read_heights)
_read_sectors = lru_cache(4096)(cells.read_sectors)


def read_row(row: Sequence[str], note: Callable[[str, str], None] | None = None) -> Observation:
    """`row` has the cells of `COLUMNS`. `note` is told of text that had to be left out."""
    # Spelled out: a dict of the values takes a third longer, and an archive has 200,000 rows.
    (
        observer, source, year, month, day, site, hour, minute, origin, duration, cover, cirrus, low_clouds,
        halo, brightness, colour, completeness, front, precipitation, region,
    ) = map(getitem, _SPELLINGS, row)  # fmt: skip
    sectors, heights = _read_sectors(row[_SECTORS]), _read_heights(row[_PILLAR], halo)
    if heights is None and note:
        note(_("The pillar group is in no known form and was left blank."), cells.found(row[_PILLAR]))
    upper, lower = heights or (None, None)
    # In two steps: Python builds a dict for a call with more than 15 keywords, which triples its time.
    record = Observation(
        observer=observer, source=source, year=year, month=month, day=day, site=site, hour=hour,
        minute=minute, origin=origin, duration=duration, halo=halo, region=region,
    )  # fmt: skip
    return replace(
        record, cover=cover, cirrus=cirrus, low_clouds=low_clouds, brightness=brightness, colour=colour,
        completeness=completeness, front=front, precipitation=precipitation, upper_pillar=upper,
        lower_pillar=lower, sectors=sectors, remark=row[_REMARK].strip(" "),
    )  # fmt: skip


def write_row(record: Observation) -> list[int | str | None]:
    row: list[int | str | None] = list(_numbers_of(record))
    row[_YEAR] = record.year % 100
    row += cells.write_heights(record.upper_pillar, record.lower_pillar), record.sectors, record.remark
    return row


def dos_line(record: Observation) -> str:
    heights = record.upper_pillar, record.lower_pillar
    has_group = record.halo in PILLARS or heights != (None, None)
    return ",".join(
        (
            *map(Field.figures, _NUMBERS, _numbers_of(record)),
            cells.write_heights(*heights) if has_group else cells.NO_PILLAR,
            record.sectors.ljust(fields.SECTORS.width),
            record.remark,
        )
    )
