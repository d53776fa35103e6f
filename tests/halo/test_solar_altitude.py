import random
from math import degrees, radians

import ephem
import pytest
from hypothesis import given
from hypothesis import strategies as st
from msgspec.structs import replace

from halokey.halo.altitude import source_altitude
from halokey.halo.calendar import Month
from halokey.halo.observer import Angle, Observers, Site
from halokey.halo.solar_altitude import solar_altitudes
from halokey.sky.positions import sun_altitude
from tests.store.made_up import observer, sighting

OBSERVERS = Observers([observer()])


@given(st.floats(-85, 85), st.floats(-180, 180), st.floats(18_000, 55_000))
def test_the_interpolated_sun_is_within_a_hundredth_of_a_degree_of_ephem(latitude, longitude, day):
    place = ephem.Observer()
    place.lat, place.lon, place.pressure, place.date = radians(latitude), radians(longitude), 0, day
    assert sun_altitude((latitude, longitude), day) == pytest.approx(degrees(ephem.Sun(place).alt), abs=0.01)


def test_mean_is_halfway_and_min_and_max_are_the_ends():
    # At 51° N the Sun of midsummer culminates at 62.4°, shortly after 12:00 CET at 13° E.
    record = sighting(month=6, day=21, hour=8, minute=10, duration=24)
    altitudes = [solar_altitudes([record], OBSERVERS, moment) for moment in ("min", "mean", "max")]
    assert altitudes == [[37], [54], [62]]


def test_it_is_unknown_without_the_sun_a_site_or_a_real_time():
    records = [sighting(source=2), sighting(site=1), sighting(hour=None), sighting(hour=25), sighting(day=32)]
    records += [sighting(month=2, day=30), sighting(month=13), sighting(day=0), sighting(observer=7)]
    assert solar_altitudes(records, OBSERVERS) == [None] * 9


def test_a_record_has_the_position_of_the_site_in_force():
    first = replace(observer(), since=Month(2020, 5), secondary=Site("Alm", 11, Angle(11), Angle(47)))
    moved = replace(first, since=Month(2022, 1), primary=first.secondary, secondary=first.primary)
    observers = Observers([moved, first])
    months = [(2020, 4), (2020, 5), (2021, 12), (2022, 1), (2030, 1)]
    here, there = first.primary.position, first.secondary.position
    assert here != there
    positions = [observers.position_of(sighting(year=year, month=month)) for year, month in months]
    assert positions == [None, here, here, there, there]
    assert observers.position_of(sighting(year=2022, site=2)) == here


def test_it_follows_the_observers():
    records = [sighting()]
    assert solar_altitudes(records, OBSERVERS) != [None] == solar_altitudes(records, Observers())


def test_a_list_that_has_changed_gets_its_own_altitudes(monkeypatch):
    monkeypatch.setattr("halokey.halo.solar_altitude._WORTH_KEEPING", 0)
    records = [sighting(hour=hour) for hour in range(6, 18)]
    before = solar_altitudes(records, OBSERVERS)
    assert len(set(before)) > 4
    assert solar_altitudes(records[2:4], OBSERVERS) == before[2:4]
    records[0] = sighting(hour=12)
    assert solar_altitudes(records, OBSERVERS) == [before[6], *before[1:]]
    assert solar_altitudes(records[:0:-1], OBSERVERS) == before[:0:-1]


def test_a_long_list_gives_what_each_record_gives_alone():
    chance = random.Random(5)
    records = [
        sighting(
            month=chance.randint(1, 2),
            day=chance.randint(1, 9),
            hour=chance.randrange(24),
            site=chance.randrange(3),
        )
        for _record in range(300)
    ]
    alone = [source_altitude(record, OBSERVERS) for record in records]
    assert solar_altitudes(records, OBSERVERS) == [None if one is None else round(one) for one in alone]
