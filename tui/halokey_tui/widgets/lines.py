"""What pages draw: lines of text in which each piece has a role. There is no markup, so text stays text."""

import re
from collections.abc import Iterable, Sequence
from itertools import zip_longest
from typing import Literal

from rich.cells import cell_len, chop_cells, set_cell_size

from halokey.text import printable

Role = Literal[
    "plain", "dim", "strong", "accent", "filled", "good", "warn", "bad",
    "cursor", "selected", "lit", "bar", "bar-strong",
    "series1", "series2", "series3", "heat1", "heat2", "heat3", "heat4",
]  # fmt: skip
Span = tuple[str, Role]
Line = list[Span]

_WORDS = re.compile(r"[^ ]+| +")


def text(content: str, role: Role = "plain") -> Line:
    return [(content, role)]


def _cells(content: str) -> int:
    return len(content) if content.isascii() else cell_len(printable(content))


def width_of(line: Line) -> int:
    return sum(_cells(content) for content, _role in line)


def crop(line: Line, start: int, width: int) -> Line:
    """The columns from `start` on, at most `width` of them."""
    cropped: Line = []
    for content, role in line:
        cells = _cells(content)
        if start >= cells:
            start -= cells
            continue
        if start:
            content = printable(content)
            content = content[len(set_cell_size(content, start)) :]
            cells, start = _cells(content), 0
        if cells > width:
            return [*cropped, (set_cell_size(printable(content), max(width, 0)), role)]
        cropped.append((content, role))
        width -= cells
    return cropped


def fit(line: Line, width: int, pad: Role = "plain") -> Line:
    """Exactly `width` columns: padded, or cut with an ellipsis."""
    missing = width - width_of(line)
    if missing >= 0:
        return [*line, (" " * missing, pad)] if missing else line
    if width < 1:
        return []
    cut = crop(line, 0, width - 1)
    return [*cut, ("…", cut[-1][1] if cut else pad)]


def spread(left: Line, right: Line, width: int, pad: Role = "plain") -> Line:
    """One part at each end of the line; the left one gives way."""
    return fit(left, width - width_of(right), pad) + right


def in_role(line: Line, role: Role) -> Line:
    return [("".join(content for content, _role in line), role)]


def joined(parts: Iterable[Line], separator: Span) -> Line:
    line: Line = []
    for part in parts:
        line += [separator, *part] if line else part
    return line


def wrap(line: Line | str, width: int, indent: int = 0) -> list[Line]:
    """Break at spaces; `indent` goes before each line but the first."""
    width = max(width, indent + 2)
    lines: list[Line] = [[]]
    used, gap = 0, text("")
    for content, role in text(line) if isinstance(line, str) else line:
        for word in _WORDS.findall(content):
            if word[0] == " ":
                gap.append((word, role))
                continue
            for piece in [word] if _cells(word) <= width - indent else chop_cells(word, width - indent):
                needed = width_of(gap) + _cells(piece)
                if used and used + needed > width:
                    lines.append([])
                    used, gap, needed = 0, text(" " * indent), indent + _cells(piece)
                lines[-1] += [*gap, (piece, role)]
                used, gap = used + needed, []
    return lines


def heading(title: Line | str, width: int) -> Line:
    """A title that a thin rule continues to the edge."""
    line = text(title, "accent") if isinstance(title, str) else title
    room = width - width_of(line) - 1
    if not width_of(line):
        return text("─" * width, "dim")
    return [*line, (" " + "─" * room, "dim")] if room > 0 else fit(line, width)


def block(lines: Sequence[Line], height: int) -> list[Line]:
    """Exactly `height` lines."""
    return [*lines[: max(height, 0)], *([] for _line in range(height - len(lines)))]


def beside(left: Sequence[Line], left_width: int, right: Sequence[Line], gap: str = "  ") -> list[Line]:
    rows = zip_longest(left, right)
    return [[*fit(one or [], left_width), (gap, "dim"), *(other or [])] for one, other in rows]


def labelled(rows: Sequence[tuple[str, Line | str]], width: int) -> list[Line]:
    """Dim labels in a column, and their values wrapped beside them."""
    column = min(max((_cells(label) for label, _value in rows), default=0), width // 2)
    return [
        line
        for label, value in rows
        for line in beside([text(label, "dim")], column, wrap(value, width - column - 2))
    ]


def in_columns(items: Sequence[Line], width: int, height: int) -> list[Line]:
    """As many items as fit, down and then across. If some are left out, the last place says how many."""
    if not items or height < 1:
        return []
    column = min(max(map(width_of, items)) + 2, width)
    columns = max(1, (width + 2) // column)
    if len(items) > columns * height:
        columns = max(columns, min(2, len(items)))
        column = width // columns
    if len(items) > columns * height:
        shown = columns * height - 1
        items = [*items[:shown], text(f"… +{len(items) - shown}", "dim")]
    rows = min(height, len(items))
    rows = -(-len(items) // -(-len(items) // rows))
    gap: Span = ("  ", "plain")
    return [joined((fit(item, column - 2) for item in items[row::rows]), gap) for row in range(rows)]


def as_string(line: Line) -> str:
    return "".join(content for content, _role in line)
