"""Checksums: one rule of a code both checks them and fills them in."""

from collections.abc import Callable, Iterable, Mapping, Sequence

from halokey.bulletins.grammar.fields import Label
from halokey.bulletins.grammar.message import Entry, Message
from halokey.bulletins.grammar.writer import Values

CHECKSUM = Label("Checksum")
Sums = Callable[[Message], Iterable[tuple[Entry, Sequence[int]]]]
"""Each checksum's entry, with the sums whose last figures it may hold. The first is the one to write."""


def digit_sum(text: str) -> int:
    return sum(int(character) for character in text if character in "0123456789")


def _last_figures(total: int, message: Message, entry: Entry) -> str:
    width = min(2, len(message.raw(entry)))
    return f"{total:0{width}}"[-width:]


def check_sums(message: Message, sums: Sums) -> None:
    # A sum that fails after a slip is no second slip, and a mended group's columns are not known.
    if message.damaged or any(token.slip for token in message.tokens):
        return
    for entry, totals in sums(message):
        if entry.value is not None:
            due = [_last_figures(total, message, entry) for total in totals]
            correct = message.raw(entry) in due
            entry.meaning = f"{message.raw(entry)}, {'correct' if correct else 'wrong'}"
            if not correct:
                message.warn(entry, f"{CHECKSUM.name}: {' or '.join(dict.fromkeys(due))}")


def fill_sums(message: Message, sums: Sums) -> str:
    """The message's source with its checksums put in."""
    text = list(message.source.text)
    for entry, totals in sums(message):
        text[entry.start : entry.end] = _last_figures(totals[0], message, entry)
    return "".join(text)


def gives_checksum(values: Values) -> bool:
    blocks = (block for value in values.values() if isinstance(value, list | tuple) for block in value)
    return CHECKSUM.name in values or any(
        gives_checksum(block) for block in blocks if isinstance(block, Mapping)
    )
