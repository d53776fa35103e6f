"""Finding a free place for each label, on a grid of character cells that is laid over the picture."""

from collections.abc import Iterable, Iterator
from itertools import groupby, pairwise
from math import ceil, dist, floor, inf
from typing import NamedTuple

from halokey.i18n import _
from halokey.sky.directions import Point, away_from, beyond, seen_from
from halokey.sky.projection import Place, Projection
from halokey.sky.scene import Scene, View, figures_of, heights_of
from halokey.sky.shapes import SECTOR_BEARINGS, Halo, Stroke, sector_of

Cell = tuple[int, int]
"""Column and row."""
_ANCHORS = 16
_FEW_HALOS = 3
_INK_COST, _NEIGHBOUR_COST = 4.0, 0.5
_SHARED_ANCHOR_COST, _FAINT_ANCHOR_COST = 4.0, 8.0


class Label(NamedTuple):
    column: int
    row: int
    text: str
    halo: int | None
    """The type that it belongs to; none for a bearing."""
    anchor: Place | None
    """Where a type's number points to."""


class _Choice(NamedTuple):
    start: Cell
    cost: float = 0
    anchor: Place | None = None


def along(places: Iterable[Place], step: float) -> Iterator[Place]:
    """Places on the line through these, at most a step apart."""
    for start, end in pairwise(places):
        count = max(1, ceil(dist(start, end) / step))
        for share in (number / count for number in range(count + 1)):
            yield start[0] + (end[0] - start[0]) * share, start[1] + (end[1] - start[1]) * share


class _Sheet:
    def __init__(self, projection: Projection, cell_size: tuple[float, float]) -> None:
        self.projection, self._cell_size = projection, cell_size
        self.columns, self.rows = self.cell((projection.width, projection.height))
        self.labels: list[Label] = []
        self._inked: dict[Cell, set[int | None]] = {}
        self._taken: set[Cell] = set()

    def cell(self, place: Place) -> Cell:
        return floor(place[0] / self._cell_size[0]), floor(place[1] / self._cell_size[1])

    def cell_of(self, point: Point) -> Cell:
        return self.cell(self.projection.place(point))

    def ink(self, points: Iterable[Point], owner: int | None) -> None:
        for is_inside, run in groupby(map(self.projection.place, points), self.projection.holds):
            places = list(run) if is_inside else []
            for cell in set(map(self.cell, (*places, *along(places, self._cell_size[0])))):
                self._inked.setdefault(cell, set()).add(owner)

    def is_shared(self, cell: Cell) -> bool:
        return len(self._inked.get(cell, ())) > 1 or cell in self._taken

    def keep_clear(self, point: Point) -> None:
        """A disc is about as high as a cell, so it mostly lies in two rows."""
        (x, y), reach = self.projection.place(point), self._cell_size[1] / 2
        for column, row in (self.cell((x, y - reach)), self.cell((x, y + reach))):
            self._taken.update((column + aside, row) for aside in (-1, 0, 1))

    def _cost(self, start: Cell, length: int, owner: int | None) -> float | None:
        """Covering a line is bad, and standing beside another halo's is misleading."""
        first, row = start
        if first < 0 or first + length > self.columns or not 0 <= row < self.rows:
            return None
        columns = range(first, first + length)
        cells = [(column, row) for column in columns]
        if not self._taken.isdisjoint(cells):
            return None
        around = [(column, row + up) for column in columns for up in (-1, 1)]
        around += [(first - 1, row), (first + length, row)]
        inked, own = self._inked.keys(), {owner}
        others = [cell for cell in inked & around if self._inked[cell] != own]
        return _INK_COST * len(inked & cells) + _NEIGHBOUR_COST * len(others)

    def write(self, text: str, choices: Iterable[_Choice], owner: int | None = None) -> None:
        """At the best of those choices, or nowhere if none is free."""
        best, least = None, inf
        for choice in sorted(choices, key=lambda choice: choice.cost):
            if choice.cost >= least:
                break
            cost = self._cost(choice.start, len(text), owner)
            if cost is not None and choice.cost + cost < least:
                best, least = choice, choice.cost + cost
        if best:
            column, row = best.start
            self.labels.append(Label(column, row, text, owner, best.anchor))
            self._taken.update((one, row) for one in range(column - 1, column + len(text) + 1))

    def beside(self, anchor: Place, length: int, gap: int, cost: float = 0) -> Iterator[_Choice]:
        """Where a label can start next to a place. The side away from the picture's middle is best."""
        column, row = self.cell(anchor)
        left, right, centred = column - length - gap, column + 1 + gap, column - length // 2
        outer, inner = (left, right) if column < self.columns // 2 else (right, left)
        starts = {(outer, row): 0, (centred, row - 1): 0.2, (inner, row): 0.4, (centred, row + 1): 0.4}
        starts |= {(side, row + up): 1.2 for side in (outer, inner) for up in (-1, 1)}
        return (_Choice(start, cost + extra, anchor) for start, extra in starts.items())


def _label_halo(sheet: _Sheet, halo: Halo, strokes: list[Stroke], gap: int) -> None:
    text = f"{figures_of(halo)} {heights_of(halo)}".strip()
    places = ((point, sheet.projection.place(point)) for one in strokes if one.seen for point in one.line)
    anchors = [(point, place) for point, place in places if sheet.projection.holds(place)]
    choices: list[_Choice] = []
    for point, place in anchors[:: max(1, len(anchors) // _ANCHORS)]:
        cost = _FAINT_ANCHOR_COST * (1 - point.strength) ** 2
        cost += _SHARED_ANCHOR_COST if sheet.is_shared(sheet.cell(place)) else 0
        if halo.upper_pillar or halo.lower_pillar:
            cost = 2 * point.strength  # The height stands at the tip.
        choices += sheet.beside(place, len(text), gap, cost)
    sheet.write(text, choices, halo.type)


def _label_sectors(sheet: _Sheet, altitude: float, halo: Halo, strokes: list[Stroke]) -> None:
    for point in (point for stroke in strokes if stroke.seen for point in stroke.line):
        radius, bearing = seen_from(altitude, point)
        letter = sector_of(point, altitude)
        is_written = any(label.text == letter for label in sheet.labels)
        if letter in halo.sectors and not is_written and abs(bearing % 360 - SECTOR_BEARINGS[letter]) < 3:
            inside = (away_from(altitude, radius * share, bearing) for share in (0.86, 0.78, 0.7))
            sheet.write(letter, (_Choice(sheet.cell_of(one), n) for n, one in enumerate(inside)), halo.type)


def _label_bearings(sheet: _Sheet) -> None:
    left, right, behind = _("left"), _("right"), _("behind you")
    sheet.write(left, [_Choice((1, sheet.rows - 1))])
    sheet.write(right, [_Choice((sheet.columns - len(right) - 1, sheet.rows - 1))])
    if sheet.projection.view is View.WHOLE_SKY:
        sheet.write(behind, sheet.beside(sheet.projection.place(Point(180, 0)), len(behind), 1))


def labels(scene: Scene, projection: Projection, cell_size: Place, fringe: float = 0) -> list[Label]:
    """`fringe` is how many degrees the colours reach beyond a line. A label without room is left out."""
    sheet, shapes = _Sheet(projection, cell_size), list(scene.shapes())
    sheet.keep_clear(Point(0, scene.altitude))
    sheet.ink((Point(azimuth, 0) for azimuth in range(-180, 181, 3)), None)
    for halo, strokes in shapes:
        for line, light, seen in strokes:
            sheet.ink(line, halo.type)
            if len(line) == 1:
                sheet.keep_clear(line[0])
            if fringe and seen and light.is_coloured:
                sheet.ink((beyond(scene.altitude, point, fringe) for point in line[::3]), halo.type)
    _label_bearings(sheet)
    # The smallest have the fewest places to choose from.
    shapes.sort(key=lambda shape: (shape[0].type != scene.chosen, sum(len(one.line) for one in shape[1])))
    for halo, strokes in shapes:
        gap = (1 if len(strokes[0].line) == 1 else 0) + (1 if fringe else 0)
        _label_halo(sheet, halo, strokes, gap)
    for halo, strokes in shapes:
        if halo.sectors and (halo.type == scene.chosen or len(shapes) <= _FEW_HALOS):
            _label_sectors(sheet, scene.altitude, halo, strokes)
    return sheet.labels
