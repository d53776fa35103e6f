import re
from functools import cache

from hypothesis import given, settings
from hypothesis import strategies as st
from msgspec.structs import replace

from halokey.demo import made_up_archive
from halokey.halo.calendar import Month
from halokey.halo.observer import Observers
from halokey.halo.query import QueryError, parse_query
from halokey.halo.query.index import Index
from halokey.halo.query.parameters import PARAMETERS
from halokey.halo.query.syntax import quote
from halokey.halo.remarks import MARKERS
from tests.store.made_up import sighting

NAMES = [name for p in PARAMETERS for name in (p.english, p.letters, str(p.number)) if name]
PIECES = [*'0123/?,.-:"+*a ', "..", ",,", "12", "2024", "kA", "c-d", "ring", "Nord", "²", "\x00"]
terms = st.tuples(
    st.sampled_from(["", "", "!"]),
    st.sampled_from(NAMES),
    st.sampled_from(["=", "=", "!=", "<", ">=", "*"]),
    st.lists(st.sampled_from(PIECES), min_size=1, max_size=3).map("".join),
).map("".join)


@cache
def archive():
    entries, records = made_up_archive(2100, Month(2024, 12))
    index = Index()
    index.update(records, Observers(entries))
    return index


@settings(max_examples=150)
@given(st.lists(terms, min_size=1, max_size=2).map(" ".join) | st.text(max_size=12))
def test_any_text_is_refused_at_a_place_or_selects_the_same_by_every_route(text):
    index, refusal = archive(), None
    try:
        query = parse_query(text)
        found = query.select(index.records, index.observers)
    except QueryError as error:
        refusal = error
    if refusal:
        assert 0 <= refusal.word.place <= len(text)
        return
    assert index.select(query) == found
    assert index.select(parse_query(query.spelled_out())) == found
    assert query.years is None or {record.year for record in found} <= query.years
    assert query.observers is None or {record.observer for record in found} <= query.observers


@given(st.text(st.sampled_from("aß\"', ?*+=\\.(;"), min_size=1))
def test_a_quoted_text_finds_just_itself(text):
    records = [sighting(remark=f"x{text}x"), sighting(remark="x"), sighting()]
    assert parse_query(f"remark={quote(text)}").select(records, Observers()) == records[:1]


@given(st.lists(st.sampled_from([*MARKERS, "KA", "ub", " ", "/", "ä", "1"])).map("".join))
def test_markers_are_found_as_whole_words_or_as_signs(remark):
    record = sighting(remark=remark)
    found = {marker for marker in MARKERS if parse_query(f"marker={marker}").select([record], Observers())}
    pieces = re.findall(r"\w+|[*#]", remark.lower())
    assert found == {marker for marker in MARKERS if marker.lower() in pieces}


def test_the_index_follows_additions_changes_and_deletions():
    records, observers = archive().records, archive().observers
    index, queries = (
        Index(),
        [parse_query(text) for text in ("type=1", "time=8..12 remark!=new", "remark=new")],
    )
    for changed in (
        records,
        [*records[:2000], replace(records[0], remark="new")],
        [replace(records[0], halo=1, remark="new"), *records[1:]],
        records[:1000] + records[1001:],
        [],
    ):
        index.update(changed, observers)
        reading = index.read_ahead()
        for query in queries:
            assert index.select(query) == query.select(changed, observers)
        reading.join()
