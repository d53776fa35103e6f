"""What all commands do with `-o` and `--where`."""

import json
from pathlib import Path

import pytest
from click.testing import CliRunner

from halokey.store import Store
from halokey_tui.commands.root import halokey
from tests.decoding.made_up import K_INDICES
from tests.store.made_up import additions, files_of, observer, sighting

COMMANDS = [
    "export",
    "observers",
    "check",
    "history",
    "decode -",
    "report 6 2024-01",
    "stats 2024",
    "analyse MM",
]


def run(line, *more):
    return CliRunner().invoke(halokey, [*line.split(), *map(str, more)], K_INDICES, catch_exceptions=False)


@pytest.fixture(autouse=True)
def store(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Store().apply("import", additions(observer(), sighting(), sighting(year=2023), sighting(halo=11)))
    return Store()


@pytest.mark.parametrize("command", COMMANDS)
def test_the_ending_chooses_the_format_or_is_refused(command):
    run(command, "-o", "out.JSON")
    assert json.loads(Path("out.JSON").read_text("utf-8"))
    for name in ("out.pdf", "out.HAL"):
        result = run(command, "-o", name)
        assert (result.exit_code, "--format" in result.stderr, Path(name).exists()) == (2, True, False)
    run(command, "-o", "out.pdf", "--format", "json")
    assert json.loads(Path("out.pdf").read_text("utf-8"))


@pytest.mark.parametrize("command", ["backup", "export --format json -o"])
def test_no_file_of_the_store_is_overwritten(store, command):
    store.update_personal("notes", dict, lambda notes: {"a": 1})
    before = files_of(store.folder)
    for path in filter(Path.is_file, store.folder.rglob("*")):
        assert "is part of the store" in run(command, path).stderr, path
    assert files_of(store.folder) == before
    assert run(command, store.folder / "mine.json").exit_code == 0


def test_two_queries_must_both_hold():
    assert len(json.loads(run("export --format json --where date=2024 --where type!=11").stdout)) == 1
