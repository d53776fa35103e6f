import json
from decimal import Decimal

import pytest
from hypothesis import given
from hypothesis import strategies as st
from msgspec.structs import asdict, replace

from halokey.errors import HalokeyError
from halokey.occultations import Comment, Moment, read_records, read_reports, write_report
from tests.occultations.made_up import FIRST_EVENT, LINES, REPORT, changed


@pytest.fixture(scope="module")
def report():
    return read_records(REPORT)[0]


def with_event(report, **changes):
    return replace(report, events=(replace(report.events[0], **changes),))


def test_records_keep_the_precision_and_resolve_links(report):
    event = report.events[0]
    assert (str(event.time.second), str(event.duration)) == ("7.31", "0.240")
    assert str(report.site_of(event).altitude) == "210"
    assert report.observer_of(report.events[1]).name == "Max Beispiel"
    assert report.events[2].comments == (Comment("Near the umbra's edge", 1217, 842),)


def test_writing_gives_the_exact_columns(report):
    lines = write_report(report).split("\r\n")
    assert [line.rstrip() for line in lines] == [*LINES, ""]
    assert [len(line) for line in lines[:13]] == [65, 75, 75, 75, 0, 53, 53, 0, 75, 75, 0, 61, 59]


def test_times_can_be_written_with_zeros(report):
    assert "\r\n20220309194207.31 R" in write_report(replace(report, zero_padded=True))


def test_an_error_is_never_turned_into_a_blank():
    with pytest.raises(HalokeyError, match=r'Line 12 .* "0\.o3"\. Expected: Accuracy'):
        read_records(changed(FIRST_EVENT, 38, "0.o3"))


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"accuracy": Decimal("0.0005")}, "Accuracy, columns 38-42"),
        ({"temperature": 51}, "Temperature"),
        ({"phenomenon": "Q"}, "Phenomenon"),
        ({"site": "Z"}, "the report's sites"),
        ({"time": Moment(2022, 2, 30, 0, 0, Decimal(0))}, "a day from 1 to 28"),
        ({"comments": (Comment("x" * 56),)}, "up to 55 characters"),
        ({"comments": (Comment("two\nlines"),)}, "Comment"),
    ],
)
def test_what_does_not_fit_is_refused_not_cut(report, changes, message):
    with pytest.raises(HalokeyError, match=message):
        write_report(with_event(report, **changes))


def decimals(highest, most_places):
    return st.integers(0, most_places).flatmap(lambda places: st.decimals(0, highest, places=places))


@given(
    when=st.dates().filter(lambda date: 1600 <= date.year <= 2999),
    second=decimals(59, 3),
    accuracy=st.none() | decimals(9, 3),
    delay=st.none() | decimals(9, 2),
    temperature=st.none() | st.integers(-49, 50),
)
def test_what_is_written_reads_back_with_its_precision(report, when, second, accuracy, delay, temperature):
    time = Moment(when.year, when.month, when.day, 0, 59, second)
    written = with_event(
        report, time=time, accuracy=accuracy, personal_equation=delay, temperature=temperature
    )
    assert repr(read_records(write_report(written))[0].events) == repr(written.events)


def as_labelled(record, renamed):
    fields = {renamed.get(key, key): value for key, value in asdict(record).items()}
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
    [report] = read_records(text)
    items = read_reports(text)
    assert write_report(report) == text
    assert not any(item.problems for item in items)

    header = asdict(report.header) | {"messages": list(report.header.messages)}
    assert header == {key: labels[key] for key in header}
    assert [as_labelled(site, SITE_LABELS) for site in report.sites] == labels["sites"]
    assert [asdict(observer) for observer in report.observers] == labels["observers"]
    event_items = [item for item in items if item.code == "IOTA-EVENT"]
    for event, item, label in zip(report.events, event_items, labels["events"], strict=True):
        read = {reading.name: reading.value for reading in item.readings}
        found = as_labelled(event, EVENT_LABELS) | {"time_utc": read["Time"]}
        for reading in ("Planet", "Moon", "Comment", "GSC field", "GSC number"):
            found[reading.lower().replace(" ", "_")] = read.get(reading)
        assert {key: found[key] for key in label} == label
