"""TELCO: total electron content, from a geostationary satellite's signal."""

from typing import Any

from halokey.bulletins.grammar import (
    Block,
    Choice,
    Field,
    Group,
    Label,
    Line,
    Maybe,
    Message,
    NewLine,
    Repeat,
    Text,
    figures,
    phrases,
)
from halokey.bulletins.usaf.code import AirForceCode
from halokey.bulletins.usaf.common import (
    DATA_LINE,
    OBSERVED,
    STATUS,
    header,
    one_of_several,
    time_observations,
    unless_final,
    words,
)
from halokey.i18n import N_

TEC = "Total electron content"
_TEC_UNIT = 1e16
POWERS = range(15, 20)


def in_electrons(tenths: int, power: int) -> float:
    return float(f"{tenths}e{power - 1}")


def in_tenths(electrons: float, power: int) -> float:
    """Rounded enough to shed the error of binary fractions."""
    return round(electrons / in_electrons(1, power), 6)


def power_for(electrons: float, least: int) -> int:
    """The lowest power of ten at which three figures hold the value."""
    return next((power for power in range(least, POWERS[-1]) if in_tenths(electrons, power) < 999.5), 19)


class Content(Field[Any]):
    def __init__(self, name: str) -> None:
        super().__init__(name, "/m²", measured=True)

    def word(self, value: float) -> str:
        return f"{value:.3g} {self.unit} ({value / _TEC_UNIT:g} TECU)"


class _ContentWithPower(Content):
    _LEAST = "00116"

    def explain(self, raw: str) -> tuple[Any, str]:
        value, meaning = super().explain(raw)
        return value, meaning + " or less" * (raw == self._LEAST)

    def read(self, raw: str) -> float:
        if figures(raw[3:]) not in POWERS:
            raise ValueError(raw)
        return in_electrons(figures(raw[:3]), int(raw[3:]))

    def write(self, value: Any, width: int) -> str:
        if 0 <= in_tenths(value, 16) < 1:
            return self._LEAST
        power = power_for(value, 16)
        return f"{round(in_tenths(value, power)):03}{power}"

    def fits(self, width: int) -> str:
        return "three figures in tenths and a power of ten from 15 to 19, in electrons per m²"


CONTENT = _ContentWithPower(TEC)
VEHICLE = Text("Satellite", "[A-Z0-9]{4}", "four letters or figures, such as GOS3")
PAIR_COUNT = Label("Observations")


def highest_content(message: Message, field: Field[Any]) -> tuple[Block, str]:
    block = max(message.blocks, key=lambda each: each[field] or 0, default=Block())
    content = block[field]
    return block, "" if content is None else f"{content / _TEC_UNIT:g} TECU"


def _name_vehicle(message: Message) -> None:
    message.series = message.say(VEHICLE)


def _summarise_contents(message: Message) -> str:
    observation, content = highest_content(message, CONTENT)
    return phrases(
        content and words(content, observation.say(OBSERVED, "at {}"), message.say(VEHICLE, "towards {}")),
        unless_final(message),
        content and one_of_several(message, "observation", "highest"),
    )


TELCO = AirForceCode(
    "TELCO",
    N_("Total electron content"),
    header(Group("SVVVV", S=STATUS, VVVV=VEHICLE), Group("4//nn", nn=PAIR_COUNT)),
    Maybe(
        Line(
            DATA_LINE,
            Repeat(
                "Observation",
                NewLine(DATA_LINE, every=4),
                Group(
                    "GGggq",
                    GGgg=OBSERVED,
                    q=Choice(
                        "Quality",
                        {
                            "/": "good, no scintillation data",
                            1: "doubtful",
                            2: "computer malfunction",
                            3: "equipment failure",
                            4: "no signal from the satellite",
                            5: "good, light scintillation",
                            6: "good, heavy scintillation",
                            7: "good, no scintillation",
                        },
                    ),
                ),
                Group("TecPP", TecPP=CONTENT),
                count=PAIR_COUNT,
            ),
        )
    ),
    rules=[time_observations, _name_vehicle],
    summary=_summarise_contents,
    notes=["The content is the equivalent vertical one. One TECU is 10¹⁶ electrons per m²."],
    example="HIUS1 KWLI 212010\nTELCO\n72402 50621 2GOS3 4//05\n"
    "11111 16007 21816 17007 24316 18005 26916 19004 /////\n11111 2000/ 25116 99999",
)
