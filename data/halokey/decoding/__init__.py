"""One door to everything coded: bulletins, occultation reports and halo files, all as `Report`s."""

from halokey.decoding.documents import decode, decode_file
from halokey.reading import Problem, Reading, Report

__all__ = ["Problem", "Reading", "Report", "decode", "decode_file"]
