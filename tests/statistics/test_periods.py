"""The report, the month and the year of a made-up archive."""

import json

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from msgspec.structs import replace

from halokey.formats.reader import read_records
from halokey.halo.observer import Observers
from halokey.output import FORMS, render
from halokey.statistics.annual import AnnualStatistics
from halokey.statistics.annual_tables import annual_document
from halokey.statistics.monthly import MonthlyStatistics
from halokey.statistics.monthly_tables import monthly_document
from halokey.statistics.multiple_displays import multiple_displays
from halokey.statistics.report import monthly_report
from tests.statistics.made_up import ENTRIES, JANUARY, NORD, RECORDS
from tests.store.made_up import sighting

OBSERVERS = Observers(ENTRIES)


def rows_of(document):
    return {name: table["rows"] for name, table in json.loads(render(document, "json"))["tables"].items()}


def month(records=RECORDS, observers=OBSERVERS, **options):
    return rows_of(monthly_document(MonthlyStatistics(JANUARY, records, observers, **options)))


def test_a_month():
    rows = month()
    assert rows["summary"] == [[6, 4, 2, 1, 1, [], [7]]]
    assert rows["observers"] == [
        [6, 4, 4, 2, 1, 2, {"4": "_3", "9": "1"}],
        [7, 4, 1, 1, 0, 1, {"4": "1"}],
        [8, 4, 0, 0, 0, 0, {}],
    ]
    assert [row[:2] for row in rows["types"]] == [[1, 1], [2, 2], [3, 1]]
    assert rows["rare"] == [[9, 13, 6, 4]]
    assert rows["activity_total"][0][:3] == [3, 4, round((1 + 2.4 + 2 + 5) * 30 / 31 / 3, 4)]


def test_the_keeper_sees_who_is_missing_and_what_was_left_out():
    rows = month()
    assert (rows["not_reported"], rows["left_out"]) == ([[8, "Demo West", "Musterdorf"]], [[1, 1, 0]])


def test_active_only_leaves_out_those_who_left_or_have_no_entry():
    rows = month(active_only=True)
    assert [row[0] for row in rows["observers"]] == [6, 8]
    assert (rows["left_out"], rows["activity_total"][0][:2]) == ([[1, 1, 1]], [1, 2])


def test_whoever_leaves_during_the_year_keeps_the_earlier_months():
    observers = Observers([NORD, replace(NORD, since=JANUARY.plus(1), active=False)])
    months = AnnualStatistics(2024, RECORDS, observers, active_only=True).months()
    assert (months[1].sun, months[3].sun) == (4, 0)


def test_antarctica_is_a_region_and_elsewhere_is_not():
    rows = month([sighting(halo=13, site=1, region=39)])
    assert (rows["rare"], rows["observers"][-1][:2]) == ([[4, 13, 6, 39]], [6, None])


def test_an_empty_month_still_says_who_is_missing():
    document = monthly_document(MonthlyStatistics(JANUARY.plus(1), RECORDS, OBSERVERS))
    text = render(document, "text")
    assert "There are no observations in February 2024." in text
    assert "Demo West" in text
    assert rows_of(document)["rare"] == []


def test_a_year_splits_only_the_parhelia():
    records = [sighting(halo=4), sighting(halo=2, hour=9), sighting(halo=10), sighting(source=5, day=5)]
    rows = rows_of(annual_document(AnnualStatistics(2024, records, OBSERVERS)))
    assert rows["types"] == [[1, 2, 1], [1, 3, 1], [1, 10, 1]]
    assert rows["observers"] == [[6, 0, 1, 1, 0, 2, 3, 2]]


def test_a_multiple_display_has_the_time_of_its_fifth_type():
    times = {21: (8, 15), 11: (8, 10), 4: (7, 0), 5: (7, 30), 1: (8, 0), 12: (None, None)}
    records = [sighting(halo=halo, hour=h, minute=m, remark="*") for halo, (h, m) in times.items()]
    [display] = multiple_displays([*records, sighting(halo=13)])
    assert (display.time, display.types) == ((8, 10), [1, 2, 3, 5, 11, 12, 21])


def test_the_report_has_photographs_and_only_the_heights_of_pillars():
    records = [
        sighting(halo=10, upper_pillar=0, lower_pillar=7, remark="#"),
        sighting(halo=1, upper_pillar=5, hour=None, minute=None, precipitation=99),
    ]
    assert rows_of(monthly_report(6, JANUARY, records, OBSERVERS))["report"] == [
        ["06124 01040 ///// ///// 01///  //04 8////"],
        ["06124 01040 0834/ ///// 10///    04 8//07"],
    ]


@pytest.mark.parametrize("form", ["text", "csv"])
def test_the_data_centre_can_import_a_report(form):
    contents = read_records(render(monthly_report(6, JANUARY, RECORDS, OBSERVERS), form).encode(), "report")
    assert {found.record for found in contents.observations} == set(RECORDS[:5])
    assert not contents.unreadable


_FIGURES = st.integers(0, 99)
_FAULTY = st.builds(
    sighting,
    observer=st.integers(5, 9),
    source=st.integers(0, 3),
    month=st.sampled_from([1, 1, 0, 13]),
    day=_FIGURES,
    site=st.integers(0, 3),
    hour=st.none() | _FIGURES,
    minute=st.none() | _FIGURES,
    halo=_FIGURES,
    region=st.sampled_from([0, 4, 99]),
    brightness=st.integers(0, 9),
    remark=st.text("*#\x1b\n<ü", max_size=3),
)


@settings(max_examples=25)
@given(st.lists(_FAULTY, max_size=8))
def test_faulty_records_are_counted_as_they_stand(records):
    statistics = MonthlyStatistics(JANUARY, records, OBSERVERS)
    assert len(statistics.records) + statistics.left_out().photographic == sum(r.month == 1 for r in records)
    year = annual_document(AnnualStatistics(2024, records, OBSERVERS))
    for document in (monthly_document(statistics), year):
        assert not any("\x1b" in render(document, form) for form in FORMS)
