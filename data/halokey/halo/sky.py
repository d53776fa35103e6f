"""Where the Sun and the Moon stood: true altitudes in degrees, without refraction."""

from datetime import datetime
from functools import cache
from math import asin, cos, degrees, pi, radians, sin, tau
from typing import Any

from halokey.halo.calendar import CET
from halokey.halo.codes import MOON, SUN
from halokey.halo.observation import Observation
from halokey.halo.observer import Observers

Position = tuple[float, float]
"""Latitude and longitude in degrees; north and east are positive."""

_EPHEM_EPOCH = datetime(1899, 12, 31, 12) + CET
_SECONDS_A_DAY = 86_400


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


def sun_altitude(position: Position, day: float) -> float:
    """Within 0.01° of ephem's own, from one position a day: whole archives need that speed."""
    noon = int(day)
    part = day - noon
    declination, hour_angle = _sun_at_noon(noon)
    next_declination, next_hour_angle = _sun_at_noon(noon + 1)
    declination += (next_declination - declination) * part
    hour_angle += (next_hour_angle - hour_angle + tau) * part + radians(position[1])
    latitude = radians(position[0])
    height = sin(latitude) * sin(declination) + cos(latitude) * cos(declination) * cos(hour_angle)
    return degrees(asin(max(-1.0, min(1.0, height))))


def moon_altitude(position: Position, day: float) -> float:
    import ephem

    return degrees(ephem.Moon(_seen_from(position, day)).alt)


ALTITUDE_OF = {SUN: sun_altitude, MOON: moon_altitude}


def place_and_time(record: Observation, observers: Observers) -> tuple[Position, float] | None:
    """Where and when a sighting began, if its site has coordinates and its time is known."""
    site = observers.site_of(record)
    position, start = site and site.position, record.start
    return (position, day_number(start)) if position and start else None


def source_altitude(record: Observation, observers: Observers) -> float | None:
    """The altitude of the record's Sun or Moon at its start, if that can be known."""
    altitude, seen = ALTITUDE_OF.get(record.source), place_and_time(record, observers)
    return altitude(*seen) if altitude and seen else None
