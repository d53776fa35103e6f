"""Halo activity: sightings weighted by rarity, brightness and duration, for an average observer."""

from collections import defaultdict
from collections.abc import Iterable
from functools import lru_cache
from itertools import accumulate
from math import acos, fsum, pi, radians, sin, tan
from typing import NamedTuple

from halokey.halo.calendar import MONTH_NAMES, Month, days_in_month
from halokey.halo.codes import CIRRUS_ORIGINS, PRIMARY_SITE, SECONDARY_SITE, SUN
from halokey.halo.halo_types import HALO_TYPES
from halokey.halo.observation import Observation
from halokey.halo.observer import Observers

_REGIONS = frozenset({*range(1, 12), 16, 17, 21, 26, 27, 29, 32})
"""Germany and its neighbours."""
_SITES = frozenset({PRIMARY_SITE, SECONDARY_SITE})
_ORIGINS = frozenset({None, *CIRRUS_ORIGINS})

_TYPES_BY_WEIGHT = {
    0: (44, 45, 46, 47, 99),
    1: (1,),
    2: (2, 3),
    3: (5, 6, 7),
    4: (4,),
    5: (8,),
    8: (11,),
    20: (9, 12, 13, 21),
    25: (10,),
    50: (14, 15, 18, 19, 27, 51),
    75: (17, 22, 23),
}
_TYPE_WEIGHTS = dict.fromkeys(HALO_TYPES, 100) | {
    halo: weight for weight, halos in _TYPES_BY_WEIGHT.items() for halo in halos
}
_BRIGHTNESS_WEIGHTS: dict[int | None, float] = {0: 0.8, 1: 1.0, 2: 1.2, 3: 1.4}
_STANDARD_MONTH = 30
_USUAL_LATITUDE = 50.0
_COMMON_YEAR = 2001
_DAYS_BEFORE = dict(
    zip(
        MONTH_NAMES,
        accumulate((days_in_month(_COMMON_YEAR, month) for month in MONTH_NAMES), initial=0),
        strict=False,
    )
)


class Activity(NamedTuple):
    observers: int
    records: int
    """How many counted."""
    real_by_day: dict[int, float]
    relative_by_day: dict[int, float]

    @property
    def real(self) -> float:
        return fsum(self.real_by_day.values())

    @property
    def relative(self) -> float:
        return fsum(self.relative_by_day.values())


def counts_for_activity(record: Observation) -> bool:
    return (
        record.source == SUN
        and record.site in _SITES
        and record.origin in _ORIGINS
        and record.region in _REGIONS
    )


def weight(record: Observation) -> float:
    tens_of_minutes = 1 if record.duration is None else record.duration or 0.5
    brightness = _BRIGHTNESS_WEIGHTS.get(record.brightness, 1.0)
    return _TYPE_WEIGHTS.get(record.halo, 0) * brightness * tens_of_minutes / 6


@lru_cache(maxsize=4096)
def daylight_factor(month: int, day: int, latitude: float) -> float:
    """Twelve hours over the length of the day; 1 in the polar night."""
    declination = 0.41 * sin((_DAYS_BEFORE[month] + day - 81) * pi / 182.6)
    half_day = acos(max(-1.0, min(1.0, -tan(declination) * tan(radians(latitude)))))
    return pi / 2 / half_day if half_day else 1.0


def _latitude(record: Observation, observers: Observers) -> float:
    site = observers.site_of(record)
    if site is None:
        return 0.0  # Every day has twelve hours there, so the factor is 1.
    position = site.position
    return position[0] if position else _USUAL_LATITUDE


def month_activity(month: Month, records: Iterable[Observation], observers: Observers) -> Activity:
    """From that month's records. The sums are exact, so their order makes no difference."""
    counting = list(filter(counts_for_activity, records))
    samples = {(record.observer, record.site): record for record in counting}
    latitudes = {site: _latitude(record, observers) for site, record in samples.items()}
    real: defaultdict[int, list[float]] = defaultdict(list)
    relative: defaultdict[int, list[float]] = defaultdict(list)
    for record in counting:
        day, weighed = record.day, weight(record)
        real[day].append(weighed)
        relative[day].append(
            weighed * daylight_factor(month.month, day, latitudes[record.observer, record.site])
        )
    watching = len({observer for observer, _site in samples})
    scale = _STANDARD_MONTH / (month.days * watching) if watching else 0.0
    return Activity(
        watching,
        len(counting),
        {day: fsum(weights) * scale for day, weights in real.items()},
        {day: fsum(weights) * scale for day, weights in relative.items()},
    )
