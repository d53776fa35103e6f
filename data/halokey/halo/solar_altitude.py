"""SH: the Sun's altitude during a solar halo, in whole degrees."""

from collections.abc import Sequence
from datetime import datetime
from functools import cache
from math import floor
from threading import Lock
from typing import Literal

from halokey.halo import fields as f
from halokey.halo.calendar import days_in_month
from halokey.halo.codes import SUN
from halokey.halo.observation import Observation
from halokey.halo.observer import Observers
from halokey.sky.positions import MINUTES_A_DAY, Sighting, day_number, sun_altitudes, viewpoint

Moment = Literal["mean", "min", "max"]
"""Halfway through the sighting, or the lower or the higher of its start and its end."""
FIELDS_READ = (f.OBSERVER, f.SOURCE, f.YEAR, f.MONTH, f.DAY, f.SITE, f.HOUR, f.MINUTE, f.DURATION)
_WORTH_KEEPING = 20_000


class _Altitudes:
    """Keeps those of the last long list: the whole archive takes too long to do for every analysis."""

    def __init__(self, observers: Observers, moment: Moment) -> None:
        self.observers = observers
        self._moment = moment
        self._records: list[Observation] = []
        self._altitudes: list[int | None] = []

    def of_all(self, records: list[Observation]) -> list[int | None]:
        if len(records) < max(_WORTH_KEEPING, len(self._records) // 4):  # Quicker than looking them up.
            return self._calculated(records)
        if not self._records:
            self._altitudes = self._calculated(records)
        elif records != self._records:
            # By id, as hashing a record costs nearly as much as its altitude.
            known = dict(zip(map(id, self._records), self._altitudes, strict=True))
            new = [record for record in records if id(record) not in known]
            known.update(zip(map(id, new), self._calculated(new), strict=True))
            self._altitudes = [known[id(record)] for record in records]
        self._records = records
        return self._altitudes.copy()

    def _calculated(self, records: list[Observation]) -> list[int | None]:
        if self._moment == "mean":
            return self._after(records, 5)
        choose = min if self._moment == "min" else max
        return [
            None if start is None or end is None else choose(start, end)
            for start, end in zip(self._after(records, 0), self._after(records, 10), strict=True)
        ]

    def _after(self, records: list[Observation], step: int) -> list[int | None]:
        """After `step` of every ten minutes of each duration. Neighbours mostly share a month and a site."""
        sightings: list[Sighting | None] = []
        observer = year = month = site = place = None
        eve, days = 0.0, 0
        for record in records:
            day, hour, minute = record.day, record.hour, record.minute
            if record.source != SUN or hour is None or minute is None or hour > 23 or minute > 59:
                sightings.append(None)
                continue
            if (
                record.month != month
                or record.site != site
                or record.observer != observer
                or record.year != year
            ):
                observer, year, month, site = record.observer, record.year, record.month, record.site
                position = self.observers.position_of(record)
                place = position and _viewpoint(position)
                eve, days = _days_of(year, month)
            minutes = (day * 24 + hour) * 60 + minute + (record.duration or 0) * step
            sightings.append((place, eve + minutes / MINUTES_A_DAY) if place and 0 < day <= days else None)
        return [None if exact is None else floor(exact + 0.5) for exact in sun_altitudes(sightings)]


@cache
def _days_of(year: int, month: int) -> tuple[float, int]:
    """The midnight that begins the day before the month, and its length."""
    try:
        return day_number(datetime(year, month, 1)) - 1, days_in_month(year, month)
    except ValueError:  # A faulty record.
        return 0, 0


_viewpoint = cache(viewpoint)
_known: dict[Moment, _Altitudes] = {}
_lock = Lock()


def solar_altitudes(
    records: Sequence[Observation], observers: Observers, moment: Moment = "mean"
) -> list[int | None]:
    """One for each record; `None` unless the Sun made the halo, at a known site and time."""
    with _lock:
        if moment not in _known or _known[moment].observers is not observers:
            _known[moment] = _Altitudes(observers, moment)
        return _known[moment].of_all(list(records))
