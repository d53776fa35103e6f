from datetime import date

import pytest

from halokey.halo.keyline import key_line
from halokey.store import Actor, Edits, Store
from halokey.store.photos import PHOTOS, Photo
from halokey_tui.screens.history import HistoryScreen
from halokey_tui.screens.undo import undo_last_change
from halokey_tui.session import Session
from tests.driving import User
from tests.store.made_up import additions, observer, sighting

FIRST, MOVED, OTHER = sighting(), sighting(day=5, brightness=2), sighting(observer=7)


@pytest.fixture
def store():
    store = Store()
    store.apply("import", additions(observer(6), observer(7), FIRST), "[b]old.csv")
    store.replace(FIRST, MOVED)
    Store(actor=Actor("observer-07", 7)).add(OTHER)
    return store


def numbers(user):
    return [change.number for change in user.page.rows.items]


def test_it_shows_who_did_what_and_follows_the_store(store):
    user = User(HistoryScreen).type("2")
    for part in (
        "Observer 07    1 observation entered",
        f"Before  {key_line(FIRST)}",
        f"After   {key_line(MOVED)}",
        "2 bright",
    ):
        assert part in user.screen
    assert (numbers(user.type("5")), numbers(user.type("5"))) == ([2, 1], [3, 2, 1])
    photo = Photo(6, date(2024, 1, 4), "x.jpg", "x.jpg", "[red]Ring")
    store.apply("photo", Edits(rows=[PHOTOS.edit(None, photo)]))
    assert (numbers(user.wait()), user.page.rows.current.number) == ([4, 3, 2, 1], 2)
    assert "x.jpg; [red]Ring" in user.type("7").screen
    assert f"+ {key_line(FIRST)}" in user.type("1\n").screen
    assert "Musterdorf" in user.type("5").screen


def test_a_chosen_change_is_undone_after_a_question_and_only_once(store):
    user = User(HistoryScreen).type("2-1\n")
    assert store.revision() == 3
    user.confirm()
    assert store.observations() == [FIRST, OTHER]
    assert "Change 2, undone by 4" in user.screen
    assert "undone already" in user.type("-").message
    user.type("7-").confirm()
    assert store.observations() == [OTHER, MOVED]
    store.replace(OTHER, sighting(observer=7, remark="later"))
    screen = user.wait().type("188-").confirm().screen
    assert ("Changed meanwhile" in screen, "later" in screen, store.revision()) == (True, True, 6)


def test_a_record_is_followed_back_through_a_change_of_its_date(store):
    user = User(lambda app: HistoryScreen(MOVED))
    assert numbers(user) == [2, 1]
    assert numbers(user.type("-").confirm()) == [4, 2, 1]


def test_an_observer_cannot_undo_anothers_change(store):
    user = User(HistoryScreen, Session(Store(actor=Actor("observer-06", 6)), remote=True)).type("-").confirm()
    assert ("observer 06" in user.message, store.revision()) == (True, 3)


def test_undo_shows_ones_own_last_change_first(store):
    user = User(undo_last_change)
    assert f"before  {key_line(FIRST)}" in user.screen
    assert user.confirm().message == "Undone: 1 observation changed."
    assert store.observations() == [FIRST, OTHER]


def test_an_empty_history_says_what_will_come():
    user = User(HistoryScreen).type("\n-5")
    assert "Nothing has been changed yet" in user.screen
    assert user.press("ctrl+z").message == "There is nothing to undo."
