from datetime import datetime, timedelta
from math import degrees

import ephem
import pytest
from hypothesis import given
from hypothesis import strategies as st
from msgspec.structs import replace

from halokey.halo import sky_checks
from halokey.halo.altitude import source_altitude
from halokey.halo.observer import Angle, Observers, Site
from halokey.halo.sky_checks import explain_impossible, is_impossible
from halokey.sky.positions import day_number, sun_altitude
from tests.halo.worked_example import ENTRY, OBSERVERS, halo


@given(st.datetimes(datetime(1950, 1, 1), datetime(2049, 12, 31)), st.floats(-89, 89), st.floats(-180, 180))
def test_the_quick_sun_agrees_with_ephem(cet, latitude, longitude):
    place = ephem.Observer()
    place.lat, place.lon, place.pressure = f"{latitude:f}", f"{longitude:f}", 0
    place.date = cet - timedelta(hours=1)
    expected = degrees(ephem.Sun(place).alt)
    assert sun_altitude((latitude, longitude), day_number(cet)) == pytest.approx(expected, abs=0.02)


def test_noon_at_the_solstices():
    altitudes = [
        source_altitude(halo(1, month=month, day=21, hour=12, minute=4), OBSERVERS) for month in (6, 12)
    ]
    assert altitudes == pytest.approx([90 - 52 + 23.44, 90 - 52 - 23.44], abs=0.05)


@pytest.mark.parametrize(
    ("source", "types", "lowest", "highest"),
    [
        (1, (1, 5, 6, 7, 22, 44), -3, None),
        (1, (8, 9, 10), -6, None),
        (2, (1, 8), -3, None),
        (1, (11, 21), -3, 34),
        (2, (11,), -3, 34),
        (1, (23,), 56, None),
        (1, (2, 3, 4), -3, 63),
    ],
)
def test_the_limits(monkeypatch, source, types, lowest, highest):
    def fails_at(altitude):
        monkeypatch.setitem(sky_checks.ALTITUDE_OF, source, lambda position, day: altitude)
        monkeypatch.setattr(sky_checks, "rough_altitude", lambda record, position: altitude)
        return {is_impossible(halo(number, source=source), OBSERVERS) for number in types}

    assert fails_at(lowest - 0.1) == {True}
    assert fails_at(lowest + 0.1) == fails_at((highest or 90) - 0.1) == {False}
    assert highest is None or fails_at(highest + 0.1) == {True}


def test_it_is_enough_that_the_halo_fits_at_some_time_of_its_duration():
    before_dawn = {"hour": 7, "minute": 0}
    assert is_impossible(halo(1, duration=3, **before_dawn), OBSERVERS)
    assert is_impossible(halo(1, duration=None, **before_dawn), OBSERVERS)
    assert not is_impossible(halo(1, duration=7, **before_dawn), OBSERVERS)


def test_nothing_is_said_where_the_sky_cannot_be_known():
    assert is_impossible(halo(1, hour=1), OBSERVERS)
    for unknowable in ({"site": 1}, {"source": 3}, {"source": 5}, {"observer": 7}, {"month": 2, "day": 31}):
        assert not is_impossible(halo(1, hour=1, **unknowable), OBSERVERS)
    nowhere = Observers([replace(ENTRY, primary=Site("Demodorf", 20))])
    assert not is_impossible(halo(1, hour=1), nowhere)


def test_a_site_without_coordinates_is_checked_from_the_middle_of_its_region():
    somewhere = Observers([replace(ENTRY, primary=Site("Demodorf", 4))])
    assert is_impossible(halo(2, hour=2), somewhere)
    assert explain_impossible(halo(2, hour=2), somewhere).endswith("middle of the region.")
    assert not is_impossible(halo(2, hour=12), somewhere)


@pytest.mark.parametrize(("latitude", "longitude"), [(51.4, 13.8), (53.5, 13.8), (53.1, 11.4), (51.7, 14.7)])
def test_the_region_passes_all_that_a_site_at_its_edge_passes(latitude, longitude):
    edge = Site("Demodorf", 4, Angle.from_degrees(longitude), Angle.from_degrees(latitude))
    exact, rough = (Observers([replace(ENTRY, primary=site)]) for site in (edge, Site("Demodorf", 4)))
    records = [
        halo(kind, month=month, hour=hour, minute=minute, duration=0)
        for kind in (1, 11)
        for month in (1, 6)
        for hour in range(24)
        for minute in range(0, 60, 5)
    ]
    warned = [record for record in records if is_impossible(record, rough)]
    assert warned
    assert all(is_impossible(record, exact) for record in warned)


def test_west_and_south_count_as_such():
    far_away = Observers([replace(ENTRY, primary=Site("Demo", 37, Angle(60, 0, True), Angle(23, 0, True)))])
    assert source_altitude(halo(1, hour=17, minute=5), far_away) > 89


# The Moon was full on 25 January 2024, and new on the 11th.
@pytest.mark.parametrize(
    ("record", "words"),
    [
        (halo(1, day=25, hour=23), ("Sun below the horizon", "The Moon was up: O=2?")),
        (halo(1, month=6, day=6, hour=21, minute=10), ("Sun below", "An hour earlier fits: summer time?")),
        (halo(1, source=2, day=25, hour=12), ("Moon below the horizon", "The Sun was up: O=1?")),
        (halo(1, day=11, hour=23), ("Sun below the horizon", "°).")),
        (halo(11, month=6, day=21, hour=12), ("Sun at 61°: circumzenithal arc", "only up to about 34°.")),
        (halo(23, hour=12), ("Sun at 15°: circumhorizontal arc", "only from about 56°.")),
    ],
)
def test_the_warning_names_the_likely_cause(record, words):
    assert is_impossible(record, OBSERVERS)
    explanation = explain_impossible(record, OBSERVERS)
    assert explanation.startswith(words[0])
    assert explanation.endswith(words[1])
