"""Where each halo type lies, for any altitude of the Sun or Moon."""

from collections.abc import Iterator
from enum import Enum, auto
from typing import NamedTuple

from halokey.sky import curves
from halokey.sky.curves import (
    LOWER_HEADINGS,
    UPPER_HEADINGS,
    Curve,
    below_horizon,
    column,
    column_end,
    lowitz,
    parry,
    plate,
    ring,
    short,
    slanting,
    spots,
)
from halokey.sky.directions import Line, Point, seen_from, stretches

LOWEST, HIGHEST = -10, 90
"""The altitudes that can be drawn. Pillars and high clouds are lit for a while after sunset."""
SECTOR_BEARINGS = {letter: (225 + 45 * place) % 360 for place, letter in enumerate("abcdefgh")}
"""The middle of each sector of a ring, clockwise from the top."""
_SECTOR_AT = {bearing: letter for letter, bearing in SECTOR_BEARINGS.items()}
_USUAL_UPPER_PILLAR, _USUAL_LOWER_PILLAR = 5, 3
_LEFT, _RIGHT = -1, 1


class Light(Enum):
    WHITE = auto()
    """Only reflected."""
    THIN = auto()
    """White and faint."""
    TINTED = auto()
    """Red towards the Sun, and pale beyond."""
    SPECTRAL = auto()
    """In the colours of a rainbow."""
    GLOW = auto()
    """White and broad, without an edge."""

    @property
    def is_coloured(self) -> bool:
        return self in (Light.TINTED, Light.SPECTRAL)


class Halo(NamedTuple):
    """One type, and what is known of its extent."""

    type: int
    sectors: frozenset[str] = frozenset()
    """Of a ring. Without any it is whole."""
    subtypes: frozenset[str] = frozenset()
    upper_pillar: int | None = None
    lower_pillar: int | None = None
    brightness: int | None = None
    """From 0 to 3."""
    white: bool = False


class Stroke(NamedTuple):
    line: Line
    light: Light
    seen: bool = True
    """If not, it is the rest of a ring of which only some sectors were seen."""


class _Part(NamedTuple):
    curve: Curve
    light: Light = Light.TINTED
    subtype: str = ""
    side: int | None = None


_Parts = tuple[_Part, ...]


def _white(*parts: Curve) -> _Parts:
    return tuple(_Part(curve, Light.WHITE) for curve in parts)


def _thin(*parts: Curve) -> _Parts:
    return tuple(_Part(curve, Light.THIN) for curve in parts)


def _tinted(*parts: Curve) -> _Parts:
    return tuple(map(_Part, parts))


def _lettered(*parts: Curve) -> _Parts:
    return tuple(_Part(curve, subtype=letter) for curve, letter in zip(parts, "ABCD", strict=False))


def _sides(curve: Curve, light: Light = Light.TINTED, letters: str = "AB") -> _Parts:
    return _Part(curve, light, letters[0], _LEFT), _Part(curve, light, letters[1], _RIGHT)


def _left_right_both(left: int, parts: _Parts) -> dict[int, _Parts]:
    sides = enumerate((_LEFT, _RIGHT, None), left)
    return {number: tuple(part._replace(side=side) for part in parts) for number, side in sides}


_PARHELIA = curves.parhelia("3-5")
_SUBPARHELIA = curves.parhelia("3-2-5")
_UPPER_TANGENT = column("3-5", UPPER_HEADINGS)
_LOWER_TANGENT = column("3-5", LOWER_HEADINGS)
_UPPER_PARRY = parry("3-5")
_LILJEQUIST = curves.level_streaks(150, 160)
_OVAL = curves.oval(2, 5)

_TRACED: dict[int, _Parts] = {
    1: _tinted(ring("3-5")),
    **_left_right_both(2, _tinted(_PARHELIA)),
    5: _tinted(_UPPER_TANGENT),
    6: _tinted(_LOWER_TANGENT),
    7: _tinted(_UPPER_TANGENT, _LOWER_TANGENT),
    11: (_Part(plate("1-3"), Light.SPECTRAL),),
    12: _tinted(ring("1-3")),
    13: _white(plate("3", only_reflected=True)),
    **_left_right_both(14, _tinted(short(lowitz("3-5")), short(lowitz("4-6")), short(lowitz("4-8")))),
    **_left_right_both(18, _white(spots(120))),
    21: _sides(column_end("3-1"), Light.SPECTRAL),
    22: _sides(column_end("1-3"), Light.SPECTRAL),
    23: (_Part(plate("3-2"), Light.SPECTRAL),),
    27: _lettered(_UPPER_PARRY, parry("4-6"), parry("4-8"), parry("5-7")),
    31: _tinted(ring("3-26")),
    32: _tinted(ring("13-25")),
    33: _tinted(ring("13-16")),
    34: _tinted(ring("1-23")),
    35: _tinted(ring("13-5")),
    36: _tinted(ring("13-15")),
    39: _thin(plate("1-3-5")),
    40: _white(plate("3-2", only_reflected=True)),
    44: _white(below_horizon(spots(0))),
    **_left_right_both(45, _tinted(_SUBPARHELIA)),
    52: _tinted(curves.lowitz_end("1-3")),
    56: _thin(column("3-1-5", range(0, 181, 3))),
    57: _thin(parry("4-3-1", only_reflected=True)),
    58: _thin(parry("3-1-5")),
    60: (
        *_sides(short(parry("4-1")), Light.SPECTRAL, "AC"),
        *_sides(short(parry("1-5")), Light.SPECTRAL, "BD"),
    ),
    61: _thin(parry("4", only_reflected=True)),
    62: _thin(parry("4-3", only_reflected=True)),
    63: _thin(parry("4-1", only_reflected=True)),
    66: _lettered(short(plate("13-6")), short(plate("3-26"))),
    67: _sides(short(plate("13-25"))),
    68: _lettered(short(plate("13-16")), short(plate("23-26"))),
    69: _lettered(short(plate("1-23")), short(plate("13-2"))),
    70: _lettered(short(plate("13-5")), short(plate("3-25"))),
    71: _lettered(short(plate("13-15")), short(plate("23-25"))),
    72: (*_sides(short(column("13-6"))), *_sides(short(column("3-26")))),
    73: _tinted(short(column("13-5")), short(column("3-25"))),
    77: _tinted(short(plate("31-32"))),
}
_SKETCHED: dict[int, _Parts] = {
    17: _white(spots(180)),
    **_left_right_both(24, _tinted(curves.spots_at_distance(46))),
    28: _sides(_LILJEQUIST, Light.GLOW),
    29: _sides(below_horizon(_LILJEQUIST), Light.GLOW),
    30: _white(below_horizon(spots(180))),
    37: _white(_OVAL),
    38: _white(below_horizon(_OVAL)),
    **_left_right_both(41, _white(spots(90))),
    **_left_right_both(48, _tinted(slanting(_SUBPARHELIA, 0.4))),
    51: (_Part(curves.between(_UPPER_TANGENT, _UPPER_PARRY), Light.GLOW),),
    **_left_right_both(53, _white(slanting(spots(120), 1))),
    59: _white(slanting(spots(180), 0.6), slanting(spots(180), -0.6)),
    64: _sides(curves.multiplied(_PARHELIA, 2)),
    65: _sides(curves.multiplied(_PARHELIA, 3)),
    **_left_right_both(74, _white(below_horizon(spots(120)))),
}
_PILLARS = {8: (True, False), 9: (False, True), 10: (True, True)}
"""Whether each has an upper and a lower part."""
_PARRY_ARC = 27
_RINGS_ROUND_THE_SUN = frozenset({1, 7, 12, *range(31, 37)})
_ALTITUDES = {
    **dict.fromkeys((2, 3, 4, 45, 46, 47, 48, 49, 50), (LOWEST, 60.75)),
    **dict.fromkeys((11, 21, 39), (LOWEST, 32.2)),
    **dict.fromkeys((24, 25, 26), (LOWEST, 67)),
    **dict.fromkeys((51, 58), (LOWEST, 76)),
    **dict.fromkeys((68, 71), (LOWEST, 61)),
    7: (29.25, HIGHEST),
    23: (57.8, HIGHEST),
    57: (LOWEST, 30),
    60: (LOWEST, 62),
    62: (LOWEST, 60),
    64: (LOWEST, 59),
    65: (LOWEST, 53),
    67: (LOWEST, 84),
    77: (LOWEST, 37),
}
CIRCUMSCRIBED = 7
"""Under too low a Sun this halo is not gone, but has opened into the two tangent arcs."""


def altitudes(halo_type: int) -> tuple[float, float]:
    """From where to where the geometry allows a type. Real arcs fade sooner."""
    return _ALTITUDES.get(halo_type, (LOWEST, HIGHEST))


def is_sketch(halo_type: int) -> bool:
    """Whether the type is only drawn where it is seen, and not traced through a crystal."""
    return halo_type in _SKETCHED or halo_type in _PILLARS


def sector_of(point: Point, altitude: float) -> str:
    return _SECTOR_AT[round(seen_from(altitude, point)[1] / 45) * 45 % 360]


def _pillar_parts(halo: Halo) -> Iterator[_Part]:
    upper, lower = _PILLARS[halo.type]
    if upper:
        yield _Part(curves.pillar(halo.upper_pillar or _USUAL_UPPER_PILLAR), Light.GLOW)
    if lower:
        yield _Part(curves.pillar(-(halo.lower_pillar or _USUAL_LOWER_PILLAR)), Light.GLOW)


def _parts(halo: Halo, altitude: float) -> list[_Part]:
    if halo.type in _PILLARS:
        return list(_pillar_parts(halo))
    parts = _TRACED.get(halo.type) or _SKETCHED.get(halo.type, ())
    named = [part for part in parts if part.subtype in halo.subtypes and part.curve(altitude)]
    if not named and halo.type == _PARRY_ARC:
        # Without a letter, observers mean the usual one, not all four.
        return [next(part for part in parts if part.curve(altitude))]
    return named or list(parts)


def _lines(part: _Part, altitude: float) -> list[Line]:
    lines, side = part.curve(altitude), part.side
    if side is None:
        return lines
    if all(len(line) == 1 for line in lines):
        return [line for line in lines if line[0].azimuth * side > 0]
    # A point in the very middle belongs to both halves, so that they meet.
    return [line for line in stretches(lines, lambda point: point.azimuth * side > -1e-6) if len(line) > 1]


def strokes(halo: Halo, altitude: float) -> list[Stroke]:
    """None for an unknown type, or for one that cannot form at that altitude."""
    lowest, highest = altitudes(halo.type)
    if not lowest <= altitude <= highest and halo.type != CIRCUMSCRIBED:
        return []

    def is_seen(point: Point) -> bool:
        return sector_of(point, altitude) in halo.sectors

    found = []
    for part in _parts(halo, altitude):
        lines = _lines(part, altitude)
        light = Light.WHITE if halo.white and part.light.is_coloured else part.light
        if halo.sectors and halo.type in _RINGS_ROUND_THE_SUN:
            unseen = stretches(lines, lambda point: not is_seen(point))
            found += [Stroke(line, light, seen=False) for line in unseen if len(line) > 1]
            lines = [line for line in stretches(lines, is_seen) if len(line) > 1]
        found += [Stroke(line, light) for line in lines]
    return found
