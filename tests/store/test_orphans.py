import pytest
from msgspec.structs import replace

from halokey.halo.calendar import Month
from halokey.store import DamagedFileError, Edit, Edits, Store
from halokey.store.errors import ObserverInUseError
from tests.store.made_up import additions, observer, sighting

ENTRY, RECORD = observer(), sighting()


@pytest.fixture
def store():
    store = Store()
    store.apply("enter", additions(ENTRY))
    store.add(RECORD)
    return store


@pytest.mark.parametrize(
    "attempt",
    [
        lambda store: store.apply("delete", Edits(observers=[Edit(ENTRY, None)])),
        lambda store: store.apply("edit", Edits(observers=[Edit(ENTRY, observer(7))])),
        lambda store: store.apply("edit", Edits([Edit(RECORD, sighting(year=2020))], [Edit(ENTRY, None)])),
        lambda store: store.undo(1),
    ],
)
def test_the_last_entry_stays_while_there_are_records(store, attempt):
    with pytest.raises(ObserverInUseError, match="Observer 06 cannot be deleted: 1 observation "):
        attempt(store)
    assert (list(store.observers()), store.observations(), store.revision()) == ([ENTRY], [RECORD], 2)


def test_it_may_go_together_with_the_records(store):
    store.apply("edit", Edits([Edit(RECORD, sighting(observer=7))], [Edit(ENTRY, observer(7))]))
    assert store.observers().numbers == [7]
    store.undo()
    assert store.observers().numbers == [6]


def test_it_may_go_after_the_records(store):
    store.undo()
    store.undo()
    assert store.is_empty()


def test_any_but_the_last_may_go(store):
    later = replace(ENTRY, since=Month(2025, 1))
    store.apply("enter", additions(later))
    with pytest.raises(ObserverInUseError):
        store.apply("delete", Edits(observers=[Edit(ENTRY, None), Edit(later, None)]))
    store.apply("delete", Edits(observers=[Edit(ENTRY, None)]))
    assert list(store.observers()) == [later]


def test_records_that_cannot_be_read_still_count(store):
    (store.folder / "observations" / "2024-006.json").write_text("{")
    with pytest.raises(DamagedFileError):
        store.apply("delete", Edits(observers=[Edit(ENTRY, None)]))
    assert list(store.observers()) == [ENTRY]
