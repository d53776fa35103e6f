"""What entry tells a typist who does not look at the screen."""

from enum import Enum, auto
from typing import NamedTuple

from halokey.halo.fields import Field


class Outcome(Enum):
    NOTED = auto()
    PENDING = auto()
    """On its way to the disk."""
    SAVED = auto()
    WARNED = auto()
    """Saved, but it is unusual."""
    DOUBTED = auto()
    """Saved, but it may hold a slip."""
    REFUSED = auto()
    PARKED = auto()
    LEFT = auto()
    """The typist asks to leave the entry line."""


_BELLS = {Outcome.REFUSED: 1, Outcome.DOUBTED: 1, Outcome.PARKED: 3}


class Signal(NamedTuple):
    outcome: Outcome
    message: str = ""
    field: Field | None = None
    """The one that is doubted."""

    @property
    def bells(self) -> int:
        return _BELLS.get(self.outcome, 0)
