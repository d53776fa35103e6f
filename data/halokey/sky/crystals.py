"""Sunlight on its way through an ice crystal. Only directions are traced, not where a ray meets a face.

The faces have Tape's numbers. At rest 1 is on top and 2 below; the sides 3-8 run anticlockwise, with 3
towards the Sun; the pyramid faces 13-18 lie above these and 23-28 below.
"""

from collections.abc import Callable, Iterable, Sequence
from functools import cache
from math import acos, asin, cos, degrees, radians, sin, sqrt
from typing import NamedTuple

from halokey.sky.directions import Line, Point, Vector, distance

REFRACTIVE_INDEX = 1.31
_BENDING = REFRACTIVE_INDEX**2 - 1
_PYRAMID_SLOPE = 28
_MOILANEN_WEDGE = 34
_SCAN_STEP = 10
_HALVINGS = 7
_NO_GLINT = -2.0
"""Less than any cosine."""
_WIDEST_GAP = 12
"""Points that are farther apart belong to different arcs."""

_NORMALS = {
    1: (0.0, 0.0, 1.0),
    2: (0.0, 0.0, -1.0),
    **{
        first + side: Point(-60 * side, slope).vector
        for first, slope in ((3, 0), (13, _PYRAMID_SLOPE), (23, -_PYRAMID_SLOPE))
        for side in range(6)
    },
    # Nobody knows the crystal of the Moilanen arc. An upright wedge with these two faces fits it.
    31: Point(0, _MOILANEN_WEDGE / 2).vector,
    32: Point(180, _MOILANEN_WEDGE / 2).vector,
}


class Pose(NamedTuple):
    """How a crystal lies: rolled about its own axis, then tilted, then turned about the vertical."""

    heading: float
    tilt: float = 0
    roll: float = 0


Ray = tuple[Vector, float]
"""Where the light travels, and how much of it there is."""


def _refracted(light: Vector, normals: Sequence[Vector]) -> Ray | None:
    """In at the first face, reflected at those between, out at the last; `None` if there is no such way."""
    x, y, z = light
    a, b, c = normals[0]
    entering = -(x * a + y * b + z * c)
    if entering <= 0:
        return None
    push = entering - sqrt(_BENDING + entering * entering)
    x, y, z = x + push * a, y + push * b, z + push * c
    for a, b, c in normals[1:-1]:
        push = -2 * (x * a + y * b + z * c)
        if push >= 0:
            return None
        x, y, z = x + push * a, y + push * b, z + push * c
    a, b, c = normals[-1]
    inside = x * a + y * b + z * c
    if inside <= 0 or inside * inside <= _BENDING:
        return None
    leaving = sqrt(inside * inside - _BENDING)
    push = leaving - inside
    # Little light passes a face that it only grazes.
    return (x + push * a, y + push * b, z + push * c), entering * leaving


def _reflected(light: Vector, normals: Sequence[Vector]) -> Ray:
    x, y, z = light
    for a, b, c in normals:
        push = -2 * (x * a + y * b + z * c)
        x, y, z = x + push * a, y + push * b, z + push * c
    return (x, y, z), 1.0


@cache
def _cos_and_sin(angle: float) -> tuple[float, float]:
    """Every angle here is a whole number of halved steps, so there are few of them."""
    return cos(radians(angle)), sin(radians(angle))


def _into_crystal(vector: Vector, heading: float, tilt: float, roll: float) -> Vector:
    x, y, z = vector
    c, s = _cos_and_sin(heading)
    x, y = c * x + s * y, c * y - s * x
    c, s = _cos_and_sin(tilt)
    x, z = c * x + s * z, c * z - s * x
    c, s = _cos_and_sin(roll)
    return c * x + s * y, c * y - s * x, z


def _out_of_crystal(vector: Vector, heading: float, tilt: float, roll: float) -> Vector:
    x, y, z = vector
    c, s = _cos_and_sin(roll)
    x, y = c * x - s * y, c * y + s * x
    c, s = _cos_and_sin(tilt)
    x, z = c * x - s * z, c * z + s * x
    c, s = _cos_and_sin(heading)
    return c * x - s * y, c * y + s * x, z


class Path:
    """The light of a Sun at that altitude, on its way over the faces that are named as in `3-1-5`."""

    def __init__(self, faces: str, altitude: float, *, only_reflected: bool = False) -> None:
        self._normals = [_NORMALS[int(face)] for face in faces.split("-")]
        self._follow = _reflected if only_reflected else _refracted
        self._light = Point(180, -altitude).vector
        self._last_edge: float | None = None

    def point(self, pose: Pose) -> Point | None:
        """Where in the sky a crystal in that pose glints."""
        ray = self._follow(_into_crystal(self._light, *pose), self._normals)
        if ray is None:
            return None
        x, y, z = _out_of_crystal(ray[0], *pose)
        return Point.towards((-x, -y, -z), ray[1])

    def _nearness(self, pose: Pose) -> float:
        """The cosine of the glint's distance from the Sun."""
        light = _into_crystal(self._light, *pose)
        ray = self._follow(light, self._normals)
        if ray is None:
            return _NO_GLINT
        x, y, z = ray[0]
        return x * light[0] + y * light[1] + z * light[2]

    def _nearest(self, pose_at: Callable[[float], Pose], angles: Iterable[float]) -> tuple[float, float]:
        return max([(self._nearness(pose_at(angle)), angle) for angle in angles])

    def bright_edge(self, pose_at: Callable[[float], Pose]) -> Point | None:
        """A crystal that spins through these poses sends most light to the point nearest the Sun."""
        # Along an arc the angle changes slowly, so the search begins where the last one ended.
        last, self._last_edge = self._last_edge, None
        best = (_NO_GLINT, 0.0)
        if last is not None:
            best = self._nearest(pose_at, (last - _SCAN_STEP, last, last + _SCAN_STEP))
        if best[0] == _NO_GLINT:
            best = self._nearest(pose_at, range(0, 360, _SCAN_STEP))
        if best[0] == _NO_GLINT:
            return None
        for halving in range(1, _HALVINGS + 1):
            step = _SCAN_STEP / 2**halving
            best = max(best, self._nearest(pose_at, (best[1] - step, best[1] + step)))
        # Where the ray is about to be lost, the nearest point is merely the last one, and not bright.
        if any(self._nearness(pose_at(best[1] + aside)) == _NO_GLINT for aside in (-1, 1)):
            return None
        self._last_edge = best[1]
        return self.point(pose_at(best[1]))


def ring_radius(faces: str) -> float:
    """The least deflection between two faces. Tumbling crystals make a ring there."""
    one, other = (_NORMALS[int(face)] for face in faces.split("-"))
    wedge = acos(-sum(a * b for a, b in zip(one, other, strict=True)))
    return degrees(2 * asin(REFRACTIVE_INDEX * sin(wedge / 2)) - wedge)


def joined(points: Iterable[Point | None]) -> list[Line]:
    """The lines through neighbouring points. A missing point or a jump ends a line."""
    lines: list[list[Point]] = [[]]
    for point in points:
        if point is None or (lines[-1] and distance(lines[-1][-1], point) > _WIDEST_GAP):
            lines.append([])
        if point is not None:
            lines[-1].append(point)
    return [tuple(line) for line in lines if len(line) > 1]
