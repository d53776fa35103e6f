"""The browser, on the keypad alone."""

import json
import re

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from halokey.bulletins import CODES
from halokey.demo.bulletins import samples, ursigrams
from halokey.store import Store
from halokey_tui.frame import draw_frame
from halokey_tui.screens.bulletins.page import ReportsPage
from halokey_tui.screens.bulletins.reference import reference_page
from halokey_tui.screens.bulletins.shelf import Shelf
from halokey_tui.screens.bulletins.start import BulletinsPage
from halokey_tui.session import Session
from halokey_tui.widgets.lines import width_of
from tests.decoding.made_up import DAMAGED, FLARE, K_INDICES, KEY_LINE, found_in
from tests.driving import User
from tests.occultations.made_up import REPORT


def browsing(*texts, year=None, **options):
    everything = found_in(*texts, year=year)
    documents = list(dict.fromkeys(found.document for found in everything))
    return User(ReportsPage(Shelf(documents, everything, year)), **options)


def current(user):
    return " ".join(next(line for line in user.screen.splitlines()[1:] if "›" in line).split())


def in_role(user, *roles):
    lines = draw_frame(user.shell, *user.size)
    return [content.strip() for line in lines for content, role in line if role in roles]


def choose(user, label):
    """From the menu under *."""
    return user.type("*").type(re.search(rf"(\d)  {label}", user.screen)[1])


@pytest.fixture
def logs(tmp_path, monkeypatch):
    (folder := tmp_path / "logs").mkdir()
    monkeypatch.chdir(folder)
    (folder / "week.txt").write_text(ursigrams())
    return folder


def test_the_strongest_flare_is_one_key_away(logs):
    user = User(BulletinsPage()).type("1\n6")
    assert current(user).startswith("› X2.3 3B 1992-03-12 11:00 S09W02 7101 Boulder")
    assert current(user.type("\n")).startswith("› 1048· Start 10:48 UT")


def test_a_stations_k_indices_as_a_chart_and_as_numbers():
    user = browsing(ursigrams()).type("66")
    assert "K index" in current(user)
    user.type("\n2")
    assert ("31523 Wingst" in current(user), "▲ 1992-03-14 03:00 UT: 8" in user.screen) == (True, True)
    assert "▲ 1992-03-14 06:00 UT: 7" in user.type("6").screen
    assert current(user.type("522222")) == "› 1992-03-14 7 8 7 6 5 5 4 4"
    assert "32604 Nurmijarvi" in user.type("6").screen
    assert user.type("\n").page.title() == "UMAGF, 32604 Nurmijarvi, 1992-03-10 00:15 UT"


def test_a_station_is_found_by_name_and_kept_for_comparison():
    user = browsing(ursigrams()).type("66\n/nurmi\n+7")
    assert re.search(r"31508 Kiel +\S+ 32604 Nurmijarvi", user.screen)


def test_the_current_group_is_lit_in_the_text_and_in_the_meaning():
    user = browsing(K_INDICES, year=1992).type("\n2222")
    assert in_role(user, "selected")[0] == "00"
    assert in_role(user, "lit") == ["09", "6", "09···", "····6"]


def test_a_value_leads_to_its_chart_and_a_message_to_its_code():
    user = browsing(ursigrams()).type("22222\n1\n")
    assert (user.page.title(), "32604 Nurmijarvi" in current(user)) == ("K index", True)
    assert "2kkkk" in user.type("05").screen


def test_the_list_follows_when_messages_are_turned_over():
    user = browsing(f"{K_INDICES}\n{FLARE}\n{DAMAGED}", year=1992).type("\n66")
    assert current(user).startswith('› ✗ Found "3961"')
    assert current(user.type("0")).startswith("› ✗ 03-12")


def test_filters_narrow_every_view_and_are_cleared():
    user = browsing(ursigrams()).type("/\n31522\n12,3,+")
    assert ("2 / 77 messages" in user.screen, "Filter: 31522, 12,3,." in user.screen) == (True, True)
    assert current(user.type("6")).startswith("› 3B")
    assert "Nothing here passes the filter" in user.type("/\n\n\n\n1\n").screen
    assert current(user.type("-")).startswith("› X2.3")
    assert "UFOFH" in current(user.type("4/\n\n\n\n1\n"))


def test_a_wrong_date_keeps_the_form_open():
    user = browsing(FLARE).type("/\n\n31.6.\n")
    assert (user.page.title(), "not a date" in user.message) == ("Filter", True)


def test_repeats_are_folded_until_asked_for_and_the_order_can_be_by_time():
    user = browsing(f"{FLARE}\n{K_INDICES}", K_INDICES.lower(), year=1992)
    assert ("2 messages" in user.screen, "×2" in user.screen) == (True, True)
    assert "3 messages" in choose(user, "Show the repeats too").screen
    assert "UFLAE" in current(choose(user, "Sort by time"))
    assert "UMAGF" in current(user.type("7"))
    assert "2 / 3 messages" in choose(user, "Only this station").screen


def test_an_unknown_decade_is_said_and_can_be_given():
    user = browsing(K_INDICES)
    assert "The year of 1 message is unknown" in user.screen
    assert "A chart needs the year" in user.type("66").screen
    assert "not a year" in user.type("+92\n").message
    user.type("--1990\n")
    assert ("unknown" in user.screen, "K index" in current(user)) == (False, True)
    assert "1992-03-10" in user.type("44").screen


def test_the_disc_has_east_on_the_left_and_north_on_top():
    user = browsing(ursigrams()).type("666")
    rows = [line[:35] for line in user.screen.splitlines()]
    places = {n: next((y, row.index(n)) for y, row in enumerate(rows) if n in row) for n in ("7102", "7104")}
    equator = next(y for y, row in enumerate(rows) if row.startswith(" E"))
    assert places["7102"][0] < equator < places["7104"][0]
    assert places["7104"][1] < 15 < places["7102"][1]
    assert ("1992-03-12" in user.screen, "1992-03-13" in user.type("3").screen) == (True, True)
    assert user.type("\n").page.title().startswith("UGEOR")


def test_undecoded_text_is_there_to_read_and_to_search():
    user = browsing(f"{K_INDICES}\nprose [/] \x1b[31m", f"IONKA 39601\n{FLARE}").type("4")
    assert current(user) == f"› ┃ {K_INDICES}"
    assert current(user.type("/ionka\n")) == "› IONKA 39601"
    assert ("file 2, line 1" in user.screen, "not part of any code" in user.type("\n").message) == (
        True,
        True,
    )
    assert user.type("2\n").page.title().startswith("UFLAE")
    assert current(user.type("0/PROSE\n")) == "› prose [/] [31m"
    assert "not in the text" in user.type("/comet\n").message


def test_a_file_without_messages_says_what_to_do(logs):
    (logs / "week.txt").write_text("Dear colleagues")
    user = User(BulletinsPage()).type("1\n")
    assert "4 shows the text" in user.screen
    assert current(user.type("4")) == "› Dear colleagues"


def test_a_folder_opens_with_all_kinds_and_names_what_it_left_out(logs):
    (logs / "moon.txt").write_text(REPORT)
    (logs / "halos.txt").write_text(KEY_LINE, encoding="cp850")
    (logs / "scan.pdf").write_bytes(b"%PDF-1.4")
    user = User(BulletinsPage()).type("1\n")
    assert (user.page.title(), "scan.pdf is not plain text" in user.message) == ("3 files", True)
    assert "87 messages" in user.screen
    assert "06124 01040" in choose(user, "Open the halo records").screen


def test_what_is_shown_is_saved(logs):
    choose(browsing(ursigrams()).type("/\n31522+"), "Save").type("3\n")
    assert [item["code"] for item in json.loads((logs / "decoded.json").read_bytes())] == ["UFLAE"] * 7


def test_over_ssh_there_are_no_files():
    user = User(BulletinsPage(), Session(Store(), remote=True))
    assert "Open files" not in user.screen
    assert ("77 messages" in user.type("21").screen, "Save" in user.type("*").screen) == (True, False)


def test_a_halo_record_is_german_in_german():
    session = Session(Store())
    session.change_settings(language="de")
    screen = browsing(KEY_LINE, session=session).type("\n").screen
    assert re.search(r"··1·· +Lichtquelle +Sonne", screen)


@pytest.mark.parametrize("code", [*CODES, "IOTA-EVENT", "HALO"])
def test_every_code_has_a_reference_page_that_fits(code):
    user = User(reference_page(code))
    assert len(user.screen.split()) > 25
    assert "Sideways" not in user.screen + user.type("3").screen


def test_codes_and_stations_are_searched():
    user = User(BulletinsPage()).type("4/geomagnetic\n")
    assert "UMAGF" in user.screen
    assert "Wingst, Germany" in current(user.type("05/31523\n"))


@pytest.fixture(scope="module")
def mixed():
    return [sample.text[:2500] for sample in samples()] + [f"{DAMAGED}\n{K_INDICES}"]


@settings(max_examples=15)
@given(st.text("12345666789\n\n\n+-/*", min_size=30, max_size=60), st.sampled_from([(80, 24), (160, 50)]))
def test_no_keys_break_it_or_make_a_line_too_long(mixed, keys, size):
    user = browsing(*mixed, size=size, session=Session(Store(), remote=True))
    for key in keys:
        lines = draw_frame(user.type(key).shell, *size)
        assert len(lines) == size[1]
        assert max(map(width_of, lines)) <= size[0]


def test_a_real_week(shared):
    user = browsing((shared / "bulletins" / "khabarovsk-2015-06-17.txt").read_bytes())
    assert current(user.type("6")).startswith("› M3.8 2B 2015-06-21 09:44 S21W57")
    assert "K index" in current(user.type("6"))
