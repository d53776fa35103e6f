"""The six keys that work at one place."""

import pytest

from halokey.halo import fields
from tests.entry.at_desk import REFUSED, AtDesk, stored_lines
from tests.typist import FIXED

pytestmark = pytest.mark.usefixtures("store")

FIRST, PRINTED = "7060915101530.105*", "06124 01060 09151 01530 01101  //04 8//// b-c-d-e-f"


@pytest.mark.parametrize(
    ("keys", "line"),
    [
        ("90203112", "06124 01060 09151 02530 03112  //04 8////"),
        (",1000202750,1130.", "06124 01060 10002 02750 01111 0  04 8//// c-d-e"),
        (".1000202750.117", "06124 01060 10002 02750 01111    04 8//// a-b-c-d-e-f-g"),
        ("9020810205", "06124 01060 09151 02530 08102  //04 805//"),
        ("9-7071200...", "06124 01070 1200/ ///// 01///    04 8////"),
        ("9←20203112", "06124 01060 09152 02530 03112  //04 8////"),
        ("707←←1→2..02", "06124 01072 ///// ///// 02///    08 8////"),
    ],
)
def test_after_the_first_line(keys, line):
    assert AtDesk().type(f"{FIRST}\n{keys}\n").rings == []
    assert sorted(stored_lines()) == sorted([PRINTED, line])


def test_the_same_display_takes_the_date_and_a_region_that_was_typed():
    AtDesk({fields.OBSERVER: 6}).type("12401061091510153002112.11 Made-up Lake\n90203112\n")
    assert stored_lines()[1] == "06124 01061 09151 02530 03112    11 8////"


@pytest.mark.parametrize("keys", ["7", ".", "9", ".0915101530.", "902.105", ".091510153002112*"])
def test_backspace_takes_each_back_whole(keys):
    person = AtDesk().type(f"{FIRST}\n{keys[:-1]}")
    before = person.desk.line.draft
    assert person.type(keys[-1]).desk.line.draft != before
    assert (person.type("-").desk.line.draft, person.rings) == (before, [])


@pytest.mark.parametrize("keys", ["/7", "/9", "/*.", "/*01105", "/*+*", "90202113", "9020."])
def test_they_are_refused_in_a_correction_and_out_of_place(keys):
    assert AtDesk().type(f"{FIRST}\n{keys}").rings == [REFUSED]


def test_nothing_is_copied_from_nowhere_or_from_another_month():
    person = AtDesk()
    assert "no previous line" in person.type("9").message
    person.type(f"⌧{FIRST}\n").desk.sit_down(FIXED | {fields.MONTH: 2})
    assert "another month" in person.type(".").message
