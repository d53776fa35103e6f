"""What comes from a declaration besides reading: the reference page, writing, and the manual's table."""

import re
from datetime import date, time
from pathlib import Path

import pytest

from halokey.bulletins import CODES, code_reference, iuwds, read_values, write_message
from halokey.bulletins.grammar import Group, Number
from halokey.errors import HalokeyError
from tests.bulletins.reports import read

MANUAL = Path(__file__).parents[2] / "docs" / "codes.md"


@pytest.mark.parametrize("code", [code.name for code in iuwds.CODES])
def test_each_example_is_sound_and_is_written_back(code):
    example = code_reference(code).example
    report = read(example, 1990)
    assert (report.code, report.text, report.problems) == (code, example, ())
    assert write_message(*read_values(example)) == example


def test_a_reference_page():
    page = code_reference("uflae")
    assert page.forms == ("UFLAE IIIII YMMDD {QXXYY deAAA aHHmm bHHmm {bHHmm} cHHmm}",)
    _, brightness, area = next(group for group in page.groups if group.picture == "deAAA").fields
    assert (brightness.letters, brightness.table) == ("e", (("7", "faint"), ("8", "normal"), ("9", "bright")))
    assert (area.name, area.takes) == ("Flare area", "3 figures, in millionths of the disk")


def test_a_letter_that_nothing_explains_fails_at_once():
    with pytest.raises(ValueError, match="nothing explains the letter b"):
        Group("aaaab", aaaa=Number("A"))


def test_writing_takes_dates_and_times_and_slashes_what_is_not_given():
    flare = {"Position": "N05E10", "Start": time(9, 5)}
    text = write_message("UFLAE", {"Date": date(2015, 6, 4), "Flare": [flare]})
    assert text == "UFLAE ///// 50604 11005 ///// /0905 ///// /////"


@pytest.mark.parametrize(
    ("code", "values", "cause"),
    [
        ("UFOO", {}, "There is no code UFOO"),
        ("UFLAE", {"Flares": [{}]}, "no place for Flares. The names are: Station, Date, Flare"),
        ("UFLAE", {"Flare": [{"Flare area": 1000}]}, "Flare area cannot be 1000"),
        ("UFLAE", {"Flare": [{"Brightness": "dim"}]}, "it takes 'faint', 'normal', 'bright'"),
        ("UFLAE", {"Flare": [{"Start": 5}]}, "Start cannot be 5"),
        ("UFLAE", {"Flare": ["bright"]}, "Flare takes a list of"),
        ("UFOFH", {"Hour": [{"foF2": -1}]}, "foF2 cannot be -1"),
        ("UFOFS", {"Hour": [{"Hour": "05:00"}]}, "Hour cannot be '05:00'"),
        ("URANJ", {"Frequency": "high"}, "URANJ"),
        ("FORECAST", {"Month": 6}, "Month cannot be 6"),
        ("UGEOA", {"Warning centre": "Boulder", "Day of the year": 59}, "Warning centre cannot be 'Boulder'"),
        ("UGEOA", {"Warning centre": "WWA", "Day of the year": 400}, "Day of the year cannot be 400"),
        ("UGEOA", {"Warning centre": "WWA", "Day of the year": [59]}, "Day of the year cannot be [59]"),
        ("FLARE", {"Designator": "", "Originator": "LISS"}, "Designator cannot be ''"),
    ],
)
def test_values_that_do_not_fit_are_refused_with_the_cause(code, values, cause):
    with pytest.raises(HalokeyError, match=re.escape(cause)):
        write_message(code, values)


def test_the_manual_lists_every_code_with_how_it_was_checked():
    rows = re.findall(r"\| ((?:[A-Z]{5,8} )+)\|$", MANUAL.read_text(encoding="utf-8"), re.MULTILINE)
    assert sorted(" ".join(rows).split()) == sorted(CODES)
    assert len(rows[0].split()) == 13


def test_the_manuals_examples_run():
    examples = re.findall(r"```python\n(.*?)```", MANUAL.read_text(encoding="utf-8"), re.DOTALL)
    assert len(examples) >= 2
    for example in examples:
        exec(example, {})
