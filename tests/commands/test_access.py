import pytest
from click.testing import CliRunner

from halokey.store import Store
from halokey_tui.commands.root import halokey
from tests.ssh.made_up import ed25519
from tests.store.made_up import additions, observer


@pytest.fixture(autouse=True)
def default_file(tmp_path, monkeypatch):
    for name in ("HOME", "USERPROFILE"):
        monkeypatch.setenv(name, str(tmp_path))
    return tmp_path / ".ssh" / "authorized_keys"


def access(*arguments, key=None):
    return CliRunner().invoke(halokey, ["access", *arguments], input=key and str(ed25519(key)))


def listed():
    return [line.split()[0] + " " + line.split()[-1] for line in access("list").stdout.splitlines()]


def test_add_list_and_remove(default_file):
    Store().apply("import", additions(observer()))
    assert "halokey access add WHO KEYFILE" in access("list").stderr
    assert access("add", "6", "-", key=1).stdout == f"06  Demo Nord  {ed25519(1).fingerprint}  made-up-1\n"
    assert "could already log in" in access("add", "06", "-", key=1).stderr
    assert "No observer has this number" in access("add", "A0", "-", key=2).stderr
    access("add", "keeper", "-", key=3)
    access("add", "6", "-", key=4)
    assert listed() == ["keeper made-up-3", "06 made-up-1", "06 made-up-4", "A0 made-up-2"]
    assert access("remove", "6").exit_code == access("remove", ed25519(2).fingerprint).exit_code == 0
    assert listed() == ["keeper made-up-3"]
    assert default_file.read_text().count("\n") == 1


def test_the_keys_of_another_store_are_left_and_pointed_to(home, tmp_path, monkeypatch):
    access("add", "6", "-", key=1)
    monkeypatch.setenv("HALOKEY_HOME", str(tmp_path / "other"))
    result = access("remove", "6")
    assert (result.exit_code, listed()) == (2, [])
    assert f"keys for the store in {home.resolve()}" in result.stderr


@pytest.mark.parametrize("arguments", [("add", "6", "-"), ("add", "6", "missing.pub"), ("remove", "keeper")])
def test_a_refusal_makes_no_file(default_file, arguments):
    assert (access(*arguments).exit_code, default_file.parent.exists()) == (2, False)
