"""What `halokey check` finds in coded reports. All are made up."""

from datetime import UTC, datetime

import pytest

from halokey.decoding import decode
from halokey.decoding.checks import check_coded
from halokey.occultations.draft import Draft
from tests.decoding.made_up import DAMAGED, K_INDICES, KEY_LINE
from tests.occultations.made_up import CHRISTMAS, TIMING


def findings(text):
    result = check_coded(text.encode(), "report.txt", now=datetime(2026, 12, 25, tzinfo=UTC))
    return [(severity, fault.line, fault.cause) for severity, fault in result.findings]


def test_a_sound_report_has_no_findings():
    assert findings(CHRISTMAS) == findings(K_INDICES) == []


@pytest.mark.parametrize(
    ("timing", "words"),
    [
        (TIMING.replace("193012", "113012"), "The Moon was below the horizon. It stood at -1"),
        (TIMING, "The timing is there twice. The first is in line 9."),
        (TIMING.replace("1224", "1225"), "The timing is in the future."),
        (TIMING.replace("R   885", "R  3540"), "The catalogue has no such star. ZC ends at 3539."),
        (TIMING.replace("R   885", "S258998"), "SAO ends at 258997."),
    ],
)
def test_a_timing_that_can_hardly_be_true_warns(timing, words):
    ((severity, line, cause),) = findings(CHRISTMAS + timing)
    assert (severity, line, words in cause) == ("warning", 10, True)


def test_slips_are_faults_at_their_lines():
    assert [each[:2] for each in findings(f"{K_INDICES}\n{DAMAGED}")] == [("fault", 2)]
    assert [each[:2] for each in findings(CHRISTMAS.replace("20261224", "20261324"))] == [("fault", 9)]


def test_text_in_an_unknown_encoding_warns_until_that_is_given():
    content = CHRISTMAS.replace("\n\nTA", "\nMessage        晴れ\n\nTA").encode("shift_jis")
    assert [problem.warning for problem in decode(content)[0].problems] == [True]
    assert any("--encoding" in fault.cause for _severity, fault in check_coded(content, "old.txt").findings)
    assert check_coded(content, "old.txt", "shift_jis", datetime(2027, 1, 1, tzinfo=UTC)).findings == []


def test_halo_records_are_left_to_their_own_rules():
    assert check_coded(KEY_LINE.encode(), "month.txt") is None
    assert len(check_coded(f"{K_INDICES}\n{KEY_LINE}".encode(), "both.txt").halos.observations) == 1


def test_an_old_timings_accuracy_stands_with_a_warning():
    text = CHRISTMAS.replace("G0.02 1", "G30.  1")
    event = decode(text)[-1]
    assert [reading.value for reading in event.readings if reading.name == "Accuracy"] == [30]
    assert [problem.warning for problem in event.problems] == [True]
    assert "G30.  1" in Draft.from_text(text).written()
