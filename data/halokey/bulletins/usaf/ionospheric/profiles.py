"""IONOS: an automatic ionosonde's parameters and true height profile."""

from itertools import pairwise
from typing import Any

from halokey.bulletins.grammar import Field, Group, Line, Maybe, Message, Number, OneOf, Part, figures
from halokey.bulletins.grammar.groups import Decoded
from halokey.bulletins.grammar.layout import Layout
from halokey.bulletins.grammar.tokens import Token
from halokey.bulletins.usaf.code import AirForceCode
from halokey.bulletins.usaf.common import header, time_of_observation
from halokey.bulletins.usaf.ionospheric.soundings import (
    CONDITION,
    FMIN,
    FOF2,
    M3000,
    OBSERVATION_COUNT,
    OBSERVATIONS,
    SOUNDED,
    summarise_soundings,
)
from halokey.i18n import N_

_SLASHES = "/////"
_GROUPS_BEFORE_PROFILES = 9


class _Scientific(Field[float]):
    """XXXpN: X.XX, a figure for both signs, and the power of ten."""

    _SIGNS = {"0": "++", "7": "--", "8": "-+", "9": "+-"}

    def read(self, raw: str) -> float:
        figures(raw)
        if raw[3] not in self._SIGNS:
            raise ValueError(raw)
        signs = self._SIGNS[raw[3]]
        return float(f"{signs[0]}{raw[0]}.{raw[1:3]}e{signs[1]}{raw[4]}")

    def write(self, value: Any, width: int) -> str:
        mantissa, power = f"{value:+.2e}".split("e")
        key = next(key for key, signs in self._SIGNS.items() if signs == mantissa[0] + power[0])
        return f"{mantissa[1]}{mantissa[3:]}{key}{int(power[1:])}"

    def fits(self, width: int) -> str:
        return (
            "X.XX, the signs (0 none negative, 7 both, 8 the value, 9 the power) "
            f"and a power of ten, in {self.unit}"
        )


class _Given(Group):
    """A group that is not slashed."""

    def decode(self, text: str) -> Decoded | None:
        return super().decode(text) if text.strip("/X") else None


def _profile_fields(layer: str) -> list[_Scientific]:
    return [
        _Scientific(f"{layer} profile peak height", "km"),
        _Scientific(f"{layer} profile start frequency", "MHz"),
        *(_Scientific(f"{layer} coefficient A{number}", "km") for number in range(1, 9)),
    ]


def _padded(fields: list[_Scientific]) -> Line:
    return Line(*(Group("XXXpN", XXXpN=field) for field in fields), starts=True)


def _unpadded(fields: list[_Scientific]) -> Line:
    """The coefficients that there are, or only slashes for a layer that is absent."""
    given: Part = ()
    slashes: Part = ()
    for field in reversed(fields[2:]):
        given, slashes = Maybe(_Given("XXXpN", XXXpN=field), given), Maybe(Group(_SLASHES), slashes)
    first = tuple(_Given("XXXpN", XXXpN=field) for field in fields[:2])
    return Line(OneOf((*first, given), (Group(_SLASHES), Maybe(Group(_SLASHES), slashes))), starts=True)


def _peak(layer: str, frequency: Number) -> Group:
    return Group("fffHH", fff=frequency, HH=Number(f"{layer} peak height", "km", scale=10))


_PROFILES = [_profile_fields(layer) for layer in ("E", "F1", "F2")]
_PARAMETERS = Line(
    SOUNDED,
    _peak("F2", FOF2),
    _peak("F1", Number("foF1", "MHz", scale=0.1)),
    _peak("E", Number("foE", "MHz", scale=0.1)),
    Group("fffMM", fff=Number("foEs", "MHz", scale=0.1), MM=M3000),
    Group("mmYYQ", mm=FMIN, YY=Number("E half thickness", "km"), Q=CONDITION),
)


_OPENING = (header(OBSERVATIONS), _PARAMETERS)


def _check_ionogram(message: Message) -> None:
    if (count := message.entry(OBSERVATION_COUNT)) and count.value != 1:
        message.warn(count, f"{OBSERVATION_COUNT.name}: 1, since a message holds one ionogram")
    if not message.damaged and not all(message.every(fields[-1]) for fields in _PROFILES):
        message.warn(message.tokens[-1], "ten groups for each layer: with fewer, a lost one goes unnoticed")


class _ProfileCode(AirForceCode):
    def layouts_for(self, tokens: list[Token]) -> list[Layout]:
        """Short lines are slow to align with a damaged message, so they are tried only if none is padded."""
        profiles = tokens[_GROUPS_BEFORE_PROFILES:]
        padded = any(
            before.text != _SLASHES and group.text == _SLASHES and not group.starts_line
            for before, group in pairwise(profiles)
        )
        return self.layouts[:1] if padded or len(profiles) > sum(map(len, _PROFILES)) else self.layouts


IONOS = _ProfileCode(
    "IONOS",
    N_("Parameters and height profile of an automatic sounding"),
    *_OPENING,
    *map(_padded, _PROFILES),
    other_forms=[(*_OPENING, *map(_unpadded, _PROFILES))],
    end_apart=True,
    rules=[time_of_observation, _check_ionogram],
    prepare=lambda values: values.setdefault(OBSERVATION_COUNT.name, 1),
    totals={OBSERVATION_COUNT: lambda message: 1},
    summary=summarise_soundings,
    notes=[
        "The three profile lines are E, F1 and F2. They hold the coefficients of Chebyshev polynomials; "
        "the pamphlet gives no formula for the profile, so none is computed.",
        "The pamphlet calls the E layer's frequency foEs, but it is foE. An fmin of 9.9 MHz may be higher.",
    ],
    example="HIUS1 KWLI 211805\nIONOS\n72402 50621 3//01\n18000 07131 05020 03611 05229 18210\n"
    "11202 50091 24181 51200 62071 ///// ///// ///// ///// /////\n"
    "20302 36000 61281 98400 ///// ///// ///// ///// ///// /////\n"
    "31402 50000 83781 17201 41580 12000 27071 ///// ///// /////\n99999",
)
