from datetime import date

import pytest
from msgspec.structs import replace

from halokey.doubt import confirm, confirmed
from halokey.errors import HalokeyError
from halokey.months.tables import ADDRESSES, Address
from halokey.observer_changes import deletion, renumbering
from halokey.store import Edits, Store, photos
from tests.store.made_up import additions, observer, sighting


@pytest.fixture
def store():
    store = Store()
    store.apply("import", additions(observer(6), observer(7), sighting()))
    rows = [ADDRESSES.edit(None, Address(number, f"{number}@example.org", "de")) for number in (6, 7)]
    store.apply("month", Edits(rows=rows))
    return store


def test_all_that_is_kept_under_a_number_goes_along_and_comes_back(store, tmp_path):
    day, picture = date(2024, 1, 4), tmp_path / "ring.gif"
    picture.write_bytes(b"GIF89a made up\0;")
    photos.attach(store, 6, day, picture)
    confirm(store, [sighting()])
    store.apply("edit", renumbering(store, 6, 42))
    moved = replace(sighting(), observer=42)
    assert confirmed(store, [sighting(), moved]) == store.observations() == [moved]
    assert store.rows(ADDRESSES, observers=[6, 42]) == [Address(42, "6@example.org", "de")]
    [photo] = photos.of_day(store, 42, day)
    assert photos.content_of(store, photo) == picture.read_bytes()
    assert photos.of_day(store, 6, day) == []
    store.undo()
    assert confirmed(store, [sighting(), moved]) == store.observations() == [sighting()]


def test_a_taken_number_is_refused(store):
    with pytest.raises(HalokeyError, match="taken"):
        renumbering(store, 6, 7)


def test_a_deleted_observer_leaves_no_address(store):
    store.apply("delete", deletion(store, 7))
    assert store.observers().numbers == [row.observer for row in store.rows(ADDRESSES)] == [6]
