"""What is exported comes back unchanged, and text stays text."""

import csv
import io
import zipfile

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from halokey.errors import HalokeyError
from halokey.formats.writers import FORMATS, OBSERVER_FORMATS, write_observations, write_observers
from tests.formats import made_up
from tests.formats.made_up import AWKWARD_REMARKS, EXAMPLE, records_of
from tests.store.made_up import observer, sighting

AWKWARD = [sighting(minute=n, remark=remark) for n, remark in enumerate(AWKWARD_REMARKS)]


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        ("halopy", f"{made_up.HEADER}\n{made_up.ROW}\n"),
        ("csv", f"\ufeff{made_up.HEADER}\r\n{made_up.ROW}\r\n"),
        ("dos", f"{made_up.DOS_ROW}\r\n"),
        ("key", f"{made_up.KEY_LINE}\n"),
    ],
)
def test_the_worked_example(name, expected):
    assert write_observations([EXAMPLE], name).content.decode() == expected


@pytest.mark.parametrize("name", FORMATS)
def test_awkward_remarks_survive_together_and_alone(name):
    for records in (AWKWARD, *([record] for record in AWKWARD)):
        written = write_observations(records, name)
        assert (records_of(written.content), written.losses) == (records, [])


@pytest.mark.parametrize("name", FORMATS)
@settings(max_examples=40)
@given(st.lists(made_up.observations, min_size=1, max_size=3))
def test_observations_come_back_or_their_loss_is_named(name, records):
    if name == "dos":  # Without one of its umlauts, a lone ³ cannot be told from the ü of Windows.
        records = [*records, sighting(remark="ü")]
    written = write_observations(records, name)
    changed = [one for one, back in zip(records, records_of(written.content), strict=True) if one != back]
    assert changed == [loss.record for loss in written.losses]
    assert name == "dos" or not changed


@pytest.mark.parametrize("name", OBSERVER_FORMATS)
@settings(max_examples=25)
@given(st.lists(made_up.observer_entries, min_size=1, max_size=3))
def test_observers_come_back(name, entries):
    assert records_of(write_observers(entries, name).content) == entries


@pytest.mark.parametrize("name", FORMATS)
def test_faulty_sectors_stay_sectors(name):
    faulty = ("ab", "-b/e", "a-", "a" * 14, "a-" * 7 + "/")
    records = [sighting(sectors=sectors, remark=remark) for sectors in faulty for remark in ("", "ab")]
    assert records_of(write_observations(records, name).content) == records


def test_observers_have_halopys_layout():
    row = write_observers([observer()], "halopy").content.decode().splitlines()[1]
    assert row == "06,Demo,Nord,01/90,1,Musterdorf,4,13,0,O,51,0,N,Musterdorf,4,13,0,O,51,0,N"


@pytest.mark.parametrize(("name", "remark", "lost"), [("dos", "5 € – ß", "€–"), ("key", "two\nlines", "\n")])
def test_what_a_format_cannot_hold_is_named(name, remark, lost):
    record = sighting(remark=remark)
    assert write_observations([record], name).losses == [(record, lost)]


@pytest.mark.parametrize("name", ["halopy", "csv", "xlsx", "json"])
def test_a_line_break_in_a_remark_survives(name):
    records = [sighting(remark="two\nlines"), sighting(day=5)]
    assert records_of(write_observations(records, name).content) == records


@pytest.mark.parametrize("name", FORMATS)
def test_an_empty_export_imports_as_nothing_or_is_an_empty_file(name):
    content = write_observations([], name).content
    assert content == b"" or records_of(content) == []


def test_no_cell_of_a_spreadsheets_csv_is_a_formula():
    content = write_observations(AWKWARD, "csv").content.decode("utf-8-sig")
    remarks = [row[-1] for row in csv.reader(io.StringIO(content))]
    assert {"'=1+1", "'+2", "'-", "'@SUM(A1)", "''=kept", "'tis"} <= set(remarks)
    assert '"x;=1"' in content


def test_a_workbook_has_no_formula_and_no_link():
    with zipfile.ZipFile(io.BytesIO(write_observations(AWKWARD, "xlsx").content)) as book:
        sheet = book.read("xl/worksheets/sheet1.xml")
    assert b"<f>" not in sheet
    assert b"hyperlink" not in sheet


def test_an_unknown_format_is_refused():
    with pytest.raises(HalokeyError, match=r'"excel".*halopy, csv, xlsx, key, dos, json$'):
        write_observations([EXAMPLE], "excel")
    with pytest.raises(HalokeyError, match=r'"key".*halopy, csv, xlsx, json$'):
        write_observers([observer()], "key")
