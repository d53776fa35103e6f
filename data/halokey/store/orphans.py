"""No change may leave records without their observer, if they had one."""

from halokey.store import documents, layout, reading
from halokey.store.changes import Edit, Edits, Record
from halokey.store.errors import ObserverInUseError
from halokey.store.folder import StoreFolder


def _growth(edits: list[Edit[Record]], observer: int) -> int:
    added = sum(1 for edit in edits if edit.after and edit.after.observer == observer)
    return added - sum(1 for edit in edits if edit.before and edit.before.observer == observer)


def refuse_orphans(folder: StoreFolder, edits: Edits) -> None:
    """Call it under the lock, with edits that are known to fit the store and are not yet committed."""
    losing = {edit.before.observer for edit in edits.observers if edit.before}
    losing -= {edit.after.observer for edit in edits.observers if edit.after}
    if not losing:
        return
    entries = documents.read_fast(folder.read(layout.OBSERVERS), layout.OBSERVERS)
    for observer in sorted(losing):
        if sum(entry.observer == observer for entry in entries) + _growth(edits.observers, observer):
            continue
        look, files = reading.read_files(folder, reading.Wanted(layout.OBSERVATIONS, [observer]))
        if look.faults:
            raise look.faults[0]
        stored = sum(len(documents.read_fast(content, path)) for path, content in files.items())
        if left := stored + _growth(edits.observations, observer):
            raise ObserverInUseError(observer, left)
