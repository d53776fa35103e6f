"""UCOSE: cosmic rays."""

from typing import Any

from halokey.bulletins.grammar import (
    Choice,
    Clock,
    Code,
    Group,
    Message,
    Number,
    OneOf,
    Repeat,
    counted,
    figures,
    phrases,
    stamp_after,
)
from halokey.bulletins.iuwds.common import DAY, STATION, stamp_day
from halokey.i18n import N_

_HOUR = Clock("Hour")
_ADDED_IF_POSITIVE = 30


class _RaisedHour(Clock):
    def read(self, raw: str) -> str:
        return super().read(f"{figures(raw) - _ADDED_IF_POSITIVE:02}")

    def write(self, value: Any, width: int) -> str:
        return str(int(super().write(value, width)) + _ADDED_IF_POSITIVE)

    def fits(self, width: int) -> str:
        return "the hour plus 30, if the deviation is positive"


VARIATION = Choice(
    "Variation",
    {
        0: "normal daily variation",
        1: "pre-decrease begins",
        2: "pre-decrease",
        3: "Forbush decrease begins",
        4: "Forbush decrease",
        5: "recurrent activity",
        6: "increase",
        7: "after-effect of an increase",
        8: "daily variation of large amplitude",
        9: "daily variation of anomalous phase",
    },
)
APPARATUS = Choice(
    "Apparatus",
    {
        0: "IGY neutron monitor",
        1: "IQSY neutron monitor",
        2: "IGY meson monitor",
        3: "IQSY meson monitor",
        4: "unshielded telescope",
        5: "ionization chamber",
    },
)
SIGN = Choice("Sign of the average", {7: "negative", 8: "zero", 9: "positive"})
AVERAGE = Number("Average deviation", "‰")
_DEVIATION = "Cosmic ray deviation"


def _sign_average(message: Message) -> None:
    average = message.entry(AVERAGE)
    if average and message[SIGN] == "negative":
        average.set(-average.value)
    elif average and average.value and not message[SIGN]:
        average.value, average.meaning = None, "not read: its sign is not known"


def _unsign_average(values: dict[str, Any]) -> None:
    if (average := values.get(AVERAGE.name)) is not None:
        values.setdefault(SIGN.name, "positive" if average > 0 else "zero")
        if average < 0:
            values |= {SIGN.name: "negative", AVERAGE.name: -average}


def _time_deviations(message: Message) -> None:
    earliest = message.time = stamp_day(message, message.entry(DAY))
    for block in message.blocks:
        hour, deviation = block.entries
        if hour.value:
            block.time = stamp_after(hour, earliest)
            earliest = block.time
        elif deviation.value is not None:
            deviation.value, deviation.meaning = None, "not read: without the hour, its sign is not known"


UCOSE = Code(
    "UCOSE",
    N_("Cosmic rays"),
    STATION,
    Group("DDTHH", DD=DAY, T=APPARATUS, HH=Clock("Hour of the message")),
    Group("abccc", a=VARIATION, b=SIGN, ccc=AVERAGE),
    Repeat(
        "Period",
        OneOf(
            Group("HHddd", HH=_RaisedHour(_HOUR.name), ddd=Number(_DEVIATION, "‰")),
            Group("HHddd", HH=_HOUR, ddd=Number(_DEVIATION, "‰", scale=-1)),
        ),
        optional=True,
    ),
    rules=[_sign_average, _time_deviations],
    prepare=_unsign_average,
    summary=lambda message: (
        "Cosmic rays: "
        + phrases(
            message[VARIATION], message.say(AVERAGE, "average {} ‰"), counted(len(message.blocks), "value")
        )
    ),
    notes=["Each deviation is from a level of the station's choice, over the two hours around its hour."],
    example="UCOSE 44406 25102 68154 31048 33046 35046 37046 39042 41042 43042 45046 47048 49046 51052 53054",
)
