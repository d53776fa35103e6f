"""The analysis, on the keypad alone."""

import random
import re

import pytest

from halokey.saved_analyses import saved_analyses
from halokey.statistics.analysis import Analysis
from halokey.store import Store
from tests.store.made_up import additions, sighting

BY_MONTH = "4\n+"
TYPES_BY_SOURCE = "4\n13\n1..3\n11+"


def test_one_parameter_as_bars_a_line_and_a_table(user):
    assert "January: 6 (85.7 %)" in user.type(BY_MONTH).screen
    assert "█" in user.screen
    assert "March: 1 (14.3 %)" in user.type("66").screen
    assert "█" not in user.type("*3").screen
    assert "03 March" in user.type("5").screen


def test_the_ascii_look_draws_its_own_chart(user):
    user.session.change_settings(theme="ascii")
    user.do(user.app.follow_settings)
    assert "###" in user.type(BY_MONTH).screen


def test_two_parameters_as_counts_and_percentages(user):
    assert "22° halo × Sun: 1 (20.0 %)" in user.type(TYPES_BY_SOURCE).screen
    assert "22° halo × Moon: 1 (50.0 %)" in user.type("556").screen
    assert "Moon × 22° halo: 1 (100.0 %)" in user.type("*3").screen


def test_a_cell_leads_to_its_records(user):
    screen = user.type(TYPES_BY_SOURCE + "2\n").screen
    assert "left 22° parhelion × Sun" in user.page.title
    assert ("06124 01040 0840" in screen, "07124" in screen, "06224" in screen) == (True, True, False)
    assert user.type("06\n").message == "There are no observations here."


def test_the_far_end_of_a_wide_map_can_be_reached(user):
    Store().add(sighting(month=12, halo=99))
    assert "December × unknown halo: 1" in user.type("4\n\n\n12+31").screen


def test_a_bad_answer_keeps_the_form(user):
    assert "0..3" in user.type("4\n16\n7\n").message
    assert "No observer has this name" in user.type("-\n\nobserver=Niemand\n").message
    assert "Count by" in user.screen


def test_another_parameter_drops_the_range(user):
    assert user.type(TYPES_BY_SOURCE + "/16+").page.analysis.parameters == ("H", "O")


def test_it_follows_the_store(user):
    user.type(BY_MONTH + "6")
    Store().add(sighting(month=2))
    assert "February: 1" in user.wait().screen


def test_keeping_opening_replacing_and_deleting(user):
    user.type(TYPES_BY_SOURCE + "5+1\n")
    kept = {"1": Analysis(("EE_split=1..3", "O"), percent="total")}
    assert saved_analyses(Store()) == kept
    assert user.type("02\n").page.analysis.percent == "total"
    assert "Another analysis is saved" in user.type("5+\n").screen
    assert saved_analyses(Store()) == kept
    user.confirm()
    assert saved_analyses(Store())["1"].percent == "row"
    user.type("0-").confirm()
    assert saved_analyses(Store()) == {}


@pytest.mark.parametrize(("steps", "title"), [(1, "Year"), (2, "× Month"), (3, "Solar altitude")])
def test_the_examples(user, steps, title):
    assert title in user.type("4" + "2" * steps + "\n").page.title


def test_moving_about_any_result_keeps_a_cell_named(user):
    chance = random.Random(1)
    user.type("4")
    for _result in range(6):
        moves = "".join(chance.choices("12346789555", k=8))
        user.type(f"+{chance.randint(1, 28)}\n\n{chance.randint(0, 28)}+{moves}")
        assert re.search(r": \d+ \([\d.]+ %\)|/ changes", user.screen)
        user.type("0")


def test_the_edge_of_a_wide_map_cuts_no_number(user):
    Store().apply("import", additions(*(sighting(halo=halo) for halo in range(20, 40))))
    user.type("4\n\n\n12+")
    for width in range(60, 64):
        titles = user.resize(width, 24).screen.splitlines()[3].split()
        assert (titles[0], {len(title) for title in titles[1:]}) == ("Sum", {2})


def test_the_map_scrolls_to_its_cursor_and_a_click_picks_a_cell(user):
    Store().apply("import", additions(*(sighting(month=5, halo=99, day=day) for day in range(1, 24))))
    assert re.search(r"05 May +23 .* 23\b", user.type("4\n\n\n12+1").screen)
    assert "January × unknown halo: 0" in user.screen
    assert "March × " in user.click("03 March").screen


def test_another_question_takes_the_place_of_the_result(user):
    assert user.type(BY_MONTH + "/\n\n11+").page.title == "Month × Light source"
    assert "New analysis" in user.type("0").screen
