"""Columns, tables and notes that several of the statistics have."""

from collections.abc import Mapping, Sequence
from datetime import datetime
from typing import Literal

from halokey.halo import fields
from halokey.halo.observer import ObserverEntry
from halokey.i18n import _
from halokey.output import Chart, Column, Series, Table
from halokey.output.model import json_tables

ONE_DECIMAL = ".1f"


def halo_name(halo: int) -> str:
    return fields.HALO.name_of(halo) or ""


def active_only_notes(active_only: bool) -> list[str]:
    return [_("Active observers only.")] if active_only else []


def activity_columns() -> list[Column]:
    return [Column("real", _("Real"), ONE_DECIMAL), Column("relative", _("Relative"), ONE_DECIMAL)]


def activity_chart(
    kind: Literal["bars", "lines"],
    x: Sequence[str] | Sequence[datetime],
    x_title: str,
    real: Sequence[float | None],
    relative: Sequence[float | None],
) -> Chart:
    series = [Series(_("Real activity"), real), Series(_("Relative activity"), relative)]
    return Chart(kind, x, series, x_title, gaps=True)


def directory_table(
    name: str, title: str, entries: Mapping[int, ObserverEntry | None], empty: str = ""
) -> Table:
    columns = [Column("KK", "KK", "02"), Column("name", _("Name")), Column("site", _("Primary site"))]
    rows = [
        (number, entry.name, entry.primary.place) if entry else (number, None, None)
        for number, entry in entries.items()
    ]
    return Table(name, title, columns, rows, empty=empty, side_by_side=2)


def nothing_table(message: str, tables: Sequence[Table]) -> Table:
    """Readers get the message in place of tables that hold nothing. Programs still get the tables."""
    return Table("nothing", "", [Column("message", "")], [], empty=message, json=json_tables(tables))
