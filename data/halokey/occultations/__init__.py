"""Lunar occultation reports in IOTA's format of 2008: reading, checking and writing."""

from halokey.occultations.reader import is_occultation_report, read_records
from halokey.occultations.readings import read_reports
from halokey.occultations.records import (
    Angle,
    Comment,
    Event,
    Header,
    Moment,
    Observer,
    OccultationReport,
    Site,
)
from halokey.occultations.writer import write_report

__all__ = [
    "Angle",
    "Comment",
    "Event",
    "Header",
    "Moment",
    "Observer",
    "OccultationReport",
    "Site",
    "is_occultation_report",
    "read_records",
    "read_reports",
    "write_report",
]
