"""The Sun with its regions and flares, north up and east to the left."""

from collections.abc import Sequence
from math import cos, radians, sin, tau

from textual.content import Content
from textual.widget import Widget

from halokey.decoding.sun import Feature
from halokey.i18n import pgettext
from halokey_tui.themes import CURSOR, DIM, SERIES, WARN
from halokey_tui.widgets.text import joined, lines, text

FLARE, REGION, OTHER = text("▲", SERIES[1]), text("●", SERIES[0]), text("○", SERIES[2])
_BRAILLE = 0x2800
_DOTS = ((0x01, 0x02, 0x04, 0x40), (0x08, 0x10, 0x20, 0x80))
_FEWEST_ROWS = 5
_Cell = tuple[int, int]


def sign_of(feature: Feature) -> Content:
    return FLARE if feature.is_flare else REGION if feature.is_region else OTHER


class SolarDisc(Widget):
    ALLOW_SELECT = False
    DEFAULT_CSS = "SolarDisc { content-align: center middle; text-wrap: nowrap; }"
    features: Sequence[Feature] = ()
    current: Feature | None = None

    def show(self, features: Sequence[Feature], current: Feature | None) -> None:
        self.features, self.current = features, current
        self.refresh()

    def render(self) -> Content:
        rows = max(_FEWEST_ROWS, min(self.size.height, (self.size.width + 1) // 2))
        rows -= 1 - rows % 2  # An odd number has a middle.
        cells = _empty_disc(rows)
        places = [(_cell_of(feature.place, rows), feature) for feature in self.features if feature.place]
        regions = {feature.region: place for place, feature in places if feature.is_region}
        cells |= _region_numbers(regions, {place for place, _feature in places}, rows)
        cells |= {place: sign_of(feature) for place, feature in reversed(places)}
        cells |= {place: text(sign_of(each).plain, CURSOR) for place, each in places if each is self.current}
        columns = range(2 * rows - 1)
        return lines(joined(*(cells.get((row, column), " ") for column in columns)) for row in range(rows))


def _cell_of(place: tuple[float, float], rows: int) -> _Cell:
    """Row and column. What is reported from behind the limb stands on it."""
    latitude, longitude = radians(place[0]), radians(max(-90, min(90, place[1])))
    down, across = (1 - sin(latitude)) / 2, (1 + cos(latitude) * sin(longitude)) / 2
    return round(down * (rows - 1)), round(across * (2 * rows - 2))


def _empty_disc(rows: int) -> dict[_Cell, Content]:
    """The limb, with the equator, the central meridian and the four sides."""
    middle, limb = rows // 2, dict[_Cell, int]()
    for step in range(40 * rows):
        angle = tau * step / (40 * rows)
        x = round((1 + cos(angle)) / 2 * (4 * rows - 3))
        y = round(1 + (1 + sin(angle)) / 2 * (4 * rows - 3))
        limb[y // 4, x // 2] = limb.get((y // 4, x // 2), _BRAILLE) | _DOTS[x % 2][y % 4]
    cross = [
        *((middle, column) for column in range(0, 2 * rows, 2)),
        *((row, rows - 1) for row in range(rows)),
    ]
    sides = {(0, rows - 1): "N", (rows - 1, rows - 1): "S"}
    sides |= {(middle, 0): pgettext("east", "E"), (middle, 2 * rows - 2): "W"}
    cells = dict.fromkeys(cross, text("·", DIM))
    cells |= {place: text(chr(dots), WARN) for place, dots in limb.items()}
    return cells | {place: text(side, DIM) for place, side in sides.items()}


def _region_numbers(regions: dict[str, _Cell], taken: set[_Cell], rows: int) -> dict[_Cell, Content]:
    """Each above, below or beside its region, wherever it covers nothing."""
    cells: dict[_Cell, Content] = {}
    for number, (row, column) in regions.items():
        size, outward = len(number), 1 if row >= rows // 2 else -1
        centred = -size // 2
        for down, across in (
            (outward, centred),
            (-outward, centred),
            (0, -size - 1),
            (0, 2),
            (2 * outward, centred),
        ):
            left = max(0, min(column + across, 2 * rows - 1 - size))
            room = [(row + down, left + step) for step in range(-1, size + 1)]
            if 0 <= row + down < rows and taken.isdisjoint(room) and cells.keys().isdisjoint(room):
                cells |= {place: text(figure) for place, figure in zip(room[1:], number, strict=False)}
                break
    return cells
