"""A backup holds the whole store; a restore loses nothing, and works on a damaged store."""

import io
import threading
import zipfile
from contextlib import suppress
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from halokey.errors import HalokeyError
from halokey.exchange import backup as backups
from halokey.exchange.backup import difference_in_words, make_backup, read_backup
from halokey.settings import Settings
from halokey.store import Actor, Archive, NotAllowedError, Store, journal, layout
from halokey.store.history import undone_by
from tests.store.made_up import additions, files_of, is_sound, observer, sighting

KEPT, GONE, LATER = sighting(), sighting(year=2023), sighting(day=9)
YEAR_FILE = layout.year_file(2024, 6)


def set_theme(store, theme):
    store.update_personal("settings", Settings, lambda stored: Settings(theme=theme))


def kinds_in_history(store):
    return [change.kind for change in store.history()][::-1]


@pytest.fixture
def store():
    store = Store()
    store.apply("import", additions(observer(), KEPT))
    store.add(GONE)
    set_theme(store, "dos")
    return store


@pytest.fixture
def content(store):
    return make_backup(store)[1]


@pytest.fixture
def backup(content):
    return read_backup(content, "backup.zip")


def repacked(content, change):
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        members = {name: archive.read(name) for name in archive.namelist()}
    change(members)
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w") as archive:
        for name, member in members.items():
            archive.writestr(name, member)
    return file.getvalue()


def test_a_new_computer_gets_records_history_and_settings(backup, tmp_path):
    new = Store(tmp_path / "new")
    backup.restore(new)
    assert (new.observations(), list(new.observers())) == ([GONE, KEPT], [observer()])
    assert kinds_in_history(new) == ["import", "enter", "restore"]
    assert new.personal("settings", Settings).theme == "dos"
    assert is_sound(new)


def test_a_restore_can_be_undone_and_keeps_the_former_settings_aside(store, backup):
    changed = sighting(remark="changed")
    store.apply("enter", additions(LATER, observer(7)))
    store.delete(GONE)
    store.replace(KEPT, changed)
    set_theme(store, "light")
    watching = Archive(Store())
    watching.records()
    assert difference_in_words(backup.restore(store)) == [
        ("Brought back", "1 observation"),
        ("Set back", "1 observation"),
        ("Removed", "1 observation, 1 observer entry"),
    ]
    assert store.observations() == watching.records() == [GONE, KEPT]
    assert store.personal("settings", Settings).theme == "dos"
    assert b"light" in (store.folder / "users/local/settings.json.before-restore-1").read_bytes()
    store.undo()
    assert (store.observations(), store.observers().numbers) == ([changed, LATER], [6, 7])


def test_another_stores_history_is_joined_once(store, tmp_path):
    store.undo()
    backup = read_backup(make_backup(store)[1], "backup.zip")
    other = Store(tmp_path / "other")
    other.add(LATER)
    backup.restore(other)
    backup.restore(other)
    assert kinds_in_history(other) == ["enter", "import", "enter", "undo", "restore", "restore"]
    assert (other.change(4).undoes, other.observations(), is_sound(other)) == (3, [KEPT], True)


@pytest.mark.parametrize("path", [YEAR_FILE, layout.OBSERVERS, "format.json", journal.path_of(1)], ids=str)
def test_a_damaged_file_is_kept_aside_and_later_work_comes_back_with_undo(store, backup, path):
    store.add(LATER)
    (store.folder / path).write_bytes(b"\xff damaged")
    damaged = Store()
    damaged.observations()
    backup.restore(damaged)
    assert (damaged.observations(), list(damaged.observers()), damaged.damaged) == (
        [GONE, KEPT],
        [observer()],
        {},
    )
    assert b"\xff damaged" in files_of(store.folder).values()
    assert is_sound(damaged)
    damaged.undo()
    assert (damaged.observations(), list(damaged.observers())) == ([GONE, KEPT, LATER], [observer()])


def test_a_store_with_every_file_damaged(store, backup):
    for path in files_of(store.folder):
        (store.folder / path).write_bytes(b"")
    backup.restore(Store())
    assert (Store().observations(), is_sound(Store())) == ([GONE, KEPT], True)


def test_a_damaged_store_gives_no_backup(store):
    (store.folder / YEAR_FILE).write_bytes(b"{")
    with pytest.raises(HalokeyError, match=r"No backup was made.*2024-006"):
        make_backup(store)


def test_an_empty_store_gives_no_backup(tmp_path):
    with pytest.raises(HalokeyError, match="is empty"):
        make_backup(Store(tmp_path / "mistyped"))


def test_undoing_a_restore_takes_back_the_changes_that_came_with_it(backup, tmp_path):
    other = Store(tmp_path / "other")
    own = other.apply("import", additions(observer(), KEPT, GONE, sighting(year=2001)))
    backup.restore(other)
    undo = other.undo()
    assert other.last_undoable() == own
    assert undone_by(other.history()) == dict.fromkeys(range(own.number + 1, undo.number), undo.number)
    redo = other.undo(undo.number)
    assert undone_by(other.history()) == {undo.number: redo.number}


def test_an_interrupted_restore_changes_nothing(store, backup):
    def stop(done, total):
        if done == total - 1:
            raise KeyboardInterrupt

    store.add(LATER)
    before = files_of(store.folder)
    with pytest.raises(KeyboardInterrupt):
        backup.restore(store, stop)
    assert files_of(store.folder) == before


def test_an_observer_may_not_restore(backup):
    with pytest.raises(NotAllowedError):
        backup.restore(Store(actor=Actor("observer-06", observer=6)))


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        (lambda members: members.pop(YEAR_FILE.as_posix()), "parts of it are missing"),
        (lambda members: members.update({"users/local/settings.json": b"{}"}), "missing or changed"),
        (lambda members: members.update({YEAR_FILE.as_posix(): b"{"}), "is damaged .observations/2024-006"),
        (lambda members: members.update({"halokey-backup.json": b'{"format":3}'}), "newer halokey"),
        (lambda members: members.pop("halokey-backup.json"), "not a backup"),
    ],
)
def test_a_backup_is_checked_first(content, change, cause):
    with pytest.raises(HalokeyError, match=cause):
        read_backup(repacked(content, change), "backup.zip")


def test_only_the_stores_own_names_are_taken_from_a_backup(content, backup):
    strays = dict.fromkeys(("../outside.json", "users/../settings.json", "/observers.json", "lock"), b"{}")
    assert (
        read_backup(repacked(content, lambda members: members.update(strays)), "").snapshot.files
        == backup.snapshot.files
    )


def test_a_garbled_backup_is_refused_or_unharmed(content, backup):
    @settings(max_examples=200)
    @given(st.integers(0, len(content) - 1), st.integers(0, 2), st.binary(max_size=2))
    def check(start, cut, inserted):
        with suppress(HalokeyError):
            assert (
                read_backup(content[:start] + inserted + content[start + cut :], "").snapshot.files
                == backup.snapshot.files
            )

    check()


def test_a_snapshot_never_holds_half_a_change(store):
    def write():
        for minute in range(25):
            Store().apply("enter", additions(*(sighting(year=year, minute=minute) for year in (2001, 2002))))

    writer = threading.Thread(target=write)
    writer.start()
    found = []
    while writer.is_alive() or not found:
        snapshot = read_backup(make_backup(store)[1], "").snapshot.files
        counts = [snapshot.get(layout.year_file(year, 6), b"").count(b"KK") for year in (2001, 2002)]
        found.append({*counts, sum(path.suffix == ".jsonl" for path in snapshot) - 2})
    assert [counts for counts in found if len(counts) > 1] == []


def unpacked_size(content):
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        return sum(
            member.file_size for member in archive.infolist() if member.filename != "halokey-backup.json"
        )


@pytest.mark.parametrize("limit", ["LARGEST_UNPACKED", "MOST_RECORDS", "MOST_FILES"])
def test_a_backup_is_read_up_to_each_limit(content, monkeypatch, limit):
    just_enough = {"LARGEST_UNPACKED": unpacked_size(content), "MOST_RECORDS": 3, "MOST_FILES": 6}[limit]
    monkeypatch.setattr(backups, limit, just_enough)
    assert read_backup(content, "b.zip").manifest.observations == 2
    monkeypatch.setattr(backups, limit, just_enough - 1)
    with pytest.raises(HalokeyError, match=r"b\.zip holds more than a backup may"):
        read_backup(content, "b.zip")


def test_a_released_backup_may_have_more_files_since_it_left_no_change_out(monkeypatch):
    released = Path(__file__).parents[1] / "store" / "format-1.zip"
    monkeypatch.setattr(backups, "MOST_FILES", 1)
    assert read_backup(released, "b.zip").manifest.format == 1
    monkeypatch.setattr(backups, "MOST_FILES_OF_FORMAT_1", 2)
    with pytest.raises(HalokeyError, match="2 files"):
        read_backup(released, "b.zip")


def test_a_backup_that_claims_gigabytes_is_refused_unread(content):
    entry = content.rindex(b"PK\1\2", 0, content.rindex(YEAR_FILE.as_posix().encode()))
    claimed = content[: entry + 24] + (2_200_000_000).to_bytes(4, "little") + content[entry + 28 :]
    with pytest.raises(HalokeyError, match="320 MiB"):
        read_backup(claimed, "b.zip")


def test_a_history_that_outgrows_the_limit_loses_its_start_and_no_record(
    store, content, monkeypatch, tmp_path
):
    monkeypatch.setattr(backups, "LARGEST_UNPACKED", unpacked_size(content) - 1)
    new = Store(tmp_path / "new")
    read_backup(make_backup(store)[1], "b.zip").restore(new)
    assert (new.observations(), kinds_in_history(new), is_sound(new)) == (
        [GONE, KEPT],
        ["enter", "restore"],
        True,
    )
