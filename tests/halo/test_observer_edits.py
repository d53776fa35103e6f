import pytest
from msgspec.structs import replace

from halokey.errors import HalokeyError
from halokey.halo import observer_edits as edits
from halokey.halo.calendar import Month
from halokey.halo.careers import all_careers, monthly_counts
from halokey.halo.observer import Observers
from tests.halo.worked_example import ENTRY, HOME, OBSERVERS, WORK, ring


def _numbered(*numbers):
    return Observers(replace(ENTRY, observer=number) for number in numbers)


def test_a_free_number_reuses_a_gap_only_at_the_last():
    taken = [(), (2, 6), (1, 159), range(1, 160)]
    assert [edits.free_number(_numbered(*numbers)) for numbers in taken] == [1, 7, 2, None]


@pytest.mark.parametrize(("now", "year"), [(Month(2024, 1), 2023), (Month(2024, 2), 2024)])
def test_the_usual_start_takes_in_last_month(monkeypatch, now, year):
    monkeypatch.setattr(Month, "current", lambda: now)
    assert edits.usual_start() == (year, 1)


def test_a_new_entry_keeps_what_it_does_not_change():
    assert edits.retire(OBSERVERS, 6, Month(2010, 5)) == [
        (None, replace(ENTRY, since=Month(2010, 5), active=False))
    ]
    [(_none, moved)] = edits.move_house(OBSERVERS, 6, Month(2031, 1), WORK, WORK)
    assert moved == replace(ENTRY, since=Month(2031, 1), primary=WORK, active=False)
    assert edits.come_back(OBSERVERS, 6, Month(2031, 1), WORK, WORK) == [(None, replace(moved, active=True))]


@pytest.mark.parametrize(
    ("change", "arguments", "cause"),
    [
        (edits.register, (replace(ENTRY, since=Month(2001, 1)),), "taken: 06 Demo Nord"),
        (edits.edit, (ENTRY, replace(ENTRY, since=Month(2030, 1))), "begins in January 2030 already"),
        (edits.move_house, (6, Month(2000, 1), WORK, HOME), "begins in January 2000 already"),
        (edits.move_house, (6, Month(2010, 1), HOME, WORK), "same sites"),
        (edits.retire, (6, Month(1999, 1)), "not active in January 1999"),
        (edits.retire, (6, Month(2031, 1)), "not active"),
        (edits.retire, (7, Month(2010, 1)), "07 is no longer there"),
        (edits.come_back, (6, Month(2010, 1), HOME, WORK), "is active in January 2010"),
    ],
)
def test_refusals(change, arguments, cause):
    with pytest.raises(HalokeyError, match=cause):
        change(OBSERVERS, *arguments)


def test_records_are_counted_by_the_entry_in_force():
    months = [(1999, 12), (2000, 1), (2029, 12), (2030, 1), (2030, 13)]
    records = [ring(year=year, month=month) for year, month in months]
    known, unregistered = all_careers(OBSERVERS, monthly_counts([*records, ring(observer=9)]))
    assert [(period.until, period.records) for period in known.periods] == [((2029, 12), 2), (None, 2)]
    assert (known.records, known.records_before_start, known.records_while_inactive) == (5, 1, 2)
    assert (unregistered.observer, unregistered.periods, unregistered.records) == (9, [], 1)
