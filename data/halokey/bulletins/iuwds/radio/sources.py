"""URALN: where radio sources lie."""

from typing import Any

from halokey.bulletins.grammar import (
    Choice,
    Code,
    Group,
    Label,
    Message,
    Number,
    OneOf,
    Repeat,
    When,
    counted,
    phrases,
)
from halokey.bulletins.iuwds.common import DATE, OBSERVED, STATION, time_of_observation
from halokey.bulletins.iuwds.radio.shared import FREQUENCY, GRID_PLACE, SCAN_DISTANCE, SIDE
from halokey.bulletins.solar import POSITION, SFU
from halokey.i18n import N_

SCAN = Choice(
    "Scan",
    {
        1: ("fan beam", "fan beam, east to west"),
        2: ("heliographic", "pencil beam, in heliographic coordinates"),
        3: ("grid", "pencil beam, on a geocentric grid"),
    },
)
SOURCE_COUNT = Label("Sources")
TEMPERATURE = Number("Brightness temperature", "K", scale=10_000)
_MILLIMETRE_WAVES = 30_000
_KINDS = [
    *(f"noise source, importance {n}" for n in "0123"),
    *(f"coronal hole, importance {n}" for n in "123"),
]
_HEADER = (
    STATION,
    DATE,
    Group("FFFFF", FFFFF=FREQUENCY),
    Group("HHTan", HHT=OBSERVED, a=SCAN, n=SOURCE_COUNT),
)
_ON_SCAN = Group("defff", d=Choice("Kind", dict(enumerate(_KINDS))), e=SIDE, fff=SCAN_DISTANCE)
_STRENGTH = Group("bbbcc", bbb=TEMPERATURE, cc=Number("Flux enhancement", SFU))


def _sources(scan: str, *groups: Group) -> When:
    return When(SCAN, [scan], Repeat("Source", *groups, count=SOURCE_COUNT))


def _scale_temperatures(message: Message) -> None:
    message.series = message.say(FREQUENCY, "{} MHz")
    if (message[FREQUENCY] or 0) >= _MILLIMETRE_WAVES:
        for entry in message.every(TEMPERATURE):
            if entry.value:
                entry.set(entry.value // 1000)


def _unscale_temperatures(values: dict[str, Any]) -> None:
    if (values.get(FREQUENCY.name) or 0) >= _MILLIMETRE_WAVES:
        values["Source"] = [
            {
                name: value * 1000 if value and name == TEMPERATURE.name else value
                for name, value in source.items()
            }
            for source in values.get("Source", ())
        ]


URALN = Code(
    "URALN",
    N_("Positions of radio sources"),
    *_HEADER,
    OneOf(
        _sources("fan beam", _ON_SCAN),
        _sources("heliographic", POSITION, _STRENGTH),
        _sources("grid", GRID_PLACE),
    ),
    other_forms=[(*_HEADER, _sources("fan beam", _ON_SCAN, _STRENGTH))],
    rules=[time_of_observation, _scale_temperatures],
    prepare=_unscale_temperatures,
    summary=lambda message: phrases(
        counted(len(message.blocks), "radio source"), message.say(FREQUENCY, "at {} MHz"), between=" "
    ),
    notes=[
        "The figure a tells which groups follow. A fan beam has one or two groups a source, by the count.",
        "From 30 GHz on, the temperature is in steps of 10 K.",
        "A source above the limb has a longitude of 95°.",
    ],
    example="URALN 85304 90928 00692 02015 17100 27070 17010 18035 28090",
)
