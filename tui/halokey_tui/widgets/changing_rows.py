"""Rows that change with every key. Only the cells that differ go to the terminal, and nothing is laid out."""

from collections.abc import Callable, Sequence
from itertools import takewhile

from rich.segment import Segment
from textual.content import Content
from textual.geometry import Region, Size
from textual.strip import Strip
from textual.widget import Widget

from halokey_tui.widgets.text import fit

_STRIPS_KEPT = 500


def _shared_cells(old: Sequence[Segment], new: Sequence[Segment], direction: int) -> int:
    """How many cells are alike from the left (1) or from the right (-1)."""
    cells = 0
    for one, other in zip(old[::direction], new[::direction], strict=False):
        if one != other:
            if one.style == other.style and one.text.isascii():
                letters = zip(one.text[::direction], other.text[::direction], strict=False)
                cells += sum(1 for _pair in takewhile(lambda pair: pair[0] == pair[1], letters))
            break
        cells += one.cell_length
    return cells


class ChangingRows(Widget):
    """`rows` gives them for a size. Call `renew` when they may have changed."""

    ALLOW_SELECT = False

    def __init__(self, rows: Callable[[Size], Sequence[Content]], *, id: str | None = None) -> None:
        super().__init__(id=id)
        self.auto_links = False
        self._rows = rows
        self._shown: list[Strip] = []
        self._shown_size = Size(0, 0)
        self._strips: dict[object, Strip] = {}

    def notify_style_update(self) -> None:
        super().notify_style_update()
        self._shown_size = Size(0, 0)

    def _strip(self, row: Content, width: int) -> Strip:
        key = row.plain, tuple(row.spans)
        if key not in self._strips:
            if len(self._strips) > _STRIPS_KEPT:
                self._strips.clear()
            self._strips[key] = Strip(fit(row, width).render_segments(self.visual_style), width).simplify()
        return self._strips[key]

    def _drawn(self, size: Size) -> list[Strip]:
        rows = [*self._rows(size), *[Content()] * size.height]
        return [self._strip(row, size.width) for row in rows[: size.height]]

    def renew(self) -> None:
        size = self._shown_size
        if not size:
            self.refresh()
            return
        old, self._shown = self._shown, self._drawn(size)
        changed = []
        for y, (before, after) in enumerate(zip(old, self._shown, strict=True)):
            if before is not after:
                left, right = (_shared_cells(list(before), list(after), direction) for direction in (1, -1))
                if left + right < size.width:
                    changed.append(Region(left, y, size.width - left - right, 1))
        if changed:
            self.refresh(*changed)

    def render_line(self, y: int) -> Strip:
        if self._shown_size != self.size:
            self._strips.clear()
            self._shown_size, self._shown = self.size, self._drawn(self.size)
        return self._shown[y]
