"""CSV and workbooks as people save them give the same records, or say why not."""

import csv
import io

import pytest
import xlsxwriter
from msgspec.structs import replace

from halokey.errors import HalokeyError
from halokey.formats.writers import write_observations, write_observers
from tests.formats.made_up import DOS_ROW, EXAMPLE, HEADER, MONTH, MONTH_AS_CSV, ROW, read, records_of
from tests.store.made_up import observer

TABLE = list(csv.reader(io.StringIO(MONTH_AS_CSV)))


def saved(rows=TABLE, **dialect):
    file = io.StringIO()
    csv.writer(file, **dialect).writerows(rows)
    return file.getvalue()


def with_cells(change):
    return [
        TABLE[0],
        *([change(name, cell) for name, cell in zip(TABLE[0], row, strict=True)] for row in TABLE[1:]),
    ]


def workbook(*sheets, top=0, left=0):
    file = io.BytesIO()
    with xlsxwriter.Workbook(file, {"strings_to_numbers": True}) as book:
        for rows in sheets:
            sheet = book.add_worksheet()
            for number, row in enumerate(rows):
                sheet.write_row(top + number, left, row)
    return file.getvalue()


SAVED_AS = {
    "semicolons": saved(delimiter=";"),
    "tabs": saved(delimiter="\t"),
    "sep line": "sep=;\r\n" + saved(delimiter=";"),
    "all quoted": saved(quoting=csv.QUOTE_ALL),
    "CR": saved(lineterminator="\r"),
    "no last line end": MONTH_AS_CSV.rstrip(),
    "Ctrl-Z": saved() + "\x1a",
    "NUL": MONTH_AS_CSV.replace("Feld", "Fe\0ld"),
    "no header": saved(TABLE[1:]),
    "title": "Halos im Januar, Demo Nord\n\n" + MONTH_AS_CSV,
    "empty rows": MONTH_AS_CSV.replace("\n", "\n\n" + "," * 22 + "\n"),
    "empty columns": saved([["", *row, "", ""] for row in TABLE]),
    "another order": saved([row[::-1] for row in TABLE]),
    "header twice": saved([*TABLE[:3], TABLE[0], *TABLE[3:]]),
    "whole years": saved(with_cells(lambda name, cell: "2024" if name == "JJ" else cell)),
    "4.0": saved(with_cells(lambda name, cell: f"{cell}.0" if cell.isdigit() else cell)),
    "4,0": saved(with_cells(lambda name, cell: f"{cell},0" if cell.isdigit() else cell), delimiter=";"),
    "-1": saved(with_cells(lambda name, cell: cell or ("" if name == "remarks" else "-1"))),
    "spaces": saved(with_cells(lambda name, cell: f" {cell} ")),
    "quoted in a mail": "".join(f"> {line}\n" for line in MONTH_AS_CSV.splitlines()),
    "workbook": workbook(TABLE),
    "workbook with margins and notes": workbook([["Notes"]], [["Halos"], *TABLE], top=2, left=1),
    "workbook with one column": workbook([[line] for line in MONTH_AS_CSV.splitlines()]),
    **{name: saved().encode(name) for name in ("utf-8-sig", "utf-16", "utf-16-le", "cp1252", "cp850")},
}


@pytest.mark.parametrize("way", SAVED_AS)
def test_the_same_records_however_they_were_saved(way):
    assert records_of(SAVED_AS[way]) == MONTH


def test_a_dos_remark_is_all_after_the_sectors():
    contents = read(f'{DOS_ROW}, "grün",\r\n'.encode("cp850"))
    assert (contents.format, contents.observations[0].record) == (
        "DOS export",
        replace(EXAMPLE, remark='kE, "grün",'),
    )


@pytest.mark.parametrize(("remark", "encoding"), [("à Ærø", "cp850"), ("à", "cp850"), ("grün", "cp1252")])
def test_a_dos_export_is_in_the_dos_code_page_unless_german_letters_say_otherwise(remark, encoding):
    assert records_of(DOS_ROW.replace("kE", remark).encode(encoding))[0].remark == remark


@pytest.mark.parametrize(("cell", "value"), [("//", 99), ("99", 99), ("  ", None), ("-1", None), ("00", 0)])
def test_no_precipitation_is_not_unknown_precipitation(cell, value):
    assert records_of(DOS_ROW.replace(",48,", f",{cell},"))[0].precipitation == value


@pytest.mark.parametrize(
    ("halo", "cell", "heights"),
    [
        (1, "80000", (None, None)),
        (8, "800//", (0, None)),
        (8, "8  //", (None, None)),
        (10, "8-103", (None, 3)),
    ],
)
def test_pillar_groups(halo, cell, heights):
    (record,) = records_of(ROW.replace(",0,1,1,0,", f",0,{halo},1,0,").replace("8////", cell))
    assert (record.upper_pillar, record.lower_pillar) == heights


def test_a_pillar_group_in_no_known_form_is_blank_and_reported():
    contents = read(ROW.replace("8////", "85//"))
    assert contents.observations[0].record == EXAMPLE
    assert '"85//"' in contents.notes[0].cause


def test_halopys_monthly_report_is_read_with_a_note():
    header = HEADER.replace("ZS,ZM", "ZZZZ").replace("sectors,remarks", "Sektoren,Bemerkungen")
    contents = read(f"{header}\n44,2,88,03,29,0,2010,2,06,8,2,0,01,1,0,1,1,48,04,,c-d,kE\n")
    assert [found.record for found in contents.observations] == [EXAMPLE]
    assert "read as 0" in contents.notes[0].cause


@pytest.mark.parametrize(
    ("row", "cause"),
    [
        (ROW.replace(",29,0,", ",29,,"), "g (Site) is missing."),
        (ROW.replace(",88,", ",126,"), 'JJ (Year) does not fit its place in the key. Found: "126".'),
        (ROW.replace(",20,", ",2O,"), 'ZS (Hour (CET)) is not a whole number. Found: "2O".'),
        (ROW.replace(",6,", ",6.5,"), 'DD (Duration) is not a whole number. Found: "6.5".'),
        (ROW.replace("c-d", "1////"), "The sectors hold other characters"),
        (ROW[:30], "The row has the wrong number of columns."),
        (ROW.replace("kE", '"kE'), "A quotation mark is opened but not closed."),
    ],
)
def test_an_unreadable_row_is_named_and_spoils_no_other(row, cause):
    contents = read(f"{HEADER}\n{ROW}\n{row}\n{ROW}\n")
    (fault,) = contents.unreadable
    assert (fault.place, fault.text) == ("test, line 3", row)
    assert fault.cause.startswith(cause)
    assert [(found.line, found.record) for found in contents.observations] == [(2, EXAMPLE), (4, EXAMPLE)]


@pytest.mark.parametrize("change", [str.upper, str.lower, str.swapcase])
def test_a_header_in_another_case_is_read_by_its_order(change):
    assert records_of(f"{change(HEADER)}\n{ROW}\n") == [EXAMPLE]


def test_a_missing_column_is_named():
    contents = read(f"{HEADER.removesuffix(',remarks')}\n{ROW.removesuffix(',kE')}\n")
    assert contents.observations[0].record == replace(EXAMPLE, remark="")
    assert contents.notes[0].cause.endswith("read as unknown. remarks")


def test_a_faulty_value_that_fits_its_place_is_kept():
    assert records_of(ROW.replace(",3,29,", ",2,31,")) == [replace(EXAMPLE, month=2, day=31)]


@pytest.mark.parametrize(
    ("header", "cause"),
    [(HEADER.replace("zz", "Regen"), "missing: zz"), (HEADER.replace("N,C,c", "C,c,c"), "twice: c")],
)
def test_a_header_that_leaves_doubt_is_refused(header, cause):
    with pytest.raises(HalokeyError, match=f"line 1: .*{cause}"):
        read(f"{header}\n{ROW}\n")


def test_a_slip_does_not_make_an_observation_an_observer():
    assert read(DOS_ROW.replace("44,2,", "44,Z,")).unreadable[0].cause.startswith("O (Light source)")


def test_observers_without_a_header():
    assert records_of(write_observers([observer()], "halopy").content.split(b"\n", 1)[1]) == [observer()]


def test_a_month_that_a_spreadsheet_made_a_date_is_not_guessed():
    content = write_observers([observer()], "halopy").content.replace(b"01/90", b"01.04.2026")
    assert "seit must be" in read(content).unreadable[0].cause


def test_a_spreadsheets_apostrophe_goes_after_the_file_was_saved_again():
    record = replace(EXAMPLE, remark="=1")
    content = write_observations([record], "csv").content.decode("utf-8-sig")
    assert records_of(content.replace(",", ";")) == [record]


def test_commas_that_a_spreadsheet_added_to_a_dos_export_are_no_remark():
    records = [replace(EXAMPLE, day=day, remark=remark) for day, remark in enumerate(("kA, kE", "kA", ""), 1)]
    first, *others = write_observations(records, "dos").content.splitlines()
    assert records_of(b"\n".join([first, *(row + b"," for row in others), b""])) == records
    records = [replace(record, remark="kA,") for record in records]
    assert records_of(write_observations(records, "dos").content) == records


def test_words_right_below_a_row_may_be_its_remark_and_are_named():
    assert [
        fault.line for fault in read(f"{HEADER}\n{ROW}\nund farbig\n\nGruß\n{ROW}\nhell\n").unreadable
    ] == [3, 7]


@pytest.mark.parametrize("mark", ["\ufeff", "\x1a"])
def test_files_that_were_joined(mark):
    assert records_of(f"{DOS_ROW}\n{mark}{DOS_ROW}\n") == [EXAMPLE, EXAMPLE]


def test_an_unquoted_remark_keeps_the_blank_after_its_comma():
    assert records_of(f'{ROW}, am "See"') == [replace(EXAMPLE, remark='kE, am "See"')]
