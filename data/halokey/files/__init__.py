"""Files of observations and observers: reading whatever people send, and writing each exchange format."""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from halokey.files.contents import Contents, Fault, Located
    from halokey.files.reader import read_records
    from halokey.files.writers import write_observations, write_observers

__all__ = ["Contents", "Fault", "Located", "read_records", "write_observations", "write_observers"]

_MODULES = {
    "Contents": "contents",
    "Fault": "contents",
    "Located": "contents",
    "read_records": "reader",
    "write_observations": "writers",
    "write_observers": "writers",
}

if not TYPE_CHECKING:

    def __getattr__(name):
        """Late, so that the entry line gets `keylines` without all the other formats."""
        if name not in _MODULES:
            raise AttributeError(name)
        return getattr(import_module(f"{__name__}.{_MODULES[name]}"), name)
