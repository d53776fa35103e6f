import pytest

from halokey.halo.calendar import Month
from halokey.halo.findings import blocking_faults
from halokey.settings import Settings
from halokey.store import Actor, Store
from halokey_tui import demo
from halokey_tui.screens.main_menu import MainMenu
from halokey_tui.screens.welcome import WelcomeScreen
from halokey_tui.session import Session
from tests.driving import User
from tests.store.made_up import additions, observer, sighting

NAME_AND_SITE = "Demo\nNord\nDemodorf\nsaxony\n51/3\n13,7\n"


@pytest.fixture(autouse=True)
def _small_demo(monkeypatch):
    monkeypatch.setattr(demo, "_RECORDS", 300)


def stored_settings():
    return Session(Store()).settings


def after_importing(*things):
    user = User().type("2")
    Store().apply("import", additions(*things))
    return user.wait()


@pytest.mark.slow
def test_a_newcomer_registers_and_saves_an_observation_of_last_month():
    user, last = User(), Month.current().plus(-1)
    user.type(f"1\n{NAME_AND_SITE}\n\n2\n")
    user.type(f"1{last.year % 100:02}{last.month:02}150" + "1200103750" + "02111\n").until(
        Store().observations
    )
    [record] = Store().observations()
    assert (record.observer, record.year_month, record.halo, record.region) == (99, last, 2, 8)
    [entry] = Store().observers()
    assert entry.secondary == entry.primary
    assert entry.primary.position == pytest.approx((51.05, 13.7))
    assert stored_settings() == Settings(observer=99)
    assert isinstance(user.type("00\n").page, MainMenu)


def test_a_veteran_of_halopy_types_an_old_line_as_ever():
    user = User().type(f"16\n{NAME_AND_SITE}1995\nyes\n2\n")
    user.type("19601" + "140100060301112\n").until(Store().observations)
    [record] = Store().observations()
    assert (record.year, record.origin, record.halo) == (1996, 6, 1)


@pytest.mark.slow
def test_guided_entry_is_the_usual_way_and_a_position_is_not_needed():
    user = User().type("1" + "6\n\nNord\nDemodorf\n8+")
    assert type(user.page).__name__ == "GuidedScreen"
    assert "Welcome, Nord" in user.message
    assert Store().observers().entries_of(6)[0].primary.position is None


@pytest.mark.slow
def test_leaving_the_form_or_the_import_stores_nothing(home):
    user = User().type("1" + "6\nDemo\n00\n" + "2").press("escape")
    assert isinstance(user.page, WelcomeScreen)
    assert not home.exists()


def test_the_language_is_switched_and_kept():
    user = User().type("4")
    assert "Willkommen bei halokey" in user.screen
    assert stored_settings().language == "de"
    assert "Welcome to halokey" in user.type("4").screen


def test_after_an_import_it_asks_who_you_are_and_how_you_type():
    user = after_importing(observer(), observer(7), sighting(observer=7))
    assert "Who are you? 07" in user.words
    assert isinstance(user.type("\nyes\n").page, MainMenu)
    assert stored_settings() == Settings(observer=7, skip_low_clouds=True)


@pytest.mark.slow
def test_records_without_their_observer_lead_to_registering_from_the_first_of_them():
    after_importing(sighting(observer=7, year=1991, month=3)).type(f"\nyes\n{NAME_AND_SITE}+")
    assert [(entry.observer, entry.since) for entry in Store().observers()] == [(7, (1991, 3))]
    assert stored_settings() == Settings(observer=7, skip_low_clouds=True)


@pytest.mark.slow
def test_over_ssh_there_is_no_demo_and_the_number_is_given():
    user = User(session=Session(Store(actor=Actor("observer-17", 17)), remote=True))
    assert "demo" not in user.screen
    user.type(f"1{NAME_AND_SITE}+")
    assert Store().observers().numbers == [17]


def test_the_demo_opens_and_leaves_no_trace(home):
    user = User()
    real = user.session
    folder = user.type("3").session.store.folder
    assert "made up" in user.screen
    user.session.change_settings(language="de")
    user.session.store.add(sighting(observer=1))
    assert "Welcome to halokey" in user.type("0").screen
    assert user.session is real
    assert not folder.exists()

    folder = user.type("31" + "1").session.store.folder
    user.close()
    assert not folder.exists()
    assert not home.exists()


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
