import pytest
from msgspec.structs import replace

from halokey.halo.keyline import key_line
from halokey.store import Edit, Edits, Store
from halokey_tui.screens.check import CheckPage
from halokey_tui.session import Session
from tests.driving import User
from tests.store.made_up import additions, observer, sighting

AT_NIGHT = [sighting(day=day, hour=1) for day in (1, 2, 3)]
STRANGER = sighting(observer=7)


@pytest.fixture
def store():
    store = Store()
    store.apply("import", additions(observer(), sighting(), STRANGER, *AT_NIGHT))
    return store


def test_findings_are_summed_up_by_kind(store):
    screen = User(CheckPage()).type("1").screen
    assert "5 observations checked: 1 fault, 3 warnings." in screen
    assert screen.index("✗     1  The observer is unknown.") < screen.index("!     3  The Sun or the Moon")


def test_a_finding_leads_to_its_record_and_goes_when_that_is_mended(store):
    user = User(CheckPage()).type("12\n2")
    assert "Sun below the horizon" in user.screen
    user.type("\n++12\n")
    assert replace(AT_NIGHT[1], hour=12) in store.observations()
    assert f"› {key_line(AT_NIGHT[2])}" in user.screen
    assert "1 fault, 2 warnings" in user.type("0").screen
    assert "All of these are mended" in user.type("\n-1-1").screen


def test_registering_the_observer_elsewhere_mends_their_records(store):
    user = User(CheckPage()).type("1\n")
    store.apply("enter", Edits(observers=[Edit(None, observer(7))]))
    assert "All of these are mended" in user.wait().screen
    assert "checked: 3 warnings." in user.type("0").screen


def test_5_shows_the_observers_day_in_the_browser(store):
    store.add(sighting(day=1, hour=12))
    assert User(CheckPage()).type("12\n5").page.rows.items == [AT_NIGHT[0], sighting(day=1, hour=12)]


def test_a_selection_from_the_form_and_ones_own(store):
    assert "1 observation checked: nothing found." in User(CheckPage()).type("26\n4/1/24+").screen
    user = User(CheckPage())
    user.session.change_settings(observer=7)
    assert "1 observation checked: 1 fault." in user.type("4").screen


def test_a_file_is_checked_and_cannot_be_changed(store, tmp_path, monkeypatch):
    folder = tmp_path / "mail"
    folder.mkdir()
    (folder / "jan.txt").write_text(f"{key_line(AT_NIGHT[0])}\n06124 01040 0834/ ///// 02/// 04 8//\n")
    monkeypatch.chdir(folder)
    user = User(CheckPage()).type("31\n")
    assert "1 observation checked: 1 unreadable line, 1 warning." in user.screen
    assert "jan.txt, line 2" in user.type("\n").screen
    assert "jan.txt, line 1" in user.type("02\n-1\n").screen
    assert store.revision() == 1


def test_over_ssh_no_file_is_offered(store):
    assert "Files" not in User(CheckPage(), Session(store, remote=True)).screen
