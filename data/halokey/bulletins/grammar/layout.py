"""A declaration turned into a graph: which group may come after which."""

from collections.abc import Iterator
from dataclasses import dataclass, field

from halokey.bulletins.grammar.groups import Group, Word
from halokey.bulletins.grammar.parts import Line, Maybe, OneOf, Part, Repeat, When, children, walk


@dataclass(eq=False, slots=True)
class Slot:
    """A group in its place. `depth` counts the repeated blocks around it."""

    group: Group
    depth: int
    edges: list["Edge"] = field(default_factory=list)
    """Where to go from here, the preferred way first."""
    final: bool = False
    """True if the message may end after it."""
    steers: bool = False
    """True if a `When` looks at one of its fields."""


@dataclass(frozen=True, slots=True)
class Edge:
    slot: Slot
    opens: tuple[tuple[int, Repeat], ...]
    """The blocks that begin on the way, each with the depth of the block around it."""
    conditions: tuple[When, ...]
    starts_line: bool


@dataclass(eq=False)
class _Junction:
    """A point between groups. Passing it means entering `part`."""

    onward: list["_Junction | Slot | None"]
    part: "Part | None" = None
    depth: int = 0


_Node = _Junction | Slot | None


class Layout:
    def __init__(self, parts: tuple[Part, ...]) -> None:
        everything = list(walk(parts))
        self.steering = {part.field for part in everything if isinstance(part, When)}
        self.groups = [part for part in everything if isinstance(part, Group)]
        self.keywords = {word for part in everything if isinstance(part, Word) for word in part.spellings}
        self.indicators = {part.picture for part in everything if isinstance(part, Word) and part.opens_line}
        self.has_terminator = any(group.closes for group in self.groups)
        repeats = (part for part in everything if isinstance(part, Repeat) and part.count)
        self.counted = list({(repeat.name, repeat.count): repeat for repeat in repeats}.values())
        self.widths = {len(piece) for group in self.groups for piece in group.picture.split()}
        self.start = Slot(Word(""), 0)
        self._after: dict[Slot, _Node] = {}
        self._after[self.start] = self._link(parts, None, 0)
        for slot, node in self._after.items():
            for target, passed in _ways(node, ()):
                if target is None:
                    slot.final = True
                else:
                    slot.edges.append(_edge(target, passed))

    def _link(self, part: Part, then: _Node, depth: int) -> _Node:
        """The node at which `part` begins, given the one that follows it."""
        if isinstance(part, Group):
            slot = Slot(part, depth, steers=any(place.field in self.steering for place in part.places))
            self._after[slot] = then
            return slot
        if isinstance(part, OneOf):
            return _Junction([self._link(option, then, depth) for option in part.parts])
        if isinstance(part, Repeat):
            again = _Junction([])
            block = _Junction([self._link(part.parts, again, depth + 1)], part, depth)
            again.onward += [block, then]
            return again if part.optional else block
        first = then
        for child in reversed(children(part)):
            first = self._link(child, first, depth)
        return _Junction([first, then] if isinstance(part, Maybe) else [first], part)


def _ways(node: _Node, passed: tuple[_Junction, ...]) -> Iterator[tuple[Slot | None, tuple[_Junction, ...]]]:
    if not isinstance(node, _Junction):
        yield node, passed
    elif node not in passed:
        for following in node.onward:
            yield from _ways(following, (*passed, node))


def _edge(slot: Slot, passed: tuple[_Junction, ...]) -> Edge:
    return Edge(
        slot,
        tuple((point.depth, point.part) for point in passed if isinstance(point.part, Repeat)),
        tuple(point.part for point in passed if isinstance(point.part, When)),
        any(isinstance(point.part, Line) and point.part.starts for point in passed),
    )
