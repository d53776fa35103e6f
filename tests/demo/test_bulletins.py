from halokey.decoding import decode
from halokey.demo.bulletins import samples


def test_each_sample_says_that_it_is_made_up_and_decodes_but_for_its_one_slip():
    found = [decode(sample.text) for sample in samples()]
    assert all("MADE-UP" in sample.text[:200] and sample.name.startswith("made-up") for sample in samples())
    assert [reports[0].code for reports in found] == ["UGEOA", "SPOTS", "IOTA-HEADER", "HALO"]
    assert [report.code for reports in found[:3] for report in reports if report.problems] == ["UFOFH"]
    assert all(report.time for reports in found[:2] for report in reports)
