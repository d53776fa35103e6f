import pytest
from msgspec.structs import replace

from halokey.errors import HalokeyError
from halokey.halo.bulk_change import plan_change, read_new_value
from halokey.halo.observer import Observers
from halokey.halo.query.parameters import find_parameter
from halokey.halo.rules import Context
from tests.store.made_up import observer, sighting

CONTEXT = Context(Observers([observer(6), observer(7)]))


def plan(selection, name, text, others=(), **options):
    values = read_new_value(find_parameter(name), text)
    return plan_change(selection, values, [*selection, *others], CONTEXT, **options)


@pytest.mark.parametrize(
    ("name", "text", "values"),
    [
        ("H", "0", [0]),
        ("H", "/", [None]),
        ("zz", "//", [99]),
        ("zz", "/", [None]),
        ("time", "0830", [8, 30]),
        ("time", "/", [None, None]),
        ("JJ", "98", [1998]),
        ("O", "Moon", [2]),
        ("sectors", "35/8", ["c-d-e/h"]),
        ("sectors", "/", [""]),
        ("remark", "?, [/]", ["?, [/]"]),
    ],
)
def test_a_new_value_is_written_as_in_a_query(name, text, values):
    assert list(read_new_value(find_parameter(name), text).values()) == values


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("H", "1..2"),
        ("H", "7"),
        ("H", ""),
        ("EE", "/"),
        ("EE", "parhelion"),
        ("time", "8"),
        ("sectors", "x"),
        ("sectors", ""),
    ],
)
def test_what_is_not_just_one_value_is_refused(name, text):
    with pytest.raises(HalokeyError):
        read_new_value(find_parameter(name), text)


def test_only_that_field_changes_and_records_that_have_it_are_left_out():
    old = sighting(brightness=1, remark="kA")
    planned = plan([old, sighting(day=5, brightness=2)], "H", "2")
    assert [change.after for change in planned.changes] == [replace(old, brightness=2)]
    assert (planned.unchanged, planned.refused) == (1, [])


def test_a_new_fault_is_refused_but_an_old_one_elsewhere_does_not_block():
    faulty = sighting(day=31, month=2, origin=1, cover=0)
    assert len(plan([faulty], "H", "2").changes) == 1
    planned = plan([sighting(day=31), sighting(day=5)], "MM", "2")
    assert [(r.before.day, r.note) for r in planned.refused] == [(31, "February 2024 has 29 days.")]
    assert [change.before.day for change in planned.changes] == [5]


def test_a_new_warning_is_named_and_does_not_block():
    (change,) = plan([sighting()], "time", "0100").changes
    assert "below the horizon" in change.note


def test_no_record_takes_the_identity_of_another():
    selection = [sighting(halo=2), sighting(halo=3), sighting(day=5), sighting(day=6)]
    planned = plan(selection, "EE", "4", others=[sighting(day=5, halo=4)])
    assert [change.before.day for change in planned.changes] == [6]
    assert [refused.note.split()[0] for refused in planned.refused] == ["Several", "Several", "An"]


def test_an_observer_can_neither_change_nor_give_records_to_others():
    assert [
        r.before.observer for r in plan([sighting(), sighting(observer=7)], "H", "1", owner=6).refused
    ] == [7]
    assert plan([sighting()], "KK", "7", owner=6).changes == []
