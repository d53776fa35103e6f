"""`format-1` and `format-1.zip` hold made-up data as the first release wrote it. Never write them anew."""

import os
import random
import re
import shutil
from itertools import count
from pathlib import Path

import pytest

from halokey.exchange.backup import make_backup, read_backup
from halokey.halo.calendar import Month
from halokey.settings import Settings
from halokey.store import Actor, Store, disk, journal, lock
from halokey.store.changes import new_change
from tests.store.damages import DAMAGES, inflict
from tests.store.made_up import additions, files_of, is_sound, observer, sighting
from tests.store.troubles import is_killed_at_disk_step, read_only

EVERY_FIELD = sighting(
    origin=2, duration=7, cover=7, cirrus=5, low_clouds=0, halo=10, brightness=1, colour=2, completeness=1,
    front=3, precipitation=99, upper_pillar=12, lower_pillar=4, sectors="c-d-e", remark="erfunden: schön, kA",
)  # fmt: skip
BARE = sighting(observer=100, year=1999, hour=None, minute=None)
UNFINISHED = sighting(year=2025)
ALL = [BARE, EVERY_FIELD, UNFINISHED]


@pytest.fixture
def old(home):
    return shutil.copytree(Path(__file__).with_name("format-1"), home)


@pytest.fixture
def store(old):
    return Store(old, Actor("observer-06", 6))


def test_it_opens(store):
    assert store.observations() == [BARE, EVERY_FIELD, UNFINISHED]
    assert list(store.observers()) == [observer(), observer(100, "Süd")]
    assert store.personal("settings", Settings) == Settings(language="de", month=Month(2024, 1), theme="dos")
    assert [(change.who, change.kind, change.note) for change in store.history()] == [
        ("observer-06", "enter", ""),
        ("observer-06", "edit", ""),
        ("keeper", "import", "made-up.csv"),
    ]
    assert is_sound(store)


def test_its_changes_can_be_undone(store):
    store.undo()
    store.undo()
    assert store.observations() == [BARE, sighting()]


def test_opening_migrates_it_and_touches_no_record(old):
    before = files_of(old)
    store = Store(old)
    after = files_of(old)
    assert (after[Path("format.json")], store.revision()) == (b'{"format":2}', 3)
    assert {content for path, content in before.items() if path.name != "format.json"} <= set(after.values())


def test_read_only_it_reads_and_gives_a_backup(old):
    with read_only(old):
        store = Store(old)
        assert (store.observations(), store.years(), store.check()) == (ALL, [1999, 2024, 2025], [])
        assert make_backup(store)[0].observations == 3
    assert (old / "format.json").read_bytes() == b'{"format":1}'


def test_while_it_is_busy_it_reads_and_the_first_change_migrates_it(old):
    with lock.locked(old / "lock"):
        store = Store(old)
        assert store.observations() == ALL
    assert (store.add(sighting(day=9)).number, is_sound(store)) == (4, True)


@pytest.mark.skipif(os.name != "posix", reason="it forks")
@pytest.mark.filterwarnings("ignore:.*fork:DeprecationWarning")
def test_a_kill_at_any_step_of_the_migration_does_no_harm(old, tmp_path, monkeypatch):
    for number in count():
        copy = shutil.copytree(old, tmp_path / str(number))
        if not is_killed_at_disk_step(monkeypatch, number, lambda copy=copy: Store(copy)):
            break
        with read_only(copy):
            assert (Store(copy).observations(), Store(copy).check()) == (ALL, [])
        assert (Store(copy).add(sighting(day=9)).number, is_sound(Store(copy))) == (4, True)
    assert number > 10


@pytest.mark.parametrize("kind", [kind for kind in DAMAGES if not re.search("inventory|list|week|bit", kind)])
def test_the_migration_blesses_no_damage(old, kind):
    inflict(kind, old / "observations/2024-006.json", {}, random.Random(1))
    store = Store(old)
    assert store.check()
    assert store.repair().is_complete
    assert (store.observations(), is_sound(store)) == (ALL, True)


def test_without_its_journal_all_records_stay(old):
    disk.finish_committed(old)
    shutil.rmtree(old / "journal")
    store = Store(old)
    assert (store.observations(), list(store.damaged)) == (ALL, [Path("journal")])
    assert (store.repair().is_complete, is_sound(store)) == (True, True)


def test_a_journal_that_began_again_is_no_proof_for_a_cut_file(old):
    disk.finish_committed(old)
    shutil.rmtree(old / "journal")
    change = new_change(1, "local", "enter", additions(EVERY_FIELD), "")
    disk.write_atomically(old / journal.path_of(1), journal.encode(change, additions(EVERY_FIELD)))
    (old / "observations/2024-006.json").write_bytes(b'{"_default":{"1":{"KK')
    done = Store(old).repair()
    assert (done.is_complete, done.rebuilt) == (False, [])


def test_its_backup_restores():
    store = Store()
    read_backup(Path(__file__).with_name("format-1.zip"), "format-1.zip").restore(store)
    assert (store.observations(), store.revision(), is_sound(store)) == (ALL, 4, True)


def test_a_gap_in_the_journal_hides_no_lost_file(old):
    disk.finish_committed(old)
    (old / journal.path_of(2)).unlink()
    (old / "observations/1999-100.json").unlink()
    store = Store(old)
    assert Path("observations/1999-100.json") in {error.path for error in store.check()}
    assert not store.repair().is_complete
    store.repair(accept_loss=True)
    assert (store.observations(), is_sound(store)) == (ALL, True)


def test_without_the_formats_file_a_lost_file_still_shows(old):
    disk.finish_committed(old)
    (old / "format.json").unlink()
    (old / "observations/1999-100.json").unlink()
    store = Store(old)
    assert (store.observations(), list(store.damaged)) == (ALL[1:], [Path("observations/1999-100.json")])
