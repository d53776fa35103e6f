"""The plain text form, for terminals, mail and screens."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import zip_longest
from typing import Literal, NamedTuple

from halokey.output.folding import Block, blocks_of, text_width, tight_days, wrapped
from halokey.output.model import Document, Listing, Table
from halokey.output.text_chart import chart_lines
from halokey.text import printable

PAGE_WIDTH = 80
_CHART_HEIGHT = 16
_BETWEEN_PARTS = "    "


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


def _block_lines(table: Table, block: Block, right: Sequence[bool], dash: str) -> Iterator[Line]:
    titles, rule = [printable(column.title) for column in table.columns], Line(dash * block.width, "rule")
    if table.has_titles:
        yield from (Line(text, "heading") for text in _row_texts(titles, block, right, low=True))
        yield rule
    yield from (
        Line(text) for row in table.texts(table.rows, block.widths) for text in _row_texts(row, block, right)
    )
    if table.totals:
        yield rule
        for row in table.texts(table.totals, block.widths):
            yield from (Line(text, "total") for text in _row_texts(row, block, right))


def _beside(parts: Iterable[Iterable[Line]], width: int) -> Iterator[Line]:
    for lines in zip_longest(*parts, fillvalue=Line("")):
        padded = (line.text + " " * (width - text_width(line.text)) for line in lines)
        yield Line(_BETWEEN_PARTS.join(padded).rstrip(), lines[0].role if lines[0].text else "row")


def _grid_lines(table: Table, width: int, dash: str) -> Iterator[Line]:
    right, blocks = table.flush_right(), blocks_of(table, width)
    if len(blocks) > 1 and table.days and (tight := tight_days(table, width)):
        yield from _block_lines(*tight, right, dash)
        return
    beside = min(table.side_by_side, (width + len(_BETWEEN_PARTS)) // (blocks[0].width + len(_BETWEEN_PARTS)))
    if len(blocks) == 1 and beside > 1:
        yield from _beside(
            (_block_lines(part, blocks[0], right, dash) for part in table.parts(beside)), blocks[0].width
        )
        return
    for number, block in enumerate(blocks):
        if number:
            yield Line("")
        yield from _block_lines(table, block, right, dash)


def _listing_lines(listing: Listing, width: int | None, dash: str) -> Iterator[Line]:
    """Without a width the lines stay exactly as they are, so that they can be read in again."""
    yield Line(listing.heading[:width], "heading")
    for group in listing.groups:
        yield Line(dash * min(width or PAGE_WIDTH, PAGE_WIDTH), "rule")
        for line in group:
            if width is None:
                yield Line(line)
                continue
            line = printable(line)
            hanging = listing.hanging if width - listing.hanging >= 10 else 0
            first, *more = wrapped(line[hanging:], width - hanging)
            yield Line(line[:hanging] + first)
            yield from (Line(" " * hanging + part) for part in more)


def table_lines(table: Table, width: int | None, dash: str = "-") -> list[Line]:
    """A table with its notes, but without its title and chart. Its rules are made of `dash`."""
    room = width or PAGE_WIDTH
    if not table.rows and table.empty:
        lines = _paragraph(table.empty, room)
    elif table.listing:
        lines = list(_listing_lines(table.listing, width, dash))
    else:
        lines = list(_grid_lines(table, room, dash))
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
        if table.chart and (chart := chart_lines(table.chart, room, _CHART_HEIGHT, plain=True)):
            yield ["".join(text for text, _ink in line).rstrip() for line in chart]
        yield [line.text for line in table_lines(table, width)]


def as_text(document: Document, width: int | None = None) -> str:
    return "\n\n".join("\n".join(lines) for lines in _paragraphs(document, width)) + "\n"
