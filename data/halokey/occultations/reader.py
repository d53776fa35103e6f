"""Reading reports into typed records."""

from itertools import pairwise
from typing import Any

from halokey.errors import HalokeyError
from halokey.i18n import _
from halokey.occultations import layout
from halokey.occultations.cells import Row
from halokey.occultations.checked import CheckedReport, check_reports
from halokey.occultations.lines import Kind, find_reports
from halokey.occultations.records import Comment, Event, Header, Observer, OccultationReport, Site


def is_occultation_report(text: str) -> bool:
    """Whether `text` holds a lunar occultation report, or at least a site or an event of one."""
    return next(find_reports(text), None) is not None


def read_records(text: str) -> list[OccultationReport]:
    """The reports in `text`. Raises HalokeyError at the first error, so that no record lacks a value."""
    return [record_of(checked) for checked in check_reports(text)]


def record_of(checked: CheckedReport) -> OccultationReport:
    for row in (row for item in checked.items for row in item.rows):
        for problem in row.problems:
            if not problem.warning:
                message = _('Line {line} of the occultation report has "{found}". Expected: {expected}')
                raise HalokeyError(
                    message.format(line=row.line.number, found=problem.found[:80], expected=problem.expected)
                )
    events = checked.of_kind(Kind.EVENT)
    return OccultationReport(
        header=_header(checked),
        sites=tuple(Site(**_fields(item.rows[0])) for item in checked.of_kind(Kind.SITE)),
        observers=tuple(Observer(**_fields(item.rows[0])) for item in checked.of_kind(Kind.OBSERVER)),
        events=tuple(
            Event(**_fields(item.rows[0]), comments=tuple(Comment(**_fields(row)) for row in item.rows[1:]))
            for item in events
        ),
        zero_padded=any("0" in item.rows[0].line.text[4:14:2] for item in events),
        spaced=any(
            above.rows[-1].line.number + 1 < below.rows[0].line.number
            for above, below in pairwise(checked.items)
        ),
    )


def _header(checked: CheckedReport) -> Header:
    place, email, representative, messages = (checked.header_values(column.key) for column in layout.HEADER)
    return Header(
        place=next(iter(place), None),
        email=next(iter(email), None),
        representative=next(iter(representative), None),
        messages=tuple(message or "" for message in messages),
    )


def _fields(row: Row) -> dict[str, Any]:
    return {key: value for key, value in row.values.items() if key and "." not in key}
