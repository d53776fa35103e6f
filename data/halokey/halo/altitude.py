"""How high the Sun or Moon of a record stood."""

from halokey.halo.codes import MOON, SUN
from halokey.halo.observation import Observation
from halokey.halo.observer import Observers
from halokey.sky.positions import day_number, moon_altitude, sun_altitude

ALTITUDE_OF = {SUN: sun_altitude, MOON: moon_altitude}


def source_altitude(record: Observation, observers: Observers) -> float | None:
    """At the record's start, if its site has coordinates and its time is known."""
    altitude, position, start = ALTITUDE_OF.get(record.source), observers.position_of(record), record.start
    return altitude(position, day_number(start)) if altitude and position and start else None
