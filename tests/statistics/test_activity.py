"""Weights, daylight and smoothing, with values worked out by hand."""

import pytest
from msgspec.structs import replace

from halokey.halo.calendar import Month
from halokey.halo.observer import Observers, Site
from halokey.statistics.activity import daylight_factor, month_activity, weight
from halokey.statistics.long_term import LongTermActivity
from halokey.statistics.monthly import MonthlyStatistics
from halokey.statistics.smoothing import smoothed
from tests.statistics.made_up import ENTRIES, JANUARY, NORD, RECORDS
from tests.store.made_up import sighting


@pytest.mark.parametrize(
    ("fields", "expected"),
    [
        ({"halo": 1}, 1 / 6),
        ({"halo": 1, "brightness": 0, "duration": 0}, 0.8 / 12),
        ({"halo": 4, "brightness": 3, "duration": 12}, 4 * 1.4 * 2),
        ({"halo": 77, "duration": 6}, 100),
        ({"halo": 44}, 0),
        ({"halo": 0}, 0),
    ],
)
def test_weights(fields, expected):
    assert weight(sighting(**fields)) == pytest.approx(expected)


@pytest.mark.parametrize("fields", [{"source": 2}, {"site": 1}, {"origin": 6}, {"region": 35}])
def test_what_does_not_count(fields):
    assert month_activity(JANUARY, [sighting(**fields)], Observers(ENTRIES)) == (0, 0, {}, {})


def test_an_observer_whose_halos_weigh_nothing_still_shares_the_sum():
    records = [sighting(halo=1, duration=31), sighting(observer=7, halo=44)]
    assert month_activity(JANUARY, records, Observers(ENTRIES)).real == pytest.approx(2.5)


def test_daylight():
    assert daylight_factor(3, 22, 50) == pytest.approx(1)
    assert daylight_factor(2, 29, 50) == daylight_factor(3, 1, 50)
    assert (daylight_factor(12, 21, 80), daylight_factor(6, 21, 80)) == (1, 0.5)


@pytest.mark.parametrize(
    ("entries", "latitude"), [([NORD], 51), ([replace(NORD, primary=Site("", 4))], 50), ([], 0)]
)
def test_the_latitude_is_the_sites_or_else_a_usual_one(entries, latitude):
    activity = month_activity(JANUARY, [sighting()], Observers(entries))
    assert activity.relative / activity.real == pytest.approx(daylight_factor(1, 4, latitude))


def test_smoothing_keeps_gaps_and_takes_out_the_seasons():
    assert smoothed([1, None, 3, 5], 1) == [1, None, 3, 5]
    assert smoothed([1, None, 3, 5], 3) == [1, None, 4, 4]
    assert smoothed([float(month % 12) for month in range(36)], 12)[6:-6] == [5.5] * 24


@pytest.mark.parametrize(("more", "entries"), [([sighting(month=2), sighting(day=9)], None), ([], [])])
def test_counting_again_gives_what_counting_anew_does(more, entries):
    observers = Observers(ENTRIES)
    earlier = LongTermActivity(RECORDS, observers)
    now = [*RECORDS, *more], observers if entries is None else Observers(entries)
    assert LongTermActivity(*now, earlier=earlier).months == LongTermActivity(*now).months != earlier.months


def test_a_month_without_data_is_a_gap_and_not_zero():
    activity = LongTermActivity([*RECORDS, sighting(month=13)], Observers(ENTRIES))
    assert list(activity.months) == [Month(2024, 1), Month(2024, 2), Month(2024, 3)]
    assert activity.months[JANUARY] == MonthlyStatistics(JANUARY, RECORDS, Observers(ENTRIES)).activity
    assert activity.document(12).tables[0].rows[1] == ("2024-02", None, None, None, None)
