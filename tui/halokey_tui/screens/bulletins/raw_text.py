"""Raw text in rows, with stretches of it lit."""

import re
from array import array
from bisect import bisect_right
from collections.abc import Iterable
from itertools import groupby
from typing import NamedTuple

from halokey_tui.widgets.lines import Line, Role

_FRAMING = dict.fromkeys(range(32), " ")


class Mark(NamedTuple):
    start: int
    end: int
    role: Role


class RawText:
    """Keeps only where each row begins, so a text of any length is cheap. Control bytes show as blanks."""

    def __init__(self, content: str, width: int) -> None:
        self.content, self.width = content, width
        self._starts, self._lines = array("q"), array("q")
        row = rf"[^\r\n]{{0,{width}}}+(\r{{0,2}}\n|\r|\Z)|[^\r\n]{{0,{width - 1}}} |[^\r\n]{{{width}}}"
        line = 1
        for match in re.finditer(row, content):
            if match.end() > match.start() or content[-1:] in "\r\n":
                self._starts.append(match.start())
                self._lines.append(line)
            line += bool(match[1])
        self._starts.append(len(content) + 1)

    def __len__(self) -> int:
        return len(self._lines)

    def row_at(self, offset: int) -> int:
        return min(bisect_right(self._starts, offset), len(self)) - 1

    def span(self, row: int) -> tuple[int, int]:
        return self._starts[row], self._starts[row + 1]

    def line_number(self, row: int) -> int:
        return self._lines[row]

    def row(self, row: int, marks: Iterable[Mark] = (), role: Role = "plain") -> Line:
        """Later marks cover earlier ones. A line's end is one blank, so that a cursor can stand there."""
        start, end = self.span(row)
        shown = self.content[start:end].rstrip("\r\n").translate(_FRAMING)
        shown += " " * (start + len(shown) < end)
        roles: list[Role] = [role] * len(shown)
        for mark in marks:
            first, last = max(mark.start - start, 0), min(mark.end - start, len(shown))
            if first < last:
                roles[first:last] = [mark.role] * (last - first)
        runs = groupby(zip(shown, roles, strict=True), lambda pair: pair[1])
        return [("".join(character for character, _role in run), role) for role, run in runs]

    def around(self, offset: int, height: int, marks: list[Mark]) -> list[Line]:
        """At most `height` rows, among them that of `offset`."""
        top = max(0, min(self.row_at(offset) - height // 2, len(self) - height))
        return [self.row(row, marks) for row in range(top, min(len(self), top + height))]
