"""Copies come from the last saved line, while a blind typist means the one that was just parked."""

import pytest

from tests.entry.at_desk import PARKED, REFUSED, AtDesk, stored_lines

pytestmark = pytest.mark.usefixtures("store")

ON_THE_6TH = "7060915101530.105*\n"
PARKED_ON_THE_7TH = "7071000101530\n"
COPIED_PAST = "It copied from the last saved line, not from the parked one."


@pytest.mark.parametrize("keys", ["90203112", ".110010153003112", "*03112", "1+110010153003112"])
def test_a_copy_of_another_date_rings_and_is_marked_over_a_restart(keys):
    typist = AtDesk().type(ON_THE_6TH + PARKED_ON_THE_7TH + keys + "\n")
    assert typist.rings == [PARKED, REFUSED]
    assert COPIED_PAST in typist.message
    typist.desk.close()
    assert [note.message for note in AtDesk().notes].count(COPIED_PAST) == 1


def test_it_rings_once_and_one_correction_mends_the_lines_that_copied_on():
    typist = AtDesk().type(ON_THE_6TH + PARKED_ON_THE_7TH + ".110010153003112\n90202112\n")
    assert typist.rings == [PARKED, REFUSED]
    typist.type("//107\n+\n")
    assert [line[8:10] for line in stored_lines()] == ["06", "07", "07"]
    assert COPIED_PAST not in [note.message for note in typist.notes]
    assert typist.desk.typed_lines.keeper.lines.copied_past == ()


def test_a_second_parked_line_that_copied_the_old_date_does_not_hide_it():
    typist = AtDesk().type(ON_THE_6TH + PARKED_ON_THE_7TH + ".1100\n.110010153003112\n")
    assert typist.rings == [PARKED, PARKED, REFUSED]


@pytest.mark.parametrize(
    "keys",
    [
        PARKED_ON_THE_7TH + "707110010153003112\n90202112\n",  # Nothing is copied past it.
        ".1000101530\n.110010153003112\n",  # It has the same date.
        PARKED_ON_THE_7TH + "/*02112\n90203112\n",  # It was mended.
        PARKED_ON_THE_7TH + "/.190203112\n",  # It was dropped.
    ],
)
def test_clean_lines_after_a_parked_one_are_quiet(keys):
    typist = AtDesk().type(ON_THE_6TH + keys)
    assert typist.rings == [PARKED]
    assert len(stored_lines()) > 1
