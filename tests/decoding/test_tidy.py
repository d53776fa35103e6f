"""Tidy tables. All messages here are made up."""

import pytest

from halokey.decoding.filters import Days, Filter
from halokey.decoding.tidy import tidy_table
from tests.decoding.made_up import FLARE, K_INDICES, found_in

XRAYS = "UGEOE 20401 20313 0330/ 12/01\n10471 1104/ 11501 24532 0//// 0//// 30309 97101\n99999"
SOUNDING = "IONSS\n72402 20312 3//01\n11111 {status}1600 {fof2}30 05170 99999"


def rows(name, *texts, **wanted):
    return [list(row) for row in tidy_table(name, found_in("\n".join(texts)), Filter(**wanted)).rows]


def test_k_has_a_row_for_a_station_and_time_however_often_it_was_sent():
    table = rows("k", K_INDICES, K_INDICES.lower())
    assert (len(table), table[2]) == (8, ["1992-03-09T06:00:00Z", "31523", 2, "ok"])


def test_a_correction_counts_unless_it_says_that_it_is_the_older():
    corrected = K_INDICES.replace("09006", "09009").replace("21121", "24121")
    assert [row[2:] for row in rows("k", K_INDICES, corrected)[:2]] == [[4, "corrected"], [1, "ok"]]
    assert rows("k", corrected.replace("0015/", "0900/"), K_INDICES)[0][2] == 4


def test_provisional_k_stands_until_the_final_one_comes():
    early = "UMAGF 31523 20309 1200/ 08006 1/005 21121 32211 49999"
    assert rows("k", early)[8] == ["1992-03-09T00:00:00Z", "31523", 9, "provisional"]
    assert rows("k", K_INDICES, early)[8][2:] == [1, "ok"]


def test_the_quality_says_what_is_amiss():
    assert rows("k", K_INDICES.replace("09006", "09001"))[0][3] == "warning"
    assert [row[2:] for row in rows("fof2", "UFOFH 22306 20312 /0000 0090/ 10856 2000/")] == [
        [9.0, "ok"],
        [8.5, "F: spread echoes"],
    ]
    assert rows("fof2", SOUNDING.format(status=2, fof2=567))[0][2:] == [6.7, "estimated"]


def test_a_deletion_takes_its_value_back():
    sent, deleted = (SOUNDING.format(status=status, fof2="064") for status in (2, 4))
    assert (len(rows("fof2", sent)), rows("fof2", sent, deleted)) == (1, [])


def test_flux_has_its_frequency():
    assert rows("flux", "URANJ 85304 20312 01415 00060 14705") == [
        ["1992-03-12T05:00:00Z", "85304", 147, "ok", 1415]
    ]


def test_reports_of_one_flare_are_merged():
    times = [f"1992-03-12T{clock}:00Z" for clock in ("10:47", "11:04", "11:50")]
    assert rows("flares", FLARE, XRAYS) == [[*times, "M4.5", "3B", -9, 3, 7101, "20401 31522"]]


@pytest.mark.parametrize(
    "other",
    [
        FLARE.replace("31522", "32404").replace("30209", "14020"),
        FLARE.replace("61050 41101", "61055 41106"),
        FLARE.replace("31522", "32404").replace("61050 41101", "61110 41120"),
    ],
)
def test_another_place_or_time_is_another_flare(other):
    assert len(rows("flares", FLARE, other)) == 2


def test_the_days_are_those_of_the_event_and_both_are_included():
    assert len(rows("flares", XRAYS, days=Days.between("1992-03-10", "1992-03-12"))) == 1
    assert rows("flares", XRAYS, days=Days.parse("13.3.")) == []
    assert len(rows("k", K_INDICES.replace("09006", "09126"), days=Days.parse("9.3."))) == 4
