"""Export on the screens."""

import shlex

import pytest

from halokey.formats.writers import write_observations
from halokey.ssh.grants import Role
from halokey.store import Actor, Store
from halokey_tui.commands.remote import arguments_for
from halokey_tui.screens.files.exporting import export_records, start_export
from halokey_tui.session import Session
from tests.driving import User
from tests.formats.made_up import MONTH, records_of
from tests.store.made_up import additions, observer, sighting

OTHERS = [sighting(year=2023, month=12), sighting(observer=7, remark="5 €")]


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    Store().apply("import", additions(observer(), observer(7, "Süd"), *MONTH, *OTHERS))
    (tmp_path / "out").mkdir()
    monkeypatch.chdir(tmp_path / "out")
    return tmp_path / "out"


def remote():
    return Session(Store(actor=Actor("observer-06", observer=6)), remote=True)


def test_a_ready_selection_only_needs_a_format(folder):
    User(lambda app: export_records(app, MONTH[:2], None)).type("3\n")
    assert records_of((folder / "halo-06-2024-01.xlsx").read_bytes()) == MONTH[:2]


def test_a_query_selects(folder):
    User(start_export).type("3observer=6\n4\n")
    assert (folder / "halo-06.txt").read_bytes() == write_observations([OTHERS[0], *MONTH], "key").content


def test_the_form_selects_with_the_keypad_alone():
    assert "1 observation. In which format?" in User(start_export).type("27+").screen


def test_a_query_that_selects_nothing_says_so():
    assert User(start_export).type("3type=77\n").message == "No observation fits."


def test_a_loss_is_named_before_the_file_is_saved(folder):
    user = User(start_export).type("15")
    assert ("cannot hold €" in user.words, list(folder.iterdir())) == (True, [])
    user.type("1\n")
    assert b"5 ?" in (folder / "halo.csv").read_bytes()


def test_the_observers(folder):
    User(start_export).type("41\n")
    assert len(records_of((folder / "observers.csv").read_bytes())) == 2


def test_over_ssh_it_names_a_command_that_the_server_takes():
    shown = User(start_export, remote()).type('3remark="5 €"\n1').words
    _ssh, _host, command, _into, _file = shlex.split(shown[shown.index("ssh HOST") :])[:5]
    assert arguments_for(command, Role.parse("6"), has_terminal=False) == [
        "export",
        "--where",
        'remark="5 €"',
        "--format",
        "halopy",
    ]


def test_what_halopy_would_misread_is_named_before_the_file_is_saved(folder):
    user = User(lambda app: export_records(app, [sighting(year=1979)], None)).type("1")
    assert ("years before 1980" in user.words, list(folder.iterdir())) == (True, [])
    user.type("1\n")
    assert records_of((folder / "halo-06-1979-01.csv").read_bytes()) == [sighting(year=1979)]
