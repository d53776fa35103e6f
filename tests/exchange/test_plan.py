"""What an import finds, and that it happens whole or not at all."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from msgspec.structs import replace

from halokey.errors import HalokeyError
from halokey.exchange.plan import Input, plan_import
from halokey.exchange.problems import by_kind
from halokey.formats.writers import write_observations, write_observers
from halokey.store import Actor, NotAllowedError, Store
from tests.store.made_up import additions, observer, sighting

STORED = sighting(hour=12, remark="stored")
OTHER = replace(STORED, remark="other")
NEW = sighting(hour=12, day=5)


def file_of(*records, name="report.csv"):
    return Input(name, lambda: write_observations(records, "halopy").content)


def observer_file(*entries):
    return Input("observers.csv", lambda: write_observers(entries, "halopy").content)


@pytest.fixture
def store():
    Store().apply("import", additions(observer(), STORED))
    return Store()


def test_new_identical_and_conflicting_are_told_apart(store):
    plan = plan_import(store, [file_of(NEW, STORED, OTHER, NEW, OTHER)])
    assert [found.line for found in plan.new] == [2]
    assert [found.line for found in plan.identical] == [3, 5, 6]
    assert [(clash.standing, clash.incoming.record) for clash in plan.clashes] == [(STORED, OTHER)]


@pytest.mark.parametrize(("take", "winner"), [(None, STORED), (False, STORED), (True, OTHER)])
def test_nothing_is_overwritten_unasked_and_one_undo_takes_all_back(store, take, winner):
    plan = plan_import(store, [file_of(OTHER), file_of(NEW), observer_file(observer(7))])
    plan.clashes[0].take = take
    plan.apply(store)
    assert (store.observations(), store.observers().numbers) == ([winner, NEW], [6, 7])
    store.undo()
    assert (store.observations(), store.observers().numbers) == ([STORED], [6])


def test_two_files_may_conflict_with_each_other():
    (clash,) = plan_import(Store(), [file_of(STORED, name="a"), file_of(OTHER, name="b")]).clashes
    assert (clash.earlier.place, clash.incoming.place) == ("a, line 2", "b, line 2")


def test_observers_conflict_like_observations(store):
    plan = plan_import(store, [observer_file(observer(name="Süd"))])
    plan.settle_all(take=True)
    plan.apply(store)
    assert store.observers().name_of(6) == "Demo Süd"


def test_faulty_records_are_kept_and_summed_up_by_kind(store):
    faulty = [replace(NEW, month=2, day=30), *(replace(NEW, day=day, precipitation=50) for day in (7, 8, 9))]
    plan = plan_import(store, [file_of(*faulty)])
    kinds = [(kind.title, kind.problems[0].place, len(kind.problems)) for kind in by_kind(plan.suspicious)]
    assert kinds == [
        ("Precipitation more than 36 hours later.", "report.csv, line 3", 3),
        ("The month has no such day.", "report.csv, line 2", 1),
    ]
    plan.apply(store)
    assert set(faulty) < set(store.observations())


def test_observers_of_the_same_import_count_as_known():
    assert plan_import(Store(), [file_of(NEW)]).suspicious[0].kind == "The observer is unknown."
    assert plan_import(Store(), [file_of(NEW), observer_file(observer())]).suspicious == []


def test_observers_imported_after_their_records_can_be_taken_back():
    for source in (file_of(NEW), observer_file(observer())):
        plan_import(Store(), [source]).apply(Store())
    Store().undo()
    assert (Store().observations(), Store().observers().numbers) == ([NEW], [])


def test_a_display_may_have_its_mark_in_the_store(store):
    display = [replace(NEW, halo=halo) for halo in (1, 5, 11, 12, 13)]
    assert len(plan_import(store, [file_of(*display)]).suspicious) == 5
    store.add(replace(NEW, halo=17, remark="*"))
    assert plan_import(store, [file_of(*display)]).suspicious == []


def test_an_unknown_file_stops_only_itself(store):
    unknown = Input("a.pdf", lambda: b"%PDF")
    plan = plan_import(store, [unknown, file_of(NEW)])
    assert (len(plan.new), len(plan.refused)) == (1, 1)
    with pytest.raises(HalokeyError, match=r"a\.pdf"):
        plan_import(store, [unknown])


def test_an_interrupted_import_changes_nothing(store):
    def stop_near_the_end(done, total):
        if done == total - 1:
            raise KeyboardInterrupt

    plan = plan_import(store, [file_of(*(replace(NEW, year=year) for year in range(1990, 2020)))])
    with pytest.raises(KeyboardInterrupt):
        plan.apply(store, stop_near_the_end)
    assert (store.observations(), store.revision()) == ([STORED], 1)


def test_an_observer_cannot_import_anothers_records(store):
    own = Store(actor=Actor("observer-06", observer=6))
    with pytest.raises(NotAllowedError):
        plan_import(own, [file_of(NEW, replace(NEW, observer=7))]).apply(own)
    assert store.observations() == [STORED]


def test_the_history_names_files_without_their_folders(store):
    change = plan_import(store, [file_of(NEW, name=f"inbox/{n}.csv") for n in range(5)]).apply(store)
    assert change.note == "0.csv, 1.csv, 2.csv +2"


versions = st.lists(st.builds(sighting, day=st.integers(1, 3), brightness=st.integers(0, 2)), max_size=6)


@settings(max_examples=25)
@given(versions, versions)
def test_every_record_is_counted_once_and_the_first_version_stays(tmp_path_factory, first, second):
    store = Store(tmp_path_factory.mktemp("store"))
    for records in (first, second):
        plan = plan_import(store, [file_of(*records)])
        assert len(plan.new) + len(plan.identical) + len(plan.clashes) == len(records)
        plan.apply(store)
    assert set(store.observations()) == set(
        {record.day: record for record in (first + second)[::-1]}.values()
    )
