"""`sky`."""

import json
from xml.etree import ElementTree

import pytest
from click.testing import CliRunner

from halokey.store import Store
from halokey_tui.commands.root import halokey
from tests.store.made_up import additions, observer, sighting


@pytest.fixture(autouse=True)
def store():
    marked = [sighting(halo=halo, hour=12, duration=3, remark="* \x1b[2J") for halo in (1, 2, 3, 5, 11)]
    Store().apply("import", additions(observer(), *marked, sighting(halo=8, upper_pillar=7)))


def run(line, *more):
    return CliRunner().invoke(halokey, ["sky", *line.split(), *more])


def test_json_has_a_row_for_each_point():
    tables = json.loads(run("--altitude 40 --types 2,11,17 --format json").stdout)["tables"]
    assert tables["sky"] == {
        "columns": ["EE", "azimuth", "elevation"],
        "rows": [[2, -36.32, 40], [17, 180, 40]],
    }
    assert tables["types"]["rows"] == [[2, "traced"], [11, "none"], [17, "sketch"]]


def test_a_day_in_text_has_pictures_timelines_and_lines():
    shown = run("6 2024-01-04").stdout
    assert all(
        text in shown for text in ("12:34 CET, Sun at 16°", "08~ upper pillar (7°)", "━━━", "06124 01040")
    )
    assert "\x1b" not in shown


def test_a_day_in_json_numbers_its_displays():
    tables = json.loads(run("06 4.1.24 --format json").stdout)["tables"]
    assert [(row[0], row[2], row[4]) for row in tables["displays"]["rows"]] == [
        (1, "08:34", False),
        (2, "12:34", True),
    ]
    assert {(row[0], row[3]) for row in tables["sky"]["rows"]} == {
        (8, 1),
        (1, 2),
        (2, 2),
        (3, 2),
        (5, 2),
        (11, 2),
    }


def test_the_files_ending_chooses_the_format(tmp_path):
    for name in ("sky.svg", "form.html"):
        assert run("6 2024-01-04 -o", str(tmp_path / name)).exit_code == 0
    assert ElementTree.parse(tmp_path / "sky.svg").getroot().tag.endswith("svg")
    assert (tmp_path / "form.html").read_text(encoding="utf-8").count("<article") == 1


def test_types_as_html_are_a_page_with_the_picture():
    assert "<svg" in run("--altitude 12,5 --types 01,4 --format html").stdout


def test_an_empty_day_says_so():
    result = run("6 2024-01-05")
    assert (result.exit_code, result.stdout) == (0, "")
    assert "no observations on 5 January 2024" in result.stderr


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("", "Name either"),
        ("6", "Name either"),
        ("6 2024-01-04 --altitude 3", "Name either"),
        ("6 2024-02-30", '"2024-02-30" is not a day'),
        ("--altitude 91 --types 1", '"91" is not an altitude'),
        ("--altitude nan --types 1", '"nan" is not an altitude'),
        ("--altitude 9 --types 1,78", '"78" is not a halo type'),
        ("--altitude 9 --types ,", '"," is not a halo type'),
    ],
)
def test_bad_input_is_named(line, cause):
    result = run(line)
    assert result.exit_code == 2
    assert cause in result.stderr
