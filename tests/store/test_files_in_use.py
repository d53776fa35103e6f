"""Windows cannot replace a file that another program has open. Elsewhere that is imitated."""

import os
import sys
import threading
from contextlib import contextmanager
from pathlib import Path

import pytest

from halokey import user_files
from halokey.errors import HalokeyError
from halokey.settings import Settings
from halokey.store import Store
from tests.store.made_up import is_sound, sighting


@pytest.fixture
def held_open(monkeypatch):
    held, replace = set(), os.replace

    def replace_unless_held(source, target):
        if Path(target) in held:
            raise PermissionError(13, "Access is denied", str(source), None, str(target))
        replace(source, target)

    if sys.platform != "win32":
        monkeypatch.setattr(user_files, "IS_WINDOWS", True)
        monkeypatch.setattr(os, "replace", replace_unless_held)

    @contextmanager
    def hold(path, *, for_a_moment=False):
        with path.open("rb") as file, monkeypatch.context() as patch:

            def let_go():
                held.discard(path)
                file.close()

            held.add(path)
            if for_a_moment:
                threading.Timer(0.05, let_go).start()
            else:
                patch.setattr(user_files, "_PATIENCE_SECONDS", 0.02)
            yield
            let_go()

    return hold


def test_a_moment_is_waited_for(home, held_open):
    store = Store()
    store.add(sighting())
    with held_open(home / "observations/2024-006.json", for_a_moment=True):
        store.add(sighting(day=5))
        store.add(sighting(day=6))
    assert (len(store.observations()), is_sound(store)) == (3, True)


def test_a_file_that_stays_open_is_in_use_and_not_damaged(home, held_open):
    store = Store()
    store.add(sighting())
    store.update_personal("settings", Settings, lambda settings: settings)
    with held_open(home / "observations/2024-006.json"):
        store.add(sighting(day=5))  # It is committed, and waits to be moved.
        with pytest.raises(HalokeyError, match=r"2024-006\.json is in use"):
            store.add(sighting(day=6))
        assert (len(store.observations()), store.check()) == (2, [])
    with held_open(home / "users/local/settings.json"), pytest.raises(HalokeyError, match="is in use"):
        store.update_personal("settings", Settings, lambda settings: settings)
    store.add(sighting(day=6))
    assert (len(store.observations()), is_sound(store)) == (3, True)


def test_an_export_over_a_file_that_excel_has_open(tmp_path, held_open):
    path = tmp_path.resolve() / "halos.csv"
    path.write_bytes(b"old")
    with held_open(path), pytest.raises(HalokeyError, match="in use by another program"):
        user_files.write_file(path, b"new")
    assert [file.read_bytes() for file in tmp_path.iterdir()] == [b"old"]


def test_reads_beside_two_writers_never_fail():
    def write(number):
        for minute in range(20):
            Store().add(sighting(observer=number, minute=minute))

    writers, reader = [threading.Thread(target=write, args=[number]) for number in (6, 7)], Store()
    for writer in writers:
        writer.start()
    while any(writer.is_alive() for writer in writers):
        assert reader.revision() <= len(reader.observations())
        assert reader.damaged == {}
    assert len(reader.observations()) == 40
