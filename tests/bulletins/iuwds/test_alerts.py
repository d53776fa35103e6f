import pytest

from halokey.bulletins import read_values, write_message
from tests.bulletins.reports import at, both_ways, one, read, values_of

HEADER = {"Station": "85304", "Date": "1989-01-03", "Issued": "03:30", "Day of the data": 2}


def test_ugeoa():
    report = both_ways(
        "GEOALERT WWA059\nUGEOA 85304 90228 0330/ 2122/\n12042 23041 3104/\n99999\nPLAIN\nMAGALERT 04\nBT",
        {
            "Warning centre": "WWA",
            "Day of the year": 59,
            "Station": "85304",
            "Date": "1989-02-28",
            "Issued": "03:30",
            "Ground-based solar data used": "solar optical",
            "Space-based solar data used": "X-rays",
            "Magnetometers used": "on the ground",
            "Ionospheric data used": "neutron monitors",
            "Flare forecast": "active",
            "Flare forecast from day": 4,
            "Flare forecast duration": 2,
            "Magnetic forecast": "major storm",
            "Magnetic forecast from day": 4,
            "Magnetic forecast duration": 1,
            "Proton forecast": "event expected",
            "Proton forecast from day": 4,
            "Proton forecast duration": None,
            "Plain text": "MAGALERT 04",
        },
    )
    assert one(report, "Flare forecast").time == at("1989-03-04")
    assert one(report, "Proton forecast duration").meaning == "indefinite"
    assert one(report, "Warning centre").meaning == "World Warning Agency, Boulder, United States"


def test_ugeoe():
    event = {
        "Start": "10:11",
        "First seen": "at its start",
        "Maximum": "10:20",
        "End": "10:40",
        "Last seen": "at its end",
        "X-ray class": "M5.6",
        "Importance": "2",
        "Brightness": "bright",
        "Type II sweep": "importance 1",
        "Peak flux at 245 MHz": 2500,
        "Type IV sweep": "importance 2",
        "Peak flux at 10 cm": 45000,
        "Position": "S20W21",
        "Region": 5290,
    }
    report = both_ways(
        "UGEOE 85304 90103 0330/ 02/01\n10111 1020/ 10401 25622 12503 24504 32120 95290\n99999",
        HEADER | {"Events": 1, "Event": [event]},
    )
    peak = one(report, "Peak X-ray flux")
    assert (peak.value, peak.unit, peak.time) == (5.6e-5, "W/m²", at("1989-01-02 10:20"))
    assert values_of(report, "Optical class") == ["2B"]
    assert values_of(report, "Heliographic latitude") + values_of(report, "Heliographic longitude") == [
        -20,
        21,
    ]
    assert report.summary == "M5.6/2B S20W21 at 10:20 in 5290, 1 event on day 2"


@pytest.mark.parametrize(
    ("figures", "xray_class", "flux"),
    [
        ("412", "X12", [1.2e-3]),
        ("310", "X1.0", [1e-4]),
        ("085", "below C (8.5)", []),
        ("2//", "M", []),
        ("9//", None, []),
    ],
)
def test_xray_classes(figures, xray_class, flux):
    text = f"UGEOE 85304 90103 0330/ 02/01\n10111 1020/ 10401 {figures}99 0//// 0//// ///// 99999\n99999"
    report = read(text)
    assert (one(report, "X-ray class").value, values_of(report, "Peak X-ray flux")) == (xray_class, flux)
    assert (one(report, "Region").value, report.problems) == (9999, ())
    assert read_values(write_message(*read_values(text))) == read_values(text)


def test_ugeoi():
    report = both_ways(
        "UGEOI 85304 90103 0330/ 02///\n10112 21351 30302 41100 50400 62104 71203 80206 92501\n99999",
        HEADER
        | {
            "Sunspot number": 112,
            "10.7 cm radio flux": 135,
            "Tenflares": 1,
            "A index": 30,
            "Geomagnetic event": "storm in progress",
            "Cosmic ray level": 1110,
            "Cosmic ray event": "none",
            "M flares": 4,
            "X flares": 0,
            "X-ray background": 2.1e-4,
            "Proton fluence above 10 MeV": 1200,
            "New spot groups": 2,
            "Spotted regions": 6,
            "Sunspot area": 2501,
        },
    )
    assert one(report, "10.7 cm radio flux").time == at("1989-01-02")
    assert one(report, "X-ray background").meaning == "2.1e-04 W/m² (X2.1)"


def test_ugeoi_goes_by_the_leading_figure_and_by_position():
    report = read("UGEOI 85304 50601 0330/ 31/// 21180 45000 99999 99999")
    assert [values_of(report, name) for name in ("Cosmic ray level", "Sunspot area", "M flares")] == [
        [500],
        [9999],
        [],
    ]
    assert (one(report, "10.7 cm radio flux").time, report.problems) == (at("2015-05-31"), ())


def test_ugeor():
    region = {
        "Region": 2325,
        "M flares": 5,
        "X flares": 1,
        "Subflares": 15,
        "Importance 1 flares": 9,
        "Larger flares": 6,
        "Zurich class": "C",
        "Penumbra": "s",
        "Spot distribution": "o",
        "Magnetic class": "alpha",
        "Area": 500,
        "Spots": 25,
        "Position": "N20W30",
        "Flare forecast": "active",
        "Probability of C flares": 60,
        "Probability of M flares": 20,
        "Probability of X flares": 10,
        "Probability of proton flares": 0,
    }
    report = both_ways(
        "UGEOR 85304 90103 0330/ 02/24 03101\n12325 20501 31596 43211 50500 60025 43020 26210\n99999",
        HEADER
        | {
            "Positions at": "24:00",
            "Forecast from day": 3,
            "Forecast duration": 1,
            "Regions": 1,
            "Region": [region],
        },
    )
    area = one(report, "Area")
    assert (area.time, area.series, values_of(report, "McIntosh class")) == (
        at("1989-01-03"),
        "Region 2325",
        ["Cso"],
    )
