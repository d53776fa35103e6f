"""Values that span several columns. Decimals keep the places that were given, which show the precision."""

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
