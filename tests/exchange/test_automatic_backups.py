"""The first change of a day makes a backup, wherever the user wants it."""

import shutil
from datetime import date, datetime, timedelta

import pytest

from halokey.errors import HalokeyError
from halokey.exchange import automatic_backups as automatic
from halokey.exchange.automatic_backups import automatic_backups, choose_folder, days_to_keep
from halokey.exchange.backup import read_backup
from halokey.store import Actor, NotAllowedError, Store
from halokey_tui.session import Session
from tests.store.made_up import sighting


@pytest.fixture
def work_on(monkeypatch):
    def work(day, hour=0, store=None):
        monkeypatch.setattr(automatic, "now_cet", lambda: datetime(2024, 1, day))
        store = store or Store()
        store.add(sighting(day=day, hour=hour))
        return Session(store).back_up_if_due()

    return work


def counts():
    return {day.day: read_backup(path, "").manifest.observations for day, path in automatic_backups(Store())}


def test_one_a_day_and_only_after_a_change(work_on, home):
    Store().add(sighting(year=2023))
    assert (Session(Store()).back_up_if_due(), counts()) == (None, {})
    assert [work_on(1), work_on(1, hour=1), work_on(2)] == [None] * 3
    assert counts() == {1: 2, 2: 4}
    (home / "backups/mine.zip").touch()
    for day in range(3, 11):
        work_on(day)
    assert (sorted(counts()), (home / "backups/mine.zip").exists()) == ([1, *range(4, 11)], True)


def test_which_are_kept():
    days = [date(2023, 1, 1) + timedelta(n) for n in range(500)]
    wrong_clock = date(2099, 1, 1)
    firsts = [day for day in days if day.day == 1][-12:]
    assert days_to_keep([*days, wrong_clock], days[-1]) == {*days[-7:], *firsts, wrong_clock}


def test_a_damaged_store_costs_no_good_backup(work_on, home):
    Store().add(sighting(year=2023))
    work_on(1)
    (home / "observations/2023-006.json").unlink()
    assert "No backup was made" in work_on(2)
    assert counts() == {1: 2}


def test_another_disk_and_what_happens_without_it(work_on, home, tmp_path):
    stick = tmp_path / "stick"
    work_on(1)
    with pytest.raises(HalokeyError, match="not there"):
        choose_folder(Store(), stick)
    stick.mkdir()
    choose_folder(Store(), stick)
    work_on(2)
    assert sorted(path.name for path in stick.iterdir()) == [f"halokey-auto-2024-01-0{n}.zip" for n in (1, 2)]
    shutil.rmtree(stick)
    assert f"is in {home / 'backups'} instead" in work_on(3)
    assert (counts(), stick.exists()) == ({1: 1, 3: 3}, False)
    login = Store(actor=Actor("keeper", None, lambda: True))
    assert work_on(4, store=login) is None
    with pytest.raises(NotAllowedError):
        choose_folder(login, tmp_path)


def test_a_disk_that_the_next_backups_would_fill_is_named(work_on, home, monkeypatch):
    work_on(1)
    usage = shutil.disk_usage(home)._replace(free=automatic_backups(Store())[0][1].stat().st_size)
    monkeypatch.setattr(shutil, "disk_usage", lambda folder: usage)
    assert "nearly full" in work_on(2)
    assert counts() == {1: 1, 2: 2}


def test_choosing_a_folder_replaces_no_backup_of_a_lost_store(work_on, home, tmp_path):
    work_on(1)
    before = automatic_backups(Store())[0][1].read_bytes()
    new = Store(tmp_path / "new")
    new.add(sighting(year=2020))
    choose_folder(new, home / "backups")
    assert automatic_backups(new)[0][1].read_bytes() == before


def test_a_store_too_large_for_a_backup_says_what_to_do(work_on, monkeypatch):
    monkeypatch.setattr("halokey.exchange.backup.MOST_RECORDS", 1)
    assert work_on(1) is None
    assert "holds more than a backup may" in (warning := work_on(2))
    assert ("Copy that folder instead" in warning, counts()) == (True, {1: 1})
