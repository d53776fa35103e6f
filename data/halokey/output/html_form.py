"""One self-contained HTML page with its charts, which prints on A4."""

from collections.abc import Iterable, Iterator, Sequence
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


def html_text(text: str) -> str:
    return escape(printable(text))


def tag(name: str, content: str, *kinds: str) -> str:
    kind = " ".join(filter(None, kinds))
    return f'<{name} class="{kind}">{content}</{name}>' if kind else f"<{name}>{content}</{name}>"


def _grid(table: Table, places: Sequence[int], right: Sequence[bool]) -> str:
    most = table.most_heat()

    def kinds(place: int) -> tuple[str, str]:
        return "n" if right[place] else "", "day" if place in table.days else ""

    def cells(row: Row, *, shaded: bool) -> Iterator[str]:
        for place in places:
            level = heat_level(row[place], most) if shaded and place in table.heat else None
            shade = "" if level is None else f"heat{level}" if level else "zero"
            words = html_text(table.columns[place].text(row[place]))
            is_underlined = place in table.days and words.startswith("_")
            yield tag("td", tag("u", words[1:]) if is_underlined else words, kinds(place)[0], shade)

    head = "".join(tag("th", html_text(table.columns[place].title), *kinds(place)) for place in places)
    rows = [
        *(tag("tr", "".join(cells(row, shaded=True))) for row in table.rows),
        *(tag("tr", "".join(cells(row, shaded=False)), "total") for row in table.totals),
    ]
    content = (tag("thead", tag("tr", head)) if table.has_titles else "") + tag("tbody", "\n".join(rows))
    return tag(
        "table", content, "wide" if len(table.columns) > _WIDE_COLUMNS else "", "days" if table.days else ""
    )


def _grids(table: Table) -> str:
    right, parts = table.flush_right(), table.parts(table.side_by_side)
    if len(parts) > 1:
        return tag("div", "\n".join(_grid(part, range(len(right)), right) for part in parts), "parts")
    return "\n".join(_grid(table, list(block.widths), right) for block in blocks_of(table, _PAGE_CHARACTERS))


def _listing(listing: Listing) -> str:
    groups = ("".join(tag("span", html_text(line)) for line in group) for group in listing.groups)
    blocks = [tag("pre", html_text(listing.heading), "head"), *(tag("pre", group) for group in groups)]
    return '<div style="--hanging: {}ch">{}</div>'.format(listing.hanging, "\n".join(blocks))


def section(table: Table, page_title: str, below_chart: str = "") -> str:
    parts = [tag("h2", html_text(table.title))] if table.title else []
    if table.chart:
        parts.append(svg_chart(table.chart, table.title or page_title) + below_chart)
    if not table.rows and table.empty:
        parts.append(tag("p", html_text(table.empty)))
    elif table.rows or not table.chart:
        parts.append(_listing(table.listing) if table.listing else _grids(table))
    parts += (tag("p", html_text(note), "note") for note in table.notes)
    is_short = table.title and len(table.rows) <= _SHORT_ROWS * table.side_by_side
    return tag("section", "\n".join(parts), "short" if is_short else "")


def html_file(title: str, style_sheet: Path, body: Iterable[str]) -> str:
    head = [
        '<meta charset="utf-8">',
        '<meta name="viewport" content="width=device-width, initial-scale=1">',
        tag("title", html_text(title)),
        tag("style", style_sheet.read_text(encoding="utf-8")),
    ]
    parts = tag("head", "\n".join(head)), tag("body", "\n".join(body))
    return '<!DOCTYPE html>\n<html lang="{}">\n{}\n{}\n</html>\n'.format(language(), *parts)


def page(title: str, body: Iterable[str], above: str = "") -> str:
    """`body` and `above`, which stands before the title, are HTML."""
    return html_file(title, _STYLE_SHEET, [above + tag("h1", html_text(title)), *body])


def as_html(document: Document) -> str:
    notes = (tag("p", html_text(note)) for note in document.notes)
    return page(document.title, [*notes, *(section(table, document.title) for table in document.tables)])
