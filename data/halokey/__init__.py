"""The library behind halokey: everything that needs no screen. Only the names here are a stable API."""

from typing import TYPE_CHECKING

from halokey.late import found_late

if TYPE_CHECKING:
    from halokey.decoding.documents import decode, decode_file
    from halokey.errors import HalokeyError
    from halokey.files.reader import read_records
    from halokey.files.writers import write_observations
    from halokey.halo.keyline import key_line
    from halokey.halo.observation import Observation
    from halokey.halo.query import parse_query
    from halokey.reading import Problem, Reading, Report
    from halokey.store import Store
else:
    __getattr__ = found_late(
        __name__,
        {
            "HalokeyError": "errors",
            "Observation": "halo.observation",
            "Problem": "reading",
            "Reading": "reading",
            "Report": "reading",
            "Store": "store",
            "decode": "decoding.documents",
            "decode_file": "decoding.documents",
            "key_line": "halo.keyline",
            "parse_query": "halo.query",
            "read_records": "files.reader",
            "write_observations": "files.writers",
        },
    )

__all__ = [
    "HalokeyError",
    "Observation",
    "Problem",
    "Reading",
    "Report",
    "Store",
    "decode",
    "decode_file",
    "key_line",
    "parse_query",
    "read_records",
    "write_observations",
]
