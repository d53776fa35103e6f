"""Flares, regions and other things on the Sun, whichever code reported them."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from halokey.bulletins import solar
from halokey.bulletins.iuwds.common import MAXIMUM, START, XRAY_CLASS, XRAY_PEAK
from halokey.bulletins.iuwds.optical.flares import FLARE_AREA
from halokey.decoding.collection import Found
from halokey.decoding.wording import when_of
from halokey.reading import HELIOGRAPHIC_LATITUDE, HELIOGRAPHIC_LONGITUDE, Reading

_TELLING = {XRAY_CLASS.name, solar.OPTICAL_CLASS.name, HELIOGRAPHIC_LATITUDE}
_XRAY_FLOORS = {"C": 1e-6, "M": 1e-5, "X": 1e-4, "X10+": 1e-3}
_IMPORTANCES, _BRIGHTNESSES = "S1234", "FNB"


class Feature(NamedTuple):
    """One section of a message, such as `Flare 2`."""

    found: Found
    section: str
    readings: dict[str, Reading]
    """By name; only those that have a value."""

    def word(self, name: str) -> str:
        return str(self.readings[name].value) if name in self.readings else ""

    def number(self, name: str) -> float | None:
        value = self.readings[name].value if name in self.readings else None
        return value if isinstance(value, int | float) else None

    @property
    def start(self) -> int:
        """Where it begins in the report's text."""
        return min(reading.start for reading in self.readings.values())

    @property
    def xray_class(self) -> str:
        return self.word(XRAY_CLASS.name)

    @property
    def optical_class(self) -> str:
        return self.word(solar.OPTICAL_CLASS.name)

    @property
    def is_flare(self) -> bool:
        return bool(self.xray_class or self.optical_class)

    @property
    def is_region(self) -> bool:
        return not self.is_flare and bool(self.spot_class or solar.SPOT_COUNT.name in self.readings)

    @property
    def spot_class(self) -> str:
        return self.word(solar.MCINTOSH_CLASS.name)

    @property
    def region(self) -> str:
        return self.word(solar.REGION.name)

    @property
    def position(self) -> str:
        """`S20W21`."""
        return self.word(solar.LOCATION.name)

    @property
    def place(self) -> tuple[float, float] | None:
        """Degrees north and west."""
        latitude, longitude = self.number(HELIOGRAPHIC_LATITUDE), self.number(HELIOGRAPHIC_LONGITUDE)
        return None if latitude is None or longitude is None else (latitude, longitude)

    @property
    def when(self) -> str:
        """A flare's maximum or else its start; the time of a position. Without a year, the message's day."""
        for name in (MAXIMUM.name, START.name, HELIOGRAPHIC_LATITUDE):
            if name in self.readings and (time := self.readings[name].time):
                return time.isoformat(" ")[:16]
        return when_of(self.found.report)[:10]

    @property
    def maximum(self) -> str:
        """Only the day, if its time is not given."""
        return self.when if MAXIMUM.name in self.readings else self.when[:10]

    @property
    def strength(self) -> tuple[float, int, int, float]:
        """X-rays count first, as they are measured and the optical class is judged."""
        optical = self.optical_class.replace("0", "S").ljust(2)  # The Air Force writes 0 for a subflare.
        return (
            self.number(XRAY_PEAK) or _XRAY_FLOORS.get(self.xray_class, 0),
            _IMPORTANCES.find(optical[0]),
            _BRIGHTNESSES.find(optical[1]),
            self.number(solar.SPOT_AREA.name) or self.number(FLARE_AREA.name) or 0,
        )


def features(everything: Iterable[Found]) -> list[Feature]:
    """Each once, however often its station sent it; the sending with the fewest problems stands for it."""
    distinct: dict[tuple[str, ...], Feature] = {}
    for feature in (feature for found in everything for feature in _features_of(found)):
        report = feature.found.report
        key = report.station, feature.when, feature.position, feature.xray_class, feature.optical_class
        if key not in distinct or len(report.problems) < len(distinct[key].found.report.problems):
            distinct[key] = feature
    return list(distinct.values())


def strongest_flares(known: Iterable[Feature], *, optical: bool = False) -> list[Feature]:
    """With `optical`, by that class alone: an observatory's report has no X-rays."""
    flares = sorted((each for each in known if each.is_flare), key=lambda each: each.strength, reverse=True)
    return sorted(flares, key=lambda each: each.strength[1:3], reverse=True) if optical else flares


def on_the_disc(known: Iterable[Feature]) -> dict[str, list[Feature]]:
    """By day, what has a place: the sunspot regions, largest first, then the flares, strongest first."""
    days: dict[str, list[Feature]] = {}
    for feature in sorted(known, key=lambda each: (each.is_region, each.strength), reverse=True):
        if feature.place:
            days.setdefault(feature.when[:10], []).append(feature)
    return dict(sorted(days.items()))


def _features_of(found: Found) -> Iterator[Feature]:
    readings = [reading for reading in found.report.readings if reading.value is not None]
    sections = dict.fromkeys(reading.section for reading in readings if reading.name in _TELLING)
    for section in sections:
        if ", " in section and section.rpartition(", ")[0] in sections:
            continue  # A flare's secondary maximum is no second flare.
        own = {
            reading.name: reading
            for reading in reversed(readings)
            if reading.section == section or reading.section.startswith(f"{section}, ")
        }
        yield Feature(found, section, own)
