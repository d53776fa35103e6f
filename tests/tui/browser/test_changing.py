"""Editing, deleting and changing in bulk, also while others work on the store."""

from datetime import date

import pytest
from msgspec.structs import replace

from halokey.halo.keyline import key_line
from halokey.store import Actor, Store, photos
from halokey_tui.screens.browser.screen import BrowserScreen
from halokey_tui.session import Session
from tests.driving import User
from tests.store.made_up import additions, sighting

TO_20_APRIL = "f\n\n20.4.+"
"""Opens the form, steps to the date, overtypes it and keeps the rest."""


def cursor_row(user):
    line = key_line(user.page.rows.current)
    return line, next(number for number, row in enumerate(user.screen.split("\n")) if line in row)


def test_the_form_corrects_after_a_question_and_the_cursor_follows(user, store, records):
    assert "04 April" in user.type("7" + TO_20_APRIL).words
    assert store.observations() == records
    user.confirm()
    assert store.observations() == [*records[1:], replace(records[0], month=4, day=20)]
    assert user.page.rows.current == store.observations()[-1]


@pytest.mark.slow
def test_the_form_follows_the_rules(user, store, records):
    assert "February 2024 has 29 days" in user.type("f\n\n30.2.+").message
    assert user.page.focused.label == "Date"
    assert "Sun below the horizon" in user.type("10.4.24\n\n0130\n").words
    user.type("-1230\n" + "6\n" + "00\n" + ",\n" + "1\n" + "\n\n1\n" + "\n99\n" + "35\nEis\n").confirm()
    changes = {"origin": 6, "duration": 0, "cover": 0, "cirrus": 0, "halo": 1, "completeness": 1}
    assert store.observations()[-1] == replace(
        records[-1], **changes, minute=30, precipitation=99, sectors="c-d-e", remark="Eis"
    )


@pytest.mark.slow
def test_the_form_leaves_old_faults_as_they_are(store):
    faulty = sighting(
        year=2025, month=2, day=30, minute=None, brightness=7, sectors="b-f", remark=" \x1b" + "x" * 70
    )
    store.add(faulty)
    user = User(BrowserScreen).type("f+")
    assert isinstance(user.page, BrowserScreen)
    user.type("f\n2+").confirm()
    assert store.observations()[-1] == replace(faulty, source=2)


def test_deleting_asks_first_and_a_stale_one_deletes_nothing(user, store, records):
    assert key_line(records[0]) in user.type("7-").screen
    user.type("112145165311126\n\n1\n").press("escape")
    assert store.observations() == records
    user.type("7-").confirm()
    assert (store.observations(), user.page.rows.current) == (records[1:], records[1])
    user.type("1-")
    store.replace(records[-1], replace(records[-1], remark="theirs"))
    assert "theirs" in user.wait().confirm().words
    assert len(store.observations()) == 29


def test_what_others_save_appears_and_the_cursor_keeps_its_record_and_row(user, store):
    before = cursor_row(user.type("888"))
    Store().apply("import", additions(*(sighting(year=2020, day=day) for day in range(1, 20))))
    assert "49 observations" in user.wait().screen
    assert cursor_row(user) == before
    user.type("/11*3")
    store.add(sighting(month=3))
    assert "11 of 50" in user.wait().screen


@pytest.mark.slow
def test_given_records_follow_their_corrections_and_take_in_no_others(store, records):
    user = User(lambda app: BrowserScreen(records[:2], "A cell")).type(TO_20_APRIL).confirm()
    store.add(sighting(day=20))
    assert user.wait().page.rows.items == [records[1], replace(records[0], month=4, day=20)]
    assert len(user.type("-").confirm().page.rows.items) == 1
    store.undo()
    assert len(user.wait().page.rows.items) == 2


def test_a_field_is_changed_in_the_selection_after_a_preview_as_one_change(user, store, records):
    screen = user.type("/11*3\n*5" + "6\n3\n").screen
    for part in ("Preview: H=3", "8 to change", "2 so already", "3 very bright"):
        assert part in screen
    user.type("\n\n1\n")
    assert store.observations() == records
    assert user.confirm().message == "8 observations changed."
    assert user.page.rows.items == [replace(one, brightness=3) for one in records if one.month == 3]
    store.undo()
    assert store.observations() == records

    assert "00 Enter" not in user.type("0*524\n").screen
    user.type("00\n\n").confirm()
    assert {record.precipitation for record in store.observations()} == {0}


@pytest.mark.slow
def test_the_preview_begins_with_what_is_refused_and_a_stale_one_changes_nothing(user, store, records):
    last_day = sighting(day=31, hour=12)
    store.add(last_day)
    assert "✗ February 2024 has 29 days." in user.type("/11*1\n*5" + "11\n2\n").screen
    assert user.type("\n").confirm().page.rows.items == [last_day]
    user.type("0*5" + "21\n1\n")
    store.delete(last_day)
    assert "meanwhile" in user.wait().type("\n").confirm().words
    assert {record.colour for record in store.observations()} == {None}


@pytest.mark.slow
def test_all_shown_are_deleted_after_a_preview(user, store, records):
    assert "10 to delete" in user.type("/11*4\n*92").screen
    assert "No observation fits" in user.type("\n").confirm().screen
    assert store.observations() == records[:20]


@pytest.mark.slow
def test_an_observer_over_ssh_changes_only_their_own(store, records):
    session = Session(Store(actor=Actor("observer-06", 6)), remote=True)
    user = User(lambda app: BrowserScreen(query="MM=4"), session)
    for keys in ("f", "-", "*92"):
        assert "only the records of observer 06" in user.type(keys).message
    assert "5 refused" in user.type("*5" + "21\n1\n").screen
    user.type("\n").confirm()
    assert {record.observer for record in store.observations() if record.colour == 1} == {6}


def test_enter_corrects_on_the_entry_line(user, store, records):
    user.type("7\n+0420\n").confirm().until(lambda: records[0] not in store.observations()).wait()
    assert store.observations() == [*records[1:], replace(records[0], month=4, day=20)]
    assert user.page.rows.current == store.observations()[-1]


def test_it_shows_what_a_repair_brings_back(store, home, records):
    next(home.glob("observations/2024-007*")).write_bytes(b"{")
    user = User(BrowserScreen)
    assert len(user.page.rows.items) == 15
    Store().repair()
    assert user.wait().page.rows.items == records


@pytest.mark.slow
def test_export_history_check_and_undo_take_what_is_shown(user, store, records, monkeypatch):
    exported = []
    monkeypatch.setattr(
        "halokey_tui.screens.files.exporting.export_records", lambda app, *what: exported.extend(what)
    )
    user.type("/11*4\n*22\n2\n*3")
    assert exported == [records[20:], "month=4"]
    assert "10 observations checked" in user.type("*6").screen
    assert "History" in user.type("0*7").screen
    user.type("0-").confirm().type("*8").confirm()
    assert store.observations() == records


@pytest.mark.slow
def test_a_day_with_photos_is_marked_and_a_key_opens_its_display(user, store, records, tmp_path):
    (tmp_path / "halo.gif").write_bytes(
        b"GIF89a\x01\x00\x01\x00\x00\x00\x00,\x00\x00\x00\x00\x01\x00\x01\x00\x00\x02\x00;"
    )
    photos.attach(store, 6, date(2024, 4, 9), tmp_path / "halo.gif", "Made up")
    assert [row[4:15] for row in user.wait().screen.split("\n") if row.startswith("│ ■")] == ["06124 04090"]
    assert "Made up" in user.type("8*94").screen
