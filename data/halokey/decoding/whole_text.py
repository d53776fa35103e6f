"""The files as they are, in rows, with the messages that stand in each."""

import re
from array import array
from bisect import bisect_left, bisect_right
from collections.abc import Sequence
from itertools import accumulate, chain

from halokey.decoding.collection import Found
from halokey.decoding.documents import Document
from halokey.errors import HalokeyError
from halokey.i18n import _

_FRAMING = dict.fromkeys(range(32), " ")
_WIDTH = 72
"""A teleprinter's line fits, and so does this beside a margin in 80 columns."""


class Rows:
    """Keeps only where each row begins, so a text of any length is cheap. Control bytes show as blanks."""

    def __init__(self, content: str, width: int = _WIDTH) -> None:
        self.content = content
        self.starts, self.line_numbers = array("q"), array("q")
        row = rf"[^\r\n]{{0,{width}}}+(\r{{0,2}}\n|\r|\Z)|[^\r\n]{{0,{width - 1}}} |[^\r\n]{{{width}}}"
        line = 1
        for match in re.finditer(row, content):
            if match.end() > match.start() or content[-1:] in "\r\n":
                self.starts.append(match.start())
                self.line_numbers.append(line)
            line += bool(match[1])
        self.starts.append(len(content) + 1)

    def __len__(self) -> int:
        return len(self.line_numbers)

    def row_at(self, offset: int) -> int:
        return min(bisect_right(self.starts, offset), len(self)) - 1

    def text(self, row: int) -> str:
        return self.content[self.starts[row] : self.starts[row + 1]].rstrip("\r\n").translate(_FRAMING)


class WholeText:
    """The rows of all documents, one after another."""

    def __init__(self, documents: Sequence[Document], everything: Sequence[Found]) -> None:
        self._documents = documents
        self._texts = [Rows(document.text) for document in documents]
        self._firsts = [0, *accumulate(map(len, self._texts))]
        self._found: dict[Document, list[Found]] = {document: [] for document in documents}
        for found in everything:
            self._found[found.document].append(found)

    def __len__(self) -> int:
        return self._firsts[-1]

    def _locate(self, row: int) -> tuple[int, int]:
        """The document, and its own row."""
        number = bisect_right(self._firsts, row) - 1
        return number, row - self._firsts[number]

    def text(self, row: int) -> str:
        number, own = self._locate(row)
        return self._texts[number].text(own)

    def place(self, row: int) -> str:
        number, own = self._locate(row)
        line = _("line {number}").format(number=self._texts[number].line_numbers[own])
        return f"{self._documents[number].name}, {line}"

    def row_of(self, found: Found) -> int:
        number = self._documents.index(found.document)
        return self._firsts[number] + self._texts[number].row_at(found.report.start)

    def find(self, words: str, after: int) -> int:
        """The next row that has them, and from the end round to the start."""
        pattern = re.compile(r"\s+".join(map(re.escape, words.split())), re.IGNORECASE)
        current, own = self._locate(after)
        count = len(self._texts)
        others = (((current + step) % count, 0) for step in range(1, count + 1))
        for number, start in chain([(current, self._texts[current].starts[own + 1])], others):
            if match := pattern.search(self._texts[number].content, start):
                return self._firsts[number] + self._texts[number].row_at(match.start())
        raise HalokeyError(_('"{text}" is not in the text.').format(text=words))

    def messages_in(self, row: int) -> list[Found]:
        number, own = self._locate(row)
        rows, everything = self._texts[number], self._found[self._documents[number]]
        start, end = rows.starts[own : own + 2]
        first, last = (bisect_left(everything, at, key=lambda each: each.report.start) for at in (start, end))
        messages = []
        for found in everything[max(0, first - 1) : last]:
            report = found.report
            # A row of a halo table is not the key line that it gives.
            if rows.content.startswith(report.text[:200], report.start):
                is_here = report.start + len(report.text) > start
            else:
                is_here = report.line == rows.line_numbers[own]
            if is_here:
                messages.append(found)
        return messages
