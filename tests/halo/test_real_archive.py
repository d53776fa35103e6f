"""The rules against the counts published for all 40 years. The shared archive has 36 of them."""

from collections import Counter

import pytest

from halokey.formats.reader import read_records
from halokey.halo import fields
from halokey.halo.findings import check_records
from halokey.halo.observation import sort_key
from halokey.halo.observer import Observers
from halokey.halo.rules import Context
from halokey.halo.sectors import is_well_formed
from tests.halo.markers import markers_in

pytestmark = pytest.mark.slow

_RECENT_RECORDS = 41_684


@pytest.fixture(scope="module")
def archive(shared):
    contents = [
        read_records(path.read_bytes(), path.name) for path in sorted((shared / "archive").glob("*.csv"))
    ]
    records = [found.record for part in contents for found in part.observations]
    return Observers(found.record for part in contents for found in part.observers), records


@pytest.fixture(scope="module")
def findings(archive):
    observers, records = archive
    return list(check_records(records, Context(observers)))


def _is_most_of(count, published):
    return 0.8 * published <= count <= published


def test_it_is_in_our_order_and_no_identity_is_there_twice(archive):
    _observers, records = archive
    keys = [sort_key(record) for record in records]
    assert len(keys) == len(set(keys)) == 177_876
    assert keys == sorted(keys)
    assert all(map(is_well_formed, {record.sectors for record in records}))


@pytest.mark.parametrize(
    ("words", "published"),
    [
        ("not in its table", 1 + 2),
        ("no such day", 1),
        ("earthbound light", 4),
        ("control character", 9),
        ("was inactive", 303),
        ("not yet registered", 2192),
        ("A # within", 12 - 1),  # One stands alone.
    ],
)
def test_faults_that_all_lie_in_the_shared_years(findings, words, published):
    assert len({finding.record for finding in findings if words in finding.kind}) == published


@pytest.mark.parametrize(
    ("words", "published"),
    [
        ("Only a ring", 35 + 36),
        ("more than 36 hours", 264),
        ("without sectors", 4139),
        ("GG is not", 309 + 1112),
        ("Odd sectors", 415),
        ("The Sun or the Moon", 582),
    ],
)
def test_faults_of_all_the_years(findings, words, published):
    assert _is_most_of(sum(words in finding.kind for finding in findings), published)


def test_each_sky_check(findings):
    def check(finding):
        record = finding.record
        if "below the horizon" not in finding.message:
            return record.halo
        return "Moon" if record.source == 2 else "pillar" if record.halo in (8, 9, 10) else "Sun"

    counts = Counter(check(finding) for finding in findings if "the Moon did not" in finding.kind)
    for name, published in {"Sun": 318, "pillar": 106, "Moon": 60, 11: 72, 21: 19, 23: 6}.items():
        assert _is_most_of(counts[name], published), name


def test_markers(archive):
    counts = Counter(marker for record in archive[1] for marker in markers_in(record.remark))
    for marker, published in {
        "kA": 37_178,
        "kE": 29_881,
        "UH": 17_352,
        "UB": 7191,
        "*": 10_596,
        "#": 12,
    }.items():
        assert _is_most_of(counts[marker], published), marker


def test_how_many_recent_records_each_setting_refuses(archive, findings):
    observers, records = archive
    recent = [record for record in records if record.year >= 2015]
    clouds_and_sectors = (fields.ORIGIN, fields.COVER, fields.CIRRUS, fields.LOW_CLOUDS, fields.SECTORS)
    refused = {
        finding.record
        for finding in findings
        if finding.record.year >= 2015 and finding.field in clouds_and_sectors and not finding.warning
    }
    assert len(refused) == pytest.approx(38 * len(recent) / _RECENT_RECORDS, abs=3)
    strictly = {
        finding.record for finding in check_records(recent, Context(observers, True)) if not finding.warning
    }
    assert round(100 * len(strictly) / len(recent)) == 9


def test_the_observers_mark_most_of_what_counts_as_a_display(archive, findings):
    def days(records):
        return {(record.observer, record.year, record.month, record.day) for record in records}

    unmarked = days(finding.record for finding in findings if "Five or more" in finding.kind)
    assert 0 < len(unmarked) < len(days(record for record in archive[1] if "*" in record.remark)) / 3
