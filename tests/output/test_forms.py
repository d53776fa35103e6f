"""One table in each output form."""

import csv
import io
import json
from html.parser import HTMLParser

import pytest
from hypothesis import given
from hypothesis import strategies as st

from halokey.i18n import using_language
from halokey.output import Chart, Column, Document, Listing, Series, Table, render
from halokey.output.spreadsheet import protect, unprotect

HOSTILE = "=1|<script>x</script> [a](b) \x1b[2J"
COLUMNS = [Column("name", "Name"), Column("EE", "EE", "02"), Column("share", "Share", ".1f")]
TABLE = Table(
    "demo", "Demo", COLUMNS, [("Nord", 1, 2.26), ("Ost", None, 10.0)], totals=[("Sum", None, 12.26)]
)


def shown(table, form, **options):
    return render(Document("Title", [table]), form, **options)


def test_text():
    assert shown(TABLE, "text").splitlines()[5:] == [
        "Name  EE  Share",
        "---------------",
        "Nord  01    2.3",
        "Ost        10.0",
        "---------------",
        "Sum        12.3",
    ]


def test_markdown():
    assert "| --- | --: | --: |\n| Nord | 01 | 2.3 |" in shown(TABLE, "md")


def test_readers_get_a_decimal_comma_in_german_and_programs_do_not():
    with using_language("de"):
        assert all("2,3" in shown(TABLE, form) for form in ("text", "md", "html"))
        assert shown(TABLE, "csv") == "\ufeffName,EE,Share\r\nNord,1,2.3\r\nOst,,10.0\r\nSum,,12.3\r\n"
        table = json.loads(shown(TABLE, "json"))["tables"]["demo"]
    assert table == {"columns": ["name", "EE", "share"], "rows": [["Nord", 1, 2.26], ["Ost", None, 10.0]]}


@given(st.integers(1, 60), st.integers(40, 120))
def test_a_wide_table_is_folded_and_loses_no_cell(columns, width):
    cells = [f"c{number}" for number in range(columns)]
    table = Table(
        "", "", [Column("", "Key"), *(Column("", "n", right=True) for _cell in cells)], [["row", *cells]]
    )
    lines = shown(table, "text", width=width).splitlines()
    assert max(map(len, lines)) <= width
    assert [word for line in lines if line.startswith("row") for word in line.split()[1:]] == cells


def test_a_long_narrow_table_stands_in_parts():
    table = Table("", "", [Column("", "n")], [[n] for n in range(20)], totals=[[190]], side_by_side=2)
    lines = [line.split() for line in shown(table, "text").splitlines()]
    assert (lines[5], lines[-3], lines[-1]) == (["0", "10"], ["9", "19"], ["190"])


def test_a_listing_is_wrapped_only_for_a_terminal():
    line = "head " + "word " * 30 + "end"
    table = Table("", "", COLUMNS, TABLE.rows, listing=Listing("heading", [[line]], hanging=5))
    assert line in shown(table, "text").splitlines()
    assert max(map(len, shown(table, "text", width=60).splitlines())) <= 60


class Page(HTMLParser):
    def __init__(self, html):
        super().__init__()
        self.tags, self.attributes, self.texts = set(), set(), []
        self.feed(html)

    def handle_starttag(self, tag, attrs):
        self.tags.add(tag)
        self.attributes.update(name for name, _value in attrs)

    def handle_data(self, data):
        self.texts.append(data)


@pytest.fixture
def hostile():
    chart = Chart("bars", [HOSTILE], [Series(HOSTILE, [1])], HOSTILE, HOSTILE)
    table = Table("t", HOSTILE, [Column("c", HOSTILE)], [[HOSTILE]], notes=[HOSTILE], chart=chart)
    listed = Table("l", "", COLUMNS, TABLE.rows, listing=Listing("h", [["```" + HOSTILE]]))
    return Document(HOSTILE, [table, listed], [HOSTILE])


def test_the_page_needs_no_other_file_and_keeps_text_as_text(hostile):
    html = render(hostile, "html")
    page = Page(html)
    assert {"svg", "rect", "style"} <= page.tags
    assert not {"script", "link", "img"} & page.tags
    assert not {"src", "href"} & page.attributes
    assert "url(" not in html
    assert page.texts.count(HOSTILE.replace("\x1b", "␛")) == 11


def test_text_stays_text_in_markdown_and_spreadsheets(hostile):
    markdown = render(hostile, "md")
    assert r"| =1\|\<script\>x\</script\> \[a\](b) ␛\[2J |" in markdown
    assert "\n````\n" in markdown
    assert ["'" + HOSTILE] in list(csv.reader(io.StringIO(render(hostile, "csv"))))


@given(st.text("'=+-@a", max_size=4))
def test_protection_comes_off_again(text):
    assert unprotect(protect(text)) == text
    assert not protect(text).startswith(tuple("=+-@"))


@pytest.mark.parametrize("text", ["hell;=1+1", "hell\t=1+1"])
def test_csv_quotes_what_a_spreadsheet_would_split_into_a_formula(text):
    table = Table("demo", "", COLUMNS, [(text, 1, None)])
    assert render(Document("", [table]), "csv") == f'\ufeffName,EE,Share\r\n"{text}",1,\r\n'
