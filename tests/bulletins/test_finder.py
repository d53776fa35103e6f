import pytest

from halokey.bulletins import find_reports, iter_reports
from halokey.bulletins.grammar.tokens import MOST_GROUPS
from tests.bulletins.reports import at, one, problems, read, values_of

FLARE = "UFLAE 81202 50925 26818 27280 60028 30038 80055"
FLUX = "URANJ 85304 50928 01415 00060 14705"
ALERT = "UGEOA 85304 50228 0330/ 2122/\n12042 23041 31041\n99999"


def meanings(report):
    return [(reading.name, reading.value) for reading in report.readings]


@pytest.mark.parametrize(
    "text",
    [
        FLARE.lower(),
        FLARE.replace(" ", "\r\n"),
        FLARE.replace(" ", " \r\r\n "),
        FLARE.replace(" ", "\t"),
        FLARE.replace(" ", "\xa0"),
        FLARE.replace(" ", "\n> "),
        f"\ufeff{FLARE}\x1a",
        f"\x01025 021011/=\x0en878\x02\r\n\x0e{FLARE}\x0f\r\n\x03\n12345",
        f"As reported ({FLARE}), it was bright.",
        f"ionka 31599 40302 7/2/5 //7//={FLARE}=12345",
        f"{FLARE}-\n12345",
        f"{FLARE} APMOS 12345 67890",
        f"{FLARE}\n(33603) storm began",
        f"{FLARE}\n2015-09-25 12:00:00 received",
        f"{FLARE} NNNN",
    ],
)
def test_a_message_is_the_same_whatever_surrounds_or_parts_its_groups(text):
    report = read(text)
    assert (meanings(report), report.problems) == (meanings(read(FLARE)), ())
    assert text[report.start :].startswith(report.text)


@pytest.mark.parametrize("between", [" ", "=", "-", "= ", "", "\x03\x01"])
def test_messages_may_share_a_line(between):
    assert [(r.code, r.problems) for r in find_reports(FLARE + between + FLUX)] == [
        ("UFLAE", ()),
        ("URANJ", ()),
    ]


@pytest.mark.parametrize(
    "text",
    [
        "ionka 31599 40302 /1800 06814 29/31 MEDIAN 31407 02165 FFF04 magma 31598 40301 BOUMOS 04621",
        "SIDC URSIGRAM 30522",
        "The forecast 2015 JUN 04 is quiet. FORECAST 24 hours: 10 20 30",
        "umagf is not sent today",
        "XUFLAE 81202 50925 26818",
        "",
    ],
)
def test_look_alikes_and_prose_give_nothing(text):
    assert find_reports(text) == []


@pytest.mark.parametrize("ending", ["\n", "\r\n", "\r", "\r\r\n"])
def test_lines_and_offsets(ending):
    first, second = find_reports(ending.join(["", f"x {FLARE}", "", "prose", FLUX]))
    assert (first.line, second.line) == (2, 5)
    assert [first.text[start:end] for start, end in first.groups] == FLARE.split()[1:]
    assert all(first.text[reading.start : reading.end] == reading.raw for reading in first.readings)


@pytest.mark.parametrize(
    "ending", ["\nBT\nmore prose", "\n99999\nprose", " nnnn prose", "\n\x03prose", "\n", f"\n{FLUX}"]
)
def test_free_text_ends(ending):
    report = find_reports(f"{ALERT}\nPLAIN\nThe FORECAST is calm.\nDoubt 99999 times.{ending}")[0]
    assert one(report, "Plain text").value == "The FORECAST is calm.\nDoubt 99999 times."


def test_what_follows_the_terminator_is_not_the_messages():
    report = read(f"{ALERT} 12345 67890")
    assert (report.text, report.problems) == (ALERT, ())


@pytest.mark.parametrize(
    ("before", "year", "when"),
    [
        ("", None, "???5-09-25 00:28"),
        ("", 1989, "1985-09-25 00:28"),
        ("", 2003, "2005-09-25 00:28"),
        (":ISSUED: 1995 SEP 26 2200 UTC", None, "1995-09-25 00:28"),
        ("Sent 2.1.2016", None, "2015-09-25 00:28"),
        ("Log of 26\u00a0September\u00a02015", None, "2015-09-25 00:28"),
        ("Gesendet: Montag, 5. Oktober 2015", None, "2015-09-25 00:28"),
        ("Am 7. März 2016 schrieb", None, "2015-09-25 00:28"),
        ("From a@example.org Mon Oct  5 03:30:00 2015", None, "2015-09-25 00:28"),
        ("log 20150926", None, "2015-09-25 00:28"),
        ("2015-09-26", 1995, "1995-09-25 00:28"),
        ("Reprinted 3 May 2021", None, "???5-09-25 00:28"),
        ("region 2015 at 2015 UT", None, "???5-09-25 00:28"),
    ],
)
def test_the_decade_comes_from_the_user_or_the_text_and_never_from_the_clock(before, year, when):
    report = read(f"{before}\n{FLARE}", year)
    assert (report.when, report.time) == (when, None if "?" in when else at(when))


def test_a_message_without_a_month_takes_it_from_the_one_before():
    _, patrol = find_reports(f"{FLUX}\nUPATP 30508 27311 07310", 2015)
    assert patrol.time == at("2015-09-27 07:18")


def test_the_29th_of_february_needs_a_leap_year():
    assert problems(read("SOLMF 18403 80229 00039", 2018)) == [("80229", "a day that the year 2018 has")]
    assert read("SOLMF 18403 80229 00039", 2008).time == at("2008-02-29")


def test_an_endless_message_is_cut_and_says_so_and_the_next_is_found():
    long, following = find_reports(f"UCOSE 44406 25102 68154 {'31048 ' * (MOST_GROUPS + 50)}{FLUX}")
    assert problems(long) == [("31048", f"the end: only {MOST_GROUPS} groups are read")]
    assert values_of(following, "Radio flux") == [147]


def test_reports_come_one_by_one():
    reports = iter_reports(f"{FLARE} {FLUX}")
    assert [next(reports).code, next(reports).code, next(reports, None)] == ["UFLAE", "URANJ", None]


def test_a_code_word_that_lost_its_blank_still_begins_a_message():
    reports = find_reports(f"{FLUX} {FLARE.replace(' ', '', 1)}")
    assert [(report.station, report.problems) for report in reports] == [("85304", ()), ("81202", ())]


def test_a_long_run_without_blanks_is_no_group():
    assert read(f"{FLARE} {'1234567890' * 10}").text == FLARE
