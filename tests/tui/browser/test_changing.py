"""Editing, deleting and changing in bulk, also while others work on the store."""

from msgspec.structs import replace

from halokey.halo.keyline import key_line
from halokey.store import Actor, Store
from halokey_tui.screens.browser.page import BrowserPage
from halokey_tui.session import Session
from tests.driving import User
from tests.store.made_up import additions, sighting

NEXT_DAY_20 = "\n+0420\n"
"""Opens the record, steps over the first group, and overtypes month and day."""


def cursor_row(user):
    return next(
        (number, row[:48]) for number, row in enumerate(user.screen.split("\n")) if row.startswith(" ›")
    )


def test_enter_corrects_on_the_entry_line_and_the_cursor_follows(user, store, records):
    user.type("7" + NEXT_DAY_20)
    assert store.observations() == [*records[1:], replace(records[0], month=4, day=20)]
    assert user.page.rows.current == store.observations()[-1]


def test_deleting_asks_first_and_can_be_undone(user, store, records):
    assert key_line(records[0]) in user.type("7-\n").screen
    user.type("0")
    assert store.observations() == records
    user.type("-1")
    assert (store.observations(), user.page.rows.current) == (records[1:], records[1])
    user.type("*81")
    assert store.observations() == user.page.rows.items == records


def test_what_others_save_appears_and_the_cursor_keeps_its_record_and_row(user):
    before = cursor_row(user.type("888"))
    Store().apply("import", additions(*(sighting(year=2020, day=day) for day in range(1, 20))))
    assert "49 observations" in user.wait().screen
    assert cursor_row(user) == before


def test_what_others_save_passes_the_filter_while_it_is_typed(user, store):
    user.type("/11*3")
    store.add(sighting(month=3))
    assert "11 of 31" in user.wait().screen


def test_a_stale_edit_shows_both_versions_and_overwrites_nothing(user, store, records):
    user.type("7" + NEXT_DAY_20[:-1])
    theirs = replace(records[0], remark="theirs")
    store.replace(records[0], theirs)
    screen = user.wait().type("\n").screen
    assert "theirs" in screen
    assert key_line(replace(records[0], month=4, day=20)) in screen
    assert store.observations()[0] == theirs


def test_a_stale_delete_deletes_nothing(user, store, records):
    user.type("-")
    store.replace(records[-1], replace(records[-1], remark="theirs"))
    assert "Changed meanwhile" in user.wait().type("1").screen
    assert len(store.observations()) == 30


def test_given_records_follow_their_corrections_and_take_in_no_others(store, records):
    user = User(BrowserPage(records=records[:2], title="A cell")).type(NEXT_DAY_20)
    store.add(sighting(day=20))
    assert user.wait().page.rows.items == [records[1], replace(records[0], month=4, day=20)]
    assert len(user.type("-1").page.rows.items) == 1
    assert len(user.type("*81").page.rows.items) == 2


def test_a_field_is_changed_in_the_selection_after_a_preview_and_undone_in_one_step(user, store, records):
    screen = user.type("/11*3\n*5" + "6\n3\n").screen
    for part in ("Preview: H=3", "8 to change", "2 so already", "3 very bright"):
        assert part in screen
    user.type("\n\n")
    assert store.observations() == records
    assert user.type("1").message == "8 observations changed."
    assert store.observations() == [replace(r, brightness=3) if r.month == 3 else r for r in records]
    user.type("*81")
    assert store.observations() == records


def test_the_preview_begins_with_what_is_refused_and_leaves_that_alone(store, records):
    last_day = sighting(day=31, hour=12)
    store.add(last_day)
    user = User(BrowserPage("MM=1")).type("*5" + "11\n2\n")
    assert "✗ February 2024 has 29 days." in user.screen
    assert user.type("\n1").page.rows.items == [last_day]
    assert len([record for record in store.observations() if record.month == 2]) == 10


def test_two_zeros_are_a_value_where_the_key_writes_them(user, store):
    assert "00 Enter" not in user.type("*524\n").screen
    user.type("00\n\n1")
    assert {record.precipitation for record in store.observations()} == {0}


def test_a_stale_preview_changes_nothing_at_all(user, store, records):
    user.type("*5" + "21\n1\n")
    store.delete(records[5])
    assert "meanwhile" in user.wait().type("\n1").screen
    assert store.observations() == records[:5] + records[6:]


def test_all_shown_are_deleted_after_a_preview(user, store, records):
    assert "10 to delete" in user.type("/11*4\n*92").screen
    user.type("\n1")
    assert store.observations() == records[:20]
    assert "No observation fits" in user.screen


def test_the_selection_goes_to_export_in_the_archives_order(user, records, monkeypatch):
    opened = {}
    monkeypatch.setattr(
        "halokey_tui.screens.files.exporting.ExportPage.opened", lambda page: opened.update(vars(page))
    )
    user.type("/11*4\n*22\n2\n*3")
    assert (opened["_records"], opened["_query"]) == (records[20:], "month=4")


def test_an_observer_over_ssh_changes_only_their_own(store, records):
    user = User(BrowserPage("MM=4"), Session(Store(actor=Actor("observer-06", 6)), remote=True))
    for keys in ("\n", "-", "*92"):
        assert "only the records of observer 06" in user.type(keys).message
    assert "5 refused" in user.type("*5" + "21\n1\n").screen
    user.type("\n1")
    assert {record.observer for record in store.observations() if record.colour == 1} == {6}
