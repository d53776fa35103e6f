"""UGEOI: the day's indices."""

from typing import Any

from halokey.bulletins.grammar import (
    Choice,
    Group,
    Line,
    Maybe,
    Message,
    Number,
    Power,
    counted,
    figures,
    phrases,
)
from halokey.bulletins.iuwds.alerts.shared import DATA_DAY, HEADER, M_FLARES, X_FLARES
from halokey.bulletins.iuwds.common import (
    LAST_LINE,
    stamp_day,
    time_of_issue,
    xray_class,
)
from halokey.bulletins.iuwds.plain_text import CodeWithText
from halokey.bulletins.solar import (
    MILLIONTHS,
    SFU,
)
from halokey.i18n import N_


class _CosmicRayLevel(Number):
    """Around 1000, sent without its thousands."""

    def read(self, raw: str) -> int:
        level = figures(raw)
        return level + 1000 if level < 500 else level

    def write(self, value: Any, width: int) -> str:
        return f"{round(value) % 1000:03}" if 500 <= value < 1500 else ""

    def fits(self, width: int) -> str:
        return "3 figures; 1000 is normal, and is added to those below 500"


class _XrayBackground(Power):
    def word(self, value: float) -> str:
        return f"{super().word(value)} ({xray_class(value)})"


SUNSPOT_NUMBER = Number("Sunspot number")
FLUX_10CM = Number("10.7 cm radio flux", SFU)
A_INDEX = Number("A index")
XRAY_BACKGROUND = _XrayBackground("X-ray background", "W/m²", sign=-1)
GEOMAGNETIC_EVENT = Choice(
    "Geomagnetic event",
    {
        0: "none",
        1: "end of storm",
        2: "storm in progress",
        6: "gradual storm commencement",
        7: "sudden storm commencement",
    },
)
COSMIC_RAY_EVENT = Choice(
    "Cosmic ray event",
    {
        0: "none",
        1: "pre-decrease",
        2: "Forbush decrease begins",
        3: "Forbush decrease in progress",
        4: "Forbush decrease ends",
        5: "ground level event",
        6: "ground level event, then Forbush decrease",
    },
)


def _date_indices(message: Message) -> None:
    message.time = stamp_day(message, message.entry(DATA_DAY))


def _summarise_indices(message: Message) -> str:
    background, storm = message[XRAY_BACKGROUND], message[GEOMAGNETIC_EVENT]
    return phrases(
        message.say(SUNSPOT_NUMBER, "Sunspot number {}"),
        message.say(FLUX_10CM, "flux {} sfu"),
        message.say(A_INDEX, "A {}"),
        *(
            counted(number, f"{name} flare")
            for name, field in (("X", X_FLARES), ("M", M_FLARES))
            if (number := message[field])
        ),
        f"background {xray_class(background)}" if background else "",
        storm if storm != "none" else "",
    )


UGEOI = CodeWithText(
    "UGEOI",
    N_("Daily indices"),
    *HEADER,
    Group("dd///", dd=DATA_DAY),
    Line(
        Maybe(Group("1nnnn", nnnn=SUNSPOT_NUMBER)),
        Maybe(Group("2CCCD", CCC=FLUX_10CM, D=Number("Tenflares"))),
        Maybe(Group("3EEEF", EEE=A_INDEX, F=GEOMAGNETIC_EVENT)),
        Maybe(Group("4GGGH", GGG=_CosmicRayLevel("Cosmic ray level"), H=COSMIC_RAY_EVENT)),
        Maybe(Group("5MMXX", MM=M_FLARES, XX=X_FLARES)),
        Maybe(Group("6abpp", abpp=XRAY_BACKGROUND)),
        Maybe(Group("7abpp", abpp=Power("Proton fluence above 10 MeV", "/cm² sr day"))),
        Maybe(Group("8SSNN", SS=Number("New spot groups"), NN=Number("Spotted regions"))),
        Maybe(Group("9AAAA", AAAA=Number("Sunspot area", MILLIONTHS))),
    ),
    LAST_LINE,
    rules=[time_of_issue, _date_indices],
    summary=_summarise_indices,
    notes=["The first figure tells which group is which, so any may be left out. The A index is local."],
    example="UGEOI 85304 90103 0330/ 02///\n10112 21351 30302 41100 50400 62104 71203 80206 92501\n99999",
)
