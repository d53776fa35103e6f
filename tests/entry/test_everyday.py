"""Days, times and durations as people say them."""

from contextlib import suppress
from datetime import UTC, date, datetime, timedelta
from zoneinfo import ZoneInfo, available_timezones

import pytest
from hypothesis import given
from hypothesis import strategies as st

from halokey.entry.everyday import on_the_clock, read_day, read_duration, read_time
from halokey.errors import HalokeyError
from halokey.halo.calendar import YEARS, Month

NOW = datetime(2024, 7, 10, 15, 20, 30)
"""A Wednesday."""


@pytest.mark.parametrize(
    ("text", "day"),
    [
        ("heute", "2024-07-10"),
        ("Gestern", "2024-07-09"),
        ("yesterday", "2024-07-09"),
        ("vorgestern", "2024-07-08"),
        ("Samstag", "2024-07-06"),
        ("thu", "2024-07-04"),
        ("4", "2024-07-04"),
        ("28.", "2024-06-28"),
        ("24.12.", "2023-12-24"),
        ("4,1,24", "2024-01-04"),
        ("4/1/1998", "1998-01-04"),
        ("3. März", "2024-03-03"),
        ("3 May 2021", "2021-05-03"),
        ("2024-01-30", "2024-01-30"),
    ],
)
def test_days(text, day):
    assert read_day(text, NOW.date()) == date.fromisoformat(day)


def test_a_fixed_month_completes_the_day():
    assert [read_day(text, NOW.date(), Month(2020, 2)) for text in ("29", "1.12.")] == [
        date(2020, 2, 29),
        date(2020, 12, 1),
    ]


@pytest.mark.parametrize("text", ["31", "30.2.", "0", "s", "morgen", "3. Foo", "1.1.1900", "1040083"])
def test_what_is_no_day_is_refused(text):
    with pytest.raises(HalokeyError, match="is not a day"):
        read_day(text, NOW.date())


@pytest.mark.parametrize(
    ("text", "day", "cet"),
    [
        ("14:30", "2024-07-10", "2024-07-10 13:30"),
        ("1430", "2024-01-10", "2024-01-10 14:30"),
        ("830", "2024-01-10", "2024-01-10 08:30"),
        ("14", "2024-01-10", "2024-01-10 14:00"),
        ("14,05 Uhr", "2024-01-10", "2024-01-10 14:05"),
        ("14 Uhr 30", "2024-01-10", "2024-01-10 14:30"),
        ("2:30 pm", "2024-01-10", "2024-01-10 14:30"),
        ("14:30 MEZ", "2024-07-10", "2024-07-10 14:30"),
        ("14:30 UT", "2024-07-10", "2024-07-10 15:30"),
        ("0:30", "2024-07-01", "2024-06-30 23:30"),
        ("2:30 MESZ", "2024-10-27", "2024-10-27 01:30"),
        ("jetzt", "2024-07-10", "2024-07-10 15:20"),
    ],
)
def test_clock_times_become_cet(text, day, cet):
    assert read_time(text, date.fromisoformat(day), NOW) == datetime.fromisoformat(cet)


@pytest.mark.parametrize(
    ("text", "day", "cause"),
    [
        ("2:30", "2024-10-27", "clocks were changed"),
        ("2:30", "2024-03-31", "clocks were changed"),
        ("24:00", "2024-01-10", "not a time"),
        ("14:60", "2024-01-10", "not a time"),
        ("14:3", "2024-01-10", "not a time"),
        ("14:30 EST", "2024-01-10", "not a time"),
        ("now", "2024-01-10", "not a time"),
    ],
)
def test_unclear_times_are_refused(text, day, cause):
    with pytest.raises(HalokeyError, match=cause):
        read_time(text, date.fromisoformat(day), NOW)


def test_summer_time_is_that_of_the_time_zone_database():
    if "Europe/Berlin" not in available_timezones():
        pytest.skip("this system has no table of time zones")
    days = (datetime(YEARS[0], 1, 1) + timedelta(days=day) for day in range(365 * 87))
    for cet in (day + timedelta(hours=hour) for day in days if day.weekday() == 6 for hour in (1.5, 2)):
        clock = (cet - timedelta(hours=1)).replace(tzinfo=UTC).astimezone(ZoneInfo("Europe/Berlin"))
        assert on_the_clock(cet) == clock.replace(tzinfo=None)


@pytest.mark.parametrize(
    ("text", "tens"),
    [
        ("20", 2),
        ("20 min", 2),
        ("4'", 0),
        ("5", 1),
        ("157 Minuten", 16),
        ("1 h 30", 9),
        ("1:30", 9),
        ("1,5 Std.", 9),
        ("2 hours", 12),
        ("eine halbe Stunde", 3),
    ],
)
def test_durations(text, tens):
    assert read_duration(text) == tens


@pytest.mark.parametrize("text", ["", "lange", "1,5", "17 h", "-5"])
def test_what_is_no_duration_is_refused(text):
    with pytest.raises(HalokeyError):
        read_duration(text)


@given(st.text("0123456789.,:/- hmin²", max_size=12))
def test_anything_typed_is_read_or_refused(text):
    with suppress(HalokeyError):
        assert read_day(text, NOW.date()).year in YEARS
    with suppress(HalokeyError):
        assert abs(read_time(text, NOW.date(), NOW) - NOW) < timedelta(days=1)
    with suppress(HalokeyError):
        assert 0 <= read_duration(text) <= 99
