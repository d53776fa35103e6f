import json
from decimal import Decimal

import pytest
from hypothesis import given
from hypothesis import strategies as st

from halokey.errors import HalokeyError
from halokey.occultations import layout, read_reports
from halokey.occultations.draft import Draft, cells_of, line_of
from halokey.occultations.lines import Kind
from tests.occultations.made_up import FIRST_EVENT, LINES, REPORT, changed, values_in


def written(text):
    return Draft.from_text(text).written()


def with_cells(kind, cells):
    """The report, with these columns typed into its first line of this kind."""
    draft = Draft.from_text(REPORT)
    index, row = next((index, row) for index, row in enumerate(draft.rows()) if row.line.kind is kind)
    return draft.with_replaced(index, line_of(kind, row.columns, cells_of(row) | cells)).written()


def test_values_keep_their_precision():
    event, site = values_in(REPORT, Kind.EVENT)[0], values_in(REPORT, Kind.SITE)[0]
    assert (str(event["time"].second), str(event["duration"]), str(site["altitude"])) == (
        "7.31",
        "0.240",
        "210",
    )
    comment = values_in(REPORT, Kind.COMMENT)[1]
    assert comment == {"text": "Near the umbra's edge", "gsc_field": 1217, "gsc_number": 842}


def test_writing_gives_the_exact_columns():
    lines = written(REPORT).split("\r\n")
    assert [line.rstrip() for line in lines] == [*LINES, ""]
    assert [len(line) for line in lines[:13]] == [65, 75, 75, 75, 0, 53, 53, 0, 75, 75, 0, 61, 59]


def test_if_one_time_has_zeros_all_get_them():
    assert "\r\n20220514030659.8  S" in written(changed(FIRST_EVENT, 5, "03"))


def test_a_missing_line_of_the_head_is_written_blank():
    assert written(REPORT.replace(LINES[1] + "\n", "")).split("\r\n")[1] == "Email address".ljust(75)


def test_an_error_is_never_turned_into_a_blank():
    with pytest.raises(HalokeyError, match=r'Line 9 .* "0\.o3"\. Expected: Accuracy'):
        written(changed(FIRST_EVENT, 38, "0.o3"))


@pytest.mark.parametrize(
    ("kind", "cells", "message"),
    [
        (Kind.EVENT, {"accuracy": "0.0005"}, "Accuracy, columns 38-42"),
        (Kind.EVENT, {"temperature": "51"}, "Temperature"),
        (Kind.EVENT, {"phenomenon": "Q"}, "Phenomenon"),
        (Kind.EVENT, {"site": "Z"}, "the report's sites"),
        (Kind.EVENT, {"time.month": "2", "time.day": "30"}, "a day from 1 to 28"),
        (Kind.COMMENT, {"text": "x" * 56}, "up to 55 characters"),
        (Kind.COMMENT, {"text": "two\nlines"}, "Comment"),
    ],
)
def test_what_does_not_fit_is_refused_not_cut(kind, cells, message):
    with pytest.raises(HalokeyError, match=message):
        with_cells(kind, cells)


def decimals(highest, most_places):
    return st.integers(0, most_places).flatmap(lambda places: st.decimals(0, highest, places=places))


@given(
    when=st.dates().filter(lambda date: 1600 <= date.year <= 2999),
    second=decimals(59, 3),
    accuracy=st.none() | decimals(9, 3),
    delay=st.none() | decimals(9, 2),
    temperature=st.none() | st.integers(-49, 50),
)
def test_what_is_written_reads_back_with_its_precision(when, second, accuracy, delay, temperature):
    meant = {"time.year": when.year, "time.month": when.month, "time.day": when.day, "time.second": second}
    meant |= {"accuracy": accuracy, "personal_equation": delay, "temperature": temperature}
    cells = {key: "" if value is None else str(value) for key, value in meant.items()}
    read = values_in(with_cells(Kind.EVENT, cells), Kind.EVENT)[0]
    assert repr({key: read[key] for key in meant}) == repr(meant)


def as_labelled(values, renamed):
    fields = {renamed.get(key, key): value for key, value in values.items() if key and "." not in key}
    for key in ("longitude_east_deg", "latitude_deg"):
        if key in fields:
            fields[key] = round(float(fields[key]), 7)
    return {key: float(value) if isinstance(value, Decimal) else value for key, value in fields.items()}


SITE_LABELS = {
    "aperture": "aperture_cm",
    "focal_length": "focal_length_cm",
    "longitude": "longitude_east_deg",
    "latitude": "latitude_deg",
    "altitude": "altitude_m",
}
EVENT_LABELS = {
    "component": "wds_component",
    "personal_equation": "personal_equation_s",
    "personal_equation_use": "personal_equation_code",
    "accuracy": "accuracy_s",
    "duration": "duration_s",
    "temperature": "temperature_c",
}


@pytest.mark.parametrize("name", ["report-1", "report-2"])
def test_the_shared_reports_meet_their_labels_and_are_written_back_byte_for_byte(shared, name):
    text = (shared / "occultations" / f"{name}.txt").read_bytes().decode("ascii")
    labels = json.loads((shared / "occultations" / f"{name}.expected.json").read_text(encoding="utf-8"))
    items = read_reports(text)
    # A written report always has an empty line between its blocks, which the second one lacks.
    assert written(text).replace("\r\n\r\n", "\r\n", 3 if name == "report-2" else 0) == text
    assert not any(item.problems for item in items)

    header = Draft.from_text(text).checked().header_values
    assert header("messages") == labels["messages"]
    assert all(header(column.key) == [labels[column.key]] for column in layout.HEADER[:3])
    assert [as_labelled(site, SITE_LABELS) for site in values_in(text, Kind.SITE)] == labels["sites"]
    assert values_in(text, Kind.OBSERVER) == labels["observers"]
    event_items = [item for item in items if item.code == "IOTA-EVENT"]
    for event, item, label in zip(values_in(text, Kind.EVENT), event_items, labels["events"], strict=True):
        read = {reading.name: reading.value for reading in item.readings}
        found = as_labelled(event, EVENT_LABELS) | {"time_utc": read["Time"]}
        for reading in ("Planet", "Moon", "Comment", "GSC field", "GSC number"):
            found[reading.lower().replace(" ", "_")] = read.get(reading)
        assert {key: found[key] for key in label} == label
