"""`report`, `stats` and `analyse`."""

import json

import pytest
from click.testing import CliRunner

from halokey.formats.reader import read_records
from halokey.output import FORMS
from halokey.statistics.analysis import Analysis, Counts
from halokey.statistics.counted import seen_by_eye
from halokey.statistics.dimensions import DIMENSIONS
from halokey.store import Store
from halokey_tui.commands.root import halokey
from halokey_tui.session import Session
from tests.statistics.made_up import ENTRIES, RECORDS
from tests.store.made_up import additions


@pytest.fixture(autouse=True)
def store():
    Store().apply("import", additions(*ENTRIES, *RECORDS))
    return Store()


def run(line, *more):
    return CliRunner().invoke(halokey, [*line.split(), *more])


def tables(line, *more):
    return json.loads(run(line, *more, "--format", "json").stdout)["tables"]


@pytest.mark.parametrize(
    ("line", "english", "german"),
    [
        ("report 6 2024-01", "06124 01040", "06124 01040"),
        ("stats 2024-01", "Observer overview", "Beobachterübersicht"),
        ("stats 2024", "Multiple displays", "Halophänomene"),
        ("stats all", "smoothed", "geglättet"),
        ("analyse MM", "January", "Januar"),
        ("analyse EE MM --percent row", "Sum", "Summe"),
    ],
)
def test_every_form_in_both_languages(line, english, german):
    for form in FORMS:
        for language, word in (("en", english), ("de", german)):
            result = run(line, "--format", form, "--language", language)
            assert (result.exit_code, result.stderr) == (0, "")
            if form == "json":
                assert json.loads(result.stdout)["tables"]
            elif form != "csv" or not line.startswith("report"):
                assert word in result.stdout


def test_an_analysis_as_json():
    assert tables("analyse EE_split=2..3 MM --where KK=6")["analysis"] == {
        "columns": ["EE", "MM", "count"],
        "rows": [[2, 1, 1], [3, 1, 1], [3, 3, 1]],
        "total": 2,
        "percent_of": "total",
        "percent": [50, 50, 50],
    }


@pytest.mark.parametrize(
    ("line", "status", "message"),
    [
        ("stats 2024-02", 0, "There are no observations in February 2024."),
        ("stats 1999 --format html", 0, "There are no observations in 1999."),
        ("report 8 2024-01", 0, "08 Demo West has no observations in January 2024."),
        ("analyse MM --where 1999", 0, "No observation is selected"),
        ("analyse f", 0, "None of the selected observations has a value"),
        ("report 77 2024-01", 2, "There is no observer 77."),
        ("report 6 2024-13", 2, '"2024-13" is not a month'),
        ("stats 24", 2, "Write 2024-01, 2024 or all."),
        ("analyse", 2, "Name one or two parameters"),
        ("analyse MM EE H", 2, "Name one or two parameters"),
        ("analyse weather", 2, 'cannot count by "weather"'),
        ("analyse MM --where H=9", 2, 'at character 3, "9"'),
        ("analyse MM --where observer=Niemand", 2, "No observer has this name"),
        ("analyse --saved mine", 2, 'No analysis is saved as "mine"'),
    ],
)
def test_plain_messages(line, status, message):
    result = run(line)
    assert (result.exit_code, message in result.stderr) == (status, True)
    assert status == 0 or not result.stdout


def test_an_observer_without_an_entry_is_known_by_records_of_any_year():
    assert run("report 9 2023-01").exit_code == 0


def test_the_flags_come_before_the_setting(store):
    def listed(flags):
        return len(tables(f"stats 2024-01 {flags}")["observers"]["rows"])

    assert (listed(""), listed("--active-only")) == (3, 2)
    Session(store).change_settings(active_only=True)
    assert (listed(""), listed("--all-observers")) == (2, 3)


def test_a_files_ending_chooses_the_form(tmp_path):
    run("stats 2024 -o", str(tmp_path / "year.HTML"))
    assert (tmp_path / "year.HTML").read_text(encoding="utf-8").startswith("<!DOCTYPE html>")


def test_a_saved_analysis_runs_again_and_can_be_varied(store):
    first = tables("analyse EE O --where KK=6 --percent row --hide-empty --save", "Meine Übersicht")
    assert tables("analyse --saved", "Meine Übersicht") == first
    assert tables("analyse --where KK=7 --saved", "Meine Übersicht")["analysis"]["rows"] == [[2, 1, 1]]
    assert "left 120" not in run("analyse --saved", "Meine Übersicht").stdout
    [stored] = json.loads(next(store.folder.glob("users/*/analyses.json")).read_bytes())["_default"].values()
    asked = {
        "parameters": ["EE", "O"],
        "where": "KK=6",
        "percent": "row",
        "hide_empty": True,
        "chart": "bars",
    }
    assert stored == {"by_name": {"Meine Übersicht": asked}}


@pytest.mark.parametrize("form", ["text", "csv"])
def test_a_report_imports_without_a_word_about_its_layout(form):
    contents = read_records(run("report 6 2024-01 --format", form).stdout_bytes, "report")
    assert len(contents.observations) > 1
    assert (contents.unreadable, contents.notes) == ([], [])


@pytest.mark.parametrize("name", [dimension.name for dimension in DIMENSIONS])
def test_the_command_counts_as_whole_records_do(store, name):
    """It reads only some attributes, where it can."""
    counts = Counts(Analysis((name,)), seen_by_eye(store.observations()), store.observers())
    dimension = counts.axes[0].dimension
    expected = [[dimension.code(value), count] for (value,), count in sorted(counts.cells.items())]
    assert tables("analyse", name)["analysis"]["rows"] == expected
