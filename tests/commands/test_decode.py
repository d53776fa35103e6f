import csv
import io
import json
import subprocess
import sys
from pathlib import Path

import pytest
from click.testing import CliRunner

from halokey.store import Store
from halokey_tui.commands.root import halokey
from halokey_tui.session import Session
from tests.decoding.made_up import DAMAGED, FLARE, K_INDICES, KEY_LINE
from tests.occultations.made_up import REPORT


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    (tmp_path / "logs").mkdir()
    monkeypatch.chdir(tmp_path / "logs")
    return tmp_path / "logs"


def run(*arguments, text="", **options):
    return CliRunner().invoke(halokey, ["decode", *arguments], input=text, **options)


def test_json_has_numbers_in_physical_units():
    result = run("-", "--year", "1992", "--format", "json", text=f"noise\n{FLARE}\n")
    (item,) = json.loads(result.stdout)
    assert (result.exit_code, result.stderr) == (0, "")
    assert [item[key] for key in ("code", "line", "text", "problems")] == ["UFLAE", 2, FLARE, []]
    latitude = next(reading for reading in item["readings"] if reading["name"] == "Heliographic latitude")
    assert [latitude[key] for key in ("raw", "value", "unit", "meaning")] == ["30209", -9, "°", "9° south"]
    assert item["time"].startswith("1992-03-12T")


def test_an_occultation_report_gives_an_item_for_each_part():
    items = json.loads(run("-", "--format", "json", text=REPORT).stdout)
    parts = [item["code"].removeprefix("IOTA-") for item in items]
    assert parts == ["HEADER", "SITE", "SITE", "OBSERVER", "OBSERVER", *["EVENT"] * 4]


def test_text_shows_the_message_and_each_figure_with_its_meaning():
    lines = run("-", "--year", "1992", text=K_INDICES).stdout.splitlines()
    assert lines[0] == "UMAGF, 31523 Wingst, 1992-03-10 00:15 UT (line 1)"
    assert lines[2] == f"  | {K_INDICES}"
    assert ["005", "Ak", "index", "5"] in [line.split() for line in lines]


def test_csv_is_safe_in_a_spreadsheet_and_keeps_numbers_as_numbers():
    result = run("-", "--format", "csv", text=f"{KEY_LINE.replace('über dem See', '=1+1')}\n{FLARE}")
    assert result.stdout.count("\ufeff") == 1
    rows = {row["name"]: row for row in csv.DictReader(io.StringIO(result.stdout.removeprefix("\ufeff")))}
    assert (rows["Remark"]["value"], rows["Heliographic latitude"]["value"]) == ("'=1+1", "-9")
    assert rows["Duration"]["time"] == "2024-01-04T08:34:00+01:00"


@pytest.mark.parametrize("form", ["text", "csv", "json"])
def test_a_damaged_message_is_given_with_its_problem_and_status_1(form):
    result = run("-", "--year", "1992", "--format", form, text=DAMAGED.replace(" 3961", "\n3961"))
    assert (result.exit_code, result.stderr) == (1, "1 message could not be read in full.\n")
    problem = {
        "text": 'Problem, line 2: Found "3961"',
        "csv": "Problem,3961",
        "json": '{"line":2,"start":24,',
    }
    assert problem[form] in result.stdout


def test_a_warning_or_an_unknown_year_is_no_failure():
    result = run("-", text=K_INDICES.replace("09006", "09007"))
    assert (result.exit_code, "! Warning" in result.stdout) == (0, True)
    assert result.stderr == "The year of 1 message is unknown. Give it with --year.\n"


def test_an_empty_result_is_said_and_is_no_failure():
    result = run("-", "--format", "json", text="Dear colleagues")
    assert (result.exit_code, json.loads(result.stdout)) == (0, [])
    assert "standard input holds nothing" in result.stderr


def test_one_unreadable_file_does_not_stop_the_others(folder):
    (folder / "a.txt").write_text(FLARE)
    result = run("missing.txt", "a.txt", "--format", "json")
    assert (result.exit_code, [item["file"] for item in json.loads(result.stdout)]) == (1, ["a.txt"])
    assert "missing.txt cannot be read" in result.stderr


@pytest.mark.parametrize("arguments", [["missing.txt"], ["-", "--year", "92"]])
def test_what_cannot_be_done_leaves_the_output_file_alone(folder, arguments):
    (folder / "out.txt").write_text("kept")
    result = run(*arguments, "-o", "out.txt", text=FLARE)
    assert (result.exit_code, (folder / "out.txt").read_text()) == (2, "kept")


def test_a_folder_is_read_and_repeats_are_folded_on_request(folder):
    for name in ("a.txt", "b.txt"):
        (folder / name).write_text(f"{FLARE}\n" * 150)
    assert len(json.loads(run(".", "--format", "json").stdout)) == 300
    run(".", "--fold", "--format", "json", "-o", "../out.json")
    assert len(json.loads((folder.parent / "out.json").read_text(encoding="utf-8"))) == 1


def test_over_ssh_no_folder_is_looked_into(folder):
    (folder / "secret.txt").write_text(FLARE)
    result = run(".", obj=Session(Store(), remote=True))
    assert (result.exit_code, "secret" in result.output) == (2, False)


def test_it_does_not_load_textual():
    code = "import sys, halokey_tui.commands.decode; sys.exit('textual' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code], check=False).returncode == 0


def test_the_manuals_python_example_runs(capsys):
    manual = (Path(__file__).parents[2] / "docs" / "bulletins.md").read_text(encoding="utf-8")
    exec(manual.split("```python")[1].split("```")[0], {})
    assert capsys.readouterr().out.splitlines()[:2] == [
        "UMAGF Wingst 1992-03-10 00:15:00+00:00",
        "1992-03-09 00:00:00+00:00 1",
    ]


def test_a_table_has_the_promised_columns_and_numbers():
    arguments = ("-", "--year", "1992", "--table", "k", "--from", "1992-03-09", "--to", "1992-03-09")
    table = json.loads(run(*arguments, "--format", "json", text=K_INDICES).stdout)["tables"]["k"]
    assert table["columns"] == ["time", "station", "value", "quality"]
    assert table["rows"][0] == ["1992-03-09T00:00:00Z", "31523", 1, "ok"]
    other = run(*arguments, "--station", "31522", "--format", "csv", text=K_INDICES)
    assert (other.stdout.strip("\ufeff\r\n"), "is empty" in other.stderr) == (
        "time,station,value,quality",
        True,
    )


def test_csv_gives_no_value_the_time_of_issue():
    result = run("-", "--year", "1992", "--format", "csv", text=K_INDICES.replace("09006", "090 6"))
    rows = csv.DictReader(io.StringIO(result.stdout))
    assert [row["time"] for row in rows if row["name"] == "K index"] == [""] * 8


def test_the_encoding_can_be_given():
    content = REPORT.replace("Representative", "Message        晴れ\r\nRepresentative").encode("shift_jis")
    assert "晴れ" in run("-", "--encoding", "shift_jis", text=content).stdout
