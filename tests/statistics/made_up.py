"""A small made-up archive whose figures can be worked out by hand."""

from msgspec.structs import replace

from halokey.halo.calendar import Month
from tests.store.made_up import observer, sighting

JANUARY = Month(2024, 1)
NORD, OST, WEST = observer(6), observer(7, "Ost"), observer(8, "West")
ENTRIES = [NORD, OST, WEST, replace(OST, since=JANUARY, active=False)]
"""Ost leaves in January, and West has not reported. Observer 09 has no entry."""
RECORDS = [
    sighting(halo=1, duration=6, brightness=1, completeness=1, sectors="c-d-e", remark="[/] <b>=1 | *fett*"),
    sighting(halo=4, duration=3, brightness=2, minute=40),
    sighting(halo=1, source=2, hour=22, completeness=2),
    sighting(halo=13, day=9, duration=6, brightness=1, origin=6, remark="kA"),
    sighting(halo=11, day=9, remark="# Webcam"),
    sighting(observer=7, halo=2, duration=6, brightness=1),
    sighting(observer=9, halo=8, day=20, duration=6, brightness=1, upper_pillar=12, hour=None, minute=None),
    sighting(month=3, halo=3),
]
