"""Cutting out an Air Force message's groups. Its closing 99999 allows more damage to be bridged."""

import re
from collections.abc import Container
from functools import cache, lru_cache

from halokey.bulletins.grammar import END_OF_DATA, Group, Source
from halokey.bulletins.grammar.layout import Layout, Slot
from halokey.bulletins.grammar.tokens import (
    BLANK,
    MOST_GROUPS,
    PARTED,
    TELEGRAM_EDGE,
    UNBROKEN,
    Token,
    capitals,
    read_tokens,
)

_NEXT_WORD = re.compile(rf"([{BLANK}]++)([^{BLANK}{TELEGRAM_EDGE}=]{{1,24}}+)(?=[{BLANK}])")
_MOST_STRAY_WORDS = 3
_CONTEXT = 6


def has_end(tokens: list[Token]) -> bool:
    return any(token.text == END_OF_DATA.picture for token in tokens)


def read_to_the_end(
    source: Source, position: int, keywords: Container[str], *, titled: bool
) -> tuple[list[Token], int]:
    """A group that is garbled into a word ends no message whose 99999 still follows.

    A word that begins a line is some other code's name, unless the message is `titled` with words.
    """
    first = tokens, end = read_tokens(source.text, position, keywords)
    for _ in range(_MOST_STRAY_WORDS):
        stray = None if has_end(tokens) else _stray_word(source, end)
        if not stray or (stray.starts_line and stray.text.isalpha() and not titled):
            break
        more, end = read_tokens(source.text, stray.end, keywords)
        tokens = [*tokens, stray, *more]
        if len(tokens) > MOST_GROUPS:
            return first
    return (tokens, end) if has_end(tokens) else first


def _stray_word(source: Source, position: int) -> Token | None:
    match = _NEXT_WORD.match(source.text, position)
    if not match or source.text[position - 1] == "=":
        return None
    text = capitals(match[2])
    if any(letters in source.code_words for letters in re.findall("[A-Z]+", text)):
        return None
    return Token(text, *match.span(2), "\n" in match[1] or "\r" in match[1])


def mend_mixed_widths(tokens: list[Token], layout: Layout) -> list[Token]:
    """As the grammar's `mend`. Length alone tells nothing here, so the result must suit its neighbours."""
    if all(_is_known(layout, token.text) for token in tokens):
        return tokens
    mended: list[Token] = []
    for index, token in enumerate(tokens):
        text, after = token.text, [following.text for following in tokens[index + 1 : index + 2]]
        known = _is_known(layout, text)
        if mended and not (known and _is_known(layout, mended[-1].text)):
            last = mended.pop()
            if _may_follow(layout, mended, [last.text + text, *after]):
                mended.append(Token(last.text + text, last.start, token.end, last.starts_line, UNBROKEN))
                continue
            mended.append(last)
        for cut in () if known else sorted(layout.widths):
            if _may_follow(layout, mended, [text[:cut], text[cut:], *after]):
                mended.append(Token(text[:cut], token.start, token.start + cut, token.starts_line))
                token = Token(text[cut:], token.start + cut, token.end, slip=PARTED)
                break
        mended.append(token)
    return mended


def _is_known(layout: Layout, text: str) -> bool:
    return any(_fits(group, text) for group in _groups_of_width(layout, len(text)))


def _may_follow(layout: Layout, before: list[Token], texts: list[str]) -> bool:
    """True if the last few tokens and `texts` are sound groups in an order that the code allows."""
    slots = _slots(layout) if len(before) > _CONTEXT else {layout.start}
    for text in [*(token.text for token in before[-_CONTEXT:]), *texts]:
        slots = {edge.slot for slot in slots for edge in slot.edges if _fits(edge.slot.group, text)}
    return bool(slots)


def _fits(group: Group, text: str) -> bool:
    decoded = group.decode(text) if len(text) == len(group.picture) else None
    return decoded is not None and not decoded.misfits


@lru_cache(maxsize=100)
def _groups_of_width(layout: Layout, width: int) -> list[Group]:
    return [group for group in layout.groups if len(group.picture) == width]


@cache
def _slots(layout: Layout) -> set[Slot]:
    slots = [layout.start]
    for slot in slots:
        slots += [edge.slot for edge in slot.edges if edge.slot not in slots]
    return set(slots)
