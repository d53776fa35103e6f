"""A display: the halos that one observer saw together."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

from msgspec.structs import replace

from halokey.displays.scenes import Altitude, altitude_of, day_of, minutes_of, overlap, scene_of
from halokey.halo.halo_types import split_type, whole_type
from halokey.halo.observation import Observation, sort_key
from halokey.halo.observer import Observers
from halokey.halo.remarks import MULTIPLE_DISPLAY
from halokey.sky.scene import Scene
from halokey.statistics.counted import seen_by_eye
from halokey.statistics.multiple_displays import TYPES_OF_A_DISPLAY, by_number


def is_marked(record: Observation) -> bool:
    return MULTIPLE_DISPLAY in record.remark


def _visible(records: Iterable[Observation], minute: int) -> list[Observation]:
    return [record for record in records if minute in minutes_of(record)]


def _type_count(records: Iterable[Observation]) -> int:
    """As the statistics count them: both parhelia are two, and what only a camera saw is none."""
    return len({halo for record in seen_by_eye(records) for halo in split_type(record.halo)})


def _starts(records: Iterable[Observation]) -> list[int]:
    return sorted({minutes.start for minutes in map(minutes_of, records) if minutes})


def _peak(records: Sequence[Observation]) -> int | None:
    return max(_starts(records), key=lambda minute: _type_count(_visible(records, minute)), default=None)


@dataclass(frozen=True)
class Display:
    records: tuple[Observation, ...]
    """Of one observer, day and light source, in the archive's order."""
    observers: Observers
    number: int | None = None
    """The 2 of `*2`, on a day with several numbered displays."""

    @property
    def first(self) -> Observation:
        return self.records[0]

    @cached_property
    def peak(self) -> int | None:
        """The minute of the day at which the most types were first visible at once."""
        return _peak(self.records)

    @property
    def most_types(self) -> int:
        return 0 if self.peak is None else _type_count(_visible(self.records, self.peak))

    @property
    def minutes(self) -> range:
        known = [minutes for minutes in map(minutes_of, self.records) if minutes]
        return range(min(one.start for one in known), max(one.stop for one in known)) if known else range(0)

    @property
    def is_multiple(self) -> bool:
        """Whether its observer has marked it as a multiple display, or five types were visible at once.

        Unlike the statistics, observers count left and right as one type, and so does this.
        """
        groups = (seen_by_eye(_visible(self.records, minute)) for minute in _starts(self.records))
        counts = (len({whole_type(record.halo) for record in group}) for group in groups)
        return any(map(is_marked, self.records)) or max(counts, default=0) >= TYPES_OF_A_DISPLAY

    def altitude(self, minute: int | None = None) -> Altitude | None:
        """At the peak, unless a minute is given."""
        minute = self.peak if minute is None else minute
        there = [] if minute is None else _visible(self.records, minute)
        return altitude_of(there[0] if there else self.first, minute, self.observers)

    def scene(self) -> Scene:
        """All its types in one picture, at the altitude of the peak."""
        return scene_of(self.records, self.altitude(), self.first.source)

    def scene_at(self, minute: int, chosen: int | None = None) -> Scene:
        """What was visible at that minute."""
        return scene_of(_visible(self.records, minute), self.altitude(minute), self.first.source, chosen)

    def marking(self) -> list[tuple[Observation, Observation]]:
        """Each record that lacks its `*` though five types were visible with it, and the same with it."""
        groups = (_visible(self.records, minute) for minute in _starts(self.records))
        due = {record for group in groups if _type_count(group) >= TYPES_OF_A_DISPLAY for record in group}
        mark = f"{MULTIPLE_DISPLAY}{self.number or ''}"
        return [
            (record, replace(record, remark=f"{mark} {record.remark}" if record.remark else mark))
            for record in seen_by_eye(self.records)
            if record in due and not is_marked(record)
        ]


def _spells(records: Iterable[Observation]) -> Iterator[list[Observation]]:
    """Records that hang together in time. Those without a time are one spell."""
    spells: list[list[Observation]] = []
    untimed, end = [], -1
    for record in records:
        minutes = minutes_of(record)
        if not minutes:
            untimed.append(record)
            continue
        if minutes.start > end:
            spells.append([])
        spells[-1].append(record)
        end = max(end, minutes.stop)
    return filter(None, (*spells, untimed))


def _of_one_day(records: list[Observation], observers: Observers) -> list[Display]:
    marked, others = list(filter(is_marked, records)), [one for one in records if not is_marked(one)]
    displays = []
    for number, group in by_number(marked).items() if marked else ():
        # An unmarked record belongs to the display if it was visible at its peak.
        peak = _peak([*group, *(one for one in others if _is_along(one, group))])
        joining = [] if peak is None else [one for one in _visible(others, peak) if _is_along(one, group)]
        others = [one for one in others if one not in joining]
        displays.append(Display(tuple(sorted([*group, *joining], key=sort_key)), observers, number))
    displays += (Display(tuple(spell), observers) for spell in _spells(others))
    return sorted(displays, key=lambda display: sort_key(display.first))


def _is_along(record: Observation, group: Iterable[Observation]) -> bool:
    return any(overlap(minutes_of(record), minutes_of(one)) for one in group)


def displays_of(records: Iterable[Observation], observers: Observers) -> list[Display]:
    """Every record is in a display, be it alone. They come by date, observer, light source and time."""
    days: defaultdict[tuple[int, ...], list[Observation]] = defaultdict(list)
    for record in sorted(records, key=sort_key):
        days[day_of(record)].append(record)
    return [display for day in sorted(days) for display in _of_one_day(days[day], observers)]


def phenomena_of(records: Iterable[Observation], observers: Observers) -> list[Display]:
    """The multiple displays, each of which needs a form."""
    return [display for display in displays_of(records, observers) if display.is_multiple]
