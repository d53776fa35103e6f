"""The Markdown form, with tables as GitHub and Pandoc read them."""

import re
from collections.abc import Iterable, Iterator

from halokey.output.model import Document, Listing, Table
from halokey.text import printable

_MARKUP = re.compile(r"[\\`*_\[\]<>|&~#$@]|(?<=\w):(?=//)|(?<=www)\.", re.IGNORECASE)
_BLOCK_START = re.compile(r"^([0-9]*)([-+=.)])(?=[-=\s]|$)")


def _inline(text: str) -> str:
    return _MARKUP.sub(r"\\\g<0>", printable(text))


def _paragraph(text: str) -> str:
    return _BLOCK_START.sub(r"\1\\\2", _inline(text).strip())


def _row(cells: Iterable[str]) -> str:
    return "| " + " | ".join(cells) + " |"


def _grid(table: Table) -> str:
    lines = [
        _row(_inline(column.title) for column in table.columns),
        _row("--:" if right else "---" for right in table.flush_right()),
        *(_row(map(_inline, row)) for row in table.texts(table.rows)),
        *(_row(cell and f"**{_inline(cell)}**" for cell in row) for row in table.texts(table.totals)),
    ]
    return "\n".join(lines)


def _listing(listing: Listing) -> str:
    rule = "-" * len(listing.heading)
    lines = [listing.heading, *(line for group in listing.groups for line in (rule, *group))]
    body = "\n".join(map(printable, lines))
    fence = "`" * max([3, *(len(run) + 1 for run in re.findall("`+", body))])
    return f"{fence}\n{body}\n{fence}"


def _blocks(document: Document) -> Iterator[str]:
    if document.title:
        yield f"# {_inline(document.title)}"
    yield from map(_paragraph, document.notes)
    for table in document.tables:
        if table.title:
            yield f"## {_inline(table.title)}"
        if not table.rows and table.empty:
            yield _paragraph(table.empty)
        else:
            yield _listing(table.listing) if table.listing else _grid(table)
        yield from map(_paragraph, table.notes)


def as_markdown(document: Document) -> str:
    return "\n\n".join(_blocks(document)) + "\n"
