"""The row of column names, in whatever order and spelling."""

from collections.abc import Sequence
from dataclasses import dataclass

from halokey.errors import HalokeyError
from halokey.formats import observation_rows, observer_rows
from halokey.i18n import _

TIME_COLUMN = "ZZZZ"
"""HALOpy's monthly report has hour and minute in one column."""

_OTHER_NAMES = {
    "sektoren": "sectors",
    "sector": "sectors",
    "bemerkungen": "remarks",
    "bemerkung": "remarks",
    "remark": "remarks",
    "jjjj": "JJ",
    "hhhh": observation_rows.PILLAR_COLUMN,
}
_EXACT = {*observation_rows.COLUMNS, *observer_rows.COLUMNS, TIME_COLUMN}
_FOLDED = {name.lower(): name for name in sorted(_EXACT)} | _OTHER_NAMES
_LEAST_NAMES = 6
_REMARK = observation_rows.COLUMNS[-1]


@dataclass(frozen=True)
class Layout:
    """Where a table's rows have the cells of `columns`."""

    columns: tuple[str, ...]
    places: tuple[int | None, ...]
    width: int
    unknown: tuple[str, ...] = ()
    missing: tuple[str, ...] = ()
    time_place: int | None = None
    unnamed: tuple[int, ...] = ()

    @classmethod
    def standard(cls, columns: tuple[str, ...]) -> "Layout":
        return cls(columns, tuple(range(len(columns))), len(columns))

    @property
    def of_observers(self) -> bool:
        return self.columns is observer_rows.COLUMNS

    @property
    def ends_with_remark(self) -> bool:
        return not self.of_observers and self.places[-1] == self.width - 1


def _known_name(cell: str) -> str | None:
    name = cell.strip().removeprefix("\ufeff").lstrip("# ").strip('"')
    return name if name in _EXACT else _FOLDED.get(name.lower())


def is_header(row: Sequence[str]) -> bool:
    names = set(map(_known_name, row))
    return "KK" in names and len(names - {None}) >= _LEAST_NAMES


def _has_lost_its_case(row: Sequence[str]) -> bool:
    """Whether any of the key's letters are written in another case than their own."""
    names = (cell.strip() for cell in row if len(cell.strip()) <= len("KK"))
    return any(name not in _EXACT and name.lower() in _FOLDED for name in names)


def _has_two_remarks(names: Sequence[str | None], row: Sequence[str]) -> bool:
    """Somebody has added a column `Bemerkung` for notes beside the key's own."""
    return names.count(_REMARK) > 1 and _REMARK in map(str.strip, row)


def read_header(row: Sequence[str], place: str) -> Layout:
    """Raises if the columns leave doubt: every row below would be misread."""
    names = [_known_name(cell) for cell in row]
    if _has_two_remarks(names, row):
        names = [
            None if name == _REMARK and cell.strip() != name else name
            for name, cell in zip(names, row, strict=True)
        ]
    known = [name for name in names if name]
    columns = max(observation_rows.COLUMNS, observer_rows.COLUMNS, key=lambda some: len({*some} & {*known}))
    of_observers = columns is observer_rows.COLUMNS
    if _has_lost_its_case(row) and [name.lower() for name in known] == [name.lower() for name in columns]:
        in_order = iter(columns)  # C/c and F/f are then told by the usual order.
        names, known = [name and next(in_order) for name in names], list(columns)
    if twice := sorted({name for name in known if known.count(name) > 1}):
        message = _(
            "{place}: these columns are there twice: {columns}. C and c, F and f are different columns."
        )
        raise HalokeyError(message.format(place=place, columns=", ".join(twice)))
    has_time = TIME_COLUMN in known and not {"ZS", "ZM"} & set(known)
    used = {*columns, TIME_COLUMN} if has_time else set(columns)
    unknown = tuple(
        cell.strip() for cell, name in zip(row, names, strict=True) if name not in used and cell.strip()
    )
    missing = [name for name in columns if name not in known and not (has_time and name in ("ZS", "ZM"))]
    # An unknown name beside a missing one may be its misspelling.
    if missing and (unknown or of_observers or set(missing) & set(observation_rows.REQUIRED)):
        message = _("{place}: these columns are missing: {columns}. Add them, or correct their names.")
        raise HalokeyError(message.format(place=place, columns=", ".join(missing)))
    width = max(place for place, cell in enumerate(row) if cell.strip()) + 1
    return Layout(
        columns,
        tuple(names.index(name) if name in known else None for name in columns),
        width=width,
        unnamed=tuple(place for place in range(width) if not row[place].strip()),
        unknown=unknown,
        missing=tuple(missing),
        time_place=names.index(TIME_COLUMN) if has_time else None,
    )
