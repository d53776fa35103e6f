"""How many slips are doubted, and how many true records, in a year that the table has not seen.

It needs the real data (tests/shared_data.py). For each year of slips the table is fitted anew, from the
other year's slips and the archive before that year.
"""

import time

from halokey.doubt import Judge
from halokey.doubt.fit import fit, read_archive, read_pairs, with_slips
from halokey.doubt.habits import EARLIER_YEARS
from halokey.doubt.model import Model
from halokey.halo.observation import sort_key
from halokey.store import Edit, Edits, Store
from tests.bench.harness import Figure
from tests.shared_data import SHARED_DATA

_FIRST_SLIPS = (0, 2, 4, 6, 8)


def _store(bench, records, observers=()):
    store = Store(bench.new_folder())
    edits = Edits([Edit(None, record) for record in records], [Edit(None, entry) for entry in observers])
    if records:
        store.apply("import", edits)
    return store


def _ways(store, empty, model):
    def as_part_of_the_store(year):
        unique = {record.identity: record for record in year}.values()
        change = store.apply("import", Edits([Edit(None, record) for record in unique]))
        doubts = Judge(store, model=model).doubts(year)
        store.undo(change.number)
        return doubts

    return {
        "a file, earlier years stored": lambda year: Judge(store, model=model).doubts(year, year),
        "as part of the store": as_part_of_the_store,
        "a file, empty store": lambda year: Judge(empty, model=model).doubts(year, year),
        "a file sorted after the slips, empty store": lambda year: Judge(empty, model=model).doubts(
            year, sorted(year, key=sort_key)
        ),
    }


def _shares(pairs, doubts_of):
    """In per cent: the slips that were not doubted, and the true records that were."""
    slips, true = [], []
    for first in _FIRST_SLIPS:
        year = with_slips(pairs, first)
        doubted = {doubt.record for doubt in doubts_of(year)}
        for record, (original, _slipped) in zip(year, pairs, strict=True):
            (true if record is original else slips).append(record in doubted)
    return 100 * slips.count(False) / len(slips), 100 * true.count(True) / len(true)


def _milliseconds(judge, record):
    start = time.process_time()
    judge.doubts([record], [record])
    return 1000 * (time.process_time() - start)


def measure(bench):
    files = sorted((SHARED_DATA / "slips").glob("*.csv"))
    if not files:
        return
    archive, observers = read_archive(SHARED_DATA / "archive")
    slips = {pairs[0][0].year: pairs for pairs in map(read_pairs, files)}
    for year, pairs in slips.items():
        earlier = [record for record in archive if record.year < year]
        model = Model(fit(earlier, observers, [other for other in slips.values() if other is not pairs]))
        store = _store(bench, [one for one in earlier if one.year >= year - EARLIER_YEARS], observers)
        for name, doubts_of in _ways(store, _store(bench, []), model).items():
            missed, alarms = _shares(pairs, doubts_of)
            yield Figure(f"{year}, {name}: slips not doubted", missed, "%", 65)
            yield Figure(f"{year}, {name}: true records doubted", alarms, "%", 3)

    busiest = max(observers.numbers, key=lambda number: len(store.observations(observers=[number])))
    judge, lines = Judge(store), store.observations(observers=[busiest])
    yield Figure("Judging the busiest observer's first line", _milliseconds(judge, lines[-1]), "ms")
    yield Figure("Judging their next line", _milliseconds(judge, lines[-2]), "ms")
