"""Writing a report in the format's exact columns."""

from collections.abc import Iterator, Mapping, Sequence
from operator import attrgetter
from typing import Any

from halokey.errors import HalokeyError
from halokey.i18n import _
from halokey.occultations import layout
from halokey.occultations.columns import Choice, Column, GrazeFlag, Text
from halokey.occultations.reader import read_records
from halokey.occultations.records import Event, Header, OccultationReport

_LINE_END = "\r\n"


def write_report(report: OccultationReport) -> str:
    """The report's text, with CR LF line ends. A value that does not fit raises HalokeyError."""
    time_fill = "0" if report.zero_padded else " "
    blocks = [
        list(_header_lines(report.header)),
        [_line(layout.SITE_MARK, layout.SITE, site) for site in report.sites],
        [_line(layout.OBSERVER_MARK, layout.OBSERVER, observer) for observer in report.observers],
        [line for event in report.events for line in _event_lines(event, time_fill)],
    ]
    texts = ["".join(line + _LINE_END for line in block) for block in blocks if block]
    text = (_LINE_END if report.spaced else "").join(texts)
    read_records(text)  # refuses what only several columns or lines show, such as a link to nothing
    return text


def _header_lines(header: Header) -> Iterator[str]:
    for column in layout.HEADER:
        values = header.messages if column is layout.MESSAGE else [getattr(header, column.key)]
        for value in values:
            yield column.name.ljust(column.first - 1) + _cell(column, value)


def _event_lines(event: Event, time_fill: str) -> Iterator[str]:
    yield _line("", layout.EVENT, event, time_fill)
    for comment in event.comments:
        if comment.gsc_field is None and comment.gsc_number is None:
            yield _line(layout.COMMENT_MARK, [layout.COMMENT], comment)
        else:
            yield _line(layout.COMMENT_MARK + layout.GSC_MARK, layout.GSC_COMMENT, comment)


def _line(mark: str, columns: Sequence[Column], record: object, time_fill: str = " ") -> str:
    line = mark
    for column in columns:
        if column.key:
            fill = _fill(column, time_fill)
            line = line.ljust(column.first - 1) + _cell(column, attrgetter(column.key)(record), fill)
    return line


def typed_value(column: Column, typed: str) -> Any:
    """The value of what a person types for a column, who need not align it."""
    typed = typed.strip()
    if isinstance(column, Choice | GrazeFlag):
        typed = typed.upper()
    cell = column.read(typed)
    if cell.failed:
        raise _misfit(column, typed)
    _cell(column, cell.value)
    return cell.value


def typed_line(mark: str, columns: Sequence[Column], cells: Mapping[str, str]) -> str:
    """A line from what was typed for each column, by its key."""
    line = mark
    for column in columns:
        if column.key:
            value = typed_value(column, cells.get(column.key, ""))
            line = line.ljust(column.first - 1) + _cell(column, value, _fill(column, "0"))
    return line.rstrip()


def _fill(column: Column, time_fill: str) -> str:
    return time_fill if column.key.startswith("time.") else " "


def _cell(column: Column, value: Any, fill: str = " ") -> str:
    text = column.write(value, fill)
    too_long = len(text) > column.width and not (isinstance(column, Text) and column.may_overrun)
    if too_long or "\r" in text or "\n" in text or column.read(text).failed:
        raise _misfit(column, value)
    return text


def _misfit(column: Column, value: Any) -> HalokeyError:
    message = _('"{value}" does not fit the occultation report. {name}, {place}: {fits}')
    return HalokeyError(message.format(value=value, name=column.name, place=column.place, fits=column.fits))
