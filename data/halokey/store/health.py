"""Whether the store holds what it should, as far as that can be told quickly."""

from collections.abc import Iterable
from itertools import takewhile
from pathlib import Path

from halokey.i18n import _, ngettext
from halokey.store import disk, journal, layout, photo_files, reading
from halokey.store.errors import DamagedFileError, IncompleteJournalError
from halokey.store.folder import StoreFolder
from halokey.store.inventory import Summary

_MOST_NAMED = 10


def note_lost_journal(folder: StoreFolder, summary: Summary | None, *, every_file: bool = False) -> None:
    """Looks for its first and its last file, or for every one. It reads none."""
    if summary is None:
        return
    source = journal.Journal(folder.path)
    needed = range(source.base_number() + 1, summary.revision + 1)
    if every_file:
        there = set(takewhile(lambda number: number >= needed.start, source.numbers()))
        lost = [number for number in needed if number not in there]
    else:
        lost = [number for number in (*needed[:1], *needed[-1:]) if not source.has(number)]
    if lost:
        folder.note_damage(IncompleteJournalError(layout.JOURNAL, journal.path_of(lost[0]).as_posix()))
    elif not summary.journal_is_whole:
        folder.note_damage(IncompleteJournalError(layout.JOURNAL, _("it does not know all the records")))
    elif every_file:
        folder.damaged.pop(layout.JOURNAL, None)


def check(folder: StoreFolder) -> None:
    """Note all damage to the files of records, and which files of the journal and which photos are lost."""
    look = reading.digest_files(folder, reading.Wanted(), lambda _content, _path: None)[0]
    tables = reading.read_files(folder, reading.Wanted(layout.TABLES / photo_files.TABLE))[1]
    with folder.explaining_errors():
        note_lost_journal(folder, look.summary, every_file=True)
        photos = photo_files.named_in(tables.items())
        lost = [path for path in sorted(photos) if not disk.exists(folder.path, path)]
        faults = [DamagedFileError(path, _("it is missing")) for path in lost]
        folder.update_damage(lambda path: _has_been_mended(folder, path, photos), faults)


def _has_been_mended(folder: StoreFolder, path: Path, needed_photos: set[Path]) -> bool:
    """Photos and the journal are too large to be checked, but for what was found damaged earlier."""
    source, number = journal.Journal(folder.path), journal.number_of(path)
    try:
        if number and number > source.base_number():
            source.edits(number)
        elif path in needed_photos:
            photo_files.read(folder, path)
    except DamagedFileError:
        return False
    return number is not None or path.parent == layout.PHOTOS


def damage_in_words(damage: Iterable[DamagedFileError]) -> list[str]:
    """A message for each file, but not a thousand for a lost folder."""
    messages = list(map(str, damage))
    if (more := len(messages) - _MOST_NAMED) <= 0:
        return messages
    rest = ngettext("{count} more file is damaged or lost.", "{count} more files are damaged or lost.", more)
    return [*messages[:_MOST_NAMED], rest.format(count=more)]
