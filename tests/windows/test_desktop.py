"""Opening files on the desktop, against a stand-in for `xdg-open` that notes what it was given."""

import os
import subprocess
import sys
import time
from pathlib import Path

import pytest

from halokey.errors import HalokeyError
from halokey_tui import desktop

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="the stand-in is for Linux's opener")

OPENER = """#!/bin/sh
echo noise; echo noise >&2
printf '%s\\n' "$@" >"$0.part"; mv "$0.part" "$0.got"
"""


@pytest.fixture
def opened(tmp_path, monkeypatch):
    opener = tmp_path / "bin" / "xdg-open"
    opener.parent.mkdir()
    opener.write_text(OPENER)
    opener.chmod(0o755)
    monkeypatch.setenv("PATH", f"{opener.parent}{os.pathsep}{os.environ['PATH']}")
    monkeypatch.setenv("DISPLAY", ":77")
    for name in ("SSH_CONNECTION", "SSH_TTY", "WAYLAND_DISPLAY"):
        monkeypatch.delenv(name, raising=False)
    monkeypatch.chdir(tmp_path)

    def arguments():
        got, end = opener.with_suffix(".got"), time.monotonic() + 20
        while not got.exists() and time.monotonic() < end:
            time.sleep(0.01)
        return got.read_text().splitlines()

    return arguments


def made(name):
    Path(name).touch()
    return Path(name)


@pytest.mark.parametrize("name", ["Mai 2024.html", "--help.eml", "Höfe, $(x); & y.JPG"])
def test_a_file_is_handed_over_whole_and_in_silence(opened, tmp_path, capfd, name):
    desktop.open_file(made(name))
    assert opened() == [str(tmp_path / name)]
    assert capfd.readouterr() == ("", "")


def test_the_folder_of_any_file_opens(opened, tmp_path):
    desktop.open_folder_of(made("2024.csv"))
    assert opened() == [str(tmp_path)]


@pytest.mark.parametrize("name", ["a.exe", "a.jpg.bat", "a.lnk", "a.desktop", "a.sh", "a.command", "a"])
def test_what_a_desktop_would_run_is_refused_even_behind_a_link(opened, name):
    Path("photo.jpg").symlink_to(made(name))
    for path in (name, "photo.jpg"):
        with pytest.raises(HalokeyError, match="no page, mail or photo"):
            desktop.open_file(Path(path))


@pytest.mark.parametrize("name", ["gone.html", "nul\0.html"])
def test_a_missing_file_is_named(opened, name):
    with pytest.raises(HalokeyError, match="html is not there"):
        desktop.open_file(Path(name))


@pytest.mark.parametrize(
    ("variable", "value"), [("DISPLAY", ""), ("SSH_TTY", "/dev/pts/7"), ("PATH", "none")]
)
def test_nothing_opens_without_a_desktop(opened, monkeypatch, variable, value):
    assert desktop.has_desktop()
    monkeypatch.setenv(variable, value)
    with pytest.raises(HalokeyError, match="no desktop"):
        desktop.open_file(made("a.html"))


@pytest.mark.parametrize(
    ("platform", "action", "command"),
    [
        ("darwin", desktop.open_file, "['open', '{}']"),
        ("darwin", desktop.open_folder_of, "['open', '-R', '{}']"),
        ("win32", desktop.open_file, '"Windows/explorer.exe" "{}"'),
        ("win32", desktop.open_folder_of, '"Windows/explorer.exe" /select,"{}"'),
    ],
)
def test_the_commands_of_other_systems(opened, tmp_path, monkeypatch, platform, action, command):
    commands = []

    def refuse(command, **_options):
        commands.append(str(command))
        raise PermissionError(13, "Permission denied")

    monkeypatch.setenv("SYSTEMROOT", "Windows")
    monkeypatch.setattr(subprocess, "Popen", refuse)
    monkeypatch.setattr(sys, "platform", platform)
    with pytest.raises(HalokeyError, match="could not open it: Permission denied"):
        action(made("a,b.html"))
    assert commands == [command.format(tmp_path / "a,b.html")]
