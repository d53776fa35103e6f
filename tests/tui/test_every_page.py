"""A walk through all that the menu reaches, on made-up data."""

import random
import re

import pytest
from babel.messages.pofile import read_po

from halokey import i18n
from halokey.demo import made_up_archive
from halokey.halo.calendar import Month
from halokey.store import Edit, Edits, Store
from halokey_tui import keys
from halokey_tui.frame import draw_frame, page_hints
from halokey_tui.screens.main_menu import MainMenu
from halokey_tui.screens.menu import MenuPage
from halokey_tui.session import Session
from halokey_tui.widgets.lines import width_of
from tests.driving import User

WORD = re.compile(r"[^\W\d_]{3,}")
PATH = re.compile(r"\S*(pytest|test_|popen-)\S*|\w+/(?= |$)", re.MULTILINE)
NAMES = {"tab", "key", "local"}
"""Of a key, a file format and a parameter."""
KEYPAD = (*"0123456789/*-+.", keys.ENTER)


@pytest.fixture(autouse=True)
def in_empty_folder(tmp_path, monkeypatch):
    (tmp_path / "work").mkdir()
    monkeypatch.chdir(tmp_path / "work")


def at_menu(size=(80, 24), *, empty=False, **settings):
    store = Store()
    if not empty:
        entries, records = made_up_archive(300, Month(2024, 12))
        store.apply("import", Edits([Edit(None, r) for r in records], [Edit(None, e) for e in entries]))
        settings = {"observer": 1, "month": Month(2024, 12)} | settings
    session = Session(store)
    session.override_settings(**settings)
    return User(MainMenu(), session, size)


def steps_of(page):
    if isinstance(page, MenuPage):
        return [item.run for item in page.items()]
    presses = (keys.ENTER, "+", "f1", "f2", *keys.SWITCH[1:])
    return [offered.run for offered in page.actions()] + [
        lambda key=key: page.shell.press(key) for key in presses
    ]


def walk(user, seen, leave_out=()):
    """Every screen that a page's choices and actions lead to, each kind of page once."""
    page, settings = user.page, user.session.settings
    yield user.screen
    for step in steps_of(page):
        if page not in user.shell.pages:
            return
        user.do(step)
        user.session.override_settings(language=settings.language)
        kind = type(user.page), user.page.title()
        if user.page is page:
            yield user.screen
        elif kind not in seen and not kind[0].__module__.startswith(leave_out):
            seen.add(kind)
            yield from walk(user, seen, leave_out)
        while page in user.shell.pages[:-1]:
            user.do(user.page.close)


def words_of_english_alone():
    english, german = set(), set()
    for path in (i18n.CATALOGUE_FOLDER / "de").glob("*.po"):
        if path.stem in ("bulletins", "occultations"):
            continue
        with path.open("rb") as file:
            for entry in read_po(file):
                for words, texts in ((english, entry.id), (german, entry.string)):
                    plain = re.sub(r"\{.*?\}", "", " ".join([texts] if isinstance(texts, str) else texts))
                    words.update(WORD.findall(plain.lower()) if entry.id else ())
    return english - german


@pytest.mark.parametrize("empty", [False, True], ids=["with records", "empty"])
def test_no_english_is_left_in_the_german_halo_screens(empty):
    english = words_of_english_alone() - NAMES
    assert {"and", "the", "unknown", "saved"} <= english
    seen = set()
    user = at_menu((200, 120), empty=empty, language="de")
    screens = list(walk(user, seen, leave_out=("halokey_tui.screens.bulletins",)))
    assert len(seen) > 40
    lines = {line for screen in screens for line in PATH.sub("", screen).splitlines()}
    assert {
        line.strip(): found for line in lines if (found := english & set(WORD.findall(line.lower())))
    } == {}


def test_the_keypad_alone_leaves_every_page_and_the_title_bar_fits():
    user, seen = at_menu(language="de"), set()
    for _screen in walk(user, seen):
        assert max(map(width_of, draw_frame(user.shell, *user.size))) <= 80
        if any(hint.keys == ("-", keys.BACKSPACE) for hint in page_hints(user.page)):
            user.type("-")  # What the walk has typed into a form is erased first.
        if not user.page.is_busy:
            hints = page_hints(user.page)
            assert any("0" in hint.keys or hint.shown.startswith(keys.LEAVE_TEXT) for hint in hints), (
                user.screen
            )
    assert len(seen) > 40


@pytest.mark.parametrize("seed", range(2))
@pytest.mark.parametrize("choice", "123456789")
def test_random_keys_break_no_page(choice, seed):
    chance = random.Random(f"{choice} {seed}")
    user = at_menu(chance.choice([(80, 24), (160, 50)]), empty=seed == 0)
    menu = user.page
    others = ("up", "down", "left", "right", "backspace", "escape", "tab", "f1", "f2", "ctrl+z", *"aä[ =")
    for _key in range(150):
        if user.page is menu:
            user.type(choice)
        user.press(chance.choice([*KEYPAD, *KEYPAD, keys.ENTER, keys.ENTER, *others]))
        assert menu in user.shell.pages
        assert len(user.screen.split("\n")) == user.size[1]
