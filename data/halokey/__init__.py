"""The library behind halokey: everything that needs no screen. Only the names here are a stable API."""

from typing import TYPE_CHECKING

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

if TYPE_CHECKING:
    from halokey.api import (
        HalokeyError,
        Observation,
        Problem,
        Reading,
        Report,
        Store,
        decode,
        decode_file,
        key_line,
        parse_query,
        read_records,
        write_observations,
    )
else:

    def __getattr__(name):
        """Late, so that the commands start without loading the whole library."""
        if name not in __all__:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        from halokey import api

        return getattr(api, name)
