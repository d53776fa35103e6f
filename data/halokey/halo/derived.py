"""Values that follow from a record's fields. Queries and analyses share them."""

from halokey.halo.codes import COMPLETE, INCOMPLETE
from halokey.halo.halo_types import RINGS
from halokey.halo.sectors import LETTERS, sector_set

HOURS_AHEAD_OF_CET = {19: 2, 20: 10, 23: 1, 24: 1, 30: -1, 34: 1, 35: -1, 37: -8, 38: 9}
"""By region, without summer time. All other regions keep CET."""

_MIXED_CIRRUS = {4: (1, 2), 5: (1, 3), 6: (2, 3), 7: (1, 2, 3)}
_WHOLE_RING = frozenset(LETTERS)


def local_hour(hour: int | None, region: int) -> int | None:
    return None if hour is None else (hour + HOURS_AHEAD_OF_CET.get(region, 0)) % 24


def split_cirrus(cirrus: int) -> tuple[int, ...]:
    """The single kinds of a mixed cirrus type, else the type alone."""
    return _MIXED_CIRRUS.get(cirrus, (cirrus,))


def visible_sectors(halo: int, completeness: int | None, sectors: str) -> frozenset[str]:
    """SE: all eight of a complete ring, those written of an incomplete one, else none."""
    if halo not in RINGS or completeness not in (COMPLETE, INCOMPLETE):
        return frozenset()
    return _WHOLE_RING if completeness == COMPLETE else sector_set(sectors)
