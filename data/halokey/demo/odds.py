"""How often each value occurs, in round figures after the shape of the real archive."""

from halokey.demo.chance import Odds
from halokey.halo.codes import EARTHBOUND_LIGHT, MOON, NO_PRECIPITATION, SUN

OrUnknown = Odds[int | None]

SOURCE = Odds({SUN: 76, MOON: 21, EARTHBOUND_LIGHT: 3})
SITE = Odds({0: 70, 1: 14, 2: 16})
CIRRUS_ORIGIN = OrUnknown({1: 69, 2: 20, 0: 4, None: 7})
ICE_ORIGIN = Odds({6: 55, 7: 20, 4: 16, 5: 9})
COVER = OrUnknown({8: 21, 7: 18, 6: 15, 5: 7, 4: 8, 3: 7, 2: 5, 1: 4, 9: 5, None: 9})
LOW_CLOUDS = OrUnknown({0: 33, 5: 18, 8: 15, 2: 8, 7: 5, 9: 4, 1: 3, 6: 2, 3: 1, None: 11})
HIDING_CLOUDS = OrUnknown({2: 3, 5: 2, 7: 2, 8: 3, 9: 2})
HOURS_TO_RAIN = OrUnknown({None: 60, NO_PRECIPITATION: 16, **{hours: 3 - hours // 8 for hours in range(24)}})
DRY_OUTLOOK = OrUnknown({None: 70, NO_PRECIPITATION: 30})
DURATION = OrUnknown(
    {None: 3, 0: 7, 1: 21, 2: 16, 3: 12, 4: 7, 5: 5, 6: 7, 7: 3, 8: 3, 9: 4, 12: 5, 15: 4, 18: 3, 24: 3}
)
BRIGHTNESS = Odds({0: 16, 1: 60, 2: 21, 3: 3})
COMPLETENESS = OrUnknown({1: 60, 2: 32, None: 8})
RING_COMPLETENESS = OrUnknown({1: 84, 2: 16})
PILLAR_HEIGHT = Odds({2: 12, 3: 14, 4: 10, 5: 17, 6: 6, 8: 10, 10: 16, 12: 4, 15: 7, 20: 4})
SECTORS = Odds(
    {
        "b-c-d-e-f": 30,
        "c-d-e": 28,
        "d": 8,
        "c-d-e-f": 5,
        "a-b-c-d-e-f-g": 5,
        "b-c-d-e": 4,
        **dict.fromkeys(("c-d", "d-e", "d-e-f", "b-c-d", "g-h-a", "c-d-e/h"), 2),
        **dict.fromkeys(("b", "f", "h", "b/f"), 1),
    }
)

_WHITE = Odds({0: 95, 1: 5})
_GOLDEN = Odds({0: 50, 3: 25, 4: 20, 1: 5})
USUAL_COLOUR = Odds({1: 74, 4: 13, 0: 10, 3: 3})
COLOUR_OF = {
    **dict.fromkeys((8, 9, 10), _GOLDEN),
    **dict.fromkeys((13, 17, 18, 19, 44), _WHITE),
    **dict.fromkeys((11, 23), Odds({1: 95, 4: 3, 2: 1, 5: 1})),
}

HALO_COUNT = Odds({1: 57, 2: 24, 3: 13, 4: 6})
_RARE_HALOS = (6, 14, 15, 17, 18, 19, 22, 31, 32, 51, 56)
SOLAR_HALO = Odds(
    {1: 460, 2: 130, 3: 132, 4: 30, 5: 65, 7: 75, 8: 190, 9: 24, 10: 14, 11: 70, 12: 5, 13: 10, 21: 3}
    | {23: 60, 27: 3}
    | dict.fromkeys(_RARE_HALOS, 1)
)
LUNAR_HALO = Odds({1: 60, 2: 7, 3: 7, 4: 3, 5: 6, 7: 4, 8: 14, 9: 6, 10: 7, 11: 1, 13: 1})
LAMP_HALO = Odds({8: 6, 1: 3, 10: 1})
GROUND_HALO = Odds({1: 3, 12: 2})
ICE_FOG_HALO = Odds({8: 20, 9: 12, 10: 8, 1: 10, 2: 7, 3: 7, 5: 7, 44: 6, 11: 5, 77: 1})
HALO_OF = {SUN: SOLAR_HALO, MOON: LUNAR_HALO, EARTHBOUND_LIGHT: LAMP_HALO}
DISPLAY_HALOS = (1, 2, 3, 5, 7, 11, 12, 13)
"""All of these that the altitude allows make a multiple display, and some of the next join them."""
DISPLAY_EXTRA = Odds({21: 5, 27: 6, 18: 3, 19: 3, 14: 2, 15: 2, 22: 2, 51: 1, 17: 1, 23: 3})

ALTITUDES_OF = {
    **dict.fromkeys((2, 3, 4, 14, 15, 18, 19), (0, 55)),
    **dict.fromkeys((5, 27, 51, 77), (0, 31)),
    **dict.fromkeys((8, 9, 10, 44), (0, 12)),
    **dict.fromkeys((11, 21), (3, 31)),
    6: (23, 31),
    7: (30, 90),
    23: (59, 90),
}
"""Where the Sun or the Moon must stand, if not simply above the horizon."""

MARKERS = Odds({"": 69, "kA kE": 9, "kA": 8, "UH": 7, "kE": 4, "UB": 1, "UB kA kE": 1, "UH kA": 1})
NOTES = Odds(
    {
        "": 200,
        "Foto": 6,
        **dict.fromkeys(("diffus", "in Kondensstreifen", "kurz sehr hell, dann blass", "über dem Wald"), 2),
        "# Webcam": 1,
    }
)
TRIPS = Odds(
    {
        ("Demo-Strand", 1): 2,
        ("Demotal", 8): 3,
        ("Demo-Gipfel", 11): 3,
        ("Bahnfahrt, Demoland", 7): 2,
        ("Demo-Hütte", 17): 1,
        ("Demo-See", 27): 1,
    }
)
"""Places away from home, with their regions."""
