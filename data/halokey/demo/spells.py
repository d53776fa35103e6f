"""Made-up spells of halos: when they are, and which halos the Sun's or Moon's altitude allows."""

from datetime import datetime
from random import Random
from typing import NamedTuple

from halokey.demo import odds
from halokey.demo.chance import Odds
from halokey.demo.weather import Weather
from halokey.halo import codes
from halokey.halo.altitude import ALTITUDE_OF
from halokey.halo.halo_types import split_type
from halokey.sky.positions import MINUTES_A_DAY, Position, day_number, sun_altitude

_EARLY, _LATEST_START = 5 * 60, 23 * 60
_DUSK = -7
_LOWEST_MOON = 5
_LAMP_ALTITUDE = 5
_TRIES = 8
_DISPLAY_SHARE = 0.01
_ICE_SHARE_IN_FROST = 0.4
_GROUND_ORIGINS, _ICE_FOG = (4, 5), 6
_ABOVE_HORIZON = (0, 90)


class Sighting(NamedTuple):
    halo: int
    minute: int
    """Of the day."""
    duration: int | None


class Spell(NamedTuple):
    source: int
    origin: int | None
    sightings: list[Sighting]
    is_display: bool = False


def _fits(halo: int, altitude: float) -> bool:
    lowest, highest = odds.ALTITUDES_OF.get(halo, _ABOVE_HORIZON)
    return lowest <= altitude <= highest


class Sky:
    """One source of light, over one place on one day."""

    def __init__(self, weather: Weather, position: Position, chance: Random) -> None:
        self._frosty = weather.frosty
        self._position = position
        self._chance = chance
        self._midnight = day_number(datetime.fromordinal(weather.day.toordinal()))
        self._source = odds.SOURCE.draw(chance)

    def spell(self) -> Spell:
        """Mostly a halo or two; at times nothing, and rarely a multiple display."""
        source, start = self._source, self._start()
        if start is None:
            return Spell(source, None, [])
        origin = self._origin()
        if source == codes.SUN and origin in codes.CIRRUS_ORIGINS and self._chance.random() < _DISPLAY_SHARE:
            return Spell(source, origin, self._display(start), is_display=True)
        kinds = odds.HALO_OF[source]
        if source == codes.SUN and origin in codes.ICE_ORIGINS:
            kinds = odds.GROUND_HALO if origin in _GROUND_ORIGINS else odds.ICE_FOG_HALO
        return Spell(source, origin, self._few_halos(kinds, start))

    def _altitude(self, minute: int) -> float:
        if self._source not in ALTITUDE_OF:
            return _LAMP_ALTITUDE
        return ALTITUDE_OF[self._source](self._position, self._midnight + minute / MINUTES_A_DAY)

    def _start(self) -> int | None:
        """A minute at which the source shines and people are awake, if one is soon found."""
        chance = self._chance
        if self._source == codes.EARTHBOUND_LIGHT and not self._frosty:
            return None
        for _try in range(_TRIES):
            minute = _EARLY + int(chance.random() * (_LATEST_START - _EARLY)) // 5 * 5
            sun = sun_altitude(self._position, self._midnight + minute / MINUTES_A_DAY)
            if self._source == codes.SUN and sun > 0:
                return minute
            if self._source != codes.SUN and sun < _DUSK:
                return minute if self._altitude(minute) >= _LOWEST_MOON else None
        return None

    def _origin(self) -> int | None:
        if self._source == codes.EARTHBOUND_LIGHT:
            return _ICE_FOG
        if self._frosty and self._chance.random() < _ICE_SHARE_IN_FROST:
            return odds.ICE_ORIGIN.draw(self._chance) if self._source == codes.SUN else _ICE_FOG
        return odds.CIRRUS_ORIGIN.draw(self._chance)

    def _few_halos(self, kinds: Odds[int], minute: int) -> list[Sighting]:
        chance, wanted = self._chance, odds.HALO_COUNT.draw(self._chance)
        sightings: list[Sighting] = []
        seen: set[int] = set()
        altitude = self._altitude(minute)
        for _try in range(3 * wanted):
            halo = kinds.draw(chance)
            if _fits(halo, altitude) and seen.isdisjoint(split_type(halo)):
                seen.update(split_type(halo))
                sightings.append(Sighting(halo, minute, self._duration(minute, altitude)))
                if len(sightings) == wanted:
                    break
                minute += 5 * int(chance.random() * 4)
                altitude = self._altitude(minute)
        return sightings

    def _display(self, start: int) -> list[Sighting]:
        """Only with the Sun where five of its types are possible. A display is timed to the minute."""
        minute = start + self._chance.randrange(5)
        altitude = self._altitude(minute)
        if not 5 < altitude < 50:
            return []
        halos = {*odds.DISPLAY_HALOS, *(odds.DISPLAY_EXTRA.draw(self._chance) for _extra in range(2))}
        fitting = [halo for halo in sorted(halos) if _fits(halo, altitude)]
        return [Sighting(halo, minute, self._duration(minute, altitude)) for halo in fitting]

    def _duration(self, minute: int, altitude: float) -> int | None:
        """Over by the time the source has set. It sinks by less than 2° in ten minutes."""
        tens = odds.DURATION.draw(self._chance)
        while tens and 2 * tens > altitude + 2 and self._altitude(minute + 10 * tens) < -2:
            tens //= 2
        return tens
