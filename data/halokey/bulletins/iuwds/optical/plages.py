"""UPLAK: calcium plages."""

from collections.abc import Iterator

from halokey.bulletins.grammar import (
    CHECKSUM,
    Choice,
    Code,
    Entry,
    Group,
    Label,
    Line,
    Message,
    Number,
    Repeat,
    counted,
    digit_sum,
    phrases,
)
from halokey.bulletins.iuwds.common import DAY, OBSERVED, SERIAL, STATION, time_of_observation
from halokey.bulletins.solar import LOCATION, MILLIONTHS, POSITION, QUALITY
from halokey.i18n import N_
from halokey.reading import Value

PLAGE_COUNT = Label("Plages")
PLAGE_AREA = Number("Plage area", MILLIONTHS, scale=100)
_STAGES = [
    f"importance {size}, {stage}" for stage in ("increasing", "stable", "decreasing") for size in "123"
]
_TRANSITS = ("second", "third", "fourth", "fifth", "sixth", "seventh", "eighth")
_AGES = ["born on the disk", "born on the far side, first transit", *(f"{nth} transit" for nth in _TRANSITS)]
_INTENSITIES: dict[int, Value | tuple[Value, str]] = {figure: (figure + 1) / 2 for figure in range(1, 10)}


def _plage_sums(message: Message) -> Iterator[tuple[Entry, list[int]]]:
    for plage in message.blocks:
        for entry in plage.every(CHECKSUM):
            yield entry, [digit_sum(message.source.text[plage.entries[0].start : entry.start])]


def _name_plages(message: Message) -> None:
    for plage in message.blocks:
        plage.series = plage.say(SERIAL, "Plage {}")


def _summarise_plages(message: Message) -> str:
    if not message.blocks:
        return "" if message.damaged else "No plages"
    plage = max(message.blocks, key=lambda plage: plage[PLAGE_AREA] or 0)
    return phrases(
        counted(len(message.blocks), "plage"),
        plage.say(LOCATION, "largest {}"),
        plage.say(PLAGE_AREA, "area {}"),
    )


UPLAK = Code(
    "UPLAK",
    N_("Calcium plages"),
    STATION,
    Group("DDHHH", DD=DAY, HHH=OBSERVED),
    Group("qd/nn", q=QUALITY, d=Label("Days since the last message"), nn=PLAGE_COUNT),
    Repeat(
        "Plage",
        Line(
            Group(
                "eeefg",
                eee=SERIAL,
                f=Choice("Importance and stage", dict(enumerate(["not evaluated", *_STAGES]))),
                g=Choice("Age", dict(enumerate(["not evaluated", *_AGES]))),
            ),
            POSITION,
            Group(
                "iiijk",
                iii=PLAGE_AREA,
                j=Choice(
                    "Intensity",
                    _INTENSITIES | {1: (1.0, "1, faint"), 9: (5.0, "5, very bright")},
                    measured=True,
                ),
                k=CHECKSUM,
            ),
        ),
        count=PLAGE_COUNT,
    ),
    rules=[time_of_observation, _name_plages],
    summary=_summarise_plages,
    checksums=_plage_sums,
    notes=["Each checksum is the last figure of the sum of the 14 figures before it."],
    example="UPLAK 30508 12231 21/02\n43211 13520 12443\n43323 12040 09023",
)
