from collections import Counter
from datetime import datetime

import pytest

from halokey.demo import archive, made_up_archive
from halokey.errors import HalokeyError
from halokey.halo.altitude import source_altitude
from halokey.halo.calendar import Month
from halokey.halo.findings import check_records
from halokey.halo.observation import sort_key
from halokey.halo.observer import NAME_LENGTH, PLACE_LENGTH, Observers
from halokey.halo.rules import Context

LAST = Month(2024, 12)


@pytest.fixture(scope="module")
def made_up():
    entries, records = made_up_archive(8000, LAST)
    return Observers(entries), records


@pytest.mark.parametrize("size", [0, 1, 300, 2501])
def test_gives_just_that_many_different_records_in_order(size):
    _entries, records = made_up_archive(size, LAST, seed=size)
    assert len({record.identity for record in records}) == len(records) == size
    assert records == sorted(records, key=sort_key)


def test_the_seed_decides():
    assert made_up_archive(300, LAST, 1) == made_up_archive(300, LAST, 1) != made_up_archive(300, LAST, 2)


@pytest.mark.parametrize("size", [-1, 2_000_001])
def test_refuses_a_size_past_its_limits(size):
    with pytest.raises(HalokeyError, match="up to 2000000"):
        made_up_archive(size, LAST)


@pytest.mark.parametrize("now", [datetime(2024, 3, 1, 0, 5), datetime(2024, 12, 17, 12)])
def test_nothing_lies_in_the_future(monkeypatch, now):
    monkeypatch.setattr(archive, "now_cet", lambda: now)
    entries, records = made_up_archive(1000, LAST)
    assert 0 <= (now - records[-1].start).days < 10
    assert max(entry.since for entry in entries) <= (now.year, now.month)


def test_stays_within_the_years_of_the_key():
    _entries, records = made_up_archive(300, Month(1950, 1))
    assert {record.year_month for record in records} == {(1950, 1)}


def test_observers_move_retire_and_join(made_up):
    observers, _records = made_up
    before, after = observers.entries_of(2)
    assert before.primary.region != after.primary.region
    assert [entry.active for entry in observers.entries_of(3)] == [True, False]
    assert observers.entries_of(4)[0].since > before.since
    for entry in observers:
        assert entry.name.startswith("Demo ")
        assert len(entry.last_name) <= NAME_LENGTH
        assert max(len(entry.primary.place), len(entry.secondary.place)) <= PLACE_LENGTH


def test_check_finds_a_few_slips_of_several_kinds(made_up):
    observers, records = made_up
    findings = list(check_records(records, Context(observers)))
    assert 10 < len({finding.record for finding in findings}) < len(records) / 200
    assert len({finding.kind for finding in findings}) >= 6
    assert {finding.warning for finding in findings} == {True, False}


def test_without_the_slips_nothing_is_impossible(monkeypatch):
    monkeypatch.setattr(archive, "add_slips", lambda records, chance: None)
    entries, records = made_up_archive(8000, LAST, seed=3)
    kinds = {finding.kind for finding in check_records(records, Context(Observers(entries)))}
    assert kinds <= {"Five or more types at once, but no * in the remark."}


def test_has_the_shape_of_real_observations(made_up):
    observers, records = made_up
    types, months = Counter(r.halo for r in records), Counter(r.month for r in records)
    assert {halo for halo, _count in types.most_common(3)} == {1, 2, 3}
    assert len(types) > 20
    assert months[4] > 1.5 * months[12]
    assert 0.03 < sum(r.source == 2 for r in records) / len(records) < 0.12
    assert 0.01 < sum("*" in r.remark for r in records) / len(records) < 0.08
    pillars = [source_altitude(r, observers) for r in records if r.halo == 8]
    assert max(altitude for altitude in pillars if altitude is not None) < 14
    days = Counter((r.year, r.month, r.day) for r in records)
    assert max(days.values()) > 5 * len(records) / len(days)
