"""What spreadsheets do to a table is undone or named."""

import csv
import datetime
import io

import pytest
import xlsxwriter
from msgspec.structs import replace

from halokey.errors import HalokeyError
from halokey.formats.writers import write_observations, write_observers
from halokey.halo.calendar import Month
from halokey.halo.observer import Angle, Site
from tests.formats.made_up import EXAMPLE, HEADER, KEY_LINE, MONTH, ROW, read, records_of
from tests.formats.test_tables import TABLE, saved, workbook
from tests.store.made_up import observer

RECORDS = [*MONTH, replace(EXAMPLE, remark=""), replace(EXAMPLE, day=1, remark="a;b; c,d")]
TIME_HEADER, TIME_ROW = HEADER.replace("ZS,ZM", "ZZZZ"), ROW.replace("20,10", "{}")


def opened_and_saved(text, delimiter):
    rows = list(csv.reader(text.splitlines(), delimiter=delimiter))
    width = max(map(len, rows))
    return saved([row + [""] * (width - len(row)) for row in rows], delimiter=delimiter)


def sheet_with(change):
    file = io.BytesIO()
    with xlsxwriter.Workbook(file, {"strings_to_numbers": True}) as book:
        sheet = book.add_worksheet()
        for number, row in enumerate(TABLE):
            sheet.write_row(number, 0, row)
        change(book, sheet)
    return file.getvalue()


def causes(faults):
    return " ".join(f"{fault.place}: {fault.cause}" for fault in faults)


@pytest.mark.parametrize("form", ["halopy", "dos", "key"])
def test_a_file_that_a_german_spreadsheet_split_at_semicolons(form):
    written = write_observations(RECORDS, form).content.decode("cp850" if form == "dos" else "utf-8")
    assert records_of(opened_and_saved(written, ";")) == RECORDS
    if form != "key":
        assert records_of(workbook(list(csv.reader(written.splitlines(), delimiter=";")))) == RECORDS


def test_a_file_that_an_english_spreadsheet_split_at_commas():
    assert records_of(opened_and_saved(saved(delimiter=";"), ",")) == MONTH


def test_a_remark_may_end_in_a_semicolon():
    records = [replace(EXAMPLE, day=day, remark="kA;") for day in range(1, 6)]
    for form in ("halopy", "dos", "key"):
        assert records_of(write_observations(records, form).content) == records


@pytest.mark.parametrize("place", [0, 8, 23])
@pytest.mark.parametrize("save", [saved, lambda rows: saved(rows, delimiter=";"), workbook])
def test_a_column_without_a_heading_is_named_once(place, save):
    rows = [[*row[:place], "geprüft" if number else "", *row[place:]] for number, row in enumerate(TABLE)]
    contents = read(save(rows))
    assert [found.record for found in contents.observations] == MONTH
    assert [note.cause.partition(". ")[2] for note in contents.notes] == [
        f'Column {place + 1}. Found: "geprüft".'
    ]


def test_a_second_column_for_remarks_is_named_and_left_out():
    contents = read(f"{HEADER},Bemerkung\n{ROW},geprüft\n")
    assert (contents.observations[0].record, contents.notes[0].cause.endswith("Bemerkung")) == (EXAMPLE, True)


def test_a_remark_that_a_spreadsheet_split_at_its_comma_is_whole_again():
    assert records_of(workbook([f"{ROW}, hell".split(",")])) == [replace(EXAMPLE, remark="kE, hell")]


@pytest.mark.parametrize(
    ("cell", "time"),
    [
        *((cell, (0, 5)) for cell in ("5", "0005", "0:05", "00:05:00", "12:05 AM", "0.003472222", "5.0")),
        *((cell, (20, 10)) for cell in ("8:10:00 PM", "20:09:59.999", "30.12.1899 20:10", "20:10 Uhr")),
        *((cell, (None, None)) for cell in ("", "////", "-1")),
    ],
)
def test_a_time_in_one_cell(cell, time):
    (record,) = records_of(f"{TIME_HEADER}\n{TIME_ROW.format(cell)}\n")
    assert (record.hour, record.minute) == time


@pytest.mark.parametrize("cell", ["8.00", "0.25", "8.3", "20100"])
def test_a_time_that_leaves_doubt_is_unreadable(cell):
    assert "is no time" in causes(read(f"{TIME_HEADER}\n{TIME_ROW.format(cell)}\n").unreadable)


@pytest.mark.parametrize("shown_as", ["hh:mm", "[h]:mm:ss", "General"])
def test_a_workbooks_time_cell(shown_as):
    file = io.BytesIO()
    with xlsxwriter.Workbook(file) as book:
        sheet = book.add_worksheet()
        sheet.write_row(0, 0, TIME_HEADER.split(","))
        sheet.write_row(1, 0, TIME_ROW.split(","))
        sheet.write_datetime(1, 6, datetime.time(0, 5), book.add_format({"num_format": shown_as}))
    assert records_of(file.getvalue()) == [replace(EXAMPLE, hour=0, minute=5)]


@pytest.mark.parametrize("cell", ["Mrz 04", "Mär. 04", "Mar-04", "März 2004", "march/04", "01.03.2004 00:00"])
def test_an_observers_month_by_name(cell):
    content = write_observers([observer()], "halopy").content.replace(b"01/90", cell.encode())
    assert records_of(content)[0].since == Month(2004, 3)


def test_a_month_column_with_names():
    assert records_of(ROW.replace(",88,3,", ",88,März,")) == [EXAMPLE]


@pytest.mark.parametrize(("result", "named"), [("#REF!", "J3 #REF!"), ("#N/A", "J3 #N/A"), ("", "J3 =")])
def test_an_error_cell_is_no_blank(result, named):
    contents = read(sheet_with(lambda book, sheet: sheet.write_formula("J3", "=Z9", None, result)))
    assert [found.record for found in contents.observations] == [MONTH[0], *MONTH[2:]]
    assert f"line 3: A cell holds an error instead of a value. {named}" in causes(contents.unreadable)


def test_a_formula_with_a_result_is_read():
    assert records_of(sheet_with(lambda book, sheet: sheet.write_formula("A3", "=A2", None, 6))) == MONTH


@pytest.mark.parametrize("remark", ["#NAME?", "#WERT!", "Err:509"])
def test_an_error_message_for_a_remark_is_named(remark):
    assert remark in causes(read(ROW.replace("kE", remark)).notes)


def test_a_hidden_sheet_is_named_and_left_out():
    def add_hidden(book, sheet):
        old = book.add_worksheet("alt")
        old.write(0, 0, KEY_LINE)
        old.hide()

    contents = read(sheet_with(add_hidden))
    assert [found.record for found in contents.observations] == MONTH
    assert causes(contents.notes).startswith("test (alt): A hidden sheet was left out.")


def test_a_coloured_cell_far_away_is_no_obstacle():
    content = sheet_with(
        lambda book, sheet: sheet.write_blank("XFD20000", "", book.add_format({"bold": True}))
    )
    assert records_of(content) == MONTH


def test_a_comment_beside_key_lines_is_no_remark():
    contents = read(workbook([[KEY_LINE, "geprüft"]], left=1))
    assert ([found.record for found in contents.observations], "geprüft" in causes(contents.notes)) == (
        [EXAMPLE],
        True,
    )


def test_a_workbook_with_only_other_sheets_is_refused():
    with pytest.raises(HalokeyError, match="holds no observations"):
        read(workbook([["Notes"]]))


@pytest.mark.parametrize("form", ["halopy", "json", "xlsx"])
def test_an_observers_impossible_site_is_kept_and_named(form):
    entry = replace(observer(), primary=Site("X", 13, Angle(180, 1), Angle(50, 60)), secondary=Site("", 0))
    contents = read(write_observers([entry], form).content)
    assert contents.observers[0].record == entry
    assert [note.cause.rpartition(": ")[2] for note in contents.notes] == [
        "GG 13.",
        "Longitude 180° 1′.",
        "Latitude 50° 60′.",
    ]


@pytest.mark.parametrize("delimiter", ",;\t")
def test_a_dos_export_that_a_spreadsheet_split_at_the_commas_of_its_remarks(delimiter):
    records = [replace(EXAMPLE, remark='kA, "Am See"'), replace(EXAMPLE, day=1, remark="")]
    rows = [line.split(",") for line in write_observations(records, "dos").content.decode().splitlines()]
    assert records_of(saved([rows[0], [*rows[1], ""]], delimiter=delimiter)) == records


@pytest.mark.parametrize("form", ["halopy", "dos"])
def test_rows_that_a_spreadsheet_quoted_whole(form):
    records = [replace(EXAMPLE, remark='kA, hell, "Am See"')]
    assert records_of(opened_and_saved(write_observations(records, form).content.decode(), ";")) == records


@pytest.mark.parametrize("value", [datetime.date(2024, 3, 1), datetime.time(14, 30)])
def test_a_remark_that_became_a_date_or_a_time_is_named(value):
    def convert(book, sheet):
        sheet.write_datetime("W2", value, book.add_format({"num_format": "d.m hh:mm"}))

    assert "line 2: A spreadsheet seems to have turned the remark" in causes(read(sheet_with(convert)).notes)
