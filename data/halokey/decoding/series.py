"""Quantities over time: what a chart shows."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from datetime import datetime
from typing import NamedTuple

from halokey.bulletins.iuwds.geophysical.geomagnetism import K_INDEX, PROVISIONAL_K
from halokey.decoding.collection import Found
from halokey.decoding.corrections import status_of, supersedes, time_deleted
from halokey.decoding.filters import ANYTHING, Filter
from halokey.decoding.wording import name_of, station_of, when_held
from halokey.reading import HELIOGRAPHIC_LATITUDE, HELIOGRAPHIC_LONGITUDE, Reading, Report

_STANDS_FOR = {PROVISIONAL_K.name: K_INDEX.name}
"""Values that are shown with another quantity until its own arrive."""


class Point(NamedTuple):
    time: datetime
    value: float
    reading: Reading
    found: Found
    corrects: bool = False
    """Whether it takes the place of another value that was sent for this time."""

    @property
    def is_provisional(self) -> bool:
        status = status_of(self.found.report, self.reading.section)
        return self.reading.name in _STANDS_FOR or status == "preliminary"


@dataclass(eq=False)
class Curve:
    """One station's values of a quantity, for one frequency or region where there are several."""

    station: str
    series: str
    by_time: dict[datetime, Point] = field(default_factory=dict)

    @property
    def name(self) -> str:
        return ", ".join(filter(None, (self.station, self.series)))

    def add(self, point: Point) -> None:
        earlier = self.by_time.get(point.time)
        if earlier is None:
            self.by_time[point.time] = point
        elif _outranks(point, earlier):
            corrects = earlier.corrects or (point.value != earlier.value and not earlier.is_provisional)
            self.by_time[point.time] = point._replace(corrects=corrects)

    def points(self) -> list[Point]:
        return [self.by_time[time] for time in sorted(self.by_time)]


@dataclass(eq=False)
class Quantity:
    name: str
    unit: str
    curves: list[Curve] = field(default_factory=list)

    @property
    def title(self) -> str:
        return f"{self.name} ({self.unit})" if self.unit else self.name

    @property
    def count(self) -> int:
        return sum(len(curve.by_time) for curve in self.curves)

    def curve_of(self, found: Found, reading: Reading) -> Curve | None:
        if (self.name, self.unit) != (_name(found.report, reading), reading.unit):
            return None
        wanted = _sender(found), reading.series
        return next((curve for curve in self.curves if (curve.station, curve.series) == wanted), None)


def _outranks(point: Point, earlier: Point) -> bool:
    if point.is_provisional != earlier.is_provisional:
        return earlier.is_provisional
    return supersedes(point.found.report, earlier.found.report)


def is_point(reading: Reading) -> bool:
    return reading.time is not None and _is_quantity(reading)


def _is_quantity(reading: Reading) -> bool:
    """The places of unrelated flares make no curve, but those of one region do."""
    is_place = reading.name in (HELIOGRAPHIC_LATITUDE, HELIOGRAPHIC_LONGITUDE)
    return reading.measured and type(reading.value) in (int, float) and (bool(reading.series) or not is_place)


def _name(report: Report, reading: Reading) -> str:
    return _STANDS_FOR.get(reading.name) or name_of(report, reading)


def _sender(found: Found) -> str:
    return station_of(found.report) or found.report.code


def quantities(everything: Iterable[Found], wanted: Filter = ANYTHING) -> list[Quantity]:
    """Those with the most values first, with corrections and deletions applied."""
    by_name: dict[tuple[str, str], Quantity] = {}
    curves: dict[tuple[str, str, str, str], Curve] = {}
    for found in everything:
        if found.is_repeat or not wanted.passes_on_any_day(found.report):
            continue
        report, station = found.report, _sender(found)
        for reading in filter(_is_quantity, report.readings):
            name = _STANDS_FOR.get(reading.name, reading.name)
            key = name, reading.unit, station, reading.series
            if not reading.time:
                if key in curves and (deleted := time_deleted(report, reading.section)):
                    curves[key].by_time.pop(deleted, None)
            elif not wanted.days or wanted.has_day(when_held(reading)):
                if key not in curves:
                    curves[key] = Curve(station, reading.series)
                    new = Quantity(_name(report, reading), reading.unit)
                    by_name.setdefault(key[:2], new).curves.append(curves[key])
                assert isinstance(reading.value, int | float)
                curves[key].add(Point(reading.time, reading.value, reading, found))
    for quantity in by_name.values():
        left = (curve for curve in quantity.curves if curve.by_time)
        quantity.curves = sorted(left, key=lambda curve: (curve.station, len(curve.series), curve.series))
    charted = (quantity for quantity in by_name.values() if quantity.curves)
    return sorted(charted, key=lambda quantity: (-quantity.count, quantity.name))
