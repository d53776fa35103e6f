"""`import`, `export`, `observers`, `backup` and `restore`."""

import pytest
from click.testing import CliRunner
from msgspec.structs import replace

from halokey.formats.writers import write_observations
from halokey.store import Store
from halokey_tui.commands.root import halokey
from tests.formats.made_up import KEY_LINE, MONTH, MONTH_AS_CSV, records_of
from tests.formats.test_mail import PHOTO, zipped
from tests.store.made_up import additions, observer, sighting
from tests.terminal import Terminal


def run(*arguments, stdin=None):
    return CliRunner().invoke(halokey, arguments, input=stdin, catch_exceptions=False)


def counts(result):
    words = ("New", "Identical", "In conflict", "Unreadable", "Suspicious")
    lines = result.stdout.splitlines()
    return [
        int(line[11:19]) for line in lines if line[:11].rstrip() in words and line[11:19].strip().isdigit()
    ]


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "month.csv").write_bytes(MONTH_AS_CSV.encode())
    Store().apply("import", additions(observer()))
    return tmp_path


def test_a_month_goes_in_once_and_out_again():
    first, second = run("import", "month.csv"), run("import", "-", stdin=MONTH_AS_CSV)
    assert (first.exit_code, counts(first)[:4], second.exit_code, counts(second)[:4]) == (
        0,
        [4, 0, 0, 0],
        0,
        [0, 4, 0, 0],
    )
    assert run("export", "--format", "halopy").stdout_bytes == MONTH_AS_CSV.encode()


def test_a_folder_is_read_with_all_below_it(folder):
    below = folder / "in" / "2024"
    below.mkdir(parents=True)
    (below / "month.zip").write_bytes(zipped({"month.csv": MONTH_AS_CSV}))
    for name in ("halo.jpg", ".hidden.csv", "~$month.xlsx"):
        (below / name).write_bytes(PHOTO)
    result = run("import", "in")
    assert (result.exit_code, Store().observations(), result.stdout.count("halo.jpg")) == (0, MONTH, 1)
    (below / "scan.pdf").write_bytes(b"%PDF")
    result = run("import", "in")
    assert (result.exit_code, "scan.pdf is a document" in result.stderr) == (1, True)


def test_a_doubtful_code_page_is_named_and_can_be_given():
    content = f"{KEY_LINE} Győr".encode("cp1250")
    guessed = run("import", "--dry-run", "-", stdin=content)
    assert (guessed.exit_code, "Gyõr" in guessed.stdout, "--encoding" in guessed.stdout) == (0, True, True)
    assert "--encoding" not in run("import", "--encoding", "windows-1250", "-", stdin=content).stdout
    assert Store().observations()[0].remark == "kE Győr"


def test_of_a_quoted_line_and_its_correction_the_correction_is_imported():
    result = run("import", "-", stdin=f"> {KEY_LINE} alt\n{KEY_LINE}\n")
    assert (result.exit_code, [record.remark for record in Store().observations()]) == (0, ["kE"])


@pytest.mark.parametrize(
    ("change", "warning"),
    [({"year": 1979}, "before 1980"), ({"remark": "a\nb"}, "line break"), ({"observer": 100}, "from 100")],
)
def test_the_halopy_export_warns_of_what_halopy_would_misread(change, warning):
    Store().apply("import", additions(sighting(**change)))
    result = run("export", "--format", "halopy")
    assert (result.exit_code, records_of(result.stdout_bytes)) == (0, [sighting(**change)])
    assert (warning in result.stderr, result.stderr.count("HALOpy"), run("export").stderr) == (True, 1, "")


def test_a_formula_behind_a_tab_is_guarded_and_comes_back():
    Store().apply("import", additions(sighting(remark="\t=1+1")))
    content = run("export", "--format", "csv").stdout_bytes
    assert (b"\"'\t=1+1" in content, records_of(content)) == (True, [sighting(remark="\t=1+1")])


def test_a_dry_run_changes_nothing():
    assert counts(run("import", "--dry-run", "month.csv"))[0] == 4
    assert Store().observations() == []


def test_a_conflict_shows_both_versions_and_needs_replace():
    stored = replace(MONTH[0], brightness=2)
    Store().add(stored)
    result = run("import", "month.csv")
    assert (result.exit_code, Store().observations()) == (1, [stored, *MONTH[1:]])
    assert "Brightness 2 bright unknown" in " ".join(result.stdout.split())
    assert (run("import", "--replace", "month.csv").exit_code, Store().observations()) == (0, MONTH)


def test_many_unreadable_lines_of_a_kind_are_summed_up():
    text = f"{KEY_LINE}\n" + f"{KEY_LINE[:20]}\n" * 25
    result = run("import", "-", stdin=text)
    assert (result.exit_code, counts(result)[:4]) == (1, [1, 0, 0, 25])
    assert "Unreadable (25): It looks like a key line" in result.stdout
    assert "and 15 more" in result.stdout
    assert "standard input, line 26" in run("import", "--all", "-", stdin=text).stdout


def test_an_unknown_file_among_others_is_1_and_a_missing_one_is_2(folder):
    (folder / "HALO.BEO").write_bytes(bytes(range(99)))
    assert (run("import", "month.csv", "typo.csv").exit_code, Store().observations()) == (2, [])
    assert run("import", "HALO.BEO").exit_code == 2
    result = run("import", "HALO.BEO", "month.csv")
    assert (result.exit_code, Store().observations()) == (1, MONTH)
    assert "HALO.BEO is the DOS program's observer file" in result.stderr


@pytest.mark.parametrize(
    ("name", "start"), [("a.xlsx", b"PK"), ("a.json", b"["), ("a.txt", b"06124"), ("a", b"\xef")]
)
def test_a_selection_goes_to_a_file_whose_name_may_choose_the_format(folder, name, start):
    run("import", "month.csv")
    assert run("export", "--where", "type=8,10", "-o", name).exit_code == 0
    content = (folder / name).read_bytes()
    assert (content[: len(start)], records_of(content)) == (start, [MONTH[1], MONTH[3]])


def test_an_empty_selection_is_0_and_a_bad_query_is_2():
    assert [run("export", "--where", query).exit_code for query in ("type=2", "tpye=2")] == [0, 2]


def test_what_the_dos_format_cannot_hold_is_named():
    Store().add(sighting(remark="5 €"))
    result = run("export", "--format", "dos")
    assert (result.exit_code, result.stdout_bytes[-5:]) == (1, b"5 ?\r\n")
    assert "cannot hold €" in result.stderr


def test_the_observers_are_exported():
    assert records_of(run("observers", "--format", "halopy").stdout_bytes) == [observer()]


def test_backup_and_restore(folder):
    assert run("backup", "all.zip").exit_code == 0
    run("import", "month.csv")
    assert "Removed: 4 observations" in run("restore", "--dry-run", "all.zip").stdout
    assert (run("restore", "month.csv").exit_code, Store().observations()) == (2, MONTH)
    assert (run("restore", "all.zip").exit_code, Store().observations()) == (0, [])
    assert "restore" in run("import", "all.zip").stderr


def test_a_terminal_gets_no_control_character_from_a_file(folder):
    (folder / "odd.csv").write_bytes(write_observations([sighting(remark="a\x1b[2J[/]")], "halopy").content)
    with Terminal("import", "odd.csv", size=(100, 40)) as terminal:
        terminal.wait_for("Imported.")
        assert "a␛[2J[/]" in terminal.screen
