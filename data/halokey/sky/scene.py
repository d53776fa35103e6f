"""What a picture shows."""

from collections.abc import Iterable, Iterator
from enum import Enum
from functools import lru_cache
from typing import NamedTuple

from halokey.sky.directions import Point, seen_from, stretches
from halokey.sky.shapes import (
    CIRCUMSCRIBED,
    SECTOR_BEARINGS,
    Halo,
    Light,
    Stroke,
    altitudes,
    is_sketch,
    strokes,
)

SKETCH_MARK = "~"
FAINTEST = 0.12
"""Fainter parts of an arc are not drawn."""
_FADING_DEPTH = 7
_HALF_SECTOR, _SOFT_END = 22.5, 12
_STEADY_STRENGTH = 0.6
_DOWNWARD_TYPES = frozenset({6, 9, 10})


class View(Enum):
    TOWARDS_SUN = "sun"
    WHOLE_SKY = "whole"


def _faded_by_the_ground(point: Point) -> Point:
    return Point(point.azimuth, point.elevation, point.strength * min(1, 1 + point.elevation / _FADING_DEPTH))


def _faded_towards(unseen: Iterable[str], altitude: float, point: Point) -> Point:
    """Sectors are a rough measure, so a ring does not end sharply where an unseen one begins."""
    bearing = seen_from(altitude, point)[1]
    apart = min((abs((bearing - SECTOR_BEARINGS[one] + 180) % 360 - 180) for one in unseen), default=180)
    return point._replace(strength=point.strength * min(1, 0.2 + (apart - _HALF_SECTOR) / _SOFT_END))


@lru_cache(maxsize=128)
def _drawn(halo: Halo, altitude: float) -> list[Stroke]:
    """An arc fades into the ground, unless it belongs there or its observer names sectors."""
    found = strokes(halo, altitude)
    is_up = any(point.elevation > 0 for stroke in found for point in stroke.line)
    may_sink = halo.type in _DOWNWARD_TYPES or not is_up
    is_closed = halo.type == CIRCUMSCRIBED and altitude >= altitudes(CIRCUMSCRIBED)[0]
    drawn = []
    for stroke in found:
        if len(stroke.line) == 1:
            drawn.append(stroke)
            continue
        line = stroke.line
        if stroke.light is Light.THIN or is_closed:  # These are followed all along, so no part may vanish.
            line = tuple(point._replace(strength=max(point.strength, _STEADY_STRENGTH)) for point in line)
        if halo.sectors and stroke.seen:
            unseen = SECTOR_BEARINGS.keys() - halo.sectors
            line = tuple(_faded_towards(unseen, altitude, point) for point in line)
        elif not may_sink:
            line = tuple(map(_faded_by_the_ground, line))
        bright = stretches([line], lambda point: point.strength > FAINTEST)
        drawn += [stroke._replace(line=part) for part in bright if len(part) > 1]
    return drawn


class Scene(NamedTuple):
    """Equal scenes give equal pictures."""

    altitude: float
    halos: tuple[Halo, ...] = ()
    moon: bool = False
    chosen: int | None = None
    """The type that stands out, while the others step back."""

    def shapes(self) -> Iterator[tuple[Halo, list[Stroke]]]:
        """The halos that can be drawn, the chosen one last."""
        for halo in sorted(self.halos, key=lambda halo: halo.type == self.chosen):
            if found := _drawn(halo, self.altitude):
                yield halo, found


def figures_of(halo: Halo) -> str:
    return f"{halo.type:02}{SKETCH_MARK if is_sketch(halo.type) else ''}"


def heights_of(halo: Halo) -> str:
    return "/".join(f"{height}°" for height in (halo.upper_pillar, halo.lower_pillar) if height)
