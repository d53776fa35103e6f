"""How high the Sun or Moon of a record stood."""

from datetime import datetime
from functools import cache

from halokey.halo.codes import MOON, SUN
from halokey.halo.observation import Observation
from halokey.halo.observer import Observers
from halokey.sky.positions import MINUTES_A_DAY, Position, day_number, moon_altitude, sun_altitude

ALTITUDE_OF = {SUN: sun_altitude, MOON: moon_altitude}


@cache
def midnight_of(year: int, month: int, day: int) -> float | None:
    try:
        return day_number(datetime(year, month, day))
    except ValueError:
        return None


def place_and_time(record: Observation, observers: Observers) -> tuple[Position, float] | None:
    """Where and when a sighting began, if its site has coordinates and its time is known."""
    hour, minute = record.hour, record.minute
    if hour is None or minute is None or hour > 23 or minute > 59:
        return None
    position, midnight = observers.position_of(record), midnight_of(record.year, record.month, record.day)
    return (position, midnight + (hour * 60 + minute) / MINUTES_A_DAY) if position and midnight else None


def source_altitude(record: Observation, observers: Observers) -> float | None:
    """The altitude of the record's Sun or Moon at its start, if that can be known."""
    altitude, seen = ALTITUDE_OF.get(record.source), place_and_time(record, observers)
    return altitude(*seen) if altitude and seen else None
