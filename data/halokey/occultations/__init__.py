"""Lunar occultation reports in IOTA's format of 2008: reading, checking and writing."""

from halokey.occultations.readings import read_reports

__all__ = ["read_reports"]
