"""IONSS: an ionosonde's critical frequencies."""

from typing import Any

from halokey.bulletins.grammar import (
    Choice,
    Group,
    Label,
    Line,
    Maybe,
    Message,
    NewLine,
    Number,
    Repeat,
    phrases,
)
from halokey.bulletins.usaf.code import AirForceCode
from halokey.bulletins.usaf.common import (
    DATA_LINE,
    OBSERVED,
    STATUS,
    Flag,
    add_sent,
    header,
    one_of_several,
    rounds,
    time_observations,
    unless_final,
    words,
)
from halokey.errors import HalokeyError
from halokey.i18n import N_

OBSERVATION_COUNT = Label("Observations")
OBSERVATIONS = Group("3//nn", nn=OBSERVATION_COUNT)
SOUNDED = Group("GGgg0", GGgg=OBSERVED)
FOF2 = Number("foF2", "MHz", scale=0.1)
FMIN = Number("fmin", "MHz", scale=0.1)
M3000 = Number("M(3000)F2", scale=0.1)
CONDITION = Choice(
    "Condition",
    {
        0: "none",
        1: "blanketing sporadic E",
        2: "non-deviative absorption, fmin raised",
        3: "equipment outage",
        4: "foF2 above the equipment's range",
        5: "foF2 below the equipment's range",
        6: "spread F",
        7: "foF2 below foF1",
        8: "interference",
        9: "deviative absorption near foF2",
    },
)
# What is added to a value to mark it as an estimate.
_ESTIMATES = ((FOF2, 50, Flag("foF2 estimated")), (M3000, 5, Flag("M(3000)F2 estimated")))


def _unmark_estimates(message: Message) -> None:
    for observation in message.blocks:
        for field, mark, estimated in _ESTIMATES:
            if (entry := observation.entry(field)) and entry.value >= mark:
                entry.set(round(entry.value - mark, 1))
                entry.meaning += ", estimated"
                add_sent(observation, estimated, True, entry)


def _mark_estimates(values: dict[str, Any]) -> None:
    for observation in rounds(values, "Observation"):
        for field, mark, estimated in _ESTIMATES:
            marked, value = observation.pop(estimated.name, False), observation.get(field.name)
            if isinstance(value, int | float):
                if not 0 <= round(value, 1) < mark:
                    raise HalokeyError(f"IONSS: {field.name} cannot be {value!r}: it takes 0 to under {mark}")
                observation[field.name] = value + mark if marked else value


def summarise_soundings(message: Message) -> str:
    sounding = max(message.blocks, key=lambda each: each[FOF2] or 0, default=message)
    what = words(sounding.say(FOF2, "foF2 {} MHz") or "No foF2", sounding.say(OBSERVED, "at {}"))
    return phrases(
        what if sounding[FOF2] or (sounding.every(FOF2) and not message.damaged) else "",
        sounding[CONDITION] if sounding[CONDITION] != "none" else "",
        unless_final(sounding),
        one_of_several(message, "sounding", "highest"),
    )


IONSS = AirForceCode(
    "IONSS",
    N_("Ionospheric soundings"),
    header(OBSERVATIONS),
    Maybe(
        Line(
            DATA_LINE,
            Repeat(
                "Observation",
                NewLine(DATA_LINE, every=2),
                Group("SGGgg", S=STATUS, GGgg=OBSERVED),
                Group("fffpp", fff=FOF2, pp=M3000),
                Group("eemmq", ee=Number("foEs", "MHz"), mm=FMIN, q=CONDITION),
                count=OBSERVATION_COUNT,
            ),
        )
    ),
    rules=[time_observations, _unmark_estimates],
    prepare=_mark_estimates,
    summary=summarise_soundings,
    notes=["An estimate is sent with 50 MHz added to foF2, or 5 to M(3000)F2."],
    example="HIUS1 KWLI 211810\nIONSS\n72402 50621 3//03\n"
    "11111 21600 06430 05170 21700 56779 07211\n11111 21800 07129 //180 99999",
)
