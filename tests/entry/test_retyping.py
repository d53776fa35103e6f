"""Checking a month by typing it twice."""

import pytest

from halokey.entry.retyping import Retyping
from halokey.halo.keyline import key_line
from tests.entry.at_desk import PARKED, REFUSED, AtDesk, stored_lines
from tests.typist import EXAMPLES, FIXED

pytestmark = pytest.mark.usefixtures("store")

FIRST, SECOND, THIRD, FOURTH, FIFTH = EXAMPLES
LINES = list(EXAMPLES.values())


def retyping(*first_time):
    person = AtDesk().type("".join(f"{keys}\n" for keys in first_time))
    person.keyboard, person.signals = Retyping(person.desk, FIXED), []
    return person


def test_the_same_lines_agree_and_those_left_out_are_named(store):
    person = retyping(*EXAMPLES)
    revision = store.revision()
    person.type(f"{FIRST}\n{SECOND}\n{FOURTH[:-3]}\n")
    assert (person.rings, person.keyboard.undecided, store.revision()) == ([], [], revision)
    assert list(map(key_line, person.keyboard.not_retyped)) == [LINES[2], LINES[4]]


def test_nothing_is_copied_from_the_store():
    assert "no previous line" in retyping(FIRST).type("*").message


@pytest.mark.parametrize(
    ("answers", "groups"),
    [("22", "08342 07750"), ("11", "08352 07450"), ("21", "08342 07450"), ("2-", "08352 07450")],
)
def test_each_difference_is_decided_field_by_field(answers, groups):
    person = retyping(FIRST.replace("342077", "352074")).type(f"{FIRST}\n")
    assert person.rings == [REFUSED]
    assert "Minute, N (Cirrus cover)" in person.message
    person.type(f"/{answers}")
    assert stored_lines() == [LINES[0].replace("08342 07750", groups)]
    assert len(person.keyboard.undecided) == ("-" in answers)


@pytest.mark.parametrize(("answer", "count"), [("1", 2), ("2", 1)])
def test_a_line_that_was_left_out_the_first_time_is_saved_only_if_asked(answer, count):
    person = retyping(FIRST).type(f"{FIRST}\n{FOURTH}\n")
    assert (len(stored_lines()), "No such line" in person.message) == (1, True)
    assert (person.type(f"/{answer}").keyboard.undecided, len(stored_lines())) == ([], count)


def test_a_left_out_line_does_not_keep_its_neighbours_place():
    person = retyping(FIRST[:14] + "05211").type(f"{FIRST}\n{SECOND}\n")
    assert [(pair.typed.halo, pair.stored) for pair in person.keyboard.undecided] == [(1, None)]


def test_two_halos_that_look_alike_can_both_be_kept():
    retyping(FIRST).type(FIRST[:14] + "05211\n/3")
    assert stored_lines() == LINES[:2]


def test_typing_a_line_a_third_time_replaces_the_second_try():
    person = retyping(FIRST).type(FIRST.replace("211", "311") + f"\n1\n{FIRST}\n")
    assert (person.rings, person.keyboard.undecided) == ([REFUSED, PARKED], [])


def test_choices_that_contradict_each_other_change_nothing():
    person = retyping(FIRST).type("10400834607001211.35\n/211")
    assert (stored_lines(), "Nothing was changed" in person.message) == (LINES[:1], True)
