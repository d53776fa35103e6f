from random import Random

import pytest
from hypothesis import given
from hypothesis import strategies as st

from halokey.bulletins import CODES, code_reference, find_reports
from tests.bulletins.garbling import check_report, garble

EXAMPLES = {code: example for code in CODES if (example := code_reference(code).example)}


@pytest.mark.parametrize("code", EXAMPLES)
def test_a_garbled_example_never_raises(code):
    random = Random(code)
    for _ in range(60):
        text = random.choice(("", "31 Dec 2015\n")) + garble(EXAMPLES[code], random)
        for report in find_reports(text, random.choice((None, 1990, 2016))):
            check_report(report, text)


_WORDS = st.sampled_from(
    [*CODES, "99999", "/////", "PLAIN", "BT", "FLUX", "EFMIN", "IONFO", "1 Jan 2000", "=", "\n"]
)


@given(st.lists(_WORDS | st.text("0123456789/", min_size=4, max_size=6) | st.text(max_size=4), max_size=30))
def test_any_text_gives_reports_that_do_not_overlap(words):
    text, end = " ".join(words), 0
    for report in find_reports(text):
        check_report(report, text)
        assert report.start >= end
        end = report.start + len(report.text)
