"""What an import has to say about single lines, summed up by kind."""

from collections.abc import Iterable
from typing import NamedTuple

from halokey.formats.contents import Fault, Located
from halokey.halo.keyline import key_line
from halokey.halo.observation import Observation


class Suspicion(NamedTuple):
    """A record that is taken as it is, though a rule speaks against it. It reads like a `Fault`."""

    found: Located[Observation]
    kind: str
    cause: str

    @property
    def place(self) -> str:
        return self.found.place

    @property
    def text(self) -> str:
        return key_line(self.found.record)


Problem = Fault | Suspicion


class Kind(NamedTuple):
    title: str
    problems: list[Problem]


def by_kind(problems: Iterable[Problem]) -> list[Kind]:
    """The most frequent kind first."""
    kinds: dict[str, list[Problem]] = {}
    for problem in problems:
        kinds.setdefault(problem.kind, []).append(problem)
    return sorted((Kind(*pair) for pair in kinds.items()), key=lambda kind: -len(kind.problems))
