"""What entry tells a typist who does not look at the screen, and what it asks one who does."""

from collections.abc import Callable, Sequence
from enum import Enum, auto
from typing import NamedTuple

from halokey.halo.fields import Field
from halokey.halo.observation import Observation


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


class Answer(NamedTuple):
    label: str
    run: Callable[[], Signal | None] = lambda: None
    note: str = ""
    is_final: bool = False
    """Whether it changes or removes what is stored."""


class Question(NamedTuple):
    """A numbered choice. It stands on the entry screen itself, so no key goes astray."""

    text: str
    answers: dict[str, Answer]
    typed: Observation | None = None
    stored: Sequence[Observation] = ()
    """What `typed` is to be compared with."""
