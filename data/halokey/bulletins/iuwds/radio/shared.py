"""What the radio codes share."""

from datetime import datetime, timedelta

from halokey.bulletins.grammar import (
    Choice,
    Entry,
    Group,
    Label,
    Message,
    Number,
    since_midnight,
    stamp,
    stamp_event,
)
from halokey.bulletins.iuwds.common import EVENT_COUNT, OBSERVED_FROM, OBSERVED_UNTIL

FREQUENCY = Label("Frequency", "MHz")
OBSERVING_PERIOD = Group("aabbc", aa=OBSERVED_FROM, bb=OBSERVED_UNTIL, c=EVENT_COUNT)
SIDE = Choice("Side", {7: "east", 8: "west"})
SCAN_DISTANCE = Number("Distance from the scan's centre", "% of the solar radius")
GRID_PLACE = Group(
    "Qxxyy",
    Q=Choice("Quadrant", {1: "NE", 2: "SE", 3: "SW", 4: "NW"}),
    xx=Number("Distance east or west", "solar radii", scale=0.1),
    yy=Number("Distance north or south", "solar radii", scale=0.1),
)


def day_in_period(message: Message, clock: Entry | None) -> datetime | None:
    """The day of a time in the observing period, which begins on the message's date and may pass midnight.

    The period's hours are rounded, so a time a little outside it goes with the nearer end.
    """
    first, last = message[OBSERVED_FROM], message[OBSERVED_UNTIL]
    if message.date and clock and first and last and last < first:
        middle_of_the_pause = (since_midnight(last) + since_midnight(first)) / 2
        if since_midnight(clock.value) < middle_of_the_pause:
            return message.date + timedelta(days=1)
    return message.date


def stamp_in_period(message: Message, clock: Entry | None) -> datetime | None:
    return stamp(clock, day_in_period(message, clock))


def time_period(message: Message) -> None:
    message.listed_at = stamp(message.entry(OBSERVED_FROM), message.date)
    stamp_in_period(message, message.entry(OBSERVED_UNTIL))


def time_event(message: Message, *clocks: Entry | None) -> datetime | None:
    """Date an event's times, and return the first."""
    return stamp_event(message, day_in_period(message, next(filter(None, clocks), None)), *clocks)
