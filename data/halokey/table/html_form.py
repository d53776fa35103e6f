"""One self-contained HTML page with its charts, which prints on A4."""

from collections.abc import Iterator, Sequence
from html import escape

from halokey.i18n import language
from halokey.table.model import Document, Table
from halokey.text import printable


def _text(text: str) -> str:
    return escape(printable(text))


def _row(cells: Sequence[str], tag: str) -> str:
    return "<tr>" + "".join(f"<{tag}>{_text(cell)}</{tag}>" for cell in cells) + "</tr>"


def _section(table: Table) -> Iterator[str]:
    yield f"<h2>{_text(table.title)}</h2><table>"
    yield _row([column.title for column in table.columns], "th")
    yield from (_row(row, "td") for row in table.texts((*table.rows, *table.totals)))
    yield "</table>"


def as_html(document: Document) -> str:
    body = "\n".join(part for table in document.tables for part in _section(table))
    head = f'<meta charset="utf-8"><title>{_text(document.title)}</title>'
    return f'<!DOCTYPE html>\n<html lang="{language()}"><head>{head}</head><body>{body}</body></html>\n'
