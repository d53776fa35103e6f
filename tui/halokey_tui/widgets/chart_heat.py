"""A table of numbers shaded by size, with a cursor. Its headings and sums stay in sight."""

from collections.abc import Sequence

from halokey.i18n import _
from halokey.output import Table
from halokey.output.model import Row, heat_level
from halokey_tui import keys
from halokey_tui.keys import Hint
from halokey_tui.widgets.lines import Line, Role, fit, text, width_of

_MORE_BELOW = " ↓"
_SHADES: tuple[Role, ...] = ("dim", "heat1", "heat2", "heat3", "heat4")


def _window(start: int, cursor: int, room: int, length: int) -> range:
    start = max(0, min(max(start, cursor - room + 1), cursor, length - room))
    return range(start, min(length, start + room))


class HeatMap:
    """The table has its names first, then its `heat` columns, then one of sums; and one row of totals."""

    def __init__(self, table: Table) -> None:
        self._table = table
        self.row = self.column = 0
        self._rows = self._columns = range(1)
        self._most = table.most_heat()
        widest = (table.columns[place].text(table.totals[0][place]) for place in table.heat)
        titles = (table.columns[place].title for place in table.heat)
        self._cell_width = 1 + max(
            map(len, (*widest, *titles, table.columns[table.heat[0]].text(self._most)))
        )
        sums = (table.columns[-1].text(row[-1]) for row in (*table.rows, *table.totals))
        self._sum_width = 1 + max(map(len, (*sums, table.columns[-1].title)))
        names = (*map(self._name, table.rows), self._name(table.totals[0]) + _MORE_BELOW)
        self._name_width = max(width_of(text(name)) for name in names)

    def _name(self, row: Row) -> str:
        return " ".join(str(cell) for cell in row[: self._table.keys] if cell)

    def take_key(self, key: str) -> bool:
        page, columns = len(self._rows), len(self._table.heat)
        steps = {keys.UP: (-1, 0), keys.DOWN: (1, 0), keys.LEFT: (0, -1), keys.RIGHT: (0, 1)}
        steps |= {keys.PAGE_UP: (-page, 0), keys.PAGE_DOWN: (page, 0)}
        steps |= {keys.FIRST: (0, -columns), keys.LAST: (0, columns)}
        step = next((step for bound, step in steps.items() if key in bound), None)
        if step:
            self.row = max(0, min(len(self._table.rows) - 1, self.row + step[0]))
            self.column = max(0, min(columns - 1, self.column + step[1]))
        return step is not None

    def hints(self) -> list[Hint]:
        return [
            Hint(keys.UP + keys.DOWN + keys.LEFT + keys.RIGHT, _("Move"), in_bar=False),
            Hint(keys.PAGE_UP + keys.PAGE_DOWN, _("A page up or down"), in_bar=False),
            Hint(keys.FIRST + keys.LAST, _("To the first or the last column"), in_bar=False),
        ]

    def _cells(self, row: Row, is_current: bool) -> Line:
        line: Line = []
        for column in self._columns:
            place = self._table.heat[column]
            level = heat_level(row[place], self._most)
            content = self._table.columns[place].text(row[place]) if level else "·"
            if is_current and column == self.column:
                line.append((">" + content.rjust(self._cell_width - 1), "cursor"))
            else:
                line.append((content.rjust(self._cell_width), _SHADES[level]))
        return line

    def _edge(self, contents: Sequence[str], role: Role) -> Line:
        return [
            (contents[self._table.heat[column]].rjust(self._cell_width), role) for column in self._columns
        ]

    def draw(self, width: int, height: int) -> list[Line]:
        table, columns = self._table, len(self._table.heat)
        spare = width - self._sum_width - 4
        names = min(self._name_width, max(width // 4, spare - columns * self._cell_width))
        self._columns = _window(
            self._columns.start, self.column, (spare - names) // self._cell_width, columns
        )
        self._rows = _window(self._rows.start, self.row, max(1, height - 3), len(table.rows))
        more = " ‹" if self._columns.start else "  ", " ›" if self._columns.stop < columns else "  "

        def line(
            name: Line, cells: Line, last: str, role: Role, marks: tuple[str, str] = ("  ", "  ")
        ) -> Line:
            return [
                *fit(name, names),
                (marks[0], "strong"),
                *cells,
                (marks[1], "strong"),
                (last.rjust(self._sum_width), role),
            ]

        titles, totals = [column.title for column in table.columns], table.texts(table.totals)[0]
        lines = [
            line(
                text("↑" if self._rows.start else "", "strong"),
                self._edge(titles, "accent"),
                titles[-1],
                "accent",
                more,
            )
        ]
        for number in self._rows:
            row, is_current = table.rows[number], number == self.row
            name = text(self._name(row), "strong" if is_current else "plain")
            lines.append(line(name, self._cells(row, is_current), table.columns[-1].text(row[-1]), "strong"))
        name = text(
            self._name(table.totals[0]) + (_MORE_BELOW if self._rows.stop < len(table.rows) else ""), "strong"
        )
        return [*lines, line(name, self._edge(totals, "strong"), totals[-1], "strong"), []]
