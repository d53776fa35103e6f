"""Flares, regions and other things on the Sun, whichever code reported them."""

from collections.abc import Hashable, Iterable, Iterator
from datetime import datetime
from typing import NamedTuple

from halokey.bulletins import solar
from halokey.bulletins.iuwds.common import END, MAXIMUM, SERIAL, START, XRAY_CLASS, XRAY_PEAK
from halokey.bulletins.iuwds.optical.flares import FLARE_AREA
from halokey.decoding.collection import Found
from halokey.decoding.corrections import DELETION, status_of, supersedes
from halokey.decoding.filters import ANYTHING, Filter
from halokey.decoding.wording import when_held, when_of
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
    def name(self) -> str:
        """Its class, or else its kind."""
        classes = "/".join(filter(None, (self.xray_class, self.optical_class))) or self.spot_class
        return classes or self.section.rstrip(" 0123456789") or self.found.report.code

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

    def time(self, name: str) -> datetime | None:
        return self.readings[name].time if name in self.readings else None

    @property
    def peak(self) -> datetime | None:
        """None if it lies outside the flare, as when it is copied from a neighbouring event."""
        start, peak, end = (self.time(field.name) for field in (START, MAXIMUM, END))
        return peak if peak and (start or peak) <= peak <= max(end or peak, start or peak) else None

    @property
    def when(self) -> str:
        """A flare's maximum or else its start, the time of a position, or nothing."""
        names = [MAXIMUM.name] if self.peak or not self.time(START.name) else []
        names += [START.name, HELIOGRAPHIC_LATITUDE]
        return next(filter(None, (when_held(self.readings[n]) for n in names if n in self.readings)), "")

    @property
    def identity(self) -> Hashable:
        """What a correction shares with the report that it corrects."""
        report = self.found.report
        sender = report.station, report.code
        if self.is_flare and SERIAL.name in self.readings:
            return *sender, self.when[:10], self.region, self.word(SERIAL.name)
        return *sender, self.when or when_of(report), self.position, self.is_flare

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


def features(everything: Iterable[Found], wanted: Filter = ANYTHING) -> list[Feature]:
    """Each once, however often its station sent it, with corrections and deletions applied."""
    distinct: dict[Hashable, Feature] = {}
    for found in everything:
        if found.is_repeat or not wanted.passes_on_any_day(found.report):
            continue
        for feature in _features_of(found):
            earlier = distinct.get(feature.identity)
            if status_of(found.report, feature.section) == DELETION:
                distinct.pop(feature.identity, None)
            elif not earlier or supersedes(found.report, earlier.found.report):
                distinct[feature.identity] = feature
    return [feature for feature in distinct.values() if wanted.has_day(feature.when)]


def on_the_disc(known: Iterable[Feature]) -> dict[str, list[Feature]]:
    """By day, what has a place: the sunspot regions, largest first, then the flares, strongest first."""
    days: dict[str, list[Feature]] = {}
    for feature in sorted(known, key=lambda each: (each.is_region, each.strength), reverse=True):
        if feature.place and feature.when:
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
