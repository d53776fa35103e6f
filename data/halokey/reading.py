"""What every decoder gives: values with their place, raw text and meaning, and the problems found."""

from datetime import datetime

from msgspec import Struct

Value = int | float | str | bool | None

# Every code gives a place on the Sun under these two names, in degrees, north and west positive.
HELIOGRAPHIC_LATITUDE = "Heliographic latitude"
HELIOGRAPHIC_LONGITUDE = "Heliographic longitude"


class Problem(Struct, frozen=True, gc=False):
    """One slip. `start` and `end` are offsets into the report's text."""

    start: int
    end: int
    found: str
    expected: str
    warning: bool = False
    """True if the values still stand, as after a wrong checksum."""


class Reading(Struct, frozen=True, gc=False):
    """One decoded value. `start` and `end` are offsets into the report's text."""

    name: str
    raw: str
    start: int
    end: int
    value: Value
    meaning: str
    unit: str = ""
    section: str = ""
    """The repeated block that it belongs to, such as `Flare 2`."""
    time: datetime | None = None
    """When the value held, if that is known. It is never the time of issue in its place."""
    series: str = ""
    """What sets it apart from a station's other values of this name, such as `2800 MHz`: a chart's line."""
    measured: bool = False
    """True for a quantity, which a chart can show; false for a name, a class or a serial number."""
    partial_time: str = ""
    """In place of `time` while the year is not known: `???5-06-17 09:44`."""


class Report(Struct, frozen=True, gc=False):
    """One coded message, or one line of a line-based report."""

    code: str
    line: int
    """The line of the source on which it begins, from 1."""
    start: int
    """The offset of `text` in the source."""
    text: str
    summary: str
    readings: tuple[Reading, ...]
    problems: tuple[Problem, ...] = ()
    station: str = ""
    time: datetime | None = None
    station_name: str = ""
    when: str = ""
    """The time as far as it is known, also where `time` is None: `2015-06-17 03:30`, `???5-06-17`."""
    groups: tuple[tuple[int, int], ...] = ()
    """Where each group after the code word starts and ends in `text`, if the code is made of groups."""
