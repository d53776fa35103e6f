"""A start by double click, with a stand-in for Windows Terminal."""

import sys
from pathlib import Path

import pytest

from halokey_tui import windows_console

pytestmark = pytest.mark.skipif(sys.platform == "win32", reason="the stand-in is a shell script")


@pytest.fixture(autouse=True)
def classic_console(tmp_path, monkeypatch):
    (tmp_path / "Documents").mkdir()
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("LOCALAPPDATA", str(tmp_path))
    monkeypatch.delenv("WT_SESSION", raising=False)
    monkeypatch.setattr(sys, "argv", ["a;b/halokey.exe"])
    monkeypatch.setattr(windows_console, "has_poor_fonts", lambda: True)
    monkeypatch.setattr(windows_console, "user_documents_path", lambda: tmp_path / "Documents")


def install_terminal(exit_code):
    terminal = Path("Microsoft/WindowsApps/wt.exe")
    terminal.parent.mkdir(parents=True)
    terminal.write_text(f'#!/bin/sh\necho "$@"\nexit {exit_code}\n')
    terminal.chmod(0o755)


def folders_started_in():
    folders = []
    windows_console.run_in_own_window(lambda: folders.append(Path.cwd().name))
    return folders


def test_windows_terminal_takes_over(tmp_path, capfd):
    install_terminal(0)
    assert folders_started_in() == []
    assert capfd.readouterr().out == f"new-tab --title halokey {tmp_path}/a\\;b/halokey.exe\n"


def test_inside_windows_terminal_it_opens_no_second_one(monkeypatch):
    install_terminal(0)
    monkeypatch.setenv("WT_SESSION", "1")
    assert folders_started_in() == ["Documents"]


@pytest.mark.parametrize("is_broken", [False, True])
def test_without_a_working_terminal_it_starts_here(is_broken):
    if is_broken:
        install_terminal(1)
    assert folders_started_in() == ["Documents"]


@pytest.mark.parametrize(("exit_code", "prompts"), [(0, []), (2, ["Press Enter to close this window."])])
def test_the_window_stays_only_for_a_complaint(monkeypatch, exit_code, prompts):
    asked = []
    monkeypatch.setattr("builtins.input", asked.append)
    monkeypatch.setattr(sys.stdin, "isatty", lambda: True)
    with pytest.raises(SystemExit) as end:
        windows_console.run_in_own_window(lambda: sys.exit(exit_code))
    assert (end.value.code, asked) == (exit_code, prompts)
