"""The public pages, and the review that a year opens with."""

import json
import re
from urllib.parse import unquote
from xml.etree import ElementTree

import pytest
from click.testing import CliRunner

from halokey.store import Store
from halokey_tui.commands.root import halokey
from tests.statistics.made_up import ENTRIES, RECORDS
from tests.store.made_up import additions, sighting

DISPLAY = [sighting(day=20, halo=halo, remark="*") for halo in (1, 2, 3, 5, 11)]


@pytest.fixture(autouse=True)
def store():
    store = Store()
    store.apply(
        "import", additions(*ENTRIES, *RECORDS, *DISPLAY, sighting(year=2023), sighting(year=2023, day=9))
    )
    return store


def run(*arguments, status=0):
    result = CliRunner().invoke(halokey, list(map(str, arguments)))
    assert result.exit_code == status, result.output
    return result.output


def test_a_months_page_is_fit_for_print_and_names_no_one_who_did_not_report(tmp_path):
    (text := tmp_path / "text.txt").write_bytes(
        "Schön <b>hell</b>\r\nwar es.\r\n\r\nZweiter".encode("cp1252")
    )
    page = run("publish", "2024-01", "--title", "<i>Januar", "--text", text)
    assert "<h1>&lt;i&gt;Januar</h1>" in page
    assert re.findall('<p class="lead">(.*?)</p>', page) == [
        "Schön &lt;b&gt;hell&lt;/b&gt; war es.",
        "Zweiter",
    ]
    assert ("Demo West" in run("stats", "2024-01"), "Demo West" in page, "0804" in page) == (
        True,
        False,
        False,
    )
    assert ("<u>" in page, ">_" in page, page.count("<figure>")) == (True, False, 2)
    assert "in 1 other years" in page
    assert run("publish", "2024-01") == page


def test_each_chart_can_be_saved_as_a_whole_svg():
    saved = re.findall(r'href="data:image/svg\+xml,([^"]+)"', run("publish", "2024"))
    assert [ElementTree.fromstring(unquote(chart)).tag for chart in saved] == [
        "{http://www.w3.org/2000/svg}svg"
    ] * 2


def test_every_link_of_the_web_site_leads_to_a_page_and_every_page_is_linked(tmp_path):
    run("publish", "all", "-o", folder := tmp_path / "site")
    pages = {path.name: path.read_text("utf-8") for path in folder.iterdir()}
    assert {link for page in pages.values() for link in re.findall(r'href="([^":]+)"', page)} == set(pages)
    assert set(pages) == {f"{name}.html" for name in ("index", 2023, "2023-01", 2024, "2024-01", "2024-03")}


def test_what_cannot_be_published_is_said(store):
    assert "no observations in 1999" in run("publish", "1999", status=2)
    assert "name a folder" in run("publish", "all", status=2)
    assert "120 characters" in run("publish", "2024", "--title", "x" * 121, status=2)


def test_a_year_opens_with_its_review():
    tables = json.loads(run("stats", "2024", "--format", "json"))["tables"]
    review = dict(zip(tables["review"]["columns"], *tables["review"]["rows"], strict=True))
    assert review == {
        "records": 12,
        "year_before": 2,
        "change_percent": 500.0,
        "observers": 3,
        "most_records": 1,
        "fewest_records": 3,
        "best_month": 1,
        "worst_month": 3,
    }
    assert [[row[0], row[2], row[4]] for row in tables["sources"]["rows"]] == [[1, 11, 2], [2, 1, 0]]


def test_a_whole_month_fits_eighty_columns_with_its_totals(store):
    store.apply("import", additions(*(sighting(month=5, day=day) for day in range(1, 32))))
    [row] = [line for line in run("stats", "2024-05").splitlines() if line.startswith("0604")]
    assert (row.split()[1:], len(row) <= 78) == (["1"] * 31 + ["31", "31", "0", "31"], True)


def test_whoever_saw_nothing_has_reported(tmp_path):
    def awaited():
        return [
            row[0]
            for row in json.loads(run("stats", "2024-01", "--format", "json"))["tables"]["not_reported"][
                "rows"
            ]
        ]

    assert 8 in awaited()
    run("send", 8, "2024-01", "--nothing-seen", "-o", tmp_path / "mail.eml")
    assert 8 not in awaited()


def test_a_day_has_one_sky_and_the_list_names_the_other_observers(store):
    same_day = (sighting(observer=7, day=20, halo=halo, remark="*") for halo in (1, 2, 3, 5, 11, 12))
    store.apply("import", additions(*same_day))
    skies, _title, rest = run("publish", "2024-01").partition("All multiple displays")
    assert re.findall("<b>(.*?) · 20 January", skies) == ["07 Demo Ost"]
    assert "<td>06 Demo Nord</td>" in rest
