"""TELSI's electron contents, which come in pairs that share one power of ten."""

import math
from typing import Any

from halokey.bulletins.grammar import Choice, Field, Message, figures
from halokey.bulletins.usaf.common import add_sent, rounds
from halokey.bulletins.usaf.ionospheric.electron_content import (
    POWERS,
    TEC,
    Content,
    in_electrons,
    in_tenths,
    power_for,
)


class _Mantissa(Content):
    """Three figures in tenths, until a rule applies the group's power of ten."""

    _OUT_OF_RANGE = {"//9": "too low", "//0": "too high"}

    def __init__(self, name: str) -> None:
        super().__init__(name)
        self.out_of_range = Field[str](f"{name} out of range")

    def explain(self, raw: str) -> tuple[Any, str]:
        return (side, side) if (side := self._OUT_OF_RANGE.get(raw)) else super().explain(raw)

    def read(self, raw: str) -> int:
        return figures(raw)

    def write(self, value: Any, width: int) -> str:
        return (
            next((raw for raw, side in self._OUT_OF_RANGE.items() if side == value), None) or f"{value:03d}"
        )

    def fits(self, width: int) -> str:
        return "three figures in tenths, times the power of ten; //9 is too low and //0 too high"


def _power(name: str) -> Choice:
    return Choice(name, {power - 10: (power, f"times 1e{power}") for power in POWERS})


MEAN, DEVIATION = _Mantissa(TEC), _Mantissa("Deviation of the content")
HIGHEST, LOWEST = _Mantissa("Highest content"), _Mantissa("Lowest content")
MEAN_POWER, RANGE_POWER = _power("Power of ten of the mean"), _power("Power of ten of the extremes")
_SHARED_POWERS = ((MEAN_POWER, MEAN, DEVIATION), (RANGE_POWER, HIGHEST, LOWEST))


def apply_powers(message: Message) -> None:
    for data_set in message.blocks:
        for power, *fields in _SHARED_POWERS:
            for field in fields:
                if not (entry := data_set.entry(field)):
                    continue
                if isinstance(entry.value, str):
                    add_sent(data_set, field.out_of_range, entry.value, entry)
                    entry.value = None
                elif exponent := data_set[power]:
                    entry.set(in_electrons(entry.value, exponent))
                else:
                    entry.value, entry.meaning = None, "not known without its power of ten"


def split_powers(values: dict[str, Any]) -> None:
    for data_set in rounds(values, "Data set"):
        for power_field, leading, following in _SHARED_POWERS:
            numbers = {
                field: value
                for field in (leading, following)
                if isinstance(value := data_set.get(field.name), int | float) and math.isfinite(value)
            }
            if numbers and data_set.get(power_field.name) not in POWERS:
                data_set[power_field.name] = power_for(next(iter(numbers.values())), POWERS[0])
            for field, value in numbers.items():
                data_set[field.name] = _mantissa(field, in_tenths(value, data_set[power_field.name]))
            for field in (leading, following):
                if side := data_set.pop(field.out_of_range.name, None):
                    data_set[field.name] = side


def _mantissa(field: _Mantissa, tenths: float) -> int | str:
    # The pamphlet's own example cuts the lowest content short.
    sent = int(tenths) if field is LOWEST else round(tenths)
    if field in (DEVIATION, LOWEST) and tenths > 0 and not 0 < sent <= 999:
        return "too high" if sent else "too low"
    return sent
