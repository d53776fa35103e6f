"""The plain text form, for terminals, mail and screens."""

from collections.abc import Iterator, Sequence
from itertools import zip_longest
from typing import Literal, NamedTuple

from halokey.table.folding import Block, fold, text_width, wrapped
from halokey.table.model import Document, Listing, Table
from halokey.text import printable

PAGE_WIDTH = 80
_CHART_HEIGHT = 14


class Line(NamedTuple):
    text: str
    role: Literal["heading", "rule", "row", "total", "note"] = "row"


def _paragraph(text: str, width: int) -> list[Line]:
    return [Line(part, "note") for part in wrapped(printable(text), width)]


def _row_texts(cells: Sequence[str], block: Block, right: Sequence[bool], *, low: bool = False) -> list[str]:
    """More than one if a cell is wrapped. Headings sit `low`, on their rule."""
    stacks = [wrapped(cells[place], width) for place, width in block.widths.items()]
    if low:
        height = max(map(len, stacks))
        stacks = [[""] * (height - len(stack)) + stack for stack in stacks]
    texts = []
    for parts in zip_longest(*stacks, fillvalue=""):
        padded = []
        for part, (place, width) in zip(parts, block.widths.items(), strict=True):
            padding = " " * (width - text_width(part))
            padded.append(padding + part if right[place] else part + padding)
        texts.append((" " * block.gap).join(padded).rstrip())
    return texts


def _grid_lines(table: Table, width: int) -> Iterator[Line]:
    titles = [printable(column.title) for column in table.columns]
    rows, totals = (
        [[printable(cell) for cell in row] for row in table.texts(part)]
        for part in (table.rows, table.totals)
    )
    right = table.flush_right()
    # A title is broken between its words rather than make its column wider than the cells.
    words = [max(title.split(), key=len, default="") for title in titles]
    widths = [max(map(text_width, column)) for column in zip(words, *rows, *totals, strict=True)]
    unbroken = [max(needed, text_width(title)) for needed, title in zip(widths, titles, strict=True)]
    if Block(dict(enumerate(unbroken)), 2).width <= width:
        widths = unbroken
    for number, block in enumerate(fold(widths, [not flush for flush in right], table.keys, width)):
        rule = Line("-" * block.width, "rule")
        if number:
            yield Line("")
        if any(titles):
            yield from (Line(text, "heading") for text in _row_texts(titles, block, right, low=True))
            yield rule
        yield from (Line(text) for row in rows for text in _row_texts(row, block, right))
        if totals:
            yield rule
            yield from (Line(text, "total") for row in totals for text in _row_texts(row, block, right))


def _listing_lines(listing: Listing, width: int | None) -> Iterator[Line]:
    """Without a width the lines stay exactly as they are, so that they can be read in again."""
    yield Line(listing.heading[:width], "heading")
    for group in listing.groups:
        yield Line("-" * min(width or PAGE_WIDTH, PAGE_WIDTH), "rule")
        for line in group:
            if width is None:
                yield Line(line)
                continue
            line = printable(line)
            hanging = listing.hanging if width - listing.hanging >= 10 else 0
            first, *more = wrapped(line[hanging:], width - hanging)
            yield Line(line[:hanging] + first)
            yield from (Line(" " * hanging + part) for part in more)


def table_lines(table: Table, width: int | None) -> list[Line]:
    """A table with its notes, but without its title and chart."""
    room = width or PAGE_WIDTH
    if not table.rows and table.empty:
        lines = _paragraph(table.empty, room)
    elif table.listing:
        lines = list(_listing_lines(table.listing, width))
    else:
        lines = list(_grid_lines(table, room))
    if table.notes:
        lines += [Line(""), *(line for note in table.notes for line in _paragraph(note, room))]
    return lines


def _paragraphs(document: Document, width: int | None) -> Iterator[list[str]]:
    room = width or PAGE_WIDTH
    if document.title:
        title = wrapped(printable(document.title), room)
        yield [*title, "=" * max(map(text_width, title))]
    if document.notes:
        yield [line.text for note in document.notes for line in _paragraph(note, room)]
    for table in document.tables:
        if table.title:
            yield wrapped(printable(table.title), room)
        yield [line.text for line in table_lines(table, width)]


def as_text(document: Document, width: int | None = None) -> str:
    return "\n\n".join("\n".join(lines) for lines in _paragraphs(document, width)) + "\n"
