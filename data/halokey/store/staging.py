"""Turning the edits of one change into the files that they replace."""

from collections import defaultdict
from collections.abc import Callable
from pathlib import Path

from halokey.i18n import _
from halokey.store import disk, documents, layout
from halokey.store.changes import Edit, Record
from halokey.store.errors import Conflict, ConflictError, DamagedFileError, StoreError
from halokey.store.folder import StoreFolder

Progress = Callable[[int, int], None]
"""Told how many steps of how many are done. If it raises, nothing is changed."""


def stage(
    folder: StoreFolder,
    transaction: disk.Transaction,
    kind: type[Record],
    edits: list[Edit[Record]],
    progress: Progress | None = None,
) -> None:
    removals: defaultdict[Path, list[Edit[Record]]] = defaultdict(list)
    additions: defaultdict[Path, list[Edit[Record]]] = defaultdict(list)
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
        if not layout.would_be_found(path):
            raise _unfit(path.stem)
        try:
            new = documents.apply_edits(
                folder.read(path), kind, path, removals[path], additions[path], conflicts
            )
        except UnicodeEncodeError as error:
            raise _unfit(error.reason) from None
        except DamagedFileError as error:
            folder.note_damage(error)
            raise
        if not conflicts:
            _require_readable(new, kind, path)
            transaction.write(path, new)
    if conflicts:
        raise ConflictError(conflicts)


def _require_readable(content: bytes, kind: type[Record], path: Path) -> None:
    """Records are not checked when they are made, and one of a wrong type would spoil its whole file."""
    try:
        documents.decode(content, kind, path)
    except DamagedFileError as error:
        raise _unfit(error.cause) from None


def _unfit(cause: str) -> StoreError:
    return StoreError(
        _("The store cannot hold this record ({cause}). Nothing was changed.").format(cause=cause)
    )
