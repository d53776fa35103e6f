"""What each halo type looks like, for someone who does not know its name."""

from enum import Flag, auto
from typing import NamedTuple

from halokey.displays.scenes import Altitude
from halokey.halo.halo_types import HALO_TYPES, PILLARS, whole_type
from halokey.i18n import N_, _
from halokey.sky.shapes import HIGHEST, LOWEST, altitudes

_HORIZON, _PILLAR_HORIZON = -1, -4
_MARGIN, _ROUGH_MARGIN = 2, 5
"""Times are rounded, and a site may be known only by its region."""


class Shape(Flag):
    SPOT = auto()
    RING = auto()
    ARC = auto()
    PILLAR = auto()


class Where(Flag):
    CLOSE = auto()
    HAND = auto()
    TWO_HANDS = auto()
    FAR = auto()
    BELOW = auto()


class Words(NamedTuple):
    name: str
    sentence: str
    everyday: str = ""
    """Further words that people look for it with."""


SHAPES = {
    Shape.SPOT: Words(N_("a spot"), N_("A bright patch, white or coloured."), N_("patch blob dot glow")),
    Shape.RING: Words(N_("a ring"), N_("A circle or an oval, whole or in part."), N_("circle round")),
    Shape.ARC: Words(N_("an arc"), N_("A curved line or band."), N_("bow curve band line")),
    Shape.PILLAR: Words(
        N_("a pillar"), N_("An upright streak through the light."), N_("column beam ray streak")
    ),
}
WHERES = {
    Where.CLOSE: Words(N_("close to it"), N_("Touching the light, or up to a fist away at arm's length.")),
    Where.HAND: Words(
        N_("a hand away"), N_("From thumb to little finger of a spread hand at arm's length: 22°.")
    ),
    Where.TWO_HANDS: Words(N_("two hands away"), N_("Twice as far: high overhead, or well to the side.")),
    Where.FAR: Words(N_("far away, or behind me"), N_("You had to turn away from the light to see it.")),
    Where.BELOW: Words(N_("below the horizon"), N_("Seen from a mountain or an aeroplane, or in ice fog.")),
}


class Look(NamedTuple):
    shapes: Shape
    places: Where
    sentence: str


_LOOKS = {
    1: Look(
        Shape.RING | Shape.ARC,
        Where.HAND,
        N_("A ring round the Sun, a spread hand away at arm's length, with a reddish inner edge."),
    ),
    4: Look(
        Shape.SPOT,
        Where.HAND,
        N_("A sun dog: a bright, often colourful spot beside the Sun and as high as it."),
    ),
    5: Look(
        Shape.ARC | Shape.SPOT,
        Where.HAND,
        N_("Wings on top of the 22° ring: a V when the Sun is low, flatter as it climbs."),
    ),
    6: Look(
        Shape.ARC | Shape.SPOT,
        Where.HAND,
        N_("A bright patch or a roof-shaped arc that hangs under the 22° ring."),
    ),
    7: Look(
        Shape.RING | Shape.ARC,
        Where.HAND,
        N_("An oval round a high Sun that touches the 22° ring at the top and the bottom."),
    ),
    10: Look(
        Shape.PILLAR,
        Where.CLOSE,
        N_("An upright beam of light in the Sun's own colour, mostly near sunrise or sunset."),
    ),
    11: Look(Shape.ARC, Where.TWO_HANDS, N_("A smile high overhead, like a rainbow upside down.")),
    12: Look(
        Shape.RING | Shape.ARC,
        Where.TWO_HANDS,
        N_("A faint ring twice as wide as the usual one, and seldom whole."),
    ),
    13: Look(
        Shape.RING | Shape.ARC,
        Where.HAND | Where.TWO_HANDS | Where.FAR,
        N_("A white line through the Sun that runs level round the sky."),
    ),
    16: Look(Shape.ARC, Where.HAND, N_("Short slanting arcs that lead from a sun dog to the 22° ring.")),
    17: Look(Shape.SPOT, Where.FAR, N_("A white spot opposite the Sun and as high as it.")),
    20: Look(
        Shape.SPOT, Where.FAR, N_("A round white spot as high as the Sun, a third of the way round the sky.")
    ),
    21: Look(
        Shape.ARC,
        Where.TWO_HANDS,
        N_("A wide, colourful bow over the Sun whose top touches the circumzenithal arc."),
    ),
    22: Look(
        Shape.ARC,
        Where.TWO_HANDS,
        N_("Colourful arcs low on the left and right that bend away from the Sun."),
    ),
    23: Look(Shape.ARC, Where.TWO_HANDS, N_("A level band in pure colours, far below a very high Sun.")),
    26: Look(
        Shape.SPOT, Where.TWO_HANDS, N_("A faint spot as high as the Sun, twice as far out as a sun dog.")
    ),
    27: Look(
        Shape.ARC,
        Where.HAND,
        N_("A thin cap above the upper tangent arc; more rarely a V, or an arc below the Sun."),
    ),
    28: Look(Shape.SPOT, Where.FAR, N_("A long white patch as high as the Sun, almost opposite it.")),
    29: Look(Shape.SPOT, Where.BELOW, N_("A long patch below the horizon, almost opposite the Sun.")),
    30: Look(Shape.SPOT, Where.BELOW, N_("A white spot just where the shadow of your head falls.")),
    31: Look(Shape.RING, Where.CLOSE, N_("A small ring, about a fist away from the Sun.")),
    32: Look(Shape.RING, Where.HAND, N_("A ring clearly inside the usual one.")),
    33: Look(Shape.RING, Where.HAND, N_("A ring just inside the usual one.")),
    34: Look(Shape.RING, Where.HAND, N_("A ring so near the usual one that it only makes that look broad.")),
    35: Look(Shape.RING, Where.HAND, N_("A ring just outside the usual one.")),
    36: Look(
        Shape.RING, Where.TWO_HANDS, N_("A faint ring half way between the usual one and the large one.")
    ),
    37: Look(Shape.RING, Where.CLOSE, N_("Small upright ovals close round the Sun, often for seconds only.")),
    38: Look(Shape.RING, Where.BELOW, N_("Small upright ovals round the subsun.")),
    39: Look(
        Shape.RING | Shape.ARC,
        Where.TWO_HANDS,
        N_("A pale continuation of the circumzenithal arc to a ring round the zenith."),
    ),
    40: Look(Shape.RING | Shape.ARC, Where.BELOW, N_("A white, level line through the subsun.")),
    43: Look(
        Shape.SPOT, Where.FAR, N_("A white spot as high as the Sun, a quarter of the way round the sky.")
    ),
    44: Look(
        Shape.SPOT | Shape.PILLAR,
        Where.BELOW,
        N_("The Sun's mirror image, as far below the horizon as the Sun is above it."),
    ),
    47: Look(Shape.SPOT, Where.BELOW, N_("A colourful spot beside the subsun.")),
    50: Look(Shape.ARC, Where.BELOW, N_("Short slanting arcs through a subparhelion.")),
    51: Look(Shape.SPOT, Where.HAND, N_("A bright spindle between the upper tangent arc and the Parry arc.")),
    52: Look(Shape.ARC, Where.TWO_HANDS, N_("A short arc that lies on top of the 46° ring.")),
    55: Look(Shape.ARC, Where.FAR, N_("A short white stroke that slants through a 120° parhelion.")),
    56: Look(
        Shape.ARC, Where.FAR, N_("A thin arc from the upper tangent arc across the sky to the anthelion.")
    ),
    57: Look(Shape.ARC, Where.FAR, N_("A narrow loop that stands on the anthelion.")),
    58: Look(Shape.ARC, Where.FAR, N_("A thin arc from the Parry arc across the sky towards the anthelion.")),
    59: Look(Shape.ARC, Where.FAR, N_("A blurred white cross through the anthelion.")),
    60: Look(
        Shape.ARC | Shape.SPOT, Where.TWO_HANDS, N_("Small colourful hooks on the sides of the 46° ring.")
    ),
    61: Look(
        Shape.ARC,
        Where.CLOSE | Where.FAR,
        N_("A white loop that crosses itself in the Sun and goes round the zenith."),
    ),
    62: Look(Shape.ARC, Where.FAR, N_("A wide white arc that rises from the subsun and peaks behind you.")),
    63: Look(Shape.ARC, Where.FAR, N_("A white loop that rises behind you from the point opposite the Sun.")),
    64: Look(Shape.SPOT, Where.TWO_HANDS, N_("The sun dog of a dazzling sun dog, twice as far out.")),
    65: Look(Shape.SPOT, Where.FAR, N_("A faint spot three times as far out as a dazzling sun dog.")),
    66: Look(
        Shape.SPOT | Shape.ARC, Where.CLOSE, N_("A bright patch above or below the Sun, on the 9° ring.")
    ),
    67: Look(
        Shape.SPOT | Shape.ARC, Where.HAND, N_("Bright patches beside the Sun, nearer to it than sun dogs.")
    ),
    68: Look(Shape.ARC, Where.HAND, N_("A flat arc above or below the Sun, on the 20° ring.")),
    69: Look(
        Shape.ARC, Where.HAND, N_("A broad, flat arc above or below the Sun, easily taken for a tangent arc.")
    ),
    70: Look(
        Shape.ARC | Shape.SPOT,
        Where.HAND,
        N_("Short arcs on the 24° ring, diagonally above or below the Sun."),
    ),
    71: Look(
        Shape.ARC, Where.TWO_HANDS, N_("Short arcs on the 35° ring, diagonally above or below the Sun.")
    ),
    72: Look(Shape.ARC, Where.CLOSE, N_("Short arcs on the left and right of the 9° ring.")),
    73: Look(Shape.ARC, Where.HAND, N_("Short arcs that touch the 24° ring high up and low down.")),
    76: Look(Shape.SPOT, Where.BELOW, N_("A white spot below the horizon, under a 120° parhelion.")),
    77: Look(Shape.ARC, Where.CLOSE, N_("A V about a fist above the Sun, in ice fog.")),
    99: Look(~Shape(0), ~Where(0), N_("None of these. Describe it in the remark.")),
}
"""The left and the right one of a pair share the look of both."""

_COLOURFUL = frozenset({4, 5, 7, 11, 21, 22, 23, 27, 47, 60})
_LIKE_A_RAINBOW = frozenset({1, 4, 7, 11, 12, 21, 22, 23})
_BY_FREQUENCY = (
    "1 3 2 5 11 8 7 4 13 12 9 27 10 21 6 18 19 23 14 44 15 22 51 17 16 46 31 45 32 56 60 61 "
    "28 77 20 62 41 67 42 35 57 52 34 37 47 66 24 25 72 36 70 53 40 58 63 69 73 33 59 26 38"
)
"""Counted in the AKM's archive of 1986-2025. The other types are there once or never."""
COMMONEST_FIRST = tuple(dict.fromkeys((*map(int, _BY_FREQUENCY.split()), *HALO_TYPES)))


def look_of(halo: int) -> Look:
    return _LOOKS[whole_type(halo)]


def everyday_words(halo: int) -> str:
    """All that a search may find the type by, beside its name."""
    look = look_of(halo)
    if look.shapes == ~Shape(0):
        return _(look.sentence)
    words = [_(look.sentence), *(f"{_(SHAPES[one].name)} {_(SHAPES[one].everyday)}" for one in look.shapes)]
    if whole_type(halo) in _COLOURFUL:
        words.append(_("colourful coloured colors"))
    if whole_type(halo) in _LIKE_A_RAINBOW:
        words.append(_("rainbow"))
    return " ".join(words)


def is_possible(halo: int, altitude: Altitude | None) -> bool:
    """At an unknown altitude, every type is."""
    if altitude is None:
        return True
    lowest, highest = altitudes(halo)
    lowest = max(lowest, _PILLAR_HORIZON if halo in PILLARS else _HORIZON)
    margin = _MARGIN if altitude.exact else _ROUGH_MARGIN
    return lowest - margin <= altitude.degrees <= highest + margin


def altitudes_in_words(halo: int) -> str:
    """Empty for a type that forms at any altitude."""
    lowest, highest = altitudes(halo)
    if lowest > LOWEST:
        return _("Only with the Sun above {altitude}°.").format(altitude=round(lowest))
    return (
        _("Only with the Sun below {altitude}°.").format(altitude=round(highest)) if highest < HIGHEST else ""
    )
