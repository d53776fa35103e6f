import shutil

import pytest

from halokey.exchange.automatic_backups import backup_folder
from halokey.exchange.backup import save_backup
from halokey.halo.keyline import key_line
from halokey.store import Actor, Store
from halokey_tui import desktop
from halokey_tui.screens.backup import start_backup, start_restore
from halokey_tui.screens.repair import start_repair
from halokey_tui.session import Session
from tests.driving import User
from tests.store.made_up import additions, files_of, is_sound, observer, sighting

RECORDS = [sighting(day=day) for day in (1, 2, 3)]
YEAR = "observations/2024-006.json"


@pytest.fixture
def store():
    store = Store()
    store.apply("import", additions(observer(), *RECORDS))
    return store


@pytest.fixture
def stick(tmp_path, monkeypatch):
    (tmp_path / "stick").mkdir()
    monkeypatch.chdir(tmp_path / "stick")
    monkeypatch.setattr(desktop, "has_desktop", lambda: False)
    return tmp_path / "stick"


def test_backup_and_restore(store, stick):
    session = Session(store)
    session.change_settings(theme="dos")
    user = User(start_backup, session).type("1\n")
    assert user.message.startswith("Saved as")
    store.delete(RECORDS[0])
    session.change_settings(theme="light")
    user.do(lambda: start_restore(user.app)).type("12\n")
    assert "Brought back 1 observation" in user.words
    assert user.confirm().message.startswith("Restored.")
    assert (store.observations(), user.app.theme) == (RECORDS, "dos")


def test_the_folder_of_the_automatic_backups_is_chosen_and_offered_for_restoring(store, stick):
    user = User(start_backup).type("2\n").confirm()
    assert (backup_folder(store), len(list(stick.iterdir()))) == (stick.resolve(), 1)
    user.do(lambda: start_restore(user.app)).type("2")
    assert "just these records" in user.words
    user.type("0").do(lambda: start_backup(user.app)).type("3").confirm()
    assert backup_folder(store) == store.folder / "backups"


@pytest.mark.slow
def test_trouble_with_the_days_backup_is_told_once_and_not_after_every_line(store, home):
    (home / "backups").touch()
    user = User(lambda app: None, Session(store))
    said, attempts, back_up = [], [], user.session.back_up_if_due
    user.app.say = lambda message, *severity: said.append(message)
    user.session.back_up_if_due = lambda: attempts.append(back_up()) or attempts[-1]
    for count in (1, 2):
        store.add(sighting(day=10 + count))
        user.until(lambda count=count: len(list(filter(None, attempts))) >= count and attempts[-1] is None)
    assert [message.partition(":")[0] for message in said] == ["Automatic backup"]


def test_none_of_it_over_ssh(store):
    user = User(lambda app: None, Session(Store(actor=Actor("keeper", None, lambda: True)), remote=True))
    for start in (start_backup, start_restore, start_repair):
        assert "not over SSH" in user.do(lambda start=start: start(user.app)).message


def test_a_repair_shows_the_record_first_and_where_the_old_file_is_afterwards(store, home):
    user = User(start_repair)
    assert "Nothing needed repair" in user.words
    (home / YEAR).write_bytes((home / YEAR).read_bytes().replace(b'"EE":2', b'"EE":3', 1))
    before = files_of(home)
    user.type("0").do(lambda: start_repair(user.app))
    assert "Observer 06, year 2024" in user.words
    assert f"~ {key_line(RECORDS[0])}" in user.screen
    assert f"Before  {key_line(sighting(day=1, halo=3))}" in user.type("5").screen
    user.type("0\n")
    assert files_of(home) == before
    assert "Repaired. All records" in user.confirm().words
    assert f"kept as {YEAR}.damaged-1" in user.words
    assert (store.observations(), is_sound(store)) == (RECORDS, True)


@pytest.mark.parametrize("has_backup", [True, False])
def test_without_the_journal_it_takes_a_backup_or_the_loss(store, home, stick, has_backup):
    save_backup(store, stick / "b.zip")
    shutil.rmtree(home / "journal")
    (home / YEAR).write_bytes((home / YEAR).read_bytes()[:-20])
    user = User(start_repair)
    assert "Only 2 of its 3 records" in user.words
    if has_backup:
        assert "it can be repaired" in user.type("+2\n").words
        assert "Repaired. All records" in user.type("\n").confirm().words
    else:
        assert "not all records are in it" in user.type("\n3").confirm().words
    assert (store.observations(), is_sound(store)) == (RECORDS if has_backup else RECORDS[:2], True)
