"""From records to what a picture of the sky shows."""

import re
from collections.abc import Iterable
from datetime import date, datetime, time
from typing import NamedTuple

from halokey.halo.altitude import ALTITUDE_OF
from halokey.halo.codes import COMPLETE, MOON
from halokey.halo.halo_types import LOWER_PILLARS, RINGS, SUBTYPES, UPPER_PILLARS
from halokey.halo.observation import Observation
from halokey.halo.observer import Observers
from halokey.halo.regions import AREAS
from halokey.halo.sectors import sector_set
from halokey.sky.positions import MINUTES_A_DAY, day_number
from halokey.sky.scene import Scene
from halokey.sky.shapes import LOWEST, Halo

ASSUMED_ALTITUDE = 20
"""Where the real one cannot be known. Nearly every type forms there."""
_SHORTEST_SIGHTING = 5
_WHITE = 0
# `A/B`, `27A` and `EE 27 A`, but not the `B:04` that names another observer.
_SUBTYPE = re.compile(r"(?<![^\W\d])(?<![°.])[A-E](?![\w:.-])")


class Altitude(NamedTuple):
    degrees: float
    exact: bool
    """If not, it is that in the middle of the region."""


def minutes_of(record: Observation) -> range:
    """When it was visible, in minutes after midnight; empty if the time is unknown."""
    if record.hour is None or record.minute is None:
        return range(0)
    start = record.hour * 60 + record.minute
    return range(start, start + max(_SHORTEST_SIGHTING, 10 * (record.duration or 0)))


def date_of_record(record: Observation) -> date | None:
    """`None` for a faulty record's day that does not exist."""
    try:
        return date(record.year, record.month, record.day)
    except ValueError:
        return None


def altitude_of(record: Observation, minute: int | None, observers: Observers) -> Altitude | None:
    """Of the record's Sun or Moon, at its site and at that minute of its day."""
    exact, area, day = observers.position_of(record), AREAS.get(record.region), date_of_record(record)
    position = exact or (area.middle if area else None)
    if position is None or day is None or minute is None or record.source not in ALTITUDE_OF:
        return None
    moment = day_number(datetime.combine(day, time())) + minute / MINUTES_A_DAY
    return Altitude(ALTITUDE_OF[record.source](position, moment), exact is not None)


def subtypes_of(record: Observation) -> frozenset[str]:
    return frozenset(_SUBTYPE.findall(record.remark)).intersection(SUBTYPES.get(record.halo, ()))


def halo_of(record: Observation) -> Halo:
    has_sectors = record.halo in RINGS and record.completeness != COMPLETE
    return Halo(
        record.halo,
        sector_set(record.sectors) if has_sectors else frozenset(),
        subtypes_of(record),
        record.upper_pillar if record.halo in UPPER_PILLARS else None,
        record.lower_pillar if record.halo in LOWER_PILLARS else None,
        record.brightness,
        record.colour == _WHITE,
    )


def _merged(one: Halo, other: Halo) -> Halo:
    """All that was seen of a type which has two records."""

    def larger(first: int | None, second: int | None) -> int | None:
        return max((value for value in (first, second) if value is not None), default=None)

    return Halo(
        one.type,
        one.sectors | other.sectors if one.sectors and other.sectors else frozenset(),
        one.subtypes | other.subtypes,
        larger(one.upper_pillar, other.upper_pillar),
        larger(one.lower_pillar, other.lower_pillar),
        larger(one.brightness, other.brightness),
        one.white and other.white,
    )


def scene_of(
    records: Iterable[Observation], altitude: Altitude | None, source: int, chosen: int | None = None
) -> Scene:
    halos: dict[int, Halo] = {}
    for halo in map(halo_of, records):
        halos[halo.type] = _merged(halos[halo.type], halo) if halo.type in halos else halo
    degrees = ASSUMED_ALTITUDE if altitude is None else max(LOWEST, altitude.degrees)
    return Scene(degrees, tuple(halos[number] for number in sorted(halos)), source == MOON, chosen)


def overlap(one: range, other: range) -> bool:
    return max(one.start, other.start) < min(one.stop, other.stop)


def day_of(record: Observation) -> tuple[int, int, int, int, int]:
    """What the records of one display share."""
    return record.year, record.month, record.day, record.observer, record.source


def scene_around(record: Observation, others: Iterable[Observation], observers: Observers) -> Scene:
    """A record's halo when it began, among those of the others that its observer saw along with it."""
    minutes, day = minutes_of(record), day_of(record)
    along = [
        other
        for other in others
        if day_of(other) == day and other.halo != record.halo and overlap(minutes, minutes_of(other))
    ]
    altitude = altitude_of(record, minutes.start if minutes else None, observers)
    return scene_of([record, *along], altitude, record.source, record.halo)
