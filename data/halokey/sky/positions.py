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
def _greenwich() -> Any:
    return _seen_from((0, 0), 0)


@cache
def _sun_at_noon(day: int) -> tuple[float, float]:
    """The Sun's declination and its hour angle at Greenwich at 12:00 UT, in radians."""
    import ephem

    greenwich = _greenwich().copy()
    greenwich.date = day
    sun = ephem.Sun(day)
    return float(sun.g_dec), (float(greenwich.sidereal_time()) - float(sun.g_ra) + pi) % tau - pi


@cache
def _sun_course(week: int) -> list[float]:
    """The two of `_sun_at_noon` round that week: each as the three terms of a parabola through ephem's."""
    known = (_sun_at_noon((week + step) * _DAYS_A_WEEK) for step in (-1, 0, 1))
    course = []
    for before, at, after in zip(*known, strict=True):
        course += [at, (after - before) / 2, (after + before) / 2 - at]
    course[4] += _DAYS_A_WEEK * tau  # The Earth's turning.
    return course


def viewpoint(position: Position) -> Viewpoint:
    latitude = radians(position[0])
    return sin(latitude) * _JUST_UNDER_ONE, cos(latitude) * _JUST_UNDER_ONE, radians(position[1])


def sun_altitudes(viewpoints: Iterable[Viewpoint], days: Iterable[float]) -> list[float]:
    """Within 0.01° of ephem's own, from one position a week: whole archives need that speed."""
    sines, week = [], -1e9
    for (sine, cosine, longitude), day in zip(viewpoints, days, strict=True):
        offset = day / _DAYS_A_WEEK - week
        if not -0.5 <= offset < 0.5:
            week = (day / _DAYS_A_WEEK + 0.5) // 1
            offset = day / _DAYS_A_WEEK - week
            north, rise, rise_bend, west, drift, drift_bend = _sun_course(int(week))
        declination = north + (rise + rise_bend * offset) * offset
        hour_angle = west + (drift + drift_bend * offset) * offset + longitude
        sines.append(sine * sin(declination) + cosine * cos(declination) * cos(hour_angle))
    return list(map(degrees, map(asin, sines)))


def sun_altitude(position: Position, day: float) -> float:
    return sun_altitudes([viewpoint(position)], [day])[0]


def moon_altitude(position: Position, day: float) -> float:
    import ephem

    return degrees(ephem.Moon(_seen_from(position, day)).alt)
