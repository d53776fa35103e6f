"""The one table model that every output form is made from. Its texts are already translated."""

from collections.abc import Collection, Iterable, Mapping, Sequence
from datetime import datetime
from math import ceil, sqrt
from typing import Literal

from msgspec import Struct
from msgspec.structs import replace

from halokey.i18n import language
from halokey.text import printable

Cell = str | int | float | None
Row = Sequence[Cell]
HEAT_LEVELS = 4
_SHORTEST_PART = 8


def number_text(number: float, spec: str = "") -> str:
    """A number for readers: German has a decimal comma."""
    text = format(number, spec)
    return text.replace(".", ",") if language() == "de" else text


class Column(Struct, frozen=True):
    name: str
    """Its name in JSON, the same in every language."""
    title: str
    spec: str = ""
    """How its numbers are written, as for `format`: `02`, `.1f`. A whole number never gets decimals."""
    right: bool = False
    """Whether it is set flush right although it holds no number."""

    def text(self, cell: Cell) -> str:
        if cell is None:
            return ""
        if isinstance(cell, str):
            return printable(cell)
        if isinstance(cell, int):
            return format(cell, "" if self.spec.endswith("f") else self.spec)
        return number_text(cell, self.spec)


class Series(Struct, frozen=True):
    name: str
    values: Sequence[float | None]
    """One for each x of the chart; `None` where there is none."""


class Chart(Struct, frozen=True):
    kind: Literal["bars", "lines"]
    x: Sequence[str] | Sequence[datetime]
    """Labels, which are spaced evenly, or rising times, which make a time axis."""
    series: Sequence[Series]
    x_title: str = ""
    y_title: str = ""
    gaps: bool = False
    """Whether a line breaks where a value is missing, or runs on to the next one."""
    reach: Sequence[float] = ()
    """Values that the axis holds too, so that several charts can share a scale."""
    alarm: float | None = None
    """Bars of this value or more stand out, and a dotted line marks it."""


class Listing(Struct, frozen=True):
    """Lines in which the position of each character matters, with a rule between their groups."""

    heading: str
    groups: Sequence[Sequence[str]]
    hanging: int = 0
    """Where a line goes on that is too long for the screen."""


class Table(Struct, frozen=True):
    name: str
    """Its name in JSON, the same in every language."""
    title: str
    columns: Sequence[Column]
    rows: Sequence[Row]
    totals: Sequence[Row] = ()
    notes: Sequence[str] = ()
    empty: str = ""
    """What to say if there are no rows."""
    keys: int = 1
    """How many columns name a row. They are repeated where a wide table is folded."""
    chart: Chart | None = None
    heat: range = range(0)
    """The columns whose numbers are shaded by size, in forms that have shades."""
    days: range = range(0)
    """The columns that are the days of a month. They are of one width, and a leading `_` is an underline."""
    side_by_side: int = 1
    """Into how many parts a long, narrow table may be cut, to stand beside each other."""
    listing: Listing | None = None
    """What readers get in place of the grid."""
    json: Mapping[str, object] | None = None
    """What programs get in place of the grid: any number of `json_table`s by name."""

    @property
    def has_titles(self) -> bool:
        return any(column.title for column in self.columns)

    def most_heat(self) -> float:
        cells = (row[place] for row in self.rows for place in self.heat)
        return max((cell for cell in cells if isinstance(cell, int | float)), default=0)

    def flush_right(self) -> list[bool]:
        rows = (*self.rows, *self.totals)
        return [
            column.right or any(isinstance(row[place], int | float) for row in rows)
            for place, column in enumerate(self.columns)
        ]

    def texts(self, rows: Iterable[Row], places: Collection[int] | None = None) -> list[list[str]]:
        """As readers see them: without characters that a terminal would obey. Outside `places`, empty."""
        return [
            [
                column.text(cell) if places is None or place in places else ""
                for place, (column, cell) in enumerate(zip(self.columns, row, strict=True))
            ]
            for row in rows
        ]

    def parts(self, count: int) -> list["Table"]:
        """The table cut into at most that many. The last part has the totals."""
        length = max(_SHORTEST_PART if self.has_titles else 1, ceil(len(self.rows) / count))
        *first, last = (self.rows[start : start + length] for start in range(0, len(self.rows) or 1, length))
        return [*(replace(self, rows=rows, totals=()) for rows in first), replace(self, rows=last)]


class Document(Struct, frozen=True):
    title: str
    tables: Sequence[Table]
    notes: Sequence[str] = ()
    """Shown under the title."""
    json: Mapping[str, object] = {}
    """Further keys beside `tables`."""
    nothing: str = ""
    """If the result is empty: what to tell the person who asked for it."""


def heat_level(cell: Cell, most: float) -> int:
    """0 for nothing, else 1 to `HEAT_LEVELS`. By the root, or a few large counts would pale the rest."""
    return ceil(HEAT_LEVELS * sqrt(cell / most)) if isinstance(cell, int | float) and cell > 0 else 0


def json_table(
    columns: Iterable[str], rows: Iterable[Sequence[object]], **further: object
) -> dict[str, object]:
    return {"columns": list(columns), "rows": [list(row) for row in rows], **further}


def json_tables(tables: Iterable[Table]) -> dict[str, object]:
    found: dict[str, object] = {}
    for table in tables:
        grid = {table.name: json_table((column.name for column in table.columns), table.rows)}
        found.update(grid if table.json is None else table.json)
    return found
