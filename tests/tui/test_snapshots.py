"""A few chosen pictures at 80x24. After a deliberate change: `pytest --snapshot-update`, and look at them."""

from datetime import datetime

import pytest

from halokey.halo.calendar import Month
from halokey_tui import frame
from halokey_tui.screens.main_menu import start_at_menu
from halokey_tui.session import Session
from halokey_tui.terminal.app import HalokeyApp
from tests.typist import EXAMPLES, register

TYPING = "1" + "".join(f"{keys}\n" for keys in EXAMPLES)
PICTURES = {
    "entry-dark": ("dark", "en", TYPING + "1121\n" + "1120104510653001111.26"),
    "entry-light": ("light", "de", TYPING + "11209"),
    "menu-dos": ("dos", "de", ""),
    "browser-light": ("light", "en", TYPING + "00\n37"),
    "statistics-dark": ("dark", "de", TYPING + "00\n52"),
}


@pytest.mark.parametrize("name", PICTURES)
def test_picture(name, snap_compare, monkeypatch):
    theme, language, keys = PICTURES[name]
    monkeypatch.setenv("TERM", "xterm-256color")
    monkeypatch.setattr(frame, "now_cet", lambda: datetime(2024, 2, 1, 20, 15))
    session = Session(register())
    session.override_settings(theme=theme, language=language, observer=6, month=Month(2024, 1))
    app = HalokeyApp(session, start_at_menu)

    async def type_keys(pilot):
        for key in keys:
            app.shell.press("enter" if key == "\n" else key)
        while app.shell.current_work:
            await pilot.pause(0.02)
        await pilot.press("f12")  # A key without a meaning, for the app to draw.

    assert snap_compare(app, terminal_size=(80, 24), run_before=type_keys)
