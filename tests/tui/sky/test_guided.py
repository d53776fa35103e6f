"""Guided entry on the screen."""

import pytest

from halokey.halo.calendar import Month
from halokey.halo.keyline import key_line
from halokey.store import Store
from halokey_tui.screens.guided.screen import GuidedScreen
from halokey_tui.session import Session
from halokey_tui.widgets.sky import SkyPicture
from tests.doubt.made_up import usual_year
from tests.driving import User
from tests.store.made_up import additions
from tests.typist import register


@pytest.fixture
def user():
    session = Session(register())
    session.override_settings(observer=6, month=Month(2024, 1), language="de")
    return User(GuidedScreen, session)


def lines():
    return [key_line(record) for record in Store().observations()]


def test_a_newcomer_records_a_sun_dog_and_then_a_ring_without_a_code(user):
    assert "17:30 Sommerzeit ist 16:30 MEZ" in user.type("2023-08-04\n17:30").screen
    user.type("\n\n\nFleck\n\n").press("down")
    assert "Ein heller, oft bunter Fleck" in user.screen
    assert user.page.query_one(SkyPicture).scene[::3] == (29, 2)
    user.type("\n\n20 min\nhell\nbunt\ndicht\n7/8\n5\nkeine\n\n")
    assert ("02 linke 22°-Nebensonne" in user.words, lines()) == (True, [])
    user.type("+1Regenbogen\nunvoll\nc-d-e\n\n\n\nkA, +3\n+")
    assert lines() == [
        "06123 08040 16302 //750 01//1    04 8//// c-d-e           kA, +3",
        "06123 08040 16302 02750 0221/    04 8////",
    ]
    assert not isinstance(user.type("3").page, GuidedScreen)


def test_an_unknown_that_the_questions_allow_is_not_doubted_aloud(user):
    store = Store()
    store.apply("import", additions(*(record for year in range(2019, 2024) for record in usual_year(year))))
    user.type("4.6.2024\n8:30\n\n\nlinke\n2\n20\n1\n")
    assert "Wenn Sie es nicht wissen" in user.words
    user.type("\n1\n\n\n\n\n+")
    [saved] = store.year_of(6, 2024)
    assert user.session.desk.saving.doubting.doubt_of(saved).field.of(saved) is None
    assert ("Gespeichert" in user.words, "?" in user.words, user.rings) == (True, False, [])


def test_everyday_words_find_types(user):
    user.type("4\n14:30\n\n\n")
    for words, name in (
        ("bunter Fleck", "rechte 22°-Nebensonne"),
        ("Lächeln", "Zirkumzenitalbogen"),
        ("22°-Ring", "01 22°-Ring"),
    ):
        assert name in user.press("ctrl+u").type(words).screen
    screen = user.press("ctrl+u").type("Regenbogen").screen
    assert ("Zirkumzenitalbogen" in screen, "Zirkumhorizontalbogen" in screen) == (True, False)


def test_the_keypad_alone_goes_everywhere_and_back(user):
    assert "ist kein Tag" in user.type("44\n").message
    assert "„9“ steht nicht in der Liste" in user.type("-\n/\n9\n").message
    assert "1 Sonne" in user.screen
    user.type("\n9\n")
    assert "01 22°-Ring" in user.screen
    assert "01 22°-Ring" not in user.type("**").screen
    assert "Was haben Sie gesehen?" in user.type("-").screen
    user.type("\n+\n/////\n").type("00\n")
    assert ("Noch eine Bemerkung?" in user.screen, lines()) == (True, [])


def test_a_halo_that_is_already_stored_is_parked_and_says_so(user):
    halo = "4\n1430\n\n\n1\n\n\n\n\n\n\n\n\n+"
    user.type(f"{halo}2{halo}")
    assert "geparkt" in user.words
    assert (len(lines()), user.session.parked_count()) == (1, 1)
