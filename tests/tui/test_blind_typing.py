"""Key lines typed at the menu or at a list delete or overwrite nothing, keep no setting and do not quit."""

import random

import pytest

from halokey.halo.rules import Context
from halokey.publishing.editorials import editorial_of, keep_editorial
from halokey.settings import Settings
from halokey.store import Store
from tests.real_year import typable
from tests.typist import BlindTypist, CopyingTypist, Typist, typed_lines
from tests.walking import MONTH, at_menu, fill_store

PLACES = {
    "menu": "",
    "browser": "3",
    "observers": "4",
    "history": "82",
    "files": "6",
    "undo": "81",
    "settings": "9",
    "statistics": "52",
}
KEYPAD = [*"0123456789/*-+.", "\n"]


def slipped(line, chance):
    """Any other key, a lost, a doubled or a swapped one; or no slip."""
    at = chance.randrange(len(line) - 1)
    before, key, following, after = line[:at], line[at], line[at + 1], line[at + 2 :]
    wrong = [
        chance.choice(KEYPAD) + following,
        following,
        key + key + following,
        following + key,
        key + following,
    ]
    return before + chance.choice(wrong) + after


def type_blindly(place, lines, folder):
    store = Store()
    records, entries = set(store.observations()), list(store.observers())
    kept = folder / f"statistics-{MONTH}.html"
    kept.write_text("mine")
    user = at_menu(observer=1, month=MONTH)
    menu, settings = user.page, user.session.settings
    for line in lines:
        user.type(PLACES[place] + line)
        assert not user.has_quit, line
        user.do(user.session.drain)
        assert (records - set(store.observations()), kept.read_text()) == (set(), "mine"), line
        assert [entry for entry in entries if entry not in list(store.observers())] == [], line
        while user.page is not menu:
            user.do(user.page.close)
        assert (user.session.settings, store.personal("settings", Settings)) == (settings, Settings()), line


@pytest.mark.parametrize("place", ["menu", "browser", "observers"])
def test_the_lines_that_once_did_harm(place, folder):
    fill_store()
    type_blindly(place, ["12-1120104510653001111.26\n", "01\n", "811\n", "1/*04\n"], folder)


def test_the_lines_that_once_changed_settings(folder):
    fill_store()
    type_blindly("menu", ["90203112\n", "9345678\n", "912\n", "992+\n", "52*2\n", "4\n*2\n"], folder)


def test_a_line_does_not_replace_the_title_of_a_public_page():
    fill_store()
    keep_editorial(Store(), MONTH, title="Mine")
    user = at_menu(observer=1, month=MONTH).type("52")
    user.do(next(item.run for item in user.page.actions() if item.label.startswith("Public page")))
    assert editorial_of(user.type("1120104512653\n").session.store, MONTH).title == "Mine"
    assert editorial_of(user.confirm().session.store, MONTH).title == "120104512653"


@pytest.mark.slow
@pytest.mark.parametrize("place", PLACES)
def test_seeded_lines_with_and_without_slips(place, folder):
    fill_store()
    chance, context = random.Random(place), Context(Store().observers())
    records = typable(Store().observations(), context)
    lines = [
        typist.keys + "\n"
        for way in (Typist, CopyingTypist, BlindTypist)
        for typist in typed_lines(records, context, way, fix=True)
    ]
    pairs = [
        slipped(chance.choice(lines), chance) + slipped(chance.choice(lines), chance) for _pair in range(20)
    ]
    type_blindly(place, pairs, folder)
