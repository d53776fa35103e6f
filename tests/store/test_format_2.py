"""`format-2` and `format-2.zip` hold made-up data as format 2 was first written. Never write them anew."""

import shutil
from pathlib import Path

import pytest

from halokey.exchange.backup import read_backup
from halokey.halo.calendar import Month
from halokey.settings import Settings
from halokey.store import Actor, Store, photos
from tests.store.made_up import is_sound, observer, sighting
from tests.store.test_format_1 import ALL, BARE
from tests.store.test_photos import DAY, PNG

SIX = Actor("observer-06", 6)


@pytest.fixture
def folder(home):
    return shutil.copytree(Path(__file__).with_name("format-2"), home)


def holds_everything(store):
    assert (store.observations(), list(store.observers())) == (ALL, [observer(), observer(100, "Süd")])
    assert [(photo.caption, photos.content_of(store, photo)) for photo in photos.of_day(store, 6, DAY)] == [
        ("erfunden", PNG)
    ]
    assert (store.closed_months(), store.personal("settings", Settings).language) == ({Month(1999, 1)}, "de")
    assert is_sound(store)


def test_it_opens_and_its_changes_can_be_undone(folder):
    store = Store(folder, SIX)
    holds_everything(store)
    assert [change.kind for change in store.history()] == ["enter", "edit", "close", "photo", "repair"]
    store.undo()
    store.undo()
    assert store.observations() == [BARE, sighting()]


def test_its_fingerprints_still_prove_a_repair(folder):
    shutil.rmtree(folder / "observations")
    shutil.rmtree(folder / "tables")
    assert Store(folder).repair().is_complete
    holds_everything(Store(folder, SIX))


def test_its_backup_restores():
    read_backup(Path(__file__).with_name("format-2.zip"), "format-2.zip").restore(Store())
    holds_everything(Store(actor=SIX))
