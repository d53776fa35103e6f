import json

import pytest
from click.testing import CliRunner
from msgspec.structs import replace

from halokey.doubt import confirm
from halokey.formats.writers import write_observations, write_observers
from halokey.halo.keyline import key_line
from halokey.halo.observer import Angle, Site
from halokey.store import Store
from halokey_tui.commands.root import halokey
from tests.doubt.made_up import usual, usual_year
from tests.store.made_up import additions, files_of, observer, sighting

SOUND, NO_SUCH_DAY, AT_NIGHT = sighting(), sighting(month=2, day=30), sighting(year=2023, hour=1)


def check(*arguments, **options):
    return CliRunner().invoke(halokey, ["check", *map(str, arguments)], **options)


@pytest.fixture
def store():
    store = Store()
    store.apply("import", additions(observer(), SOUND, NO_SUCH_DAY, AT_NIGHT))
    return store


def test_the_store_is_checked_and_left_as_it_is(store, home):
    before, result = files_of(home), check()
    assert result.exit_code == 1
    assert f"  {key_line(NO_SUCH_DAY)}\n      February 2024 has 29 days.\n" in result.stdout
    assert "Sun below the horizon" in result.stdout
    assert key_line(SOUND) not in result.stdout
    assert result.stderr == "3 observations checked: 1 fault, 1 warning.\n"
    assert files_of(home) == before


def test_nothing_found_is_status_0(store):
    result = check("--where", "date=2024-01")
    assert (result.exit_code, result.stdout, result.stderr) == (
        0,
        "",
        "1 observation checked: nothing found.\n",
    )


def test_an_empty_store_is_status_0():
    assert check().exit_code == 0


def test_the_summary_has_a_line_for_each_kind(store):
    assert check("--summary").stdout.splitlines() == [
        "     1  Fault: The month has no such day.",
        "     1  Warning: The Sun or the Moon did not stand where it can make this halo.",
    ]


def test_json_has_each_finding(store):
    found = json.loads(check("--format", "json", "--where", "2024").stdout)
    assert found["checked"] == 2
    assert found["tables"]["findings"] == {
        "columns": ["severity", "kind", "place", "line", "message"],
        "rows": [
            ["fault", "The month has no such day.", "", key_line(NO_SUCH_DAY), "February 2024 has 29 days."]
        ],
    }


def test_a_file_is_checked_line_by_line_and_not_imported(store):
    lines = [key_line(record) for record in (SOUND, NO_SUCH_DAY, SOUND, sighting(brightness=1))]
    result = check("-", input="\n".join([*lines, "06124 01040 0834/ ///// 02"]))
    assert f"standard input, line 2: {lines[1]}" in result.stdout
    assert "The observation is there twice. The first: standard input, line 1." in result.stdout
    assert "Fault: Two different observations share" in result.stdout
    assert result.stderr == "4 observations checked: 1 unreadable line, 2 faults, 1 warning.\n"
    assert (result.exit_code, store.revision()) == (1, 1)


def test_an_observer_file_serves_the_files_beside_it(tmp_path):
    (tmp_path / "observers.csv").write_bytes(write_observers([observer()], "halopy").content)
    (tmp_path / "2024.csv").write_bytes(write_observations([SOUND], "halopy").content)
    assert "Observer 06 is unknown" in check(tmp_path / "2024.csv").stdout
    assert check(tmp_path / "2024.csv", tmp_path / "observers.csv").exit_code == 0


def test_a_missing_file_is_status_2_alone_and_a_finding_among_others(store, tmp_path):
    assert check(tmp_path / "gone.csv").exit_code == 2
    result = check(tmp_path / "gone.csv", "-", input=key_line(SOUND))
    assert result.exit_code == 1
    assert "gone.csv" in result.stdout


def test_a_bad_query_is_status_2(store):
    result = check("--where", "MM=13")
    assert (result.exit_code, result.stdout) == (2, "")
    assert "1..12" in result.stderr


def test_slips_are_doubted_only_when_asked_for_and_until_confirmed():
    store, slipped = Store(), usual(duration=70)
    store.apply("import", additions(observer(), *usual_year(), slipped))
    assert check().exit_code == 0
    for files, place in (((), ""), (("-",), "standard input, line 1")):
        result = check("--slips", "--format", "json", *files, input=key_line(slipped))
        [row] = json.loads(result.stdout)["tables"]["findings"]["rows"]
        assert row[:4] == ["doubt", "Perhaps a slip: Duration.", place, key_line(slipped)]
        assert row[4].endswith("DD 07 would be usual.")
        assert (result.exit_code, result.stderr.endswith("checked: 1 doubt.\n")) == (1, True)
    confirm(store, [slipped])
    assert check("--slips").exit_code == 0


def test_the_encoding_can_be_named(store):
    line = key_line(sighting(hour=1, remark="Plzeň")).encode("cp1250")
    assert "Plzeň" in check("--encoding", "cp1250", "-", input=line).stdout
    assert "Plzeò" in check("--encoding", "cp1252", "-", input=line).stdout


def test_telegrams_are_checked_beside_observations(store, tmp_path):
    sound, garbled = "UGEOI 85304 90103 0330/ 02/// 10112 21351 30302\n99999\n", "UGEOI 85304 90103 9930/\n"
    (tmp_path / "mail.txt").write_text(garbled, encoding="utf-8")
    result = check("--format", "json", tmp_path / "mail.txt", "-", input=key_line(SOUND))
    found = json.loads(result.stdout)
    assert (result.exit_code, found["checked"], found["reports"]) == (1, 1, 1)
    assert {tuple(row[:3]) for row in found["tables"]["findings"]["rows"]} >= {
        ("fault", "UGEOI: not all can be read.", f"{tmp_path / 'mail.txt'}, line 1")
    }
    assert check("-", input=sound).stderr.startswith("1 coded report checked")


def test_a_folder_is_checked_and_what_holds_no_records_in_it_is_passed_over(store, tmp_path):
    (folder := tmp_path / "mail").mkdir()
    (folder / "jan.txt").write_text(key_line(SOUND), encoding="utf-8")
    (folder / "note.txt").write_text("Greetings", encoding="utf-8")
    assert check(folder).stderr == "1 observation checked: nothing found.\n"


def test_the_whole_store_includes_the_observers_sites(store):
    store.apply("enter", additions(replace(observer(7), primary=Site("Musterdorf", 4, Angle(13, 75)))))
    assert "07 Demo Nord, 1990-01" in check().stdout
    assert "coordinates that do not exist" not in check("--where", "KK=6").stdout
