"""The one table model that every output form is made from. Its texts are already translated."""

from collections.abc import Iterable, Mapping, Sequence
from datetime import datetime
from typing import Literal

from msgspec import Struct

from halokey.i18n import language

Cell = str | int | float | None
Row = Sequence[Cell]


def number_text(number: float, spec: str = "") -> str:
    """A number for readers: German has a decimal comma."""
    text = format(number, spec)
    return text.replace(".", ",") if language() == "de" else text


class Column(Struct, frozen=True):
    name: str
    """Its name in JSON, the same in every language."""
    title: str
    spec: str = ""
    """How its numbers are written, as for `format`: `02`, `.1f`."""
    right: bool = False
    """Whether it is set flush right although it holds no number."""

    def text(self, cell: Cell) -> str:
        if cell is None:
            return ""
        return cell if isinstance(cell, str) else number_text(cell, self.spec)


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
    listing: Listing | None = None
    """What readers get in place of the grid."""
    json: Mapping[str, object] | None = None
    """What programs get in place of the grid: any number of `json_table`s by name."""

    def flush_right(self) -> list[bool]:
        rows = (*self.rows, *self.totals)
        return [
            column.right or any(isinstance(row[place], int | float) for row in rows)
            for place, column in enumerate(self.columns)
        ]

    def texts(self, rows: Iterable[Row]) -> list[list[str]]:
        return [[column.text(cell) for column, cell in zip(self.columns, row, strict=True)] for row in rows]


class Document(Struct, frozen=True):
    title: str
    tables: Sequence[Table]
    notes: Sequence[str] = ()
    """Shown under the title."""
    json: Mapping[str, object] = {}
    """Further keys beside `tables`."""


def json_table(
    columns: Iterable[str], rows: Iterable[Sequence[object]], **further: object
) -> dict[str, object]:
    return {"columns": list(columns), "rows": [list(row) for row in rows], **further}
