"""One slip makes one problem, and the sound groups keep their values."""

import pytest

from tests.bulletins.reports import problems, read

FLARE = "UFLAE 81202 50925 26818 27280 60028 30038 80055"


def known(report):
    return {(reading.name, reading.value) for reading in report.readings if reading.value is not None}


@pytest.mark.parametrize(
    ("sent", "found", "expected", "lost"),
    [
        ("6028", "6028", "5 characters: aHHmm (First seen, Start)", {"First seen", "Start"}),
        ("600288", "600288", "5 characters: aHHmm (First seen, Start)", {"First seen", "Start"}),
        ("600\r\n8", "600 8", "5 characters: aHHmm (First seen, Start)", {"First seen", "Start"}),
        ("60078", "60078", "Start: a time, 0000 to 2400", {"Start"}),
        ("6O028", "6O028", "Start: a time, 0000 to 2400", {"Start"}),
        ("50028", "50028", "First seen: one of 6, 7", {"First seen"}),
        ("", "", "aHHmm (First seen, Start)", {"First seen", "Start"}),
        ("60\n028", "60 028", "an unbroken group", set()),
        ("60028 60028", "60028", "bHHmm (Quality, Maximum)", set()),
    ],
)
def test_a_slip_names_its_place_what_was_found_and_what_would_fit(sent, found, expected, lost):
    report = read(FLARE.replace("60028", sent))
    assert problems(report) == [(found, expected)]
    assert " ".join(report.text[report.problems[0].start : report.problems[0].end].split()) == found
    assert known(report) == {(name, value) for name, value in known(read(FLARE)) if name not in lost}


def test_two_groups_that_lost_their_blank_keep_their_values():
    report = read(FLARE.replace("60028 ", "60028"))
    assert (problems(report), known(report)) == ([("30038", "a blank before this group")], known(read(FLARE)))


def test_a_message_that_stops_early():
    assert problems(read(FLARE[:-6])) == [
        ("", "bHHmm (Quality, Maximum) or cHHmm (Last seen, End); the message stops early")
    ]


def test_a_lost_group_that_could_be_either_of_two_shifts_nothing():
    report = read("USXRA 90006 80712 06101 01525 01630 12095 95692")
    assert len(report.problems) == 1
    assert {"Start", "Maximum", "End"}.isdisjoint(name for name, _ in known(report))
    assert ("Peak X-ray flux", 2e-5) in known(report)


def test_a_checksum_or_count_that_fails_after_a_slip_is_no_second_problem():
    assert len(read("UPLAK 30508 12231 21/02 43211 1352 12443").problems) == 1
