"""A numbered choice about an opened line. It stands on the entry screen itself, so no key goes astray."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from halokey.entry.signals import Signal
from halokey.halo.fields import Field
from halokey.halo.observation import Observation


class Answer(NamedTuple):
    label: str
    run: Callable[[], Signal | None] = lambda: None
    note: str = ""
    is_final: bool = False
    """Whether it changes or removes what is stored."""


class Question(NamedTuple):
    text: str
    answers: dict[str, Answer]
    typed: Observation | None = None
    stored: Sequence[Observation] = ()
    """What `typed` is to be compared with."""
    field: Field | None = None
    """The one that is asked about."""


def numbered(*answers: Answer) -> dict[str, Answer]:
    return {str(number): answer for number, answer in enumerate(answers, 1)}
