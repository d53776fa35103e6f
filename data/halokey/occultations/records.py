"""A report as typed values. Decimals keep the places that were given, which show the precision."""

from datetime import UTC, datetime, timedelta
from decimal import Decimal

from msgspec import Struct


class Angle(Struct, frozen=True):
    sign: str | None
    """`-` is west or south and applies to the whole angle; `+` and None are east or north."""
    degrees: int
    minutes: int
    seconds: Decimal

    def __float__(self) -> float:
        size = self.degrees + self.minutes / 60 + float(self.seconds) / 3600
        return -size if self.sign == "-" else size


class Moment(Struct, frozen=True):
    """A time in UTC as it was reported. Unlike a datetime it can be a leap second."""

    year: int
    month: int
    day: int
    hour: int
    minute: int
    second: Decimal

    def isoformat(self) -> str:
        second = f"{self.second:f}" if self.second >= 10 else f"0{self.second:f}"
        return f"{self.year:04}-{self.month:02}-{self.day:02}T{self.hour:02}:{self.minute:02}:{second}"

    def as_datetime(self) -> datetime:
        """A leap second counts as the first second of the next minute."""
        minute = datetime(self.year, self.month, self.day, self.hour, self.minute, tzinfo=UTC)
        return minute + timedelta(milliseconds=int(self.second * 1000))


class Header(Struct, frozen=True, kw_only=True):
    place: str | None = None
    email: str | None = None
    representative: str | None = None
    messages: tuple[str, ...] = ()


class Site(Struct, frozen=True, kw_only=True):
    link: str
    telescope: str | None = None
    mounting: str | None = None
    drive: str | None = None
    aperture: int | None = None
    focal_length: int | None = None
    longitude: Angle
    latitude: Angle
    horizontal_datum: int | None = None
    altitude: Decimal | None = None
    vertical_datum: str | None = None


class Observer(Struct, frozen=True, kw_only=True):
    link: str
    name: str
    email: str | None = None


class Comment(Struct, frozen=True):
    text: str | None = None
    gsc_field: int | None = None
    """With `gsc_number`, the star's name in the Guide Star Catalog."""
    gsc_number: int | None = None


class Event(Struct, frozen=True, kw_only=True):
    time: Moment
    catalogue: str | None = None
    number: int | None = None
    component: str | None = None
    phenomenon: str
    limb: str | None = None
    graze: bool = False
    personal_equation: Decimal | None = None
    personal_equation_use: str | None = None
    method: str | None = None
    second_method: str | None = None
    time_source: str | None = None
    accuracy: Decimal | None = None
    certainty: int | None = None
    signal_to_noise: Decimal | None = None
    double_star: str | None = None
    duration: Decimal | None = None
    light_level: str | None = None
    stability: int | None = None
    transparency: int | None = None
    circumstance: int | None = None
    temperature: int | None = None
    site: str
    observer: str
    comments: tuple[Comment, ...] = ()


class OccultationReport(Struct, frozen=True, kw_only=True):
    header: Header
    sites: tuple[Site, ...]
    observers: tuple[Observer, ...]
    events: tuple[Event, ...]
    zero_padded: bool = False
    """Whether times are written `0405` or ` 4 5`. The format allows both."""
    spaced: bool = True
    """Whether an empty line separates the blocks."""

    def site_of(self, event: Event) -> Site:
        return next(site for site in self.sites if site.link == event.site)

    def observer_of(self, event: Event) -> Observer:
        return next(observer for observer in self.observers if observer.link == event.observer)
