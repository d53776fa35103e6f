"""A small picture of the sky: the ring with its sectors lit, or the commonest other halos round it."""

from halokey.halo import codes
from halokey.halo.halo_types import RINGS, split_type
from halokey.halo.sectors import LETTERS, sector_set
from halokey_tui.widgets.lines import Line, Span

# A small letter is a dot of that sector, a capital its label, @ the light source.
_PICTURE = (
    "     c d d d e     ",
    "  c      D      e  ",
    " c   C       E   e ",
    "b                 f",
    "b  B     @     F  f",
    "b                 f",
    " a   A       G   g ",
    "  a      H      g  ",
    "     a h h h g     ",
)
RING_WIDTH, RING_HEIGHT = len(_PICTURE[0]), len(_PICTURE)
_OTHER_HALOS = {
    2: {(4, 0): "●"},
    3: {(4, 18): "●"},
    5: {(0, column): "━" for column in range(6, 13)},
    6: {(8, column): "━" for column in range(6, 13)},
    8: {(row, 9): "┃" for row in (1, 2, 3)},
    9: {(row, 9): "┃" for row in (5, 6, 7)},
}


def ring_picture(
    halo: int | None, completeness: int | None, sectors: str, source: int | None, *, digits: bool = False
) -> list[Line]:
    """With `digits`, each sector's label also shows its key on the keypad."""
    is_ring = halo in RINGS
    lit = frozenset(LETTERS) if is_ring and completeness == codes.COMPLETE else sector_set(sectors)
    marks = {
        place: mark for part in split_type(halo or 0) for place, mark in _OTHER_HALOS.get(part, {}).items()
    }

    def cell(row: int, column: int) -> Span:
        symbol, following = _PICTURE[row][column], _PICTURE[row][column + 1 : column + 2]
        if (row, column) in marks:
            return marks[row, column], "warn"
        if symbol == "@":
            return {None: "☼", codes.SUN: "☼", codes.MOON: "☾"}.get(source, "•"), "warn"
        if symbol.islower():
            return ("●", "warn") if symbol in lit else ("·", "dim")
        if symbol.isupper() and is_ring:
            return symbol.lower(), "strong" if symbol.lower() in lit else "dim"
        if following.isupper() and digits:
            return str(LETTERS.index(following.lower()) + 1), "accent"
        return " ", "plain"

    return [[cell(row, column) for column in range(RING_WIDTH)] for row in range(RING_HEIGHT)]
