"""UMAGF: geomagnetic indices and events."""

from collections.abc import Iterator
from datetime import timedelta

from halokey.bulletins.grammar import (
    CHECKSUM,
    Choice,
    Clock,
    Code,
    Entry,
    Group,
    Label,
    Line,
    Maybe,
    Message,
    Number,
    OneOf,
    Repeat,
    digit_sum,
    phrases,
    stamp,
    stamp_after,
)
from halokey.bulletins.iuwds.common import (
    DATE,
    DAYS,
    ISSUE_TIME,
    ISSUED,
    STATION,
    and_more,
    stamp_day,
    time_of_issue,
)
from halokey.i18n import N_

PERIOD_DAY = Label("Period from day", within=DAYS)
PERIOD_HOUR = Clock("Period from")
AK_INDEX = Number("Ak index")
K_INDEX = Number("K index")
PROVISIONAL_K = Number("Provisional K index")
EVENT_KIND = Choice(
    "Kind",
    {
        1: "storm end",
        2: "bay",
        3: "crochet",
        6: "gradual storm beginning",
        7: "sudden storm beginning",
        8: "very marked sudden storm beginning",
        9: "sudden impulse",
    },
)
EVENT_TIME = Clock("Time")
MINIMUM_TIME = Clock("Time of the minimum")
MINIMUM_FIELD = Number("Minimum horizontal field", "nT")
_OLDEST_PERIOD = timedelta(days=7)

_EVENTS = Repeat("Event", Group("cHHmm", c=EVENT_KIND, HHmm=EVENT_TIME), optional=True)
_DATA = (
    Group("DDHHa", DD=PERIOD_DAY, HH=PERIOD_HOUR, a=CHECKSUM),
    Group("1/bbb", bbb=AK_INDEX),
    Group("2kkkk", k=K_INDEX),
    Group("3kkkk", k=K_INDEX),
    _EVENTS,
    Maybe(Group("4kkkk", k=PROVISIONAL_K), _EVENTS),
    Maybe(Group("5HHmm", HHmm=MINIMUM_TIME), Maybe(Group("eeeee", eeeee=MINIMUM_FIELD))),
)


def _index_sums(message: Message) -> Iterator[tuple[Entry, list[int]]]:
    ak, k_sum = int(message[AK_INDEX] or 0), sum(entry.value or 0 for entry in message.every(K_INDEX))
    for entry in message.every(CHECKSUM):
        yield entry, [k_sum + ak, k_sum + digit_sum(str(ak))]


def _time_indices(message: Message) -> None:
    sent, day_entry = message.date, message.entry(PERIOD_DAY)
    day = stamp_day(message, day_entry)
    if sent and day and day_entry and not timedelta(0) <= sent - day <= _OLDEST_PERIOD:
        message.warn(day_entry, f"{PERIOD_DAY.name}: day {sent.day} or shortly before")
    begins = stamp(message.entry(PERIOD_HOUR), day)
    first_hour = message[PERIOD_HOUR]
    for number, entry in enumerate(message.every(K_INDEX) + message.every(PROVISIONAL_K)):
        entry.held_at(begins and begins + timedelta(hours=3 * number))
        if first_hour and entry.value is not None:
            hour = (int(first_hour[:2]) + 3 * number) % 24
            entry.meaning += f" ({hour:02}-{(hour + 2) % 24 + 1:02} UT)"
    for event in message.blocks:
        stamp_after(event.entry(EVENT_TIME), begins)
    for field, moment in (
        (AK_INDEX, begins),
        (MINIMUM_FIELD, stamp_after(message.entry(MINIMUM_TIME), begins)),
    ):
        for entry in message.every(field):
            entry.held_at(moment)


def _summarise(message: Message) -> str:
    indices = ["/" if entry.value is None else str(entry.value) for entry in message.every(K_INDEX)]
    events = [event for event in message.blocks if event[EVENT_KIND]]
    summary = phrases(
        f"K {' '.join(indices)}" if set(indices) - {"/"} else "",
        message.say(AK_INDEX, "Ak {}"),
        *(event.say(EVENT_KIND) + event.say(EVENT_TIME, " {}") for event in events[:1]),
        and_more(events),
    )
    return summary or "No geomagnetic data"


UMAGF = Code(
    "UMAGF",
    N_("Geomagnetic indices and events"),
    STATION,
    DATE,
    OneOf(ISSUED, Group("HH/mm", HHmm=ISSUE_TIME)),
    Line(*_DATA),
    other_forms=[_DATA],
    rules=[time_of_issue, _time_indices],
    summary=_summarise,
    checksums=_index_sums,
    notes=[
        "The checksum is the last figure of the sum of Ak and the eight K. Some stations add the"
        " figures of Ak instead; both count as correct.",
        "The short form, without station, date and time, is found at the end of other messages.",
        "The book's example is dated 7 December. Here day and month are swapped to fit its period.",
    ],
    example="UMAGF 18403 20712 1300/\n11125 1/151 25896 37766 51407 20671",
)
