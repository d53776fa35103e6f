"""SOLMF: the Sun's mean magnetic field. UCOHO: coronal holes."""

from halokey.bulletins.grammar import (
    Block,
    Choice,
    Code,
    Group,
    Label,
    Line,
    Message,
    Number,
    OneOf,
    Repeat,
    counted,
    phrases,
)
from halokey.bulletins.iuwds.common import DATE, LAST_LINE, OBSERVED, SERIAL, STATION, time_of_observation
from halokey.bulletins.iuwds.plain_text import CodeWithText
from halokey.bulletins.solar import LOCATION, Position
from halokey.i18n import N_

_MEAN_FIELD = "Mean field"
_NO_VALUE = Choice("No value because of", {1: "equipment problems", 2: "weather problems"})


def _hold_for_the_day(message: Message) -> None:
    message.time = message.date


def _summarise_field(message: Message) -> str:
    value = message.values().get(_MEAN_FIELD)
    return message.say(_NO_VALUE, "No mean field: {}") if value is None else f"Mean field {value:+} µT"


SOLMF = Code(
    "SOLMF",
    N_("Solar mean magnetic field"),
    STATION,
    DATE,
    OneOf(
        Group("0MMMM", MMMM=Number(_MEAN_FIELD, "µT")),
        Group("9MMMM", MMMM=Number(_MEAN_FIELD, "µT", scale=-1)),
        Group("QMMMM", Q=_NO_VALUE, MMMM=Label("Unused figures")),
    ),
    rules=[_hold_for_the_day],
    summary=_summarise_field,
    example="SOLMF 18403 80601 00039",
)


class _BoundaryPoint(Position):
    """Slashes at the end mark the group that follows the points, so no point may have them."""

    def explain(self, raw: str) -> tuple[str | None, str]:
        if raw.endswith("//") and raw.strip("/"):
            raise ValueError(raw)
        return super().explain(raw)


HOLE_COUNT = Label("Coronal holes")
POINT_COUNT = Label("Boundary points")
HOLE_AREA = Number("Hole area", "thousandths of the hemisphere")
HOLE_TYPE = Choice(
    "Type",
    {
        1: "polar north",
        2: "polar north extension",
        3: "polar south",
        4: "polar south extension",
        5: "isolated",
        9: "unknown",
        6: "unknown",
    },
)


def _summarise_holes(message: Message) -> str:
    hole = max(message.blocks, key=lambda hole: hole[HOLE_AREA] or 0, default=Block())
    return phrases(
        counted(len(message.blocks), "coronal hole"),
        hole.say(HOLE_TYPE, "largest {}"),
        hole.say(HOLE_AREA, "area {}"),
    )


UCOHO = CodeWithText(
    "UCOHO",
    N_("Coronal holes"),
    STATION,
    DATE,
    Group("HHmm/", HHmm=OBSERVED),
    Group(
        "T//nn",
        T=Choice(
            "Method",
            {1: "green line 530.3 nm", 2: "helium 1083 nm", 3: "radio scan", 4: "X-ray image", 5: "EUV"},
        ),
        nn=HOLE_COUNT,
    ),
    Repeat(
        "Hole",
        Line(
            Group(
                "TNNqP",
                T=HOLE_TYPE,
                NN=SERIAL,
                q=Choice("Certainty", {1: "uncertain", 2: "poor", 3: "fair", 4: "good"}),
                P=Choice("Polarity", {1: "positive", 2: "negative", 3: "not determined"}),
            ),
            Group("AAAnn", AAA=HOLE_AREA, nn=POINT_COUNT),
            Repeat("Point", Group("QXXYY", QXXYY=_BoundaryPoint(LOCATION.name)), count=POINT_COUNT),
            Group("ccc//", ccc=Number("Carrington longitude", "°", within=(0, 360))),
        ),
        count=HOLE_COUNT,
    ),
    LAST_LINE,
    rules=[time_of_observation],
    summary=_summarise_holes,
    notes=["The book's example announces four points and has five. Here the count is corrected."],
    example="UCOHO 21304 80629 1630/ 2//01\n20221 12105 12504 13020 21121 21216 12510 125//\n99999",
)
