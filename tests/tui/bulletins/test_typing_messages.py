"""Typing a message to see it decode, and writing one field by field."""

import pytest

from halokey.bulletins import CODES
from halokey.i18n import _, using_language
from halokey.store import Store
from halokey_tui.screens.bulletins.start import open_coded_reports
from halokey_tui.screens.bulletins.telegram import write_telegram
from halokey_tui.screens.bulletins.typed import TypingScreen
from halokey_tui.session import Session
from tests.decoding.made_up import FLARE, K_INDICES, KEY_LINE
from tests.driving import User
from tests.tui.bulletins.browsing import choose, current


def test_a_message_is_typed_on_the_keypad_alone():
    user = User(open_coded_reports).type("2*12222\n")
    assert "UFLAE IIIII YMMDD" in user.screen
    user.type(FLARE.removeprefix("UFLAE ").replace(" ", "+").replace("39610", "39677--10"))
    assert (user.page.area.text, "Flare 3B S09W02" in user.screen) == (FLARE, True)
    assert "The year is unknown" in user.screen
    assert "1992-03-12" in user.type("*31992\n").screen
    assert "UGEOA, 85304" in user.type("*2\n").screen
    assert user.type("+00\n").page.title == "Coded reports"


@pytest.mark.slow
def test_on_a_keyboard_plus_and_minus_are_text_and_a_group_may_end_with_00():
    user = User(TypingScreen).type(f"{KEY_LINE} +*")
    assert (user.page.area.text, "HALO, 06" in user.screen) == (f"{KEY_LINE} +*", True)
    assert user.type("\nUFOFH 31506 20311 /0000\n").page.area.text.endswith("/0000\n")


@pytest.mark.slow
def test_the_meaning_follows_the_cursor_and_a_long_paste_goes_to_the_browser():
    user = User(open_coded_reports).paste(f"{K_INDICES}\r\n{FLARE}")
    assert ("UFLAE, 31522" in user.screen, "There are 2 messages" in user.screen) == (True, True)
    assert "UMAGF, 30523" in user.press("up", "home", *["right"] * 7, "delete", "0").screen
    assert "2 messages" in user.press("tab").screen.splitlines()[0]
    assert "×200" in user.type("0").paste(f"{FLARE}\n" * 200).screen


def test_a_telegram_is_written_on_the_keypad_and_its_station_remembered(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr("halokey_tui.desktop.has_desktop", lambda: False)
    user = User(open_coded_reports).type("6/umagf\n\n" + "31523" + "51332")
    assert ("51332 does not fit" in user.message, user.rings) == (True, [1])
    user.type("20310" + "0015" + "09" + "00" + "+5\n" + "19-121")
    assert "1 (09-12 UT)" in user.screen
    user.type("2211\n\n\n")
    assert "The message is complete" in user.screen
    assert "not saved yet" in user.type("0").words
    user.type("0\n2\n")
    assert next(tmp_path.glob("umagf-*.txt")).read_text(encoding="utf-8").split() == K_INDICES.split()
    assert user.type("\n1").app.clipboard.split() == K_INDICES.split()
    assert "Enter: 31523, Wingst" in user.type("006\n").screen
    assert choose(user, "Back").page.title == "Write a telegram"


def test_a_half_written_telegram_outlasts_the_program_until_it_is_dropped():
    first = User(write_telegram).type("/umagf\n\n" + "31523" + "203")
    written = first.page.telegram
    first.press("ctrl+q").close()
    second = User(write_telegram)
    assert (second.page.telegram, written.answers, written.typed) == (written, ("31523",), "203")
    assert "UMAGF 31523" in second.screen
    assert "not saved yet" in second.press("escape").words
    second.confirm().do(lambda: write_telegram(second.app))
    assert second.page.title == "Write a telegram"


def test_every_code_is_offered_in_german_and_in_full_and_says_if_it_cannot_be_typed():
    session = Session(Store())
    session.change_settings(language="de")
    user = User(write_telegram, session)
    pages = "".join(user.type(key).screen for key in "73333")
    with using_language("de"):
        titles = {code: _(title) for code, title in CODES.items()}
    assert [code for code in CODES if titles[code] not in pages] == ["BXOUT", "AKNOW", "PLAIN"]
    assert [code for code in CODES if titles[code] == CODES[code]] == ["UFLAE"]
    assert current(user.type("/bxout\n")).startswith("BXOUT Nicht zu tippen")
    assert "Nicht zu tippen" in user.type("\n").message
