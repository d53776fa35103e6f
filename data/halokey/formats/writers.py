"""The export formats, for observations and for observers."""

import re
from collections.abc import Callable, Collection, Iterable, Sequence
from typing import NamedTuple

from msgspec.structs import replace

from halokey.errors import HalokeyError
from halokey.formats import code_pages, json_records, observation_rows, observer_rows, workbook
from halokey.formats.surroundings import INVISIBLE
from halokey.formats.workbook import Progress
from halokey.halo.keyline import key_line
from halokey.halo.observation import Observation
from halokey.halo.observer import ObserverEntry
from halokey.halo.sectors import is_well_formed
from halokey.i18n import N_, _
from halokey.output.spreadsheet import csv_lines, quoted, spreadsheet_csv

Cells = Sequence[int | str | None]


class Format(NamedTuple):
    name: str
    suffix: str
    purpose: str
    """In English; `_` translates it."""
    encoding: str | None = "utf-8"
    """`None` if it is not text."""
    holds_observers: bool = True


FORMATS = {
    form.name: form
    for form in (
        Format("halopy", ".csv", N_("HALOpy's CSV, for the data centre")),
        Format("csv", ".csv", N_("CSV for spreadsheets")),
        Format("xlsx", ".xlsx", N_("Excel workbook"), encoding=None),
        Format("key", ".txt", N_("Key lines, for a mail"), holds_observers=False),
        Format("dos", ".csv", N_("CSV of the DOS program"), code_pages.DOS, holds_observers=False),
        Format("json", ".json", N_("JSON, for programs")),
    )
}
OBSERVER_FORMATS = {name: form for name, form in FORMATS.items() if form.holds_observers}


class Loss(NamedTuple):
    """Characters of a remark that the format cannot hold. Each was written as `?`."""

    record: Observation
    characters: str


class Export(NamedTuple):
    content: bytes
    losses: list[Loss]


_NEEDS_QUOTES = re.compile(r'[,"\r\n]')
_NOT_IN_A_LINE = re.compile("[\0\r\n]")
_DOS_LETTERS = re.escape(bytes(range(128, 256)).decode(code_pages.DOS))
_NOT_IN_DOS = re.compile(f"[^\x01-\x09\x0b\x0c\x0e-\x19\x1b-\x7f{_DOS_LETTERS}]")


def write_observations(
    records: Sequence[Observation], format_name: str, progress: Progress | None = None
) -> Export:
    """Only a workbook takes long enough to tell `progress`."""
    _require_format(format_name, FORMATS)
    if format_name == "key":
        return _write_lines(records, _unmistakable_key_line, _NOT_IN_A_LINE, "\n", "utf-8")
    if format_name == "dos":
        return _write_lines(records, observation_rows.dos_line, _NOT_IN_DOS, "\r\n", code_pages.DOS)
    if format_name == "json":
        return Export(json_records.write_json(records), [])
    rows = map(observation_rows.write_row, records)
    return Export(_write_table(_("Observations"), observation_rows.COLUMNS, rows, format_name, progress), [])


def write_observers(entries: Iterable[ObserverEntry], format_name: str) -> Export:
    _require_format(format_name, OBSERVER_FORMATS)
    if format_name == "json":
        return Export(json_records.write_json(entries), [])
    rows = map(observer_rows.write_row, entries)
    return Export(_write_table(_("Observers"), observer_rows.COLUMNS, rows, format_name), [])


def _require_format(name: str, formats: Collection[str]) -> None:
    if name not in formats:
        message = _('These records cannot be written as "{name}". What would fit: {formats}')
        raise HalokeyError(message.format(name=name, formats=", ".join(formats)))


def _unmistakable_key_line(record: Observation) -> str:
    """Faulty sectors such as `ab` keep their padding, which tells them from a remark.

    A blank after an invisible character tells that it is the remark's own.
    """
    if record.remark.endswith(tuple(INVISIBLE)):
        return key_line(record) + " "
    return key_line(
        record if record.remark or is_well_formed(record.sectors) else replace(record, remark=" ")
    )


def _write_lines(
    records: Sequence[Observation],
    line_of: Callable[[Observation], str],
    unfit: re.Pattern[str],
    line_end: str,
    encoding: str,
) -> Export:
    lines, losses = [], []
    for record in records:
        if lost := unfit.findall(record.remark):
            losses.append(Loss(record, "".join(dict.fromkeys(lost))))
        lines.append(
            line_of(replace(record, remark=unfit.sub("?", record.remark)) if lost else record) + line_end
        )
    return Export("".join(lines).encode(encoding), losses)


def _write_table(
    title: str,
    columns: Sequence[str],
    rows: Iterable[Cells],
    format_name: str,
    progress: Progress | None = None,
) -> bytes:
    if format_name == "xlsx":
        return workbook.write_workbook(title, columns, list(rows), progress)
    if format_name == "csv":
        return spreadsheet_csv((columns, *rows)).encode()
    return csv_lines((columns, *rows), _as_halopy_writes, "\n").encode()


def _as_halopy_writes(text: str) -> str:
    return quoted(text) if _NEEDS_QUOTES.search(text) else text
