"""A durable save takes the same time in any archive, and after any number of changes."""

from collections import Counter

from msgspec.structs import replace

from halokey.exchange.backup import make_backup
from halokey.store import Store, disk, inventory, journal
from tests.bench.harness import Figure, percentile, seconds_of
from tests.store.made_up import sighting

_SAVES = 200
_MANY_CHANGES = 99_700
"""The saves then go into a nearly full folder of the journal, which is the worst case."""


def _save_p95(folder, observer, year):
    store = Store(folder)
    # No real record has this source, so none is in the way.
    records = [
        sighting(observer=observer, year=year, source=9, hour=n // 60, minute=n % 60) for n in range(_SAVES)
    ]
    return 1000 * percentile([seconds_of(lambda record=record: store.add(record)) for record in records], 95)


def _lengthen_journal(folder):
    """Only the names and the count matter for saving."""
    store = Store(folder)
    for number in range(store.revision() + 1, _MANY_CHANGES + 1):
        path = folder / journal.path_of(number)
        path.parent.mkdir(exist_ok=True)
        path.touch()
    with disk.Transaction(folder) as transaction:
        inventory.write(transaction, replace(inventory.read_summary(store.files), revision=_MANY_CHANGES), {})


def _as_full(bench, size):
    """A store to change, and its observer and year that come nearest to that many records."""
    sizes = Counter((record.observer, record.year) for record in bench.records)
    return bench.copy_of_home(), *min(sizes, key=lambda year: abs(sizes[year] - size))


def measure(bench):
    (observer, year), size = Counter((r.observer, r.year) for r in bench.records).most_common(1)[0]
    yield Figure("Durable save p95, empty store", _save_p95(bench.new_folder(), observer, year), "ms", 20)
    name = f"Durable save p95, whole archive, into its fullest year ({size:,} records)"
    yield Figure(name, _save_p95(bench.copy_of_home(), observer, year), "ms", 20)
    folder = bench.copy_of_home()
    _lengthen_journal(folder)
    yield Figure("The same after 100,000 changes", _save_p95(folder, observer, year), "ms", 20)
    yield Figure(
        "Into as full a year of ten times the archive", _save_p95(*_as_full(bench.tenfold, size)), "ms", 20
    )
    yield Figure("Read the whole archive", seconds_of(Store(bench.home).observations), "s")
    yield Figure("The menu's check of all files", seconds_of(Store(bench.home).check), "s")
    yield Figure("A backup", seconds_of(lambda: make_backup(Store(bench.home))), "s")
    yield Figure("Hold every file against the journal", seconds_of(Store(bench.copy_of_home()).repair), "s")
