import pytest

from halokey.bulletins import write_message
from tests.bulletins.reports import at, both_ways, each, read, values_of, warned_of


@pytest.mark.parametrize(
    ("group", "values"),
    [
        ("00039", {"Mean field": 39}),
        ("90120", {"Mean field": -120}),
        ("20000", {"No value because of": "weather problems", "Unused figures": 0}),
    ],
)
def test_solmf(group, values):
    both_ways(f"SOLMF 18403 80601 {group}", {"Station": "18403", "Date": "1988-06-01"} | values)


def test_ucoho_with_two_holes():
    points = [{"Position": place} for place in ("N04E25", "N20E30", "S21E11", "S16E12")]
    hole = {
        "Type": "polar north extension",
        "Serial number": 2,
        "Certainty": "poor",
        "Polarity": "positive",
        "Hole area": 121,
        "Boundary points": 4,
        "Point": points,
        "Carrington longitude": 125,
    }
    values = {
        "Station": "21304",
        "Date": "1988-06-29",
        "Observed": "16:30",
        "Method": "helium 1083 nm",
        "Coronal holes": 2,
    }
    line = "20221 12104 12504 13020 21121 21216 125//\n"
    report = both_ways(f"UCOHO 21304 80629 1630/ 2//02\n{line * 2}99999", values | {"Hole": [hole, hole]})
    assert report.problems == ()


def test_points_are_read_up_to_the_longitude_whatever_their_count():
    report = read("UCOHO 21304 80629 1630/ 2//01 20221 12104 12504 13020 21121 21216 12510 125// 99999")
    assert (len(each(report, "Position")), warned_of(report)) == (5, ["04"])


def test_ucose():
    periods = [
        {"Hour": "21:00", "Cosmic ray deviation": 48},
        {"Hour": "23:00", "Cosmic ray deviation": -46},
        {"Hour": "01:00", "Cosmic ray deviation": 0},
    ]
    values = {
        "Station": "44406",
        "Day": 25,
        "Apparatus": "IQSY neutron monitor",
        "Hour of the message": "02:00",
        "Variation": "Forbush decrease",
        "Sign of the average": "negative",
        "Average deviation": -15,
        "Period": periods,
    }
    text = "UCOSE 44406 25102 47015 51048 23046 31000"
    both_ways(text, values)
    assert each(read(f"26 June 2015\n{text}"), "Cosmic ray deviation")[2].time == at("2015-06-26 01:00")


def test_a_deviation_without_its_hour_has_no_sign_and_so_no_value():
    assert values_of(read("UCOSE 44406 25102 47015 //048 27046"), "Cosmic ray deviation") == [None, None]


@pytest.mark.parametrize(
    ("group", "average"), [("4/015", None), ("41015", None), ("4/000", 0), ("49015", 15)]
)
def test_an_average_without_its_sign_has_no_value_unless_it_is_zero(group, average):
    assert values_of(read(f"UCOSE 44406 25102 {group} 51048"), "Average deviation") == [average]


INDICES = {
    "Period from day": 11,
    "Period from": "12:00",
    "Ak index": 151,
    "K index": [5, 8, 9, 6, 7, 7, 6, 6],
}
HEADER = {"Station": "18403", "Date": "1992-07-12", "Issued": "13:00"}


def test_umagf():
    more = {
        "Event": [{"Kind": "sudden storm beginning", "Time": "13:05"}, {"Kind": "bay", "Time": "02:10"}],
        "Provisional K index": [4, 3, None, None],
        "Time of the minimum": "14:07",
        "Minimum horizontal field": 20671,
    }
    text = "UMAGF 18403 20712 1300/\n11125 1/151 25896 37766 71305 20210 443// 51407 20671"
    report = both_ways(text, HEADER | INDICES | more | {"Checksum": 5})
    assert write_message("UMAGF", HEADER | INDICES | more) == text
    assert [k.time for k in each(report, "K index")[3:5]] == [at("1992-07-11 21:00"), at("1992-07-12 00:00")]
    assert [k.meaning for k in each(report, "K index")[3:5]] == ["6 (21-24 UT)", "7 (00-03 UT)"]
    assert [event.time for event in each(report, "Time")] == [at("1992-07-11 13:05"), at("1992-07-12 02:10")]
    assert report.summary == "K 5 8 9 6 7 7 6 6, Ak 151, sudden storm beginning 13:05, and 1 more"


@pytest.mark.parametrize(
    ("groups", "warnings"),
    [
        ("11125 1/151", []),
        ("11121 1/151", []),
        ("11124 1////", []),
        ("1112/ 1/151", []),
        ("11123 1/151", ["3"]),
    ],
)
def test_both_readings_of_the_checksum_count(groups, warnings):
    assert warned_of(read(f"UMAGF 18403 20712 13/00 {groups} 25896 37766")) == warnings


def test_the_short_form_takes_its_month_from_the_text_around_it():
    text = "UMAGF 11125 1/151 25896 37766"
    assert both_ways(text, INDICES | {"Checksum": 5}).when == "????-??-11"
    report = read(f"2015-06-12 ionka 31599 50612 /1800 06814 {text.lower()}=")
    assert (report.station, each(report, "K index")[0].time, report.problems) == (
        "",
        at("2015-06-11 12:00"),
        (),
    )


def test_a_period_far_from_the_date_warns():
    assert warned_of(read("UMAGF 18403 21207 1300/ 11125 1/151 25896 37766")) == ["11"]


def test_k_indices_of_an_unreadable_period_are_not_charted_at_the_time_of_issue():
    report = read("UMAGF 18403 50712 1300/ 1112 1/151 25896 37766")
    assert {k.time for k in each(report, "K index")} == {None}
