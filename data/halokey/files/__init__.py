"""Files of observations and observers: reading whatever people send, and writing each exchange format."""

from typing import TYPE_CHECKING

from halokey.late import found_late

if TYPE_CHECKING:
    from halokey.files.contents import Contents, Fault, Located
    from halokey.files.reader import read_records
    from halokey.files.writers import write_observations, write_observers
else:
    # Late, so that the entry line gets `keylines` without all the other formats.
    __getattr__ = found_late(
        __name__,
        {
            "Contents": "contents",
            "Fault": "contents",
            "Located": "contents",
            "read_records": "reader",
            "write_observations": "writers",
            "write_observers": "writers",
        },
    )

__all__ = ["Contents", "Fault", "Located", "read_records", "write_observations", "write_observers"]
