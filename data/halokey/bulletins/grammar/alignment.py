"""Which token is which group. Of all ways to read a message, the one with the fewest slips is taken.

The search is Dijkstra's over (token, slot). A sound message never leaves cost 0, and no pair is
visited twice, so the time is linear in the message's length.
"""

from collections import defaultdict
from collections.abc import Iterator
from enum import Enum, auto
from typing import Any

from msgspec import Struct

from halokey.bulletins.grammar.fields import Field
from halokey.bulletins.grammar.groups import Decoded, Group, Word
from halokey.bulletins.grammar.layout import Edge, Layout, Slot
from halokey.bulletins.grammar.tokens import Token
from halokey.reading import Value

# Likelier slips cost less, and hardly any two cost as little as one.
_GUESS = 1
_DOUBLED = 7
_WRONG_LENGTH = 8
_WRONG_FIGURE = 10
_WRONG_SHAPE = 12
_MISSING = 12
_SURPLUS = 13
_NO_TERMINATOR = 14
_UNLIKE_A_MARKER = 15
_LONGEST_DOUBT = 24

_Keys = tuple[tuple[Field[Any], Value], ...]


class Move(Enum):
    READ = auto()
    DAMAGED = auto()
    MISSING = auto()
    SURPLUS = auto()
    CUT_SHORT = auto()


# Looking up a member of an Enum is slow, and this one is needed for every group.
_READ = Move.READ


class Step(Struct, gc=False):
    """One move of a reading, with the state after it."""

    move: Move
    before: "Step | None"
    slot: Slot
    index: int
    """How many tokens are used up."""
    keys: _Keys = ()
    """The values that a `When` looks at."""
    cost: int = 0
    edge: Edge | None = None
    token: Token | None = None
    decoded: Decoded | None = None
    doubtful: bool = False
    """True if an equally good reading takes the token for another group."""


def align(layout: Layout, tokens: list[Token]) -> list[Step]:
    return _straight_through(layout, tokens) or _search(layout, tokens)


def _straight_through(layout: Layout, tokens: list[Token]) -> list[Step]:
    """The reading that the search tries first, if it is sound. It nearly always is, and this is quicker."""
    step, steps, count = Step(Move.READ, None, layout.start, 0), [], len(tokens)
    while step.index < count and not step.slot.group.closes:
        for edge in step.slot.edges:
            if (onward := _sound_step(layout, step, edge, tokens)) and not onward.cost:
                break
        else:
            return []
        steps.append(step := onward)
    return steps if _is_finished(step, count) else []


def _search(layout: Layout, tokens: list[Token]) -> list[Step]:
    waiting: dict[int, list[Step]] = defaultdict(list, {0: [Step(Move.READ, None, layout.start, 0)]})
    best: dict[tuple[int, Slot, _Keys], Step] = {}
    rivals: dict[int, list[Step]] = defaultdict(list)
    finished: list[Step] = []
    while not finished:
        cost = min(waiting)
        stack, reached = waiting.pop(cost), []
        while stack:
            step = stack.pop()
            if _is_finished(step, len(tokens)):
                if not cost:
                    return _path(step)
                finished.append(step)
            elif (first := best.setdefault((step.index, step.slot, step.keys), step)) is step:
                reached.append(step)
                for edge in reversed(step.slot.edges) if step.index < len(tokens) else ():
                    if onward := _sound_step(layout, step, edge, tokens):
                        (stack if onward.cost == cost else waiting[onward.cost]).append(onward)
            elif first.cost == cost:
                rivals[id(first)].append(step)
        for step in () if finished else reversed(reached):
            for slip in reversed(list(_slips(layout, step, tokens))):
                waiting[slip.cost].append(slip)
    rivals[id(finished[0])] = finished[1:]
    return _with_doubts(_path(finished[0]), rivals)


def _is_finished(step: Step, count: int) -> bool:
    if step.slot.group.closes and step.move is Move.READ:
        return True
    return step.index == count and (step.slot.final or step.move is Move.CUT_SHORT)


def _path(last: Step) -> list[Step]:
    steps = []
    while last.before:
        steps.append(last)
        last = last.before
    return steps[::-1]


def _token_for(group: Group, tokens: list[Token], index: int) -> Token:
    pieces = tokens[index : index + group.span]
    if len(pieces) == 1:
        return pieces[0]
    return Token(" ".join(piece.text for piece in pieces), pieces[0].start, pieces[-1].end)


def _toll(edge: Edge, step: Step, token: Token | None) -> int | None:
    """What it costs to go this way whatever the group says, or None if the way is closed."""
    toll = _GUESS if edge.starts_line and token and not token.starts_line else 0
    for condition in edge.conditions:
        value = dict(step.keys).get(condition.field)
        if value is None:
            toll += _GUESS
        elif value not in condition.values:
            return None
    return toll


def _indicator_toll(layout: Layout, group: Group, tokens: list[Token], index: int) -> int:
    """An indicator that begins a line is taken for data, or left behind the end, only to save slips."""
    if isinstance(group, Word) and not group.closes:
        return 0
    index += group.closes
    passed_over = (
        index < len(tokens) and tokens[index].starts_line and tokens[index].text in layout.indicators
    )
    return _SURPLUS if passed_over else 0


def _read(layout: Layout, step: Step, edge: Edge, token: Token, decoded: Decoded, cost: int) -> Step:
    slot, keys = edge.slot, step.keys
    if slot.steers:
        steering = {cell.field: cell.value for cell in decoded.cells if cell.field in layout.steering}
        keys = tuple((dict(keys) | steering).items())
    return Step(_READ, step, slot, step.index + slot.group.span, keys, cost, edge, token, decoded)


def _sound_step(layout: Layout, step: Step, edge: Edge, tokens: list[Token]) -> Step | None:
    group = edge.slot.group
    token = tokens[step.index] if group.span == 1 else _token_for(group, tokens, step.index)
    decoded = group.decode(token.text)
    if not decoded or decoded.misfits:
        return None
    toll = _toll(edge, step, token) if edge.conditions or edge.starts_line else 0
    if toll is None:
        return None
    if layout.indicators:
        toll += _indicator_toll(layout, group, tokens, step.index)
    return _read(layout, step, edge, token, decoded, step.cost + toll)


def _slips(layout: Layout, step: Step, tokens: list[Token]) -> Iterator[Step]:
    index, keys = step.index, step.keys
    if index == len(tokens):
        price = _NO_TERMINATOR if layout.has_terminator else _MISSING
        yield Step(Move.CUT_SHORT, step, step.slot, index, keys, step.cost + price)
        return
    for edge in step.slot.edges:
        group = edge.slot.group
        token = _token_for(group, tokens, index)
        toll = _toll(edge, step, token)
        if toll is None:
            continue
        cost = step.cost + toll
        as_data = _indicator_toll(layout, group, tokens, index) if layout.indicators else 0
        decoded = group.decode(token.text)
        if not decoded:
            after = min(index + group.span, len(tokens))
            price = _damage(group, token) + as_data
            yield Step(Move.DAMAGED, step, edge.slot, after, keys, cost + price, edge, token)
        elif decoded.misfits:
            price = _WRONG_FIGURE + 2 * (len(decoded.misfits) > 1) + as_data
            yield _read(layout, step, edge, token, decoded, cost + price)
        # A stretch that is lost is one slip, and hardly less likely for being long.
        price = 4 if step.move is Move.MISSING else _MISSING
        yield Step(Move.MISSING, step, edge.slot, index, keys, cost + price, edge)
    price = _DOUBLED if index and tokens[index].text == tokens[index - 1].text else _SURPLUS
    yield Step(Move.SURPLUS, step, step.slot, index + 1, keys, step.cost + price, token=tokens[index])


def _damage(group: Group, token: Token) -> int:
    """The cost of taking a token of the wrong shape for `group`: less if at least it begins like one."""
    width = len(group.picture)
    marker = isinstance(group, Word) and (group.opens_line or group.closes)
    if marker and sum(map(str.__eq__, token.text, group.picture)) * 2 < min(width, len(token.text)):
        # A sound group beside a lost 11111 or 99999 must not be taken for it.
        return _UNLIKE_A_MARKER
    if len(token.text) == width:
        return _WRONG_SHAPE
    filled = group.decode((token.text + group.blank[len(token.text) :])[:width])
    return _WRONG_LENGTH if filled and not filled.misfits else _WRONG_FIGURE


def _with_doubts(path: list[Step], rivals: dict[int, list[Step]]) -> list[Step]:
    """Mark the groups whose place depends on where one puts a slip."""
    for step in path:
        for rival in rivals.get(id(step), ()):
            ours, theirs = _since_parting(step, rival)
            if ours and ours[-1].before and ours[-1].before.cost < step.cost:
                agreed = {
                    (other.slot.group, other.token.text) for other in theirs if other.decoded and other.token
                }
                for own in ours:
                    if own.decoded and own.token and (own.slot.group, own.token.text) not in agreed:
                        own.doubtful = True
    return path


def _since_parting(ours: Step, theirs: Step) -> tuple[list[Step], list[Step]]:
    """The steps of two readings back to the last that they share, newest first."""
    trails: tuple[list[Step], list[Step]] = ([], [])
    for trail, step in zip(trails, (ours, theirs), strict=True):
        while step.before and len(trail) < _LONGEST_DOUBT:
            trail.append(step)
            step = step.before
    shared = {id(step) for step in trails[0]} & {id(step) for step in trails[1]}
    return (
        [step for step in trails[0] if id(step) not in shared],
        [step for step in trails[1] if id(step) not in shared],
    )
