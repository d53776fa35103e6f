"""Fields that both families of codes have, so that their readings bear the same names."""

import re
from collections.abc import Iterable
from typing import Any

from halokey.bulletins.grammar import Choice, Field, Group, Label, Number, figures
from halokey.reading import HELIOGRAPHIC_LATITUDE, HELIOGRAPHIC_LONGITUDE, Value

SFU = "sfu"
MILLIONTHS = "millionths of the hemisphere"
_QUADRANTS = {"1": "NE", "2": "SE", "3": "SW", "4": "NW"}


class _Angle(Field[int]):
    def __init__(self, name: str, positive: str, negative: str) -> None:
        super().__init__(name, "°", measured=True)
        self._sides = positive, negative

    def word(self, value: int) -> str:
        return f"{abs(value)}° {self._sides[value < 0]}" if value else "0°"


LATITUDE = _Angle(HELIOGRAPHIC_LATITUDE, "north", "south")
LONGITUDE = _Angle(HELIOGRAPHIC_LONGITUDE, "west", "east")


class Position(Field[str]):
    """QXXYY: a quadrant, the distance from the central meridian and the latitude. It reads as `S20W21`."""

    def read(self, raw: str) -> str:
        figures(raw)
        if raw[0] not in _QUADRANTS or int(raw[3:]) > 90:
            raise ValueError(raw)
        sides = _QUADRANTS[raw[0]]
        return f"{sides[0]}{raw[3:]}{sides[1]}{raw[1:3]}"

    def write(self, value: Any, width: int) -> str:
        match = re.fullmatch(r"([NS])(\d\d)([EW])(\d\d)", value)
        if not match:
            raise ValueError(value)
        quadrant = next(key for key, sides in _QUADRANTS.items() if sides == match[1] + match[3])
        return quadrant + match[4] + match[2]

    def also(self, value: str) -> Iterable[tuple[Field[Any], Value]]:
        yield LATITUDE, int(value[1:3]) * (1 if value[0] == "N" else -1)
        yield LONGITUDE, int(value[4:]) * (1 if value[3] == "W" else -1)

    def fits(self, width: int) -> str:
        return "a quadrant (1 NE, 2 SE, 3 SW, 4 NW), degrees from the central meridian, degrees of latitude"


LOCATION = Position("Position")
POSITION = Group("QXXYY", QXXYY=LOCATION)
REGION = Label("Region")
OPTICAL_CLASS = Field[str]("Optical class")
MCINTOSH_CLASS = Field[str]("McIntosh class")
SPOT_AREA = Number("Area", MILLIONTHS)
SPOT_COUNT = Number("Spots")
QUALITY_SCALE = {1: "very poor", 2: "poor", 3: "fair", 4: "good", 5: "exceptional"}
QUALITY = Choice("Quality", QUALITY_SCALE)
PENUMBRA = Choice(
    "Penumbra",
    {
        0: ("x", "x: none"),
        1: ("r", "r: rudimentary"),
        2: ("s", "s: small and symmetric"),
        3: ("a", "a: small and asymmetric"),
        4: ("h", "h: large and symmetric"),
        5: ("k", "k: large and asymmetric"),
    },
)
MAGNETIC_CLASS = Choice(
    "Magnetic class",
    dict(
        enumerate(
            ["alpha", "beta", "beta-gamma", "gamma", "beta-delta", "beta-gamma-delta", "gamma-delta"], 1
        )
    ),
)
