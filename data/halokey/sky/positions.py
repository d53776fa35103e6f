"""Where the Sun and the Moon stood: true altitudes in degrees, without refraction."""

from collections.abc import Iterable
from datetime import datetime
from functools import cache
from math import asin, cos, degrees, pi, radians, sin, tau
from typing import Any

Position = tuple[float, float]
"""Latitude and longitude in degrees; north and east are positive."""
Viewpoint = tuple[float, float, float]
"""The sine and the cosine of a latitude, and a longitude in radians."""
Sighting = tuple[Viewpoint, float]
"""From where, and when: as `day_number` gives it."""

_EPHEM_EPOCH = datetime(1899, 12, 31, 13)
"""Noon UT, in CET."""
_SECONDS_A_DAY = 86_400
MINUTES_A_DAY = 1440
_JUST_UNDER_ONE = 1 - 1e-15
"""Keeps rounding from taking a sine past 1."""


def day_number(cet: datetime) -> float:
    """A time in CET as the functions here take it: days since noon UT of 31 December 1899."""
    return (cet - _EPHEM_EPOCH).total_seconds() / _SECONDS_A_DAY


def _seen_from(position: Position, day: float) -> Any:
    import ephem  # Late: most commands never look at the sky.

    place = ephem.Observer()
    place.lat, place.lon, place.pressure, place.date = radians(position[0]), radians(position[1]), 0, day
    return place


@cache
def _greenwich() -> Any:
    return _seen_from((0, 0), 0)


@cache
def _sun_at_noon(day: float) -> tuple[float, float]:
    """The Sun's declination and its hour angle at Greenwich at 12:00 UT, in radians."""
    import ephem

    greenwich = _greenwich().copy()
    greenwich.date = day
    sun = ephem.Sun(day)
    return float(sun.g_dec), (float(greenwich.sidereal_time()) - float(sun.g_ra) + pi) % tau - pi


@cache
def _sun_course(week: float) -> tuple[float, ...]:
    """The week's middle, and round it the two of `_sun_at_noon`: each as the three terms of a parabola."""
    course = [week * 7]
    for before, at, after in zip(*map(_sun_at_noon, (week * 7 - 7, week * 7, week * 7 + 7)), strict=True):
        course += [at, (after - before) / 2 / 7, ((after + before) / 2 - at) / 7**2]
    course[5] += tau  # The Earth's turning.
    return tuple(course)


def viewpoint(position: Position) -> Viewpoint:
    latitude = radians(position[0])
    return sin(latitude) * _JUST_UNDER_ONE, cos(latitude) * _JUST_UNDER_ONE, radians(position[1])


def sun_altitudes(sightings: Iterable[Sighting | None]) -> list[float | None]:
    """Within 0.01° of ephem's own, from one position a week: whole archives need that speed."""
    altitudes: list[float | None] = []
    middle = -1e9
    for sighting in sightings:
        if sighting is None:
            altitudes.append(None)
            continue
        (sine, cosine, longitude), day = sighting
        offset = day - middle
        if offset >= 3.5 or offset < -3.5:
            middle, north, rise, rise_bend, west, drift, drift_bend = _sun_course((day + 3.5) // 7.0)
            offset = day - middle
        declination = north + (rise + rise_bend * offset) * offset
        hour_angle = west + (drift + drift_bend * offset) * offset + longitude
        altitudes.append(degrees(asin(sine * sin(declination) + cosine * cos(declination) * cos(hour_angle))))
    return altitudes


def sun_altitude(position: Position, day: float) -> float:
    [altitude] = sun_altitudes([(viewpoint(position), day)])
    assert altitude is not None
    return altitude


def moon_altitude(position: Position, day: float) -> float:
    import ephem

    return degrees(ephem.Moon(_seen_from(position, day)).alt)
