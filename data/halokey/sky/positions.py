"""Where the Sun and the Moon stood: true altitudes in degrees, without refraction."""

from datetime import datetime
from functools import cache
from math import asin, cos, degrees, pi, radians, sin, tau
from typing import Any

Position = tuple[float, float]
"""Latitude and longitude in degrees; north and east are positive."""

_EPHEM_EPOCH = datetime(1899, 12, 31, 13)
"""Noon UT, in CET."""
_SECONDS_A_DAY = 86_400
MINUTES_A_DAY = 1440
_DAYS_A_WEEK = 7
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
def _sun_at_noon(day: int) -> tuple[float, float]:
    """The Sun's declination and its hour angle at Greenwich at 12:00 UT, in radians."""
    import ephem

    greenwich = _seen_from((0, 0), day)
    sun = ephem.Sun(greenwich)
    return float(sun.g_dec), (float(greenwich.sidereal_time()) - float(sun.g_ra) + pi) % tau - pi


@cache
def _sun_course(week: int) -> list[float]:
    """The two of `_sun_at_noon` round that week: each as the three terms of a parabola through ephem's."""
    known = (_sun_at_noon((week + step) * _DAYS_A_WEEK) for step in (-1, 0, 1))
    course = []
    for before, at, after in zip(*known, strict=True):
        course += [at, (after - before) / 2, (after + before) / 2 - at]
    return course


def sun_altitude(position: Position, day: float) -> float:
    """Within 0.01° of ephem's own, from one position a week: whole archives need that speed."""
    week = int(day / _DAYS_A_WEEK + 0.5)
    offset = day / _DAYS_A_WEEK - week
    declination, rise, rise_bend, hour_angle, drift, drift_bend = _sun_course(week)
    declination += (rise + rise_bend * offset) * offset
    hour_angle += (drift + drift_bend * offset) * offset + day % 1 * tau + radians(position[1])
    latitude = radians(position[0])
    height = sin(latitude) * sin(declination) + cos(latitude) * cos(declination) * cos(hour_angle)
    return degrees(asin(height * _JUST_UNDER_ONE))


def moon_altitude(position: Position, day: float) -> float:
    import ephem

    return degrees(ephem.Moon(_seen_from(position, day)).alt)
