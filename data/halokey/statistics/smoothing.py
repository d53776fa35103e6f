"""The running mean of monthly values."""

from collections.abc import Sequence
from math import fsum

USUAL_SMOOTHING = 12
LONGEST_SMOOTHING = 240
"""Both in months."""


def smoothed(values: Sequence[float | None], window: int) -> list[float | None]:
    """A centred running mean. Gaps stay gaps and pull no neighbour down.

    An even window reaches one value further and gives both ends half their weight: so twelve months take
    out the seasons without shifting the curve.
    """
    reach = window // 2
    weights = [1.0 if 2 * abs(step) < window else 0.5 for step in range(-reach, reach + 1)]
    padded = [*[None] * reach, *values, *[None] * reach]

    def mean(place: int) -> float:
        near = zip(padded[place : place + len(weights)], weights, strict=True)
        known = [(value, weight) for value, weight in near if value is not None]
        return fsum(value * weight for value, weight in known) / fsum(weight for _value, weight in known)

    return [None if value is None else mean(place) for place, value in enumerate(values)]
