"""The browser of coded reports, on the keypad alone."""

import csv
import json
import random
import re
from xml.etree import ElementTree

import pytest

from halokey.bulletins import CODES, code_reference
from halokey.demo.bulletins import samples, ursigrams
from halokey.store import Store
from halokey_tui.screens.bulletins.reference import show_reference
from halokey_tui.screens.bulletins.start import open_coded_reports
from halokey_tui.session import Session
from halokey_tui.themes import CURSOR, LIT
from tests.decoding.made_up import DAMAGED, FLARE, K_INDICES, KEY_LINE
from tests.driving import User
from tests.occultations.made_up import CHRISTMAS, REPORT
from tests.tui.bulletins.browsing import browsing, choose, current, pick


@pytest.fixture
def logs(tmp_path, monkeypatch):
    (folder := tmp_path / "logs").mkdir()
    monkeypatch.chdir(folder)
    monkeypatch.setattr("halokey_tui.desktop.has_desktop", lambda: False)
    (folder / "week.txt").write_text(ursigrams(), encoding="utf-8")
    return folder


def rows_of(path):
    return list(csv.DictReader(path.read_text(encoding="utf-8-sig").splitlines()))


def test_the_strongest_flare_is_one_key_away_and_what_is_shown_is_saved(logs):
    user = User(open_coded_reports).type("1\n6")
    assert current(user).startswith("X2.3 3B 1992-03-12 11:00 S09W02 7101 Boulder")
    assert current(user.type("\n")) == "1048· Start 10:48 UT"
    # The flare's message was sent on the 13th.
    choose(user.type("0/\n\n12,3,+"), "Save").type("2\n")
    saved = rows_of(logs / "flares.csv")
    assert (len(saved), saved[0]["xray"]) == (len(user.page.rows.items), "X2.3")
    assert {row["peak"][:10] for row in saved} == {"1992-03-12"}
    choose(user.type("-4/\n31522+"), "Save").type("3\n")
    assert [item["code"] for item in json.loads((logs / "decoded.json").read_bytes())] == ["UFLAE"] * 7


@pytest.mark.slow
def test_k_indices_as_charts_as_numbers_and_as_files(logs):
    user = browsing(ursigrams()).type("66")
    assert "K index" in current(user)
    user.type("\n2")
    assert ("31523 Wingst" in current(user), "▲ 1992-03-14 03:00 UT: 8" in user.screen) == (True, True)
    assert "▲ 1992-03-14 06:00 UT: 7" in user.type("6").screen
    assert current(user.type("522222")) == "1992-03-14 !7 !8 !7 !6 !5 !5 4 4"
    assert user.type("6\n").page.title == "UMAGF, 32604 Nurmijarvi, 1992-03-10 00:15 UT"
    user.type("05/kiel\n+1")
    titles = [line.split()[-1] for line in user.screen.splitlines()[1:] if line.startswith(" K index")]
    assert titles == ["Kiel", "Nurmijarvi"]
    choose(user, "Save").type("2\n")
    assert {row["station"] for row in rows_of(logs / "k-index.csv")} == {"31508", "32604"}
    choose(user, "Save").type("4\n")
    picture = ElementTree.parse(logs / "k-index.svg")
    assert len(picture.findall("{*}svg")) == 2
    assert picture.findall(".//{*}g[@class='alarm']")


def test_a_message_lights_its_group_and_leads_to_its_chart_its_code_and_its_neighbours():
    user = browsing(f"{K_INDICES}\n{FLARE}\n{DAMAGED}", year=1992).type("\n2222")
    raw = user.page.values.raw_text(76, 5)
    assert {span.style: raw.plain[span.start : span.end] for span in raw.spans} == {
        LIT: "09006",
        CURSOR: "00",
    }
    assert user.type("1\n").page.title == "K index"
    assert "2kkkk" in user.type("05").screen
    assert current(user.type("066")).startswith('✗ Found "3961"')
    assert current(user.type("0")).startswith("✗ 03-12")


@pytest.mark.slow
def test_filters_narrow_every_view_and_are_cleared():
    user = browsing(ursigrams()).type("/\n31522\n31.6.\n")
    assert (user.page.title, "not a date" in user.message) == ("Filter", True)
    user.press(*["backspace"] * 5).type("12,3,+")
    assert ("2 / 77 messages" in user.screen, "Filter: 31522, 12,3,." in user.screen) == (True, True)
    assert current(user.type("6")).startswith("3B")
    assert "Nothing here passes the filter" in user.type("/\n\n\n\n1\n").screen
    assert current(user.type("-")).startswith("X2.3")


@pytest.mark.slow
def test_repeats_order_and_an_unknown_decade():
    user = browsing(f"{FLARE}\n{K_INDICES}", K_INDICES.lower())
    assert all(words in user.screen for words in ("2 messages", "×2", "The year of 2 messages is unknown"))
    assert "A chart needs the year" in user.type("66").screen
    assert "K index" in current(user.type("+1990\n"))
    assert "3 messages" in choose(user.type("44"), "Show the repeats too").screen
    assert "UMAGF" in current(choose(user, "Sort by time").type("7"))
    assert "2 / 3 messages" in choose(user, "Only this station").screen


def test_the_disc_has_east_on_the_left_and_north_on_top():
    user = browsing(ursigrams()).type("666")
    rows = [line[:40] for line in user.screen.splitlines()]
    places = {n: next((y, row.index(n)) for y, row in enumerate(rows) if n in row) for n in ("7102", "7104")}
    equator = next(y for y, row in enumerate(rows) if row.lstrip().startswith("E"))
    assert places["7102"][0] < equator < places["7104"][0]
    assert places["7104"][1] < 18 < places["7102"][1]
    assert ("1992-03-12" in user.screen, "1992-03-13" in user.type("3").screen) == (True, True)
    assert user.type("\n").page.title.startswith("UGEOR")


@pytest.mark.slow
def test_undecoded_text_is_there_to_read_and_to_search():
    user = browsing(f"{K_INDICES}\nprose [/] \x1b[31m", f"IONKA 39601\n{FLARE}").type("4")
    assert current(user) == f"┃ {K_INDICES}"
    assert current(user.type("/ionka\n")) == "IONKA 39601"
    assert ("file 2, line 1" in user.screen, "not part of any code" in user.type("\n").message) == (
        True,
        True,
    )
    assert user.type("2\n").page.title.startswith("UFLAE")
    assert current(user.type("0/PROSE\n")) == "prose [/] [31m"
    assert "not in the text" in user.type("/comet\n").message


@pytest.mark.slow
def test_a_folder_opens_with_all_kinds_and_names_what_it_left_out(logs):
    (logs / "moon.txt").write_text(REPORT, encoding="utf-8")
    (logs / "halos.txt").write_text(KEY_LINE, encoding="cp850")
    (logs / "scan.pdf").write_bytes(b"%PDF-1.4")
    user = User(open_coded_reports).type("1\n")
    assert (user.page.title, "scan.pdf is not plain text" in user.message) == ("3 files", True)
    assert "87 messages" in user.screen
    assert "06124 01040" in choose(user, "Open the halo records").screen


@pytest.mark.slow
def test_a_file_without_messages_is_shown_and_can_be_read_in_another_encoding(logs):
    (logs / "week.txt").write_bytes("Ясно".encode("koi8-r"))
    user = User(open_coded_reports).type("1\n")
    assert "4 shows the text" in user.screen
    pick(choose(user, "Encoding"), "Another one").type("koi8-r\n4")
    assert (current(user), user.type("0").page.title) == ("Ясно", "Coded reports")


def test_timings_are_listed_with_their_seconds_and_without_code_and_place():
    assert current(browsing(CHRISTMAS).type("1")).startswith("12-24 19:30:12.34 ZC 885: disappearance")


def test_over_ssh_there_are_no_files():
    user = User(open_coded_reports, Session(Store(), remote=True))
    assert "Open files" not in user.screen
    assert ("77 messages" in user.type("21").screen, "Save" in user.type("*").screen) == (True, False)


@pytest.mark.slow
def test_a_halo_record_is_german_in_german():
    session = Session(Store())
    session.change_settings(language="de")
    assert re.search(r"··1·· +Lichtquelle +Sonne", browsing(KEY_LINE, session=session).type("\n").screen)


@pytest.mark.slow
def test_codes_and_stations_are_searched():
    user = User(open_coded_reports).type("4/occultation\n\n")
    assert "Place name" in user.screen
    assert "Wingst, Germany" in current(user.type("005/31523\n"))


@pytest.mark.slow
def test_every_code_has_a_reference_page():
    user = User(open_coded_reports)
    for code in CODES:
        user.do(lambda code=code: show_reference(user.app, code))
        assert code_reference(code).forms[0].split()[-1] in user.screen
        user.type("0")


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(3))
def test_no_keys_break_it(seed):
    texts = [*(sample.text[:2500] for sample in samples()), f"{DAMAGED}\n{K_INDICES}"]
    size = (160, 50) if seed % 2 else (80, 24)
    user = browsing(*texts, size=size, session=Session(Store(), remote=True))
    chance = random.Random(seed)
    for _ in range(30):
        user.type("".join(chance.choices("12345666789\n\n\n+-/*", k=5)))
        assert len(user.screen.splitlines()) == size[1]
        if len(user.app.screen_stack) > 3 and chance.random() < 0.5:
            user.press("escape")


@pytest.mark.slow
def test_a_real_week(shared):
    user = browsing((shared / "bulletins" / "khabarovsk-2015-06-17.txt").read_bytes())
    assert "M3.8 2B 2015-06-21 09:44 S21W57" in current(user.type("6/\n\n15.6..21.6.+"))
    assert "K index" in current(user.type("6"))
