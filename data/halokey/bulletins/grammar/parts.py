"""How groups follow one another: in a row, repeated, optional, or one of several."""

from collections.abc import Collection, Iterator
from typing import Any, TypeAlias

from halokey.bulletins.grammar.fields import Field
from halokey.bulletins.grammar.groups import Group

Part: TypeAlias = "Group | Row | tuple[Part, ...]"


class Row:
    """Parts one after another. A plain tuple of parts means the same."""

    def __init__(self, *parts: Part) -> None:
        self.parts = parts


class Line(Row):
    """Parts that are written on a line of their own. Reading takes no notice, unless `starts` is set:
    then, of two readings that fit, the one wins in which these parts begin a line.
    """

    def __init__(self, *parts: Part, starts: bool = False) -> None:
        super().__init__(*parts)
        self.starts = starts


class Maybe(Row):
    """Parts that may be left out. They count as present if the message fits that way."""


class OneOf(Row):
    """Alternatives. The first with which the whole message fits is taken, whichever group tells."""


class NewLine(OneOf):
    """First in a `Repeat`: a new line is written after `first` rounds, and then after `every` so many.

    It begins with `indicator`, if there is one. Reading takes lines of any length.
    """

    def __init__(self, *indicator: Group, every: int, first: int | None = None) -> None:
        super().__init__((), indicator)
        self.indicator = indicator
        self.every = every
        self.first = first or every

    def before_round(self, number: int) -> list[str]:
        """What is written before the round with this number, from 0."""
        due = number >= self.first and (number - self.first) % self.every == 0
        return ["\n", *(word.picture for word in self.indicator)] if due else []


class When(Row):
    """Parts that are there just if an earlier `field` has one of `values`. Use it inside `OneOf`."""

    def __init__(self, field: Field[Any], values: Collection[Any], *parts: Part) -> None:
        super().__init__(*parts)
        self.field = field
        self.values = values


class Repeat(Row):
    """A block that comes once or more, or not at all if `optional`. Its readings' section is `Name 1` and on.

    `count` is the field that announces how many there are: a wrong one warns, and writing fills it in.
    """

    def __init__(
        self, name: str, *parts: Part, optional: bool = False, count: Field[Any] | None = None
    ) -> None:
        super().__init__(*parts)
        self.name = name
        self.optional = optional or count is not None
        self.count = count


def children(part: Part) -> tuple[Part, ...]:
    if isinstance(part, Group):
        return ()
    return part if isinstance(part, tuple) else part.parts


def walk(part: Part) -> Iterator[Part]:
    """The part and all that is inside it."""
    yield part
    for child in children(part):
        yield from walk(child)
