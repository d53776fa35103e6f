"""The forms for other programs: CSV and JSON."""

from collections.abc import Iterator
from decimal import Decimal

import msgspec

from halokey.output.model import Cell, Column, Document, Table, json_tables
from halokey.output.spreadsheet import spreadsheet_csv


def _csv_cell(column: Column, cell: Cell) -> object:
    """Rounded as readers see it, but with a point in every language."""
    return Decimal(format(cell, column.spec)) if isinstance(cell, float) else cell


def _csv_rows(table: Table) -> Iterator[list[object]]:
    yield [column.title for column in table.columns]
    for row in (*table.rows, *table.totals):
        yield [_csv_cell(column, cell) for column, cell in zip(table.columns, row, strict=True)]


def as_csv(document: Document) -> str:
    """One table is just its header and rows. Several each have a title row, with an empty row between."""
    if len(document.tables) == 1:
        return spreadsheet_csv(_csv_rows(document.tables[0]))
    rows: list[list[object]] = [[document.title]]
    for table in document.tables:
        rows += [[], [table.title], *_csv_rows(table)] if table.title or table.rows else [[], [table.empty]]
    return spreadsheet_csv(rows)


def as_json(document: Document) -> str:
    content = msgspec.json.encode({**document.json, "tables": json_tables(document.tables)})
    return msgspec.json.format(content, indent=0).decode() + "\n"
