"""Turning aligned groups into a message's entries and problems."""

from halokey.bulletins.grammar.alignment import Move, Step, align
from halokey.bulletins.grammar.layout import Layout, Slot
from halokey.bulletins.grammar.message import UNREADABLE, Block, Entry, Message
from halokey.bulletins.grammar.parts import Repeat
from halokey.bulletins.grammar.tokens import Token

DOUBTFUL = "not read: the slip nearby leaves open which group this is"


def read_groups(message: Message, layout: Layout, tokens: list[Token]) -> None:
    """Fill `message`, which so far ends with its code word, and extend it over the tokens that it takes."""
    steps = align(layout, tokens)
    blocks: list[Block] = [message]
    previous = Move.READ
    for step in steps:
        if step.edge:
            for depth, repeat in step.edge.opens:
                blocks[depth + 1 :] = [blocks[depth].open(repeat.name)]
            del blocks[step.slot.depth + 1 :]
        if step.token and step.decoded and not step.doubtful:
            _enter(message, blocks[-1], step, step.token)
        else:
            _enter_slip(message, blocks[-1], step, previous)
        message.end = step.token.end if step.token else message.end
        previous = step.move
    message.tokens = tokens[: steps[-1].index] if steps else []
    if not message.damaged:
        for repeat in layout.counted:
            _check_count(message, message, repeat)


def _enter(message: Message, block: Block, step: Step, token: Token) -> None:
    assert step.decoded
    start, end = token.start, token.end
    first = len(block.entries)
    for cell in step.decoded.cells:
        block.entries.append(
            Entry(cell.field, start + cell.start, start + cell.end, cell.value, cell.meaning, cell.derived)
        )
    if misfits := step.decoded.misfits:
        block.entries += [
            Entry(cell.field, start + cell.start, start + cell.end, None, UNREADABLE) for cell in misfits
        ]
        block.entries[first:] = sorted(block.entries[first:], key=lambda entry: entry.start)
        message.fault(start, end, "; ".join(dict.fromkeys(cell.meaning for cell in misfits)))
    elif token.slip:
        message.warn(token, token.slip)
    if end - start != len(token.text):
        # A line break inside: the picture's columns do not hold in the source.
        for entry in block.entries[first:]:
            entry.start, entry.end = start, end


def _enter_slip(message: Message, block: Block, step: Step, previous: Move) -> None:
    group, token = step.slot.group, step.token
    start, end = (token.start, token.end) if token else (message.end, message.end)
    if step.move is Move.SURPLUS:
        if previous is Move.SURPLUS:
            start = message.problems.pop().start
        message.fault(start, end, _what_follows(step.slot))
    elif step.move is Move.CUT_SHORT:
        _missing(message, f"{_what_follows(step.slot)}; the message stops early")
    else:
        meaning = DOUBTFUL if step.doubtful else UNREADABLE if token else "missing"
        block.entries += [Entry(place.field, start, end, None, meaning) for place in group.places]
        if step.move is Move.MISSING:
            earlier = f"{message.problems.pop().expected}, then " if previous is Move.MISSING else ""
            _missing(message, f"{earlier}{group}")
        elif step.move is Move.DAMAGED or (step.decoded and step.decoded.misfits):
            wrong_length = token and len(token.text) != len(group.picture) and group.places
            width = f"{len(group.picture.replace(' ', ''))} characters: " if wrong_length else ""
            message.fault(start, end, f"{width}{group}")


def _missing(message: Message, expected: str) -> None:
    """Nothing was found, so the problem has no width: it stands after the last group that was."""
    message.fault(message.end, message.end, expected)


def _what_follows(slot: Slot) -> str:
    options = list(dict.fromkeys(str(edge.slot.group) for edge in slot.edges))
    return " or ".join([*options, "the end of the message"] if slot.final else options)


def _check_count(message: Message, block: Block, repeat: Repeat) -> None:
    announced = block.entry(repeat.count) if repeat.count else None
    if announced and announced.value != (found := len(block.each(repeat.name))):
        message.warn(announced, f"{announced.field.name}: {found}, as many as follow")
    for inner in block.blocks:
        _check_count(message, inner, repeat)
