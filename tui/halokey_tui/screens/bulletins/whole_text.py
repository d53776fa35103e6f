"""The files as they are, with what was not decoded."""

import re
from bisect import bisect_left, bisect_right
from itertools import accumulate, chain

from halokey.decoding.collection import Found
from halokey.decoding.documents import Document
from halokey.errors import HalokeyError
from halokey.i18n import N_, _
from halokey_tui.page import Page
from halokey_tui.screens.bulletins.message import MessagePage
from halokey_tui.screens.bulletins.raw_text import Mark, RawText
from halokey_tui.screens.bulletins.shelf import Shelf
from halokey_tui.screens.bulletins.tab import Tab
from halokey_tui.widgets.lines import Line, block, heading, text
from halokey_tui.widgets.virtual_list import VirtualList

_MARGIN = 6
_NARROWEST = 78
_ROWS_ABOVE = 5


class TextTab(Tab):
    """Its rows are those of all documents, one after another. A bar marks what was decoded."""

    label = N_("Text")

    def __init__(self, shelf: Shelf) -> None:
        super().__init__(shelf)
        self.rows = VirtualList(range(0), self._row)
        self._found: dict[Document, list[Found]] = {document: [] for document in shelf.documents}
        for found in shelf.everything:
            self._found[found.document].append(found)
        self._lay_out(_NARROWEST)

    def _lay_out(self, width: int) -> None:
        self._width = width
        self._texts = [RawText(document.text, width - _MARGIN) for document in self.shelf.documents]
        self._firsts = [0, *accumulate(map(len, self._texts))]
        self.rows.show(range(self._firsts[-1]))

    def _locate(self, row: int) -> tuple[int, int]:
        """The document, and its own row."""
        number = bisect_right(self._firsts, row) - 1
        return number, row - self._firsts[number]

    def _go_to(self, number: int, offset: int) -> None:
        self.rows.jump_to(self._firsts[number] + self._texts[number].row_at(offset), _ROWS_ABOVE)

    def go_to(self, found: Found) -> None:
        self._go_to(self.shelf.documents.index(found.document), found.report.start)

    def find(self, words: str) -> None:
        """Go to the next row that has them, and from the end round to the start."""
        pattern = re.compile(r"\s+".join(map(re.escape, words.split())), re.IGNORECASE)
        current, row = self._locate(self.rows.cursor)
        others = (
            (number % len(self._texts), 0) for number in range(current + 1, current + len(self._texts) + 1)
        )
        for number, start in chain([(current, self._texts[current].span(row)[1])], others):
            if match := pattern.search(self._texts[number].content, start):
                self._go_to(number, match.start())
                return
        raise HalokeyError(_('"{text}" is not in the text.').format(text=words))

    def _marks(self, row: int) -> list[tuple[Mark, Found]]:
        """The messages that have a part in a row."""
        number, own = self._locate(row)
        document, (start, end) = self.shelf.documents[number], self._texts[number].span(own)
        everything, marks = self._found[document], []
        first = max(0, bisect_left(everything, start, key=lambda found: found.report.start) - 1)
        for found in everything[first : bisect_left(everything, end, key=lambda found: found.report.start)]:
            report = found.report
            # A row of a halo table is not the key line that it gives.
            is_there = document.text.startswith(report.text[:200], report.start)
            last = report.start + len(report.text) if is_there or report.start < start else end
            if last > start and (is_there or report.line == self._texts[number].line_number(own)):
                marks.append((Mark(report.start, last if is_there else end, "plain"), found))
        return marks

    def _row(self, row: int, width: int) -> Line:
        number, own = self._locate(row)
        marks = [mark for mark, _found in self._marks(row)]
        return [("┃ " if marks else "  ", "accent"), *self._texts[number].row(own, marks, "dim")]

    def current_page(self) -> Page | None:
        marks = self._marks(self.rows.cursor)
        return MessagePage(self.shelf, [found for _mark, found in marks]) if marks else None

    def draw(self, width: int, height: int) -> list[Line]:
        number, row = self._locate(self.rows.cursor)
        if width != self._width:
            offset = self._texts[number].span(row)[0]
            self._lay_out(width)
            self._go_to(number, offset)
            number, row = self._locate(self.rows.cursor)
        line = _("line {number}").format(number=self._texts[number].line_number(row))
        place = text(f"{self.shelf.documents[number].name}, {line}", "accent")
        return [*block(self.rows.draw(width, height - 1), height - 1), heading(place, width)]
