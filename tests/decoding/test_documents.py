import gzip
from datetime import UTC, datetime
from email.message import EmailMessage

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from halokey import i18n
from halokey.decoding import decode, decode_file
from halokey.decoding.documents import read_document
from halokey.decoding.forms import FORMS
from halokey.demo.bulletins import samples
from halokey.errors import HalokeyError
from halokey.formats.keylines import read_key_lines
from halokey.formats.writers import write_observations, write_observers
from tests.decoding.made_up import FLARE, K_INDICES, KEY_LINE, values
from tests.occultations.made_up import REPORT
from tests.store.made_up import observer


def codes(content):
    return [report.code for report in decode(content)]


def test_one_text_may_hold_every_kind():
    assert codes(f"{K_INDICES}\n{FLARE}") == ["UMAGF", "UFLAE"]
    assert codes(f"Hallo,\n{KEY_LINE}\nund noch das:\n{FLARE}\n") == ["HALO", "UFLAE"]
    mixed = codes(f"{FLARE}\n\n{REPORT}\n{K_INDICES}")
    assert (mixed[:2], mixed[-2:]) == (["UFLAE", "IOTA-HEADER"], ["IOTA-EVENT", "UMAGF"])


@pytest.mark.parametrize("part", [REPORT, REPORT.splitlines()[11]])
def test_occultations_are_found_at_the_end_of_a_long_log(part):
    assert codes("prose\n" * 6000 + part)[-1] == "IOTA-EVENT"


def test_a_message_in_a_comment_or_a_remark_stays_text():
    assert "UFLAE" not in codes(REPORT.replace("Clear step", FLARE))
    record = read_key_lines(KEY_LINE.replace("über dem See", FLARE)).observations[0].record
    assert codes(write_observations([record], "halopy").content) == ["HALO"]
    assert codes(write_observations([record], "key").content)[0] == "HALO"


def test_a_row_of_a_telegram_that_looks_like_a_key_line_is_none():
    row = "10111 10201 10401 25622 12503 24504 32120 95290"
    assert codes(f"UGEOE 85304 90103 0330/ 02/01\n{row}\n99999") == ["UGEOE"]
    assert codes("UFOFH 31506 20311 /0000\n00124 10120 20832 30750 40211 50104\n") == ["UFOFH"]


def test_the_rows_of_an_unknown_code_give_nothing():
    assert codes("IONKA 31599 40302 7/2/5 /0100 05247 31/14 02816 05133 36287 03104 0418/ =\n" * 5) == []


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "cp1252", "cp850"])
@pytest.mark.parametrize("ending", ["\n", "\r\n", "\r"])
def test_however_it_was_saved_it_reads_the_same(encoding, ending):
    (report,) = decode(f"Grüße vom 12.03.1992{ending}{ending}{FLARE}{ending}".encode(encoding))
    assert (report.line, report.text.strip(), report.time.year) == (3, FLARE, 1992)
    (record,) = decode(f"Grüße{ending}{ending}{KEY_LINE}{ending}".encode(encoding))
    assert (record.line, record.start, values(record, "Remark")) == (3, 5 + 2 * len(ending), ["über dem See"])


def test_a_mail_is_unwrapped_and_its_date_gives_the_decade():
    mail = EmailMessage()
    mail["Date"] = "Fri, 13 Mar 1992 08:00:00 +0000"
    mail.set_content(FLARE, cte="base64")
    mail.add_attachment(K_INDICES.encode(), "application", "octet-stream", filename="log.txt")
    assert [(each.code, each.time.year) for each in decode(bytes(mail))] == [("UFLAE", 1992), ("UMAGF", 1992)]


def test_the_decade_is_given_or_unknown():
    assert (decode(K_INDICES)[0].time, decode(K_INDICES)[0].when) == (None, "???2-03-10 00:15")
    assert decode(K_INDICES, year=2011)[0].time == datetime(2012, 3, 10, 0, 15, tzinfo=UTC)
    with pytest.raises(HalokeyError, match="not a year"):
        decode(K_INDICES, year=92)


@pytest.mark.parametrize("content", [gzip.compress(FLARE.encode()), b"%PDF-1.4\n", bytes(range(256)) * 9])
def test_what_is_no_text_is_refused(content):
    with pytest.raises(HalokeyError, match="not plain text"):
        decode(content)


def test_control_bytes_do_not_make_a_log_binary():
    assert codes(f"\x01\x02\x0e\x0f\x03 {FLARE}\x03\r\n".encode() * 20) == ["UFLAE"] * 20


def test_a_missing_file_is_named(tmp_path):
    with pytest.raises(HalokeyError, match=r"log\.txt cannot be read"):
        decode_file(tmp_path / "log.txt")


@pytest.mark.parametrize("form", ["halopy", "csv", "dos", "key", "json", "xlsx"])
def test_each_halo_format_gives_the_key_line(form):
    content = write_observations([read_key_lines(KEY_LINE).observations[0].record], form).content
    (report,) = decode(content)
    assert (report.code, report.text, report.station, report.when) == (
        "HALO",
        KEY_LINE,
        "06",
        "2024-01-04 08:34",
    )
    assert report.time == datetime(2024, 1, 4, 7, 34, tzinfo=UTC)
    assert report.problems == ()


def test_a_halo_record_has_physical_values_under_names_that_do_not_follow_the_language():
    i18n.set_language("de")
    (report,) = decode(KEY_LINE)
    readings = {reading.name: reading for reading in report.readings}
    assert (readings["Duration"].raw, readings["Duration"].value, readings["Duration"].unit) == (
        "07",
        70,
        "min",
    )
    assert (readings["Light source"].meaning, readings["Weather front"].value) == ("Sonne", None)
    assert all(report.text[each.start : each.end] == each.raw for each in report.readings)


def test_a_broken_halo_rule_warns_at_its_field_and_an_unreadable_line_is_a_problem():
    sound, broken = f"{KEY_LINE}\n" * 3, KEY_LINE.replace("07750", "07050")
    *_sound, faulty, unread = decode(f"{sound}{broken}\n06124 01040 0834 07750 01211\n")
    assert next((each.start, each.found, each.warning) for each in faulty.problems) == (20, "0", True)
    assert (unread.code, unread.line, unread.problems[0].warning) == ("HALO-UNREAD", 5, False)


def test_an_observer_file_gives_its_entries():
    (report,) = decode(write_observers([observer()], "halopy").content)
    assert (report.code, report.station, values(report, "Last name")) == ("HALO-OBSERVER", "06", ["Nord"])


@pytest.fixture(scope="module")
def beginnings():
    return [sample.text[:900].encode() for sample in samples()]


@settings(max_examples=60)
@given(st.integers(0, 3), st.lists(st.tuples(st.integers(0, 900), st.integers(0, 9), st.binary(max_size=4))))
def test_garbled_files_give_reports_in_order_that_every_form_can_write(beginnings, kind, slips):
    content = beginnings[kind]
    for place, lost, added in slips:
        content = content[:place] + added + content[place + lost :]
    try:
        document = read_document(content, "garbled")
    except HalokeyError:
        return
    reports = list(document.reports())
    starts = [report.start for report in reports]
    assert starts == sorted(starts)
    for report in reports:
        assert report.code.startswith("HALO") or document.text.startswith(report.text, report.start)
    for form in FORMS.values():
        "".join(form(("garbled", report) for report in reports)).encode()


def test_real_files_are_told_apart(shared):
    for folder, pattern, prefix in (("dialects", "*", "HALO"), ("occultations", "*.txt", "IOTA")):
        for path in (shared / folder).glob(pattern):
            if "expected" not in path.name:
                assert {report.code[:4] for report in decode_file(path)} == {prefix}, path
    log = {report.code for report in decode_file(shared / "bulletins" / "khabarovsk-2015-06-05.txt")}
    assert "UMAGF" in log
    assert not any(code.startswith(("HALO", "IOTA")) for code in log)
