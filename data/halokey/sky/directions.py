"""Directions in the sky. Angles are degrees, and azimuths count from the Sun's, to the right."""

from collections.abc import Callable, Iterable, Iterator
from itertools import groupby
from math import asin, atan2, cos, degrees, dist, hypot, radians, sin
from typing import NamedTuple

Vector = tuple[float, float, float]
"""Of length 1: x points to the Sun's azimuth, y to the left and z up."""


class Point(NamedTuple):
    azimuth: float
    elevation: float
    strength: float = 1.0
    """From 0 to 1: how bright the halo is here, compared with its brightest part."""

    @classmethod
    def towards(cls, vector: Vector, strength: float = 1.0) -> "Point":
        x, y, z = vector
        return cls(degrees(atan2(-y, x)), degrees(atan2(z, hypot(x, y))), strength)

    @property
    def vector(self) -> Vector:
        azimuth, elevation = radians(self.azimuth), radians(self.elevation)
        return cos(elevation) * cos(azimuth), -cos(elevation) * sin(azimuth), sin(elevation)

    @property
    def mirrored(self) -> "Point":
        return Point(-self.azimuth, self.elevation, self.strength)


Line = tuple[Point, ...]


def distance(one: Point, other: Point) -> float:
    return degrees(2 * asin(min(1, dist(one.vector, other.vector) / 2)))


def seen_from(altitude: float, point: Point) -> tuple[float, float]:
    """How far the point is from (0, altitude), and in which direction: clockwise from straight above."""
    x, y, z = point.vector
    rise = radians(altitude)
    ahead, above = x * cos(rise) + z * sin(rise), z * cos(rise) - x * sin(rise)
    return degrees(atan2(hypot(y, above), ahead)), degrees(atan2(-y, above))


def away_from(altitude: float, radius: float, bearing: float, strength: float = 1.0) -> Point:
    """The reverse of `seen_from`."""
    rise, ahead, aside = radians(altitude), cos(radians(radius)), sin(radians(radius))
    right, above = aside * sin(radians(bearing)), aside * cos(radians(bearing))
    vector = ahead * cos(rise) - above * sin(rise), -right, ahead * sin(rise) + above * cos(rise)
    return Point.towards(vector, strength)


def beyond(altitude: float, point: Point, further: float) -> Point:
    """The point that lies so many degrees farther from the Sun."""
    radius, bearing = seen_from(altitude, point)
    return away_from(altitude, radius + further, bearing)


def stretches(lines: Iterable[Line], wanted: Callable[[Point], bool]) -> Iterator[Line]:
    """What is left of the lines without their unwanted points."""
    for line in lines:
        yield from (tuple(points) for is_wanted, points in groupby(line, wanted) if is_wanted)
