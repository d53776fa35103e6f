"""What `.ci/windows/build` made, installed and used on Windows' Python. `.ci/windows/test` runs this."""

import json
import os
import shutil
import subprocess
import sys
import zipfile
from importlib.metadata import distributions
from pathlib import Path

import pytest
from platformdirs import user_data_path, user_desktop_path

from halokey.store import Store
from tests.typist import EXAMPLES, FIXING, register
from tests.windows.console import CTRL_Q, ESCAPE, SHIFT, Console, wait_until

pytestmark = pytest.mark.skipif(
    sys.platform != "win32" or "HALOKEY_WINDOWS_BUILD" not in os.environ,
    reason="it installs the Windows build, so only .ci/windows/test runs it",
)

BUILD = Path(os.environ.get("HALOKEY_WINDOWS_BUILD", ""))
FOLDER = Path(os.environ.get("LOCALAPPDATA", ""), "Programs", "halokey")
PROGRAM = FOLDER / "halokey.exe"
APPS_KEY = r"HKCU\Software\Microsoft\Windows\CurrentVersion\Uninstall\halokey"
FIRST_KEYS, FIRST_LINE = next(iter(EXAMPLES.items()))


def install():
    return subprocess.call([BUILD / "halokey-setup.exe", "/S"])


def is_listed_among_the_apps():
    return subprocess.run(["reg", "query", APPS_KEY], capture_output=True).returncode == 0


def shortcuts():
    start_menu = Path(os.environ["APPDATA"], "Microsoft", "Windows", "Start Menu", "Programs")
    return [folder / "halokey.lnk" for folder in (user_desktop_path(), start_menu)]


def run(*arguments, given=b"", program=PROGRAM):
    done = subprocess.run([program, *arguments], input=given, capture_output=True)
    assert done.returncode == 0, done.stderr
    return done.stdout


def stored_lines(program=PROGRAM):
    return run("export", "--format", "key", program=program).decode().splitlines()


def files_in(folder):
    return {
        path: (path.read_bytes(), path.stat().st_mtime_ns) for path in folder.rglob("*") if path.is_file()
    }


def type_lines(console, keys, expected):
    console.type(keys)
    wait_until(lambda: len(Store().observations()) == expected, f"{expected} saved lines")


@pytest.fixture(autouse=True)
def installed(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    if not PROGRAM.exists():
        assert install() == 0


def test_it_has_shortcuts_with_an_icon_and_the_licence_texts():
    for shortcut in shortcuts():
        for path in (PROGRAM, FOLDER / "halokey.ico"):
            assert path.is_file()
            assert any(str(path).encode(code) in shortcut.read_bytes() for code in ("mbcs", "utf-16-le"))
    assert is_listed_among_the_apps()
    libraries = {found.name for found in distributions(path=[str(FOLDER / "python/Lib/site-packages")])}
    licensed = {path.stem.rpartition("-")[0] for path in (FOLDER / "licences").iterdir()}
    assert licensed >= (libraries - {"halokey"}) | {"python", "openssl", "textual", "filelock"}


def test_lines_typed_on_the_keypad_are_stored_and_the_commands_work_on_them(monkeypatch):
    register()
    with Console(PROGRAM, *FIXING) as console:
        type_lines(console, "".join(f"{keys}\r" for keys in EXAMPLES), len(EXAMPLES))
        assert console.type(CTRL_Q).wait_for_exit() == 0
    assert sorted(stored_lines()) == sorted(EXAMPLES.values())
    for arguments in (["export", "--format", "xlsx", "-o", "Höfe.xlsx"], ["backup", "Höfe.zip"]):
        run(*arguments)
    assert zipfile.is_zipfile("Höfe.zip")

    monkeypatch.setenv("HALOKEY_HOME", "zweiter Rechner")
    register()
    run("import", "Höfe.xlsx")
    assert sorted(stored_lines()) == sorted(EXAMPLES.values())


def test_shift_is_no_key_and_a_figure_after_escape_is_a_figure():
    register()
    keys, line = list(EXAMPLES.items())[-1]
    assert keys.startswith("5")
    with Console(PROGRAM, *FIXING) as console:
        type_lines(console, f"{ESCAPE}{keys[:8]}{SHIFT}{keys[8:]}\r", 1)
    assert stored_lines() == [line]


def test_closing_the_window_keeps_the_half_typed_line():
    register()
    keys, line = list(EXAMPLES.items())[-1]
    with Console(PROGRAM, *FIXING) as console:
        type_lines(console, f"{FIRST_KEYS}\r{keys[:8]}", 1)
        console.close_window()
    with Console(PROGRAM, *FIXING) as console:
        type_lines(console, f"{keys[8:]}\r", 2)
    assert stored_lines() == [FIRST_LINE, line]


def test_a_star_is_a_pattern_in_a_file_name_but_not_in_a_query():
    register()
    Path("1-6").touch()
    Path("January.txt").write_text(FIRST_LINE)
    run("import", "*.txt")
    assert run("export", "--format", "key", "--where", "1*6").decode().splitlines() == [FIRST_LINE]


def test_it_decodes_and_speaks_german(monkeypatch):
    made_up = b"UGEOI 20401 20315 0330/ 14/// 10112 21450 30120 49980 50100 62307 71204 80104 90420 99999"
    [report] = json.loads(run("decode", "-", "--year", "1992", "--format", "json", given=made_up))
    assert {reading["name"]: reading["value"] for reading in report["readings"]}["Sunspot number"] == 112
    monkeypatch.setenv("LANGUAGE", "de")
    assert b"Beobachtungen" in run("--help")


def test_the_zip_runs_where_it_is_unpacked():
    """These very tests run on the Python in it."""
    program = Path(sys.executable).parents[1] / "halokey.exe"
    assert not program.is_relative_to(FOLDER)
    register()
    run("import", "-", given=FIRST_LINE.encode(), program=program)
    assert stored_lines(program) == [FIRST_LINE]


def test_updating_and_uninstalling_leave_the_store_alone(monkeypatch):
    monkeypatch.delenv("HALOKEY_HOME")
    store = user_data_path("halokey", appauthor=False)
    assert not store.exists(), "This account has a store of its own"
    register()
    run("import", "-", given=FIRST_LINE.encode())
    (FOLDER / "mine.csv").write_text(FIRST_LINE)
    (FOLDER / "python" / "of-the-old-version.py").touch()

    with Console(PROGRAM) as console:
        assert install() == 2, "It must not replace a running program"
        assert console.type(CTRL_Q).wait_for_exit() == 0
    assert (FOLDER / "python" / "of-the-old-version.py").exists()
    before = files_in(store)

    assert install() == 0
    assert not (FOLDER / "python" / "of-the-old-version.py").exists()
    assert files_in(store) == before
    assert stored_lines() == [FIRST_LINE]

    before = files_in(store)
    subprocess.check_call([FOLDER / "uninstall.exe", "/S"])
    wait_until(lambda: not is_listed_among_the_apps(), "the uninstaller")
    assert files_in(store) == before
    assert [path.name for path in FOLDER.iterdir()] == ["mine.csv"]
    assert not any(shortcut.exists() for shortcut in shortcuts())
    shutil.rmtree(store)
