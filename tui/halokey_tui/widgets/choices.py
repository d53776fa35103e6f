"""Options in columns, so that many numbers are in sight at once. OptionList has one column."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from textual import events
from textual.content import Content
from textual.geometry import Size
from textual.message import Message
from textual.widget import Widget

from halokey_tui.themes import DIM, LIT
from halokey_tui.widgets.options import Option
from halokey_tui.widgets.text import fit, joined, lines, text

_GAP = 2
_NARROWEST_COLUMN = 24


class Choices(Widget):
    """Names are cut before options are left out. If some are, the last place says how many."""

    ALLOW_SELECT = False
    DEFAULT_CSS = "Choices { height: auto; text-wrap: nowrap; }"

    @dataclass
    class Clicked(Message):
        option: Option[Any]

    def __init__(self) -> None:
        super().__init__()
        self._options: Sequence[Option[Any]] = ()
        self._lit: Option[Any] | None = None

    def show(self, options: Sequence[Option[Any]], lit: Option[Any] | None = None) -> None:
        if (options, lit) != (self._options, self._lit):
            self._options, self._lit = options, lit
            self.refresh(layout=self.styles.height is not None and self.styles.height.is_auto)

    def _grid(self, width: int, height: int) -> tuple[int, int, Sequence[Option[Any]]]:
        """The width of a column, the number of rows, and the page of options that holds the lit one."""
        options = self._options
        widest = max(option.line().cell_length for option in options) + _GAP
        needed, most = math.ceil(len(options) / height), (width + _GAP) // min(widest, _NARROWEST_COLUMN)
        columns = max(1, min(needed, most))
        room = len(options) if needed <= columns else max(1, columns * height - 1)
        start = options.index(self._lit) // room * room if self._lit in options else 0
        rows = min(height, math.ceil(len(options) / columns))
        return min(widest, (width + _GAP) // columns), rows, options[start : start + room]

    def get_content_height(self, container: Size, viewport: Size, width: int) -> int:
        return len(self._options)

    def render(self) -> Content:
        if not (self._options and self.size.area):
            return Content()
        column, rows, page = self._grid(*self.size)
        items = [text(one.line().plain, LIT) if one == self._lit else one.line() for one in page]
        if len(page) < len(self._options):
            items.append(text(f"… +{len(self._options) - len(page)}", DIM))
        cells = [fit(item, column - _GAP) for item in items]
        return lines(joined(*cells[row::rows], separator=" " * _GAP) for row in range(rows))

    def on_click(self, event: events.Click) -> None:
        if self._options and (place := event.get_content_offset(self)):
            column, rows, page = self._grid(*self.size)
            index = place.x // column * rows + place.y
            if place.y < rows and index < len(page):
                self.post_message(self.Clicked(page[index]))
