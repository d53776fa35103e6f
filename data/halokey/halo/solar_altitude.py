"""SH: the Sun's altitude during a solar halo, in whole degrees."""

from collections.abc import Sequence
from threading import Lock
from typing import Literal

from halokey.halo.codes import SUN
from halokey.halo.observation import Observation
from halokey.halo.observer import Observers
from halokey.halo.sky import MINUTES_A_DAY, place_and_time, sun_altitude

Moment = Literal["mean", "min", "max"]
"""Halfway through the sighting, or the lower or the higher of its start and its end."""


class _Altitudes:
    """Works out each record once: the whole archive takes too long to do it again for every analysis."""

    def __init__(self, observers: Observers, moment: Moment) -> None:
        self.observers = observers
        self._moment = moment
        # By id, as hashing a record costs more than a filter may. `_kept` keeps the ids from being reused.
        self._by_id: dict[int, int | None] = {}
        self._kept: list[Observation] = []
        self._most_asked = 0

    def of_all(self, records: Sequence[Observation]) -> list[int | None]:
        try:
            return list(map(self._by_id.__getitem__, map(id, records)))
        except KeyError:
            self._learn(records)
        return list(map(self._by_id.__getitem__, map(id, records)))

    def _learn(self, records: Sequence[Observation]) -> None:
        self._most_asked = max(self._most_asked, len(records))
        new = [record for record in records if id(record) not in self._by_id]
        if len(self._kept) + len(new) >= 2 * self._most_asked:
            self._by_id, self._kept, new = {}, [], list(records)
        self._kept += new
        self._by_id.update(zip(map(id, new), map(self.of, new), strict=True))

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
        return _known[moment].of_all(records)
