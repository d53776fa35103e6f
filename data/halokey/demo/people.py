"""Made-up observers. Among any four, one moves house, one retires and one joins late."""

from random import Random

from msgspec.structs import replace

from halokey.halo.calendar import Month
from halokey.halo.observer import Angle, ObserverEntry, Site

# A name, a region, and a latitude and longitude well inside it.
_AREAS = (
    ("Nord", 1, 54.1, 10.1),
    ("Ost", 8, 51.0, 13.4),
    ("West", 5, 51.4, 7.4),
    ("Süd", 11, 48.6, 11.7),
    ("Mitte", 7, 50.9, 11.0),
    ("Alpen", 17, 47.6, 14.2),
    ("Mark", 4, 52.4, 13.4),
    ("Heide", 2, 52.8, 9.7),
    ("Alb", 10, 48.5, 9.1),
    ("Berg", 6, 50.6, 9.0),
    ("Au", 3, 51.9, 11.7),
    ("Insel", 35, 52.4, -1.4),
)
_SCATTER_DEGREES = 0.3


def _site(area: int, ending: str, chance: Random) -> Site:
    name, region, *centre = _AREAS[area % len(_AREAS)]
    latitude, longitude = (
        Angle.from_degrees(degrees + chance.uniform(-_SCATTER_DEGREES, _SCATTER_DEGREES))
        for degrees in centre
    )
    return Site(f"Demo-{name}{ending}", region, longitude, latitude)


def _life(number: int, first: Month, months: int, chance: Random) -> list[ObserverEntry]:
    lap, area = divmod(number - 1, len(_AREAS))
    entry = ObserverEntry(
        observer=number,
        first_name="Demo",
        last_name=_AREAS[area][0] + (f" {lap + 1}" if lap else ""),
        since=first,
        primary=_site(area, "dorf", chance),
        secondary=_site(area, "stadt", chance),
    )
    turn = first.plus(max(1, round(months * chance.uniform(0.3, 0.8))))
    fate = number % 4 if months > 1 else 1
    if fate == 2:
        home, work = _site(area + 5, "hausen", chance), _site(area + 5, "burg", chance)
        return [entry, replace(entry, since=turn, primary=home, secondary=work)]
    if fate == 3:
        return [entry, replace(entry, since=turn, active=False)]
    return [replace(entry, since=turn) if fate == 0 else entry]


def made_up_observers(count: int, first: Month, months: int, chance: Random) -> list[ObserverEntry]:
    return [entry for number in range(1, count + 1) for entry in _life(number, first, months, chance)]
