"""Axes, and charts in characters and as SVG."""

import re
from datetime import UTC, datetime, timedelta
from xml.etree import ElementTree

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from halokey.output import Chart, Series
from halokey.output.axes import all_values, value_axis, x_ticks
from halokey.output.svg_chart import svg_chart
from halokey.output.text_chart import chart_lines

START = datetime(2015, 3, 1, 3, tzinfo=UTC)


def drawn(chart, width=20, height=7, **options):
    return [
        "".join(text for text, _ink in line).rstrip() for line in chart_lines(chart, width, height, **options)
    ]


def test_bars_with_a_pointer():
    chart = Chart("bars", ["a", "b", "c"], [Series("Count", [4, None, 2])])
    assert drawn(chart, 12, plain=True, marked=2) == [
        "# Count",
        "4 + ##",
        "  | ##",
        "2 + ##    ##",
        "  | ##    ##",
        "0 +-+--+--^-",
        "    a  b  c",
    ]


def test_bars_that_outnumber_the_columns_stay_bars():
    chart = Chart("bars", [str(n) for n in range(60)], [Series("", [4 * (n == 30) for n in range(60)])])
    assert [line.count("*") for line in drawn(chart, 40, 6, plain=True)] == [1, 1, 1, 1, 0, 0]


@pytest.mark.parametrize(("gaps", "is_broken"), [(True, True), (False, False)])
def test_a_missing_value_breaks_the_line_only_if_asked(gaps, is_broken):
    chart = Chart("lines", list("abcde"), [Series("", [2, 2, None, 2, 2])], gaps=gaps)
    [line] = [line for line in drawn(chart, plain=True) if "*" in line]
    assert (" " in line[line.index("*") :]) == is_broken
    assert svg_chart(chart, "").count("<polyline") == 1 + is_broken


@pytest.mark.parametrize("kind", ["bars", "lines"])
@pytest.mark.parametrize("plain", [True, False])
def test_series_differ_without_colour(kind, plain):
    chart = Chart(kind, ["a", "b"], [Series(name, [1, 2]) for name in "xyz"])
    assert len(set(drawn(chart, 60, plain=plain)[0].split()[::2])) == 3


@pytest.mark.parametrize(
    ("span", "first_labels"),
    [
        (timedelta(hours=6), ["2015-03-01 03:00", "04:00"]),
        (timedelta(days=5), ["2015-03-02", "2015-03-03"]),
        (timedelta(days=200), ["2015-04", "2015-05"]),
        (timedelta(days=15_000), ["2020", "2025"]),
    ],
)
def test_times_get_round_ticks(span, first_labels):
    chart = Chart("lines", [START + span * step / 100 for step in range(101)], [])
    assert [tick.label for tick in x_ticks(chart, 70)][:2] == first_labels


def test_a_line_far_from_zero_keeps_its_shape_and_bars_begin_at_zero():
    lines, bars = (Chart(kind, ["a", "b"], [Series("", [1010.0, 1020.0])]) for kind in ("lines", "bars"))
    assert (value_axis(lines, 10, 2).low, value_axis(bars, 10, 2).low) == (1010, 0)


@st.composite
def charts(draw):
    count = draw(st.integers(0, 30) | st.just(200))
    scale = draw(st.sampled_from([1, 1, 0.37, 1e-9, 1e7]))
    some = st.none() | st.just(float("nan")) | st.integers(-3, 300).map(lambda number: number * scale)
    patterns = draw(st.lists(st.lists(some, min_size=1, max_size=6), min_size=1, max_size=4))
    step = draw(st.sampled_from([None, 0, 1, 3600, 10**7]))
    x = [str(n) if step is None else START + timedelta(seconds=n * step) for n in range(count)]
    series = [Series("name", (pattern * count)[:count]) for pattern in patterns]
    return Chart(draw(st.sampled_from(["bars", "lines"])), x, series, draw(st.sampled_from(["", "x"])))


@settings(max_examples=50)
@given(charts(), st.integers(40, 120), st.integers(8, 24))
def test_any_chart_fills_its_room_and_holds_its_values(chart, width, height):
    values = all_values(chart)
    for plain in (True, False):
        lines = drawn(chart, width, height, plain=plain)
        assert len(lines) == (height if values else 0)
        assert all(len(line) <= width and (line.isascii() or not plain) for line in lines)
    if values:
        axis = value_axis(chart, height, 2)
        assert all(-1e-6 <= axis.share(value) <= 1 + 1e-6 for value in values)
        assert ElementTree.fromstring(svg_chart(chart, "title")).get("aria-label") == "title"


def test_every_kind_of_mark_in_an_svg_has_its_style():
    chart = Chart("bars", list("ab"), [Series(name, [1, 6]) for name in "xyz"], alarm=5)
    style, _end, marks = svg_chart(chart, "").partition("<style>")[2].partition("</style>")
    kinds = set(re.findall(r'class="(\w+)"', marks))
    assert "alarm" in kinds
    assert kinds <= set(re.findall(r"\.(\w+)", style))
