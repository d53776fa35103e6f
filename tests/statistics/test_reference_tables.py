"""The real archive gives HALOpy's tables, or the corrected ones where HALOpy is wrong."""

import json
from collections import Counter
from functools import lru_cache

import pytest

from halokey.formats.reader import read_records
from halokey.halo.calendar import Month
from halokey.halo.observer import Observers
from halokey.output import render
from halokey.statistics.analysis import Analysis, Counts
from halokey.statistics.analysis_tables import analysis_document
from halokey.statistics.annual import AnnualStatistics
from halokey.statistics.annual_tables import annual_document
from halokey.statistics.counted import by_month, seen_by_eye
from halokey.statistics.monthly import MonthlyStatistics
from halokey.statistics.monthly_tables import monthly_document
from halokey.statistics.report import monthly_report

OPTIONS = {None: "", "mean": "", "split": "_split", "local": "_local"}


@lru_cache(maxsize=4)
def _contents(path):
    return read_records(path.read_bytes(), path.name)


def year_of(shared, year):
    """Backwards, since no figure may depend on the order in which records come."""
    return [found.record for found in _contents(shared / "archive" / f"{year}.csv").observations][::-1]


@pytest.fixture(scope="module")
def observers(shared):
    return Observers(found.record for found in _contents(shared / "archive" / "observers.csv").observers)


def reference(shared, name):
    return json.loads((shared / "statistics" / f"{name}.json").read_text(encoding="utf-8"))["tables"]


def tables_of(document):
    return json.loads(render(document, "json"))["tables"]


def assert_same(found, expected, name):
    assert found["columns"] == expected["columns"], name
    rows = expected.get("corrected", expected["rows"])
    if name.startswith("activity"):
        rows = [pytest.approx(row, abs=0.00011) for row in rows]
    assert found["rows"] == rows, name


@pytest.mark.parametrize("text", ["1988-03", "1998-05", "2010-12", "2020-02", "2024-01", "2024-07"])
def test_a_month(shared, observers, text):
    month, expected = Month.parse(text), reference(shared, f"monthly-{text}")
    records = year_of(shared, month.year)
    found = tables_of(monthly_document(MonthlyStatistics(month, records, observers)))
    found |= tables_of(monthly_report(expected["report"]["query"]["KK"], month, records, observers))
    for name, table in expected.items():
        assert_same(found[name], table, name)


@pytest.mark.parametrize("year", [1998, 2010, 2024])
def test_a_year(shared, observers, year):
    found = tables_of(annual_document(AnnualStatistics(year, year_of(shared, year), observers)))
    for name, table in reference(shared, f"annual-{year}").items():
        assert_same(found[name], table, name)


def analysed(shared, observers, *parameters, where=""):
    analysis = Analysis(parameters, where)
    counts = Counts(analysis, seen_by_eye(year_of(shared, 2024)), observers)
    return tables_of(analysis_document(counts, analysis))["analysis"]


def as_asked(shared, observers, query):
    axes = (f"{a['p']}{OPTIONS[a.get('option')]}={a['from']}..{a['to']}" for a in query["axes"])
    return analysed(
        shared, observers, *axes, where=" ".join(f"{f['p']}={f['value']}" for f in query["filters"])
    )


def test_the_analyses(shared, observers):
    expected = reference(shared, "analysis")
    del expected["altitude_splittype"]
    assert len(expected) == 7
    for name, table in expected.items():
        found = as_asked(shared, observers, table["query"])
        assert_same(found, table, name)
        assert found["total"] == table.get("corrected_total", table["total"]), name


def test_the_altitudes_are_near_those_of_a_coarser_formula(shared, observers):
    def by_type(rows):
        counts, degrees = Counter(), Counter()
        for altitude, halo, count in rows:
            counts[halo] += count
            degrees[halo] += altitude * count
        return counts, {halo: degrees[halo] / counts[halo] for halo in counts}

    table = reference(shared, "analysis")["altitude_splittype"]
    counts, means = by_type(as_asked(shared, observers, table["query"])["rows"])
    expected_counts, expected_means = by_type(table["rows"])
    for halo in {*counts, *expected_counts}:
        assert abs(counts[halo] - expected_counts[halo]) <= 2, halo
        if expected_counts[halo] >= 20:
            assert means[halo] == pytest.approx(expected_means[halo], abs=0.3), halo


@pytest.mark.parametrize(
    ("parameter", "where", "total"),
    [
        ("MM", "JJ=2024", 3422),
        ("MM", "EE_split=2", 614),
        ("MM", "C_split=1", 2236),
        ("MM", "SE=h", 414),
        ("ZZ_local=12..12", "", 228),
        ("SE", "", 1616),
        ("SE=e", "", 1395),
        ("DD", "", 3410),
        ("DD_whole", "", 2199),
        ("EE_split=3", "", 648),
    ],
)
def test_what_halopy_miscounts_in_2024(shared, observers, parameter, where, total):
    assert analysed(shared, observers, parameter, where=where)["total"] == total


@pytest.mark.slow
def test_monthly_and_annual_activity_agree_in_every_year(shared, observers):
    years = [int(path.stem) for path in (shared / "archive").glob("[0-9]*.csv")]
    assert len(years) == 36
    for year in years:
        records = year_of(shared, year)
        own = by_month(records)
        for number, figures in AnnualStatistics(year, records, observers).months().items():
            month = Month(year, number)
            activity = MonthlyStatistics(month, own[month], observers).activity
            assert (figures.real, figures.relative) == (round(activity.real, 1), round(activity.relative, 1))
