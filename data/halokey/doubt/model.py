"""The shipped table of general counts, and the score of a line."""

from functools import cache
from math import inf, log1p
from pathlib import Path

import msgspec
from msgspec import Struct

from halokey.doubt.habits import Habits, Key
from halokey.doubt.signs import SIGNS, Trait, Value, decisive_sign

TABLE_FILE = Path(__file__).with_name("counts.json")
_GENERAL_LINES = 30
"""The general counts weigh as much as so many of the observer's own lines."""
_SLIP_SHARE = 0.5


class Table(Struct):
    credit: str
    threshold: float
    weights: dict[str, float]
    totals: list[tuple[str, Value, int, int]]
    """Sign, what is given, true lines, slipped lines."""
    values: list[tuple[str, Value, Value, int, int]]
    """Sign, what is given, value, true lines with it, and lines that came to it by a slip."""


class Model:
    def __init__(self, table: Table) -> None:
        self.threshold = table.threshold
        self._weights = [table.weights[sign.name] for sign in SIGNS]
        self._counts: dict[Key, tuple[int, int]] = {row[:2]: row[2:] for row in table.totals}
        self._counts.update({row[:3]: row[3:] for row in table.values})

    def chances(self, trait: Trait, habits: Habits, own_slip: bool = False) -> tuple[float, float]:
        """That the observer means the value, and that a slip makes it. Neither is ever 0.

        `own_slip` takes this very line out of the slips that were counted, which fitting needs.
        """
        given = trait[:2]
        (true, slipped), (all_true, all_slipped) = (
            self._counts.get(trait, (0, 0)),
            self._counts.get(given, (0, 0)),
        )
        general = (true + 0.5) / (all_true + 5)
        meant = (habits.lines_with(trait) + _GENERAL_LINES * general) / (
            habits.lines_with(given) + _GENERAL_LINES
        )
        return meant, (slipped - own_slip + 0.1) / (all_slipped + 30)

    def evidence(self, trait: Trait, habits: Habits, own_slip: bool = False) -> float:
        """Near 0 unless a slip explains the value better than habit does."""
        meant, slipped = self.chances(trait, habits, own_slip)
        return log1p(_SLIP_SHARE * slipped / meant)

    def scores(self, traits: list[Trait], habits: Habits) -> list[float]:
        """One for each sign. A line is doubted if their sum is above the threshold."""
        decisive = decisive_sign(traits)
        return [
            inf if trait[0] == decisive else weight * self.evidence(trait, habits)
            for weight, trait in zip(self._weights, traits, strict=True)
        ]


@cache
def shipped_model() -> Model:
    return Model(msgspec.json.decode(TABLE_FILE.read_bytes(), type=Table))
