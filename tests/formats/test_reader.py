"""Telling formats apart, `.HAL` and JSON, refusals and limits."""

import io
import zipfile
from contextlib import suppress

import pytest
import xlsxwriter
from hypothesis import given, settings
from hypothesis import strategies as st
from msgspec.structs import replace

from halokey.errors import HalokeyError
from halokey.formats import limits
from halokey.formats.reader import is_halo_file
from halokey.formats.writers import FORMATS, write_observations, write_observers
from tests.formats.made_up import EXAMPLE, MONTH, MONTH_AS_CSV, PACKED, read, records_of
from tests.store.made_up import observer

FILES = [PACKED * 3, *(write_observations(MONTH, name).content for name in FORMATS)]
TELEGRAM = "UGEOI 85304 90103 0330/ 02///\n" + "10112 21351 30302 41100 50400 62104 71203\n" * 5


def test_the_packed_example():
    assert records_of(PACKED + b"\x1a") == [EXAMPLE]


def test_a_packed_remark_is_in_the_dos_code_page():
    assert records_of(PACKED[:22] + b"\x02\x81\xf8") == [replace(EXAMPLE, remark="ü°")]


@pytest.mark.parametrize(
    ("second", "cause"),
    [
        (PACKED[:-1], "ends in the middle"),
        (b"\x18" + PACKED[1:], "version 24"),
        (b"\x19\0" + PACKED[2:], "KK is 0"),
    ],
)
def test_reading_a_packed_file_stops_where_its_layout_is_in_doubt(second, cause):
    contents = read(PACKED + second)
    (fault,) = contents.unreadable
    assert (len(contents.observations), fault.place) == (1, "test, record 2")
    assert cause in fault.cause


def test_json_with_a_bad_record_gives_the_others():
    content = write_observations(MONTH, "json").content.replace(b'"TT":2', b'"TT":"zwei"')
    contents = read(content)
    assert ([fault.line for fault in contents.unreadable], len(contents.observations)) == ([2], 3)


def test_text_from_json_is_as_from_any_other_format():
    content = write_observations([replace(EXAMPLE, remark=" a\0\r\nb ")], "json").content
    assert records_of(content) == [replace(EXAMPLE, remark="a\nb")]
    content = write_observers([replace(observer(), last_name=" a\0\r\nb ")], "json").content
    assert read(content).observers[0].record == replace(observer(), last_name="a\nb")


@pytest.mark.parametrize(
    ("name", "content", "advice"),
    [
        ("HALO.BEO", b"\x19\x01\x05Demo" + bytes(range(90)), "Import the observers as CSV"),
        ("old.HAL", b"\x14" + PACKED[1:], "version 20"),
        ("a.xls", b"\xd0\xcf\x11\xe0" + bytes(100), "Save it as xlsx or CSV"),
        ("a.pdf", b"%PDF-1.4", "paste them as text"),
        ("a.zip", b"PK\x03\x04" + bytes(30), "Unpack it"),
        ("a.csv", b"\r\n", "is empty"),
        ("a.csv", b"name,price\nring,22\n", "holds no observations"),
        ("a.txt", TELEGRAM.encode(), "holds no observations"),
        ("a.xlsx", FILES[3][:-30], "damaged workbook"),
    ],
)
def test_a_refusal_says_what_to_do(name, content, advice):
    with pytest.raises(HalokeyError, match=f"{name}.*{advice}"):
        read(content, name)


def test_halo_files_are_told_from_telegrams():
    assert [is_halo_file(content) for content in (*FILES, TELEGRAM.encode())] == [True] * len(FILES) + [False]


def test_an_endless_line_is_refused():
    with pytest.raises(HalokeyError, match="line 6 is longer than 20000"):
        read(MONTH_AS_CSV + "x" * (limits.LONGEST_LINE + 1))


def test_a_workbook_that_unpacks_too_large_is_refused(monkeypatch):
    file = io.BytesIO(write_observations(MONTH, "xlsx").content)
    with zipfile.ZipFile(file, "a", zipfile.ZIP_DEFLATED) as book:
        book.writestr("xl/padding.xml", bytes(2**21))
    monkeypatch.setattr(limits, "LARGEST_UNPACKED", 2**20)
    with pytest.raises(HalokeyError, match="unpacks to more than 1 MiB"):
        read(file.getvalue())


def test_a_sheet_with_a_far_cell_is_refused_before_it_takes_memory():
    file = io.BytesIO()
    with xlsxwriter.Workbook(file) as book:
        sheet = book.add_worksheet()
        sheet.write(0, 0, 1)
        sheet.write(2000, 16_000, 1)
    with pytest.raises(HalokeyError, match="span more than"):
        read(file.getvalue())


@settings(max_examples=150)
@given(st.sampled_from(FILES), st.floats(0, 1), st.integers(0, 5), st.binary(max_size=4))
def test_a_garbled_file_is_refused_or_gives_records_that_can_be_exported(content, place, cut, inserted):
    start = int(place * len(content))
    records = []
    with suppress(HalokeyError):
        records = [
            found.record for found in read(content[:start] + inserted + content[start + cut :]).observations
        ]
    assert records_of(write_observations(records, "halopy").content) == records
