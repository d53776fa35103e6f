"""Every value has its own time, or none. All messages here are made up."""

import pytest

from halokey.bulletins import CODES, code_reference
from tests.bulletins.reports import at, each, one, read

LATE_FLARE = "UGEOE 20401 50622 0330/ 21/01\n09301 0944/ 10101 24522 0//// 0//// 31020 92400\n99999"
TWO_FLARES = (
    "FLARE\n94302 41231 3//02\n11111 42007 01001 28907 418// 01051 70234 01302 90001 61925\n"
    "11111 42008 20001 11010 439// 20101 71300 21001 90002 61925 99999"
)


def times(report, name, section=""):
    return [reading.time and f"{reading.time:%d %H:%M}" for reading in each(report, name, section)]


def test_every_value_of_an_event_has_the_events_time():
    report = read(LATE_FLARE)
    assert report.time == at("2015-06-22 03:30")
    assert {each.time.day for each in report.readings if each.section} == {21}
    assert one(report, "X-ray class").time == one(report, "Region").time == at("2015-06-21 09:44")
    assert one(report, "Station").time is None


def test_without_the_year_a_value_still_has_its_own_day():
    reading = one(read(LATE_FLARE, None), "X-ray class")
    assert (reading.time, reading.partial_time) == (None, "???5-06-21 09:44")


def test_a_later_flare_does_not_get_the_first_ones_time():
    report = read(TWO_FLARES, 2024)
    assert times(report, "Optical class") == ["31 01:00", "31 20:00"]
    assert {each.time.hour for each in report.readings if each.section == "Flare 2"} == {20, 21}


@pytest.mark.parametrize(
    ("text", "name", "expected"),
    [
        ("UMAGF 31523 50310 0015/ 090 6 1/005 21121 32211", "K index", [None] * 8),
        ("UMAGF 31523 50310 0015/ 09126 1/005 21121 32211 70130", "Kind", ["10 01:30"]),
        ("URASP 85303 41231 10404 22021 25801 20030 80040", "Type", ["01 00:30"]),
        ("URASP 85303 41231 10404 22021 25801 22150 82155", "Type", ["31 21:50"]),
        ("URANJ 85304 41231 01415 22021 12301 90030 50050 50100 /0040", "Peak flux", ["01 00:40"]),
        ("URANJ 85304 41231 00204 06121 90600 11200 50015 /////", "Peak flux", ["31 06:00"]),
        ("URANJ 85304 41231 01415 22020 123//", "Radio flux", [None]),
        (
            "UFESH 34504 40630 /0000 0035/ 6040/ 2050/ 8020/",
            "foEs",
            [f"30 {h:02}:00" for h in (0, 6, 12, 18)],
        ),
        ("UFESH 34504 40630 /1200 2035/ 8040/ 0050/", "foEs", ["30 12:00", "30 18:00", "01 00:00"]),
        ("UFLAE 81202 50925 26818 27280 60028 30038 30045 80055", "Quality", ["25 00:28", "25 00:45"]),
        ("UFLAE 81202 50925 26818 27280 6//// 3//// 8////", "Flare area", [None]),
        ("UCOHO 21304 50629 ///// 2//01 20221 12101 12504 125// 99999", "Hole area", [None]),
        ("UGEOI 85304 50103 0330/ 02/// 30302 99999", "Geomagnetic event", ["02 00:00"]),
        (code_reference("UGEOR").example, "M flares", ["02 00:00"]),
        (code_reference("UGEOR").example, "Zurich class", ["03 00:00"]),
        (
            "TELCO\n72402 50621 2GOS3 4//02\n11111 23007 21816 00007 24316 99999",
            "Total electron content",
            ["21 23:00", "22 00:00"],
        ),
    ],
)
def test_the_times_of_values(text, name, expected):
    assert times(read(text, 2024), name) == expected


def test_bxouts_seconds_may_be_padded_with_blanks():
    text = code_reference("BXOUT").example.replace("50621", "40229")
    report = read(text.replace("14806800.00 (172 0900:00)", " 5183999.50 (060 2359:59)"), 2024)
    assert (report.problems, one(report, "Since the year began").value) == ((), 5183999.5)


@pytest.mark.parametrize("code", CODES)
def test_no_value_takes_the_time_of_issue(code):
    """Moving the time of issue must move nothing else."""
    text = "2015-06-25\n" + code_reference(code).example
    report = read(text, 2015)
    for issued in each(report, "Issued"):
        start = report.start + issued.start
        moved = read(text[:start] + "2357" + text[start + 4 :], 2015)
        changed = {
            one.name for one, other in zip(report.readings, moved.readings, strict=True) if one != other
        }
        assert changed == {"Issued"}
    untimed = {each.name for each in report.readings if each.measured and each.value and not each.time}
    assert untimed == set() or report.time is None


@pytest.mark.parametrize("code", CODES)
def test_values_lose_their_time_with_the_clocks_that_gave_it(code):
    """With every clock but that of issue slashed, only values that belong to a whole day keep a time."""
    text = "2015-06-25\n" + code_reference(code).example
    report = read(text, 2015)
    clocks = [each for each in report.readings if " UT" in each.meaning and not each.measured]
    for clock in (clock for clock in clocks if clock.name != "Issued" and clock.raw[0].isdigit()):
        start = report.start + clock.start
        text = text[:start] + "/" * len(clock.raw) + text[start + len(clock.raw) :]
    timed = [each for each in read(text, 2015).readings if each.time and each.measured]
    of_a_day = {"UGEOI", "UGEOR", "SOLMF", "UCOSE", "AFRED", "TENCM", "BXOUT"}
    assert not timed or code in of_a_day
    assert code == "BXOUT" or all(f"{each.time:%H%M}" == "0000" for each in timed)
