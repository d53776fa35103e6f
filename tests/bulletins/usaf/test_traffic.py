"""What holds for all Air Force codes, tried on their made-up examples."""

import re
import textwrap

import pytest

from halokey.bulletins import code_reference, find_reports, read_values, usaf, write_message
from tests.bulletins.reports import problems, read, warned_of

EXAMPLES = {code.name: code.example for code in usaf.CODES}
IN_GROUPS = [name for name in EXAMPLES if name not in ("PLAIN", "AKNOW")]
ALL = "\n".join(EXAMPLES.values())


def content(report):
    """Free text keeps its case and line breaks, so those are evened out."""
    values = [
        (each.section, each.name, " ".join(each.value.upper().split()) if "text" in each.name else each.value)
        for each in report.readings
    ]
    return report.code, values, report.problems


@pytest.mark.parametrize("code", EXAMPLES)
def test_each_example_is_sound_and_is_written_back(code):
    report = read(EXAMPLES[code])
    assert (report.code, report.text, report.problems) == (code, EXAMPLES[code], ())
    assert write_message(*read_values(EXAMPLES[code])) == EXAMPLES[code]


@pytest.mark.parametrize(
    "text",
    [
        ALL.replace("\n", "\r\r\n"),
        ALL.replace("\n", "\r"),
        ALL.replace("\n", "  \n\n"),
        ALL.replace(" ", "\xa0"),
        ALL.lower(),
        " ".join(ALL.split()),
        textwrap.indent(ALL, "> "),
        "".join(
            f"\x01\r\n{number:03}\r\n{text}\r\nNNNN\x03" for number, text in enumerate(EXAMPLES.values())
        ),
        "".join(f"We then got {text} and filed it.\n" for text in EXAMPLES.values()),
        re.sub(r"( \d{6})(\n[A-Z]{5}\n)", "\\1\a\a\a\a\a\\2", ALL).replace("99999\n", "99999\a\a\a\a\a\n"),
        ALL.replace("99999", "99999="),
    ],
    ids=range(11),
)
def test_the_way_that_messages_travel_makes_no_difference(text):
    assert [content(report) for report in find_reports(text, 2015)] == [
        content(read(example)) for example in EXAMPLES.values()
    ]


@pytest.mark.parametrize("code", [code for code in IN_GROUPS if code != "HSTRY"])
def test_wrapping_makes_no_difference(code):
    for width in (24, 40, 72):
        wrapped = textwrap.fill(EXAMPLES[code], width, break_on_hyphens=False)
        assert content(read(wrapped)) == content(read(EXAMPLES[code]))


@pytest.mark.parametrize(
    "text",
    [
        "The FLARE of 12345 67890 was an EVENT in 2015.",
        "SPOTS 12345 67890 13579 24680 11223 34455",
        "STATS 10000 20000 30000\nBURST 15400 MHz\nSWEEP 00025 00180",
        "PLAIN and AKNOW are two of the codes. 99999 ends them.",
        "UNKWN 12345 50617 99999\nPLAIN\nNO ACTIVITY\nBT\n99999",
    ],
)
def test_look_alikes_give_nothing(text):
    assert find_reports(text) == []


SLIPS = {
    "short": lambda group: group[:1] + group[2:],
    "long": lambda group: group[:2] + "77" + group[2:],
    "noise": lambda group: "?" * len(group),
    "broken": lambda group: f"{group[:1]} {group[1:]}",
}


@pytest.mark.parametrize("code", IN_GROUPS)
def test_one_damaged_group_makes_one_problem_and_changes_no_other_value(code):
    text = EXAMPLES[code]
    sound = read(text)
    good = {(each.section, each.name, each.value) for each in sound.readings}
    for number, (start, end) in enumerate(sound.groups):
        for kind, slip in SLIPS.items():
            # RQMAG's groups come in two widths, and HSTRY's are all alike.
            if (code, kind) == ("RQMAG", "short") or (code == "HSTRY" and number % 7):
                continue
            report = read(text[:start] + slip(text[start:end]) + text[end:])
            where = kind, text[start:end], problems(report)
            assert len(report.problems) == 1, where
            kept = {
                (each.section, each.name, each.value) for each in report.readings if each.value is not None
            }
            # A secondary maximum has its hour from the start.
            assert {reading for reading in kept - good if reading[2] != "?0:11"} == set(), where
            elsewhere = {
                (each.section, each.name, each.value)
                for each in sound.readings
                if each.value is not None and (each.end <= start or each.start >= end)
            }
            assert {reading for reading in elsewhere - kept if "Secondary" not in reading[0]} == set(), where


@pytest.mark.parametrize("code", [code for code in IN_GROUPS if code != "BXOUT"])
def test_a_wrong_count_warns(code):
    lines = EXAMPLES[code].splitlines()
    groups = lines[2].split()
    place = -2 if code == "TELSI" else -1
    groups[place] = groups[place][:-2] + "19"
    assert warned_of(read("\n".join([*lines[:2], " ".join(groups), *lines[3:]]))) in (["19"], ["019"])


@pytest.mark.parametrize("code", IN_GROUPS)
def test_a_message_without_its_end_leaves_the_next_alone(code):
    first, second = find_reports(EXAMPLES[code].removesuffix("99999") + "\n" + EXAMPLES["SPOTS"])
    assert (len(first.problems), second.text, second.problems) == (1, EXAMPLES["SPOTS"], ())
    assert content(first)[1] == content(read(EXAMPLES[code], None))[1]


def test_the_heading_and_an_unlisted_station_are_no_problem():
    report = read(EXAMPLES["SPOTS"].replace("HOIY1 LISS", "HOXX ABCD").replace("16320", "32404"))
    assert (report.station, report.station_name, report.problems) == ("32404", "", ())
    assert report.readings[0].meaning == "HOXX: solar optical data"


def test_the_reference_page_shows_heading_lines_and_tables():
    page = code_reference("IFLUX")
    assert page.forms == (
        "[TTAAii CCCC DDGGgg]\nIFLUX\nIIiii YMMDD 3GGgg 4S/nn\n[11111 {[11111] FFFFF qffff}]\n99999",
    )
    assert page.groups[-1].fields[0].table[0] == ("1", "good")
    assert "lost" in code_reference("AKNOW").notes[0]
