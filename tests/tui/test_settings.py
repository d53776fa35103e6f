from halokey.halo.calendar import Month
from halokey.settings import Settings
from halokey.store import Store
from halokey_tui import keys
from halokey_tui.screens.settings import SettingsScreen
from halokey_tui.session import Session
from tests.driving import User
from tests.typist import register


def test_every_setting_is_changed_on_the_keypad_and_persists():
    register()
    user = User(SettingsScreen).type("16\n" + "24" + "1/24\n" + "44" + "5" + "6" + "7" + "8" + "91" + "3")
    assert "Einstellungen" in user.screen
    assert "Januar 2024" in user.screen
    assert "Fester Monat Januar 2024 Sprache Deutsch" in user.type("0").words
    user.confirm()
    assert user.session.settings == Session(Store()).settings
    assert Session(Store()).settings == Settings(
        language="de",
        observer=6,
        month=Month(2024, 1),
        rules="strict",
        bell=False,
        theme="dos",
        active_only=True,
        mouse=False,
        skip_low_clouds=True,
    )


def test_the_month_can_follow_the_calendar_and_both_can_be_freed():
    register()
    User(SettingsScreen).type("16\n230").confirm()
    assert Session(Store()).fixed_month == Month.current().plus(-1)
    User(SettingsScreen).type("10\n210").confirm()
    assert Session(Store()).settings == Settings()


def test_changes_that_are_not_confirmed_are_gone_on_leaving():
    user = User(SettingsScreen).type("3458")
    assert (user.app.theme, Session(Store()).settings) == ("light", Settings())
    user.type("0\n1\n0")
    assert (user.app.theme, user.session.settings, Session(Store()).settings) == (
        "dark",
        Settings(),
        Settings(),
    )
    assert user.message == "The settings are as before."


def test_a_month_that_is_none_is_refused():
    user = User(SettingsScreen).type("2413/24\n")
    assert '"13/24" is not a month' in user.message
    assert Session(Store()).settings.month is None


def test_the_keypad_test_learns_and_unlearns_what_the_odd_key_is():
    for key, learnt in ((keys.ODD_KEY, "plus"), (keys.ODD_KEY, "plus"), ("+", "comma")):
        user = User(SettingsScreen).type("92").press(key).type("0").confirm()
        assert (user.session.settings.odd_key, Session(Store()).settings.odd_key) == (learnt, learnt)
    assert User(SettingsScreen).type("920").session.settings.odd_key == "comma"
