"""Made-up records for the tests of the store and of logins."""

from msgspec.structs import replace

from halokey.halo.calendar import Month
from halokey.halo.observation import Observation
from halokey.halo.observer import Angle, ObserverEntry, Site
from halokey.store import Edit, Edits
from halokey.store.diagnosis import Diagnosis

_SIGHTING = Observation(
    observer=6, source=1, year=2024, month=1, day=4, site=0, hour=8, minute=34, halo=2, region=4
)


def sighting(**fields):
    return replace(_SIGHTING, **fields)


def observer(number=6, name="Nord"):
    site = Site("Musterdorf", 4, Angle(13, 0), Angle(51, 0))
    return ObserverEntry(
        observer=number, first_name="Demo", last_name=name, since=Month(1990, 1), primary=site, secondary=site
    )


def additions(*records):
    return Edits(
        [Edit(None, record) for record in records if isinstance(record, Observation)],
        [Edit(None, record) for record in records if isinstance(record, ObserverEntry)],
    )


def files_of(folder):
    return {path.relative_to(folder): path.read_bytes() for path in folder.rglob("*") if path.is_file()}


def is_sound(store):
    """By the quick check, and with every file held against the journal."""
    return not store.check() and Diagnosis(store.files).is_sound
