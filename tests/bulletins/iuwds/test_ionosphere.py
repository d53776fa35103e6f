import pytest

from halokey.bulletins import read_values, write_message
from tests.bulletins.reports import at, both_ways, each, one, read, values_of, warned_of

HEADER = {"Station": "34504", "Date": "1988-09-24", "Start": "18:00"}


def test_ionfm():
    hours = [
        {"Hour": "18:00", "foF2": 6.1, "M(3000)F2": 2.9, "foEs": 3.1, "fmin": 1.6},
        {"Hour": "19:00", "foF2": 5.8, "M(3000)F2": 3.0, "foEs": None, "fmin": 1.5},
        {"Hour": "20:00", "foF2": 0.1, "M(3000)F2": 3.0, "foEs": 10.5, "fmin": 1.5},
    ]
    report = both_ways(
        "IONFM 34504 80924 /1800 96129 03116 95830 ///15 00130 10515", HEADER | {"Hour": hours}
    )
    assert warned_of(report) == ["01"]


def test_ufofs_with_its_appendices():
    hours = [
        {"Hour": hour, "foF2": value, "Letter": letter}
        for hour, value, letter in [
            ("18:00", 7, None),
            ("00:00", 3.7, "F"),
            ("06:00", 9, None),
            ("12:00", 9.6, None),
        ]
    ]
    extremes = {
        "Hour of highest foF2": "13:00",
        "Highest foF2": 10.2,
        "Hour of lowest foF2": "03:00",
        "Lowest foF2": 3.1,
    }
    report = both_ways(
        "UFOFS 34504 80924 /1800 9070/ 00376 3090/ 6096/ MAXMI 13102 03031 EFMIN 15/22 399//",
        HEADER | {"Hour": hours, "Six-hourly fmin": [1.5, "B", 2.3, 9.9]} | extremes,
    )
    assert [value.time for value in each(report, "foF2")[:2]] == [
        at("1988-09-24 18:00"),
        at("1988-09-25 00:00"),
    ]
    assert one(report, "Highest foF2").time == at("1988-09-25 13:00")
    assert each(report, "Six-hourly fmin")[2].time == at("1988-09-25 06:00")


@pytest.mark.parametrize(
    ("code", "name", "first", "second"),
    [
        ("UFOFH", "foF2", 10.5, 31),
        ("UMUFH", "M(3000)F2", 1.05, 3.1),
        ("UFMNH", "fmin", 10.5, 31),
        ("UFESH", "foEs", 10.5, 31),
    ],
)
def test_the_hourly_codes(code, name, first, second):
    hours = [{"Hour": "18:00", name: first, "Letter": None}, {"Hour": "19:00", name: second, "Letter": "R"}]
    assert both_ways(f"{code} 34504 80924 /1800 8105/ 93109", HEADER | {"Hour": hours}).problems == ()


def test_zeros_and_slashes_are_no_value_and_x_is_no_letter():
    report = read("UFOFH 34504 80924 /1800 80006 9///1 0071X 10500")
    assert values_of(report, "foF2") == [None, None, 7.1, 5]
    assert values_of(report, "Letter") == ["F", "A", None, "other"]


@pytest.mark.parametrize(
    ("figures", "hours", "warnings"),
    [
        ("1 2 3 0 1", [21, 22, 23, 0, 1], 0),
        ("1 3 0", [21, 23, 0], 0),
        ("1 7 3 0", [21, None, 23, 0], 1),
        ("1 2 2 3", [21, 22, None, 23], 1),
        ("1 6 7", [21, 6, 7], 1),
        ("1 / 3", [21, None, 23], 0),
    ],
)
def test_hours_come_from_their_figure_and_one_wrong_figure_moves_no_other(figures, hours, warnings):
    report = read("UFOFH 34504 50924 /2100 " + " ".join(f"{figure}050/" for figure in figures.split()))
    assert [value.time and value.time.hour for value in each(report, "foF2")] == hours
    assert len(warned_of(report)) == warnings


def test_without_a_start_the_hours_stay_open():
    text = "UFOFH 34504 50924 ///// 1050/ 2060/"
    report = read(text)
    assert (values_of(report, "Hour"), [value.time for value in each(report, "foF2")]) == (
        ["?1:00", "?2:00"],
        [None, None],
    )
    assert write_message(*read_values(text)) == text


def test_an_impossible_factor_warns():
    assert warned_of(read("UMUFH 34504 80924 /1800 8070/")) == ["070"]


ABSORPTION = {
    "Station": "33501",
    "Day": 5,
    "Hour of the message": "16:00",
    "Phenomenon": "sudden phase anomaly",
    "Start": "12:00",
}


@pytest.mark.parametrize(
    ("text", "values"),
    [
        (
            "05116\n21200 91245 12/14",
            {"Method": "riometer", "Maximum": "12:45", "Absorption": 12, "End hour": "14:00"},
        ),
        ("05216\n21200 12///", {"Method": "forward scatter", "Absorption": 12, "End hour": None}),
        (
            "05316\n21200 91245 13514",
            {"Method": "VLF phase", "Maximum": "12:45", "Phase advance": 135, "End hour": "14:00"},
        ),
    ],
)
def test_uabse(text, values):
    assert both_ways(f"UABSE 33501 {text}", ABSORPTION | values).problems == ()


@pytest.mark.parametrize(
    ("groups", "summary"),
    [
        ("00000 00000 00000", "nothing observed"),
        ("00000 00000 00/00", "nothing observed"),
        ("/0000 00000", "nothing observed"),
        ("/////", "no data"),
    ],
)
def test_zeros_are_no_event_at_midnight(groups, summary):
    report = read(f"UABSE 33501 05124 {groups}")
    assert (report.summary, values_of(report, "Start"), report.problems) == (f"Riometer: {summary}", [], ())


def test_usids():
    event = {
        "Phenomenon": "S-SWF",
        "Start": "15:20",
        "Importance": "1",
        "Maximum": "15:40",
        "Definiteness": "questionable, timed within 2 minutes",
        "End": "16:00",
    }
    other = {
        "Phenomenon": "SPA retardation",
        "Start": "23:50",
        "Importance": "3+",
        "Maximum": "00:05",
        "Definiteness": "definite, timed less well",
        "End": "01:00",
    }
    report = both_ways(
        "USIDS 10101 80314 11520 11540 31600 82350 90005 50100",
        {"Station": "10101", "Date": "1988-03-14", "Event": [event, other]},
    )
    assert one(report, "End", "Event 2").time == at("1988-03-15 01:00")
