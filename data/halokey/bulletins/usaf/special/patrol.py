"""STATS: which of an observatory's instruments are on patrol, and why the others are not."""

from collections.abc import Mapping
from typing import Any

from halokey.bulletins.grammar import (
    Block,
    Choice,
    Clock,
    Field,
    Group,
    Line,
    Message,
    NewLine,
    OneOf,
    Part,
    Repeat,
    Word,
    phrases,
)
from halokey.bulletins.usaf.code import LINE_COUNT, AirForceCode, lines_by_indicator
from halokey.bulletins.usaf.common import (
    NOT_APPLICABLE,
    STATUSES,
    Implying,
    header,
    time_observations,
    words,
)
from halokey.bulletins.usaf.radio.bursts import RADIOMETER_BANDS
from halokey.i18n import N_


class _WholeClock(Clock):
    """It takes no stray slashes, so that an item's group does not pass for a lost time."""

    def explain(self, raw: str) -> tuple[str | None, str]:
        if "/" in raw and raw.strip("/"):
            raise ValueError(raw)
        return super().explain(raw)


_STATUS = Choice("Status", {number: STATUSES[number] for number in (2, 3, 4)})
VALID = _WholeClock("Valid from")
_LEAST_OUTAGE = Field[int]("Outage at least", "min")
_OUTAGES = {
    1: ("under 30 minutes", 0),
    2: ("30 to 60 minutes", 30),
    3: ("1 to 4 hours", 60),
    4: ("4 to 8 hours", 240),
    5: ("8 hours or more", 480),
}
OUTAGE = Implying(
    "Expected outage",
    {**{key: text for key, (text, _) in _OUTAGES.items()}, 9: "unknown", **NOT_APPLICABLE},
    {text: {_LEAST_OUTAGE: minutes} for text, minutes in _OUTAGES.values() if minutes},
)
_REASONS = {
    1: "weather",
    2: "equipment problems",
    3: "routine maintenance",
    4: "power failure",
    5: "calibration",
    6: "local obstructions",
}
_REASONS_WITH_INTERFERENCE = _REASONS | {7: "radio frequency interference"}
_BY_DAYLIGHT = {
    0: "on at sunrise",
    1: "inoperative at sunrise",
    2: "on during the day",
    3: "off during the day",
    4: "off at sunset",
}
_SITE_EQUIPMENT = {
    "//": "all equipment",
    1: "computer",
    2: "Automated Weather Network",
    3: "AUTOVON telephone network",
    4: "commercial telephones",
}
_AUTOMATIC_OR_MANUAL = {1: "automatic", 3: "manual"}


def _network(
    number: int,
    system: str,
    letter: str,
    methods: Mapping[int, str],
    states: Mapping[int, str],
    equipment: Mapping[Any, str],
    reasons: Mapping[int, str],
) -> Part:
    """The rest of a message about one kind of system. Their lines open with 1 and 2, 3 and 4, 5 and 6."""
    first, further = (Word(str(2 * number - before) * 5, opens_line=True) for before in (1, 0))
    item = Group(
        f"j{letter * 2}OI",
        j=Choice("State", states),
        **{letter * 2: Choice("Equipment", equipment)},
        O=OUTAGE,
        I=Choice("Reason", {**reasons, 9: "unknown", **NOT_APPLICABLE}),
    )
    return (
        Group("STTnn", S=_STATUS, TT=Choice("System", {number: system}), nn=LINE_COUNT),
        Repeat(
            "Patrol",
            Line(
                first,
                Group("GGggM", GGgg=VALID, M=Choice("Method", methods)),
                Repeat("Item", NewLine(further, first=7, every=8), item),
            ),
        ),
    )


_OPTICAL = _network(
    1,
    "optical",
    "E",
    {1: "automatic", 2: "semiautomatic"},
    _BY_DAYLIGHT,
    {
        **_SITE_EQUIPMENT,
        5: "FMQ-7 telescope with all its systems",
        6: "hydrogen-alpha system",
        7: "spectrograph",
        8: "digital image processing",
        9: "white light system",
    },
    _REASONS,
)
_RADIO = _network(
    2,
    "radio",
    "F",
    _AUTOMATIC_OR_MANUAL,
    _BY_DAYLIGHT,
    {
        **_SITE_EQUIPMENT,
        10: "FRR-95 with all its radiometers",
        **{key: f"radiometer for {band}" for key, band in RADIOMETER_BANDS.items()},
        19: "swept frequency radiometer",
    },
    _REASONS_WITH_INTERFERENCE,
)
_GEOPHYSICAL = _network(
    3,
    "geophysical",
    "H",
    _AUTOMATIC_OR_MANUAL,
    {5: "on", 6: "off"},
    {91: "ionosonde", 92: "magnetometer", 93: "neutron monitor", 94: "riometer", 95: "polarimeter or TISS"},
    _REASONS_WITH_INTERFERENCE,
)


def _said(block: Block, name: str) -> str:
    """By name, since each system has tables of its own."""
    return next((entry.value or "" for entry in block.entries if entry.field.name == name), "")


def _summarise(message: Message) -> str:
    patrol = message.blocks[-1] if message.blocks else Block()
    items = [item for item in patrol.blocks if _said(item, "State") and _said(item, "Equipment")]
    out = [item for item in items if not _said(item, "State").startswith("on")]
    opening = words(
        _said(message, "System").capitalize(), patrol.say(VALID, "at {}"), _said(patrol, "Method")
    )
    named = (
        words(_said(item, "Equipment"), _said(item, "State"), (why := _said(item, "Reason")) and f"({why})")
        for item in (out or items)[:2]
    )
    more = len(out or items) - 2
    return phrases(
        opening,
        phrases(*named, f"{more} more" if more > 0 else ""),
        message[_STATUS] if message[_STATUS] != "final" else "",
        between="; ",
    )


STATS = AirForceCode(
    "STATS",
    N_("Patrol status of an observatory's instruments"),
    header(OneOf(_OPTICAL, _RADIO, _GEOPHYSICAL)),
    lines=lines_by_indicator,
    rules=[lambda message: time_observations(message, VALID)],
    summary=_summarise,
    in_prose=True,
    notes=[
        "A message is about one system: optical, radio or geophysical.",
        "Equipment // is all of it; later groups of the same time name the exceptions.",
        "206// on its own may only announce a change of method.",
    ],
    example="HRIY1 LISS 210410\nSTATS\n16320 50621 20202\n"
    "33333 04051 0//// 12237 11992\n33333 07301 222// 99999",
)
