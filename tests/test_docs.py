"""The manual is true in both languages: its examples run, its names are the program's, its links hold."""

import os
import re
import shlex
import shutil
import subprocess
from pathlib import Path

import click
import pytest

import halokey
from halokey import i18n
from halokey.demo import made_up_archive
from halokey.formats.writers import write_observations, write_observers
from halokey.halo.calendar import Month
from halokey.halo.query import parse_query
from halokey.store import Edit, Edits, Store
from halokey_tui.commands import root
from halokey_tui.screens.entry.screen import EntryScreen
from halokey_tui.session import Session
from tests.driving import User
from tests.ssh.made_up import ed25519
from tests.terminal import HALOKEY, Terminal
from tests.typist import register

ROOT = Path(__file__).parents[1]
README, QUICK_START = ROOT / "README.md", ROOT / "docs" / "schnellstart.md"
PAGES = [README, *sorted((ROOT / "docs").rglob("*.md"))]
GERMAN = [QUICK_START, *sorted((ROOT / "docs" / "de").glob("*.md"))]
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
        "page", [page for page in PAGES if parts(page)], ids=lambda page: page.relative_to(ROOT).as_posix()
    )


@pytest.fixture
def among_files(tmp_path, monkeypatch):
    """A store, and the files that the examples name; all made up."""
    entries, records = made_up_archive(1500, Month(2025, 12))
    Store().apply("import", Edits([Edit(None, r) for r in records], [Edit(None, e) for e in entries]))
    folder = tmp_path / "work"
    for name in ("logs", "reports", "stick"):
        (folder / name).mkdir(parents=True)
    (folder / "observers.csv").write_bytes(write_observers(entries, "halopy").content)
    for name in ("report.csv", "reports/may.csv", "2024.csv", "2025.csv"):
        (folder / name).write_bytes(write_observations(records[-20:], "halopy").content)
    shutil.make_archive(folder / "more", "zip", folder / "reports")
    for name in ("log.txt", "logs/monday.txt", "telegrams.txt"):
        (folder / name).write_text("UMAGF 31523 20310 0015/ 09006 1/005 21121 32211")
    for seed, name in enumerate(("nord.pub", "mine.pub")):
        (folder / name).write_text(str(ed25519(seed)))
    monkeypatch.chdir(folder)
    monkeypatch.setenv("HOME", str(folder))


@pages_with(commands)
@pytest.mark.skipif(os.name != "posix", reason="the examples are for a Unix shell")
@pytest.mark.slow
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


def links(page):
    """Each as the file and the heading that it leads to."""
    found = re.findall(r"\]\((?!https:)([^)#\s]*)#?([^)\s]*)\)", page.read_text("utf-8"))
    return [((page.parent / name).resolve() if name else page, heading) for name, heading in found]


def headings(page):
    titles = re.findall(r"^#+ (.+)$", page.read_text("utf-8"), re.MULTILINE)
    return [re.sub(r"[^\w -]", "", title).lower().replace(" ", "-") for title in titles]


@pages_with(links)
def test_links_lead_somewhere(page):
    for target, heading in links(page):
        assert target.exists()
        assert not heading or heading in headings(target), (target.name, heading)


@pytest.mark.parametrize(
    ("index", "pages"), [(README, {*PAGES} - {*GERMAN[1:]}), (QUICK_START, {*GERMAN})], ids=["en", "de"]
)
def test_the_first_page_names_every_other(index, pages):
    assert {page.resolve() for page in pages - {index}} <= {target for target, _heading in links(index)}


def bold_in_german():
    """There, bold is kept for what the screens say."""
    return {name for page in GERMAN for name in re.findall(r"\*\*(\w.*?)\*\*", without_code(page))}


def without_code(page):
    return " ".join(re.sub(r"`[^`]*`", "", page.read_text("utf-8")).split())


def test_the_german_pages_use_the_screens_names():
    catalogues = (ROOT / "data/halokey/locale/de").glob("*.po")
    german = "".join(catalogue.read_text("utf-8") for catalogue in catalogues)
    names = set(re.findall(r'^msgstr(?:\[\d\])? "(.+)"$', german, re.MULTILINE))
    steps = {re.sub(r"^\d ", "", step) for path in bold_in_german() for step in re.split(r", (?=\d )", path)}
    assert len(steps) > 50
    assert steps - names == set()


def test_the_german_pages_give_the_menus_numbers():
    paths = {tuple(path.split(", ")) for path in bold_in_german() if re.match(r"\d [^,]+, \d ", path)}
    session = Session(register())
    session.change_settings(language="de")
    user = User(session=session)
    for first in sorted({path[0] for path in paths}):
        assert first in user.words
        user.type(first[0])
        assert [path for path in paths if path[0] == first and path[1] not in user.words] == []
        user.type("0")


def test_the_german_queries_are_understood():
    i18n.set_language("de")
    page = (ROOT / "docs" / "de" / "beobachtungen.md").read_text("utf-8")
    table = page.partition("| Sie schreiben |")[2].partition("\n\n")[0]
    queries = re.findall(r"`([^`]+)`", table)
    assert len(queries) > 20
    for query in queries:
        parse_query(query, year=2024)


def flags_of(command):
    if isinstance(command, click.Group):
        return {flag for below in command.commands.values() for flag in flags_of(below)}
    options = [option for option in command.params if isinstance(option, click.Option)]
    return {flag for option in options for flag in (option.opts[0], *option.secondary_opts)}


def test_every_command_flag_and_public_name_is_documented():
    manual = (ROOT / "docs" / "commands.md").read_text("utf-8")
    rows = re.findall(r"^\| `([a-z]+)[^`]*` \|([^|]*)\|", manual.partition("## Python")[0], re.MULTILINE)
    context = click.Context(root.halokey)
    assert {name: set(re.findall(r"`([^`]+)`", flags)) for name, flags in rows} == {
        name: flags_of(root.halokey.get_command(context, name))
        for name in root.halokey.list_commands(context)
    }
    assert [name for name in halokey.__all__ if f"`{name}" not in manual or not getattr(halokey, name)] == []
