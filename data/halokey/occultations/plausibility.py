"""Timings that fit their columns and still can hardly be true."""

from collections.abc import Iterator
from datetime import datetime, timedelta
from typing import NamedTuple

from halokey.i18n import N_, _
from halokey.occultations import tables
from halokey.occultations.cells import Row
from halokey.occultations.checked import CheckedReport
from halokey.occultations.lines import Kind
from halokey.sky.positions import day_number, moon_altitude

MOON_IS_DOWN = N_("The Moon was below the horizon.")
REPEATED = N_("The timing is there twice.")
IN_THE_FUTURE = N_("The timing is in the future.")
NO_SUCH_STAR = N_("The catalogue has no such star.")
_LOWEST_MOON = -1.5
"""Refraction, the Moon's radius and the view from a hill lift its limb by about so many degrees."""
_CET = timedelta(hours=1)
_IDENTITY = ("time", "catalogue", "number", "component", "phenomenon", "site", "observer")


class Oddity(NamedTuple):
    row: Row
    key: str
    """The column to look at."""
    kind: str
    particulars: str = ""

    @property
    def words(self) -> str:
        return f"{_(self.kind)} {self.particulars}".rstrip()


def oddities(report: CheckedReport, now: datetime) -> Iterator[Oddity]:
    first_lines: dict[tuple[object, ...], int] = {}
    for item in report.of_kind(Kind.EVENT):
        row, values = item.rows[0], item.values
        last_star = tables.LAST_STARS.get(values["catalogue"])
        if last_star and (values["number"] or 0) > last_star:
            words = _("{catalogue} ends at {number}.")
            name = tables.CATALOGUE_PREFIXES[values["catalogue"]]
            yield Oddity(row, "number", NO_SUCH_STAR, words.format(catalogue=name, number=last_star))
        if not values["time"]:
            continue
        first = first_lines.setdefault(tuple(values[key] for key in _IDENTITY), row.line.number)
        if first != row.line.number:
            yield Oddity(
                row, "time.second", REPEATED, _("The first is in line {number}.").format(number=first)
            )
        moment = values["time"].as_datetime()
        if moment > now:
            yield Oddity(row, "time.year", IN_THE_FUTURE)
        altitude = _moon_seen_from(report.sites.get(values["site"]), moment)
        if altitude is not None and altitude < _LOWEST_MOON:
            words = _("It stood at {altitude}°. Is the time UTC, and are the site's signs right?")
            yield Oddity(row, "time.hour", MOON_IS_DOWN, words.format(altitude=round(altitude)))


def _moon_seen_from(site: Row | None, moment: datetime) -> float | None:
    if not (site and site.values["latitude"] and site.values["longitude"]):
        return None
    position = float(site.values["latitude"]), float(site.values["longitude"])
    return moon_altitude(position, day_number(moment.replace(tzinfo=None) + _CET))
