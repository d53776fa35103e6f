"""The store: TinyDB files, one lock, and a journal of every change. Nothing else imports tinydb."""

from halokey.store.archive import Archive
from halokey.store.changes import Change, ChangeKind, Edit, Edits
from halokey.store.errors import (
    Conflict,
    ConflictError,
    DamagedFileError,
    NotAllowedError,
    StoreBusyError,
    StoreError,
)
from halokey.store.permissions import Actor
from halokey.store.store import Store, default_folder
from halokey.store.tables import Table

__all__ = [
    "Actor",
    "Archive",
    "Change",
    "ChangeKind",
    "Conflict",
    "ConflictError",
    "DamagedFileError",
    "Edit",
    "Edits",
    "NotAllowedError",
    "Store",
    "StoreBusyError",
    "StoreError",
    "Table",
    "default_folder",
]
