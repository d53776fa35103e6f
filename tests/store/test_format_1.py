"""The folder `format-1` holds made-up data as the first release wrote it. Never write it anew."""

import shutil
from pathlib import Path

import pytest

from halokey.halo.calendar import Month
from halokey.settings import Settings
from halokey.store import Actor, Store
from tests.store.made_up import observer, sighting

EVERY_FIELD = sighting(
    origin=2, duration=7, cover=7, cirrus=5, low_clouds=0, halo=10, brightness=1, colour=2, completeness=1,
    front=3, precipitation=99, upper_pillar=12, lower_pillar=4, sectors="c-d-e", remark="erfunden: schön, kA",
)  # fmt: skip
BARE = sighting(observer=100, year=1999, hour=None, minute=None)
UNFINISHED = sighting(year=2025)


@pytest.fixture
def store(home):
    return Store(shutil.copytree(Path(__file__).with_name("format-1"), home), Actor("observer-06", 6))


def test_it_opens(store):
    assert store.observations() == [BARE, EVERY_FIELD, UNFINISHED]
    assert list(store.observers()) == [observer(), observer(100, "Süd")]
    assert store.personal("settings", Settings) == Settings(language="de", month=Month(2024, 1), theme="dos")
    assert [(change.who, change.kind, change.note) for change in store.history()] == [
        ("observer-06", "enter", ""),
        ("observer-06", "edit", ""),
        ("keeper", "import", "made-up.csv"),
    ]
    assert (store.repair(), store.damaged) == (([], []), {})


def test_its_changes_can_be_undone(store):
    store.undo()
    store.undo()
    assert store.observations() == [BARE, sighting()]
