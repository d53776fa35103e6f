"""Which of two reports of one thing counts."""

from datetime import datetime

from halokey.bulletins.iuwds.common import ISSUE_TIME
from halokey.bulletins.usaf.common import OBSERVED, STATUS
from halokey.reading import Reading, Report

DELETION = "deletion"


def _nearest(report: Report, name: str, section: str) -> Reading | None:
    """In this section, or else in the head of the message."""
    named = {reading.section: reading for reading in report.readings if reading.name == name}
    return named.get(section) or named.get("")


def status_of(report: Report, section: str) -> str:
    """The Air Force's `preliminary`, `final`, `correction` or `deletion`."""
    status = _nearest(report, STATUS.name, section)
    return str(status.value or "") if status else ""


def time_deleted(report: Report, section: str) -> datetime | None:
    """The time whose values a deletion takes back. They have none themselves."""
    if status_of(report, section) != DELETION:
        return None
    clock = _nearest(report, OBSERVED.name, section) or _nearest(report, STATUS.name, section)
    return clock.time if clock else None


def supersedes(report: Report, earlier: Report) -> bool:
    """The one that is read later counts, unless it has more problems or says that it was issued before."""
    if len(report.problems) != len(earlier.problems):
        return len(report.problems) < len(earlier.problems)
    new, old = (_nearest(each, ISSUE_TIME.name, "") for each in (report, earlier))
    return not (new and old and new.time and old.time and new.time < old.time)
