"""What must hold on every screen that the menu reaches."""

import random
import re
import sys

import pytest
from babel.messages.pofile import read_po

from halokey import i18n
from halokey.settings import Settings
from halokey.store import Actor, Store
from halokey_tui import keys
from halokey_tui.screens.files.importing import start_import
from tests.driving import User
from tests.walking import HOSTILE, MONTH, TELEGRAMS, at_menu, fill_store, walk

pytestmark = [pytest.mark.slow, pytest.mark.usefixtures("folder")]

WORD = re.compile(r"[^\W\d_]{3,}")
PATH_OR_QUERY = re.compile(r"\w+=\d|\S*(/|test_|backups)\S*")
NAMES = {"tab", "key", "local", "click", "quit", "app", "shift", "work"}
"""Of keys, formats, parameters, encodings and files; and those in the hostile text."""
WAYS_OUT = ("subprocess.Popen", "os.system", "os.exec", "os.posix_spawn", "webbrowser.open", "socket.connect")
KEY_LINE = "06124 01090 08342 07750 01211    04 8////\n"
_watchers = []
sys.addaudithook(lambda event, details: _watchers and _watchers[0](event, details))  # It cannot be removed.


def words_of_english_alone():
    english, german = set(), set()
    for path in (i18n.CATALOGUE_FOLDER / "de").glob("*.po"):
        with path.open("rb") as file:
            for entry in read_po(file):
                for words, texts in ((english, entry.id), (german, entry.string)):
                    plain = re.sub(r"\{.*?\}", "", " ".join([texts] if isinstance(texts, str) else texts))
                    words.update(WORD.findall(plain.lower()) if entry.id else ())
    return english - german


@pytest.mark.parametrize("empty", [False, True], ids=["with records", "empty"])
def test_each_screen_is_german_keeps_users_text_as_text_and_is_left_by_the_keypad(empty):
    english, seen, faults, shown = words_of_english_alone() - NAMES, set(), set(), 0
    assert {"and", "the", "unknown", "saved"} <= english
    if not empty:
        fill_store(HOSTILE)
    user = at_menu((130, 44), language="de", **({} if empty else {"observer": 1, "month": MONTH}))
    for _step in walk(user, seen, [f"{KEY_LINE.strip()} {HOSTILE}\n{TELEGRAMS}\n{HOSTILE}"]):
        screen, place = user.screen, type(user.page).__name__
        shown += "[b]Zq[/b][/]" in screen
        faults.update((place, "markup", found) for found in re.findall(r"(?<!\])Zq.{9}|\x1b", screen))
        if not any("bulletins" in type(below).__module__ for below in user.app.screen_stack):
            faults.update(
                (place, "English", word)
                for word in english & set(WORD.findall(PATH_OR_QUERY.sub("", screen).lower()))
            )
        is_typing = getattr(user.page.focused, "is_typing", False)  # What was pasted is erased first.
        if not is_typing and not any(hint.shown.startswith(("0", "-")) for hint in user.page.hints()):
            faults.add((place, "no way back", user.page.title))
    assert not faults, "\n".join(map(str, sorted(faults)))
    assert Store().personal("settings", Settings) == Settings(), "None may change without a yes"
    assert (len(seen) > 25, shown > 10) == (True, True)


@pytest.fixture
def outside(folder):
    """A file of the server, and all that the program does to its folder or to get out."""
    events = []
    (folder / "private.txt").write_text(KEY_LINE)

    def watch(event, details):
        is_about_files = event in ("open", "os.listdir", "os.scandir")
        if event in WAYS_OUT or (is_about_files and str(folder) in str(details[0])):
            events.append((event, str(details[0])))

    _watchers.append(watch)
    yield str(folder / "private.txt"), events
    _watchers.clear()


@pytest.mark.parametrize("actor", [Actor("keeper"), Actor("observer-01", 1)], ids=lambda actor: actor.name)
def test_a_login_finds_no_file_and_no_way_out(home, outside, actor, monkeypatch):
    path, events = outside
    monkeypatch.setattr("halokey_tui.desktop.has_desktop", lambda: True)
    fill_store()
    user, seen = (
        at_menu((130, 44), Actor(actor.name, actor.observer, lambda: True), observer=1, month=MONTH),
        set(),
    )
    for _step in walk(user, seen, [path, KEY_LINE + TELEGRAMS]):
        told = user.screen + user.message
        assert (events, "no files to choose" in told, str(home) in told) == ([], False, False), told
    assert len(seen) > 50


def test_the_watch_sees_a_local_user_open_a_file(outside):
    path, events = outside
    User(start_import).paste(path)
    assert ("open", path) in events


@pytest.mark.parametrize("seed", range(2))
@pytest.mark.parametrize("choice", "123456789")
def test_random_keys_break_no_screen(choice, seed):
    chance = random.Random(f"{choice} {seed}")
    if seed:
        fill_store()
    user = at_menu(chance.choice([(80, 24), (160, 50)]), **({"observer": 1, "month": MONTH} if seed else {}))
    menu, keypad = user.page, [*"0123456789/*-+.", *[keys.OPEN] * 3]
    others = ("up", "down", "left", "right", "backspace", "escape", "tab", "f1", "ctrl+z", *"aä[ =")
    for _key in range(60):
        if user.page is menu:
            user.type(choice)
        user.press(*chance.choices([*keypad, *keypad, *others], k=chance.choice([1, 3])))
        assert user.screen
        if user.has_quit:
            break
        assert menu in user.app.screen_stack
