from datetime import datetime

import pytest
from hypothesis import given
from hypothesis import strategies as st

from halokey.halo import fields
from halokey.halo.findings import blocking_faults, check_record, check_records
from halokey.halo.observation import Observation
from halokey.halo.rules import Context, rule_table
from halokey.i18n import using_language
from tests.halo.worked_example import OBSERVERS, halo, ring

NOW = datetime(2024, 6, 1, 12, 0)
STANDARD, STRICT = Context(OBSERVERS, False, NOW), Context(OBSERVERS, True, NOW)
NO_CLOUDS = {"cover": None, "cirrus": None, "low_clouds": None}

# A record, and the fields that are faulty (!) or warned of (?): by the standard rules, then by the strict.
CASES = {
    "the worked example": (ring(), "", ""),
    "nothing but the required fields": (
        Observation(observer=6, source=1, year=2024, month=1, day=4, site=0, halo=1, region=4), "", "",
    ),
    "EE 00": (halo(0), "EE!", "EE!"),
    "EE 78": (halo(78), "EE!", "EE!"),
    "GG 12": (ring(site=1, region=12, remark="Demotal"), "GG!", "GG!"),
    "GG 18": (ring(site=1, region=18, remark="Demotal"), "GG!", "GG!"),
    "d 3": (ring(origin=3, **NO_CLOUDS), "d!", "d!"),
    "hour 24": (ring(hour=24), "ZS!", "ZS!"),
    "half a time": (ring(minute=None), "ZM!", "ZM!"),
    "29 February of a leap year": (ring(month=2, day=29), "", ""),
    "29 February of another": (ring(year=2023, month=2, day=29), "TT!", "TT!"),
    "31 April": (ring(month=4, day=31), "TT!", "TT!"),
    "an unknown observer": (ring(observer=7), "KK!", "KK!"),
    "before the first entry": (ring(year=1999, month=12), "MM!", "MM!"),
    "in the first month": (ring(year=2000), "", ""),
    "inactive": (ring(year=2030), "MM! ZM?", "MM! ZM?"),
    "a lamp in cirrus": (ring(source=5), "d!", "d!"),
    "a lamp in ice fog": (ring(source=5, origin=6, cover=0, cirrus=0), "", "N!"),
    "a lamp in virga": (ring(source=5, origin=7, cover=0, cirrus=0), "", "N!"),
    "a lamp with clouds": (ring(source=5, origin=None), "", "N!"),
    "frost without clouds": (ring(origin=4, **NO_CLOUDS), "N! C!", ""),
    "frost with cirrus": (ring(origin=4), "N! C!", "N!"),
    "unknown d with clouds": (ring(origin=None), "", "N!"),
    "unknown N with C and c": (ring(cover=None), "", "C! c!"),
    "N=0 in cirrus": (ring(cover=0, cirrus=None), "N!", "N!"),
    "C=0 in cirrus": (ring(cover=9, cirrus=0, low_clouds=2), "C!", "C!"),
    "N=0 with a cirrus type": (ring(origin=None, cover=0), "C!", "N! C!"),
    "C=0 with cirrus cover": (ring(origin=None, cirrus=0), "C!", "N! C!"),
    "C=0 behind low clouds": (ring(origin=None, cover=9, cirrus=0, low_clouds=2), "", "N!"),
    "N=9 with cirrus": (ring(cover=9, low_clouds=2), "", ""),
    "N=9 without low clouds": (ring(cover=9), "c!", "c!"),
    "a pillar of unknown height": (halo(10), "", ""),
    "pillars of 1 and 90 degrees": (halo(10, upper_pillar=90, lower_pillar=1), "", ""),
    "pillars of 91 and 0 degrees": (halo(10, upper_pillar=91, lower_pillar=0), "HO! HU!", "HO! HU!"),
    "a lower height of an upper pillar": (halo(8, lower_pillar=3), "HU!", "HU!"),
    "an upper height of a lower pillar": (halo(9, upper_pillar=3), "HO!", "HO!"),
    "sectors of a parhelion": (ring(halo=2), "sectors!", "sectors!"),
    "sectors of a complete ring": (ring(completeness=2), "sectors!", "sectors!"),
    "sectors with unknown V": (ring(completeness=None), "", ""),
    "sectors of the subparhelic circle": (ring(halo=40), "", ""),
    "an incomplete ring without sectors": (ring(sectors=""), "sectors?", "sectors!"),
    "odd sectors": (ring(sectors="b-f"), "sectors?", "sectors?"),
    "another GG than the site's": (ring(site=2), "GG?", "GG?"),
    "the secondary site": (ring(site=2, region=8), "", ""),
    "elsewhere without a place": (ring(site=1, remark="* kA, kE"), "remarks?", "remarks?"),
    "elsewhere with a place": (ring(site=1, region=17, remark="kA Demotal"), "", ""),
    "zz 36": (ring(precipitation=36), "", ""),
    "zz 37": (ring(precipitation=37), "zz?", "zz?"),
    "no precipitation": (ring(precipitation=99), "", ""),
    "this minute": (ring(month=6, day=1, hour=12, minute=0), "", ""),
    "the next minute": (ring(month=6, day=1, hour=12, minute=1), "ZM?", "ZM?"),
    "today at an unknown time": (ring(month=6, day=1, hour=None, minute=None), "", ""),
    "the Sun at night": (ring(hour=1), "EE?", "EE?"),
    "a photograph": (ring(remark="# Webcam"), "", ""),
    "a stray #": (ring(remark="schr#äg"), "remarks?", "remarks?"),
    "a control character": (ring(remark="a\x07"), "remarks?", "remarks?"),
    "a remark of 60": (ring(remark="ä" * 60), "", ""),
    "a remark of 61": (ring(remark="ä" * 61), "remarks!", "remarks!"),
}  # fmt: skip


def _marks(findings):
    return {finding.field.letters + ("?" if finding.warning else "!") for finding in findings}


@pytest.mark.parametrize(("record", "standard", "strict"), CASES.values(), ids=CASES)
def test_what_is_refused_and_what_is_warned_of(record, standard, strict):
    for context, expected in ((STANDARD, set(standard.split())), (STRICT, set(strict.split()))):
        assert _marks(check_record(record, context)) == expected
        assert _marks(blocking_faults(record, context)) == {mark for mark in expected if "!" in mark}


@pytest.mark.parametrize("context", [STANDARD, STRICT])
def test_the_cases_break_every_rule_and_each_says_why_in_german(context):
    records = [record for record, *_expected in CASES.values()]
    english = list(check_records(records, context))
    assert {finding.kind for finding in english} >= {rule.title for rule in rule_table(context.strict)}
    with using_language("de"):
        german = list(check_records(records, context))
    assert all(one.message != other.message for one, other in zip(english, german, strict=True))


@pytest.mark.parametrize(
    ("record", "advice"),
    [
        (ring(observer=7), "Observer 07 is unknown. Add them"),
        (ring(year=1999), "not yet registered in January 1999. Set an earlier start"),
        (ring(year=2030), "inactive in January 2030. Add an active entry"),
        (ring(month=4, day=31), "April 2024 has 30 days."),
    ],
)
def test_a_refusal_says_how_to_mend_it(record, advice):
    assert advice in blocking_faults(record, STANDARD)[0].message


def _filled(record, context):
    rules = (rule for rule in rule_table(context.strict) if rule.fills and rule.fills(record, context))
    return {rule.field.letters: rule.filling(record, context) for rule in rules}


def test_what_entry_fills_in():
    no_pillar = {"HO": None, "HU": None}
    assert _filled(ring(), STANDARD) == {"GG": 4, **no_pillar}
    assert _filled(ring(site=2, origin=6), STANDARD) == {"GG": 8, "N": 0, "C": 0, **no_pillar}
    assert _filled(halo(8, site=1), STANDARD) == {"HU": None, "sectors": ""}
    assert _filled(ring(site=1, completeness=2), STANDARD) == {"sectors": "", **no_pillar}
    strictly = _filled(ring(site=1, origin=6, cover=None), STRICT)
    assert strictly == {"N": None, "C": None, "c": None, **no_pillar}


def test_an_edit_is_blocked_only_by_faults_that_it_touches():
    faulty = ring(month=2, day=31, cover=0)
    assert blocking_faults(ring(month=2, day=31, cover=0, remark="kA"), STANDARD, faulty) == []
    assert _marks(blocking_faults(ring(month=2, day=30, cover=0), STANDARD, faulty)) == {"TT!"}


def _warned_of_a_display(records):
    found = [f.record.halo for f in check_records(records, STANDARD) if f.field is fields.REMARK]
    singly = [r.halo for r in records if "remarks?" in _marks(check_record(r, STANDARD, records))]
    assert found == singly
    return found


def test_five_types_at_once_need_their_mark():
    four = [halo(number) for number in (1, 4, 5, 11)]
    assert _warned_of_a_display(four) == []
    assert _warned_of_a_display([*four, halo(12)]) == [1, 4, 5, 11, 12]
    assert _warned_of_a_display([*four, halo(12, hour=9, minute=44)]) == [12]
    assert _warned_of_a_display([*four, halo(12, remark="*")]) == []


@pytest.mark.parametrize(
    "fifth",
    [halo(12, hour=9, minute=45), halo(12, day=5), halo(12, source=2), halo(12, hour=None, minute=None)],
)
def test_a_type_at_another_time_or_light_does_not_count(fifth):
    assert _warned_of_a_display([*(halo(number) for number in (1, 4, 5, 11)), fifth]) == []


def test_a_pair_is_one_type():
    assert _warned_of_a_display([halo(number) for number in (1, 2, 3, 4, 5, 8, 9)]) == []


_any_value = {
    field.name: st.sampled_from([*list(field.values)[:12], 0, 9] + ([] if field.required else [None]))
    for field in fields.CODED_FIELDS
    if field is not fields.YEAR
}
faulty_records = st.builds(ring, year=st.sampled_from([1999, 2024]), remark=st.text(max_size=5), **_any_value)


@given(faulty_records, faulty_records, st.sampled_from([STANDARD, STRICT]))
def test_a_rule_depends_only_on_the_fields_that_it_names(one, other, context):
    for rule in rule_table(context.strict):
        assert list(rule.reads) == sorted(rule.reads, key=fields.FIELDS.index)
        mixed = ring(**{f.name: f.of(one if f in rule.reads else other) for f in fields.FIELDS})
        assert bool(rule.broken(mixed, context)) == bool(rule.broken(one, context)), rule.title
    assert list(check_records([one], context)) == check_record(one, context)
