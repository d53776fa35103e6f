"""Reading, filtering, sorting and moving about, on the keypad alone unless a test says otherwise."""

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from halokey.halo.keyline import key_line
from halokey.store import Store
from halokey_tui.screens.browser.page import BrowserPage
from halokey_tui.screens.browser.query_line import QueryField
from tests.driving import User
from tests.store.made_up import files_of, sighting


def here(user):
    return user.page.rows.current.month, user.page.rows.current.day


def test_it_opens_on_the_latest_record_and_spells_it_out(user, records):
    for part in (f"› {key_line(records[-1])}", "10 April 2024 12:34", "Musterdorf", "Sun, 47° high", "☼"):
        assert part in user.screen


def test_a_wide_window_has_the_record_beside_the_list(store):
    assert any(
        "KKOJJ" in row and "parhelion" in row
        for row in User(BrowserPage(), size=(160, 50)).screen.split("\n")
    )


def test_5_gives_words_and_users_text_stays_text(store):
    store.add(sighting(month=5, hour=1, remark="[/] \x1b"))
    screen = User(BrowserPage()).type("5").screen
    assert "2024-05-04 01:34 06 Demo Nord" in screen
    assert "[/]" in screen
    assert "! Sun below the horizon" in screen


def test_an_empty_store_says_what_to_do():
    assert "import a file" in User(BrowserPage()).type("\n-4682*").press("escape").screen


def test_results_come_as_the_query_is_typed(user):
    assert "9 of 30" in user.type("/3*2").screen
    assert "left 22° parhelion" in user.screen
    assert "3 of 30" in user.type("+2*3/24").screen
    assert "type=2 date=3/24" in user.type("\n").screen


def test_a_bad_query_keeps_the_last_list_and_enter_says_why(user):
    user.type("/MM=13")
    assert "10 of 30" in user.screen
    assert '"13": What would fit: 1..12' in user.screen
    assert "character 4" in user.type("\n").message
    assert "30 observations" in user.press("escape").screen


def test_a_condition_that_is_only_begun_gets_aid_and_no_warning(user):
    for keys, aid in (("/bri", "6 brightness"), ("ghtness=", "3 very bright")):
        assert aid in user.type(keys).screen
        assert "!" not in user.screen


def test_plus_goes_on_with_the_query_and_00_leaves_it_as_it_was(user):
    assert "5 of 30" in user.type("/1*6\n/+11*3\n").screen
    assert "5 of 30" in user.type("/00\n").screen


def test_0_drops_the_filter_on_the_same_record_and_then_leaves(user):
    user.type("/11*1\n7")
    assert "30 observations" in user.type("0").screen
    assert here(user) == (1, 1)
    assert user.type("0").page.title() == "Start"


def test_a_pasted_query_keeps_its_hyphens(user):
    assert "20 of 30" in user.type("/").paste("-MM=1\n").screen


@pytest.mark.parametrize(
    ("keys", "value"),
    [("3*25-", "3*2"), ("2024-01-31", "2024-01-31"), ("2024---", "202"), ("SH=-5", "SH=-5"), ("12---3", "3")],
)
def test_minus_erases_except_in_dates_and_on_a_keyboard(keys, value):
    field = QueryField()
    for key in keys:
        field.take_key(key)
    assert field.value == value


def test_the_form_makes_a_query(user):
    user.type("+6\n1/24,,3/24\n2,3+")
    assert user.page.selection.query.text == "observer=6 date=1/24,,3/24 type=2,3"
    assert "8 of 30" in user.screen


def test_the_form_offers_every_other_field(user):
    user.type("+" + "\n" * 9 + "12\n")
    assert "› Day" in user.screen
    assert user.type("1..2\n\n").page.selection.query.text == "day=1..2"


def test_the_form_starts_from_the_query_and_loses_none_of_it(store):
    user = User(BrowserPage('KK="Demo Nord" EE=2 H!=0 TT=3.. remark=?'))
    user.type("+\n\n.+")
    assert user.page.selection.query.text == 'observer="Demo Nord" day=3.. H!=0 remark=?'


def test_the_form_stays_on_a_bad_answer(user):
    assert user.type("+\n13/24\n").message.startswith('Date, "13/24": What would fit')
    assert "› Date" in user.screen


def test_sorting_and_filtering_keep_each_other(user):
    user.type("/11*3\n*2" + "6\n2\n")
    assert [record.brightness for record in user.page.rows.items] == [3, 3, 2, 2, 2, 1, 1, 1, 0, 0]
    assert "Brightness ↓" in user.type("0").screen
    assert [record.brightness for record in user.page.rows.items[:7]] == [3] * 6 + [2]


def test_going_to_a_date_from_any_order(user):
    assert here(user.type("*26+" + "*15/3/24\n")) == (3, 5)
    assert here(user.type("*12024-02\n")) == (3, 1)
    assert "1 March 2024" in user.message
    assert "is not a date" in user.type("*113/24\n").message


@pytest.mark.parametrize(
    ("sorting", "places"),
    [
        ("", [(3, 1), (1, 1), (1, 1), (3, 1), (4, 1), (4, 1)]),
        ("*22\n2\n", [(3, 10), (1, 10), (1, 10), (3, 10), (4, 10), (4, 10)]),
    ],
)
def test_4_and_6_go_a_month_back_and_on(user, sorting, places):
    user.type(sorting)
    assert [here(user.type(key)) for key in "444666"] == places


def test_a_query_by_altitude_on_many_records_waits_behind_a_progress_bar(store):
    many = [sighting(month=6, hour=hour) for hour in (5, 12)] * 4000
    assert "4000 of 8000" in User(BrowserPage(records=many, read_only=True)).type("/30*50..\n").screen


def test_a_query_that_cannot_be_read_opens_no_page(store):
    user = User(BrowserPage("observer=West"))
    assert (user.page.title(), "No observer" in user.message) == ("Start", True)


@settings(max_examples=10, suppress_health_check=[HealthCheck.function_scoped_fixture])
@given(st.text("0123456789/+.,\n", min_size=10, max_size=40))
def test_read_only_records_are_never_changed_by_any_key(store, home, records, keys):
    before = files_of(home)
    User(BrowserPage(records=records, read_only=True)).type(keys + "-1*5").type(keys)
    assert files_of(home) == before


def test_moving_about_changes_nothing(user, home):
    before = files_of(home)
    user.type("8293714655.0*4/3*2\n+00\n0").press("up", "home", "pagedown", "end")
    assert user.page.title() == "Observations"
    assert files_of(home) == before


def test_records_of_a_file_are_shown_without_being_stored():
    user = User(BrowserPage(records=[sighting(day=9), sighting()], title="mail.txt", read_only=True))
    assert ("mail.txt" in user.screen, here(user)) == (True, (1, 4))
    assert "Delete" not in user.type("*").screen
    assert "Observer 06 is unknown" in user.type("0\n").screen
    assert Store().is_empty()
