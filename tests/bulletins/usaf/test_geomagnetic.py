"""All messages here are made up."""

import pytest

from tests.bulletins.reports import at, both_ways, one, problems, read, warned_of

SENDER = {"Station": "72402", "Date": "1991-06-22"}
GEMAG = "GEMAG\n72402 10622 31930 49/06\n11111 20121 30268 40000 50372 60/// 70229 99999"


def test_gemag():
    report = both_ways(
        GEMAG,
        SENDER
        | {"Observed": "19:30", "Status": "valid for 90 minutes", "Groups": 6}
        | {"X minimum": 12.1, "X maximum": 26.8, "Y minimum": 0, "Y maximum": 37.2}
        | {"Z minimum": None, "Z maximum": 22.9},
    )
    assert one(report, "Y minimum").meaning == "0 chart divisions, off scale"
    assert one(report, "X maximum").time == at("1991-06-22 19:30")


def test_gemag_takes_the_withdrawn_three_hours_and_checks_its_count_and_extremes():
    assert one(read(GEMAG.replace("49/06", "43/06")), "Period").value == 180
    assert warned_of(read(GEMAG.replace("30268 ", ""))) == ["06"]
    assert warned_of(read(GEMAG.replace("30268", "30068"))) == ["068"]


MAGSP = "MAGSP\n72402 10622 31835 44/01\n/X0164 21480 21316 04102 03938 46217 46170 99999"


def test_magsp():
    report = both_ways(
        MAGSP,
        SENDER
        | {"Observed": "18:35", "Status": "correction", "Sensor": "X", "Variation": 164}
        | {"X maximum": 21480, "X minimum": 21316, "Y maximum": 4102, "Y minimum": 3938}
        | {"Z maximum": 46217, "Z minimum": 46170},
    )
    assert report.summary == "Variation of 164 nT in X, correction"


def test_magsp_takes_six_figures_but_warns_of_a_mixture():
    wide = read("MAGSP 72402 10622 31835 42/01 /Z0047 021480 021316 004102 003938 046217 046170 99999")
    assert (one(wide, "Z minimum").value, wide.problems) == (46170, ())
    assert problems(read(MAGSP.replace("46217", "462117"))) == [
        ("462117", "5 figures, as in the groups beside it")
    ]


RQMAG = "RQMAG\n72402 10622 33/01\n11111 2330/ 0030/ 04//25 032000 ////// 060000 00040 99999"


def test_rqmag():
    report = both_ways(
        RQMAG,
        SENDER
        | {"Request": "change the settings", "Start": "23:30", "End": "00:30"}
        | {"Interval of the extremes": 30, "Interval of the messages": None, "Pi oscillation threshold": 25}
        | {"X threshold": 32000, "Y threshold": None, "Z threshold": 60000, "Rate threshold": 40},
    )
    assert (one(report, "Start").time, report.time) == (at("1991-06-21 23:30"), at("1991-06-22 00:30"))
    assert {one(report, name).meaning for name in ("Y threshold", "Interval of the messages")} == {
        "no change"
    }


@pytest.mark.parametrize("groups", ["32000 ///// 60000 00040", "032000 ///// 060000 0040"])
def test_rqmag_takes_the_pamphlet_s_other_widths(groups):
    report = read(RQMAG.replace("032000 ////// 060000 00040", groups))
    assert (one(report, "Z threshold").value, one(report, "Rate threshold").value) == (60000, 40)
    assert report.problems == ()
