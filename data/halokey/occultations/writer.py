"""Writing a report in the format's exact columns."""

from collections.abc import Mapping, Sequence
from typing import Any

from halokey.errors import HalokeyError
from halokey.i18n import _
from halokey.occultations import layout
from halokey.occultations.checked import CheckedReport
from halokey.occultations.columns import Choice, Column, Fixed, GrazeFlag, Integer, Text
from halokey.occultations.lines import Kind

_LINE_END = "\r\n"
_MARKS = {Kind.SITE: layout.SITE_MARK, Kind.OBSERVER: layout.OBSERVER_MARK}


def write_report(report: CheckedReport) -> str:
    """With CR LF line ends. Raises `HalokeyError` rather than drop or cut a value."""
    _refuse_errors(report)
    # The format allows both `0405` and ` 4 5`; a report keeps its own way.
    has_zeros = any("0" in item.rows[0].line.text[4:14:2] for item in report.of_kind(Kind.EVENT))
    header = [
        _line(Kind.HEADER, [column], {column.key: value})
        for column in layout.HEADER
        for value in report.header_values(column.key) or ([] if column is layout.MESSAGE else [None])
    ]
    blocks = [header]
    for kind in (Kind.SITE, Kind.OBSERVER, Kind.EVENT):
        rows = (row for item in report.of_kind(kind) for row in item.rows)
        blocks.append([_line(row.line.kind, row.columns, row.values, has_zeros=has_zeros) for row in rows])
    return _LINE_END.join("".join(line + _LINE_END for line in block) for block in blocks if block)


def _refuse_errors(report: CheckedReport) -> None:
    for row in report.rows:
        if error := next((problem for problem in row.problems if not problem.warning), None):
            message = _('Line {line} of the occultation report has "{found}". Expected: {expected}')
            raise HalokeyError(
                message.format(line=row.line.number, found=error.found[:80], expected=error.expected)
            )


def _line(kind: Kind, columns: Sequence[Column], values: Mapping[str, Any], *, has_zeros: bool = True) -> str:
    line = _mark(kind, columns)
    for column in columns:
        if column.key:
            fill = "0" if has_zeros and column.key.startswith("time.") else " "
            line = line.ljust(column.first - 1) + _cell(column, values[column.key], fill)
    return line


def _mark(kind: Kind, columns: Sequence[Column]) -> str:
    """What a line begins with."""
    if kind is Kind.HEADER:
        return columns[0].name
    if kind is Kind.COMMENT:
        return layout.COMMENT_MARK + (layout.GSC_MARK if len(columns) > 1 else "")
    return _MARKS.get(kind, "")


def typed_value(column: Column, typed: str) -> Any:
    """The value of what a person types for a column, who need not align it."""
    typed = typed.strip()
    if isinstance(column, Choice | GrazeFlag):
        typed = typed.upper()
    if isinstance(column, Integer | Fixed) and typed.endswith("-"):
        typed = "-" + typed[:-1]  # On the keypad, a minus that comes first goes to the previous question.
    cell = column.read(typed)
    if cell.failed:
        raise _misfit(column, typed)
    _cell(column, cell.value)
    return cell.value


def typed_line(kind: Kind, columns: Sequence[Column], cells: Mapping[str, str]) -> str:
    """A line from what was typed for each column, by its key. A comment is not indented."""
    values = {column.key: typed_value(column, cells.get(column.key, "")) for column in columns if column.key}
    return _line(kind, columns, values).strip()


def _cell(column: Column, value: Any, fill: str = " ") -> str:
    text = column.write(value, fill)
    too_long = len(text) > column.width and not (isinstance(column, Text) and column.may_overrun)
    if too_long or "\r" in text or "\n" in text or column.read(text).failed:
        raise _misfit(column, value)
    return text


def _misfit(column: Column, value: Any) -> HalokeyError:
    message = _('"{value}" does not fit the occultation report. {name}, {place}: {fits}')
    return HalokeyError(
        message.format(value=value, name=_(column.name), place=column.place, fits=column.fits)
    )
