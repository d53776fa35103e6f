"""Flares, each once, however many stations reported it."""

from collections.abc import Iterable
from dataclasses import replace
from datetime import datetime, timedelta
from math import cos, hypot, radians
from typing import NamedTuple

from halokey.bulletins.iuwds.common import END, START
from halokey.decoding.collection import Found
from halokey.decoding.filters import ANYTHING, Filter
from halokey.decoding.sun import Feature, features

_CLOSE_PEAKS = timedelta(minutes=10)
_CLOSE_STARTS = timedelta(minutes=5)
_CLOSE_PLACES = 15
"""In degrees: about the length of a large spot group."""


class Flare(NamedTuple):
    reports: list[Feature]
    """The strongest first. It gives the times, and the others what it lacks."""

    @property
    def lead(self) -> Feature:
        return self.reports[0]

    @property
    def start(self) -> datetime | None:
        return next(filter(None, (report.time(START.name) for report in self.reports)), None)

    @property
    def peak(self) -> datetime | None:
        return next(filter(None, (report.peak for report in self.reports)), None)

    @property
    def end(self) -> datetime | None:
        return next(filter(None, (report.time(END.name) for report in self.reports)), None)

    @property
    def when(self) -> str:
        return self.peak.isoformat(" ")[:16] if self.peak else self.lead.when

    @property
    def optical(self) -> Feature:
        """The report that gives the optical class."""
        return next((report for report in self.reports if report.optical_class), self.lead)

    @property
    def placed(self) -> Feature:
        return next((report for report in self.reports if report.place), self.lead)

    @property
    def region(self) -> str:
        return next((report.region for report in self.reports if report.region), "")

    @property
    def stations(self) -> list[str]:
        return sorted({report.found.report.station for report in self.reports} - {""})


def flares(everything: Iterable[Found], wanted: Filter = ANYTHING, *, optical: bool = False) -> list[Flare]:
    """The strongest first. With `optical`, by that class alone: an observatory's report has no X-rays."""
    reports = [each for each in features(everything, replace(wanted, days=None)) if each.is_flare]
    merged: list[Flare] = []
    by_day: dict[int, list[Flare]] = {}
    for report in sorted(reports, key=lambda each: each.strength, reverse=True):
        moment = report.peak or report.time(START.name)
        day = moment.toordinal() if moment else 0
        nearby = (flare for near in (day - 1, day, day + 1) for flare in by_day.get(near, ()))
        gaps = [(gap, flare) for flare in nearby if (gap := _gap(flare, report)) is not None]
        if gaps:
            min(gaps, key=lambda pair: pair[0])[1].reports.append(report)
        else:
            merged.append(Flare([report]))
            if moment:
                by_day.setdefault(day, []).append(merged[-1])
    if optical:
        merged.sort(key=lambda flare: flare.optical.strength[1:3], reverse=True)
    return [flare for flare in merged if wanted.has_day(flare.when)]


def _gap(flare: Flare, report: Feature) -> timedelta | None:
    """How far apart in time they are, if the report can be of this flare."""
    if not _same_place(flare, report) or any(_tells_apart(other, report) for other in flare.reports):
        return None
    pairs = (
        (flare.peak, report.peak, _CLOSE_PEAKS),
        (flare.start, report.time(START.name), _CLOSE_STARTS),
    )
    gaps = [abs(one - other) for one, other, limit in pairs if one and other and abs(one - other) <= limit]
    return min(gaps, default=None)


def _tells_apart(one: Feature, other: Feature) -> bool:
    """A station that gives another start and another maximum in the same code means another flare."""
    first, second = one.found.report, other.found.report
    if (first.station, first.code) != (second.station, second.code):
        return False
    return first is second or (one.peak != other.peak and one.time(START.name) != other.time(START.name))


def _same_place(flare: Flare, report: Feature) -> bool:
    """True if nothing says otherwise."""
    if flare.region and report.region:
        return flare.region == report.region
    one, other = flare.placed.place, report.place
    if not (one and other):
        return True
    return hypot(one[0] - other[0], (one[1] - other[1]) * cos(radians(one[0]))) <= _CLOSE_PLACES
