"""How commands end, and what a login may ask for."""

import click
import pytest
from click.testing import CliRunner

from halokey.errors import HalokeyError
from halokey.i18n import translate_libraries, using_language
from halokey.ssh.grants import Role
from halokey.store import Actor, Store
from halokey_tui.commands.catalogue import COMMANDS, load_command
from halokey_tui.commands.remote import REMOTE_COMMANDS, arguments_for, harmless_hints
from halokey_tui.commands.root import halokey
from halokey_tui.session import Session
from tests.store.made_up import additions, files_of, observer, sighting
from tests.store.troubles import read_only

NORD = Role.parse("6")
REMOTE_NAMES = [command.split()[0] for command in REMOTE_COMMANDS]


def run(*arguments, remote=False):
    login = Actor("keeper", still_admitted=lambda: True)
    options = {"obj": Session(Store(actor=login), remote=True)} if remote else {}
    return CliRunner().invoke(halokey, arguments, **options)


@pytest.fixture
def store():
    Store().apply("import", additions(observer(), sighting(), sighting(year=2023)))
    return Store()


@pytest.fixture
def bug(monkeypatch):
    monkeypatch.setattr(Store, "observations", lambda *arguments, **options: {}["inner detail"])


@pytest.mark.parametrize("remote", [False, True])
def test_an_unexpected_error_is_one_message_and_a_log_entry(bug, home, remote):
    result = run("export", remote=remote)
    assert (result.exit_code, result.stderr.count("\n"), "inner detail" in result.output) == (2, 1, False)
    assert "unexpected error" in result.stderr
    assert (str(home) in result.stderr) != remote
    assert "Traceback" in (home / "errors.log").read_text()


def test_a_lack_of_memory_is_told_as_such(store, monkeypatch):
    def exhaust(*arguments, **options):
        raise MemoryError

    monkeypatch.setattr(type(store), "observations", exhaust)
    result = run("export")
    assert (result.exit_code, "memory ran out" in result.stderr) == (2, True)


def test_if_it_cannot_be_logged_only_a_local_user_is_told_the_cause(store, bug):
    with read_only(store.folder):
        assert "KeyError: 'inner detail'" in run("export").stderr
        assert "inner detail" not in run("export", remote=True).stderr


def test_a_damaged_file_is_named_until_it_is_repaired(store):
    assert "Nothing needed repair" in run("repair").stdout
    (store.folder / "observations/2023-006.json").write_text("{")
    result = run("export", "--format", "key")
    assert (result.exit_code, result.stdout.count("\n"), result.stderr.count("is damaged")) == (1, 1, 1)
    result = run("repair")
    assert (result.exit_code, result.output.splitlines()[0]) == (0, "Rebuilt: observations/2023-006.json")
    result = run("export", "--format", "key")
    assert (result.exit_code, result.stdout.count("\n")) == (0, 2)


def test_a_damaged_file_does_not_hide_that_a_command_failed(home, tmp_path):
    (home / "users/local").mkdir(parents=True)
    (home / "users/local/settings.json").write_text("{")
    result = run("decode", str(tmp_path / "missing.txt"))
    assert (result.exit_code, "is damaged" in result.stderr) == (2, True)


@pytest.mark.parametrize(
    "asked",
    [
        *sorted(set(COMMANDS) - set(REMOTE_NAMES)),
        "halokey",
        "--help",
        "exp",
        "export;id",
        "export '",
        "export" + " x" * 3000,
    ],
    ids=lambda asked: asked[:10],
)
def test_a_login_gets_only_the_fixed_list(asked):
    with pytest.raises(HalokeyError, match="export, report, stats, analyse, sky, import -, decode -"):
        arguments_for(asked, NORD, has_terminal=True)


def test_an_observer_starts_at_the_entry_line_and_the_keeper_at_the_menu():
    assert arguments_for("", NORD, has_terminal=True) == ["enter"]
    assert arguments_for("", Role("keeper"), has_terminal=True) == []


def test_of_the_environment_only_hints_are_kept():
    sent = {
        "TERM": "../../x",
        "NO_COLOR": "$(id)",
        "TEXTUAL_LOG": "x",
        "PAGER": "sh",
        "TMPDIR": "/",
        "TZ": ":/x",
    }
    assert harmless_hints(sent, "de") == {"LANGUAGE": "de", "NO_COLOR": "1"}
    assert harmless_hints({"TERM": "vt100"}, "en") == {"LANGUAGE": "en", "TERM": "vt100"}


SOUND = {"report": ["6", "2024-01"], "stats": ["2024"], "analyse": ["MM"], "import": ["-"], "decode": ["-"]}


@pytest.mark.parametrize("name", REMOTE_NAMES)
def test_no_option_or_argument_of_a_remote_command_reaches_a_file(store, tmp_path, name):
    folder = tmp_path / "server"
    folder.mkdir()
    (folder / "private.txt").write_text("06124 01090 08342 07750 01211    04 8////\n")
    before, sound = files_of(tmp_path), SOUND.get(name, [])
    options = [p.opts[0] for p in load_command(name).params if isinstance(p, click.Option) and not p.is_flag]
    for path in map(str, (folder, folder / "private.txt", folder / "new.txt")):
        for arguments in ([*sound[:-1], path], *([*sound, option, path] for option in options)):
            result = run(name, *arguments, remote=True)
            assert result.exit_code == 2 or "--station" in arguments, (arguments, result.output)
            assert "01090" not in result.output
    assert files_of(tmp_path) == before


def test_usage_errors_and_help_are_german_too():
    translate_libraries("de")
    with using_language("de"):
        assert "Fehler: Es fehlt die Angabe 'FILE...'" in run("import").stderr
        assert "'pdf' ist keines von" in run("export", "--format", "pdf").stderr
        assert "Befehle:" in run("--help").stdout
    assert "...\n" not in run("--help").stdout.partition("Commands:")[2]
