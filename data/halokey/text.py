"""Making users' text harmless for a terminal."""

import re
from collections.abc import Callable, Sequence
from typing import TypeVar

# C0 and C1 controls, line separators, direction overrides and lone surrogates.
_UNSAFE = re.compile("[\x00-\x1f\x7f-\x9f\u2028\u2029\u202a-\u202e\u2066-\u2069\ud800-\udfff]")
_CONTROL_PICTURES = 0x2400
Item = TypeVar("Item")


def printable(text: str, *, keep: str = "") -> str:
    """Replace each character that a terminal would obey by one that it shows, except those in `keep`.

    The length stays the same, so positions in `text` hold for the result.
    """

    def stand_in(match: re.Match[str]) -> str:
        character = match.group()
        if character in keep:
            return character
        return chr(_CONTROL_PICTURES + ord(character)) if character < " " else "\ufffd"

    return _UNSAFE.sub(stand_in, text)


def abridged(items: Sequence[Item], most: int, words: Callable[[Item], str] = str) -> list[str]:
    """The first few in words, and then how many are left out."""
    return [*map(words, items[:most]), *([f"… +{len(items) - most}"] if len(items) > most else [])]
