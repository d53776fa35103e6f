"""When each type of a display was visible."""

from math import ceil
from typing import NamedTuple

from halokey.displays.display import Display
from halokey.displays.scenes import minutes_of, overlap
from halokey.displays.wording import clock

_TICK_STEPS = (1, 2, 5, 10, 15, 30, 60, 120, 180, 360)
_CLOCK_WIDTH = len("00:00")


class Bar(NamedTuple):
    minutes: range
    brightness: int | None


def bars(display: Display) -> dict[int, list[Bar]]:
    """By type. One without a time has no bar."""
    found: dict[int, list[Bar]] = {halo: [] for halo in sorted({one.halo for one in display.records})}
    for record in display.records:
        if minutes := minutes_of(record):
            found[record.halo].append(Bar(minutes, record.brightness))
    return found


def ticks(minutes: range, most: int) -> list[int]:
    """Round times within the span."""
    step = next((step for step in _TICK_STEPS if len(minutes) / step <= most), _TICK_STEPS[-1])
    return [minute for minute in minutes if minute % step == 0]


def bar_as_text(spans: list[range], whole: range, width: int, *, plain: bool = False) -> str:
    full, empty = "=." if plain else "━·"

    def minutes_in(column: int) -> range:
        first, last = (whole.start + len(whole) * edge // width for edge in (column, column + 1))
        return range(first, max(last, first + 1))

    return "".join(
        full if any(overlap(span, minutes_in(n)) for span in spans) else empty for n in range(width)
    )


def axis_as_text(whole: range, width: int) -> str:
    """Each time begins at the column that it stands for. Where few fit, they are the two ends."""
    if width < 4 * _CLOCK_WIDTH + 6:
        return clock(whole.start) + (
            clock(whole.stop).rjust(width - _CLOCK_WIDTH) if width > 2 * _CLOCK_WIDTH else ""
        )
    axis = ""
    for minute in ticks(whole, width // (_CLOCK_WIDTH + 2)):
        column = ceil((minute - whole.start) * width / len(whole))
        if column + _CLOCK_WIDTH <= width:
            axis = axis.ljust(column) + clock(minute)
    return axis
