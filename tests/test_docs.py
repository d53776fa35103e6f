"""The manual is true: its commands and Python run, its keys type its lines, its links lead somewhere."""

import os
import re
import shlex
import subprocess
from pathlib import Path

import pytest

import halokey
from halokey.demo import made_up_archive
from halokey.formats.writers import write_observations, write_observers
from halokey.halo.calendar import Month
from halokey.store import Edit, Edits, Store
from halokey_tui.commands.catalogue import COMMANDS
from halokey_tui.screens.entry.screen import EntryScreen
from halokey_tui.session import Session
from tests.driving import User
from tests.ssh.made_up import ed25519
from tests.terminal import HALOKEY, Terminal
from tests.typist import register

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
SCREENS = re.compile(r"halokey( (enter|demo)\b.*)?")
# No server is reached: here `ssh HOST WORDS` runs the words locally.
STAND_INS = f'halokey() {{ {shlex.join(HALOKEY)} "$@"; }}; ssh() {{ shift; eval "halokey $*"; }}; '


def blocks(page, language):
    return re.findall(rf"^ *```{language}\n(.*?)^ *```", page.read_text("utf-8"), re.MULTILINE | re.DOTALL)


def commands(page):
    lines = (line.strip() for block in blocks(page, "sh") for line in block.splitlines())
    return [line for line in lines if re.match(r"halokey\b|echo .*\| halokey|ssh \S+ \S", line)]


def pages_with(parts):
    return pytest.mark.parametrize(
        "page", [page for page in PAGES if parts(page)], ids=lambda page: page.name
    )


@pytest.fixture
def among_files(tmp_path, monkeypatch):
    """A store, and the files that the examples name; all made up."""
    entries, records = made_up_archive(1500, Month(2025, 12))
    Store().apply("import", Edits([Edit(None, r) for r in records], [Edit(None, e) for e in entries]))
    folder = tmp_path / "work"
    (folder / "logs").mkdir(parents=True)
    (folder / "observers.csv").write_bytes(write_observers(entries, "halopy").content)
    for name in ("report.csv", "2024.csv", "2025.csv"):
        (folder / name).write_bytes(write_observations(records[-20:], "halopy").content)
    for name in ("log.txt", "logs/monday.txt", "telegrams.txt"):
        (folder / name).write_text("UMAGF 31523 20310 0015/ 09006 1/005 21121 32211")
    for seed, name in enumerate(("nord.pub", "mine.pub")):
        (folder / name).write_text(str(ed25519(seed)))
    monkeypatch.chdir(folder)
    monkeypatch.setenv("HOME", str(folder))


@pages_with(commands)
@pytest.mark.skipif(os.name != "posix", reason="the examples are for a Unix shell")
def test_every_command_runs(page, among_files):
    for command in commands(page):
        if SCREENS.fullmatch(command):
            with Terminal(*shlex.split(command)[1:]) as terminal:
                assert terminal.wait_for(" CET").send("\x11").wait_for_exit() == 0
            continue
        result = subprocess.run(["sh", "-c", STAND_INS + command], capture_output=True, check=False)
        assert result.returncode in ((0, 1) if "halokey check" in command else (0,)), (command, result.stderr)


@pages_with(lambda page: blocks(page, "python") and page.stem != "architecture")
def test_every_python_example_runs(page, among_files):
    for block in blocks(page, "python"):
        names = {}
        exec(block, names)
        assert len(names) > 1


def typing_examples(page):
    return re.findall(r"^\| `([^`]+)` \| `(06\d{3} [^`]+)` \|$", page.read_text("utf-8"), re.MULTILINE)


@pages_with(typing_examples)
def test_the_keys_shown_type_the_lines_shown(page):
    session = Session(register())
    session.override_settings(observer=6, month=Month(2024, 1))
    keys, lines = zip(*typing_examples(page), strict=True)
    user = User(EntryScreen, session).type("\n".join(keys) + "\n").do(session.drain)
    assert (tuple(map(halokey.key_line, Store().observations())), user.rings) == (lines, [])


def test_links_lead_somewhere_and_the_readme_names_every_page():
    for page in PAGES:
        for target in re.findall(r"\]\((?!https:)([^)#]+)[^)]*\)", page.read_text("utf-8")):
            assert (page.parent / target).exists(), (page.name, target)
    assert [page.name for page in PAGES[1:] if f"(docs/{page.name})" not in PAGES[0].read_text("utf-8")] == []


def test_every_command_and_public_name_is_documented():
    manual = (ROOT / "docs" / "commands.md").read_text("utf-8")
    assert [name for name in COMMANDS if not re.search(rf"`(halokey )?{name}\b", manual)] == []
    assert [name for name in halokey.__all__ if f"`{name}" not in manual or not getattr(halokey, name)] == []
