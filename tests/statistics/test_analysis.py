"""Counting by one parameter or two."""

from itertools import combinations

import pytest
from hypothesis import given
from hypothesis import strategies as st

from halokey.errors import HalokeyError
from halokey.halo.observer import Observers
from halokey.output import render
from halokey.statistics.analysis import Analysis, Counts
from halokey.statistics.analysis_tables import analysis_document, analysis_notes, cross_table
from halokey.statistics.counted import seen_by_eye
from halokey.statistics.dimensions import DIMENSIONS, parse_axis
from tests.statistics.made_up import ENTRIES, RECORDS
from tests.store.made_up import sighting

OBSERVERS = Observers(ENTRIES)
NAMES = [dimension.name for dimension in DIMENSIONS]
FULL = sighting(
    halo=7, origin=1, duration=12, cover=4, cirrus=5, low_clouds=0, brightness=2, colour=1, completeness=2,
    front=1, precipitation=99, upper_pillar=5, lower_pillar=5, hour=9, region=37,
)  # fmt: skip


def counted(*parameters, where="", records=RECORDS):
    return Counts(Analysis(parameters, where), seen_by_eye(records), OBSERVERS)


def test_any_pair_works_in_either_order():
    records = [*RECORDS, FULL]
    for one, other in combinations(NAMES, 2):
        counts, swapped = counted(one, other, records=records), counted(other, one, records=records)
        assert counts.total == swapped.total > 0
        assert counts.cells == {place[::-1]: count for place, count in swapped.cells.items()}


@pytest.mark.parametrize("name", NAMES)
def test_each_cell_leads_to_the_records_that_it_counts(name):
    counts = counted(name, "EE_split", records=[*RECORDS, FULL])
    for place, count in counts.cells.items():
        both_heights = name == "HO_HU" and place[0] == 5
        assert len(counts.records_at(place)) == count - both_heights
    assert set().union(*map(counts.records_at, counts.cells)) >= {FULL}
    text = render(analysis_document(counts, Analysis((name, "EE_split"))), "text")
    assert max(map(len, text.splitlines())) <= 80


@pytest.mark.parametrize(
    ("parameter", "cells"),
    [
        ("C_split", {(1,): 1, (3,): 1}),
        ("C_split=3..", {(3,): 1}),
        ("ZZ_local", {(1,): 1}),
        ("HO_HU", {(5,): 2}),
        ("SE=g..a", {(7,): 1, (8,): 1, (1,): 1}),
        ("zz", {(99,): 1}),
        ("zz=0..", {}),
        ("SH_min", {(8,): 1}),
        ("SH", {(13,): 1}),
        ("SH_max", {(16,): 1}),
    ],
)
def test_what_a_record_yields(parameter, cells):
    assert counted(parameter, records=[FULL]).cells == cells


def test_the_total_is_of_records_that_added_something():
    counts = counted("EE_split=2..3")
    assert (counts.cells, counts.total) == ({(2,): 2, (3,): 2}, 3)
    assert counted("ZZ").total == 6
    assert (counted("DD").total, counted("DD_whole").total) == (5, 4)


def test_values_that_never_occur_are_shown_in_the_order_of_the_range():
    assert counted("MM=11..2").values(0) == [11, 12, 1, 2]
    assert counted("MM").values(0, hide_empty=True) == [1, 3]
    assert counted("EE_split=..7").values(0) == [1, 2, 3, 5, 6, 7]
    assert counted("KK").values(0) == [6, 7, 8, 9]
    assert counted("JJ", records=[FULL, sighting(year=2021)]).values(0) == [2021, 2022, 2023, 2024]


@pytest.mark.parametrize(
    ("base", "first_row", "sums"),
    [
        (None, [1, 1, 2], [2, 1, 3]),
        ("total", [100 / 3, 100 / 3, 200 / 3], [200 / 3, 100 / 3, 100]),
        ("row", [50, 50, 100], [200 / 3, 100 / 3, 100]),
        ("column", [50, 100, 200 / 3], [100, 100, 100]),
    ],
)
def test_percentages(base, first_row, sums):
    table = cross_table(counted("EE=1..2", "O=1..2"), Analysis(("EE", "O"), percent=base))
    assert (table.rows[0][2:], table.totals[0][2:]) == (pytest.approx(first_row), pytest.approx(sums))


def test_days_of_several_months_are_not_added_up_silently():
    def notes(where):
        return " ".join(analysis_notes(counted("TT", where=where), Analysis(("TT",), where)))

    assert "several months" in notes("")
    assert "several months" not in notes("date=2024-01")


@pytest.mark.parametrize(("text", "name"), [("haloart", "EE"), ("mm", "MM"), ("time", "ZZ"), ("zz", "zz")])
def test_parameters_have_the_names_of_the_query_language(text, name):
    assert parse_axis(text).dimension.name == name


@pytest.mark.parametrize(
    ("text", "message"),
    [("remark", "What would fit: JJ, MM"), ("H=7", "0..3"), ("H=?", "not a range"), ("EE=9..2", "backwards")],
)
def test_a_bad_parameter_says_what_would_fit(text, message):
    with pytest.raises(HalokeyError, match=message):
        parse_axis(text)


@given(st.sampled_from(NAMES), st.text('0129.,-=<*+?/ah" ', max_size=8))
def test_any_range_is_counted_or_refused(name, typed):
    try:
        counts = counted(f"{name}={typed}", records=[FULL])
    except HalokeyError:
        return
    assert {value for (value,) in counts.cells} <= set(counts.values(0))
