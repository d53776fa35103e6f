"""Weighted choices that are quick enough for millions of records."""

from collections.abc import Mapping
from random import Random
from typing import Generic, TypeVar

Value = TypeVar("Value")


class Odds(Generic[Value]):
    """Values with whole weights. Drawing is one look-up, where `Random.choices` would search."""

    def __init__(self, weights: Mapping[Value, int]) -> None:
        self._lots = [value for value, weight in weights.items() for _lot in range(weight)]
        self._count = len(self._lots)

    def draw(self, chance: Random) -> Value:
        return self._lots[int(chance.random() * self._count)]
