"""A made-up archive of any size."""

from datetime import date, timedelta
from itertools import accumulate
from random import Random

from halokey.demo.notebook import Notebook
from halokey.demo.people import made_up_observers
from halokey.demo.slips import add_slips
from halokey.demo.spells import Sky
from halokey.demo.weather import made_up_weather
from halokey.errors import HalokeyError
from halokey.halo.calendar import YEARS, Month, now_cet
from halokey.halo.fields import OBSERVER
from halokey.halo.observation import Observation, sort_key
from halokey.halo.observer import ObserverEntry, Observers
from halokey.i18n import _

LARGEST_SIZE = 2_000_000
_REAL_SIZE, _REAL_YEARS = 178_000, 36
_RECORDS_AN_OBSERVER_YEAR = 125
_FEWEST_OBSERVERS = 4


def made_up_archive(size: int, last: Month, seed: int = 0) -> tuple[list[ObserverEntry], list[Observation]]:
    """Observers and exactly `size` records in the archive's order, up to the month `last`.

    4,000 records span three years; from 178,000 on they span 36, and more observers share them.
    They end yesterday at the latest. Apart from that, the same arguments give the same archive.
    """
    if not 0 <= size <= LARGEST_SIZE:
        raise HalokeyError(_("A made-up archive holds up to {limit} records.").format(limit=LARGEST_SIZE))
    chance = Random(seed)
    years = min(_REAL_YEARS, max(1, round(_REAL_YEARS * (size / _REAL_SIZE) ** (2 / 3))))
    end = min(date(last.year, last.month, last.days), now_cet().date() - timedelta(days=1))
    first = max(Month(end.year, end.month).plus(1 - 12 * years), Month(YEARS.start, 1))
    days = list(map(date.fromordinal, range(date(*first, 1).toordinal(), end.toordinal() + 1)))
    count = min(max(OBSERVER.values), max(_FEWEST_OBSERVERS, size // (years * _RECORDS_AN_OBSERVER_YEAR)))
    entries = made_up_observers(count, first, len({(day.year, day.month) for day in days}), chance)
    records = _records(size, days, Observers(entries), chance)
    add_slips(records, chance)
    records.sort(key=sort_key)
    return entries, records


def _records(size: int, days: list[date], observers: Observers, chance: Random) -> list[Observation]:
    weather = made_up_weather(days, chance)
    shares = list(accumulate(day.richness for day in weather))
    # How likely each is to look up. The first is the keenest: the demo sits in their chair.
    zeal = {number: 1 if number == 1 else chance.uniform(0.15, 0.9) for number in observers.numbers}
    notebook = Notebook(chance)
    records: list[Observation] = []
    regions: list[list[ObserverEntry]] = []
    for today, share in zip(weather, shares, strict=True):
        if today.day.day == 1:
            regions = _active_by_region(observers, today.day)
        due = round(size * share / shares[-1])
        taken: set[tuple[int, int, int]] = set()
        while len(records) < due:
            witnesses = [entry for entry in chance.choice(regions) if chance.random() < zeal[entry.observer]]
            if not witnesses:
                continue
            region, position = witnesses[0].primary.region, witnesses[0].primary.position
            assert position is not None
            spell = Sky(today, position, chance).spell()
            moments = {(region, sighting.halo, sighting.minute) for sighting in spell.sightings}
            if moments and taken.isdisjoint(moments):
                taken |= moments
                for entry in witnesses:
                    records += notebook.records(entry, spell, today)
    return records[:size]


def _active_by_region(observers: Observers, day: date) -> list[list[ObserverEntry]]:
    """Those of one region live near enough to see the same halos."""
    regions: dict[int, list[ObserverEntry]] = {}
    for number in observers.numbers:
        entry = observers.in_force(number, day.year, day.month)
        if entry and entry.active:
            regions.setdefault(entry.primary.region, []).append(entry)
    return list(regions.values())
