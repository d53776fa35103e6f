"""UABSE: absorption. USIDS: sudden ionospheric disturbances."""

from halokey.bulletins.grammar import (
    Block,
    Choice,
    Clock,
    Code,
    Group,
    Line,
    Maybe,
    Message,
    Number,
    OneOf,
    Repeat,
    When,
    Word,
    phrases,
    stamp_after,
    stamp_event,
)
from halokey.bulletins.iuwds.common import (
    DATE,
    DAY,
    END,
    MAXIMUM,
    START,
    STATION,
    and_more,
    period,
    stamp_day,
)
from halokey.i18n import N_

METHOD = Choice("Method", {1: "riometer", 2: "forward scatter", 3: "VLF phase"})
PHENOMENON = Choice(
    "Phenomenon",
    {
        1: "sudden cosmic noise absorption",
        2: "sudden phase anomaly",
        3: "auroral absorption",
        4: "polar cap absorption by protons",
        5: "polar cap absorption by relativistic electrons",
        6: "solar noise storm on top of absorption",
        7: ("slowly varying absorption", "slowly varying absorption: a substorm begins"),
    },
)
RESULT = Choice("Result", dict.fromkeys(("00000", "/0000"), "nothing observed"))
ABSORPTION = Number("Absorption", "dB")
PHASE_ADVANCE = Number("Phase advance", "°")
END_HOUR = Clock("End hour")
_NOTHING = (Group("zzzzz", zzzzz=RESULT), Maybe(Word("00000", "00/00"), Maybe(Word("00000", "00/00"))))
_EVENT = (
    Group("aHHmm", a=PHENOMENON, HHmm=START),
    Maybe(Group("9HHmm", HHmm=MAXIMUM)),
    Maybe(
        OneOf(
            When(METHOD, ["riometer", "forward scatter"], Group("cc/HH", cc=ABSORPTION, HH=END_HOUR)),
            When(METHOD, ["VLF phase"], Group("dddHH", ddd=PHASE_ADVANCE, HH=END_HOUR)),
        )
    ),
)


def _time_absorption(message: Message) -> None:
    day = stamp_day(message, message.entry(DAY))
    message.time = message.listed_at = stamp_event(message, day, message.entry(START), message.entry(MAXIMUM))
    # The end is given to the hour, so it may be the hour in which the event began.
    stamp_after(message.entry(END_HOUR), message.time and message.time.replace(minute=0))
    if size := message.entry(ABSORPTION) or message.entry(PHASE_ADVANCE):
        size.time = message.time_of(MAXIMUM)


def _summarise_absorption(message: Message) -> str:
    what = phrases(
        message[RESULT] or message[PHENOMENON],
        message.say(ABSORPTION, "{} dB") or message.say(PHASE_ADVANCE, "{}°"),
        period(message, START, END_HOUR),
    )
    method = message[METHOD] or "absorption"
    return f"{method[0].upper()}{method[1:]}: {what or 'no data'}"


UABSE = Code(
    "UABSE",
    N_("Ionospheric absorption"),
    STATION,
    Group("DDTHH", DD=DAY, T=METHOD, HH=Clock("Hour of the message")),
    Line(OneOf(_NOTHING, _EVENT)),
    rules=[_time_absorption],
    summary=_summarise_absorption,
    notes=[
        "Groups of zeros mean that nothing was observed. The book lacks this form, but most traffic has it."
    ],
    example="UABSE 33501 05116\n21200 91245 12/14",
)

DISTURBANCE = Choice(
    "Phenomenon",
    {
        0: ("SFD", "SFD: sudden frequency deviation"),
        1: ("S-SWF", "S-SWF: short-wave fade-out with a sudden drop"),
        2: ("slow S-SWF", "slow S-SWF: short-wave fade-out with a drop of 5 to 15 minutes"),
        3: ("G-SWF", "G-SWF: short-wave fade-out with irregular drop and recovery"),
        4: ("SEA", "SEA: sudden enhancement of atmospherics"),
        5: ("SPA advance", "SPA: sudden phase anomaly, an advance"),
        6: ("SCNA", "SCNA: sudden cosmic noise absorption"),
        7: ("SES", "SES: sudden enhancement of a long-wave signal"),
        8: ("SPA retardation", "SPA: sudden phase anomaly, a retardation"),
    },
)
IMPORTANCE = Choice("Importance", {0: "1-", 1: "1", 2: "2", 3: "3", 7: "1+", 8: "2+", 9: "3+"})
_DEFINITENESS = {
    first + number: f"{word}, {timing}"
    for first, timing in ((0, "timed within 2 minutes"), (5, "timed less well"))
    for number, word in enumerate(("definite", "reasonable", "fair", "questionable"))
}


def _time_disturbances(message: Message) -> None:
    for event in message.blocks:
        event.time = stamp_event(message, message.date, *map(event.entry, (START, MAXIMUM, END)))
        message.listed_at = message.listed_at or event.time


def _summarise_disturbances(message: Message) -> str:
    event = message.blocks[0] if message.blocks else Block()
    return phrases(
        event[DISTURBANCE], event.say(IMPORTANCE, "importance {}"), period(event), and_more(message.blocks)
    )


USIDS = Code(
    "USIDS",
    N_("Sudden ionospheric disturbances"),
    STATION,
    DATE,
    Repeat(
        "Event",
        Group("aHHmm", a=DISTURBANCE, HHmm=START),
        Group("cHHmm", c=IMPORTANCE, HHmm=MAXIMUM),
        Group("dHHmm", d=Choice("Definiteness", _DEFINITENESS), HHmm=END),
    ),
    rules=[_time_disturbances],
    summary=_summarise_disturbances,
    notes=["That 0 to 3 are timed within 2 minutes, and 5 to 8 are not, is inferred."],
    example="USIDS 10101 80314 11520 11540 31600",
)
