"""The Sun day by day: its regions and flares on the disc, north up and east to the left."""

from collections.abc import Sequence
from functools import lru_cache
from math import cos, radians, sin, tau

from halokey.decoding.sun import Feature, on_the_disc
from halokey.i18n import N_, _, pgettext
from halokey_tui import keys
from halokey_tui.keys import Hint
from halokey_tui.page import Page
from halokey_tui.screens.bulletins.message import MessagePage
from halokey_tui.screens.bulletins.shelf import Shelf
from halokey_tui.screens.bulletins.tab import Tab, cell
from halokey_tui.widgets.lines import Line, Span, beside, block, heading, text
from halokey_tui.widgets.virtual_list import VirtualList

_FLARE: Span = ("▲", "series2")
_REGION: Span = ("●", "series1")
_OTHER: Span = ("○", "series3")
_BRAILLE = 0x2800
_DOTS = ((0x01, 0x02, 0x04, 0x40), (0x08, 0x10, 0x20, 0x80))
_LIST_WIDTH = 38
_Cell = tuple[int, int]


def _sign(feature: Feature) -> Span:
    return _FLARE if feature.is_flare else _REGION if feature.is_region else _OTHER


def _cell_of(place: tuple[float, float], rows: int) -> _Cell:
    """Row and column. What is reported from behind the limb stands on it."""
    latitude, longitude = radians(place[0]), radians(max(-90, min(90, place[1])))
    down, across = (1 - sin(latitude)) / 2, (1 + cos(latitude) * sin(longitude)) / 2
    return round(down * (rows - 1)), round(across * (2 * rows - 2))


@lru_cache(maxsize=2)
def _empty_disc(rows: int) -> dict[_Cell, Span]:
    """The limb, with the equator and the central meridian."""
    middle, limb = rows // 2, dict[_Cell, int]()
    for step in range(40 * rows):
        angle = tau * step / (40 * rows)
        x = round((1 + cos(angle)) / 2 * (4 * rows - 3))
        y = round(1 + (1 + sin(angle)) / 2 * (4 * rows - 3))
        limb[y // 4, x // 2] = limb.get((y // 4, x // 2), _BRAILLE) | _DOTS[x % 2][y % 4]
    cells: dict[_Cell, Span] = {(middle, column): ("·", "dim") for column in range(0, 2 * rows, 2)}
    cells |= {(row, rows - 1): ("·", "dim") for row in range(rows)}
    return cells | {place: (chr(dots), "warn") for place, dots in limb.items()}


def _region_numbers(regions: dict[str, _Cell], taken: set[_Cell], rows: int) -> dict[_Cell, Span]:
    """Each above, below or beside its region, wherever it covers nothing."""
    cells: dict[_Cell, Span] = {}
    for number, (row, column) in regions.items():
        size, outward = len(number), 1 if row >= rows // 2 else -1
        steps = (
            (outward, -size // 2),
            (-outward, -size // 2),
            (0, -size - 1),
            (0, 2),
            (2 * outward, -size // 2),
        )
        for down, across in steps:
            left = max(0, min(column + across, 2 * rows - 1 - size))
            room = [(row + down, left + step) for step in range(-1, size + 1)]
            if 0 <= row + down < rows and taken.isdisjoint(room) and cells.keys().isdisjoint(room):
                cells |= {place: (figure, "plain") for place, figure in zip(room[1:], number, strict=False)}
                break
    return cells


def draw_disc(features: Sequence[Feature], current: Feature | None, rows: int) -> list[Line]:
    """`rows` is odd; the disc is twice as wide, less one."""
    middle, columns = rows // 2, 2 * rows - 1
    cells = dict(_empty_disc(rows))
    sides = {(0, rows - 1): "N", (rows - 1, rows - 1): "S", (middle, 0): pgettext("east", "E")}
    cells |= {place: (side, "dim") for place, side in (sides | {(middle, columns - 1): "W"}).items()}
    places = [(_cell_of(feature.place, rows), feature) for feature in features if feature.place]
    regions = {feature.region: place for place, feature in places if feature.is_region}
    cells |= _region_numbers(regions, {place for place, _feature in places}, rows)
    cells |= {place: _sign(feature) for place, feature in reversed(places)}
    cells |= {place: (_sign(feature)[0], "cursor") for place, feature in places if feature is current}
    return [[cells.get((row, column), (" ", "plain")) for column in range(columns)] for row in range(rows)]


class SunTab(Tab):
    """A page is a day. It opens on that of the strongest flare."""

    label = N_("Solar disc")

    def __init__(self, shelf: Shelf) -> None:
        super().__init__(shelf)
        self._days = list(on_the_disc(shelf.features).items())
        empty = self.nothing(_("No message here gives a place on the Sun. 4 and 6 lead to the other views."))
        self.rows = VirtualList[Feature]([], self._row, empty)
        self._day = 0
        if self._days:
            peaks = [max(feature.strength[:3] for feature in features) for _day, features in self._days]
            self._turn_to(peaks.index(max(peaks)))

    def _turn_to(self, day: int) -> None:
        self._day = max(0, min(day, len(self._days) - 1))
        self.rows.show(self._days[self._day][1])

    def take_key(self, key: str) -> bool:
        steps = {
            keys.PAGE_UP: -1,
            keys.PAGE_DOWN: 1,
            keys.FIRST: -len(self._days),
            keys.LAST: len(self._days),
        }
        step = next((step for bound, step in steps.items() if key in bound), 0)
        if not step:
            return super().take_key(key)
        self._turn_to(self._day + step)
        return True

    def hints(self) -> list[Hint]:
        if not self._days:
            return []
        turn = keys.pair_hint(keys.PAGE_UP, keys.PAGE_DOWN, _("Day"))
        return [turn, *(hint for hint in super().hints() if hint.keys != turn.keys)]

    def current_page(self) -> Page:
        features = self.rows.items
        messages = [feature.found for feature in features]
        return MessagePage(self.shelf, messages, self.rows, lambda: features[self.rows.cursor].start)

    def _row(self, feature: Feature, width: int) -> Line:
        report = feature.found.report
        what = "/".join(filter(None, (feature.xray_class, feature.optical_class))) or feature.spot_class
        name = what or feature.section.rstrip(" 0123456789") or report.code
        facts = cell(feature.position, 6) + cell(feature.region, 5) + cell(feature.when[11:], 5)
        sender = report.station_name or report.station if width > _LIST_WIDTH + 8 else ""
        return [_sign(feature), (f" {cell(name, 9)}", "strong"), (facts, "plain"), (sender, "dim")]

    def draw(self, width: int, height: int) -> list[Line]:
        if not self._days:
            return self.rows.draw(width, height)
        rows = min(height, (width - _LIST_WIDTH) // 2)
        rows -= 1 - rows % 2
        room = min(width - 2 * rows - 1, 70)
        title = text(f"{self._days[self._day][0]} ({self._day + 1}/{len(self._days)})", "accent")
        legend: Line = []
        for sign, name in ((_FLARE, _("flare")), (_REGION, _("sunspots")), (_OTHER, _("other"))):
            legend += [("  ", "plain"), sign, (f" {name}", "dim")]
        listed = [heading(title, room), *block(self.rows.draw(room, height - 2), height - 2), legend]
        return beside(draw_disc(self.rows.items, self.rows.current, rows), 2 * rows - 1, listed)
