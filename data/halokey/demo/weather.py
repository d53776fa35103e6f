"""Made-up weather, which all observers share on a day."""

from datetime import date
from random import Random
from typing import NamedTuple

from halokey.demo.chance import Odds

# By month: halos are commonest in spring and autumn.
_SEASON = (6, 7, 9, 11, 10, 8, 8, 9, 10, 10, 7, 5)
_FROSTY_MONTHS = (12, 1, 2)
_CIRRUS = Odds({1: 35, 5: 32, 3: 24, 7: 4, 4: 3, 6: 1, 2: 1})
_FRONT: Odds[int | None] = Odds({None: 45, 1: 22, 2: 14, 3: 8, 0: 4, 4: 3, 5: 1, 6: 1, 7: 1, 8: 1})


class Weather(NamedTuple):
    day: date
    richness: float
    """In proportion to the number of halos that are seen."""
    cirrus: int
    front: int | None
    frosty: bool


def made_up_weather(days: list[date], chance: Random) -> list[Weather]:
    years = {year: chance.uniform(0.75, 1.25) for year in range(days[0].year, days[-1].year + 1)}
    weather, spell = [], 1.0
    for day in days:
        spell = 0.25 * spell + 0.75 * chance.expovariate(1) ** 1.3  # Good days come in short spells.
        richness = spell * _SEASON[day.month - 1] * years[day.year]
        frosty = day.month in _FROSTY_MONTHS and chance.random() < 0.3
        weather.append(Weather(day, richness, _CIRRUS.draw(chance), _FRONT.draw(chance), frosty))
    return weather
