"""Damage that is easily overlooked: to what vouches for the records, and to several things at once."""

import shutil
from pathlib import Path

import pytest

import halokey
from halokey.exchange.backup import make_backup, read_backup
from halokey.months.past import edits_of
from halokey.store import Store, journal
from halokey.store.repair_words import findings
from tests.store.made_up import additions, is_sound, observer, sighting

OLD, NEW = sighting(year=2023), sighting()


@pytest.fixture
def store():
    store = Store()
    store.apply("import", additions(observer(), OLD))
    store.add(NEW)
    return store


def alter(path, old, new):
    assert old in path.read_bytes()
    path.write_bytes(path.read_bytes().replace(old, new))


def as_format_1(home):
    shutil.rmtree(home / "inventory")
    (home / "format.json").write_text('{"format":1}')


def test_a_program_never_gets_a_part_of_the_records_for_all(store, home):
    (home / "observations/2024-006.json").unlink()
    (home / "observers.json").write_text("{}")
    public = halokey.Store()
    with pytest.raises(halokey.HalokeyError, match=r"2024-006\.json is damaged"):
        public.observations()
    with pytest.raises(halokey.HalokeyError, match=r"observers\.json is damaged"):
        public.observers()
    assert public.observations(years=[2023]) == [OLD]


def test_a_program_needs_no_journal_to_read(store, home):
    shutil.rmtree(home / "journal")
    assert halokey.Store().observations() == [OLD, NEW]


def test_an_altered_head_of_a_change_is_named(store, home):
    alter(home / journal.path_of(2), b'"undoes":null', b'"undoes":1')
    assert ([change.number for change in store.history()], list(store.damaged)) == ([1], [journal.path_of(2)])


def test_a_damaged_change_is_named_where_the_months_go_on_without_it(store, home):
    alter(home / journal.path_of(2), b'"TT":4', b'"TT":5')
    assert (edits_of(store, store.change(2)).all(), list(store.damaged)) == ([], [journal.path_of(2)])


@pytest.mark.parametrize("lose", [lambda home: shutil.rmtree(home / "inventory"), as_format_1])
def test_a_lost_history_is_not_taken_for_an_empty_one(store, home, lose):
    shutil.rmtree(home / "journal")
    lose(home)
    store = Store()
    assert not list(store.history())
    assert store.damaged


def test_a_misnamed_change_does_not_lengthen_the_journal(store, home):
    shutil.copy(home / journal.path_of(2), home / "journal/00000/19870002.jsonl")
    assert journal.Journal(home).last_number() == 2


def test_a_repair_without_any_proof_reports_no_success(store, home):
    shutil.rmtree(home / "inventory")
    (home / journal.path_of(2)).write_bytes(b"")
    alter(home / "observations/2023-006.json", b'"GG":4', b'"GG":5')
    done = store.repair()
    assert (done.is_finished, done.is_complete) == (True, False)
    assert "cannot be told" in list(findings(done.diagnosis, done))[-1].sentences[-1]
    assert is_sound(store)


def test_an_edit_that_the_old_journal_has_lost_is_not_dropped_in_silence(store, home):
    edited = sighting(remark="hell")
    store.replace(NEW, edited)
    (home / journal.path_of(3)).unlink()
    as_format_1(home)
    assert not Store().repair().is_complete
    assert (home / "observations/2024-006.json.damaged-1.txt").read_text() == halokey.key_line(edited) + "\n"


def test_a_backup_tells_of_a_file_that_was_lost_with_the_old_journal(store, home):
    backup = read_backup(make_backup(store)[1], "b.zip").snapshot
    shutil.rmtree(home / "journal")
    (home / "observations/2023-006.json").unlink()
    as_format_1(home)
    store = Store()
    done = store.repair([backup])
    assert [file.path for file in done.diagnosis.files] == [Path("observations/2023-006.json")]
    assert not done.is_finished
    store.repair([backup], accept_loss=True)
    assert (store.observations(), is_sound(store)) == ([OLD, NEW], True)
