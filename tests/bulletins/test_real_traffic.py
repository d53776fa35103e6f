"""Against the code book's examples and real telegram logs, with their model-made labels."""

import pytest

from halokey.bulletins import find_reports, read_values, write_message
from tests.bulletins.labels import labelled, value_for
from tests.bulletins.reports import read


def _plain(text):
    return " ".join(text.upper().split()).rstrip("=-")


@pytest.fixture(scope="module")
def logs(shared):
    paths = [*shared.glob("bulletins/khabarovsk-*.txt"), shared / "bulletins" / "brussels-groups.txt"]
    return {path.name: find_reports(path.read_bytes().decode("latin-1")) for path in paths}


@pytest.mark.parametrize("name", ["examples", "traffic"])
def test_the_labels_are_met(shared, name):
    wrong = []
    for case in labelled(shared, name):
        report = read(case["text"])
        assert report.code == case["code"]
        for label, wanted in case["values"].items():
            if (found := value_for(report, label, wanted)) != wanted:
                wrong.append((case["text"], label, wanted, found))
    assert wrong == []


def test_every_labelled_message_is_found_whole_in_its_log(shared, logs):
    found = {name: {_plain(report.text) for report in reports} for name, reports in logs.items()}
    cases = [case for name in ("examples", "traffic", "damaged") for case in labelled(shared, name)]
    missed = []
    for case in cases:
        text = _plain(case["text"])
        texts = found.get(case["source"], {text})
        # Labels leave out a GEOALERT's heading and free text, and twice a last group of slashes.
        whole = texts & {text, f"{text} /////"} or any(text in other for other in texts if "UGEO" in other)
        if not whole:
            missed.append(case["text"])
    assert missed == []


def test_nothing_is_invented(shared, logs):
    """The logs hold 13 codes, and each report is one of their words with its own groups."""
    reports = [report for reports in logs.values() for report in reports]
    in_traffic = "UGEOA UGEOE UGEOI UGEOR UFLAE USSPS URANJ UFOFH UABSE UMAGF AFRED TENCM FORECAST"
    assert {report.code for report in reports} == set(in_traffic.split())
    for look_alike in ("IONKA", "UCMEO", "MEDIAN", "MAGMA", "AMPLI", "USFRE", "APMOS", "BOUMOS"):
        assert [report.text for report in reports if look_alike in report.text.upper()] == []
    damaged = {_plain(case["text"]) for name in ("damaged", "examples") for case in labelled(shared, name)}
    faulty = (report for report in reports if not all(problem.warning for problem in report.problems))
    assert {_plain(report.text) for report in faulty} <= damaged


def test_the_logs_date_their_messages(logs):
    for name, reports in logs.items():
        years = {report.time.year for report in reports if report.time}
        assert years == ({2015} if name.startswith("khabarovsk") else set())


def test_each_damaged_message_keeps_values_and_has_one_problem_a_slip(shared):
    for case in labelled(shared, "damaged"):
        report = read(case["text"])
        assert any(reading.value is not None for reading in report.readings)
        slips = [end - start != 5 for start, end in report.groups]
        if any(slips):
            assert len(report.problems) == sum(slips), case["text"]


def test_real_messages_are_written_back_with_the_same_values(shared):
    for case in labelled(shared, "traffic")[::3]:
        code, values = read_values(case["text"], 2015)
        assert read_values(write_message(code, values), 2015) == (code, values)
