"""Lines that are valid, but look like a slip."""

import pytest

from halokey.entry.signals import Outcome
from halokey.halo.fields import HALO
from halokey.store import Store
from tests.entry.at_desk import REFUSED, AtDesk, stored_lines
from tests.typist import register

SLIPPED = "704103411075030211"
"""EE 30 for 03."""


@pytest.fixture(autouse=True)
def observers():
    register()


def at_next_sitting():
    person = AtDesk()
    person.desk.saving.doubting.judge_listed()
    return person.type("")


def test_a_doubtful_line_is_saved_rings_and_is_marked_with_field_and_reason():
    person = AtDesk().type(f"{SLIPPED}\n")
    assert (stored_lines(), person.rings) == (["06124 01040 10341 10750 30211    04 8////"], [REFUSED])
    [note] = at_next_sitting().notes
    assert (note.outcome, note.field) == (Outcome.DOUBTED, HALO)
    assert "EE 03" in note.message
    assert note.message in person.message


def test_confirming_clears_the_mark_for_good():
    person = AtDesk().type(f"{SLIPPED}\n/\n")
    assert (person.message, person.rings) == ("Confirmed.", [REFUSED])
    assert person.notes[0].outcome is at_next_sitting().notes[0].outcome is Outcome.SAVED


def test_correcting_clears_it_too():
    person = AtDesk().type(f"{SLIPPED}\n/*03\n")
    assert (person.notes[0].outcome, person.rings) == (Outcome.SAVED, [REFUSED])


def test_lines_typed_faster_than_they_are_judged_each_get_their_signal():
    person = AtDesk(waits=False)
    with Store().held():
        person.type(f"{SLIPPED}\n705103410775002211\n")
    person.waits = True
    assert [signal.outcome for signal in person.type("").signals[2:]] == [Outcome.DOUBTED, Outcome.SAVED]


def test_left_over_figures_are_explained_once():
    [note] = AtDesk().type("1150120010353003211///178////\n").notes
    assert note.message.count("178////") == 1
