"""Damage shows in every command that reads, stops the backup, and is mended or honestly given up."""

import hashlib
import json
import random
import shutil
import zipfile
from pathlib import Path

import pytest
from click.testing import CliRunner

from halokey.exchange.automatic_backups import back_up_today
from halokey.halo.keyline import key_line
from halokey.store import Store
from halokey.store.snapshot import belongs_in_snapshot
from halokey_tui.commands.root import halokey
from tests.store.damages import DAMAGES, inflict
from tests.store.made_up import additions, files_of, is_sound, observer, sighting

YEAR = Path("observations/2024-006.json")
RECORDS = [sighting(year=2023), *(sighting(day=day, remark="schön") for day in range(1, 7))]
LATER = sighting(day=20)


def run(*arguments):
    return CliRunner().invoke(halokey, list(map(str, arguments)), catch_exceptions=False)


def edit(path, old, new):
    assert old in path.read_bytes()
    path.write_bytes(path.read_bytes().replace(old, new, 1))


def cut(path):
    path.write_bytes(path.read_bytes()[: path.stat().st_size // 2 + 20])


@pytest.fixture
def store():
    store = Store()
    store.apply("import", additions(observer(), *RECORDS))
    return store


@pytest.mark.parametrize("kind", DAMAGES)
def test_each_kind_of_damage(store, home, tmp_path, kind):
    backup, last_week = tmp_path / "b.zip", {home / path: content for path, content in files_of(home).items()}
    store.add(LATER)
    assert run("backup", backup).exit_code == 0
    good = backup.read_bytes()
    assert inflict(kind, home / YEAR, last_week, random.Random(1))
    for command in (["export", "--format", "key"], ["check"]):
        result = run(*command)
        assert (result.exit_code, "halokey repair" in result.stderr) == (1, True)
        assert ".json" in result.stderr
    assert (run("backup", backup).exit_code, backup.read_bytes()) == (2, good)
    before = files_of(home)
    assert (run("repair", "--dry-run").exit_code, files_of(home)) == (1, before)
    assert run("repair").exit_code == 0
    assert (store.observations(), is_sound(store)) == ([*RECORDS, LATER], True)
    assert store.last_undoable().number == 2
    kept = set(files_of(home).values())
    assert all(content in kept for path, content in before.items() if path.parts[0] == "observations")


def test_a_read_names_only_the_files_that_concern_it(store, home):
    shutil.copy(home / YEAR, home / "observations/2024-006 (conflicted copy).json")
    (home / "observations/.DS_Store").touch()
    assert (store.observations(years=[2023]), store.damaged) == (RECORDS[:1], {})
    assert (store.observations(years=[2024], observers=[6]), len(store.damaged)) == (RECORDS[1:], 1)


def test_a_changed_figure_is_shown_and_set_back(store, home):
    edit(home / YEAR, b'"EE":2', b'"EE":3')
    result = run("repair")
    assert result.stdout.splitlines()[0] == "Rebuilt: observations/2024-006.json"
    assert (
        f"- {key_line(sighting(day=1, remark='schön', halo=3))}\n  + {key_line(RECORDS[1])}\n"
        in result.output
    )
    assert "kept as observations/2024-006.json.damaged-1" in result.output
    assert (result.exit_code, store.observations()) == (0, RECORDS)


def test_records_that_only_a_conflicted_copy_has_can_be_imported(store, home, tmp_path):
    laptop = Store(shutil.copytree(home, tmp_path / "laptop"))
    laptop.add(LATER)
    shutil.copy(laptop.folder / YEAR, home / "observations/2024-006 (conflicted copy).json")
    result = run("repair")
    lines = "observations/2024-006 (conflicted copy).json.damaged-1.txt"
    assert (result.exit_code, f"import {lines}" in result.output) == (1, True)
    assert run("import", home / lines).exit_code == 0
    assert store.observations() == [*RECORDS, LATER]


def test_without_journal_and_backup_a_cut_file_is_never_called_rebuilt(store, home):
    shutil.rmtree(home / "journal")
    store.add(LATER)
    cut(home / YEAR)
    before = files_of(home)
    result = run("repair")
    assert (result.exit_code, "Rebuilt" in result.output, files_of(home)) == (1, False, before)
    assert "Only 4 of its 7 records" in result.output
    assert "--accept-loss" in result.stderr
    result = run("repair", "--accept-loss")
    assert (result.exit_code, "Rebuilt" in result.output) == (1, False)
    assert (store.observations(), is_sound(store)) == ([*RECORDS[:4], LATER], True)


def test_without_the_journal_a_changed_figure_does_not_become_the_truth(store, home):
    shutil.rmtree(home / "journal")
    edit(home / YEAR, b'"EE":2', b'"EE":3')
    result = run("repair")
    assert (result.exit_code, "At least one is not as it was saved" in result.output) == (1, True)


@pytest.mark.parametrize("is_automatic", [True, False])
def test_a_backup_and_the_changes_since_mend_what_the_journal_cannot(store, home, tmp_path, is_automatic):
    if is_automatic:
        back_up_today(store)
    run("backup", tmp_path / "b.zip")
    store.add(sighting(year=2023, day=9))
    shutil.rmtree(home / "journal")
    store.delete(RECORDS[1])
    store.add(LATER)
    (home / YEAR).unlink()
    assert run("repair", *([] if is_automatic else ["--backup", tmp_path / "b.zip"])).exit_code == 0
    assert (store.year_of(6, 2024), is_sound(store)) == ([*RECORDS[2:], LATER], True)
    assert [change.number for change in store.history()] == [5, 4, 3, 1]


def test_a_backup_serves_whose_journal_does_not(store, home, tmp_path):
    shutil.rmtree(home / "journal")
    store.repair()
    run("backup", tmp_path / "b.zip")
    shutil.rmtree(home / "journal")
    store.add(LATER)
    (home / YEAR).unlink()
    result = run("repair", "--backup", tmp_path / "b.zip")
    assert (result.exit_code, "Source: the backup b.zip" in result.output) == (0, True)
    assert store.observations() == [*RECORDS, LATER]


def test_a_store_without_its_journal_says_so_and_begins_a_new_one(store, home):
    shutil.rmtree(home / "journal")
    for command in (["export", "--format", "key"], ["history"]):
        result = run(*command)
        assert (result.exit_code, "journal" in result.stderr) == (1, True)
    assert "A new journal begins" in run("repair").output
    assert (run("history").exit_code, store.last_undoable()) == (0, None)
    (home / YEAR).unlink()
    assert (run("repair").exit_code, store.observations()) == (0, RECORDS)


def test_a_changed_figure_in_the_journal_reaches_neither_records_nor_backup(store, home, tmp_path):
    store.delete(RECORDS[0])
    edit(home / "journal/00000/00000002.jsonl", b'"EE":2', b'"EE":3')
    assert (run("undo").exit_code, run("backup", tmp_path / "b.zip").exit_code) == (2, 2)
    assert (run("repair").exit_code, run("backup", tmp_path / "b.zip").exit_code) == (0, 0)
    assert store.observations() == RECORDS[1:]


def test_a_sound_store_is_left_alone(store, home):
    before = files_of(home)
    assert ("Nothing needed repair" in run("repair").output, files_of(home)) == (True, before)


def lose(home, *names):
    for path in map(home.joinpath, names):
        shutil.rmtree(path) if path.is_dir() else path.unlink()


CORRECTED = sighting(day=1, remark="berichtigt")
SECOND_CHANGE = "journal/00000/00000002.jsonl"


@pytest.mark.parametrize("lost", ["inventory/summary.json", "inventory/2024.json"])
def test_a_correction_outlasts_its_entry_in_the_journal_and_a_part_of_the_inventory(store, home, lost):
    store.replace(RECORDS[1], CORRECTED)
    lose(home, lost, SECOND_CHANGE)
    assert run("repair").exit_code == 0
    assert (store.observations(), is_sound(store)) == ([RECORDS[0], CORRECTED, *RECORDS[2:]], True)


def test_a_backup_shows_that_the_journal_has_lost_its_end(store, home):
    store.replace(RECORDS[1], CORRECTED)
    back_up_today(store)
    store.delete(RECORDS[2])
    lose(home, "inventory", SECOND_CHANGE, "journal/00000/00000003.jsonl")
    result = run("repair")  # Nothing is left that vouches for the deletion.
    assert (result.exit_code, "lost or altered cannot be told" in result.stderr) == (1, True)
    assert (store.observations(), is_sound(store)) == ([RECORDS[0], CORRECTED, *RECORDS[3:]], True)


def test_a_backup_names_and_gives_a_file_lost_with_journal_and_inventory(store, home):
    back_up_today(store)
    lose(home, "inventory", "journal", YEAR)
    result = run("repair")
    assert (result.exit_code, YEAR.name in result.output) == (1, True)
    run("repair", "--accept-loss")
    assert (store.observations(), is_sound(store)) == (RECORDS, True)


def test_last_weeks_file_with_last_weeks_inventory_yields_to_the_journal(store, home):
    last_week = files_of(home)
    store.replace(RECORDS[1], CORRECTED)
    store.delete(RECORDS[2])
    store.add(LATER)
    for path, content in last_week.items():
        (home / path).write_bytes(content)
    assert run("repair").exit_code == 0
    assert store.observations() == [RECORDS[0], CORRECTED, *RECORDS[3:], LATER]


def test_an_old_copy_of_the_formats_file_blesses_no_damage(store, home):
    (home / "format.json").write_text('{"format":1}')
    lose(home, "journal", YEAR)
    result = run("export", "--format", "key")
    assert (result.exit_code, YEAR.name in result.stderr) == (1, True)


@pytest.mark.parametrize("kind", ["lost", "changed figure"])
def test_a_format_1_backup_of_a_damaged_store_says_so(store, home, tmp_path, monkeypatch, kind):
    inflict(kind, home / YEAR, {}, random.Random(1))
    files = {path: content for path, content in files_of(home).items() if belongs_in_snapshot(path)}
    digest = hashlib.sha256()
    with zipfile.ZipFile(tmp_path / "old.zip", "w") as archive:
        for path, content in sorted(files.items(), key=lambda item: item[0].as_posix()):
            archive.writestr(path.as_posix(), content)
            digest.update(f"{path.as_posix()} {len(content)}\n".encode() + content)
        counts = {"observations": 1 if kind == "lost" else 7, "observers": 1}
        manifest = {"format": 1, "made": "2024-02-01T00:00:00Z", **counts, "sha256": digest.hexdigest()}
        archive.writestr("halokey-backup.json", json.dumps(manifest))
    monkeypatch.setenv("HALOKEY_HOME", str(tmp_path / "new"))
    result = run("restore", tmp_path / "old.zip")
    assert (result.exit_code, YEAR.as_posix() in result.stderr) == (1, True)
    assert len(Store().observations()) == counts["observations"]


def test_lost_records_are_named_before_a_lost_journal_that_harms_none(tmp_path):
    store = Store(tmp_path / "other")
    store.add(sighting())
    shutil.rmtree(store.folder / "journal")
    store.observations()
    (store.folder / "observations/2024-006.json").unlink()
    assert [error.path.as_posix() for error in store.check()] == ["observations/2024-006.json", "journal"]
