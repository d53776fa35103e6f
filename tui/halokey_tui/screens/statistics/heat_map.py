"""A cross-table shaded by size. Its headings and sums stay in sight."""

from rich.text import Text
from textual.binding import Binding
from textual.style import Style
from textual.widgets import DataTable

from halokey.i18n import N_
from halokey.output import Table
from halokey.output.model import Row, heat_level
from halokey.text import printable
from halokey_tui import keys
from halokey_tui.themes import HEAT

_MOVE, _PAGES = Binding.Group(N_("Move")), Binding.Group(N_("A page up or down"))
_ENDS = Binding.Group(N_("To the first or the last column"))
_MOVES = {
    _MOVE: {
        keys.UP: "step(-1, 0)",
        keys.DOWN: "step(1, 0)",
        keys.LEFT: "step(0, -1)",
        keys.RIGHT: "step(0, 1)",
    },
    _PAGES: {keys.PAGE_UP: "page(-1)", keys.PAGE_DOWN: "page(1)"},
    _ENDS: {keys.FIRST: "step(0, -999)", keys.LAST: "step(0, 999)"},
}
_SUM_ROWS, _NAME_AND_SUM = 1, 2
_ROWS_AROUND = 10


class HeatMap(DataTable[Text], inherit_bindings=False):
    BINDINGS = [
        Binding(key, action, group.description, show=False, group=group)
        for group, actions in _MOVES.items()
        for key, action in actions.items()
    ]
    DEFAULT_CSS = """
    HeatMap, HeatMap:focus {
        height: 1fr;
        background: transparent;
        background-tint: transparent;

        & > .datatable--header, & > .datatable--fixed {
            color: $foreground;
            background: $panel;
            background-tint: transparent;
        }

        & > .datatable--cursor {
            color: $input-cursor-foreground;
            background: $input-cursor-background;
        }
    }
    """

    def __init__(self) -> None:
        super().__init__(cell_padding=0, cursor_background_priority="css")

    @property
    def cell(self) -> tuple[int, int]:
        """The cursor's row and column among the counts."""
        return max(0, self.cursor_row - _SUM_ROWS), max(0, self.cursor_column - _NAME_AND_SUM)

    def show(self, table: Table, cell: tuple[int, int]) -> None:
        """The table has its names first, then its `heat` columns, then one of sums; and one row of totals."""
        most, shades = table.most_heat(), [Style.parse(style).rich_style for style in HEAT]
        places = [len(table.columns) - 1, *table.heat]

        def cells(row: Row, *, is_total: bool = False) -> list[Text]:
            found = [
                Text(
                    printable(" ".join(str(key) for key in row[: table.keys] if key)),
                    no_wrap=True,
                    overflow="ellipsis",
                )
            ]
            for place in places:
                level, words = heat_level(row[place], most), table.columns[place].text(row[place])
                if is_total or place not in table.heat:
                    found.append(Text(f" {words}", justify="right"))
                else:
                    found.append(Text(f" {words}" if level else "·", shades[level], justify="right"))
            return found

        rows = [cells(table.totals[0], is_total=True), *map(cells, table.rows)]
        titles = [Text(f" {printable(table.columns[place].title)}", justify="right") for place in places]
        widest = max(
            len(cell) for row in (titles[1:], *(row[_NAME_AND_SUM:] for row in rows)) for cell in row
        )
        self.clear(columns=True)
        self.add_column("", width=min(max(len(row[0]) for row in rows), self.app.size.width // 3))
        self.add_column(titles[0], width=max(len(titles[0]), len(rows[0][1])) + 1)
        for title in titles[1:]:
            self.add_column(title, width=widest)
        self.add_rows(rows)
        self.fixed_rows, self.fixed_columns = _SUM_ROWS, _NAME_AND_SUM
        self.move_cursor(row=cell[0] + _SUM_ROWS, column=cell[1] + _NAME_AND_SUM)

    def action_step(self, down: int, across: int) -> None:
        row, column = self.cell
        self.move_cursor(row=max(0, row + down) + _SUM_ROWS, column=max(0, column + across) + _NAME_AND_SUM)

    def action_page(self, by: int) -> None:
        self.action_step(by * max(1, self.app.size.height - _ROWS_AROUND), 0)
