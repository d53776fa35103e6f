"""The traced halos against closed forms and published values."""

from itertools import pairwise
from math import acos, asin, cos, degrees, radians, sin, sqrt

import pytest
from pytest import approx  # noqa: PT013

from halokey.halo.halo_types import BOTH_TYPES, HALO_TYPES, split_type
from halokey.halo.sectors import SECTOR_NAMES
from halokey.sky.directions import Point, distance
from halokey.sky.shapes import HIGHEST, LOWEST, Halo, altitudes, is_sketch, strokes

N = 1.31
KNOWN = [number for number in HALO_TYPES if number != 99]


def points(number, altitude, subtype="", **extent):
    found = strokes(Halo(number, subtypes=frozenset(subtype), **extent), altitude)
    return [point for stroke in found if stroke.seen for point in stroke.line]


def nearest(number, altitude, subtype=""):
    return min(distance(point, Point(0, altitude)) for point in points(number, altitude, subtype))


def miss(number, altitude, place, subtype=""):
    return min(distance(point, Point(*place)) for point in points(number, altitude, subtype))


@pytest.mark.parametrize(
    ("number", "computed", "published"),
    [
        (1, 21.84, 22),
        (12, 45.73, 46),
        (31, 8.95, 9),
        (32, 18.27, 18),
        (33, 19.9, 20),
        (34, 22.86, 23),
        (35, 23.82, 24),
        (36, 34.93, 35),
    ],
)
def test_rings_have_their_radius_all_round(number, computed, published):
    for altitude in (0, 40, 90):
        assert {round(distance(point, Point(0, altitude)), 2) for point in points(number, altitude)} == {
            computed
        }
    assert round(computed) == published


@pytest.mark.parametrize("altitude", [-2, 0, 5, 20, 40, 50, 60])
def test_parhelia_lie_where_the_closed_form_says(altitude):
    index = sqrt(N**2 - sin(radians(altitude)) ** 2) / cos(radians(altitude))
    azimuth = 2 * degrees(asin(index / 2)) - 60
    assert [point[:2] for point in points(2, altitude)] == [approx((-azimuth, altitude), abs=0.01)]
    assert [point[:2] for point in points(3, altitude)] == [approx((azimuth, altitude), abs=0.01)]
    if altitude > 0:
        assert [point[:2] for point in points(45, altitude)] == [approx((-azimuth, -altitude), abs=0.01)]


def test_parhelia_leave_the_ring_as_published():
    assert [round(nearest(2, altitude)) for altitude in (40, 50, 60)] == [28, 32, 45]


@pytest.mark.parametrize("altitude", [0, 5, 20, 32])
def test_the_circumzenithal_arc_is_level(altitude):
    elevation = degrees(asin(sqrt(N**2 - cos(radians(altitude)) ** 2)))
    assert all(point.elevation == approx(elevation) for point in points(11, altitude))


@pytest.mark.parametrize("altitude", [58, 62, 80])
def test_the_circumhorizontal_arc_is_level(altitude):
    elevation = degrees(acos(sqrt(N**2 - sin(radians(altitude)) ** 2)))
    assert all(point.elevation == approx(elevation) for point in points(23, altitude))


@pytest.mark.parametrize(
    ("number", "subtype", "altitude", "place"),
    [
        (5, "", 20, (-9.9, 42.9)),
        (5, "", 20, (0, 41.84)),
        (6, "", 40, (0, 18.16)),
        (27, "A", 20, (0, 48.7)),
        (11, "", 20, (0, 65.89)),
        (23, "", 62, (0, 14.6)),
        (44, "", 20, (0, -20)),
        (18, "", 20, (-120, 20)),
        (13, "", 20, (180, 20)),
        (40, "", 20, (180, -20)),
        (61, "", 20, (180, 80)),
    ],
)
def test_arcs_pass_through_known_places(number, subtype, altitude, place):
    assert miss(number, altitude, place, subtype) < 0.1


@pytest.mark.parametrize(("number", "altitude"), [(56, 40), (56, 62), (57, 20)])
def test_anthelic_arcs_cross_at_the_anthelion(number, altitude):
    steps = (step for stroke in strokes(Halo(number), altitude) for step in pairwise(stroke.line))
    anthelion = Point(180, altitude)
    detours = (distance(a, anthelion) + distance(anthelion, b) - distance(a, b) for a, b in steps)
    assert min(detours) < 0.02


def test_the_supralateral_arc_touches_the_large_ring_at_its_sides():
    assert nearest(21, 20) == approx(45.73, abs=0.02)
    assert miss(21, 20, (-35.5, 57.7), "A") < 1 < miss(21, 20, (-35.5, 57.7), "B")


@pytest.mark.parametrize(
    ("number", "subtype", "radius", "published"),
    [(11, "", 45.73, 22), (23, "", 45.73, 68), (27, "B", 21.84, 71)],
)
def test_arcs_touch_their_ring_at_the_published_altitude(number, subtype, radius, published):
    gaps = {altitude: nearest(number, altitude, subtype) for altitude in range(published - 3, published + 4)}
    assert min(gaps, key=gaps.get) == published
    assert gaps[published] == approx(radius, abs=0.01)


def test_the_tangent_arcs_close_at_29_degrees():
    def gap(altitude):
        return min(distance(one, other) for one in points(5, altitude) for other in points(6, altitude))

    assert gap(31) < 0.01
    assert gap(27) > 5


@pytest.mark.parametrize("number", KNOWN)
def test_every_type_is_drawn_throughout_its_altitudes(number):
    lowest, highest = altitudes(number)
    for altitude in (max(lowest + 0.3, 1), (lowest + highest) / 2, min(highest - 0.7, 85)):
        found = points(number, altitude)
        assert found, altitude
        assert all(abs(point.azimuth) <= 180 and abs(point.elevation) <= 90 for point in found)


@pytest.mark.parametrize(
    ("number", "altitude"), [(2, 61), (11, 33), (21, 33), (23, 57), (77, 38), (99, 20), (0, 20)]
)
def test_what_cannot_form_is_not_drawn(number, altitude):
    assert points(number, altitude) == []


@pytest.mark.parametrize("altitude", [LOWEST, 0, HIGHEST])
def test_no_type_fails_at_the_ends_of_the_range(altitude):
    assert sum(bool(points(number, altitude)) for number in KNOWN) > 25


@pytest.mark.parametrize("both", sorted(BOTH_TYPES - {10}))
def test_left_is_left_and_right_is_its_mirror_image(both):
    left, right = (points(half, 25) for half in split_type(both))
    assert all(point.azimuth < 0.01 for point in left)
    assert sorted(round(-point.azimuth, 1) for point in left) == sorted(
        round(point.azimuth, 1) for point in right
    )


def test_sectors_lie_where_their_names_say():
    for letter, name in SECTOR_NAMES.items():
        seen = points(1, 0, sectors=frozenset(letter))
        azimuth, elevation = (sum(point[axis] for point in seen) / len(seen) for axis in (0, 1))
        assert (azimuth < -5, azimuth > 5) == ("left" in name, "right" in name)
        assert (elevation > 5) == ("upper" in name or name == "top")
        assert (elevation < -5) == ("lower" in name or name == "bottom")


def test_pillars_have_their_heights():
    elevations = [point.elevation for point in points(10, 4, upper_pillar=12, lower_pillar=3)]
    assert (min(elevations), max(elevations)) == approx((1, 16))


def test_sketches_are_told_from_traced_types():
    sketches = {
        8,
        9,
        10,
        17,
        24,
        25,
        26,
        28,
        29,
        30,
        37,
        38,
        41,
        42,
        43,
        48,
        49,
        50,
        51,
        53,
        54,
        55,
        59,
        64,
        65,
    }
    assert set(filter(is_sketch, KNOWN)) == sketches | {74, 75, 76}
