from datetime import UTC, datetime

import pytest
from hypothesis import given
from hypothesis import strategies as st

from halokey.i18n import using_language
from halokey.occultations import read_reports
from tests.occultations.made_up import FIRST_EVENT, LINES, OBSERVER_A, REPORT, SITE_A, changed, with_line


def values(report):
    return {reading.name: reading.value for reading in report.readings}


def problems(text):
    return [problem for report in read_reports(text) for problem in report.problems]


def content(text):
    return [
        (report.code, report.summary, report.problems, [(each.name, each.value) for each in report.readings])
        for report in read_reports(text)
    ]


def item_at(text, index):
    return next(report for report in read_reports(text) if report.line == index + 1)


def test_each_part_is_one_item_with_a_summary():
    assert [(report.code, report.line, report.summary) for report in read_reports(REPORT)] == [
        ("IOTA-HEADER", 1, "Lunar occultation report with 4 events, from Erika Muster"),
        ("IOTA-SITE", 6, "Site A: 51° 2′ 3.4″ N, 13° 15′ 45.6″ E, 210 m; 25 cm Newtonian"),
        ("IOTA-SITE", 7, "Site b: 33° 44′ 10.0″ S, 0° 5′ 9.25″ W, -4.5 m; 8 cm refractor"),
        ("IOTA-OBSERVER", 9, "Observer A: Erika Muster"),
        ("IOTA-OBSERVER", 10, "Observer b: Max Beispiel"),
        ("IOTA-EVENT", 12, "ZC 709 B: disappearance, dark limb (Erika Muster)"),
        ("IOTA-EVENT", 14, "SAO 93955: reappearance, bright limb, possibly spurious (Max Beispiel)"),
        ("IOTA-EVENT", 15, "GSC 1217-842: disappearance, umbra of a lunar eclipse (Max Beispiel)"),
        ("IOTA-EVENT", 17, "Ganymede: reappearance, dark limb, graze (Erika Muster)"),
    ]
    assert problems(REPORT) == []


def test_an_event_gives_every_column():
    event = item_at(REPORT, FIRST_EVENT)
    assert (event.station, event.time) == (
        "Musterdorf, Germany",
        datetime(2022, 3, 9, 19, 42, 7, 310_000, UTC),
    )
    assert values(event) == {
        "Time": "2022-03-09T19:42:07.31",
        "Catalogue": "R",
        "Number": 709,
        "WDS component": "B",
        "Phenomenon": "D",
        "Limb": "D",
        "Graze": False,
        "Personal equation": None,
        "Use of personal equation": "E",
        "Method": "G",
        "Second method": None,
        "Time source": "G",
        "Accuracy": 0.03,
        "Certainty": 1,
        "Signal-to-noise ratio": 5.8,
        "Double star": "F",
        "Duration": 0.24,
        "Light level": "T",
        "Sky stability": 1,
        "Sky transparency": 2,
        "Circumstances": 4,
        "Temperature": 4,
        "Site": "A",
        "Observer": "A",
        "Comment": "Clear step",
    }
    meanings = {reading.name: reading.meaning for reading in event.readings}
    assert meanings["Duration"] == "0.240 s"
    assert meanings["Site"] == "A: 51° 2′ 3.4″ N, 13° 15′ 45.6″ E, 210 m"


def test_the_sign_applies_to_the_whole_angle():
    assert values(item_at(REPORT, SITE_A + 1))["Longitude"] == pytest.approx(
        -(5 / 60 + 9.25 / 3600), abs=1e-7
    )


def test_the_time_stays_as_reported_and_the_personal_equation_is_subtracted_only_once():
    event = values(item_at(REPORT, 13))
    assert (event["Time"], event["Time less personal equation"]) == (
        "2022-05-14T03:06:59.8",
        "2022-05-14T03:06:59.5",
    )
    assert "Time less personal equation" not in values(item_at(changed(13, 34, "S"), 13))


def test_any_kind_of_blank_is_not_given():
    text = with_line(OBSERVER_A, "OA  Erika Muster".ljust(40) + "\x85")
    assert values(item_at(text, OBSERVER_A))["Email address"] is None


def test_a_leap_second():
    text = changed(FIRST_EVENT, 1, "20161231235960.25")
    assert values(item_at(text, FIRST_EVENT))["Time"] == "2016-12-31T23:59:60.25"
    assert problems(text) == []


@pytest.mark.parametrize(
    "comment", ["Good seeing", "G 12 was near", "2022 3 91942 7.3 by ear", "Place name     ?"]
)
def test_comments_that_look_like_something_else(comment):
    text = with_line(FIRST_EVENT + 1, "    " + comment)
    assert values(item_at(text, FIRST_EVENT))["Comment"] == comment
    assert problems(text) == []


def quoted(prefix):
    return "".join(f"{prefix}{line}\n" for line in LINES)


MAIL = "Message-ID: <1@example.org>\nTo: all\n\nOK  here it is,\nRepresentative of our club.\n\n{}\n{}"
CLOSING = (
    "Thanks, TA and OB\n2 more follow on 2022 12 24.\nOK  bye\n--\n    Erika\nEmail address  e@example.org\n"
)


@pytest.mark.parametrize(
    "text",
    [
        REPORT.replace("\n", "\r\n"),
        REPORT.replace("\n", "\r"),
        REPORT.replace("\n", "\r\r\n"),
        REPORT.replace("\n", "\n\n"),
        REPORT.replace("\n\n", "\n").rstrip(),
        "\ufeff" + REPORT + "\x1a",
        "".join(line.ljust(80) + "\n" for line in LINES),
        REPORT.replace("  ", "\u00a0 "),
        REPORT.replace("Place name", "PLACE NAME").replace("Message", "message"),
        REPORT.replace("\n    ", "\n     "),
        "Content-Transfer-Encoding: quoted-printable\n\n" + REPORT.replace("\n", " =20\n"),
        "".join(f"\x1b[32m{line}\x1b[0m\n" for line in LINES),
        REPORT.replace("    Clear step", "    \x1b[32mClear step\x1b[0m  "),
        quoted("> "),
        quoted(">"),
        quoted("> > "),
        quoted("    "),
        quoted("\t"),
        quoted("> ").replace(">     ", ">    "),
        quoted("> ").replace("> OA", "Is this the new site?\n> OA"),
        MAIL.format(REPORT, CLOSING),
        MAIL.format(quoted("> "), CLOSING),
    ],
)
def test_saved_and_mailed_reports_read_the_same(text):
    assert read_reports(text)
    assert content(text) == content(REPORT)


@pytest.mark.parametrize(
    "text",
    [
        "",
        "To whom it may concern\nOK  then\n    2022 was good\n",
        "Place name     Musterdorf\nis all that I know.\n",
        "UGEOI 85304 90103 0330/ 02///\n10112 21351 30302 41100 50400\n",
        "KK,O,JJ,MM,TT\n06,1,24,01,05\n06124 01050 12301 23456\n",
        "20220309194207.31 server started\n",
    ],
)
def test_other_text_is_no_report(text):
    assert not read_reports(text)
    assert read_reports(text) == []


def test_two_reports_in_one_file_keep_their_own_links():
    other = REPORT.replace("Musterdorf", "Neustadt").replace("OA  Erika", "OA  Heike")
    text = f"{REPORT}\nAnd the second one:\n{other}"
    assert content(text) == content(REPORT) + content(other)


@pytest.mark.parametrize(
    ("index", "column", "typed", "found", "expected", "lost"),
    [
        (FIRST_EVENT, 5, "13", "13", "Month, columns 5-6: a whole number from 1 to 12", "Time"),
        (FIRST_EVENT, 5, " 230", "30", "Day, columns 7-8: a day from 1 to 28", "Time"),
        (FIRST_EVENT, 2, "O", "2O22", "Year, columns 1-4", "Time"),
        (FIRST_EVENT, 27, "Q", "Q", "Phenomenon, column 27: one of D R B F M S E O", "Phenomenon"),
        (FIRST_EVENT, 20, "      ", "      ", "the object's number", "Number"),
        (FIRST_EVENT, 38, "0.o3", "0.o3", "Accuracy, columns 38-42: a number from 0 to 9.999", "Accuracy"),
        (FIRST_EVENT, 57, " 77", "77", "from -49 to 50", "Temperature"),
        (FIRST_EVENT, 60, "a", "a", "one of the report's sites (A b)", None),
        (FIRST_EVENT, 61, "B", "B", "one of the report's observers (A b)", None),
        (FIRST_EVENT, 62, "x", "x", "the line to end at column 61", None),
        (FIRST_EVENT, 62, "\tx", "\tx", "the line to end at column 61", None),
        (SITE_A, 25, "61", "61", "Longitude minutes", "Longitude"),
        (SITE_A, 34, "90", "+90 2 3.4", "at most 90°", "Latitude"),
        (SITE_A, 8, "x", "x", "column 8: a blank", None),
        (SITE_A, 2, "1", "1", "a letter", "Site"),
    ],
)
def test_one_wrong_column_is_one_problem(index, column, typed, found, expected, lost):
    text = changed(index, column, typed)
    [problem] = problems(text)
    assert (problem.found, problem.warning) == (found, False)
    assert expected in problem.expected
    sound, read = values(item_at(REPORT, index)), values(item_at(text, index))
    assert [name for name in sound if read[name] is None and sound[name] is not None] == (
        [lost] if lost else []
    )


@pytest.mark.parametrize(
    ("index", "column", "typed", "name", "value"),
    [
        (14, 19, " ", "Catalogue", None),
        (14, 25, "0", "Number", 0),
        (SITE_A, 44, " 0", "Horizontal datum", 0),
        (SITE_A, 44, "46", "Horizontal datum", 46),
        (SITE_A, 47, "   210", "Altitude", 210),
        (FIRST_EVENT, 43, "0", "Certainty", 0),
        (FIRST_EVENT, 47, "U", "Double star", "U"),
        (FIRST_EVENT, 34, "N", "Use of personal equation", "N"),
        (FIRST_EVENT, 57, "- 5", "Temperature", -5),
        (FIRST_EVENT, 35, "O", "Method", "O"),
        (FIRST_EVENT, 27, "X", "Phenomenon", "X"),
        (FIRST_EVENT, 39, ",", "Accuracy", 0.03),
        (FIRST_EVENT, 13, "60", "Time", "2022-03-09T19:42:60.31"),
        (OBSERVER_A, 12, "ü", "Name", "Erika Müster"),
        (OBSERVER_A, 30, "erika@example.org ", "Email address", "erika@example.org"),
    ],
)
def test_known_departures_warn_and_keep_their_value(index, column, typed, name, value):
    text = changed(index, column, typed)
    assert [problem.warning for problem in problems(text)] == [True]
    assert values(item_at(text, index))[name] == value


@pytest.mark.parametrize("index", [SITE_A, SITE_A + 1, FIRST_EVENT, 13, 14, 16])
def test_a_lost_or_added_blank_is_one_problem_and_shifts_no_value(index):
    line, sound = LINES[index], values(item_at(REPORT, index))
    slips = [line[:at] + " " + line[at:] for at in range(2, len(line))]
    slips += [line[:at] + line[at + 1 :] for at in range(2, len(line)) if line[at] == " "]
    for slip in slips:
        text = with_line(index, slip)
        assert len(problems(text)) == 1, slip
        assert all(value in (None, sound[name]) for name, value in values(item_at(text, index)).items()), slip


def test_values_behind_a_shift_are_kept():
    event = item_at(with_line(FIRST_EVENT, LINES[FIRST_EVENT].replace("R   709", "R709")), FIRST_EVENT)
    assert event.problems[0].expected.startswith("3 characters more in columns")
    assert (values(event)["Number"], values(event)["Duration"], values(event)["Site"]) == (None, 0.24, "A")


@pytest.mark.parametrize(
    ("index", "line", "expected"),
    [
        (FIRST_EVENT, LINES[FIRST_EVENT][:43], "the rest of the line, up to column 61"),
        (16, LINES[16][:8], "column"),
        (FIRST_EVENT, " ".join(LINES[FIRST_EVENT].split()), "in its own columns"),
        (SITE_A, "\t".join(LINES[SITE_A].split()), "no tabs"),
        (SITE_A, LINES[SITE_A][1:], "a site (T)"),
        (4, LINES[SITE_A], "line 5 defines A"),
        (4, LINES[2], "only one line Representative"),
        (7, "and now the observers", "an observer (O)"),
        (1, "", "a header with Email address"),
    ],
)
def test_one_damaged_line_is_one_problem(index, line, expected):
    [problem] = problems(with_line(index, line))
    assert expected in problem.expected


def test_the_older_iloc_report_is_named_and_not_decoded():
    text = with_line(1, "Address        1 Made-up Street")
    [report] = read_reports(text)
    assert (report.readings, len(report.problems)) == ((), 1)
    assert "ILOC" in report.summary


@given(
    st.lists(
        st.tuples(st.integers(0, len(REPORT)), st.integers(0, 4), st.text("019 .-+TOGP@>\n\t²é", max_size=4))
    )
)
def test_garbling_never_raises_and_every_place_is_true(edits):
    text = REPORT
    for at, length, typed in edits:
        text = text[:at] + typed + text[at + length :]
    for report in read_reports(text):
        assert text[report.start :].startswith(report.text)
        assert all(report.text[each.start : each.end] == each.raw for each in report.readings)
        assert all(report.text[each.start : each.end] == each.found for each in report.problems)


def test_in_german_meanings_and_problems_are_german_but_names_and_values_stay():
    with using_language("de"):
        event = read_reports(changed(FIRST_EVENT, 5, "13"))[5]
    phenomenon = next(reading for reading in event.readings if reading.name == "Phenomenon")
    assert (phenomenon.value, phenomenon.meaning) == ("D", "Eintritt")
    assert event.summary == "ZC 709 B: Eintritt, dunkler Rand (Erika Muster)"
    assert event.problems[0].expected == "Monat, Spalten 5-6: eine ganze Zahl von 1 bis 12"
