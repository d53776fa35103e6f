"""All messages here are made up."""

import pytest

from halokey.bulletins import code_reference, write_message
from tests.bulletins.reports import at, both_ways, each, one, problems, read, values_of, warned_of

FLARE = "FLARE\n16320 11231 3//{}\n11111 42004 {} 11312 41826 {} 70240 {} 92371 61923"


def flare(start="09381", maximum="09531", end="10281", more=""):
    return FLARE.format("02" if more else "01", start, maximum, end) + f"{more} 99999"


def test_flare():
    report = both_ways(
        "HOIY1 LISS 311034\n" + flare(more="\n22222 07011 70090"),
        {
            "Designator": "HOIY1",
            "Originator": "LISS",
            "Day of issue": 31,
            "Issued": "10:34",
            "Station": "16320",
            "Date": "1991-12-31",
            "Flare": [
                {
                    "Quality": "good",
                    "Status": "final",
                    "Serial number": 4,
                    "Start": "09:38",
                    "First seen": "at its start",
                    "Position": "N12E13",
                    "Method": "electronic",
                    "Importance": "1",
                    "Brightness": "N",
                    "Characteristic": ["parallel ribbons", "brilliant points"],
                    "Maximum": "09:53",
                    "Maximum seen": "yes",
                    "Area": 240,
                    "End": "10:28",
                    "Last seen": "at its end",
                    "Region": 2371,
                    "Threshold bin": 16,
                    "Brightness bin": 19,
                    "Peak bin": 23,
                    "Secondary maximum": [
                        {"Importance": "0", "Brightness": "F", "Maximum": "10:11", "Area": 90}
                    ],
                }
            ],
        },
    )
    assert (report.station_name, report.time) == ("San Vito", at("1991-12-31 09:38"))
    assert report.summary == "1N N12E13 at 09:53 in 2371"
    assert (one(report, "Optical class").value, one(report, "Class at this maximum").value) == ("1N", "0F")
    north, west = one(report, "Heliographic latitude"), one(report, "Heliographic longitude")
    assert (north.value, west.value, west.section, west.time) == (12, -13, "Flare 1", at("1991-12-31 09:53"))


def test_a_flare_runs_on_into_the_new_year():
    report = read(flare("23501", "00041", "00401", "\n22222 18355 70100 18020 70110"), 1991)
    assert [maximum.time for maximum in each(report, "Maximum")] == [
        at("1992-01-01 00:04"),
        at("1991-12-31 23:55"),
        at("1992-01-01 00:20"),
    ]
    assert (one(report, "End").meaning, report.problems) == ("00:40 UT on the next day", ())


def test_an_end_before_the_maximum_warns():
    assert warned_of(read(flare(end="09451"))) == ["0945"]


def test_indicators_are_times_where_times_are_due():
    report = read(flare("11111", "11111", "22222"))
    assert (one(report, "Start").value, one(report, "End").value, report.problems) == ("11:11", "22:22", ())


def test_a_fifth_secondary_maximum_gets_a_new_line_which_is_counted():
    text = write_message("FLARE", {"Flare": [{"Secondary maximum": [{"Area": 10}] * 5}]})
    assert [line[:17] for line in text.splitlines()[1::2]] == ["///// ///// 3//03", "22222 ///// 70010"]
    assert text.endswith("\n22222 ///// 70010 99999")


def test_dalas():
    report = both_ways(
        "DALAS\n94302 10621 3//03\n11111 32006 10314 21303 08102 44910 92367 32518 33421\n22222 020/2 31125\n"
        "11111 51007 13/// 1745/ ///// ///// 9//// 20827 120// 99999",
        {
            "Station": "94302",
            "Date": "1991-06-21",
            "Feature": [
                {
                    "Quality": "fair",
                    "Status": "final",
                    "Serial number": 6,
                    "Activity": "DSF",
                    "Level": "eruptive",
                    "Extent": 14,
                    "Start": "21:30",
                    "Began": "later",
                    "End": "08:10",
                    "Ended": "earlier",
                    "Method": "electronic",
                    "Blue shift": 0.4,
                    "Red shift": 0.9,
                    "Remark": ["with a flare", "no other effects"],
                    "Region": 2367,
                    "Position": ["S18W25", "S21W34"],
                    "Filament width": 2.0,
                    "Density": "normal",
                    "Fine structure": "barely visible",
                    "Fine structure angle": 125,
                },
                {
                    "Quality": "excellent",
                    "Status": "preliminary",
                    "Serial number": 7,
                    "Activity": "SSB",
                    "Analysed": "17:45",
                    "Carrington longitude": [208, 120],
                    "West of the central meridian": [27, None],
                },
            ],
        },
    )
    assert (one(report, "End").time, report.problems) == (at("1991-06-22 08:10"), ())
    assert one(report, "Red shift").meaning == "0.9 Å or more"
    assert each(report, "West of the central meridian")[1].meaning == "in the eastern hemisphere"


def feature(activity, rest="", lines=1):
    return read(
        f"DALAS 94302 10621 3//0{lines} 11111 32006 {activity}/20 09301 10101 4//0/ 9//// {rest} 99999"
    )


@pytest.mark.parametrize(
    ("activity", "radial", "length"), [("04", [0.2], []), ("11", [], [20]), ("06", [0.2], [20])]
)
def test_the_extent_depends_on_where_the_activity_is(activity, radial, length):
    report = feature(activity, "19015")
    assert (values_of(report, "Radial extent"), values_of(report, "Length")) == (radial, length)


def test_only_filaments_have_a_second_line_and_a_disappearing_one_must():
    assert warned_of(feature("10", "19015")) == ["10"]
    assert warned_of(feature("04", "19015 22222 020/2 31125", lines=2)) == ["04"]


def test_positions_that_look_like_indicators():
    report = feature("09", "11111 22222")
    assert (values_of(report, "Position"), report.problems) == (["N11E11", "S22E22"], ())


SPOTS = (
    "SPOTS\n16320 10621 30630 43402\n11111 22118 11512 16095 //031 66596 99999\n"
    "11111 22116 33420 02000 //001 610/1 90012 99999"
)


def test_spots():
    group = {"Status": "final"}
    report = both_ways(
        SPOTS,
        {
            "Station": "16320",
            "Date": "1991-06-21",
            "Observed": "06:30",
            "Method": "projection",
            "Quality": "good",
            "Spot group": [
                group
                | {"Local group number": 118, "Position": "N12E15", "Length": 16, "Area": 950, "Spots": 31}
                | {"Zurich class": "F", "Penumbra": "k", "Spot distribution": "c"}
                | {"Magnetic class": "beta-gamma-delta", "Region": 9999},
                group
                | {"Local group number": 116, "Position": "S20W34", "Length": 2, "Area": 0, "Spots": 1}
                | {"Zurich class": "A", "Penumbra": "x", "Spot distribution": "x"}
                | {"Magnetic class": "alpha", "Region": 12},
            ],
        },
    )
    assert values_of(report, "McIntosh class") == ["Fkc", "Axx"]
    area = one(report, "Area", "Spot group 1")
    assert (area.series, area.time) == ("Region 9999", at("1991-06-21 06:30"))


def test_region_9999_ends_no_message_even_if_a_slip_follows():
    report = read(SPOTS.replace("02000 ", ""))
    assert (len(report.problems), values_of(report, "Region")) == (1, [9999, 12])


@pytest.mark.parametrize(("quality", "summary"), [(3, "No sunspots"), (6, "No observation: weather")])
def test_spots_without_groups(quality, summary):
    report = read(f"SPOTS 16320 10621 30740 43{quality}00 99999")
    assert (report.summary, report.problems) == (summary, ())


def test_hstry():
    def minutes(brightness, area):
        return [{"Peak brightness": brightness, "Uncorrected plage area": area}]

    hour = " 14212" * 9 + f"\n14212{' 14212' * 10}" * 4 + "\n///// ///// 25103" + " 14212" * 4
    region = minutes(140, 210) * 53 + minutes(None, None) * 2 + minutes(250, 1000) + minutes(140, 210) * 4
    report = both_ways(
        f"HSTRY\n16320 10621 3//12\n2371/ 2330/{hour}\n2367/ 2330/{hour} 99999",
        {
            "Station": "16320",
            "Date": "1991-06-21",
            "Region": [{"Region": number, "Start": "23:30", "Minute": region} for number in (2371, 2367)],
        },
    )
    peak = one(report, "Peak brightness", "Region 2, Minute 56")
    assert (peak.value, peak.time, peak.series) == (250, at("1991-06-22 00:25"), "Region 2367")
    assert (report.summary, report.problems) == ("2 regions, brightest 250 % at 00:25 in 2371", ())


def test_a_lost_minute_warns_and_noise_among_the_minutes_takes_their_times():
    text = code_reference("HSTRY").example
    assert warned_of(read(text.replace("15232 ", ""))) == ["0900"]
    noisy = read(text.replace("15232 ", "15232 7Q7Q7 "))
    assert len(noisy.problems) == 1
    assert [each(noisy, "Peak brightness")[index].time for index in (0, -1)] == [at("2015-06-21 09:00"), None]


BOX = "2367 0180 0240 M2.175 0.648 S20 W35 235.4 0.645 S21 E03 02/1"
TITLES = "BOX CENTER REGION CENTER\nRGN HIGH WIDE P-ANGL RV LAT LON P-ANGL RV LAT LON SEQ\n"
BXOUT = f"BXOUT\n16320 10621 3//01\n{TITLES}{BOX}\nTIME: 14806805.25 (172 0900:05) 99999"


def test_bxout():
    report = both_ways(
        BXOUT,
        {
            "Station": "16320",
            "Date": "1991-06-21",
            "Since the year began": 14806805.25,
            "Day of the year": 172,
            "Observed": "09:00:05",
            "Box": [
                {
                    "Region": 2367,
                    "Box height": 180,
                    "Box width": 240,
                    "Box position angle": -2.175,
                    "Box radius vector": 0.648,
                    "Box latitude": -20,
                    "Box longitude": 35,
                    "Position angle": 235.4,
                    "Radius vector": 0.645,
                    "Heliographic latitude": -21,
                    "Heliographic longitude": -3,
                    "Subsequence": 2,
                    "Place in the subsequence": 1,
                }
            ],
        },
    )
    assert (one(report, "Position").value, report.time) == ("S21E03", at("1991-06-21 09:00:05"))


def test_bxout_needs_neither_its_titles_nor_a_certain_count():
    report = read(BXOUT.replace(TITLES, "").replace("3//01", "3//04"), 1991)
    assert (one(report, "Box height").value, report.problems) == (180, ())


def test_the_day_of_the_year_is_checked_as_far_as_the_year_is_known():
    assert problems(read(BXOUT.replace("(172", "(173"), 1991)) == [
        ("173", "Day of the year: 172, to agree with the date")
    ]
    assert read(BXOUT.replace("10621", "20621").replace("(172", "(173"), None).problems == ()
