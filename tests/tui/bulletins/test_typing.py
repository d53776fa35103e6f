"""The pane for typing and pasting, and the raw text that it is drawn with."""

import re

from hypothesis import given
from hypothesis import strategies as st

from halokey_tui.screens.bulletins.raw_text import RawText
from halokey_tui.screens.bulletins.start import BulletinsPage
from halokey_tui.screens.bulletins.typed import TypingPage
from halokey_tui.widgets.lines import as_string
from tests.decoding.made_up import FLARE, K_INDICES, KEY_LINE
from tests.driving import User


def test_a_message_is_typed_on_the_keypad_alone():
    user = User(BulletinsPage()).type("2*12222\n")
    assert "UFLAE IIIII YMMDD" in user.screen
    user.type(FLARE.removeprefix("UFLAE ").replace(" ", "+").replace("39610", "39677--10"))
    assert (user.page.editor.text, "Flare 3B S09W02" in user.screen) == (FLARE, True)
    assert "The year is unknown" in user.screen
    assert "1992-03-12" in user.type("*31992\n").screen
    assert user.type("00\n").page.title() == "Coded reports"


def test_on_a_keyboard_plus_and_minus_are_text():
    user = User(TypingPage()).type(f"{KEY_LINE} +*")
    assert user.page.editor.text == f"{KEY_LINE} +*"
    assert "c-d-e" in user.screen.split("HALO, 06")[1]


def test_a_group_that_ends_with_00_does_not_leave():
    assert User(TypingPage()).type("UFOFH 31506 20311 /0000\n").page.editor.text.endswith("/0000\n")


def test_the_meaning_follows_the_cursor():
    user = User(TypingPage()).paste(f"{K_INDICES}\r\n{FLARE}")
    assert ("UFLAE, 31522" in user.screen, "There are 2 messages" in user.screen) == (True, True)
    user.press("up", "home", *["right"] * 7)
    assert re.search(r"› 31523 +Station", user.screen)
    user.press("delete").type("0")
    assert "UMAGF, 30523" in user.screen
    assert "2 messages" in user.press("tab").screen.splitlines()[0]


def test_a_long_paste_goes_to_the_browser_from_the_menu_too():
    user = User(BulletinsPage()).paste(f"{FLARE}\n" * 200)
    assert (user.page.title(), "×200" in user.screen) == ("pasted text", True)


def test_an_example_decodes_without_a_problem():
    screen = User(TypingPage()).type("*2\n").screen
    assert ("UGEOA, 85304" in screen, "✗" in screen) == (True, False)


@given(st.text("ab \r\n\x01", max_size=60), st.integers(2, 9))
def test_raw_rows_hold_every_character_once_and_fit(content, width):
    raw = RawText(content, width)
    rows = [as_string(raw.row(row)) for row in range(len(raw))]
    assert re.sub("[^ab]", "", "".join(rows)) == re.sub("[^ab]", "", content)
    assert max(map(len, rows)) <= width + 1
    for offset in range(len(content) + 1):
        start, end = raw.span(raw.row_at(offset))
        assert start <= offset < end
