"""A line typed, or pasted as keys, as it is printed."""

import pytest

from halokey.demo import made_up_archive
from halokey.entry.line.draft import Surroundings
from halokey.entry.line.in_hand import LineInHand
from halokey.halo import fields
from halokey.halo.calendar import Month
from halokey.halo.keyline import key_line
from halokey.halo.observer import Observers
from halokey.halo.rules import Context
from tests.entry.at_desk import PARKED, REFUSED, AtDesk, stored_lines
from tests.real_year import typable
from tests.typist import EXAMPLES, FIXED, fixed_for

pytestmark = pytest.mark.usefixtures("store")

LINE = "06124 01120 10451 06530 01111    04 8//// b-c-d-e-f"


@pytest.mark.parametrize("fixed", [FIXED, {}, {fields.OBSERVER: 6}, {fields.YEAR: 2024, fields.MONTH: 1}])
def test_printed_lines_are_stored_as_they_stand_in_silence(fixed):
    person = AtDesk(fixed, skip_low_clouds=True).type("".join(f"{line}\n" for line in EXAMPLES.values()))
    assert (stored_lines(), person.rings) == (list(EXAMPLES.values()), [])


def test_every_made_up_record_can_be_typed_as_it_is_printed():
    entries, records = made_up_archive(100, Month(2024, 12))
    context = Context(Observers(entries))
    for record in typable(records, context):
        line = LineInHand(Surroundings(context, fixed_for(record)))
        assert [signal for key in key_line(record) if (signal := line.press(key))] == []
        assert (line.finished(), line.had_refusal) == (record, False)


@pytest.mark.parametrize(
    ("keys", "line"),
    [
        (LINE.replace("8////", "/////"), LINE),
        (LINE.replace("06124", "0612-24"), LINE),
        (LINE.replace(" b-c-d-e-f", " 26"), LINE),
        (f"> {LINE}", LINE),
        (f"{LINE}       a", None),
        (f"{LINE}       -5 Grad, +.", None),
        (LINE[:35], LINE[:41]),
        (LINE.replace("04 8", "11 8"), None),
    ],
)
def test_variations(keys, line):
    assert AtDesk().type(f"{keys}\n").signals[-1].bells == 0
    assert stored_lines() == [line or keys]


@pytest.mark.parametrize("line", [LINE.replace("10451", "10453"), LINE.replace("10451", "1045")])
def test_a_wrong_or_lost_figure_rings_and_spoils_only_its_group(line):
    assert AtDesk().type(f"{line}\n").rings[-1] == REFUSED
    assert stored_lines() == [LINE.replace("10451", "1045/")]


@pytest.mark.parametrize("start", ["A0124 01", "06123 01", "06124 02"])
def test_a_line_of_another_observer_or_month_is_parked_and_saved_only_when_opened(start):
    line = start + LINE[len(start) :]
    assert AtDesk().type(f"{line}\n").rings[-1] == PARKED
    assert (stored_lines(), AtDesk().parked) == ([], ["It is not of the fixed observer and month."])
    AtDesk().type("/\n")
    assert stored_lines() == [line]


def test_an_unknown_observer_parks_the_line_whole():
    assert "Observer 55 is unknown" in AtDesk({}).type(f"55{LINE[2:]}\n").parked[0]


def test_keys_that_only_began_like_a_printed_line_ring_after_all():
    person = AtDesk().type("0612")
    assert person.rings == []
    assert person.type("0").rings == [REFUSED]
