"""Quantities over time: what a chart shows."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from datetime import datetime
from typing import NamedTuple

from halokey.decoding.collection import Found
from halokey.decoding.wording import name_of, station_of
from halokey.reading import HELIOGRAPHIC_LATITUDE, HELIOGRAPHIC_LONGITUDE, Reading


class Point(NamedTuple):
    time: datetime
    value: float
    reading: Reading
    found: Found


@dataclass(eq=False)
class Curve:
    """One station's values of a quantity, for one frequency or region where there are several."""

    station: str
    series: str
    by_time: dict[datetime, Point] = field(default_factory=dict)

    @property
    def name(self) -> str:
        return ", ".join(filter(None, (self.station, self.series)))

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
        if (self.name, self.unit) != (name_of(found.report, reading), reading.unit):
            return None
        wanted = _sender(found), reading.series
        return next((curve for curve in self.curves if (curve.station, curve.series) == wanted), None)


def is_point(reading: Reading) -> bool:
    """The places of unrelated flares make no curve, but those of one region do."""
    is_quantity = bool(reading.series) or reading.name not in (HELIOGRAPHIC_LATITUDE, HELIOGRAPHIC_LONGITUDE)
    return reading.time is not None and type(reading.value) in (int, float) and is_quantity


def _sender(found: Found) -> str:
    return station_of(found.report) or found.report.code


def quantities(everything: Iterable[Found]) -> list[Quantity]:
    """Those with the most values first. Of two values for one time, the later sending corrects the other,
    unless it has more problems.
    """
    by_name: dict[tuple[str, str], Quantity] = {}
    curves: dict[tuple[str, str, str, str], Curve] = {}
    for found in everything:
        report, station = found.report, _sender(found)
        for reading in filter(is_point, report.readings):
            key = reading.name, reading.unit, station, reading.series
            if key not in curves:
                curves[key] = Curve(station, reading.series)
                new = Quantity(name_of(report, reading), reading.unit)
                by_name.setdefault(key[:2], new).curves.append(curves[key])
            assert reading.time
            assert isinstance(reading.value, int | float)
            earlier = curves[key].by_time.get(reading.time)
            if earlier is None or len(report.problems) <= len(earlier.found.report.problems):
                curves[key].by_time[reading.time] = Point(reading.time, reading.value, reading, found)
    for quantity in by_name.values():
        quantity.curves.sort(key=lambda curve: (curve.station, len(curve.series), curve.series))
    return sorted(by_name.values(), key=lambda quantity: (-quantity.count, quantity.name))
