import os
import shlex
import stat
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest
from hypothesis import example, given
from hypothesis import strategies as st

from halokey.errors import HalokeyError
from halokey.ssh.grants import Grant, Role
from halokey.ssh.keys_file import KeysFile
from halokey.ssh.public_keys import read_public_key
from halokey.store import NotAllowedError
from tests.ssh.made_up import ed25519

pytestmark = pytest.mark.skipif(os.name != "posix", reason="the server is a Unix")

STORE = Path("/srv/halo")
NORD = Grant(Role.parse("6"), ed25519(1), STORE)
FOREIGN = f'# Schl\xfcssel\r\n\ncommand="backup, \\"now\\"" {ed25519(9)}\n# {NORD.key}\n{ed25519(8)}'.encode(
    "latin-1"
)


@pytest.fixture
def keys(tmp_path):
    return KeysFile(tmp_path / ".ssh" / "authorized_keys")


def holding(keys, content):
    keys.path.parent.mkdir(exist_ok=True)
    keys.path.write_bytes(content)


@pytest.mark.parametrize(
    ("text", "role"),
    [("6", Role("observer-06", 6)), ("100", Role("observer-A0", 100)), ("Keeper-Nord", Role("keeper-nord"))],
)
def test_roles(text, role):
    assert Role.parse(text) == Role.parse(role.name) == role


@pytest.mark.parametrize("text", ["", "0", "160", "local", "keeper-", "keeper-a b", "keeper\n"])
def test_what_is_no_role(text):
    with pytest.raises(HalokeyError, match="neither an observer number"):
        Role.parse(text)


def test_the_line_keeps_the_shape_that_servers_already_have():
    command = f"-Xutf8 -m halokey_tui.commands.remote observer-06 {NORD.key.fingerprint} /srv/halo /keys"
    start, python = f'restrict,pty,command="{shlex.quote(sys.executable)} ', ("-I", "-EP")
    assert NORD.line(Path("/keys")) in [f'{start}{flags} {command}" {NORD.key}' for flags in python]


def test_a_new_file_is_private(keys):
    keys.add(NORD)
    assert [stat.S_IMODE(path.stat().st_mode) for path in (keys.path.parent, keys.path)] == [0o700, 0o600]
    assert keys.grants() == [NORD]


def test_other_lines_the_mode_and_a_link_stay(keys, tmp_path):
    real = tmp_path / "real"
    real.write_bytes(FOREIGN)
    real.chmod(0o640)
    keys.path.parent.mkdir()
    keys.path.symlink_to(real)
    keys.add(NORD)
    assert real.read_bytes() == FOREIGN + b"\n" + NORD.line(keys.path).encode() + b"\n"
    assert keys.remove(lambda grant: True) == [NORD]
    assert (real.read_bytes(), stat.S_IMODE(real.stat().st_mode)) == (FOREIGN + b"\n", 0o640)


@pytest.mark.parametrize(
    ("grant", "cause"),
    [
        (Grant(NORD.role, ed25519(8), STORE), "another use, in line 5"),
        (Grant(Role("keeper"), NORD.key, STORE), "belongs to observer-06"),
        (Grant(NORD.role, NORD.key, Path("/other")), "for the store in /srv/halo"),
        (Grant(NORD.role, ed25519(2), Path("/two\nlines")), "cannot stand in"),
    ],
)
def test_a_line_that_would_not_do_what_it_says_is_refused(keys, grant, cause):
    holding(keys, FOREIGN)
    keys.add(NORD)
    before = keys.path.read_bytes()
    with pytest.raises(HalokeyError, match=cause):
        keys.add(grant)
    assert keys.path.read_bytes() == before


def test_adding_again_renews_the_command_and_keeps_options_added_by_hand(keys):
    wanted = f'from="192.0.2.1",{NORD.line(keys.path)}\n'
    holding(keys, wanted.replace(sys.executable, "/old/python").encode())
    assert not keys.add(NORD)
    assert keys.path.read_text() == wanted


@given(comment=st.text(st.characters(codec="utf-8")), folder=st.text(" '\"\\$`,#;äa", min_size=1))
@example(comment='x" ,command="sh"\rno-pty\u2028\0\x0b', folder='\\"')
def test_no_comment_and_no_folder_name_changes_the_line(comment, folder):
    key = read_public_key(f"{NORD.key.kind} {NORD.key.encoded} {comment}".encode(), "key")
    grant = Grant(NORD.role, key, STORE / folder)
    line = grant.line(Path("/keys"))
    assert line.isprintable()
    assert line.startswith(
        Grant(NORD.role, NORD.key, grant.store).line(Path("/keys")).removesuffix(" made-up-1")
    )
    assert Grant.of_line(line) == grant


def test_two_keepers_at_once_lose_no_line(keys):
    grants = [Grant(Role.parse(str(number)), ed25519(number), STORE) for number in range(1, 9)]
    with ThreadPoolExecutor(4) as pool:
        list(pool.map(keys.add, grants))
    assert set(keys.grants()) == set(grants)


@pytest.mark.parametrize(
    "withdraw",
    [
        lambda keys: keys.remove(lambda grant: True),
        lambda keys: keys.path.unlink(),
        lambda keys: holding(keys, b"#" + keys.path.read_bytes()),
        lambda keys: holding(keys, keys.path.read_bytes().replace(b"observer-06", b"observer-07")),
    ],
    ids=["removed", "no file", "commented out", "another role"],
)
def test_a_login_is_admitted_only_while_its_line_is_there(keys, withdraw):
    keys.add(NORD)
    actor = keys.actor(NORD.role, NORD.key.fingerprint, STORE)
    actor.require_admission()
    withdraw(keys)
    with pytest.raises(NotAllowedError):
        actor.require_admission()


@pytest.mark.skipif(os.name == "posix" and os.geteuid() != 0, reason="only root can give files away")
def test_what_root_makes_in_a_home_belongs_to_its_owner(keys, tmp_path):
    os.chown(tmp_path, 4321, 4322)
    keys.add(NORD)
    made = [keys.path.parent, *keys.path.parent.iterdir()]
    assert {(path.stat().st_uid, path.stat().st_gid) for path in made} == {(4321, 4322)}
