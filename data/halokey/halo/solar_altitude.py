"""SH: the Sun's altitude during a solar halo, in whole degrees."""

from collections.abc import Sequence
from functools import cache
from threading import Lock
from typing import Literal

from halokey.halo.altitude import midnight_of
from halokey.halo.codes import SUN
from halokey.halo.observation import Observation
from halokey.halo.observer import Observers
from halokey.sky.positions import MINUTES_A_DAY, sun_altitudes, viewpoint

Moment = Literal["mean", "min", "max"]
"""Halfway through the sighting, or the lower or the higher of its start and its end."""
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
        """Neighbours mostly share their day and site, so those are looked up only when they change."""
        rows, viewpoints, starts, durations = [], [], [], []
        last, place, midnight = None, None, None
        for row, record in enumerate(records):
            hour, minute = record.hour, record.minute
            if record.source != SUN or hour is None or minute is None or hour > 23 or minute > 59:
                continue
            if (
                where_and_when := (record.day, record.month, record.site, record.observer, record.year)
            ) != last:
                last, position = where_and_when, self.observers.position_of(record)
                place, midnight = (
                    position and _viewpoint(position),
                    midnight_of(record.year, record.month, record.day),
                )
            if place and midnight:
                rows.append(row)
                viewpoints.append(place)
                starts.append(midnight + (hour * 60 + minute) / MINUTES_A_DAY)
                durations.append(record.duration or 0)

        def after(share: float) -> list[float]:
            step = 10 * share / MINUTES_A_DAY
            return sun_altitudes(
                viewpoints, [start + tens * step for start, tens in zip(starts, durations, strict=True)]
            )

        exact = (
            after(0.5)
            if self._moment == "mean"
            else map(min if self._moment == "min" else max, after(0), after(1))
        )
        found: list[int | None] = [None] * len(records)
        for row, altitude in zip(rows, map(round, exact), strict=True):
            found[row] = altitude
        return found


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
