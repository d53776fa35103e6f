"""The text of a web page or of a mail in HTML, in the lines that a browser shows."""

import re
from html.parser import HTMLParser

_START = re.compile(
    r"\s*(?:<\?xml[^>]*>\s*)?"
    r"<(?:!doctype html|!--|(?:html|head|meta|body|table|div|p|pre|h[1-6]|ul|span|font)[\s>])",
    re.IGNORECASE,
)
_BLOCKS = {
    *("address", "article", "blockquote", "body", "caption", "center", "dd", "div", "dl", "dt", "footer"),
    *("h1", "h2", "h3", "h4", "h5", "h6", "header", "hr", "li", "main", "ol", "p", "pre", "section", "table"),
    *("textarea", "tr", "ul"),
}


def is_html(text: str) -> bool:
    return _START.match(text) is not None


def text_of_html(html: str) -> str:
    """A table's row is one line, with tabs between its cells. Quoted lines begin with `>`."""
    page = _Page()
    page.feed(html)
    page.close()
    return "".join(f"{line}\n" for line in page.lines)


class _Page(HTMLParser):
    def __init__(self) -> None:
        super().__init__()
        self.lines: list[str] = []
        self._pieces: list[str] = []

    def handle_starttag(self, tag: str, attrs: object) -> None:
        if tag == "br" or tag in _BLOCKS:
            self._end_line()

    def handle_endtag(self, tag: str) -> None:
        if tag in _BLOCKS:
            self._end_line()

    def handle_data(self, data: str) -> None:
        self._pieces.append(data)

    def close(self) -> None:
        super().close()
        self._end_line()

    def _end_line(self) -> None:
        self.lines.append("".join(self._pieces))
        self._pieces = []
