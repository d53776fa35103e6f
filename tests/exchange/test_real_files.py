"""The real archive and the samples of each dialect."""

import json
from functools import partial

import pytest

from halokey.exchange.plan import Input, plan_import
from halokey.formats.reader import read_records
from halokey.formats.writers import write_observations, write_observers
from halokey.halo.keyline import key_line
from halokey.halo.observation import sort_key
from halokey.store import Store

SAMPLES = {
    "modern.csv": 0, "modern-80000.csv": 0, "modern-minus-one.csv": 0, "dos-export.csv": 0,
    "dos-binary.hal": 0, "early-padded.csv": 0, "early-pillar-spaces.csv": 0,
    "damaged-sector-slashes.csv": 0, "damaged-shifted.csv": 7, "damaged-out-of-range.csv": 1,
}  # fmt: skip


def plan_of(*paths):
    return plan_import(Store(), [Input(path.name, partial(path.read_bytes)) for path in paths])


@pytest.mark.slow
def test_the_archive_comes_back_byte_for_byte_and_only_once(shared):
    *years, observers = sorted((shared / "archive").glob("*.csv"))
    plan = plan_of(*years, observers)
    assert (plan.unreadable, plan.clashes, plan.identical) == ([], [], [])
    plan.apply(Store())
    rows = b"".join(path.read_bytes().partition(b"\n")[2] for path in years)
    assert write_observations(Store().observations(), "halopy").content.partition(b"\n")[2] == rows
    assert write_observers(Store().observers(), "halopy").content == observers.read_bytes()
    assert plan_of(*years, observers).apply(Store()) is None


@pytest.mark.parametrize("name", SAMPLES)
def test_each_dialect_gives_its_expected_file(shared, name):
    sample = shared / "dialects" / name
    plan = plan_of(sample)
    written = write_observations([found.record for found in plan.new], "halopy").content
    assert written == sample.with_suffix(".expected.csv").read_bytes()
    assert (len(plan.unreadable), plan.clashes) == (SAMPLES[name], [])


@pytest.mark.parametrize(
    ("name", "new", "clashes"), [("observers-header", 40, 0), ("observers-noheader", 41, 1)]
)
def test_observer_files(shared, name, new, clashes):
    plan = plan_of(shared / "dialects" / f"{name}.csv")
    assert (len(plan.new), len(plan.clashes), plan.unreadable) == (new, clashes, [])


@pytest.mark.parametrize("name", ["csv", "dos", "key", "json", "xlsx"])
@pytest.mark.slow
def test_a_real_year_survives_each_format(shared, name):
    def records_of(content):
        return sorted((found.record for found in read_records(content, name).observations), key=sort_key)

    records = records_of((shared / "archive" / "1990.csv").read_bytes())
    assert records_of(write_observations(records, name).content) == records


def test_the_files_that_were_once_misread(shared):
    cases = shared.parent / "cases"
    for name, case in json.loads((cases / "files.json").read_bytes()).items():
        contents = read_records((cases / "files" / name).read_bytes(), name)
        lines = [key_line(found.record) for found in contents.observations]
        assert (lines, contents.unreadable) == (case["lines"], []), name
