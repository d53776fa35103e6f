from halokey.halo.calendar import Month
from halokey.store import Store
from halokey_tui.session import Session
from tests.driving import User
from tests.store.made_up import additions, observer, sighting


def at_menu():
    session = Session(Store())
    session.override_settings(observer=6, month=Month(2024, 1))
    return User(session=session)


def test_it_shows_the_months_lines_the_parked_ones_and_damage(home):
    Store().apply(
        "import", additions(observer(), sighting(), sighting(halo=3), sighting(day=9), sighting(month=2))
    )
    user = at_menu()
    assert "3 observations on 2 days" in user.screen
    assert "9. 08:34 left 22° parhelion" in user.screen
    assert "1 line is parked." in user.type("1" + "112\n" + "00\n").screen
    user.close()
    (home / "observations/2024-006.json").unlink()
    assert "The store is damaged." in at_menu().screen
