"""Rows that change with every key. Only those that differ go to the terminal, and nothing is laid out."""

from collections.abc import Callable, Sequence

from textual.content import Content
from textual.geometry import Region, Size
from textual.strip import Strip
from textual.widget import Widget

from halokey_tui.widgets.text import fit

_STRIPS_KEPT = 500
_EMPTY = Content()


def _changed_width(old: Strip, new: Strip) -> int:
    """Up to the last cell that differs. Textual always paints a row from the widget's left edge."""
    width = new.cell_length
    for one, other in zip(reversed(old), reversed(new), strict=False):
        if one != other:
            if one.style == other.style:
                width -= min(len(part.text) - len(part.text.rstrip(" ")) for part in (one, other))
            break
        width -= one.cell_length
    return width


class ChangingRows(Widget):
    """`rows` gives them for a size. Call `renew` when they may have changed. No border, no padding."""

    ALLOW_SELECT = False

    def __init__(self, rows: Callable[[Size], Sequence[Content]], *, id: str | None = None) -> None:
        super().__init__(id=id)
        self._rows = rows
        self._shown: list[Strip] | None = None
        self._awaits_paint = False
        self._shown_size = Size(0, 0)
        self._strips: dict[object, Strip] = {}

    def notify_style_update(self) -> None:
        super().notify_style_update()
        self._strips.clear()
        self._shown = None
        self.refresh()

    def _strip(self, row: Content, width: int) -> Strip:
        key = row.plain, *row.spans
        if key not in self._strips:
            if len(self._strips) > _STRIPS_KEPT:
                self._strips.clear()
            strip = Strip(fit(row, width).render_segments(self.visual_style), width).simplify()
            for line_filter in self.get_line_filters():
                strip = strip.apply_filter(line_filter, self.styles.background)
            self._strips[key] = strip
        return self._strips[key]

    def _drawn(self, size: Size) -> list[Strip]:
        rows = [*self._rows(size), *[_EMPTY] * size.height]
        return [self._strip(row, size.width) for row in rows[: size.height]]

    def renew(self) -> None:
        if self._shown is None:
            return
        if self._awaits_paint:  # Keys come faster than frames: the rows are made once, for the next frame.
            self._shown = None
            self.refresh()
            return
        old, self._shown = self._shown, self._drawn(self._shown_size)
        pairs = enumerate(zip(old, self._shown, strict=True))
        if changed := [Region(0, y, _changed_width(*pair), 1) for y, pair in pairs if pair[0] != pair[1]]:
            self._awaits_paint = True
            self.refresh(*changed)

    def render_lines(self, crop: Region) -> list[Strip]:
        """The rows are filtered already, and Textual's pass over them costs more than making them."""
        size = self.outer_size
        self._awaits_paint = False
        if self._shown_size != size:
            self._strips.clear()
        if self._shown is None or self._shown_size != size:
            self._shown_size, self._shown = size, self._drawn(size)
        rows = self._shown[crop.y : crop.bottom]
        return rows if crop.width == size.width else [row.crop(crop.x, crop.right) for row in rows]
