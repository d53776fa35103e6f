"""The report, the month, the year and the long-term activity, on the keypad alone."""

import shlex

import pytest
from click.testing import CliRunner

from halokey.store import Store
from halokey_tui.commands.root import halokey
from halokey_tui.dialogs.fetching import ssh_command
from halokey_tui.screens.main_menu import MainMenu
from tests.driving import User
from tests.statistics.made_up import JANUARY
from tests.store.made_up import additions, sighting


def test_the_report_comes_at_once_for_a_fixed_observer_and_month(user):
    user.session.change_settings(observer=6, month=JANUARY)
    assert "Monthly report of 06 Demo Nord, January 2024" in user.type("1").screen
    assert "[/] <b>=1" in user.screen
    assert "has no observations in February 2024" in user.type("6").screen


def test_else_it_asks_and_offers_the_observers_latest_month(user):
    assert "07 Demo Ost, January 2024" in user.type("17\n\n").screen
    assert "06 Demo Nord, March 2024" in user.type("/6\n3/24\n").screen


def test_leaving_the_question_leaves_the_report(user):
    menu = user.page
    assert user.type("100\n").page is menu


def test_the_tabs_of_a_month(user):
    assert "Monthly statistics, March 2024" in user.type("2").screen
    assert "Real activity" in user.type("44").screen
    for expected in (
        "Without a solar or lunar halo: 0804",
        "Sum",
        "parhelic circle",
        "Relative",
        "Demo West",
    ):
        assert expected in user.type("5").screen
    assert "Observer 09 has no entry in force." in user.screen
    assert "Active observers without a report" in user.type("66").screen
    assert "Real activity" in user.click("Summary").screen


def test_active_only_is_a_setting_that_stays(user):
    assert "0704" in user.type("2/1/24\n5").screen
    assert "0704" not in user.type("*2").confirm().screen
    assert "active only" in User(MainMenu).type("53").screen


def test_a_report_that_comes_in_shows_without_a_key(user):
    assert "Demo West" in user.type("255555").screen
    Store().add(sighting(observer=8, month=3))
    assert "Demo West" not in user.wait().screen


def test_the_heading_stays_in_sight(user):
    Store().apply("import", additions(*(sighting(month=5, day=day) for day in range(1, 29))))
    screen = user.type("16\n\n1").screen
    assert "06124 05280" in screen
    assert "06124 05010" not in screen
    assert "KKOJJ MMTTg" in screen


def test_a_year(user):
    assert "Annual statistics, 2024" in user.type("3").screen
    assert "Photographic observations left out: 1." in user.type("5").screen
    assert "There are no observations in 1999." in user.type("/99\n").screen
    assert "is not a year" in user.type("/123\n").message


@pytest.mark.parametrize(
    ("keys", "title"), [("16\n\n", "Monthly report"), ("2", "March 2024"), ("3", "2024")]
)
def test_enter_opens_the_records(user, keys, title):
    user.type(keys + "\n")
    assert type(user.page).__name__ == "BrowserScreen"
    assert title in user.page.title


def test_smoothing_in_steps_or_typed(user):
    assert "over 12 months" in user.type("5").screen
    assert "over 24 months" in user.type("6").screen
    assert "over 7 months" in user.type("/7\n").screen
    assert "Single months." in user.type("44444").screen


@pytest.mark.parametrize(
    ("keys", "advice"),
    [
        ("16\n\n", "There is no observer 06."),
        ("2", "4 and 6"),
        ("3", "4 and 6"),
        ("42\n", "/ changes"),
        ("5", "import"),
    ],
)
def test_an_empty_store_says_what_to_do(keys, advice):
    assert advice in User(MainMenu, toasts=True).type("5" + keys).screen


@pytest.mark.parametrize("keys", ["16\n\n", "2", "3", "5", "42\n", "422\n55"])
@pytest.mark.slow
def test_a_saved_file_is_what_the_ssh_command_gives(user, keys, tmp_path):
    (folder := tmp_path / "out").mkdir()
    user.session.last_folder = folder
    assert "Saved as" in user.type(keys + "*1\n1\n\n").message
    [file] = folder.iterdir()
    user.session.remote = True
    words = shlex.split(user.type("*1\n1\n").words.partition("HOST:")[2])
    assert (words[:2], words[-2:]) == (["ssh", "HOST"], [">", file.name])
    assert CliRunner().invoke(halokey, shlex.split(" ".join(words[2:-2]))).stdout_bytes == file.read_bytes()


def test_the_editors_words_are_kept_and_stand_on_the_public_page(user, tmp_path):
    user.session.last_folder = tmp_path
    user.type("2/1/24\n*3" + "1Winter [b]\n" + "2Kalt war es.\n00\n" + "3\n")
    page = (tmp_path / "halos-2024-01.html").read_text("utf-8")
    assert ("<h1>Winter [b]</h1>" in page, '<p class="lead">Kalt war es.</p>' in page) == (True, True)
    assert user.type("4\n").message.endswith("index.html")
    assert "Kalt war es." in (tmp_path / "halos" / "2024-01.html").read_text("utf-8")


def test_a_chart_is_saved_as_svg(user, tmp_path):
    user.session.last_folder = tmp_path
    user.type("3*16\n\n\n")
    assert (tmp_path / "statistics-2024.svg").read_text("utf-8").startswith("<svg xmlns=")


@pytest.mark.parametrize("query", ["a=1 b=2", 'remark="it\'s $5"'])
def test_a_query_survives_both_shells(query):
    remote = shlex.split(ssh_command(["analyse", query], "file"))[2]
    assert shlex.split(remote) == ["analyse", query]
