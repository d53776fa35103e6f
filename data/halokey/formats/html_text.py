"""The text of a web page or of a mail in HTML, in the lines that a browser shows."""

import re
from html.parser import HTMLParser

from halokey.errors import HalokeyError
from halokey.formats import limits
from halokey.formats.plain_text import tidied
from halokey.formats.surroundings import as_table_row
from halokey.i18n import _

_BLOCKS = {
    *("address", "article", "blockquote", "body", "caption", "center", "dd", "div", "dl", "dt", "footer"),
    *("h1", "h2", "h3", "h4", "h5", "h6", "header", "hr", "li", "main", "ol", "p", "pre", "section", "table"),
    *("textarea", "ul"),
}
_UNSEEN = ("script", "style", "title", "template", "xml", "del", "s", "strike")
_KEEPS_LINES = re.compile(r"white-space\s*:\s*(?:pre|break-spaces)", re.IGNORECASE)
_NOT_SHOWN = re.compile(r"display\s*:\s*none", re.IGNORECASE)
_SOURCE_BLANKS = re.compile(r"[ \t\n]+")
_CELLS_OF_A_RECORD = 6
_DEEPEST = 20


def text_of_html(html: str, name: str, *, keep_lines: bool = False) -> str:
    """A table's row is one line, with borders around its cells. Quoted lines begin with `>`."""
    limits.require_size(len(html), limits.LARGEST_HTML, name)
    page = _Page(keep_lines)
    try:
        page.feed(tidied(html))
        page.close()
    except AssertionError as error:  # The parser's way to refuse a malformed declaration.
        raise HalokeyError(_("{name} cannot be read: {cause}.").format(name=name, cause=error)) from None
    return "".join(f"{line}\n" for line in page.lines)


class _Page(HTMLParser):
    def __init__(self, keep_lines: bool) -> None:
        super().__init__()
        self.lines: list[str] = []
        self._pieces: list[str] = []
        self._unseen = ""
        self._quotes = 0
        self._keeping: list[str] = ["*"] if keep_lines else []
        """The open tags from the outermost on that keeps the line breaks of the source."""
        self._tables: list[list[list[str]]] = []
        """Of each open table: the cells of its current row, each with its lines."""

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        if tag == "body":
            self._unseen = ""
        style = dict(attrs).get("style") or ""
        if tag in _UNSEEN or (tag == "span" and _NOT_SHOWN.search(style)):
            self._unseen = self._unseen or tag
        elif tag == "br" or tag in _BLOCKS:
            self._end_line(even_if_empty=tag == "br")
        if tag == "table" and len(self._tables) < _DEEPEST:
            self._tables.append([])
        elif tag == "tr":
            self._end_row()
        elif tag in ("td", "th"):
            self._end_line()
            self._tables = self._tables or [[]]
            self._tables[-1].append([])
        elif tag == "blockquote":
            self._quotes += 1
        if tag in ("pre", "textarea") or _KEEPS_LINES.search(style) or self._keeping[-1:] == [tag]:
            self._keeping.append(tag)

    def handle_endtag(self, tag: str) -> None:
        if tag == self._unseen:
            self._unseen = ""
        elif tag in ("tr", "table"):
            self._end_row()
        elif tag in _BLOCKS or tag in ("td", "th"):
            self._end_line()
        if tag == "table" and self._tables:
            self._tables.pop()
        elif tag == "blockquote" and self._quotes:
            self._quotes -= 1
        if self._keeping[-1:] == [tag]:
            self._keeping.pop()

    def handle_data(self, data: str) -> None:
        if self._unseen:
            return
        *whole_lines, rest = data.split("\n") if self._keeping else [data]
        for line in whole_lines:
            self._pieces.append(line)
            self._end_line(even_if_empty=True)
        self._pieces.append(rest)

    def close(self) -> None:
        super().close()
        self._end_line()
        while self._tables:
            self.handle_endtag("table")

    def _end_line(self, *, even_if_empty: bool = False) -> None:
        line = "".join(self._pieces).strip(" \t\n")
        self._pieces = []
        # Blanks stand for unknown figures, so they are kept, unless the source was wrapped at them.
        if "\n" in line:
            line = _SOURCE_BLANKS.sub(" ", line)
        if line or even_if_empty:
            self._add(line.replace("\xa0", " ").rstrip())

    def _add(self, line: str) -> None:
        row = next((row for row in reversed(self._tables) if row), None)
        if row and line:
            row[-1].append(self._quoted(line))
        elif not row:
            self.lines.append(self._quoted(line))

    def _quoted(self, line: str) -> str:
        return f"> {line}" if self._quotes and not line.startswith(">") else line

    def _end_row(self) -> None:
        self._end_line()
        if not self._tables:
            return
        cells, self._tables[-1] = self._tables[-1], []
        is_layout = len(cells) < _CELLS_OF_A_RECORD and any(len(cell) > 1 for cell in cells)
        if is_layout or len(cells) <= 1:
            lines = [line for cell in cells for line in cell]
        else:
            texts = (
                " ".join(line.removeprefix("> ") if self._quotes else line for line in cell) for cell in cells
            )
            lines = [as_table_row(texts)]
        for line in lines:
            self._add(line)
