"""Cutting the groups of one message out of the text around it."""

import re
from collections.abc import Container

from msgspec import Struct

MOST_GROUPS = 2000
"""A message is read up to here. The longest real ones have about a hundred groups."""

# Control bytes, a byte order mark and the quotation marks of a mail part groups as a blank does.
BLANK = r"\s\x00\x02\x04-\x1f\x7f\ufeff>"
TELEGRAM_EDGE = r"\x01\x03"
# Bounded, or each code word in a text without blanks would read all the rest.
_LONGEST_GROUP = 40
_UP_TO_LONGEST = f"{{0,{_LONGEST_GROUP}}}+"
# What would have been right where a group was mended.
PARTED, UNBROKEN = "a blank before this group", "an unbroken group"
_TOKEN = re.compile(rf"([{BLANK}]*+)([0-9/]{_UP_TO_LONGEST}([^{BLANK}{TELEGRAM_EDGE}=]{_UP_TO_LONGEST}))(=?)")
# Prose that is mostly figures: something in brackets, a date, a time of day, a word glued to a number.
_PROSE_FIGURES = re.compile(r"[(\[].{5}|\d{1,4}([-.:])\d\d?\1\d\d|.*[A-WYZ][A-Z]{4}")
_FIGURE = re.compile(r"[0-9/X]")
# A group that something glued to it ends: a dash, the punctuation of a sentence, or the next word.
_CLOSED_GROUP = re.compile(r"([0-9/X]+)(-)(?![0-9/])|([0-9/X]{5})(?:[.,;:!?)\]\"']+$|(?=[A-Z]{5}))")
_CAPITALS = {code: code - 32 for code in range(ord("a"), ord("z") + 1)}


class Token(Struct, gc=False):
    """A group as it was sent, in capitals. `start` and `end` are offsets into the source."""

    text: str
    start: int
    end: int
    starts_line: bool = False
    slip: str = ""
    """What would have been right, if the group was mended from pieces."""


def capitals(text: str) -> str:
    """Upper case of the same length, which `str.upper` does not promise."""
    return text.upper() if text.isascii() else text.translate(_CAPITALS)


def _is_group(text: str) -> bool:
    """Tells a damaged group from a word of prose."""
    if _PROSE_FIGURES.match(text):
        return False
    figures = len(_FIGURE.findall(text))
    return figures * 2 > len(text) or (len(text) == 5 and text[0] in "0123456789" and text.isalnum())


def read_tokens(source: str, position: int, keywords: Container[str]) -> tuple[list[Token], int]:
    """The groups from `position` on, and where the last ends, with its closing `=` or `-`.

    A word that is no keyword ends them.
    """
    tokens: list[Token] = []
    while len(tokens) <= MOST_GROUPS and (match := _TOKEN.match(source, position)) and match[2]:
        gap, text, letters, closer = match.groups()
        start = position + len(gap)
        starts_line = "\n" in gap or "\r" in gap
        if letters:
            text = capitals(text)
            if closed := _CLOSED_GROUP.match(text):
                text = closed[1] or closed[3]
                tokens.append(Token(text, start, start + len(text), starts_line))
                return tokens, start + len(text) + bool(closed[2])
            if len(text) >= _LONGEST_GROUP:
                break
            if text not in keywords and not _is_group(text):
                break
        tokens.append(Token(text, start, start + len(text), starts_line))
        position = match.end()
        if closer:
            break
    return tokens, position


def mend(tokens: list[Token], width: int, keywords: Container[str]) -> list[Token]:
    """Join a group that a blank broke and part two that lost theirs, so that each slip is one token."""
    mended: list[Token] = []
    for token in tokens:
        text, start = token.text, token.start
        last = mended[-1] if mended else None
        if len(text) == width or text in keywords:
            mended.append(token)
        elif len(text) in (2 * width, 2 * width + 1):
            mended.append(Token(text[:width], start, start + width, token.starts_line))
            mended.append(Token(text[-width:], token.end - width, token.end, slip=PARTED))
        elif last and len(last.text) + len(text) <= width and last.text not in keywords:
            mended[-1] = Token(last.text + text, last.start, token.end, last.starts_line, UNBROKEN)
        else:
            mended.append(token)
    return mended
