"""Whatever is typed, in whatever order."""

from dataclasses import replace

from hypothesis import given, settings
from hypothesis import strategies as st

from halokey.demo import made_up_archive
from halokey.entry.line import Draft, Surroundings, begin, finish, press
from halokey.entry.line.draft import values_of
from halokey.halo.calendar import Month
from halokey.halo.fields import REMARK
from halokey.halo.findings import blocking_faults
from halokey.halo.observation import Observation
from halokey.halo.observer import Observers
from halokey.halo.rules import Context
from halokey.halo.sectors import is_well_formed
from tests.real_year import typable
from tests.typist import (
    CONTEXT,
    EXAMPLES,
    FIXED,
    BlindTypist,
    CopyingTypist,
    Typist,
    typed_lines,
    with_sectors_as_set,
)

KEYS = st.lists(
    st.sampled_from([*"0011223456789//+++**..- abdhkA", "left", "left", "right", "backspace"]), max_size=60
)


def pressed(draft, keys, around):
    for key in keys:
        result = press(draft, key, around)
        draft = result if isinstance(result, Draft) else draft
    return draft


PLAIN = Surroundings(CONTEXT, FIXED)
FIRST = finish(pressed(begin(PLAIN), next(iter(EXAMPLES)), PLAIN), PLAIN)


@settings(max_examples=150)
@given(KEYS, st.booleans(), st.booleans(), st.sampled_from(["", "*", "*++"]))
def test_no_keys_make_a_line_that_breaks_a_rule(keys, strict, correcting, start):
    context = replace(CONTEXT, strict=strict)
    around = Surroundings(context, FIXED, values_of(FIRST), FIRST if correcting else None)
    draft = pressed(begin(around, values_of(FIRST) if correcting else None), [*start, *keys], around)
    record = finish(draft, around)
    if isinstance(record, Observation):
        assert blocking_faults(record, context) == []
        assert is_well_formed(record.sectors)
    else:
        assert record.reason


@settings(max_examples=100)
@given(KEYS, st.sampled_from([*"0123456789/+*. akA", "left"]), st.sampled_from(["", "*", "*++"]))
def test_backspace_takes_back_exactly_one_key(keys, key, start):
    around = replace(PLAIN, previous=values_of(FIRST))
    before = pressed(begin(around), [*start, *keys], around)
    after = press(before, key, around)
    is_in_remark = key == "left" and before.cursor is REMARK  # There Backspace erases, as in any text.
    if isinstance(after, Draft) and after is not before and not is_in_remark:
        assert press(after, "backspace", around) == replace(before, notice="")


def test_made_up_records_can_be_typed_in_full_and_with_short_cuts():
    entries, records = made_up_archive(120, Month(2024, 12))
    context = Context(Observers(entries))
    records = typable(records, context)
    assert len(records) > 100
    for way, fix in ((Typist, False), (CopyingTypist, True), (BlindTypist, True), (BlindTypist, False)):
        typed = [typist.record for typist in typed_lines(records, context, way, fix=fix)]
        assert list(map(with_sectors_as_set, typed)) == list(map(with_sectors_as_set, records))
