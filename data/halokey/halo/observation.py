"""One sighting: a line of the HALO key."""

from datetime import datetime

from msgspec import Struct, field

from halokey.halo.calendar import Month

Identity = tuple[int, int, int, int, int | None, int | None, int, int, int]


class Observation(
    Struct, frozen=True, gc=False, kw_only=True, omit_defaults=True, forbid_unknown_fields=True
):
    """`None` is "unknown" and never the same as 0. The names in quotes are those of the store and of JSON.

    Values are not checked here: the archive holds faulty records, and they are kept as they are.
    """

    observer: int = field(name="KK")
    source: int = field(name="O")
    year: int
    """With its century."""
    month: int = field(name="MM")
    day: int = field(name="TT")
    site: int = field(name="g")
    hour: int | None = field(name="ZS", default=None)
    minute: int | None = field(name="ZM", default=None)
    origin: int | None = field(name="d", default=None)
    duration: int | None = field(name="DD", default=None)
    """In tens of minutes."""
    cover: int | None = field(name="N", default=None)
    cirrus: int | None = field(name="C", default=None)
    low_clouds: int | None = field(name="c", default=None)
    halo: int = field(name="EE")
    brightness: int | None = field(name="H", default=None)
    colour: int | None = field(name="F", default=None)
    completeness: int | None = field(name="V", default=None)
    front: int | None = field(name="f", default=None)
    precipitation: int | None = field(name="zz", default=None)
    """Hours until it began; 99 if there was none."""
    region: int = field(name="GG")
    upper_pillar: int | None = field(name="HO", default=None)
    lower_pillar: int | None = field(name="HU", default=None)
    sectors: str = ""
    remark: str = ""

    @property
    def identity(self) -> Identity:
        """What no two stored records share."""
        return (
            self.observer,
            self.year,
            self.month,
            self.day,
            self.hour,
            self.minute,
            self.halo,
            self.site,
            self.source,
        )

    @property
    def year_month(self) -> Month:
        return Month(self.year, self.month)

    @property
    def start(self) -> datetime | None:
        """In CET. `None` if the time is unknown, or if the date or time does not exist."""
        if self.hour is None or self.minute is None:
            return None
        try:
            return datetime(self.year, self.month, self.day, self.hour, self.minute)
        except ValueError:
            return None


def sort_key(record: Observation) -> int:
    """The archive's order: date, time (unknown first), KK, EE, g, and last O. One number sorts fastest."""
    hour, minute = record.hour, record.minute
    date = (record.year * 100 + record.month) * 100 + record.day
    time = (0 if hour is None else hour + 1) * 101 + (0 if minute is None else minute + 1)
    rest = ((record.observer * 100 + record.halo) * 10 + record.site) * 10 + record.source
    return (date * 10_201 + time) * 1_600_000 + rest
