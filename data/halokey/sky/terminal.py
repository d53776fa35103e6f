"""The sky in characters: Braille dots, or plain signs for terminals that have none."""

from collections.abc import Iterable, Iterator
from enum import IntEnum, auto
from itertools import groupby, pairwise
from math import atan2, ceil, degrees, dist, floor, hypot
from typing import NamedTuple

from halokey.sky.directions import Line, Point, away_from, stretches
from halokey.sky.labels import Cell, labels
from halokey.sky.projection import Place, Projection, best_view
from halokey.sky.scene import Scene, View
from halokey.sky.shapes import Light, Stroke, is_sketch

_CELL_WIDTH, _CELL_HEIGHT = 2, 4
"""In dots, which are then about square."""
_BRAILLE = 0x2800
_DOT_BITS = ((0x01, 0x08), (0x02, 0x10), (0x04, 0x20), (0x40, 0x80))
_FADED = 0.3
_STIPPLE_DEPTH = 7
_COMMON_RING, _COMMON_RADIUS = 1, 22


class Role(IntEnum):
    """What a character shows; the caller gives each a colour. In a shared cell the later one wins."""

    SKY = auto()
    GROUND = auto()
    HORIZON = auto()
    FAINT = auto()
    WHITE = auto()
    TINTED = auto()
    SPECTRAL = auto()
    SPOT = auto()
    CHOSEN = auto()
    SUN = auto()
    MOON = auto()
    BEARING = auto()
    SECTOR = auto()


class Run(NamedTuple):
    text: str
    role: Role


_ROLE_OF_LIGHT = {
    Light.WHITE: Role.WHITE,
    Light.THIN: Role.FAINT,
    Light.GLOW: Role.WHITE,
    Light.TINTED: Role.TINTED,
    Light.SPECTRAL: Role.SPECTRAL,
}


def _plain_sign(start: Place, end: Place, place: Place) -> str:
    """The sign that runs most like that piece of a line."""
    slope = degrees(atan2(start[1] - end[1], end[0] - start[0])) % 180
    if not 35 < slope < 145:
        return "'--."[floor(place[1]) % _CELL_HEIGHT]
    return "/" if slope < 68 else "|" if slope <= 112 else "\\"


class _Canvas:
    def __init__(self, projection: Projection, plain: bool) -> None:
        self._projection, self._plain = projection, plain
        self._dots: dict[Cell, int] = {}
        self._signs: dict[Cell, str] = {}
        self._roles: dict[Cell, Role] = {}

    def dot(self, place: Place, role: Role, sign: str) -> None:
        (column, x), (row, y) = divmod(floor(place[0]), _CELL_WIDTH), divmod(floor(place[1]), _CELL_HEIGHT)
        cell = column, row
        self._dots[cell] = self._dots.get(cell, 0) | _DOT_BITS[y][x]
        if role >= self._roles.get(cell, Role.SKY):
            self._roles[cell] = role
            if self._plain:
                self._signs[cell] = sign

    def line(self, points: Iterable[Point], role: Role, *, dotted: bool = False, sign: str = "") -> None:
        for start, end in pairwise(map(self._projection.place, points)):
            if not (self._projection.holds(start) or self._projection.holds(end)):
                continue
            # One dot for each whole step along the longer axis keeps a line thin and without gaps.
            axis = 0 if abs(end[0] - start[0]) > abs(end[1] - start[1]) else 1
            low, high = sorted((start[axis], end[axis]))
            for step in range(ceil(low - 0.5), ceil(high - 0.5)):
                share = (step + 0.5 - start[axis]) / (end[axis] - start[axis])
                place = start[0] + (end[0] - start[0]) * share, start[1] + (end[1] - start[1]) * share
                if not dotted or step % 3 == 0:
                    self.dot(place, role, sign or ("." if dotted else _plain_sign(start, end, place)))

    def disc(self, point: Point, radius: float, role: Role, sign: str) -> None:
        x, y = self._projection.place(point)
        reach = range(1) if self._plain else range(-3, 4)
        for right, down in ((right, down) for right in reach for down in reach):
            if (
                self._plain
                or hypot(floor(x + right) + 0.5 - round(x), floor(y + down) + 0.5 - round(y)) <= radius
            ):
                self.dot((x + right, y + down), role, sign)

    def write(self, column: int, row: int, text: str, role: Role) -> None:
        for place, character in enumerate(text, column):
            self._signs[place, row], self._roles[place, row] = character, role

    def _character(self, cell: Cell) -> str:
        return self._signs.get(cell) or (chr(_BRAILLE + self._dots[cell]) if cell in self._dots else " ")

    def stipple_ground(self) -> None:
        horizon = self._projection.horizon
        for y in range(0, floor(self._projection.height), 2):
            for x in range(y % 4, floor(self._projection.width), 4):
                if 1.5 < dist((x, y), horizon[:2]) - horizon.radius < _STIPPLE_DEPTH:
                    self.dot((x, y), Role.GROUND, " ")

    def runs(self, row: int, columns: int) -> Iterator[Run]:
        for role, run in groupby(range(columns), lambda column: self._roles.get((column, row), Role.SKY)):
            yield Run("".join(self._character((column, row)) for column in run), role)


def _draw(canvas: _Canvas, stroke: Stroke, role: Role, *, sketch: bool) -> None:
    if len(stroke.line) == 1:
        canvas.disc(stroke.line[0], 1.6, role, "*")
    elif not stroke.seen:
        canvas.line(stroke.line, Role.HORIZON, dotted=True)
    else:
        for line in stretches([stroke.line], lambda point: point.strength <= _FADED):
            canvas.line(line, Role.FAINT, dotted=stroke.light is not Light.GLOW)
        for line in stretches([stroke.line], lambda point: point.strength > _FADED):
            dotted = sketch and stroke.light is not Light.GLOW
            canvas.line(line, role, dotted=dotted, sign="#" if role is Role.CHOSEN else "")


def _measure(scene: Scene) -> Iterator[Line]:
    """Where the 22° ring would be. Without it, a lone spot could be at any distance."""
    if any(scene.shapes()) and all(halo.type != _COMMON_RING for halo in scene.halos):
        ring = tuple(away_from(scene.altitude, _COMMON_RADIUS, bearing) for bearing in range(0, 361, 6))
        yield from stretches([ring], lambda point: point.elevation > 0)


def picture(
    scene: Scene, columns: int, rows: int, view: View | None = None, *, plain: bool = False
) -> list[list[Run]]:
    """Row by row, each exactly that wide. Without a view, the one that suits the scene."""
    if columns < 1 or rows < 1:
        return []
    projection = Projection(scene, view or best_view(scene), columns * _CELL_WIDTH, rows * _CELL_HEIGHT)
    canvas = _Canvas(projection, plain)
    if projection.view is View.TOWARDS_SUN:
        canvas.stipple_ground()
        for line in _measure(scene):
            canvas.line(line, Role.GROUND, dotted=True)
    canvas.line((Point(azimuth, 0) for azimuth in range(-180, 181, 2)), Role.HORIZON, sign="_")
    roles = {}
    for halo, strokes in scene.shapes():
        for stroke in strokes:
            role = Role.SPOT if len(stroke.line) == 1 else _ROLE_OF_LIGHT[stroke.light]
            if scene.chosen is not None:
                role = Role.CHOSEN if halo.type == scene.chosen else Role.FAINT
            roles[halo.type] = role
            _draw(canvas, stroke, role, sketch=is_sketch(halo.type))
    canvas.disc(Point(0, scene.altitude), 2, *((Role.MOON, "C") if scene.moon else (Role.SUN, "O")))
    for label in labels(scene, projection, (_CELL_WIDTH, _CELL_HEIGHT)):
        # A number has the colour of its halo, since there is no room for a line that leads to it.
        role = Role.BEARING if label.halo is None else roles[label.halo] if label.anchor else Role.SECTOR
        canvas.write(label.column, label.row, label.text, role)
    return [list(canvas.runs(row, columns)) for row in range(rows)]


def as_text(rows: Iterable[Iterable[Run]]) -> str:
    return "\n".join("".join(run.text for run in row).rstrip() for row in rows)
