"""The first worked example of the keypad's specification, and a made-up observer for it."""

from msgspec.structs import replace

from halokey.halo.calendar import Month
from halokey.halo.observation import Observation
from halokey.halo.observer import Angle, ObserverEntry, Observers, Site

HOME = Site("Demodorf", 4, longitude=Angle(14, 0), latitude=Angle(52, 0))
WORK = Site("Demostadt", 8, longitude=Angle(13, 30), latitude=Angle(51, 0))
ENTRY = ObserverEntry(
    observer=6, first_name="Demo", last_name="Nord", since=Month(2000, 1), primary=HOME, secondary=WORK
)
OBSERVERS = Observers([ENTRY, replace(ENTRY, since=Month(2030, 1), active=False)])

_RING = Observation(
    observer=6, source=1, year=2024, month=1, day=4, site=0, hour=8, minute=34, origin=2, duration=7,
    cover=7, cirrus=5, low_clouds=0, halo=1, brightness=2, colour=1, completeness=1, region=4,
    sectors="c-d-e",
)  # fmt: skip


def ring(**changes):
    return replace(_RING, **changes)


def halo(number, **changes):
    return ring(**{"halo": number, "sectors": "", "completeness": None, **changes})
