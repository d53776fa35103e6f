from itertools import pairwise

import pytest
from hypothesis import given
from hypothesis import strategies as st

from halokey.errors import HalokeyError
from halokey.halo import fields
from halokey.halo.calendar import Month, days_in_month, full_year
from halokey.halo.keyline import COLUMNS, RULER, key_line
from halokey.halo.observation import Observation, sort_key
from halokey.halo.words import headline, value_in_words
from tests.halo.worked_example import OBSERVERS, halo, ring


def _values(field):
    values = st.sampled_from(list(field.values))
    return values if field.required else st.none() | values


records = st.builds(Observation, **{field.name: _values(field) for field in fields.CODED_FIELDS})


@pytest.mark.parametrize("field", fields.CODED_FIELDS, ids=repr)
def test_every_value_and_unknown_has_figures_of_its_own(field):
    for value in (None, *field.values):
        assert len(field.figures(value)) == field.width
        assert field.read(field.figures(value)) == value


@pytest.mark.parametrize("field", [f for f in fields.CODED_FIELDS if 0 in f.values], ids=repr)
def test_unknown_is_never_zero(field):
    assert field.figures(0) == "0" * field.width
    assert "0" not in field.figures(None)
    assert value_in_words(field, None) == "unknown" != value_in_words(field, 0)


def test_slashes_and_spaces_are_both_unknown_except_in_zz():
    assert fields.DURATION.read("//") is fields.DURATION.read("  ") is fields.FRONT.read("/") is None
    assert (fields.PRECIPITATION.read("//"), fields.PRECIPITATION.read("  ")) == (99, None)


@pytest.mark.parametrize("figures", ["1/", " 1", "-1", "+1", "1_", "١٢", "x1"])
def test_half_known_and_foreign_figures_are_refused(figures):
    with pytest.raises(ValueError, match=r"."):
        fields.DURATION.read(figures)


@pytest.mark.parametrize(
    ("number", "figures"), [(6, "06"), (99, "99"), (100, "A0"), (110, "B0"), (159, "F9")]
)
def test_observer_numbers_go_on_with_letters(number, figures):
    assert fields.OBSERVER.figures(number) == figures
    assert {fields.parse_observer(text) for text in (figures, figures.lower(), f" {number} ")} == {number}


@pytest.mark.parametrize("text", ["", "0", "00", "160", "G0", "A", "6a", "-6", "٦"])
def test_no_observer_number(text):
    with pytest.raises(HalokeyError, match="1 to 159"):
        fields.parse_observer(text)


@pytest.mark.parametrize(("short", "year"), [(50, 1950), (78, 1978), (99, 1999), (0, 2000), (49, 2049)])
def test_the_century_turns_at_fifty(short, year):
    assert full_year(short) == full_year(year) == fields.YEAR.read(f"{short:02}") == year


def test_months():
    assert {Month.parse(text) for text in ("2024-01", "1/24", "01.2024", " 1,24 ")} == {(2024, 1)}
    assert Month(2024, 1).plus(-1) == (2023, 12)
    assert [days_in_month(year, 2) for year in (2000, 2023, 2024)] == [29, 28, 29]
    for text in ("13/24", "0/24", "1949-12", "2050-01", "2024", ""):
        with pytest.raises(HalokeyError, match="not a month"):
            Month.parse(text)


@pytest.mark.parametrize(
    ("record", "line"),
    [
        (ring(), "06124 01040 08342 07750 01211    04 8//// c-d-e"),
        (
            halo(8, day=5, hour=16, minute=10, origin=1, duration=2, cover=6, cirrus=1, brightness=1,
                 colour=0, completeness=2, precipitation=99, upper_pillar=7, remark="kA kE"),
            "06124 01050 16101 02610 08102  //04 807//                 kA kE",
        ),
        (
            Observation(observer=100, source=2, year=2000, month=12, day=31, site=1, halo=9, region=17),
            "A0200 12311 ///// ///// 09///    17 8////",
        ),
        (
            halo(10, hour=0, minute=0, duration=0, front=0, precipitation=0, upper_pillar=12, lower_pillar=3),
            "06124 01040 00002 00750 1021/ 00004 81203",
        ),
    ],
)  # fmt: skip
def test_key_lines(record, line):
    assert key_line(record) == line


@given(records)
def test_each_field_stands_in_its_column(record):
    line = key_line(record)
    assert len(line) == len(RULER)
    for field in fields.CODED_FIELDS:
        assert field.read(line[COLUMNS[field] :][: field.width]) == field.of(record)


def test_the_order_is_date_time_observer_type_site_with_unknown_time_first():
    ordered = [
        ring(year=1999, month=12, day=31, hour=23, minute=59, observer=159),
        ring(year=2000, hour=None, minute=None, observer=7),
        ring(year=2000, hour=0, minute=0, halo=99, site=2),
        ring(year=2000, hour=0, minute=0, observer=7, site=2),
        ring(year=2000, hour=0, minute=0, observer=7, halo=2, source=5),
        ring(year=2000, hour=0, minute=0, observer=7, halo=2, site=1),
        ring(year=2000, hour=0, minute=1, observer=1),
    ]
    assert all(sort_key(one) < sort_key(other) for one, other in pairwise(ordered))


@given(records, records, st.integers(0, 9))
def test_the_sort_key_orders_as_the_fields_do(one, model, shared_fields):
    names = ("year", "month", "day", "hour", "minute", "observer", "halo", "site", "source")
    other = ring(**{name: getattr(one if n < shared_fields else model, name) for n, name in enumerate(names)})

    def spelled_out(record):
        return [-1 if getattr(record, name) is None else getattr(record, name) for name in names]

    assert (sort_key(one) < sort_key(other)) == (spelled_out(one) < spelled_out(other))
    assert (sort_key(one) == sort_key(other)) == (one.identity == other.identity)


def test_a_day_that_does_not_exist_has_no_start_but_has_words():
    faulty = halo(0, month=2, day=31)
    assert faulty.start is None
    assert headline(faulty) == "06, 31 February 2024 08:34, 0"


def test_values_in_words():
    durations = [value_in_words(fields.DURATION, tens) for tens in (0, 1, 6, 16)]
    assert durations == ["under 5 min", "10 min", "1 h", "2 h 40 min"]
    assert value_in_words(fields.PRECIPITATION, 99) == "no precipitation"
    assert value_in_words(fields.PRECIPITATION, 0) == "precipitation after 0 h"
    assert [value_in_words(fields.OBSERVER, number, OBSERVERS) for number in (6, 7)] == ["Demo Nord", "07"]
