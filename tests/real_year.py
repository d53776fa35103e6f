"""A year of the real archive, as entry must be able to take it."""

from functools import cache

from msgspec.structs import replace

from halokey.formats.reader import read_records
from halokey.halo.findings import blocking_faults
from halokey.halo.observer import Observers
from halokey.halo.rules import Context


def _read(path):
    return read_records(path.read_bytes(), path.name)


def typable(records, context):
    """Those that the rules allow, observer by observer, with the GG that entry fills in."""
    allowed = [record for record in records if not blocking_faults(record, context)]
    sites = ((record, context.observers.site_of(record)) for record in allowed)
    filled = [replace(record, region=site.region) if site else record for record, site in sites]
    return sorted(
        (record for record in filled if record.remark.isprintable()), key=lambda record: record.observer
    )


@cache
def real_year(shared):
    """The observers' entries, the rules' context, and the records of 2024 that can be typed."""
    entries = [found.record for found in _read(shared / "archive" / "observers.csv").observers]
    context = Context(Observers(entries))
    records = [found.record for found in _read(shared / "archive" / "2024.csv").observations]
    allowed = typable(records, context)
    assert len(allowed) > 0.99 * len(records)
    return entries, context, allowed
