"""Fitting a table into a width: narrower gaps first, then wrapped text, then blocks of columns."""

import textwrap
import unicodedata
from collections.abc import Sequence
from typing import NamedTuple

from msgspec.structs import replace

from halokey.output.model import Table

_NARROWEST_DAY = 2
_NARROWEST_TEXT = 16
"""Text is not wrapped to less than this."""


class Block(NamedTuple):
    """Columns that stand side by side."""

    widths: dict[int, int]
    """By each column's place in the table."""
    gap: int

    @property
    def width(self) -> int:
        return sum(self.widths.values()) + self.gap * (len(self.widths) - 1)


def text_width(text: str) -> int:
    """In a terminal's cells."""
    if text.isascii():
        return len(text)
    return sum(
        0 if unicodedata.combining(letter) else 2 if unicodedata.east_asian_width(letter) in "WF" else 1
        for letter in text
    )


def wrapped(text: str, width: int) -> list[str]:
    if text_width(text) <= width:
        return [text]
    letters = width if text_width(text) <= len(text) else width // 2
    return textwrap.wrap(text, max(1, letters), break_on_hyphens=False) or [""]


def _squeezed(block: Block, may_wrap: Sequence[bool], width: int) -> Block:
    """Take from the widest text until the block fits or nothing more can be taken."""
    widths = dict(block.widths)
    for _step in range(block.width - width):
        widest = max((place for place in widths if may_wrap[place]), key=widths.__getitem__, default=None)
        if widest is None or widths[widest] <= _NARROWEST_TEXT:
            break
        widths[widest] -= 1
    return Block(widths, block.gap)


def _blocks(whole: Block, keys: int, width: int) -> list[Block]:
    columns = list(whole.widths.items())
    blocks: list[Block] = []
    for place, needed in columns[keys:]:
        if not blocks or blocks[-1].width + whole.gap + needed > width:
            blocks.append(Block(dict(columns[:keys]), whole.gap))
        blocks[-1].widths[place] = needed
    return blocks or [whole]


def _fold(widths: Sequence[int], may_wrap: Sequence[bool], keys: int, width: int) -> list[Block]:
    """The blocks, one under the other, for columns that would like these widths."""
    roomy, tight = (Block(dict(enumerate(widths)), gap) for gap in (2, 1))
    for whole in (roomy, tight, _squeezed(roomy, may_wrap, width), _squeezed(tight, may_wrap, width)):
        if whole.width <= width:
            return [whole]
    whole = _squeezed(tight, may_wrap, width)
    count = len(_blocks(whole, keys, width))
    # As few blocks as can be, and of about one width, so that the last is no stub.
    while width > 1 and len(_blocks(whole, keys, width - 1)) == count:
        width -= 1
    return _blocks(whole, keys, width)


def tight_days(table: Table, width: int) -> tuple[Table, Block] | None:
    """A month in one block, if it then fits: no gap that is not needed, and the titles' figures stacked."""
    rows = table.texts((*table.rows, *table.totals))
    widths = {0: max(map(text_width, (table.columns[0].title, *(row[0] for row in rows))))}
    for place in range(1, len(table.columns)):
        touching = (len(row[place]) + bool(row[place - 1] and not row[place].startswith("_")) for row in rows)
        widths[place] = max([_NARROWEST_DAY, *touching])
    columns = [
        replace(column, title="  ".join(column.title)) if place in table.days else column
        for place, column in enumerate(table.columns)
    ]
    block = Block(widths, 0)
    return (replace(table, columns=columns), block) if block.width <= width else None


def blocks_of(table: Table, width: int) -> list[Block]:
    titles = [column.title for column in table.columns]
    # A title is broken between its words rather than make its column wider than the cells.
    words = [max(title.split(), key=len, default="") for title in titles]
    cells = table.texts((*table.rows, *table.totals))
    widths = [max(map(text_width, column)) for column in zip(words, *cells, strict=True)]
    unbroken = [max(needed, text_width(title)) for needed, title in zip(widths, titles, strict=True)]
    if Block(dict(enumerate(unbroken)), 2).width <= width:
        widths = unbroken
    return _fold(widths, [not flush for flush in table.flush_right()], table.keys, width)
