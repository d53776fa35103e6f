"""One self-contained HTML page with its charts, which prints on A4."""

from collections.abc import Iterator, Sequence
from html import escape
from pathlib import Path

from halokey.i18n import language
from halokey.output.folding import blocks_of
from halokey.output.model import Document, Listing, Row, Table, heat_level
from halokey.output.svg_chart import svg_chart
from halokey.text import printable

_STYLE_SHEET = Path(__file__).with_name("page.css")
_WIDE_COLUMNS = 14
"""With more than these a table is set in small type."""
_PAGE_CHARACTERS = 128
"""How many of that type fit across the paper."""
_SHORT_ROWS = 26
"""A table of up to that many is kept on one page."""


def _text(text: str) -> str:
    return escape(printable(text))


def _tag(name: str, content: str, *kinds: str) -> str:
    kind = " ".join(filter(None, kinds))
    return f'<{name} class="{kind}">{content}</{name}>' if kind else f"<{name}>{content}</{name}>"


def _grid(table: Table, places: Sequence[int], right: Sequence[bool]) -> str:
    most = table.most_heat()

    def cells(row: Row, *, shaded: bool) -> Iterator[str]:
        for place in places:
            level = heat_level(row[place], most) if shaded and place in table.heat else None
            shade = "" if level is None else f"heat{level}" if level else "zero"
            yield _tag("td", _text(table.columns[place].text(row[place])), "n" * right[place], shade)

    head = "".join(_tag("th", _text(table.columns[place].title), "n" * right[place]) for place in places)
    rows = [
        *(_tag("tr", "".join(cells(row, shaded=True))) for row in table.rows),
        *(_tag("tr", "".join(cells(row, shaded=False)), "total") for row in table.totals),
    ]
    content = _tag("thead", _tag("tr", head)) * table.has_titles + _tag("tbody", "\n".join(rows))
    return _tag("table", content, "wide" * (len(table.columns) > _WIDE_COLUMNS))


def _grids(table: Table) -> str:
    right, parts = table.flush_right(), table.parts(table.side_by_side)
    if len(parts) > 1:
        return _tag("div", "\n".join(_grid(part, range(len(right)), right) for part in parts), "parts")
    return "\n".join(_grid(table, list(block.widths), right) for block in blocks_of(table, _PAGE_CHARACTERS))


def _listing(listing: Listing) -> str:
    groups = ("".join(_tag("span", _text(line)) for line in group) for group in listing.groups)
    blocks = [_tag("pre", _text(listing.heading), "head"), *(_tag("pre", group) for group in groups)]
    return '<div style="--hanging: {}ch">{}</div>'.format(listing.hanging, "\n".join(blocks))


def _section(table: Table, page_title: str) -> str:
    parts = [_tag("h2", _text(table.title))] if table.title else []
    if table.chart:
        parts.append(svg_chart(table.chart, table.title or page_title))
    if not table.rows and table.empty:
        parts.append(_tag("p", _text(table.empty)))
    else:
        parts.append(_listing(table.listing) if table.listing else _grids(table))
    parts += (_tag("p", _text(note), "note") for note in table.notes)
    is_short = table.title and len(table.rows) <= _SHORT_ROWS * table.side_by_side
    return _tag("section", "\n".join(parts), "short" if is_short else "")


def as_html(document: Document) -> str:
    head = [
        '<meta charset="utf-8">',
        '<meta name="viewport" content="width=device-width, initial-scale=1">',
        _tag("title", _text(document.title)),
        _tag("style", _STYLE_SHEET.read_text(encoding="utf-8")),
    ]
    body = [
        _tag("h1", _text(document.title)),
        *(_tag("p", _text(note)) for note in document.notes),
        *(_section(table, document.title) for table in document.tables),
    ]
    page = "\n".join(_tag(name, "\n".join(parts)) for name, parts in (("head", head), ("body", body)))
    return f'<!DOCTYPE html>\n<html lang="{language()}">\n{page}\n</html>\n'
