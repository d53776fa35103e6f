"""Working out what the store should hold where no inventory says it: in format 1, or after damage."""

import zlib
from collections.abc import Container
from pathlib import Path
from typing import NamedTuple

from halokey.store import disk, documents, inventory, layout
from halokey.store.errors import DamagedFileError
from halokey.store.folder import FORMAT_CONTENT, StoreFolder
from halokey.store.inventory import Entry, Summary
from halokey.store.journal import Journal
from halokey.store.replay import Replay, by_identity


class Survey(NamedTuple):
    entries: dict[Path, Entry]
    """That of a damaged file has no checksum, so the file stays damaged until it is repaired."""
    journal_is_whole: bool


def survey(folder: StoreFolder, replay: Replay, years: Container[str] | None = None) -> Survey:
    """A file counts as sound unless the journal contradicts it. It may hold more than the journal knows."""
    entries: dict[Path, Entry] = {}
    damaged, is_whole = [], True
    checksums = inventory.checksums_left(folder)
    found = filter(layout.is_record_file, map(Path, layout.all_names_found(folder.path)))
    for path in sorted({*found, *replay.paths}):
        if years is not None and inventory.year_of(path.name) not in years:
            continue
        content = folder.read_if_possible(path)
        is_listed = content is not None and checksums.get(path) == zlib.crc32(content)
        # A lost change may explain why a file differs, but not why it is gone, or at odds with its list too.
        is_suspect = content is None or (path in checksums and not is_listed)
        known = replay.last_versions(path, 0) if is_suspect else replay.certain(path)
        try:
            records, is_readable = by_identity(documents.read_sound(content, path)), True
        except DamagedFileError:
            salvaged = documents.salvage(content, path)
            records, is_readable = by_identity(r for r in salvaged if layout.file_of(r) == path), False
            if salvaged and not records and path not in replay.paths:
                continue  # A copy under another year's name.
        unheard_of = len(records.keys() - replay.last_versions(path, 0).keys())
        contradicted = [identity for identity, record in known.items() if records.get(identity) != record]
        if is_listed:  # halokey wrote it, so a version that the journal never held is the journal's fault.
            contradicted = [i for i in contradicted if records.get(i) in (None, *replay.former.get(i, ()))]
        if is_readable and not contradicted:
            entries |= {path: Entry.of(content, records.values())} if content else {}
            is_whole = is_whole and not unheard_of
        else:
            damaged.append(path)
            # A changed date or type makes one record that is unheard of, and one that is lacking.
            explained = len(contradicted) if is_readable else 0
            is_whole = is_whole and path in replay.paths and unheard_of <= explained
    for path in damaged:
        is_known = is_whole and not replay.gaps
        entries[path] = Entry.of(None, replay.laid_over([], path)) if is_known else Entry(None, None, None)
    return Survey(entries, is_whole)


def list_as_it_was(folder: StoreFolder, summary: Summary, year: str) -> inventory.Entries | None:
    """A lost list, if the files as they are give the checksum that the summary has for it."""
    found = survey(folder, Replay(Journal(folder.path), 0), [year]).entries
    entries = {path.as_posix(): entry for path, entry in found.items()}
    return entries if zlib.crc32(inventory.encoder.encode(entries)) == summary.years[year] else None


def migrate(folder: StoreFolder) -> None:
    """From format 1, or from nothing. It only adds the inventory, in one transaction. Needs the lock."""
    journal = Journal(folder.path)
    revision = journal.last_number()
    entries, journal_is_whole = survey(folder, Replay(journal, revision))
    with disk.Transaction(folder.path) as transaction:
        inventory.write_anew(
            transaction, Summary(revision, journal_is_whole=journal_is_whole), entries.items()
        )
        transaction.write(layout.FORMAT_FILE, FORMAT_CONTENT)
