"""What a made-up observer writes down of a spell of halos."""

from random import Random
from typing import Any

from halokey.demo import odds
from halokey.demo.spells import Spell
from halokey.demo.weather import Weather
from halokey.halo import codes
from halokey.halo.halo_types import LOWER_PILLARS, RINGS, UPPER_PILLARS
from halokey.halo.observation import Observation
from halokey.halo.observer import ObserverEntry
from halokey.halo.remarks import MULTIPLE_DISPLAY

_LOOKS_A_TYPE = 2000
_FRONT_NOTED = 0.55


class Notebook:
    def __init__(self, chance: Random) -> None:
        self._chance = chance
        # Drawing every field anew for each of millions of records would take minutes.
        self._looks: dict[tuple[int, int], tuple[dict[str, Any], str]] = {}

    def records(self, entry: ObserverEntry, spell: Spell, weather: Weather) -> list[Observation]:
        code, day = odds.SITE.draw(self._chance), weather.day
        site = entry.site(code)
        place, region = ("", site.region) if site else odds.TRIPS.draw(self._chance)
        opening = f"{MULTIPLE_DISPLAY} {place}".strip() if spell.is_display else place
        cover, cirrus, low_clouds, front, precipitation = self._weather(spell, weather)
        records = []
        for halo, minute, duration in spell.sightings:
            look, remark = self._look(halo)
            record = Observation(
                observer=entry.observer,
                source=spell.source,
                year=day.year,
                month=day.month,
                day=day.day,
                site=code,
                hour=minute // 60,
                minute=minute % 60,
                origin=spell.origin,
                duration=duration,
                cover=cover,
                cirrus=cirrus,
                low_clouds=low_clouds,
                front=front,
                precipitation=precipitation,
                region=region,
                remark=f"{opening} {remark}".strip() if opening else remark,
                **look,
            )
            records.append(record)
        return records

    def _weather(self, spell: Spell, weather: Weather) -> tuple[int | None, ...]:
        """N, C, c, f and zz."""
        chance = self._chance
        if spell.origin in codes.ICE_ORIGINS:
            return 0, 0, odds.LOW_CLOUDS.draw(chance), None, None
        cover = odds.COVER.draw(chance)
        return (
            cover,
            None if cover is None else weather.cirrus,
            (odds.HIDING_CLOUDS if cover == codes.COVER_HIDDEN else odds.LOW_CLOUDS).draw(chance),
            weather.front if chance.random() < _FRONT_NOTED else None,
            (odds.DRY_OUTLOOK if weather.front is None else odds.HOURS_TO_RAIN).draw(chance),
        )

    def _look(self, halo: int) -> tuple[dict[str, Any], str]:
        key = halo, int(self._chance.random() * _LOOKS_A_TYPE)
        if key not in self._looks:
            self._looks[key] = self._new_look(halo)
        return self._looks[key]

    def _new_look(self, halo: int) -> tuple[dict[str, Any], str]:
        chance, is_ring = self._chance, halo in RINGS
        completeness = (odds.RING_COMPLETENESS if is_ring else odds.COMPLETENESS).draw(chance)
        look = {
            "halo": halo,
            "brightness": odds.BRIGHTNESS.draw(chance),
            "colour": odds.COLOUR_OF.get(halo, odds.USUAL_COLOUR).draw(chance),
            "completeness": completeness,
        }
        if halo in UPPER_PILLARS:
            look["upper_pillar"] = odds.PILLAR_HEIGHT.draw(chance)
        if halo in LOWER_PILLARS:
            look["lower_pillar"] = odds.PILLAR_HEIGHT.draw(chance) // 2
        sectors = odds.SECTORS.draw(chance) if is_ring and completeness == codes.INCOMPLETE else ""
        return {**look, "sectors": sectors}, f"{odds.MARKERS.draw(chance)} {odds.NOTES.draw(chance)}".strip()
