"""Observers and their sites, which change over the years."""

from bisect import bisect_right
from collections.abc import Iterable, Iterator

from msgspec import Struct

from halokey.halo.calendar import Month
from halokey.halo.codes import PRIMARY_SITE, SECONDARY_SITE
from halokey.halo.observation import Observation

NAME_LENGTH = 15
PLACE_LENGTH = 20
"""The longest name and place that the data centre's files hold."""


class Angle(Struct, frozen=True, gc=False, forbid_unknown_fields=True):
    """A longitude or latitude as the observer file has it."""

    degrees: int = 0
    minutes: int = 0
    negative: bool = False
    """West or south."""

    @classmethod
    def from_degrees(cls, degrees: float) -> "Angle":
        """Rounded to the minute."""
        minutes = round(abs(degrees) * 60)
        return cls(minutes // 60, minutes % 60, degrees < 0 and minutes > 0)

    def __float__(self) -> float:
        return (self.degrees + self.minutes / 60) * (-1 if self.negative else 1)


class Site(Struct, frozen=True, gc=False, forbid_unknown_fields=True):
    place: str
    region: int
    longitude: Angle = Angle()
    latitude: Angle = Angle()

    @property
    def position(self) -> tuple[float, float] | None:
        """Latitude and longitude in degrees. 0°/0° stands for "unknown"."""
        position = float(self.latitude), float(self.longitude)
        return position if any(position) else None


class ObserverEntry(Struct, frozen=True, gc=False, kw_only=True, forbid_unknown_fields=True):
    """An observer's data from one month on, until their next entry."""

    observer: int
    first_name: str
    last_name: str
    since: Month
    active: bool = True
    primary: Site
    secondary: Site

    @property
    def identity(self) -> tuple[int, Month]:
        return self.observer, self.since

    @property
    def name(self) -> str:
        return f"{self.first_name} {self.last_name}".strip()

    def site(self, code: int) -> Site | None:
        """The site that g stands for; none for "elsewhere"."""
        if code == PRIMARY_SITE:
            return self.primary
        return self.secondary if code == SECONDARY_SITE else None


class Observers:
    """The observer database, in the order of number and month."""

    def __init__(self, entries: Iterable[ObserverEntry] = ()) -> None:
        self._entries: dict[int, list[ObserverEntry]] = {}
        for entry in sorted(entries, key=lambda entry: entry.identity):
            self._entries.setdefault(entry.observer, []).append(entry)
        self._starts = {number: [entry.since for entry in own] for number, own in self._entries.items()}
        self._positions = {
            (number, code): [site.position for entry in own if (site := entry.site(code))]
            for number, own in self._entries.items()
            for code in (PRIMARY_SITE, SECONDARY_SITE)
        }

    def __iter__(self) -> Iterator[ObserverEntry]:
        return (entry for entries in self._entries.values() for entry in entries)

    def __bool__(self) -> bool:
        return bool(self._entries)

    def __contains__(self, observer: int) -> bool:
        return observer in self._entries

    @property
    def numbers(self) -> list[int]:
        return list(self._entries)

    def entries_of(self, observer: int) -> list[ObserverEntry]:
        return list(self._entries.get(observer, ()))

    def name_of(self, observer: int) -> str:
        """The name in the latest entry; empty for an unknown observer."""
        return self._entries[observer][-1].name if observer in self._entries else ""

    def in_force(self, observer: int, year: int, month: int) -> ObserverEntry | None:
        """The latest entry that does not begin after that month."""
        begun = bisect_right(self._starts.get(observer, ()), (year, month))
        return self._entries[observer][begun - 1] if begun else None

    def site_of(self, record: Observation) -> Site | None:
        entry = self.in_force(record.observer, record.year, record.month)
        return entry.site(record.site) if entry else None

    def position_of(self, record: Observation) -> tuple[float, float] | None:
        """That of `site_of`, the quick way: it is asked for whole archives."""
        positions = self._positions.get((record.observer, record.site))
        if positions and (begun := bisect_right(self._starts[record.observer], (record.year, record.month))):
            return positions[begun - 1]
        return None
