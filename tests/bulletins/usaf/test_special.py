"""The STATS messages that say so are the pamphlet's; all others are made up."""

import pytest

from halokey.bulletins import code_reference, find_reports, write_message
from halokey.errors import HalokeyError
from tests.bulletins.reports import at, both_ways, one, problems, read, values_of, warned_of

HEADING = {"Designator": "HEIY1", "Originator": "LISS", "Day of issue": 21, "Issued": "09:52"}


def test_event():
    groups = ["RAD//", "FLA//", "XR18S", "XRNO/", "FALSE", "SITEC"]
    report = both_ways(
        f"HEIY1 LISS 555555\nEVENT\n16320 21/01\n11111 {' '.join(groups)} 99999",
        {"Designator": "HEIY1", "Originator": "LISS", "Station": "16320", "Status": "preliminary"}
        | {"Event": [{"Event": group} for group in groups]},
    )
    assert (report.time, report.when, report.problems) == (None, "", ())
    assert one(report, "Peak flux at least").value == 1500
    assert one(report, "Event", "Event 3").meaning == "X-rays of 1 to 8 Å steady at or near their maximum"


@pytest.mark.parametrize(
    ("groups", "found"), [("RAD05 RADCU RAD11", "RAD11"), ("SWPIP " * 8 + "REQST", "REQST")]
)
def test_events_that_do_not_go_together_warn(groups, found):
    assert warned_of(read(f"EVENT 16320 21/01 11111 {groups} 99999")) == [found]


def test_aknow_is_recognised_and_says_why_it_is_not_decoded():
    report = both_ways(
        "HEIY1 LISS 210952\nAKNOW\n16320 0950/\n99999", HEADING | {"Undecoded text": "16320 0950/"}
    )
    assert "definition is lost" in report.summary
    assert "definition of AKNOW is lost" in one(report, "Undecoded text").meaning
    assert read("see AKNOW 16320 0950/ 99999 above").text == "AKNOW 16320 0950/ 99999"


def test_plain():
    text = "Flare 99999 was no event.\n>5000 SFU SEEN. DISREGARD HRIY1 LISS 210940"
    report = both_ways(f"HEIY1 LISS 210952\nPLAIN\n{text}\n99999", HEADING | {"Plain text": text})
    assert (report.station_name, report.when, report.problems) == ("San Vito", "????-??-21 09:52", ())


def test_an_appended_plain_follows_its_message():
    dalas = code_reference("DALAS").example
    for text in (f"{dalas}\nPLAIN\nMORE POINTS\n99999\nNNNN", f"{dalas} PLAIN MORE POINTS 99999"):
        first, second = find_reports(text)
        assert (first.text, second.summary, second.problems) == (dalas, "MORE POINTS", ())


def test_a_plain_takes_its_month_from_the_message_before():
    reports = find_reports("\n".join(code_reference(code).example for code in ("FLARE", "PLAIN")), 2015)
    assert reports[1].time == at("2015-06-21 10:40")


def test_a_plain_without_its_end_stops_before_the_next_message():
    flare = code_reference("FLARE").example
    plain, after = find_reports(f"HOIY1 LISS 211040\nPLAIN\nCLOUDY\n{flare}")
    assert problems(plain) == [("", "99999 on a line of its own; the message stops early")]
    assert (plain.summary, after.text) == ("CLOUDY", flare)


@pytest.mark.parametrize("opening", ["\n", "\n\x02", "\n> "])
def test_a_plain_without_heading_or_end_does_not_reach_into_the_next(opening):
    assert [report.summary for report in find_reports(f"PLAIN\nONE{opening}PLAIN\nTWO\n99999")] == ["TWO"]


def test_a_long_line_of_plain_text_warns():
    assert len(warned_of(read(f"PLAIN\n{'LONG ' * 15}\n99999"))) == 1


@pytest.mark.parametrize(
    ("values", "cause"),
    [
        ({"Plain text": "X" * 70}, "at most 69 characters"),
        ({"Plain text": "ONE\n99999\nTWO"}, "would end at '99999'"),
        ({"Text": "ONE"}, "no place for Text"),
        ({"Designator": "HOIY1"}, "A heading needs"),
        (HEADING | {"Originator": "San Vito"}, "Originator cannot be"),
    ],
)
def test_what_would_not_read_back_is_not_written(values, cause):
    with pytest.raises(HalokeyError, match=cause):
        write_message("PLAIN", values)


def item(state, equipment, outage=None, reason=None):
    return {"State": state, "Equipment": equipment, "Expected outage": outage, "Reason": reason}


def stats(system, time, method, *items):
    patrol = {"Valid from": time, "Method": method, "Item": list(items)}
    return {"Station": "72269", "Date": "1992-02-26", "Status": "final", "System": system, "Patrol": [patrol]}


def test_the_pamphlet_s_optical_stats():
    down = "inoperative at sunrise"
    both_ways(
        "STATS\n72269 20226 20101\n11111 17252 0//// 10192 10442 10752 99999",
        stats(
            "optical",
            "17:25",
            "semiautomatic",
            item("on at sunrise", "all equipment"),
            item(down, "computer", "unknown", "equipment problems"),
            item(down, "commercial telephones", "4 to 8 hours", "equipment problems"),
            item(down, "spectrograph", "8 hours or more", "equipment problems"),
        ),
    )
    report = read(
        "STATS\n72269 20226 20102\n11111 17252 10192 002// 10442\n22222 006// 10752 008// 009// 99999"
    )
    assert (len(values_of(report, "Equipment")), report.problems) == (7, ())
    change = read("STATS\n72269 20226 20101\n11111 17401 206// 99999")
    assert change.summary == "Optical at 17:40 automatic; hydrogen-alpha system on during the day"


def test_radio_stats_whose_items_look_like_indicators():
    both_ways(
        "STATS\n72269 20226 20201\n33333 17253 33333 44444 99999",
        stats(
            "radio",
            "17:25",
            "manual",
            item(
                "off during the day", "radiometer for 500 to 999 MHz", "1 to 4 hours", "routine maintenance"
            ),
            item("off at sunset", "radiometer for 1000 to 1999 MHz", "4 to 8 hours", "power failure"),
        ),
    )


def test_geophysical_stats_go_on_in_a_second_line():
    off = item("off", "riometer", "under 30 minutes", "radio frequency interference")
    both_ways(
        f"STATS\n72269 20226 20302\n55555 17251{' 591//' * 7}\n66666 69417 99999",
        stats("geophysical", "17:25", "automatic", *[item("on", "ionosonde")] * 7, off),
    )
