"""The kinds of field. Each reads its figures, words the value and writes it back."""

import math
import re
from collections.abc import Callable, Iterable, Mapping
from datetime import date
from typing import Any, Generic, TypeVar

from halokey.reading import Value

T = TypeVar("T", bound=Value)
NOT_AVAILABLE = "not available"


def figures(raw: str) -> int:
    """The number that `raw` spells. `int` alone would take signs, blanks and other scripts' digits."""
    if not (raw.isascii() and raw.isdigit()):
        raise ValueError(raw)
    return int(raw)


class Field(Generic[T]):
    """A named value in a group, and a typed key to it: `block[FIELD]`.

    A new kind overrides `read`, `write` and `fits`, and raises ValueError for what does not fit.
    A plain Field names a value that a rule derives.
    """

    letters = False
    """True if an X is a letter here; elsewhere it stands for a slash."""

    def __init__(self, name: str, unit: str = "", *, measured: bool = False) -> None:
        self.name = name
        self.unit = unit
        self.measured = measured
        """True for a quantity, which a chart can show."""

    def read(self, raw: str) -> T | None:
        raise NotImplementedError

    def write(self, value: Any, width: int) -> str:
        raise NotImplementedError

    def fits(self, width: int) -> str:
        """What may stand here, for problems and the reference page."""
        return "a figure" if width == 1 else f"{width} figures"

    def word(self, value: T) -> str:
        number = f"{value:g}" if isinstance(value, float) else str(value)
        return f"{number}{'' if self.unit == '°' else ' '}{self.unit}".rstrip()

    def also(self, value: T) -> Iterable[tuple["Field[Any]", Value]]:
        """Further readings that follow from the value alone, as a latitude does from a position."""
        return ()

    def legend(self, width: int) -> list[tuple[str, str]]:
        """The field's table, if it has one."""
        return []

    def explain(self, raw: str) -> tuple[T | None, str]:
        """The value and its meaning. A slash anywhere among the figures leaves no value."""
        if "/" in raw and not raw.strip("/0123456789"):
            return None, NOT_AVAILABLE if not raw.strip("/") else "only partly given"
        value = self.read(raw)
        return value, NOT_AVAILABLE if value is None else self.word(value)


class Number(Field[float]):
    """A quantity: the figures times `scale`. `within` bounds the figures; `none` are those for no value."""

    def __init__(
        self,
        name: str,
        unit: str = "",
        *,
        scale: float = 1,
        within: tuple[int, int] | None = None,
        none: int | None = None,
        measured: bool = True,
    ) -> None:
        super().__init__(name, unit, measured=measured)
        self.scale = scale
        self.within = within
        self.none = none

    def read(self, raw: str) -> float | None:
        number = figures(raw)
        if number == self.none:
            return None
        if self.within and not self.within[0] <= number <= self.within[1]:
            raise ValueError(raw)
        return round(number * self.scale, 9)

    def write(self, value: Any, width: int) -> str:
        return f"{round(value / self.scale):0{width}}"

    def fits(self, width: int) -> str:
        text = super().fits(width)
        if self.within:
            text = f"{self.within[0]:0{width}} to {self.within[1]:0{width}}"
        if self.scale != 1:
            return f"{text}, in steps of {self.scale:g} {self.unit}".rstrip()
        return f"{text}, in {self.unit}" if self.unit else text


class Label(Field[int]):
    """A whole number that names or counts a part of the message and is no measurement: a day, a serial."""

    def __init__(self, name: str, unit: str = "", *, within: tuple[int, int] | None = None) -> None:
        super().__init__(name, unit)
        self.within = within

    def read(self, raw: str) -> int:
        number = figures(raw)
        if self.within and not self.within[0] <= number <= self.within[1]:
            raise ValueError(raw)
        return number

    def write(self, value: Any, width: int) -> str:
        return f"{value:0{width}d}"

    def fits(self, width: int) -> str:
        if self.within:
            return f"{self.within[0]:0{width}} to {self.within[1]:0{width}}"
        return super().fits(width)


class Choice(Field[Any]):
    """A table from figures (or letters, or slashes) to a short value, or to a value and a longer meaning.

    Only what is in the table fits, so a Choice also steers `Repeat`, `Maybe` and `OneOf`.
    """

    def __init__(
        self,
        name: str,
        table: Mapping[Any, Value | tuple[Value, str]],
        unit: str = "",
        *,
        measured: bool = False,
    ) -> None:
        super().__init__(name, unit, measured=measured)
        self.table: dict[str, tuple[Value, str]] = {
            str(key): row if isinstance(row, tuple) else (row, self.word(row)) for key, row in table.items()
        }
        self.letters = any("X" in key for key in self.table)

    def explain(self, raw: str) -> tuple[Any, str]:
        row = self.table.get(raw) or (self.table.get(str(int(raw))) if raw.isdecimal() else None)
        return row or super().explain(raw)

    def read(self, raw: str) -> Any:
        raise ValueError(raw)

    def write(self, value: Any, width: int) -> str:
        for key, row in self.table.items():
            if row[0] == value:
                return key.zfill(width)
        raise ValueError(value)

    def fits(self, width: int) -> str:
        return "one of " + ", ".join(key for key, _ in self.legend(width))

    def legend(self, width: int) -> list[tuple[str, str]]:
        return [(key.zfill(width), meaning) for key, (_, meaning) in self.table.items()]


class Power(Field[float]):
    """A mantissa of `digits` figures, read as a.b, and then a power of ten whose sign is `sign`."""

    def __init__(self, name: str, unit: str = "", *, sign: int = 1, digits: int = 2) -> None:
        super().__init__(name, unit, measured=True)
        self.sign = sign
        self.digits = digits

    def read_exponent(self, raw: str) -> int:
        return self.sign * figures(raw)

    def write_exponent(self, exponent: int, width: int) -> str:
        return f"{self.sign * exponent:0{width}}"

    def read(self, raw: str) -> float:
        exponent = self.read_exponent(raw[self.digits :]) - self.digits + 1
        return float(f"{figures(raw[: self.digits])}e{exponent}")

    def write(self, value: Any, width: int) -> str:
        mantissa, _, exponent = f"{value:.{self.digits - 1}e}".partition("e")
        if self.sign > 0 and 0 < value < 1:
            mantissa, exponent = f"{value:.{self.digits - 1}f}", "0"
        return mantissa.replace(".", "") + self.write_exponent(int(exponent), width - self.digits)

    def word(self, value: float) -> str:
        plain = value == 0 or -2 <= math.log10(abs(value)) < 5
        return f"{value:{'g' if plain else f'.{self.digits - 1}e'}} {self.unit}".rstrip()

    def fits(self, width: int) -> str:
        power = "a negative power" if self.sign < 0 else "a power"
        return f"a.{'bcdef'[: self.digits - 1]} and {power} of ten, in {self.unit}"


class Clock(Field[str]):
    """A time of day as `HH:MM`, from HHmm, from HH alone or from hours and tenths (HHT)."""

    def read(self, raw: str) -> str:
        hour = figures(raw[:2])
        minute = figures(raw[2:] or "0") * (6 if len(raw) == 3 else 1)
        if minute > 59 or (hour, minute) > (24, 0):
            raise ValueError(raw)
        return f"{hour:02}:{minute:02}"

    def write(self, value: Any, width: int) -> str:
        hour, minute = (value if isinstance(value, str) else f"{value:%H:%M}").split(":")
        return (hour.zfill(2) + (str(int(minute) // 6) if width == 3 else minute))[:width]

    def word(self, value: str) -> str:
        return f"{value} UT"

    def fits(self, width: int) -> str:
        return {2: "an hour, 00 to 24", 3: "hours and tenths, 000 to 240"}.get(width, "a time, 0000 to 2400")


class Date(Field[str]):
    """YMMDD. It reads as `???5-06-17`; the message fills in the year once it knows the decade."""

    def read(self, raw: str) -> str:
        digit = figures(raw[0])
        # Any even figure can end a leap year.
        date(2001 if digit % 2 else 2000, figures(raw[1:3]), figures(raw[3:]))
        return f"???{digit}-{raw[1:3]}-{raw[3:]}"

    def write(self, value: Any, width: int) -> str:
        return str(value)[3:10].replace("-", "")

    def word(self, value: str) -> str:
        return f"{value} (the decade is not known)" if value[0] == "?" else value

    def fits(self, width: int) -> str:
        return "the year's last figure, a month and a day"


class Text(Field[str]):
    """Characters that are kept as they are sent, if they match `pattern`."""

    letters = True

    def __init__(self, name: str, pattern: str = ".*", fits: str = "any characters") -> None:
        super().__init__(name)
        self._pattern = re.compile(pattern, re.ASCII | re.DOTALL)
        self._fits = fits

    def explain(self, raw: str) -> tuple[str | None, str]:
        if not raw.strip("/"):
            return None, NOT_AVAILABLE
        if not self._pattern.fullmatch(raw):
            raise ValueError(raw)
        return raw, self.word(raw)

    def write(self, value: Any, width: int) -> str:
        return str(value)

    def fits(self, width: int) -> str:
        return self._fits


class Station(Field[str]):
    """The sender's number. `lookup` gives its name and a longer description, or None if it is not listed."""

    def __init__(self, lookup: Callable[[str], tuple[str, str] | None], name: str = "Station") -> None:
        super().__init__(name)
        self.lookup = lookup

    def read(self, raw: str) -> str:
        figures(raw)
        return raw

    def write(self, value: Any, width: int) -> str:
        return str(value)

    def word(self, value: str) -> str:
        names = self.lookup(value)
        return names[1] if names else f"{value} (not in the station list)"
