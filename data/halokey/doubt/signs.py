"""What is counted about a line: each sign is one value, given what that value depends on."""

import re
from bisect import bisect_right
from collections.abc import Callable, Iterable, Sequence
from typing import NamedTuple

from msgspec.structs import replace

from halokey.halo import codes
from halokey.halo import fields as f
from halokey.halo.fields import Field
from halokey.halo.halo_types import RINGS, split_type, whole_type
from halokey.halo.observation import Observation
from halokey.halo.observer import Observers
from halokey.halo.regions import AREAS
from halokey.halo.rough_altitude import rough_altitude
from halokey.i18n import N_

Value = bool | int | str | tuple[bool | int | None, ...] | None
Trait = tuple[str, Value, Value]
"""The name of a sign, what is given, and the value."""

WEATHER = (f.ORIGIN, f.COVER, f.CIRRUS, f.LOW_CLOUDS)
_COMMON_TYPES = frozenset({1, 4, 5, 7, 10, 11, 12, 13, 21})
_ALTITUDES = (-12, -6, -3, 0, 3, 8, 15, 25, 33, 42, 52, 60)
_TWILIGHT = _ALTITUDES[:5]
_DAWN = (-9, 0)
_DAYLIGHT = len(_DAWN)
_DURATIONS = (1, 2, 3, 4, 6, 9, 13, 20, 30, 45, 60)
_SAME_SKY_MINUTES = 10

_DISPLAY_MARK = re.compile(r"^\*[1-3]?(?![0-9.+])")
_MARKER = "k[AE]|U[HB]"
_STRAY_KEYS = (
    re.compile(r"^[*, ]*[0-9/.+][0-9/.,+* -]*$"),  # Nothing but keypad characters.
    re.compile(rf"^[/.+]|^[0-9/]+([.* ]*({_MARKER}|[+*])|[. ]+-|\.\d|[A-ZÄÖÜ])"),  # Before the text.
    re.compile(rf"\+$|({_MARKER})({_MARKER}|\.[0-9*])|[^\d ]\.[1-4*]+$"),  # After it.
)


def band(value: float | None, edges: Sequence[int]) -> int | None:
    """How many of the edges the value has reached."""
    return None if value is None else bisect_right(edges, value)


def _start(record: Observation) -> int:
    return (record.hour or 0) * 60 + (record.minute or 0)


def _end(record: Observation) -> int:
    return _start(record) + 10 * (record.duration or 0)


class Line:
    """A record among the other lines of its observer's day, and under its sky."""

    def __init__(self, record: Observation, others: Iterable[Observation], observers: Observers) -> None:
        self.record = record
        self.kind = whole_type(record.halo) if whole_type(record.halo) in _COMMON_TYPES else 0
        self.by_sun = record.source == codes.SUN
        start, end = _start(record), _end(record)
        self.others = [other for other in others if None not in (other.hour, record.hour)]
        self.alongside = [
            other
            for other in self.others
            if _start(other) <= end + _SAME_SKY_MINUTES and start <= _end(other) + _SAME_SKY_MINUTES
        ]
        self.nearest = min(self.others, key=lambda other: abs(_start(other) - start), default=None)
        self.nearness = band(abs(_start(self.nearest) - start), (1, 30, 120)) if self.nearest else None
        area = AREAS.get(record.region)
        self._position = observers.position_of(record) or (area.middle if area else None)

    def altitude(self, source: int | None = None, *, at_end: bool = False) -> float | None:
        """Of its own light source, unless another is named."""
        record, source = self.record, source or self.record.source
        if self._position is None or record.minute is None or source not in (codes.SUN, codes.MOON):
            return None
        minute = record.minute + (10 * (record.duration or 0) if at_end else 0)
        return rough_altitude(replace(record, source=source, minute=minute), self._position)

    def differences(self, *fields: Field) -> int | None:
        """In how many of these fields the line nearest in time is otherwise."""
        nearest = self.nearest
        return sum(field.of(self.record) != field.of(nearest) for field in fields) if nearest else None


def _outlasts_the_rest(line: Line) -> int | None:
    if not line.alongside:
        return None
    return band(_end(line.record) - max(map(_end, line.others)), (-10, 1, 30, 90, 180))


def _is_there_twice(line: Line) -> bool:
    record = line.record
    return any(
        _start(other) < _end(record) and _start(record) < _end(other)
        for other in line.alongside
        if set(split_type(other.halo)).intersection(split_type(record.halo))
    )


def _stray_keys(remark: str) -> int | None:
    """Which of the patterns fits first."""
    text = _DISPLAY_MARK.sub("", remark)
    return (
        next((number for number, keys in enumerate(_STRAY_KEYS) if keys.search(text)), None) if text else None
    )


def _is_round(value: int | None, step: int) -> bool | None:
    return None if value is None else value % step == 0


class Sign(NamedTuple):
    name: str
    fields: tuple[Field, ...]
    """Where the slip would be."""
    question: str
    """How a person would ask back. `reasons` fills it in."""
    read: Callable[[Observation, Line], tuple[Value, Value]]
    """What is given, and the value."""


PLAINLY = N_("{title}: {value}?")
_OF_TYPE = N_("{halo}: {value}?")
_FOR_SO_LONG = N_("{halo} for {value}?")
_AT_THAT_MINUTE = N_("At {time}?")
UNLIKE_NEAREST = N_('{title}: {value}? The line at {other_time} has "{other}".')

SIGNS = (
    # The observer's habits.
    Sign("round minute", (f.MINUTE,), _AT_THAT_MINUTE, lambda r, _: (None, _is_round(r.minute, 5))),
    Sign("minute", (f.MINUTE,), _AT_THAT_MINUTE, lambda r, _: (None, r.minute)),
    Sign("origin", (f.ORIGIN,), PLAINLY, lambda r, _: (None, r.origin)),
    Sign("duration", (f.DURATION,), _FOR_SO_LONG, lambda r, _: (None, r.duration)),
    Sign(
        "duration by type",
        (f.DURATION,),
        _FOR_SO_LONG,
        lambda r, line: (line.kind, band(r.duration, _DURATIONS)),
    ),
    Sign(
        "duration, start missed",
        (f.DURATION,),
        _FOR_SO_LONG,
        lambda r, _: ("kA" in r.remark, band(r.duration, (1, 3, 9))),
    ),
    Sign("cover", (f.COVER,), PLAINLY, lambda r, _: (r.origin, r.cover)),
    Sign("cirrus", (f.CIRRUS,), N_("{value} with {origin}?"), lambda r, _: (r.origin, r.cirrus)),
    Sign("cover and cirrus", (f.COVER, f.CIRRUS), N_("{values}?"), lambda r, _: (None, (r.cover, r.cirrus))),
    Sign("low clouds", (f.LOW_CLOUDS,), PLAINLY, lambda r, _: (r.cover == codes.COVER_HIDDEN, r.low_clouds)),
    Sign("type", (f.HALO,), PLAINLY, lambda r, line: (line.by_sun, r.halo)),
    Sign("colour", (f.COLOUR,), _OF_TYPE, lambda r, line: ((line.kind, line.by_sun), r.colour)),
    Sign(
        "colour by brightness",
        (f.BRIGHTNESS, f.COLOUR),
        N_("{halo}: {values}?"),
        lambda r, _: (r.brightness, r.colour),
    ),
    Sign("completeness", (f.COMPLETENESS,), _OF_TYPE, lambda r, line: (line.kind, r.completeness)),
    Sign("front", (f.FRONT,), PLAINLY, lambda r, _: (None, r.front)),
    Sign(
        "precipitation",
        (f.PRECIPITATION,),
        N_("{value}?"),
        lambda r, _: (r.front is None, band(r.precipitation, (13, 25, 37, 99))),
    ),
    Sign(
        "pillar",
        (f.UPPER_PILLAR,),
        PLAINLY,
        lambda r, line: (r.halo if line.kind == 10 else None, band(r.upper_pillar, (4, 8, 16, 31))),
    ),
    Sign(
        "sectors",
        (f.SECTORS,),
        N_("{halo} in the sectors {value}?"),
        lambda r, _: (r.halo in RINGS and r.completeness == codes.INCOMPLETE, r.sectors),
    ),
    Sign(
        "number of sectors",
        (f.SECTORS,),
        N_("{halo} in the sectors {value}?"),
        lambda r, _: (r.halo == 1, (len(r.sectors) + 1) // 2),
    ),
    Sign(
        "stray keys",
        (f.REMARK,),
        N_('"{value}" as the remark? It looks like keys that were meant for another field.'),
        lambda r, _: (None, _stray_keys(r.remark)),
    ),
    # The day's other lines.
    Sign(
        "site of the day",
        (f.SITE,),
        UNLIKE_NEAREST,
        lambda _, line: (line.nearness, line.differences(f.SITE)),
    ),
    Sign(
        "weather of the day",
        WEATHER,
        UNLIKE_NEAREST,
        lambda _, line: (line.nearness, line.differences(*WEATHER)),
    ),
    Sign(
        "front of the day",
        (f.FRONT,),
        UNLIKE_NEAREST,
        lambda _, line: (line.nearness, line.differences(f.FRONT)),
    ),
    Sign(
        "precipitation of the day",
        (f.PRECIPITATION,),
        UNLIKE_NEAREST,
        lambda _, line: (line.nearness, line.differences(f.PRECIPITATION)),
    ),
    Sign(
        "outlasting",
        (f.DURATION,),
        N_("{halo} for {value}? That does not fit the day's other lines."),
        lambda _, line: (line.kind == 1, _outlasts_the_rest(line)),
    ),
    Sign(
        "twice",
        (f.HALO,),
        N_("{halo} at {time}? Another line has it at that time already."),
        lambda _, line: (None, _is_there_twice(line)),
    ),
    Sign(
        "alone",
        (f.HALO,),
        N_("{halo}, and nothing else that day?"),
        lambda _, line: (line.kind, not line.others),
    ),
    # The sky.
    Sign(
        "light source",
        (f.SOURCE,),
        N_("{title} at {time}: {value}?"),
        lambda r, line: (band(line.altitude(codes.SUN), _DAWN), r.source),
    ),
    Sign(
        "altitude",
        (f.HOUR,),
        N_("{halo} at {time}? {source} at about {altitude}°."),
        lambda _, line: ((line.by_sun, line.kind), band(line.altitude(), _ALTITUDES)),
    ),
    Sign(
        "altitude at the end",
        (f.DURATION,),
        N_("{halo} for {value}? {source} at about {last_altitude}° by then."),
        lambda _, line: ((line.by_sun, line.kind == 10), band(line.altitude(at_end=True), _TWILIGHT)),
    ),
)


def traits_of(line: Line) -> list[Trait]:
    """One for each of `SIGNS`."""
    return [(sign.name, *sign.read(line.record, line)) for sign in SIGNS]


def decisive_sign(traits: Sequence[Trait]) -> str | None:
    """Doubted whatever the habits: a start or end at night, and 10 hours of any but the 22° halo."""
    found = {name: (given, value) for name, given, value in traits}
    if found["light source"][1] == codes.SUN and found["altitude"][1] == 0:
        return "altitude"
    if found["light source"] == (_DAYLIGHT, codes.SUN) and found["altitude at the end"][1] == 0:
        return "altitude at the end"
    kind, duration = found["duration by type"]
    return "duration by type" if kind != 1 and duration == len(_DURATIONS) else None
