"""The curves that halos are made of. Each is a function from the Sun's altitude to lines in the sky."""

from collections.abc import Callable, Iterable
from functools import lru_cache
from math import asin, atan2, cos, degrees, hypot, radians, sin

from halokey.sky.crystals import Path, Pose, joined, ring_radius
from halokey.sky.directions import Line, Point, away_from, distance, seen_from, stretches

Curve = Callable[[float], list[Line]]
"""A line of one point is a spot."""

_FULL_TURN = range(-180, 181, 3)
UPPER_HEADINGS = range(0, 91, 3)
LOWER_HEADINGS = range(180, 271, 3)
"""A quarter turn makes half a tangent arc, and its mirror image the rest."""
_LOWITZ_TILTS = [tilt for level in (0, 180) for tilt in range(level - 48, level + 49, 4)]
_LYING = 90
_SHORT_REACH = 8
_remembered = lru_cache(maxsize=8)
"""While someone types, the same few altitudes come again and again."""


def _both_sides(lines: list[Line]) -> list[Line]:
    """With their mirror images, which the crystal's other faces make, and the brightest point at 1."""
    brightest = max((point.strength for line in lines for point in line), default=1)
    scaled = [tuple(Point(*point[:2], point.strength / brightest) for point in line) for line in lines]
    found = list(scaled)
    for line in scaled:
        image = tuple(point.mirrored for point in line)
        if not any(_is_same(image, other) for other in scaled):
            found.append(image)
    return found


def _is_same(one: Line, other: Line) -> bool:
    return len(one) == len(other) and any(
        all(distance(a, b) < 0.1 for a, b in zip(one[::7], way[::7], strict=True))
        for way in (other, other[::-1])
    )


def ring(faces: str) -> Curve:
    radius = ring_radius(faces)
    return lambda altitude: [tuple(away_from(altitude, radius, bearing) for bearing in _FULL_TURN)]


def _turning(faces: str, tilt: float, only_reflected: bool) -> Curve:
    # A mirror's glint comes round twice in one turn.
    headings = range(-90, 91, 2) if only_reflected else range(-180, 181)

    @_remembered
    def curve(altitude: float) -> list[Line]:
        path = Path(faces, altitude, only_reflected=only_reflected)
        return _both_sides(joined(path.point(Pose(heading, tilt)) for heading in headings))

    return curve


def plate(faces: str, *, only_reflected: bool = False) -> Curve:
    """Of crystals that float flat."""
    return _turning(faces, 0, only_reflected)


def parry(faces: str, *, only_reflected: bool = False) -> Curve:
    """Of columns that lie with two side faces level."""
    return _turning(faces, _LYING, only_reflected)


def _spinning(
    faces: str,
    pose: Callable[[float, float], Pose],
    steps: Iterable[int],
    share: Callable[[float], float] = lambda _step: 1,
) -> Curve:
    """Crystals with two free angles light a whole area. This is its bright edge."""

    @_remembered
    def curve(altitude: float) -> list[Line]:
        path = Path(faces, altitude)

        def edge(step: float) -> Point | None:
            point = path.bright_edge(lambda spin: pose(step, spin))
            return point and point._replace(strength=point.strength * share(step))

        return _both_sides(joined(map(edge, steps)))

    return curve


def column(faces: str, headings: range = _FULL_TURN) -> Curve:
    """Of lying columns, for light that crosses their axis."""
    return _spinning(faces, lambda heading, roll: Pose(heading, _LYING, roll), headings)


def column_end(faces: str) -> Curve:
    """Of lying columns, for light that passes an end face."""
    return _spinning(faces, lambda roll, heading: Pose(heading, _LYING, roll), range(0, 181, 2))


def lowitz(faces: str) -> Curve:
    """Of plates that rock about a level diagonal. Few of them tilt far."""
    return _spinning(
        faces, lambda tilt, heading: Pose(heading, tilt), _LOWITZ_TILTS, lambda tilt: cos(radians(tilt)) ** 6
    )


def lowitz_end(faces: str) -> Curve:
    """Of plates that spin about it, for light that passes an end face."""
    return _spinning(faces, Pose, range(90, 271, 3))


def parhelia(faces: str) -> Curve:
    """The two spots where the light of turning plates gathers."""

    @_remembered
    def curve(altitude: float) -> list[Line]:
        spot = Path(faces, altitude).bright_edge(Pose)
        return _both_sides([(spot,)]) if spot else []

    return curve


def short(whole: Curve) -> Curve:
    """Only the part near the Sun, which is all that is ever seen of a faint arc."""

    def curve(altitude: float) -> list[Line]:
        lines = whole(altitude)
        away = {point: seen_from(altitude, point)[0] for line in lines for point in line}
        end = min(away.values(), default=0) + _SHORT_REACH
        return [
            tuple(Point(*point[:2], point.strength * (end - away[point]) / _SHORT_REACH) for point in line)
            for line in stretches(lines, lambda point: away[point] < end)
            if len(line) > 1
        ]

    return curve


def spots(azimuth: float) -> Curve:
    """As high as the Sun, on both sides of it."""
    azimuths = (azimuth,) if azimuth in (0, 180) else (-azimuth, azimuth)
    return lambda altitude: [(Point(one, altitude),) for one in azimuths]


def spots_at_distance(radius: float) -> Curve:
    """As high as the Sun and that far from it, if the sky has such a place."""

    def curve(altitude: float) -> list[Line]:
        half_chord, circle = sin(radians(radius / 2)), cos(radians(altitude))
        return spots(2 * degrees(asin(half_chord / circle)))(altitude) if half_chord < circle else []

    return curve


def multiplied(spot: Curve, times: int) -> Curve:
    """The spots that these spots make in their turn."""
    return lambda altitude: [
        (Point(point.azimuth * times, altitude),)
        for (point,) in spot(altitude)
        if abs(point.azimuth * times) < 180
    ]


def below_horizon(above: Curve) -> Curve:
    return lambda altitude: [
        tuple(Point(point.azimuth, -point.elevation, point.strength) for point in line)
        for line in above(altitude)
    ]


def level_streaks(first: int, last: int) -> Curve:
    return lambda altitude: _both_sides([tuple(Point(one, altitude) for one in range(first, last + 1))])


def oval(width: float, height: float) -> Curve:
    """Round the Sun, with these radii."""

    def point(altitude: float, angle: float) -> Point:
        right, above = width * sin(radians(angle)), height * cos(radians(angle))
        return away_from(altitude, hypot(right, above), degrees(atan2(right, above)))

    return lambda altitude: [tuple(point(altitude, angle) for angle in range(0, 361, 10))]


def slanting(through: Curve, slope: float) -> Curve:
    """A short stroke through each spot, which leans by that many degrees of azimuth to one of elevation."""

    def stroke(spot: Point) -> Line:
        lean = slope if spot.azimuth > 0 else -slope
        points = (Point(spot.azimuth + lean * rise, spot.elevation + rise) for rise in range(-6, 7))
        return tuple(Point.towards(point.vector) for point in points)

    return lambda altitude: [stroke(spot) for (spot,) in through(altitude)]


def pillar(length: float) -> Curve:
    """Upwards from the Sun, or downwards if the length is negative. It fades towards its tip."""
    steps = max(8, round(abs(length)))
    return lambda altitude: [
        tuple(
            away_from(altitude, length * step / steps, 0, 1 - 0.7 * step / steps) for step in range(steps + 1)
        )
    ]


def between(lower: Curve, upper: Curve) -> Curve:
    """A level stroke half way between two arcs where they pass above the Sun."""

    def curve(altitude: float) -> list[Line]:
        arcs = [[point for line in arc(altitude) for point in line] for arc in (lower, upper)]
        if not all(arcs):
            return []
        tops = (min(arc, key=lambda point: abs(seen_from(altitude, point)[1])) for arc in arcs)
        radius = sum(seen_from(altitude, top)[0] for top in tops) / 2
        return [
            tuple(
                away_from(altitude, radius, bearing, 1 - abs(bearing) / 24) for bearing in range(-20, 21, 2)
            )
        ]

    return curve
