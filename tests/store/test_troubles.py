"""A full disk, a read-only folder, damaged files and a newer format."""

import errno
import os
import shutil
from itertools import count
from pathlib import Path

import pytest

from halokey.settings import Settings
from halokey.store import Actor, Archive, DamagedFileError, Store, StoreError, disk, lock
from halokey.store.error_log import log_error
from tests.store.made_up import additions, files_of, is_sound, observer, sighting
from tests.store.troubles import at_disk_step, full_disk, is_killed_at_disk_step, read_only

SAVED = [sighting(year=2023), sighting()]
IMPORTED = [sighting(year=2022), sighting(year=2023, day=9)]
BOTH = [IMPORTED[0], SAVED[0], IMPORTED[1], SAVED[1]]
YEAR = Path("observations/2024-006.json")
LOGIN = Actor("observer-06", 6, still_admitted=lambda: True)
DAMAGE = [b"", b'{"_default":{"1":{"KK":6', b"\0" * 200, b"\xff\xfe", b"[]", b'{"_default":{"1":{"new":1}}}']


@pytest.fixture
def store():
    store = Store()
    store.apply("import", additions(observer(), SAVED[0]))
    store.add(SAVED[1])
    return store


@pytest.mark.parametrize("actor", [Actor(), LOGIN], ids=["local", "login"])
@pytest.mark.parametrize(
    ("trouble", "words"), [(lambda home: full_disk(), "is full"), (read_only, "read-only")]
)
def test_a_disk_that_takes_nothing(store, home, actor, trouble, words):
    store = Store(actor=actor)
    with trouble(home):
        with pytest.raises(StoreError, match=words) as refusal:
            store.apply("import", additions(*IMPORTED))
        with pytest.raises(StoreError, match=words):
            store.update_personal("settings", Settings, lambda settings: settings)
        assert store.observations() == SAVED
    assert (str(home) in str(refusal.value)) != actor.is_login
    store.apply("import", additions(*IMPORTED))
    assert (store.observations(), store.damaged) == (BOTH, {})


def test_a_writer_gives_up_on_a_lock_that_stays_held_and_leaves_it_free(store, home, monkeypatch):
    with lock.locked(home / "lock"), monkeypatch.context() as patch:
        patch.setattr(lock, "_PATIENCE_SECONDS", 0.05)
        with pytest.raises(StoreError, match="Another halokey is holding"):
            store.add(sighting(day=9))
        assert store.observations() == SAVED
    assert store.add(sighting(day=9)).number == 3


def test_whichever_step_fails_the_answer_is_true(store, home, tmp_path, monkeypatch):
    def fail():
        raise OSError(errno.ENOSPC, "No space left on device")

    outcomes = []
    for number in count():
        copy = Store(shutil.copytree(home, tmp_path / str(number)))
        with monkeypatch.context() as patch:
            reached = at_disk_step(patch, number, fail)
            try:
                copy.apply("import", additions(*IMPORTED))
                outcomes.append(BOTH)
            except StoreError:
                outcomes.append(SAVED)
        if not reached:
            break
        assert copy.observations() == outcomes[-1]
        copy.add(sighting(year=2025))
        assert copy.observations()[:-1] == outcomes[-1]
    assert outcomes.count(SAVED) > 3 < outcomes.count(BOTH)


@pytest.mark.skipif(os.name != "posix", reason="it forks")
@pytest.mark.filterwarnings("ignore:.*fork:DeprecationWarning")
def test_at_whichever_step_it_is_killed_an_import_is_whole_or_absent(store, home, tmp_path, monkeypatch):
    outcomes = []
    for number in count():
        copy = Store(shutil.copytree(home, tmp_path / str(number)))
        if not is_killed_at_disk_step(
            monkeypatch, number, lambda copy=copy: copy.apply("import", additions(*IMPORTED))
        ):
            break
        with read_only(copy.folder):
            seen = copy.observations(), copy.years(), len(list(copy.history()))
        assert seen in ((SAVED, [2023, 2024], 2), (BOTH, [2022, 2023, 2024], 3))
        copy.add(sighting(year=2025))
        assert (copy.observations()[:-1], is_sound(copy)) == (seen[0], True)
        outcomes.append(seen[0])
    assert outcomes.count(SAVED) > 3 < outcomes.count(BOTH)


def test_all_is_synced_before_the_commit_and_the_commit_before_the_answer(store, home, monkeypatch):
    steps, rename = [], os.rename
    monkeypatch.setattr(
        disk, "write_synced", lambda path, content: steps.append(path.write_bytes(content) > 0)
    )
    monkeypatch.setattr(disk, "_sync_folder", lambda folder: steps.append(folder.name))
    monkeypatch.setattr(os, "rename", lambda *paths: (steps.append("commit"), rename(*paths)))
    store.add(sighting(day=9))
    assert steps[:7] == [True, True, True, True, "staging", "commit", home.name]
    assert set(steps[7:]) == {"observations", "00000", "inventory"}


@pytest.mark.parametrize("content", DAMAGE)
def test_a_damaged_year_is_named_and_kept_and_the_rest_works(store, home, content):
    (home / YEAR).write_bytes(content)
    assert store.observations() == SAVED[:1]
    assert list(store.damaged) == [YEAR]
    with pytest.raises(DamagedFileError, match=r"observations/2024-006\.json is damaged.*halokey repair"):
        store.add(sighting(day=9))
    store.add(sighting(year=2023, day=9))
    assert (home / YEAR).read_bytes() == content


def test_a_file_that_cannot_be_opened_is_named_too(store, home):
    (home / YEAR).unlink()
    (home / YEAR).mkdir()
    assert (store.observations(), list(store.damaged)) == (SAVED[:1], [YEAR])


@pytest.mark.parametrize("name", [YEAR, "observers.json", "format.json"])
def test_repair_rebuilds_a_damaged_file_and_keeps_the_old_one(store, home, name):
    store.replace(SAVED[1], sighting(remark="edited"))
    store.add(sighting(day=9))
    store.undo()
    (home / name).write_bytes(b"{")
    assert Store().repair().rebuilt == [Path(name)]
    assert store.observations() == [SAVED[0], sighting(remark="edited")]
    assert (list(store.observers()), store.damaged) == ([observer()], {})
    assert (home / f"{name}.damaged-1").read_bytes() == b"{"


def test_a_running_archive_takes_up_a_repaired_file(store, home):
    (home / YEAR).write_bytes(b"{")
    archive = Archive(store)
    assert archive.records() == SAVED[:1]
    Store().repair()
    assert (archive.records(), store.damaged) == (SAVED, {})


@pytest.mark.parametrize("content", DAMAGE[:5])
def test_a_damaged_personal_file_is_set_aside_and_blocks_nothing(store, home, content):
    path = home / "users/local/settings.json"
    path.parent.mkdir(parents=True)
    path.write_bytes(content)
    assert store.personal("settings", Settings) == Settings()
    assert "No saved record is affected" in str(*store.damaged.values())
    store.add(sighting(day=9))
    store.update_personal("settings", Settings, lambda settings: Settings(bell=False))
    assert not Store().personal("settings", Settings).bell
    assert path.with_name("settings.json.damaged-1").read_bytes() == content


@pytest.mark.parametrize("spoil", [Path.unlink, lambda path: path.write_bytes(b"{")], ids=["lost", "damaged"])
def test_a_gap_in_the_journal_costs_only_its_undo(store, home, spoil):
    archive = Archive(store)
    archive.records()
    for day in (9, 10, 11):
        store.add(sighting(day=day))
    for number in (3, 4):
        spoil(home / f"journal/00000/{number:08}.jsonl")
    assert [change.number for change in store.history()] == [5, 2, 1]
    assert list(store.damaged) == [Path("journal/00000/00000004.jsonl")]
    assert len(archive.records()) == 5
    assert store.undo().number == 6
    with pytest.raises(DamagedFileError, match="cannot be shown or undone"):
        store.undo()  # Not the change before the gap.
    assert len(store.observations()) == 4


def test_records_outlast_the_whole_journal(store, home):
    shutil.rmtree(home / "journal")
    assert store.add(sighting(day=9)).number == 3
    assert store.observations() == [*SAVED, sighting(day=9)]


def test_a_lost_format_file_is_written_again(store, home):
    (home / "format.json").unlink()
    Store().add(sighting(day=9))
    assert Store().observations() == [*SAVED, sighting(day=9)]
    assert (home / "format.json").read_bytes() == b'{"format":2}'


@pytest.mark.parametrize("content", [b"", b'{"format":0}', b'{"format":"2"}'])
def test_a_damaged_format_file_stops_writing_only(store, home, content):
    (home / "format.json").write_bytes(content)
    store = Store()
    assert (store.observations(), list(store.damaged)) == (SAVED, [Path("format.json")])
    with pytest.raises(DamagedFileError):
        store.add(sighting(day=9))


def test_a_newer_format_is_not_touched_even_by_a_running_program(store, home):
    (home / "format.json").write_bytes(b'{"format":3,"more":true}')
    before = files_of(home)
    for attempt in (Store, store.observations, store.undo, store.repair, lambda: store.add(sighting(day=9))):
        with pytest.raises(StoreError, match=r"newer halokey \(format 3\)"):
            attempt()
    with pytest.raises(StoreError, match="Ask the keeper") as refusal:
        Store(actor=LOGIN)
    assert str(home) not in str(refusal.value)
    assert files_of(home) == before


def test_what_a_login_meets_is_logged_once(store, home):
    (home / YEAR).write_bytes(b"{")
    login = Store(actor=LOGIN)
    login.observations()
    login.observations()
    log = (home / "errors.log").read_text(encoding="utf-8")
    assert (log.count("UTC observer-06"), "2024-006.json is damaged" in log) == (1, True)


def test_the_log_is_bounded_and_harmless(home):
    for message in ("x" * 2**20, "\x1b[2J"):
        assert log_error(home, "local", ValueError(message))
    assert (home / "errors.log").read_text(encoding="utf-8").endswith("local\nValueError: ␛[2J\n")
    assert (home / "errors.log.old").stat().st_size > 2**20
