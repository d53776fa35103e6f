"""Export, send my month, backup and restore on the screens."""

import shlex

import pytest

from halokey.formats.writers import write_observations
from halokey.halo.calendar import Month
from halokey.ssh.grants import Role
from halokey.store import Actor, Store
from halokey_tui.commands.remote import arguments_for
from halokey_tui.screens.entry.page import EntryPage
from halokey_tui.screens.files.backup import BackupPage, RestorePage
from halokey_tui.screens.files.exporting import ExportPage
from halokey_tui.screens.files.sending import SendMonthPage
from halokey_tui.session import Session
from tests.driving import User
from tests.formats.made_up import MONTH, MONTH_AS_CSV, records_of
from tests.store.made_up import additions, observer, sighting

OTHERS = [sighting(year=2023, month=12), sighting(observer=7, remark="5 €")]


def words(user):
    return " ".join(user.screen.split())


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    Store().apply("import", additions(observer(), observer(7, "Süd"), *MONTH, *OTHERS))
    (tmp_path / "out").mkdir()
    monkeypatch.chdir(tmp_path / "out")
    return tmp_path / "out"


def session_of(**settings):
    session = Session(Store())
    session.override_settings(**settings)
    return session


def remote():
    return Session(Store(actor=Actor("observer-06", observer=6)), remote=True)


def test_my_month_is_two_enters_away(folder):
    user = User(SendMonthPage(), session_of(observer=6))
    assert "January 2024 · 06 Demo Nord 4 observations" in words(user)
    assert user.type("\n\n").message.startswith("Saved as")
    assert (folder / "halo-06-2024-01.csv").read_bytes() == MONTH_AS_CSV.encode()


def test_my_month_names_the_lines_that_entry_still_holds():
    fixed = {"observer": 6, "month": Month(2024, 1)}
    assert "See Enter" not in words(User(SendMonthPage(), session_of(**fixed)))
    User(EntryPage(), session_of(**fixed)).type("1200\n1210\n61220..02\n")
    user = User(SendMonthPage(), session_of(**fixed))
    assert "2 lines are parked or half typed, and so not in the file. 1 line is marked ?" in words(user)
    assert "See Enter" not in words(user.type("4"))


def test_without_a_fixed_observer_it_asks_whose_month(folder):
    User(SendMonthPage()).type("7\n1/24\n\n\n")
    assert records_of((folder / "halo-07-2024-01.csv").read_bytes()) == OTHERS[1:]


def test_an_empty_month_says_what_to_do_and_saves_nothing(folder):
    user = User(SendMonthPage(), session_of(observer=6, month=Month(2024, 2)))
    assert "4 and 6 go to other months" in user.type("\n\n").screen
    assert list(folder.iterdir()) == []
    assert "December 2023 · 06 Demo Nord 1 observation" in words(user.type("44"))


def test_a_ready_selection_only_needs_a_format(folder):
    User(ExportPage(records=MONTH[:2])).type("3\n")
    assert records_of((folder / "halo-06-2024-01.xlsx").read_bytes()) == MONTH[:2]


def test_a_query_selects(folder):
    User(ExportPage()).type("3observer=6\n4\n")
    assert (folder / "halo-06.txt").read_bytes() == write_observations([OTHERS[0], *MONTH], "key").content


def test_the_form_selects_with_the_keypad_alone():
    assert "1 observation. In which format?" in User(ExportPage()).type("27+").screen


def test_a_query_that_selects_nothing_says_so():
    assert User(ExportPage()).type("3type=77\n").message == "No observation fits."


def test_a_loss_is_named_before_the_file_is_saved(folder):
    user = User(ExportPage()).type("15")
    assert ("cannot hold €" in words(user), list(folder.iterdir())) == (True, [])
    user.type("1\n")
    assert b"5 ?" in (folder / "halo.csv").read_bytes()


def test_the_observers(folder):
    User(ExportPage()).type("41\n")
    assert len(records_of((folder / "observers.csv").read_bytes())) == 2


@pytest.mark.parametrize(
    ("page", "typed", "query"),
    [
        (SendMonthPage, "\n", "observer=6 date=2024-01"),
        (ExportPage, '3remark="5 €"\n1', 'remark="5 €"'),
    ],
)
def test_over_ssh_it_names_a_command_that_the_server_takes(page, typed, query):
    shown = words(User(page(), remote()).type(typed))
    _ssh, _host, command, _into, _file = shlex.split(shown[shown.index("ssh HOST") :])[:5]
    assert arguments_for(command, Role.parse("6"), has_terminal=False) == [
        "export",
        "--where",
        query,
        "--format",
        "halopy",
    ]


def test_backup_and_restore(folder):
    session = session_of()
    session.change_settings(theme="dos")
    User(BackupPage(), session).type("1\n")
    session.store.delete(MONTH[0])
    session.change_settings(theme="light")
    user = User(RestorePage(), session).type("12\n")
    assert "Brought back 1 observation" in words(user)
    assert user.type("1").message.startswith("Restored.")
    assert (MONTH[0] in session.store.observations(), session.settings.theme) == (True, "dos")
