"""The store: TinyDB files, one lock, and a journal of every change. Nothing else imports tinydb."""

from halokey.store.archive import Archive
from halokey.store.changes import Change, ChangeKind, Edit, Edits
from halokey.store.errors import Conflict, ConflictError, DamagedFileError, NotAllowedError, StoreError
from halokey.store.permissions import Actor
from halokey.store.store import Store, default_folder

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
    "StoreError",
    "default_folder",
]
