"""Turning the edits of one change into the files that they replace."""

from collections import defaultdict
from collections.abc import Callable
from pathlib import Path
from typing import Any

import msgspec

from halokey.store import disk, documents, layout
from halokey.store.changes import Edit, Kept
from halokey.store.errors import Conflict, ConflictError, DamagedFileError, UnfitRecordError
from halokey.store.folder import StoreFolder

Progress = Callable[[int, int], None]
"""Told how many steps of how many are done. If it raises, nothing is changed."""


def stage(
    folder: StoreFolder,
    transaction: disk.Transaction,
    kind: type[Kept],
    edits: list[Edit[Kept]],
    progress: Progress | None = None,
) -> None:
    removals: defaultdict[Path, list[Edit[Kept]]] = defaultdict(list)
    additions: defaultdict[Path, list[Edit[Kept]]] = defaultdict(list)
    for edit in edits:
        if edit.before is not None:
            removals[layout.file_of(edit.before)].append(edit)
        if edit.after is not None:
            additions[layout.file_of(edit.after)].append(edit)
    paths = sorted({*removals, *additions})
    conflicts: list[Conflict] = []
    for done, path in enumerate(paths):
        if progress:
            progress(done, len(paths))
        _require_fit([edit.after for edit in additions[path]], kind, path)
        try:
            new = documents.apply_edits(
                folder.read(path), kind, path, removals[path], additions[path], conflicts
            )
        except DamagedFileError as error:
            folder.note_damage(error)
            raise
        if not conflicts:
            transaction.write(path, new)
    if conflicts:
        raise ConflictError(conflicts)


def _require_fit(records: list[Any], kind: Any, path: Path) -> None:
    """Records are not checked when they are made, and one of a wrong type would spoil its whole file."""
    if not layout.would_be_found(path):
        raise UnfitRecordError(path.stem)
    try:
        msgspec.json.decode(msgspec.json.encode(records), type=list[kind])
    except (msgspec.ValidationError, UnicodeEncodeError) as error:
        raise UnfitRecordError(str(error)) from None
