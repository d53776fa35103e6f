"""SH: the Sun's altitude during a solar halo, in whole degrees."""

from collections.abc import Sequence
from threading import Lock
from typing import Literal

from halokey.halo.altitude import place_and_time
from halokey.halo.codes import SUN
from halokey.halo.observation import Observation
from halokey.halo.observer import Observers
from halokey.sky.positions import MINUTES_A_DAY, sun_altitude

Moment = Literal["mean", "min", "max"]
"""Halfway through the sighting, or the lower or the higher of its start and its end."""


class _Altitudes:
    """Keeps those of the last long list: the whole archive takes too long to do for every analysis."""

    def __init__(self, observers: Observers, moment: Moment) -> None:
        self.observers = observers
        self._moment = moment
        self._records: list[Observation] = []
        self._altitudes: list[int | None] = []

    def of_all(self, records: list[Observation]) -> list[int | None]:
        if len(records) < len(self._records) // 4:  # Quicker than looking them up.
            return list(map(self.of, records))
        if not self._records:
            self._altitudes = list(map(self.of, records))
        elif records != self._records:
            # By id, as hashing a record costs nearly as much as its altitude.
            known = dict(zip(map(id, self._records), self._altitudes, strict=True))
            self._altitudes = [known[id(r)] if id(r) in known else self.of(r) for r in records]
        self._records = records
        return self._altitudes.copy()

    def of(self, record: Observation) -> int | None:
        seen = place_and_time(record, self.observers) if record.source == SUN else None
        if seen is None:
            return None
        position, start = seen
        duration = 10 * (record.duration or 0) / MINUTES_A_DAY
        if self._moment == "mean":
            return round(sun_altitude(position, start + duration / 2))
        ends = sun_altitude(position, start), sun_altitude(position, start + duration)
        return round(min(ends) if self._moment == "min" else max(ends))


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
