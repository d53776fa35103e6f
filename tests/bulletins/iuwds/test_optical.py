import pytest

from halokey.bulletins import write_message
from tests.bulletins.reports import at, both_ways, one, read, values_of, warned_of

DAY_12 = {"Station": "30508", "Day": 12}


def test_uflae():
    flare = {
        "Position": "S18E68",
        "Importance": "2",
        "Brightness": "faint",
        "Flare area": 280,
        "First seen": "at its start",
        "Start": "00:28",
        "Quality": "fair",
        "Maximum": "00:38",
        "Last seen": "at its end",
        "End": "00:55",
    }
    second = flare | {"Position": "N05W91", "Secondary maximum": [{"Quality": "good", "Maximum": "00:31"}]}
    report = both_ways(
        "UFLAE 81202 80925 26818 27280 60028 30038 80055 49105 27280 60028 30038 40031 80055",
        {"Station": "81202", "Date": "1988-09-25", "Flare": [flare, second]},
    )
    assert (values_of(report, "Optical class"), report.problems) == (["2F", "2F"], ())
    assert (report.summary, report.station_name) == ("Flare 2F S18E68, 00:28-00:55, and 1 more", "Learmonth")


def test_a_flare_across_midnight_is_dated_by_its_end():
    report = read("UFLAE 81202 50301 26818 07020 62350 30010 80030")
    assert (report.time, one(report, "End").time) == (at("2015-02-28 23:50"), at("2015-03-01 00:30"))


def test_an_end_long_before_the_start_warns_and_stays_on_its_day():
    report = read("UFLAE 81202 50301 26818 07020 61650 31652 81610")
    assert (warned_of(report), one(report, "End").time) == (["1610"], at("2015-03-01 16:10"))


@pytest.mark.parametrize(
    ("text", "day", "quality", "checksum", "start", "end"),
    [
        ("UPATP 30508 11311 07310", 11, "fair", 11, "07:18", "11:00"),
        ("UPATV 30508 12216 06208", 12, "poor", 16, "06:12", "10:48"),
        ("UPATV 30508 12208 22040", 12, "poor", 8, "22:00", "24:00"),
        ("UPATV 30508 12215 23505", 12, "poor", 15, "23:30", "00:30"),
    ],
)
def test_patrols(text, day, quality, checksum, start, end):
    values = {"Station": "30508", "Day": day, "Quality": quality, "Patrol": [{"Start": start, "End": end}]}
    assert both_ways(text, values | {"Checksum": checksum}).problems == ()
    assert write_message(text[:5], values) == text


def test_a_wrong_checksum_warns_and_the_values_stand():
    report = read("UPATP 30508 11312 07310")
    assert (warned_of(report), report.problems[0].expected) == (["12"], "Checksum: 11")
    assert values_of(report, "End") == ["11:00"]


def test_uplak():
    text = "UPLAK 30508 12231 21/02\n43211 13520 12443\n43323 12040 09023"
    plages = [
        {
            "Serial number": 432,
            "Importance and stage": "importance 1, increasing",
            "Age": "born on the disk",
            "Position": "N20E35",
            "Plage area": 12400,
            "Intensity": 2.5,
        },
        {
            "Serial number": 433,
            "Importance and stage": "importance 2, increasing",
            "Age": "second transit",
            "Position": "N40E20",
            "Plage area": 9000,
            "Intensity": 1.5,
        },
    ]
    header = DAY_12 | {"Observed": "23:06", "Quality": "poor", "Days since the last message": 1}
    report = both_ways(text, header | {"Plages": 2, "Plage": [plage | {"Checksum": 3} for plage in plages]})
    assert report.problems == ()
    assert write_message("UPLAK", header | {"Plage": plages}) == text
    assert warned_of(read(text.replace("09023", "09123"))) == ["3"]


SEEN = DAY_12 | {"Observed": "23:00", "Seeing": "very poor"}
CONFIGURATION = {
    "Position": "S10E30",
    "Kind": "configuration",
    "Configuration": "spotted, inversion line along a meridian",
    "West spot diameter": 2,
    "East spot diameter": 3,
    "Gap between the polarities": 4,
}


def test_usspi_tells_each_entry_by_its_second_group():
    groups = [
        {"Position": "N20W10", "Kind": "multipolar", "Extent in longitude": 15, "Extent in latitude": 6},
        {
            "Position": "N42W20",
            "Kind": "unipolar",
            "Zurich class": "A",
            "Umbra diameter": 3,
            "Polarity": "north",
            "Configuration B": "none",
        },
        {
            "Position": "N35E30",
            "Kind": "open bipolar",
            "Zurich class": "B",
            "Extent in longitude": 11,
            "Configuration blocks": "part of a multipolar region",
            "Gap between the polarities": 8,
            "Umbra diameter": 6,
            "Inversion line": "along a meridian, leading spot larger or equal",
            "Polarities": "normal",
        },
        CONFIGURATION,
    ]
    text = "USSPI 30508 12231 41020 81506 42042 51310 13035 6211X 08611 23010 01234"
    assert both_ways(text, SEEN | {"Spot group": groups}).problems == ()


def test_usspy():
    group = CONFIGURATION | {"North field": 1200, "South field": 1500, "Gradient": "very large"}
    both_ways("USSPY 30508 12231 23010 01234 12153", SEEN | {"Spot group": [group]})


def test_ussps():
    groups = [
        {
            "Serial number": 91,
            "Area": 10,
            "Position": "N31W66",
            "Penumbra": "x",
            "Spot distribution": "unipolar",
            "Zurich class": "A",
            "Spots": 1,
        },
        {
            "Serial number": 95,
            "Area": 120,
            "Position": "S15W25",
            "Penumbra": "a",
            "Spot distribution": "open, leading spot largest",
            "Zurich class": "C",
            "Spots": 13,
        },
    ]
    report = both_ways(
        "USSPS 85303 24030 03432 91001 46631 0/101 95012 32515 31313",
        {
            "Station": "85303",
            "Day": 24,
            "Observed": "03:00",
            "Sunspot number": 34,
            "Seeing": "fair",
            "Solar image": "15 to 30 cm",
            "Spot group": groups,
        },
    )
    assert values_of(report, "McIntosh class") == ["Axx", "Cao"]
