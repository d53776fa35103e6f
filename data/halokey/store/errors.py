"""What can go wrong in the store. In every case the change was not made."""

from pathlib import Path
from typing import NamedTuple

from halokey.errors import HalokeyError
from halokey.halo.fields import OBSERVER
from halokey.halo.observer import ObserverEntry
from halokey.halo.words import headline
from halokey.i18n import N_, _, ngettext
from halokey.store.change_words import in_one_line
from halokey.store.changes import Row, Stored


class StoreError(HalokeyError):
    pass


class NotAllowedError(StoreError):
    pass


class StoreBusyError(StoreError):
    def __init__(self) -> None:
        super().__init__(_("Another halokey is holding the store. Try again in a moment."))


class UnfitRecordError(StoreError):
    def __init__(self, cause: str) -> None:
        message = _("The store cannot hold this record ({cause}). Nothing was changed.")
        super().__init__(message.format(cause=cause))


class ObserverInUseError(StoreError):
    def __init__(self, observer: int, records: int) -> None:
        message = ngettext(
            "Observer {observer} cannot be deleted: {count} observation would lose its name and site. "
            "Retire the observer instead, or delete the observation first.",
            "Observer {observer} cannot be deleted: {count} observations would lose their name and site. "
            "Retire the observer instead, or delete the observations first.",
            records,
        )
        super().__init__(message.format(observer=OBSERVER.figures(observer), count=records))


class DamagedFileError(StoreError):
    _MESSAGE = N_(
        "The store's file {path} is damaged ({cause}). It is left as it is; "
        'whoever keeps the store can rebuild it under Files, Repair, or with "halokey repair".'
    )

    def __init__(self, path: Path, cause: str) -> None:
        super().__init__(_(self._MESSAGE).format(path=path.as_posix(), cause=cause))
        self.path = path
        """Relative to the store's folder."""
        self.cause = cause


class DamagedJournalError(DamagedFileError):
    _MESSAGE = N_(
        "The journal's file {path} is damaged ({cause}). No record is affected, "
        "but that change cannot be shown or undone."
    )


class IncompleteJournalError(DamagedFileError):
    _MESSAGE = N_(
        "The store's journal is lost or incomplete ({cause}). No record is affected, but damaged ones could "
        'not be rebuilt from it. "halokey repair" takes it from a backup or begins a new one.'
    )


class DamagedInventoryError(DamagedFileError):
    _MESSAGE = N_(
        'The store\'s list of its files, {path}, is damaged ({cause}). Until "halokey repair" has made it '
        "anew, records cannot be verified or saved."
    )


class DamagedPersonalError(DamagedFileError):
    _MESSAGE = N_(
        "Your file {path} is damaged ({cause}). No saved record is affected; "
        "halokey keeps the file and begins a new one."
    )


class Conflict(NamedTuple):
    """The store does not hold what an edit took for granted."""

    expected: Stored | None
    """None if the edit wanted a free place, and `stored` is the duplicate."""
    stored: Stored | None
    wanted: Stored | None


class ConflictError(StoreError):
    def __init__(self, conflicts: list[Conflict]) -> None:
        first = conflicts[0]
        if first.expected is None:
            message = _("Already stored: {record}. Nothing was changed.")
        elif first.stored is None:
            message = _("Deleted or moved meanwhile: {record}. Nothing was changed.")
        else:
            message = _("Changed meanwhile: {record}. Nothing was overwritten.")
        super().__init__(message.format(record=_name(first.stored or first.expected)))
        self.conflicts = conflicts


def _name(record: Stored | None) -> str:
    if isinstance(record, Row):
        return in_one_line(record)
    if isinstance(record, ObserverEntry):
        return f"{OBSERVER.figures(record.observer)} {record.name}, {record.since.in_words()}"
    return headline(record) if record else ""
