import pytest

from halokey.halo.keyline import key_line
from halokey.store import Actor, Store
from halokey_tui.screens.history import HistoryPage
from halokey_tui.session import Session
from tests.driving import User
from tests.store.made_up import additions, observer, sighting

FIRST, MOVED, OTHER = sighting(), sighting(day=5, brightness=2), sighting(observer=7)


@pytest.fixture
def store():
    store = Store()
    store.apply("import", additions(observer(6), observer(7), FIRST), "old.csv")
    store.replace(FIRST, MOVED)
    Store(actor=Actor("observer-07", 7)).add(OTHER)
    return store


def numbers(user):
    return [change.number for change in user.page.rows.items]


def test_it_shows_who_what_and_both_versions(store):
    screen = User(HistoryPage()).type("2").screen
    for part in (
        "Observer 07    1 observation entered",
        f"Before  {key_line(FIRST)}",
        f"After   {key_line(MOVED)}",
        "2 bright",
    ):
        assert part in screen


def test_enter_lists_all_that_a_change_did(store):
    user = User(HistoryPage()).type("1\n")
    assert "Musterdorf" in user.screen
    assert f"› + {key_line(FIRST)}" in user.type("1").screen


def test_a_chosen_change_is_undone_after_a_question_and_only_once(store):
    user = User(HistoryPage()).type("2-")
    assert store.revision() == 3
    user.type("1")
    assert store.observations() == [FIRST, OTHER]
    assert "Change 2, undone by 4" in user.screen
    assert "undone already" in user.type("-").message
    user.type("7-1")
    assert store.observations() == [OTHER, MOVED]


def test_undoing_what_has_changed_since_shows_both_and_changes_nothing(store):
    store.replace(MOVED, sighting(day=5, remark="later"))
    screen = User(HistoryPage()).type("22-1").screen
    assert ("Changed meanwhile" in screen, "later" in screen, store.revision()) == (True, True, 4)


def test_new_changes_appear_and_the_cursor_keeps_its_own(store):
    user = User(HistoryPage()).type("2")
    store.delete(OTHER)
    assert (numbers(user.wait()), user.page.rows.current.number) == ([4, 3, 2, 1], 2)


def test_5_keeps_to_ones_own_changes(store):
    user = User(HistoryPage())
    assert (numbers(user.type("5")), numbers(user.type("5"))) == ([2, 1], [3, 2, 1])


def test_a_record_is_followed_back_through_a_change_of_its_date(store):
    user = User(HistoryPage(MOVED))
    assert numbers(user) == [2, 1]
    assert numbers(user.type("-1")) == [4, 2, 1]


def test_an_observer_cannot_undo_anothers_change(store):
    user = User(HistoryPage(), Session(Store(actor=Actor("observer-06", 6)), remote=True)).type("-1")
    assert ("observer 06" in user.message, store.revision()) == (True, 3)


def test_an_empty_history_says_what_will_come():
    assert "Nothing has been changed yet" in User(HistoryPage()).type("\n-5").screen
