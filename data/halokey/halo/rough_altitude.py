"""A quick first look at the sky. It clears nearly every record, so that few need the exact altitude."""

from datetime import datetime
from functools import cache
from math import asin, cos, degrees, radians, sin

from halokey.halo.codes import MOON, SUN
from halokey.halo.observation import Observation
from halokey.sky.positions import Position, day_number

LARGEST_ERROR = {SUN: 1.5, MOON: 7.0}
"""In degrees. The Sun's year is taken for any year, and the Moon's place at noon for its whole day."""

_TURN_A_MINUTE = {SUN: 0.25, MOON: 0.2415}
_ANY_LEAP_YEAR = 2000
_NOON = 12


@cache
def _at_noon(source: int, year: int, month: int, day: int) -> tuple[float, float, float] | None:
    """The sine and cosine of its declination, and its hour angle at Greenwich in degrees."""
    import ephem  # Late: most commands never look at the sky.

    greenwich = ephem.Observer()
    try:
        greenwich.date = day_number(datetime(year, month, day, _NOON))
    except ValueError:
        return None
    body = (ephem.Sun if source == SUN else ephem.Moon)(greenwich.date)
    return sin(body.g_dec), cos(body.g_dec), degrees(greenwich.sidereal_time() - body.g_ra)


def rough_altitude(record: Observation, position: Position) -> float | None:
    """Of the record's Sun or Moon at its start; `None` if its date or time will not do."""
    source, hour, minute = record.source, record.hour, record.minute
    noon = _at_noon(source, _ANY_LEAP_YEAR if source == SUN else record.year, record.month, record.day)
    if noon is None or hour is None or minute is None:
        return None
    hour_angle = noon[2] + ((hour - _NOON) * 60 + minute) * _TURN_A_MINUTE[source] + position[1]
    latitude = radians(position[0])
    return degrees(
        asin(0.999999 * (sin(latitude) * noon[0] + cos(latitude) * noon[1] * cos(radians(hour_angle))))
    )
