"""A walk through all that a screen's menus and actions lead to, on made-up data."""

import re

from msgspec.structs import replace

from halokey.demo import made_up_archive
from halokey.halo.calendar import Month
from halokey.store import Store
from halokey_tui.screens.main_menu import MainMenu
from halokey_tui.session import Session
from halokey_tui.widgets.key_bar import takes_text
from tests.driving import User
from tests.store.made_up import additions

MONTH = Month(2024, 12)
HOSTILE = "[b]Zq[/b][/][@click=app.quit]\x1b]0;t\a"
"""If a screen read it as markup, it would fail, or show Zq without its tag."""
TELEGRAMS = "UGEOI 20401 20315 0330/ 14/// 10112 21450 30120 49980 50100 62307 71204 80104 90420 99999"


def fill_store(text=""):
    """`text` goes into every name, place and remark."""
    entries, records = made_up_archive(200, MONTH)
    if text:
        entries = [replace(one, first_name=text, primary=replace(one.primary, place=text)) for one in entries]
        records = [replace(one, remark=f"{text} {one.remark}".strip()[:60]) for one in records]
    Store().apply("import", additions(*entries, *records), text)


def at_menu(size=(80, 24), actor=None, **settings):
    session = Session(Store(actor=actor), remote=actor is not None)
    session.override_settings(**settings)
    return User(MainMenu, session, size)


def _steps(user, pastes):
    page = user.page
    steps = [lambda run=item.run: user.do(run) for item in page.commands()]
    if takes_text(page):
        steps += [lambda: user.type("+"), lambda: user.type("\n" * 6)]
    return steps + [lambda pasted=pasted: user.paste(pasted) for pasted in pastes]


def _kind_of(page):
    """A general dialog is told by its title, any other screen by its class."""
    is_general = ".dialogs." in type(page).__module__
    return type(page).__name__, re.sub(r"\d+", "", page.title or "")[:16] if is_general else ""


def walk(user, seen, pastes=()):
    """Stops after each step, and goes into each kind of screen once. It confirms nothing."""
    page = user.page
    user.session.override_settings = lambda **changes: None  # The language stays.
    yield
    for step in _steps(user, pastes):
        if page is not user.page:
            return
        step()
        kind = _kind_of(user.page)
        if user.page is page or kind in seen:
            yield
        else:
            seen.add(kind)
            yield from walk(user, seen, pastes)
        while page in user.app.screen_stack[:-1]:
            user.do(user.page.close)
