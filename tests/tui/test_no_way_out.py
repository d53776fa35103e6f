"""A walk over every page that a login can reach: none offers, opens or names a file, or starts a program."""

import sys
from functools import reduce

import pytest

from halokey.store import Actor, Store
from halokey_tui.screens.files.importing import ImportPage
from halokey_tui.screens.main_menu import MainMenu
from halokey_tui.screens.menu import MenuPage
from halokey_tui.screens.welcome import WelcomePage
from halokey_tui.session import Session
from tests.driving import User
from tests.store.made_up import additions, observer, sighting

WAYS_OUT = ("subprocess.Popen", "os.system", "os.exec", "os.posix_spawn", "webbrowser.open", "socket.connect")
FILE_PAGES = {"ChooseFilesPage", "SaveFilePage", "BackupPage", "RestorePage"}
KEY_LINE = "06124 01090 08342 07750 01211    04 8////\n"
_watchers = []
sys.addaudithook(lambda event, details: _watchers and _watchers[0](event, details))  # It cannot be removed.


@pytest.fixture
def outside(tmp_path, monkeypatch):
    """A folder of the server, and all that the program does to it or to get out."""
    folder, events = tmp_path / "outside", []
    folder.mkdir()
    (folder / "private.txt").write_text(KEY_LINE)
    monkeypatch.chdir(folder)

    def watch(event, details):
        is_about_files = event in ("open", "os.listdir", "os.scandir")
        if event in WAYS_OUT or (is_about_files and str(folder) in str(details[0])):
            events.append((event, str(details[0])))

    _watchers.append(watch)
    yield folder, events
    _watchers.clear()


def attempts_on(page, path):
    """Each is a paste, or a series of keys."""
    attempts = [path, KEY_LINE, ("enter",) * 6]
    if page.takes_text:
        return [*attempts, (*path, "enter"), ("+",), ("f2",)]
    digits = range(1, min(len(page.items()), 9) + 1) if isinstance(page, MenuPage) else ()
    keys = [*map(str, digits), *(action.keys[0] for action in page.actions() if action.keys), "*", "enter"]
    return attempts + [(key,) for key in dict.fromkeys(keys)]


def likeness_of(page):
    choices = page.items() if isinstance(page, MenuPage) else page.actions()
    return type(page), frozenset(choice.label for choice in choices)


def take(user, attempt):
    if isinstance(attempt, str):
        return user.paste(attempt)
    for key in attempt[:-1]:  # Without drawing, which is most of the time.
        user.shell.press(key)
    return user.press(attempt[-1])


def walk(start, actor, path):
    """The kinds of page, and all that was shown. Nothing is stored, so each way can be retraced."""
    session = Session(Store(actor=actor), remote=True)
    kinds, shown, seen, ways = set(), set(), set(), [()]

    def retrace(way):
        return reduce(take, way, User(start(), session))

    for way in ways:
        user = retrace(way)
        for attempt in attempts_on(user.page, path):
            pages, likeness = list(user.shell.pages), likeness_of(user.page)
            shown.add(take(user, attempt).screen)
            kinds.add(kind := type(user.page).__name__)
            if likeness_of(user.page) not in seen and kind not in FILE_PAGES:
                seen.add(likeness_of(user.page))
                ways.append((*way, attempt))
            for opened in reversed(user.shell.pages[len(pages) :]):
                opened.close()
            if user.shell.pages != pages or user.page.takes_text or likeness_of(user.page) != likeness:
                user = retrace(way)
    return kinds, shown


def login(name, number=None):
    return Actor(name, number, still_admitted=lambda: False)


@pytest.mark.parametrize(
    ("start", "actor", "far_pages"),
    [
        (MainMenu, login("keeper"), "ReviewPage FormatsPage ResultPage MessagePage KindPage ChangePage"),
        (WelcomePage, login("observer-06", 6), "ReviewPage RegistrationPage"),
    ],
    ids=["menu", "empty store"],
)
def test_a_login_finds_no_file_and_no_way_out(home, outside, start, actor, far_pages):
    folder, events = outside
    if start is MainMenu:
        Store().apply("import", additions(observer(), sighting(), sighting(day=31, month=2)))
    kinds, shown = walk(start, actor, str(folder / "private.txt"))
    assert events == []
    assert kinds & FILE_PAGES == set()
    assert [screen for screen in shown if "no files to choose" in screen or str(home) in screen] == []
    assert kinds >= set(far_pages.split())


def test_the_watch_sees_a_local_user_open_a_file(outside):
    folder, events = outside
    User(ImportPage()).paste(str(folder / "private.txt"))
    assert ("open", str(folder / "private.txt")) in events
