import pytest
from msgspec.structs import replace

from halokey.doubt import confirmed
from halokey.halo.keyline import key_line
from halokey.store import Edit, Edits, Store
from halokey_tui.screens.check.start import start_check
from halokey_tui.session import Session
from tests.doubt.made_up import usual, usual_year
from tests.driving import User
from tests.store.made_up import additions, observer, sighting

AT_NIGHT = [sighting(day=day, hour=1) for day in (1, 2, 3)]


@pytest.fixture
def store():
    store = Store()
    store.apply("import", additions(observer(), sighting(), sighting(observer=7), *AT_NIGHT))
    return store


@pytest.mark.slow
def test_a_finding_leads_to_its_record_and_goes_when_that_is_mended(store):
    user = User(start_check).type("1")
    assert "5 observations checked: 1 fault, 3 warnings." in user.screen
    assert user.screen.index("✗     1  The observer is unknown.") < user.screen.index("!     3  The Sun or")
    assert "Sun below the horizon" in user.type("2\n2").screen
    user.type("f\n\n\n\n1234+").confirm()
    assert replace(AT_NIGHT[1], hour=12) in store.observations()
    assert user.page.record == AT_NIGHT[2]
    store.add(sighting(day=3, hour=12))
    assert user.wait().type("5").page.rows.items == [AT_NIGHT[2], sighting(day=3, hour=12)]
    assert "1 fault, 2 warnings" in user.type("00").screen
    assert "All of these are mended" in user.type("\n-").confirm().type("-").confirm().screen
    user.type("0\n")
    store.apply("enter", Edits(observers=[Edit(None, observer(7))]))
    assert "All of these are mended" in user.wait().screen
    assert "checked: nothing found." in user.type("0").screen


@pytest.mark.slow
def test_a_selection_from_the_form_and_ones_own(store):
    session = Session(store)
    session.change_settings(observer=7)
    user = User(start_check, session)
    assert "1 observation checked: nothing found." in user.type("26\n4/1/24+").screen
    assert "1 observation checked: 1 fault." in user.type("04").screen


def test_a_file_is_checked_and_cannot_be_changed(store, tmp_path, monkeypatch):
    folder = tmp_path / "mail"
    folder.mkdir()
    lines = f"{key_line(AT_NIGHT[0])}\n06124 01040 0834/ ///// 02\n"
    (folder / "jan.txt").write_text(lines, encoding="utf-8")
    monkeypatch.chdir(folder)
    user = User(start_check).type("31\n")
    assert "1 observation checked: 1 unreadable line, 1 warning." in user.screen
    assert "jan.txt, line 2" in user.type("\n").screen
    assert "jan.txt, line 1" in user.type("02\n-").confirm().screen
    assert store.revision() == 1


def test_over_ssh_no_file_is_offered(store):
    assert "Files" not in User(start_check, Session(store, remote=True)).screen


def test_slips_are_looked_for_and_then_confirmed_or_corrected():
    store, slipped = Store(), [usual(day=28, duration=70), usual(day=30, duration=80)]
    store.apply("import", additions(observer(), *usual_year(), *slipped))
    user = User(start_check).type("1")
    assert "nothing found" in user.screen
    assert "checked: 2 doubts." in user.type("+").screen
    assert "11 h 40 min? DD 07 would be usual." in user.type("\n").words
    assert confirmed(store, slipped) == []
    user.type("+").confirm()
    assert (confirmed(store, slipped), user.page.record) == (slipped[:1], slipped[1])
    assert "All of these are mended" in user.type("f" + "\n" * 6 + "08+").confirm().screen
    store.undo(store.revision() - 1)
    assert user.wait().page.record == slipped[0]
