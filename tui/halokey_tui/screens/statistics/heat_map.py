"""A cross-table shaded by size. Its headings and sums stay in sight."""

from textual import events
from textual.geometry import Region, Size, Spacing, clamp
from textual.message import Message
from textual.scroll_view import ScrollView
from textual.strip import Strip

from halokey.output import Table
from halokey.output.model import heat_level
from halokey_tui.themes import ACCENT, CURSOR, HEAT, STRONG
from halokey_tui.widgets.long_list import moving
from halokey_tui.widgets.text import fit, joined, text

_HEADS = 2
"""The rows of titles and of sums."""


class HeatMap(ScrollView, can_focus=True, inherit_bindings=False):
    """It draws only whole cells that are in sight. DataTable draws every column, in a quarter second."""

    BINDINGS = [*moving("step(-1, 0)", "step(1, 0)", "page(-1)", "page(1)", "step(0, -999)", "step(0, 999)")]

    class Moved(Message):
        pass

    def __init__(self) -> None:
        super().__init__()
        self.cell = (0, 0)
        """The cursor's row and column among the counts."""
        self._labels: list[str] = []

    def show(self, table: Table, cell: tuple[int, int]) -> None:
        """The table has its names first, then its `heat` columns, then one of sums; and one row of totals."""
        rows = [[column.title for column in table.columns], *table.texts((*table.totals, *table.rows))]
        names = ["", *(" ".join(row[: table.keys]).strip() for row in rows[1:])]
        name_width = min(max(map(len, names)), self.app.size.width // 3)
        sum_width = max(len(row[-1]) for row in rows) + 1
        self._labels = [
            f"{fit(name, name_width).plain}{row[-1]:>{sum_width}} "
            for name, row in zip(names, rows, strict=True)
        ]
        self._table, self._most = table, table.most_heat()
        self._cells = [row[table.keys : -1] for row in rows]
        self._left = name_width + sum_width + 1
        self._wide = max(len(words) for row in self._cells for words in row) + 1
        # One column more, so that the last can be scrolled into sight as a whole.
        self.virtual_size = Size(self._left + self._wide * (len(table.heat) + 1) - 1, len(rows))
        self._move_to(*cell)

    @property
    def _first_column(self) -> int:
        return self.scroll_offset.x // self._wide

    def _move_to(self, row: int, column: int) -> None:
        self.cell = clamp(row, 0, len(self._table.rows) - 1), clamp(column, 0, len(self._table.heat) - 1)
        self.on_resize()
        self.refresh()
        self.post_message(self.Moved())

    def on_resize(self) -> None:
        if self._labels and self.size.area:
            row, column = self.cell
            place = Region(self._left + column * self._wide, row + _HEADS, 2 * self._wide - 1, 1)
            self.scroll_to_region(place, spacing=Spacing(_HEADS, 0, 0, self._left), animate=False, force=True)

    def action_step(self, down: int, across: int) -> None:
        self._move_to(self.cell[0] + down, self.cell[1] + across)

    def action_page(self, by: int) -> None:
        self.action_step(by * max(1, self.scrollable_content_region.height - _HEADS), 0)

    def on_click(self, event: events.Click) -> None:
        column = self._first_column + max(0, event.x - self._left) // self._wide
        self._move_to(self.scroll_offset.y + max(0, event.y - _HEADS), column)

    def render_line(self, y: int) -> Strip:
        line, width = y if y < _HEADS else y + self.scroll_offset.y, self.scrollable_content_region.width
        if line >= len(self._labels):
            return Strip.blank(width, self.visual_style.rich_style)
        row, style = line - _HEADS, (ACCENT, STRONG, "")[min(line, _HEADS)]
        parts = [text(self._labels[line], style)]
        first, room = self._first_column, (width - self._left) // self._wide
        for column in range(first, min(first + room, len(self._table.heat))):
            words = self._cells[line][column]
            if row >= 0:
                level = heat_level(self._table.rows[row][self._table.heat[column]], self._most)
                words, style = words if level else "·", CURSOR if (row, column) == self.cell else HEAT[level]
            parts.append(text(words.rjust(self._wide), style))
        return Strip(fit(joined(*parts), width).render_segments(self.visual_style), width)
