import json
import os
import stat
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from msgspec import Struct
from tinydb import Query, TinyDB

from halokey.store import (
    Actor,
    Archive,
    ConflictError,
    Edit,
    Edits,
    NotAllowedError,
    Store,
    StoreError,
    documents,
    journal,
)
from tests.store.made_up import additions, files_of, observer, sighting


class Notes(Struct):
    lines: list[str] = []


def add_note(store, line):
    return store.update_personal("notes", Notes, lambda notes: Notes([*notes.lines, line]))


def test_reading_makes_no_folder(home):
    store = Store()
    assert (store.is_empty(), store.observations(), list(store.history()), store.revision()) == (
        True,
        [],
        [],
        0,
    )
    assert not home.exists()


def test_records_come_back_in_the_archives_order_and_by_selection():
    records = [sighting(year=2023), sighting(hour=None, minute=None), sighting(), sighting(observer=7)]
    Store().apply("import", additions(*reversed(records)))
    store = Store()
    assert store.observations() == records
    assert store.observations(observers=[7]) == records[3:]
    assert store.observations(years=[2023]) == records[:1]
    assert store.year_of(6, 2024) == records[1:3]
    assert (store.years(), store.years(7)) == ([2023, 2024], [2024])


def test_a_year_without_records_is_no_year():
    store = Store()
    store.add(sighting())
    store.delete(sighting())
    assert store.years() == []
    assert store.is_empty()


@given(remark=st.text(st.characters(codec="utf-8")), precipitation=st.sampled_from([None, 0, 99]))
@settings(max_examples=25)
def test_any_text_and_unknown_against_zero_survive(tmp_path_factory, remark, precipitation):
    folder = tmp_path_factory.mktemp("store")
    record = sighting(remark=remark, precipitation=precipitation)
    Store(folder).add(record)
    assert Store(folder).observations() == [record]
    assert Store(folder).edits_of(1) == additions(record)


def test_stock_tinydb_reads_a_year(home):
    Store().apply("import", additions(sighting(), sighting(halo=3, remark="schön")))
    with TinyDB(home / "observations/2024-006.json", access_mode="r", encoding="utf-8") as database:
        assert [found["remark"] for found in database.search(Query().EE == 3)] == ["schön"]


@pytest.mark.parametrize("fields", [{"year": 24}, {"observer": -1}, {"halo": None}, {"remark": "\udc80"}])
def test_a_record_that_could_not_be_read_back_is_refused(home, fields):
    store = Store()
    store.add(sighting(day=1))
    before = files_of(home)
    with pytest.raises(StoreError, match="cannot hold"):
        store.add(sighting(**fields))
    assert files_of(home) == before


def test_a_file_name_in_any_encoding_may_be_the_note():
    Store().apply("import", additions(sighting()), "m\udce4rz.csv")
    assert Store().change(1).note == "m\ufffdrz.csv"


def test_an_edit_of_a_record_that_changed_meanwhile_gives_all_versions():
    first, theirs, mine = sighting(), sighting(remark="theirs"), sighting(remark="mine")
    Store().add(first)
    Store().replace(first, theirs)
    with pytest.raises(ConflictError, match="Changed meanwhile") as refusal:
        Store().replace(first, mine)
    assert refusal.value.conflicts[0] == (first, theirs, mine)
    assert Store().observations() == [theirs]


def test_one_conflict_stops_the_whole_change(home):
    store = Store()
    store.add(sighting())
    before = files_of(home)
    with pytest.raises(ConflictError, match="Already stored"):
        store.apply("import", additions(observer(), sighting(year=2020), sighting(remark="again")))
    assert files_of(home) == before


def test_a_change_that_is_stopped_changes_nothing(home):
    def stop_halfway(done, total):
        if done:
            raise KeyboardInterrupt

    store = Store()
    store.add(sighting())
    before = files_of(home)
    with pytest.raises(KeyboardInterrupt):
        store.apply("import", additions(sighting(year=2020), sighting(year=2021)), progress=stop_halfway)
    assert files_of(home) == before


def test_the_history_says_who_did_what():
    Store().add(sighting())
    Store(actor=Actor("observer-06", 6)).delete(sighting())
    Store(actor=Actor("keeper-nord")).undo(2)
    assert [(c.number, c.who_in_words, c.kind, c.undoes) for c in Store().history()] == [
        (3, "Keeper nord", "undo", 2),
        (2, "Observer 06", "delete", None),
        (1, "local", "enter", None),
    ]


@pytest.mark.parametrize(
    ("number", "message"), [(None, "nothing to undo"), (0, "no change"), (9, "no change")]
)
def test_undo_of_nothing_says_so(number, message):
    with pytest.raises(StoreError, match=message):
        Store().undo(number)


def test_the_journal_goes_on_in_its_next_folder(home, monkeypatch):
    monkeypatch.setattr(journal, "_CHANGES_A_FOLDER", 3)
    store = Store()
    assert [store.add(sighting(day=day)).number for day in range(1, 8)] == [1, 2, 3, 4, 5, 6, 7]
    (home / "journal/00003").mkdir()  # As a kill before the commit leaves it.
    (home / "journal/00002/99999999.jsonl.bak").touch()
    assert store.revision() == 7


OTHERS = sighting(observer=7)


@pytest.mark.parametrize(
    "attempt",
    [
        lambda store: store.add(sighting(observer=7, day=9)),
        lambda store: store.delete(OTHERS),
        lambda store: store.replace(OTHERS, sighting(day=9)),
        lambda store: store.replace(sighting(), sighting(observer=7, day=9)),
        lambda store: store.apply("import", additions(sighting(day=9), sighting(observer=7, day=9))),
        lambda store: store.apply("edit", Edits(observers=[Edit(observer(7), observer(7, "Süd"))])),
        lambda store: store.undo(1),
    ],
    ids=["add", "delete", "take", "give", "import", "site", "undo"],
)
def test_an_observer_changes_only_their_own(home, attempt):
    Store().apply("import", additions(observer(7), sighting(), OTHERS))
    before = files_of(home)
    with pytest.raises(NotAllowedError, match="only the records of observer 06, not those of 07"):
        attempt(Store(actor=Actor("observer-06", 6)))
    assert files_of(home) == before


def test_a_withdrawn_actor_writes_nothing_more():
    admitted = [True]
    store = Store(actor=Actor("keeper", still_admitted=lambda: bool(admitted)))
    store.add(sighting())
    admitted.clear()
    for attempt in (lambda: store.add(sighting(day=9)), store.undo, lambda: add_note(store, "x")):
        with pytest.raises(NotAllowedError, match="withdrawn"):
            attempt()
    assert store.observations() == [sighting()]


@pytest.mark.parametrize("name", ["", "../other", "a b", "x" * 41])
def test_an_actors_name_is_no_path(name):
    with pytest.raises(StoreError, match="not a name"):
        Actor(name)


def test_personal_documents_are_each_actors_own_and_lose_no_update():
    with ThreadPoolExecutor(4) as pool:
        list(pool.map(lambda number: add_note(Store(), str(number)), range(20)))
    assert sorted(map(int, Store().personal("notes", Notes).lines)) == list(range(20))
    assert Store(actor=Actor("keeper")).personal("notes", Notes) == Notes()


def test_a_change_during_a_long_read_is_seen_whole_or_not_at_all(monkeypatch):
    old = [sighting(year=2020), sighting(year=2021)]
    new = [sighting(year=2020, remark="new"), sighting(year=2021, remark="new")]
    Store().apply("import", additions(*old))
    reader, pending = Store(), [Edits(list(map(Edit, old, new)))]
    read = reader.files.read

    def read_and_interfere(path, *limit):
        if path.name.startswith("2021") and pending:
            Store().apply("edit", pending.pop())
        return read(path, *limit)

    monkeypatch.setattr(reader.files, "read", read_and_interfere)
    assert reader.observations() == new


def test_the_archive_never_changes_a_list_that_it_gave():
    archive = Archive(Store())
    before = archive.records()
    Store().add(sighting())
    assert (before, archive.records()) == ([], [sighting()])


@pytest.mark.skipif(os.name != "posix", reason="modes and owners")
def test_new_files_take_the_modes_and_owner_of_the_folder(home):
    home.mkdir()
    if os.geteuid() == 0:
        os.chown(home, 54321, 54321)
    home.chmod(0o2770)
    umask = os.umask(0o077)
    try:
        Store().add(sighting())
        add_note(Store(), "x")
    finally:
        os.umask(umask)
    found = {(p.is_dir(), stat.S_IMODE(p.stat().st_mode), p.stat().st_uid) for p in home.rglob("*")}
    assert found == {(True, 0o2770, home.stat().st_uid), (False, 0o660, home.stat().st_uid)}


def test_the_folder_states_its_format(home):
    Store().add(sighting())
    assert json.loads(files_of(home)[Path("format.json")]) == {"format": 2}


def test_the_fast_paths_agree_with_tinydb():
    records, path = [sighting(remark="schön"), sighting(day=9, hour=None)], Path("observations/2024-006.json")
    content = documents.new_file(records)
    assert documents.new_file_fast(records) == content
    assert documents.read_fast(content, path) == documents.read(content, type(records[0]), path) == records
