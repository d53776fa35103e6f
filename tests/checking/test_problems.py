import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from halokey.checking.problems import StoreCheck, by_kind
from halokey.halo.findings import check_record, check_records
from halokey.halo.observation import sort_key
from halokey.halo.observer import Observers
from halokey.halo.rules import Context
from halokey.store import Edit, Edits
from tests.store.made_up import observer, sighting

OBSERVERS = Observers([observer()])
CONTEXT = Context(OBSERVERS)
DISPLAY = [sighting(halo=halo, hour=12, completeness=2) for halo in (1, 2, 5, 11, 13)]
records = st.lists(
    st.builds(
        sighting,
        observer=st.sampled_from([6, 6, 7]),
        day=st.sampled_from([4, 4, 32]),
        site=st.sampled_from([0, 0, 1]),
        hour=st.sampled_from([None, 1, 12]),
        halo=st.sampled_from([1, 2, 5, 8, 11, 13]),
        origin=st.sampled_from([None, 1, 6]),
        cover=st.sampled_from([None, 0, 9]),
        completeness=st.sampled_from([1, 2]),
        remark=st.sampled_from(["", "*", "Ort"]),
    ),
    unique_by=sort_key,
    max_size=25,
).map(lambda found: sorted(found, key=sort_key))


def checked(listed, select=list):
    check = StoreCheck(select)
    check.run(listed, CONTEXT)
    return check


@pytest.mark.parametrize("strict", [False, True])
@settings(max_examples=20)
@given(records)
def test_many_records_at_once_give_the_findings_of_each_alone(strict, listed):
    context, listed = Context(OBSERVERS, strict), listed + DISPLAY
    each = [finding for record in listed for finding in check_record(record, context, listed)]
    assert list(check_records(listed, context)) == each
    assert list(check_records(listed * 2, context)) == each * 2


def test_what_has_passed_in_one_batch_does_not_hide_a_fault_in_the_next():
    listed = [sighting(origin=1, cover=3)] * 4500 + [sighting(origin=1, cover=0)]
    assert [finding.record for finding in check_records(listed, CONTEXT)] == listed[-1:]


@settings(max_examples=20)
@given(records, records)
def test_following_edits_gives_what_a_new_check_gives(before, after):
    edits = [Edit(record, None) for record in before if record not in after]
    edits += [Edit(None, record) for record in after if record not in before]
    check = checked(before)
    check.follow(Edits(edits), after, CONTEXT)
    assert check.outcome == (checked(after).outcome.problems, len(after), 0)


def test_a_selection_is_checked_with_the_rest_of_its_days():
    (problem,) = checked(DISPLAY, lambda listed: listed[:1]).outcome.problems
    assert (problem.record, problem.kind[:12]) == (DISPLAY[0], "Five or more")


def test_faults_come_before_warnings_however_many_those_are():
    kinds = by_kind(checked([*DISPLAY, sighting(day=5, brightness=7)]).outcome.problems)
    assert [(kind.severity, len(kind.problems)) for kind in kinds] == [("fault", 1), ("warning", 5)]
