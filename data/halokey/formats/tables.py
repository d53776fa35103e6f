"""From rows of cells, out of a text or a sheet, to records."""

from collections.abc import Iterable, Sequence
from itertools import chain, islice

from msgspec import Struct

from halokey.formats import cells, headers, keylines, observation_rows, observer_rows
from halokey.formats.contents import Contents, Located, Source, UnreadableError
from halokey.formats.headers import Layout
from halokey.i18n import _
from halokey.output.spreadsheet import unprotect

ROWS_TO_SNIFF = 500
"""A table begins within so many rows."""

LEAST_CELLS = 15
_LEAST_NUMBERS = 5
_OBSERVATIONS = Layout.standard(observation_rows.COLUMNS)
_OBSERVERS = Layout.standard(observer_rows.COLUMNS)
_HOUR = observation_rows.COLUMNS.index("ZS")
_OBSERVER_TEXTS = tuple(map(observer_rows.COLUMNS.index, observer_rows.TEXT_COLUMNS))


class Row(Struct, gc=False):
    line: int
    cells: list[str]
    text: str
    fault: tuple[str, str] | None = None
    """Why its cells cannot be trusted: the kind and the particulars."""


def looks_like_record(row: Sequence[str]) -> bool:
    """Rather than like a title or prose."""
    return (
        len(row) >= LEAST_CELLS
        and sum(cells.whole_number(cell) is not None for cell in row) >= _LEAST_NUMBERS
    )


def begins_table(row: Sequence[str]) -> bool:
    return (looks_like_record(row) or headers.is_header(row)) and not keylines.holds_key(row[0])


def _margin(rows: Sequence[Row]) -> int:
    """How many empty columns stand left of the table."""
    margin = None
    for row in rows:
        if margin != 0 and begins_table(row.cells):
            first = next(place for place, cell in enumerate(row.cells) if cell.strip())
            margin = first if margin is None else min(margin, first)
    return margin or 0


def _are_even(rows: Sequence[Row]) -> bool:
    widths = [len(row.cells) for row in rows if looks_like_record(row.cells)]
    return len(widths) > 1 and len(set(widths)) == 1


def _goes_on(row: Sequence[str], layout: Layout) -> bool:
    """People write a blank after a comma, but not at the start of a cell."""
    return row[layout.width].startswith(" ") and not row[layout.width - 1].endswith(" ")


class TableReader:
    """`delimiter` joins a remark that was split. `guarded`: text may have a spreadsheet's apostrophe."""

    def __init__(self, contents: Contents, source: Source, *, delimiter: str | None, guarded: bool) -> None:
        self._contents, self._source = contents, source
        self._delimiter, self._guarded = delimiter, guarded
        self._header: Layout | None = None
        self._begun = False
        self._margin = 0
        self._is_padded = False
        """Whether a spreadsheet has given every row a cell in each column, so that none spills over."""
        self._unnamed: set[int] = set()
        self._row = Row(0, [], "")

    def read(self, rows: Iterable[Row]) -> None:
        rest = iter(rows)
        first = list(islice(rest, ROWS_TO_SNIFF))
        self._margin = margin = _margin(first) if len(first) > 1 else 0
        self._is_padded = self._delimiter is None or (self._delimiter != "," and _are_even(first))
        is_plain = not (margin or self._guarded)
        keep, note, width = self._contents.observations.append, self._note, _OBSERVATIONS.width
        for row in chain(first, rest):
            self._row, values = row, row.cells
            try:
                # Nearly every row of an archive can go the short way.
                if is_plain and self._header is _OBSERVATIONS and len(values) == width and not row.fault:
                    keep(Located(observation_rows.read_row(values, note), row.line, self._source))
                    self._begun = True
                else:
                    self._read_row(
                        values[margin:] if margin and not "".join(values[:margin]).strip() else values
                    )
            except UnreadableError as error:
                self._settle_other_row(error)

    def _note(self, kind: str, particulars: str = "") -> None:
        self._contents.note(kind, particulars, self._row.line, self._row.text, self._source)

    def _read_row(self, row: list[str]) -> None:
        if self._row.fault:
            raise UnreadableError(*self._row.fault)
        layout = self._header or (_OBSERVERS if observer_rows.looks_like_row(row) else _OBSERVATIONS)
        whole_row, has_spilled = row, False
        if len(row) != layout.width:
            has_spilled = self._has_spilled(row, layout)
            row = self._fitted(row, layout, has_spilled)
        if layout is not _OBSERVATIONS:
            row = self._arranged(row, layout)
        if self._guarded:
            for place in _OBSERVER_TEXTS if layout.of_observers else (-1,):
                row[place] = unprotect(row[place].strip(" "))
        record = (
            observer_rows.read_row(row) if layout.of_observers else observation_rows.read_row(row, self._note)
        )
        self._contents.add(record, self._row.line, self._source)
        if layout.unnamed or len(whole_row) > layout.width:
            self._note_other_cells(whole_row, layout, has_spilled)
        self._begun = True

    def _has_spilled(self, row: list[str], layout: Layout) -> bool:
        """Whether cells after the last column are the rest of the remark, rather than further columns."""
        if not (layout.ends_with_remark and "".join(row[layout.width :]).strip()):
            return False
        return not self._is_padded or _goes_on(row, layout)

    def _fitted(self, row: list[str], layout: Layout, has_spilled: bool) -> list[str]:
        """Spreadsheets pad rows with empty cells, or leave those out."""
        row = row.copy()
        while len(row) > layout.width and not row[-1].strip():
            row.pop()
        if has_spilled:
            # A spreadsheet would have quoted its own delimiter, so it has split the remark at a comma.
            joint = self._delimiter if self._delimiter and not self._is_padded else ","
            row[layout.width - 1 :] = [joint.join(row[layout.width - 1 :])]
        elif self._is_padded:
            del row[layout.width :]
        if layout.ends_with_remark and layout.width - 2 <= len(row) < layout.width:
            row += [""] * (layout.width - len(row))
        if len(row) != layout.width:
            counts = _("It has {found} instead of {wanted}.").format(found=len(row), wanted=layout.width)
            raise UnreadableError(_("The row has the wrong number of columns."), counts)
        return row

    def _note_other_cells(self, row: list[str], layout: Layout, has_spilled: bool) -> None:
        if has_spilled and self._delimiter != "," and not _goes_on(row, layout):
            kind = _("Cells after the last column were taken as part of the remark.")
            self._note(kind, cells.found(row[layout.width]))
        surplus = () if has_spilled else range(layout.width, len(row))
        for place in (*layout.unnamed, *surplus):
            if row[place].strip() and place not in self._unnamed:
                column = _("Column {number}.").format(number=self._margin + place + 1)
                self._note(
                    _("A column without a heading was left out."), f"{column} {cells.found(row[place])}"
                )
                if self._header:  # Without one, each row may have lost something else.
                    self._unnamed.add(place)

    def _arranged(self, row: list[str], layout: Layout) -> list[str]:
        arranged = ["" if place is None else row[place] for place in layout.places]
        if layout.time_place is not None:
            arranged[_HOUR : _HOUR + 2] = cells.split_time(row[layout.time_place], self._note)
        return arranged

    def _settle_other_row(self, error: UnreadableError) -> None:
        """A row that is no record may be empty, a header, a key line or a title."""
        row = self._row
        if not (row.fault or any(map(str.isalnum, "".join(row.cells)))):  # Empty, or a ruled line.
            return
        if keylines.holds_key(row.cells[0]):  # Its remark may look like a row.
            keylines.read_line(row.text, row.line, self._source, self._contents)
        elif headers.is_header(row.cells):
            self._take_header(row)
        elif looks_like_record(row.cells):
            self._contents.reject(error, row.line, row.text, self._source)
            self._begun = True
        elif not keylines.read_line(row.text, row.line, self._source, self._contents):
            # After an empty line, words are the end of a letter; right below a row, they may be part of it.
            is_prose = not row.fault and len(row.cells) < LEAST_CELLS and row.text.lstrip()[0].isalpha()
            self._begun = self._begun and not (is_prose and row.line > self._last_line() + 1)
            if self._begun:
                self._contents.reject(error, row.line, row.text, self._source)

    def _last_line(self) -> int:
        found = (self._contents.observations, self._contents.observers, self._contents.unreadable)
        return max((some[-1].line for some in found if some), default=self._row.line)

    def _take_header(self, row: Row) -> None:
        first = next(place for place, cell in enumerate(row.cells) if cell.strip())
        layout = headers.read_header(row.cells[min(first, self._margin) :], self._source.place(row.line))
        self._header, self._begun = _OBSERVATIONS if layout == _OBSERVATIONS else layout, True
        self._is_padded = len(row.cells) > min(first, self._margin) + layout.width
        if layout.unknown:
            self._note(_("Columns that are not part of the key were left out."), ", ".join(layout.unknown))
        if layout.missing:
            self._note(_("Some columns are missing, and were read as unknown."), ", ".join(layout.missing))
        if layout.time_place is not None:
            self._note(
                _("HALOpy's monthly report writes an unknown time, DD or zz as 0. They were read as 0.")
            )
