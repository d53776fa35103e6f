import pytest

from halokey.bulletins import read_values, write_message
from tests.bulletins.reports import at, both_ways, each, one, read


def test_afred():
    report = both_ways("AFRED 02523 02224 02025", {"Predicted A index": [25, 22, 20], "Day": [23, 24, 25]})
    assert (report.time, report.summary) == (None, "Predicted A index 25, 22, 20 from day 23")


def test_tencm_runs_into_the_next_month():
    text = "TENCM 15430 15031 14501"
    both_ways(text, {"Predicted 10.7 cm flux": [154, 150, 145], "Day": [30, 31, 1]})
    fluxes = each(read(f"Issued 2015 Dec 29\n{text}"), "Predicted 10.7 cm flux")
    assert [flux.time for flux in fluxes] == [at("2015-12-30"), at("2015-12-31"), at("2016-01-01")]


def test_forecast():
    quiet, minor = "quiet", "minor negative disturbance"
    sections = [
        {"Ionosphere": [quiet, quiet, minor, "major positive disturbance", quiet, minor]},
        {"IONES figures": "66655"},
        {
            "Geomagnetic field": [
                quiet,
                "minor disturbance",
                "moderate disturbance",
                "major disturbance",
                None,
            ]
        },
    ]
    text = "FORECAST 34504 26310 IONFO 00160 1//// IONES 66655 MAGFO 0123/"
    report = both_ways(
        text, {"Station": "34504", "First day": 26, "Last day": 31, "Month": "October", "Section": sections}
    )
    last = each(report, "Ionosphere")[-1]
    assert last.time == at("1990-10-31")
    assert last.meaning == "31 October: minor negative disturbance: foF2 20 to 25 % lower"
    assert read_values(text.replace("MAGFO", "MAGPO")) == read_values(text)


@pytest.mark.parametrize(
    ("before", "month", "when"),
    [
        ("", "January or November", "????-??-01"),
        ("30 Oct 2015", "November", "2015-11-01"),
        ("30 Dec 2015", "January", "2016-01-01"),
        ("30 Jun 2015", "January or November", "????-??-01"),
    ],
)
def test_the_months_figure_is_settled_by_a_date_nearby(before, month, when):
    report = read(f"{before} FORECAST 34504 01051 IONFO 00000", None)
    assert (one(report, "Month").value, report.when) == (month, when)


def test_ratef():
    quality = ["poor", "poor", "slightly poor", "very poor", "slightly poor", "very poor", "good"]
    none, slight, high = "none", "slight possibility", "high possibility"
    both_ways(
        "RATEF 05/11 22313 14/02 11021",
        {
            "First day": 5,
            "Last day": 11,
            "Radio quality": quality,
            "Short-wave fade-out": [none, high, slight, slight, none, high, slight],
        },
    )


def test_uprop():
    circuits = [
        {"Circuit to": place, "Propagation index": index, "Frequencies used": used}
        for place, index, used in [("Bracknell", 7.3, 5), ("Tehran", 6.5, 2), ("New York", 5.3, 4)]
    ]
    values = {"Station": "31526", "Date": "1988-07-30", "Period from": "06:00", "Circuit": circuits}
    text = "UPROP 31526 80730 06/50\n05735 03652 02534\n99999"
    report = both_ways(text, values | {"Checksum": 50})
    assert (write_message("UPROP", values), report.problems) == (text, ())
    index = one(report, "Propagation index", "Circuit 1")
    assert (index.meaning, index.series) == ("7.3, good", "Bracknell")


SIGHTINGS = {
    "Station": "30508",
    "Last seen on": "1988-07-21",
    "Last seen at": "14:36",
    "Disappearance": "slow",
    "Gone on": "1988-07-22",
    "Gone at": "14:25",
}
SEGMENT = {"Area lost": 122, "Extent": "incomplete", "Darkness": "normal"}


def test_ufila():
    report = both_ways(
        "UFILA 30508\n80721 14361 80722 14251 42345 12212 43050 99999",
        SIGHTINGS | {"Segments": 1, "Segment": [SEGMENT | {"Position": ["N45W23", "N50W30"]}]},
    )
    assert one(report, "Gone at").time == at("1988-07-22 14:25")


def test_segments_may_share_their_ends_even_where_three_groups_each_would_fit():
    report = both_ways(
        f"UFILA 30508\n80721 14361 80722 14254 42311 {'12212 43011 ' * 4}99999",
        SIGHTINGS | {"Segments": 4, "Position": "N11W23", "Segment": [SEGMENT | {"Position": "N11W30"}] * 4},
    )
    assert report.problems == ()
