"""The halo types (EE), their families and their subtypes."""

from halokey.i18n import N_

HALO_TYPES = {
    1: N_("22° halo"),
    2: N_("left 22° parhelion"),
    3: N_("right 22° parhelion"),
    4: N_("both 22° parhelia"),
    5: N_("upper 22° tangent arc"),
    6: N_("lower 22° tangent arc"),
    7: N_("circumscribed halo"),
    8: N_("upper pillar"),
    9: N_("lower pillar"),
    10: N_("upper and lower pillar"),
    11: N_("circumzenithal arc"),
    12: N_("46° halo"),
    13: N_("parhelic circle"),
    14: N_("left Lowitz arc"),
    15: N_("right Lowitz arc"),
    16: N_("both Lowitz arcs"),
    17: N_("anthelion"),
    18: N_("left 120° parhelion"),
    19: N_("right 120° parhelion"),
    20: N_("both 120° parhelia"),
    21: N_("supralateral arc"),
    22: N_("infralateral arc"),
    23: N_("circumhorizontal arc"),
    24: N_("left 46° parhelion"),
    25: N_("right 46° parhelion"),
    26: N_("both 46° parhelia"),
    27: N_("Parry arc"),
    28: N_("Liljequist parhelia"),
    29: N_("Liljequist subparhelia"),
    30: N_("subanthelion"),
    31: N_("9° halo (van Buijsen)"),
    32: N_("18° halo (Rankin)"),
    33: N_("20° halo (Burney)"),
    34: N_("23° halo (Barkow)"),
    35: N_("24° halo (Dutheil)"),
    36: N_("35° halo (Feuillée)"),
    37: N_("elliptical halos"),
    38: N_("Bottlinger's rings"),
    39: N_("Kern arc"),
    40: N_("subparhelic circle"),
    41: N_("left 90° parhelion"),
    42: N_("right 90° parhelion"),
    43: N_("both 90° parhelia"),
    44: N_("subsun"),
    45: N_("left 22° subparhelion"),
    46: N_("right 22° subparhelion"),
    47: N_("both 22° subparhelia"),
    48: N_("left subparhelic arc"),
    49: N_("right subparhelic arc"),
    50: N_("both subparhelic arcs"),
    51: N_("bright area below the Parry arc"),
    52: N_("upper 46° tangent arc"),
    53: N_("oblique arc to the left 120° parhelion"),
    54: N_("oblique arc to the right 120° parhelion"),
    55: N_("oblique arcs to both 120° parhelia"),
    56: N_("Wegener's anthelic arc"),
    57: N_("Tricker's anthelic arc"),
    58: N_("Hastings' anthelic arc"),
    59: N_("diffuse anthelic arcs"),
    60: N_("Tape arcs (46° Parry arcs)"),
    61: N_("heliac arc"),
    62: N_("subhelic arc"),
    63: N_("subanthelic arc"),
    64: N_("44° parhelia"),
    65: N_("66° parhelia"),
    66: N_("9° parroids"),
    67: N_("18° lateral arcs"),
    68: N_("20° parroids"),
    69: N_("23° parroids"),
    70: N_("24° lateral arcs"),
    71: N_("35° lateral arcs"),
    72: N_("9° tangent arcs"),
    73: N_("24° tangent arcs"),
    74: N_("left 120° subparhelion"),
    75: N_("right 120° subparhelion"),
    76: N_("both 120° subparhelia"),
    77: N_("Moilanen arc"),
    99: N_("unknown halo"),
}

RINGS = frozenset({1, 7, 12, 31, 32, 33, 34, 35, 36, 40})
"""The types that have sectors."""
UPPER_PILLARS = frozenset({8, 10})
LOWER_PILLARS = frozenset({9, 10})
PILLARS = UPPER_PILLARS | LOWER_PILLARS
BOTH_TYPES = frozenset({4, 10, 16, 20, 26, 43, 47, 50, 55, 76})
"""Each stands for the two types before it."""

_LEFT_RIGHT = {"A": N_("left"), "B": N_("right")}
_UPPER_LOWER = {"A": N_("upper"), "B": N_("lower")}
_LOWITZ = {
    **_UPPER_LOWER,
    "C": N_("upper circular"),
    "D": N_("lower circular"),
    "E": N_("unusual Parry arc"),
}
SUBTYPES = {
    **dict.fromkeys((14, 15, 16), _LOWITZ),
    **dict.fromkeys((21, 22, 28, 29, 64, 65, 67, 72), _LEFT_RIGHT),
    **dict.fromkeys((66, 68, 69, 70, 71, 73), _UPPER_LOWER),
    **{halo: {"n, x/y": N_("number, horizontal/vertical radii")} for halo in (37, 38)},
    27: {
        "A": N_("upper suncave"),
        "B": N_("lower suncave"),
        "C": N_("upper sunvex"),
        "D": N_("lower sunvex"),
    },
    59: {"A": N_("Greenler's arc"), "B": N_("Tränkle's arc")},
    60: {"A": N_("upper left"), "B": N_("lower left"), "C": N_("upper right"), "D": N_("lower right")},
}
"""What observers may write in the remark. It stays text and is never checked."""


def split_type(halo: int) -> tuple[int, ...]:
    """The two types of a "both" type, else the type alone."""
    return (halo - 2, halo - 1) if halo in BOTH_TYPES else (halo,)


_WHOLE_OF = {half: both for both in BOTH_TYPES for half in split_type(both)}


def whole_type(halo: int) -> int:
    """The "both" type that a type is half of, else the type itself."""
    return _WHOLE_OF.get(halo, halo)
