import pytest

from halokey.halo.calendar import Month
from halokey.halo.keyline import key_line
from halokey.store import Store
from halokey_tui.screens.entry.guided import GuidedEntryPage
from halokey_tui.session import Session
from tests.driving import User
from tests.typist import register


@pytest.fixture
def user():
    session = Session(register())
    session.override_settings(observer=6, month=Month(2024, 1))
    return User(GuidedEntryPage(), session)


def lines():
    return [key_line(record) for record in Store().observations()]


def test_values_are_chosen_by_name_or_number(user):
    user.type(
        "sun\n4\nelse\n8\n34\nthick\n7\n7/8\n5\nno low\n"
        "22° halo\nbright\n1\nincom\n\nno prec\nthur\n345\nJena\n"
    )
    assert lines() == ["06124 01041 08342 07750 01211  //07 8//// c-d-e           Jena"]
    assert user.rings == []


def test_enter_alone_takes_the_usual_and_leaves_the_rest_unknown(user):
    user.type("\n4\n" + "\n" * 7)
    assert "Halo type (EE)" in user.screen
    user.type("\n")
    assert "Type a number or a name" in user.screen
    user.type("2\n" + "\n" * 6)
    assert lines() == ["06124 01040 ///// ///// 02///    04 8////"]
    assert "check this" not in user.screen


def test_only_what_the_rules_allow_is_offered(user):
    user.type("5\n4\n\n19\n0\n")
    assert "virga" in user.screen
    assert "thin cirrus" not in user.screen
    assert "makes no halo in cirrus" in user.type("1\n").screen


def test_long_lists_are_paged_on_the_keypad(user):
    user.type("\n4\n" + "\n" * 8)
    first = user.screen
    assert "of 78; * shows more" in first
    assert "01 22° halo" in first
    assert "01 22° halo" not in user.type("*").screen


def test_minus_erases_the_search_and_then_goes_back(user):
    assert "Site (g)" in user.type("2\n4\n9-").screen
    assert "Day (TT)" in user.type("-").screen
    assert user.type("-00\n").page.title() == "Start"


def test_a_name_can_be_typed_with_its_hyphen(user):
    user.session.override_settings(language="de")
    user.type("\n4\n" + "\n" * 7 + "22°-Ring\n" + "\n" * 7)
    assert [record.halo for record in Store().observations()] == [1]


def test_an_empty_list_says_why():
    user = User(GuidedEntryPage(), Session(register())).type("6\n\n89\n")
    assert "Observer 06 is not yet registered" in user.screen
