"""When the store cannot take a typed line: one clear message, the line is kept, and nothing saved is lost."""

import sys
import threading
from contextlib import contextmanager

import pytest

from halokey.halo.keyline import key_line
from halokey.ssh.grants import Grant, Role
from halokey.ssh.keys_file import KeysFile
from halokey.store import Actor, Store
from tests.driving import User
from tests.ssh.made_up import ed25519
from tests.store.made_up import additions, observer, sighting
from tests.store.troubles import full_disk, read_only
from tests.terminal import Terminal
from tests.tui.entry.at_entry import AtEntry

KEYS, LINE = "1240109008342077500211\n", "06124 01090 08342 07750 0211/    04 8////"


def replaced(name, content):
    @contextmanager
    def trouble(home):
        before = (home / name).read_bytes()
        (home / name).write_bytes(content)
        yield
        assert (home / name).read_bytes() == content
        (home / name).write_bytes(before)

    return trouble


TROUBLES = {
    "is full": lambda home: full_disk(),
    "is read-only": read_only,
    "2024-006.json is damaged": replaced("observations/2024-006.json", b'{"_def'),
    "format.json is damaged": replaced("format.json", b""),
    "from a newer halokey": replaced("format.json", b'{"format":99}'),
}


def sit_down(remote):
    login = Actor("observer-06", 6, still_admitted=lambda: True)
    return AtEntry(actor=login if remote else None, month=None)


@pytest.fixture(autouse=True)
def _archive():
    Store().apply("import", additions(observer(), sighting()))


@pytest.mark.parametrize(("words", "remote"), [*((words, True) for words in TROUBLES), ("is full", False)])
def test_the_line_is_kept_and_saved_once_the_trouble_is_over(home, words, remote):
    user = sit_down(remote)
    with TROUBLES[words](home):
        screen = user.type(KEYS).wait().screen
    assert words in user.words, screen
    assert LINE[:28] in screen, screen
    assert not (remote and home.parent.name[:8] in screen)
    user.type("/\n")
    assert [key_line(record).rstrip() for record in Store().observations()] == [
        key_line(sighting()).rstrip(),
        LINE,
    ]


def test_an_earlier_lines_tick_is_not_shown_below_a_line_that_is_not_on_the_disk(monkeypatch):
    user, apply, may_go_on = sit_down(remote=False), Store.apply, threading.Semaphore(0)
    monkeypatch.setattr(Store, "apply", lambda *details: may_go_on.acquire(timeout=60) and apply(*details))
    User.type(user, f"{KEYS}*05+\n")
    may_go_on.release()
    user.until(lambda: user.session.desk.writer._open_jobs == 2)
    assert user.app.screen.signal is None
    may_go_on.release()
    assert user.written().app.screen.signal.message.startswith("Saved")


def test_what_is_printed_on_quitting_a_full_disk_can_be_pasted_later():
    user = sit_down(remote=False)
    with full_disk():
        printed = user.type(KEYS).session.close()
    sit_down(remote=False).paste("\n".join(printed)).written()
    assert key_line(Store().observations()[-1]).rstrip() == LINE


@pytest.mark.parametrize(
    ("name", "content"),
    [("settings", "{"), ("entry", "{"), ("entry", '{"_default":{"1":{"parked":[{"fields":{"KK":"x"}}]}}}')],
)
def test_a_damaged_file_of_ones_own_is_named_and_stops_no_one(home, name, content):
    (home / "users/local").mkdir(parents=True)
    (home / f"users/local/{name}.json").write_text(content)
    user = sit_down(remote=False)
    assert f"users/local/{name}.json is damaged" in user.wait().message
    user.type("12401\n" + KEYS)
    assert len(Store().observations()) == 2
    assert "parked" in sit_down(remote=False).screen


FAULTY_LOGIN = """
from halokey_tui.commands import remote
from halokey_tui.screens.entry.screen import EntryScreen
EntryScreen.on_paste = lambda screen, event: {}["inner detail"]
remote.main()
"""


def test_a_fault_in_a_screen_is_logged_not_shown_and_keeps_the_line(home, tmp_path):
    keys, grant = KeysFile(tmp_path / "keys"), Grant(Role.parse("6"), ed25519(1), home)
    keys.add(grant)
    arguments = grant.role.name, grant.key.fingerprint, home, keys.path
    with Terminal(*arguments, command=[sys.executable, "-c", FAULTY_LOGIN]) as terminal:
        terminal.wait_for("KKOJJ").send(KEYS[:11] + "\x1b[200~x\x1b[201~")
        assert terminal.wait_for_exit() == 2
    assert terminal.output.count(b"unexpected error") == 1
    assert [word for word in (b"inner detail", b".py", bytes(home)) if word in terminal.output] == []
    assert "KeyError: 'inner detail'" in (home / "errors.log").read_text()
    assert "06124 01090 083" in sit_down(remote=True).screen
