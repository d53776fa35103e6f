"""From the sky to a flat picture, whose x runs to the right and whose y runs down."""

from collections.abc import Iterable
from math import cos, radians, sin, tan
from typing import NamedTuple

from halokey.sky.directions import Point, seen_from
from halokey.sky.scene import Scene, View
from halokey.sky.shapes import Stroke

Place = tuple[float, float]

_FIELD = 64
"""How far from the Sun the view towards it makes room for halos."""
_NEAR_FIELD = 27
"""And how far it always reaches, so that the picture stays still while the usual types come and go."""
_BEHIND = 150
"""Farther from the Sun than this, the view towards it is all distortion."""
_WORTH_ROOM = 0.45
"""Fainter ends of arcs may run out of the picture."""
_MARGIN = 1.12
_GROUND = 7
_LOWEST_AIM = 0.5


class Circle(NamedTuple):
    x: float
    y: float
    radius: float


def _shown(strokes: Iterable[Stroke]) -> list[Point]:
    return [point for stroke in strokes for point in stroke.line[::2] if point.strength >= _WORTH_ROOM]


def far_shares(scene: Scene) -> dict[int, float]:
    """How much of each type lies beyond the view towards the Sun."""
    shown = {halo.type: _shown(strokes) for halo, strokes in scene.shapes()}
    return {
        number: sum(seen_from(scene.altitude, point)[0] > _FIELD for point in points) / len(points)
        for number, points in shown.items()
        if points
    }


def best_view(scene: Scene) -> View:
    """The whole sky if most of the chosen halo lies far from the Sun, or else all of any halo."""
    shares = far_shares(scene)
    is_far = 1 in shares.values() if scene.chosen is None else shares.get(scene.chosen, 0) > 1 / 2
    return View.WHOLE_SKY if is_far else View.TOWARDS_SUN


class Projection:
    """Fits a scene into a picture of that size.

    Towards the Sun it is stereographic, which keeps rings round. The whole sky is seen as by someone who
    faces the Sun and leans back: the zenith in the middle, the Sun below it, and left still left.
    """

    def __init__(self, scene: Scene, view: View, width: float, height: float) -> None:
        self.view, self.width, self.height = view, width, height
        self._aim = 90 if view is View.WHOLE_SKY else max(scene.altitude, _LOWEST_AIM)
        self._places: dict[Point, Place] = {}
        points = _shown(stroke for _halo, strokes in scene.shapes() for stroke in strokes)
        if view is View.WHOLE_SKY:
            points += [Point(azimuth, -2) for azimuth in (0, 90, 180)]
            wanted = [self._flat(point) for point in (*points, Point(0, scene.altitude))]
        else:
            near = self._radius(_NEAR_FIELD)
            wanted = [self._flat(point) for point in points if seen_from(scene.altitude, point)[0] <= _FIELD]
            wanted += [(near, -near), self._flat(Point(0, -_GROUND))]
        half_width = max(abs(x) for x, _y in wanted)
        top, bottom = min(y for _x, y in wanted), max(y for _x, y in wanted)
        self._scale = min(width / (2 * half_width), height / (bottom - top)) / _MARGIN
        self._middle = height / 2 - self._scale * (top + bottom) / 2

    def _radius(self, angle: float) -> float:
        return radians(angle) if self.view is View.WHOLE_SKY else 2 * tan(radians(min(angle, _BEHIND)) / 2)

    def _flat(self, point: Point) -> Place:
        angle, bearing = seen_from(self._aim, point)
        radius = self._radius(angle)
        return radius * sin(radians(bearing)), -radius * cos(radians(bearing))

    def place(self, point: Point) -> Place:
        if point not in self._places:
            x, y = self._flat(point)
            self._places[point] = self.width / 2 + self._scale * x, self._middle + self._scale * y
        return self._places[point]

    def holds(self, place: Place) -> bool:
        return 0 <= place[0] < self.width and 0 <= place[1] < self.height

    @property
    def degree(self) -> float:
        """The length of one degree in the middle of the view."""
        return self._scale * radians(1)

    @property
    def horizon(self) -> Circle:
        """In both views it is a circle with the sky inside."""
        bottom = self.place(Point(0, 0))[1]
        radius = self._scale * (radians(90) if self.view is View.WHOLE_SKY else 2 / sin(radians(self._aim)))
        return Circle(self.width / 2, bottom - radius, radius)
