"""Reading, filtering, sorting and moving about, on the keypad alone unless a test says otherwise."""

from random import Random

import pytest

from halokey.halo.calendar import Month
from halokey.halo.keyline import key_line
from halokey.store import Store
from halokey_tui.screens.browser.screen import BrowserScreen
from halokey_tui.widgets.sky import SkyPicture
from tests.driving import User
from tests.store.made_up import files_of, sighting


def here(user):
    return user.page.rows.current.month, user.page.rows.current.day


def test_it_opens_on_the_latest_record_and_spells_it_out_with_its_sky(user, store, records, home):
    for part in (key_line(records[-1]), "10 April 2024 12:34", "Musterdorf", "Sun, 47° high", "30/30"):
        assert part in user.screen
    assert user.page.query_one(SkyPicture).scene.altitude == 47
    assert any("KKOJJ" in row and "parhelion" in row for row in user.resize(160, 50).screen.split("\n"))
    assert "Musterdorf" not in user.type("*4").screen

    store.add(sighting(month=5, hour=1, remark="[/] \x1b"))
    screen = user.type("*451").screen
    for part in ("2024-05-04 01:34 06 Demo Nord", "[/]", "! Sun below the horizon"):
        assert part in screen
    assert "Sun below the horizon" in user.type("*91").words

    before = files_of(home)
    user.type("08293714655.0*4/3*2\n+00\n0").press("up", "home", "pagedown", "end")
    assert (user.page.title, files_of(home)) == ("Observations", before)


def test_an_empty_store_says_what_to_do():
    assert "import a file" in User(BrowserScreen).type("\n-4682f*").press("escape").screen


def test_results_come_as_the_query_is_typed(user):
    assert "9 of 30" in user.type("/3*2").screen
    assert "2 left 22° parhelion" in user.screen
    assert "3 of 30" in user.type("+2*3/24").screen
    assert "type=2 date=3/24" in user.type("\n").screen
    assert "2 of 30" in user.type("/+1*6\n").screen
    assert "2 of 30" in user.type("/00\n").screen
    at = here(user.type("7"))
    assert ("30 observations" in user.type("0").screen, here(user)) == (True, at)

    assert "10 of 30" in user.type("/MM=13").screen
    assert '"13": What would fit: 1..12' in user.screen
    assert "character 4" in user.type("\n").message
    assert "30 observations" in user.press("escape").screen

    for keys, aid in (("/bri", "6 brightness"), ("ghtness=", "3 very bright")):
        assert aid in user.type(keys).screen
        assert "!" not in user.screen
    assert "20 of 30" in user.press("escape").type("/").paste("-MM=1\n").screen
    assert not isinstance(user.type("\n00").page, BrowserScreen)


@pytest.mark.slow
def test_minus_erases_except_in_dates_and_on_a_keyboard(user):
    typed = {"3*25-": "3*2", "2024-01-31": "2024-01-31", "2024---": "202", "SH=-5": "SH=-5", "12--3": "3"}
    for keys, value in typed.items():
        assert user.type("/" + keys).page.focused.value == value
        user.press("escape")


def test_a_day_without_a_year_is_one_of_the_fixed_month(user):
    user.session.change_settings(month=Month(2024, 3))
    assert "1 of 30" in user.type("/9.3.\n").screen
    assert "9.3.2024" in user.screen
    assert here(user.type("0*12,4,\n")) == (4, 2)


@pytest.mark.slow
def test_the_form_makes_a_query_and_offers_every_other_field(user):
    assert "Demo Süd" in user.type("+").words
    assert user.type("\n13/24\n").message.startswith('Date, "13/24": What would fit')
    user.press("escape").type("+6\n1/24,,3/24\n2,3+")
    assert user.page.listing.query.text == "observer=6 date=1/24,,3/24 type=2,3"
    assert "8 of 30" in user.screen
    assert user.type("0+" + "\n" * 9 + "12\n").page.focused.label == "Day"
    assert user.type("1..2\n\n").page.listing.query.text == "day=1..2"


@pytest.mark.slow
def test_the_form_starts_from_the_query_and_loses_none_of_it(store):
    user = User(lambda app: BrowserScreen(query='KK="Demo Nord" EE=2 H!=0 TT=3.. remark=?'))
    assert user.type("+\n\n.+").page.listing.query.text == 'observer="Demo Nord" day=3.. H!=0 remark=?'


@pytest.mark.slow
def test_sorting_and_going_to_a_date(user):
    assert [here(user.type(key)) for key in "444666"] == [(3, 1), (1, 1), (1, 1), (3, 1), (4, 1), (4, 1)]
    user.type("*22\n2\n")
    assert [here(user.type(key)) for key in "444666"] == [
        (3, 10),
        (1, 10),
        (1, 10),
        (3, 10),
        (4, 10),
        (4, 10),
    ]
    user.type("/11*3\n*2" + "6\n2\n")
    assert [record.brightness for record in user.page.rows.items] == [3, 3, 2, 2, 2, 1, 1, 1, 0, 0]
    assert "Brightness ↓" in user.type("0").screen
    assert [record.brightness for record in user.page.rows.items[:7]] == [3] * 6 + [2]
    assert here(user.type("*15/3/24\n")) == (3, 5)
    assert here(user.type("*12024-02\n")) == (3, 1)
    assert "1 March 2024" in user.message
    assert "is not a date" in user.type("*113/24\n").message


@pytest.mark.slow
def test_a_query_by_altitude_on_many_records_is_a_job(store):
    many = [sighting(month=6, hour=hour) for hour in (5, 12)] * 4000
    assert "4000 of 8000" in User(lambda app: BrowserScreen(many, read_only=True)).type("/30*50..\n").screen


def test_a_query_that_names_nobody_opens_no_screen(store):
    user = User(lambda app: BrowserScreen(query="observer=West"))
    assert not isinstance(user.page, BrowserScreen)
    assert "No observer" in user.message


@pytest.mark.slow
def test_records_of_a_file_are_shown_and_no_key_stores_them():
    user = User(lambda app: BrowserScreen([sighting(day=9), sighting()], "mail.txt", read_only=True))
    assert ("mail.txt" in user.screen, here(user)) == (True, (1, 4))
    assert "Delete" not in user.type("*").words
    assert "Observer 06 is unknown" in user.type("0\n").words
    user.type("0f-").confirm().type("".join(Random(1).choices("123456789/+-.,\n", k=40))).confirm()
    assert Store().is_empty()
