import pytest

from halokey.halo.calendar import Month
from halokey.halo.findings import blocking_faults
from halokey.settings import Settings
from halokey.store import Actor, Store
from halokey_tui import demo
from halokey_tui.screens.entry.guided import GuidedEntryPage
from halokey_tui.screens.main_menu import MainMenu, start_at_menu
from halokey_tui.screens.welcome import WelcomePage
from halokey_tui.session import Session
from tests.driving import User
from tests.store.made_up import additions, observer, sighting

ANSWERS = "Demo\nNord\nDemodorf\nsaxony\n51/3\n13,7\n"


@pytest.fixture(autouse=True)
def _small_demo(monkeypatch):
    monkeypatch.setattr(demo, "_RECORDS", 300)


def newcomer(session=None):
    user = User(session=session)
    user.shell.perform(lambda: start_at_menu(user.shell))
    return user


def test_a_newcomer_registers_and_saves_an_observation_of_last_month():
    user, last = newcomer(), Month.current().plus(-1)
    user.type(f"1\n{ANSWERS}2\n")
    user.type(f"1{last.year % 100:02}{last.month:02}150" + "1200103750" + "02111\n")
    [record] = Store().observations()
    assert (record.observer, record.year_month, record.halo, record.region) == (99, last, 2, 8)
    [entry] = Store().observers()
    assert entry.secondary == entry.primary
    assert entry.primary.position == pytest.approx((51.05, 13.7))
    assert Session(Store()).fixed_observer == 99
    assert not any(isinstance(page, WelcomePage) for page in user.shell.pages)


def test_guided_entry_is_the_usual_way_and_a_position_is_not_needed():
    user = newcomer().type("1" + "6\n\nNord\nDemodorf\n8+")
    assert isinstance(user.page, GuidedEntryPage)
    assert "Welcome, Nord" in user.message
    assert Store().observers().entries_of(6)[0].primary.position is None


def test_leaving_the_form_stores_nothing(home):
    user = newcomer().type("1" + "6\nDemo\n00\n")
    assert isinstance(user.page, WelcomePage)
    assert not home.exists()


def test_the_language_is_switched_and_kept():
    user = newcomer().type("4")
    assert "Willkommen bei halokey" in user.screen
    assert Session(Store()).settings.language == "de"
    assert "Welcome to halokey" in user.type("4").screen


def test_it_stays_until_an_import_has_brought_something():
    user = newcomer().type("2")
    user.page.close()
    assert isinstance(user.page, WelcomePage)
    user.type("2")
    Store().apply("import", additions(observer(), sighting()))
    user.page.close()
    assert isinstance(user.page, MainMenu)


def test_over_ssh_there_is_no_demo_and_the_number_is_given():
    user = newcomer(Session(Store(actor=Actor("observer-17", 17)), remote=True))
    assert "demo" not in user.screen
    user.type(f"1{ANSWERS}\n")
    assert Store().observers().numbers == [17]


def test_the_demo_opens_and_leaves_no_trace(home):
    user = newcomer().type("3")
    folder = user.shell.session.store.folder
    assert "made up" in user.screen
    user.shell.session.change_settings(language="de")
    user.shell.session.store.add(sighting(observer=1))
    assert "Welcome to halokey" in user.type("0").screen
    assert user.shell.session is user.session
    assert not folder.exists()
    assert not home.exists()


def test_quitting_within_the_demo_cleans_up():
    user = newcomer().type("31")
    folder = user.shell.session.store.folder
    user.shell.close_all()
    assert not folder.exists()


def test_the_demo_takes_the_looks_but_has_an_observer_of_its_own(home):
    with demo.demo_session(
        Settings(language="de", theme="dos", observer=77, month=Month(1980, 1))
    ) as session:
        assert session.settings == Settings(language="de", theme="dos", observer=1)
        assert session.demo
        assert session.archive.records()[-1].year_month >= Month.current().plus(-1)
        assert session.store.last_undoable() is None
        today = sighting(observer=1, year=Month.current().year, month=Month.current().month)
        assert blocking_faults(today, session.rules_context()) == []
    assert not home.exists()
