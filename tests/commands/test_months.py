"""`send`, `receive` and `status`."""

import json
from email import message_from_bytes, policy

import pytest
from click.testing import CliRunner
from msgspec.structs import replace

from halokey.formats.mail_draft import Attachment, write_draft
from halokey.formats.reader import read_records
from halokey.halo.keyline import key_line
from halokey.months import addresses
from halokey.months.states import set_closed
from halokey_tui.commands.root import halokey
from tests.months.post import MONTH, A, B, C, D, E, held, lines, send, store_with
from tests.store.made_up import additions, observer

FIRST = """\
06125 10040 10051 03550 02212    04 8////
06125 10050 11001 03550 03212    04 8////
06125 10060 12001 03550 02212    04 8////
"""
CORRECTED = """\
06125 10040 10151 03550 02212    04 8////
06125 10050 11001 03550 03212    04 8////
"""
RIGHT = "Stimmt, Tippfehler. Richtig ist:\n06125 11180 10051 03550 02212    04 8////\n"
QUOTED = """\
> Bitte pruefen:
> 06125 11180 10051 03550 02012    04 8////
> 06125 11180 22301 03550 03212    04 8////
"""


def run(*arguments, given=None):
    return CliRunner().invoke(halokey, arguments, input=given)


def states(period):
    table = json.loads(run("status", period, "--format", "json").stdout)["tables"]["status"]
    assert table["columns"][:3] == ["observer", "state", "month"]
    return [tuple(row[:3]) for row in table["rows"]]


def parcel_of(mail):
    parts = message_from_bytes(mail, policy=policy.default).iter_attachments()
    return next(part.get_content() for part in parts if part.get_filename().endswith(".halokey.json"))


@pytest.fixture
def store(home):
    return store_with(home)


def test_a_corrected_month(store):
    assert run("receive", "-", given=FIRST).exit_code == 0
    assert "1 corrected, 1 removed" in run("receive", "-", "--dry-run", given=CORRECTED).stdout
    assert len(held(store)) == 3
    assert run("receive", "-", given=CORRECTED).exit_code == 0
    assert list(map(key_line, store.observations())) == CORRECTED.splitlines()
    result = run("receive", "-", given=FIRST)
    assert (result.exit_code, "older report" in result.stdout, len(held(store))) == (1, True, 2)


@pytest.mark.parametrize("reply", [RIGHT + "\n" + QUOTED, QUOTED + "\n" + RIGHT])
def test_a_reply(store, reply):
    result = run("receive", "-", given=reply)
    assert (result.exit_code, [record.brightness for record in held(store)]) == (0, [2])
    assert "06125 11180 22301" in result.stdout


def test_a_mail_without_records_is_named_and_no_error(store):
    result = run("receive", "-", given=write_draft("Dezember 2025: keine Halos", "Leider nichts. KK06"))
    assert (result.exit_code, "holds no records" in result.stdout, store.revision()) == (0, True, 1)


def test_the_mail_serves_people_other_programs_and_import(store):
    display = [replace(A, halo=halo, remark="* Süd, schön") for halo in (1, 4, 5, 8, 11)]
    store.apply("import", additions(*display))
    addresses.remember(store, centre="halo@example.org")
    content = run("send", "6", "2024-01").stdout_bytes
    mail = message_from_bytes(content, policy=policy.default)
    assert (mail["To"], mail["Subject"]) == ("halo@example.org", "Halos January 2024, observer 06 Demo Nord")
    assert set(map(key_line, display)) < set(mail.get_body().get_content().splitlines())
    assert "without photos" in mail.get_body().get_content()
    table, _parcel, forms = mail.iter_attachments()
    assert table.get_payload(decode=True) == run("export", "--format", "halopy").stdout_bytes
    assert b"<svg" in forms.get_payload(decode=True)
    contents = read_records(content, "mail")
    assert ({found.record for found in contents.observations}, contents.unreadable) == (set(display), [])
    assert run("receive", "-", given=content).exit_code == 0


def test_an_empty_month_needs_nothing_seen_and_a_full_one_refuses_it(store, tmp_path):
    assert "--nothing-seen" in run("send", "6", "2024-01").stderr
    assert run("receive", "-", given=send(store_with(tmp_path / "laptop"), nothing_seen=True)).exit_code == 0
    assert states("2024-01") == [(6, "nothing", "2024-01")]
    assert (
        json.loads(run("stats", "2024-01", "--format", "json").stdout)["tables"]["not_reported"]["rows"] == []
    )
    store.add(A)
    assert run("send", "6", "2024-01", "--nothing-seen").exit_code == 2


def test_each_report_of_a_folder_is_a_change_of_its_own(store, tmp_path):
    (folder := tmp_path / "in").mkdir()
    (folder / "two.txt").write_bytes(lines(A, replace(A, observer=7)))
    (folder / "photo.pdf").write_bytes(b"%PDF-1.4")
    result = run("receive", str(folder))
    assert (result.exit_code, "07 is not registered" in result.stdout) == (1, True)
    assert [change.note for change in store.history()] == ["07 2024-01", "06 2024-01", ""]
    assert run("receive", str(folder / "photo.pdf")).exit_code == run("receive", "absent").exit_code == 2


def test_a_clash_gives_status_1_and_the_rest_goes_in(home, tmp_path):
    centre, laptop = store_with(home, A), store_with(tmp_path / "laptop", A)
    centre.replace(A, faint := replace(A, brightness=0))
    laptop.replace(A, bright := replace(A, brightness=3))
    laptop.add(B)
    for _time in range(2):
        result = run("receive", "-", given=send(laptop))
        assert (result.exit_code, held(centre)) == (1, {faint, B})
        assert f"Here  {key_line(faint)}" in result.stdout
        assert f"There {key_line(bright)}" in result.stdout


def test_a_closed_month_is_held_back(store):
    set_closed(store, MONTH, closed=True)
    assert (run("receive", "-", given=lines(A)).exit_code, held(store)) == (1, set())


def test_a_forwarded_mail_and_a_line_typed_into_one_are_read(store, tmp_path):
    laptop = store_with(tmp_path / "laptop", A, B, C, D)
    run("receive", "-", given=send(laptop))
    laptop.replace(A, moved := replace(A, day=20, hour=1, halo=9))
    run("receive", "-", given=write_draft("Fwd", "", attachments=[Attachment("a.eml", send(laptop))]))
    assert held(store) == {moved, B, C, D}
    parcel = Attachment("a.halokey.json", parcel_of(send(laptop)))
    run("receive", "-", given=write_draft("", lines(moved, B, C, D, E).decode(), attachments=[parcel]))
    assert held(store) == {moved, B, C, D, E}


@pytest.mark.parametrize(("remark", "status"), [("hell; sch?n", 0), ("hell,", 0), ("sehr hell", 1)])
def test_a_remark_that_was_reworded_in_the_mail_is_named(store, tmp_path, remark, status):
    laptop = store_with(tmp_path / "laptop", original := replace(A, remark="hell, schön"))
    parcel = Attachment("a.halokey.json", parcel_of(send(laptop)))
    mail = write_draft("", lines(replace(A, remark=remark)).decode(), attachments=[parcel])
    result = run("receive", "-", given=mail)
    assert (result.exit_code, "differs" in result.stdout, held(store)) == (status, bool(status), {original})


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        (b'"halokey":1', b'"halokey":2', "newer halokey"),
        (b'"KK":6', b'"KK":7', "another observer"),
        (b'"TT":1', b'"TT":-100', "does not fit"),
        (b'"steps":[', b'"steps":', "damaged"),
        (b"[1990,1]", b"[1990,13]", "damaged"),
    ],
)
def test_a_damaged_attachment_changes_nothing(store, tmp_path, old, new, cause):
    parcel = parcel_of(send(store_with(tmp_path / "laptop", A))).replace(old, new)
    result = run(
        "receive", "-", given=write_draft("", "", attachments=[Attachment("a.halokey.json", parcel)])
    )
    assert (result.exit_code, cause in result.stderr, store.revision()) == (2, True, 1)


def test_status(store):
    store.apply("import", additions(observer(7), observer(8), replace(observer(9), active=False), A))
    store.add(replace(A, observer=7))
    assert states("2024-01") == [
        (6, "received", "2024-01"),
        (7, "started", "2024-01"),
        (8, "missing", "2024-01"),
    ]
    assert "1 not reported, 1 started, 1 reported" in run("status", "2024-01").stdout
    assert states("2024")[:2] == [(6, "received", "2024-01"), (6, "missing", "2024-02")]
    assert run("status", "2024-13").exit_code == 2


def test_a_record_that_has_left_in_two_ways_is_status_1(home, tmp_path):
    centre, laptop = store_with(home, A, B), store_with(tmp_path / "laptop", A, B)
    centre.delete(A)
    laptop.replace(A, replace(A, month=2))
    result = run("receive", "-", given=send(laptop))
    assert (result.exit_code, "Moved or deleted differently" in result.stdout) == (1, True)


def test_a_dry_run_says_that_it_takes_each_report_of_a_month_alone(tmp_path):
    files = [tmp_path / "first.txt", tmp_path / "corrected.txt"]
    for file, text in zip(files, (FIRST, CORRECTED), strict=True):
        file.write_text(text)
    assert "as if it came alone" in run("receive", "--dry-run", *map(str, files)).stdout
    assert "as if it came alone" not in run("receive", "--dry-run", str(files[0])).stdout
