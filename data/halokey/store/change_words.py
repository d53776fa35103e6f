"""Changes in words that the screens and the commands share."""

from collections.abc import Iterable, Iterator
from datetime import datetime
from typing import Any

from halokey.halo.calendar import CET
from halokey.halo.fields import OBSERVER
from halokey.halo.keyline import key_line
from halokey.halo.observer import ObserverEntry
from halokey.halo.words import entry_in_words
from halokey.i18n import N_, _, ngettext
from halokey.store.changes import Change, Edit, Row, Stored

_KINDS_OF_RECORDS = ("enter", "edit", "delete", "import", "restore", "undo", "receive")
"""Their words follow a count of records."""
_TABLES_IN_WORDS = {
    "addresses": N_("Mail address of observer"),
    "closed": N_("Closed month"),
    "confirmed": N_("Line confirmed by observer"),
    "month-logs": N_("Monthly report of observer"),
    "photos": N_("Photo by observer"),
    "queries": N_("Queries to observer"),
    "sent": N_("Mail written for observer"),
    "site-logs": N_("Reported sites of observer"),
}
_SHOWN_VALUES = ("day", "name", "caption", "figures", "address")


def counts_in_words(observations: int, entries: int) -> str:
    """`12 observations, 1 observer entry`; with neither, `0 observations`."""
    seen = ngettext("{count} observation", "{count} observations", observations).format(count=observations)
    listed = ngettext("{count} observer entry", "{count} observer entries", entries).format(count=entries)
    if observations and entries:
        return f"{seen}, {listed}"
    return listed if entries else seen


def change_in_words(change: Change) -> str:
    counts = change.observations, change.observers
    what = counts_in_words(*counts) if any(counts) else ""
    what += ":" if what and change.kind not in _KINDS_OF_RECORDS else ""
    return " ".join(filter(None, (what, change.kind_in_words, change.note and f"({change.note})")))


def undoing_in_words(change: Change, undone: dict[int, int]) -> list[str]:
    """Which change it took back, and which took it back. `undone` is what `history.undone_by` gives."""
    words = [_("undoes {number}").format(number=change.undoes)] if change.undoes else []
    if change.number in undone:
        words.append(_("undone by {number}").format(number=undone[change.number]))
    return words


def in_cet(utc: datetime) -> str:
    return (utc.replace(tzinfo=None) + CET).strftime("%Y-%m-%d %H:%M")


def time_of(change: Change) -> str:
    return in_cet(change.when)


def in_one_line(version: Stored | None) -> str:
    if isinstance(version, Row):
        return _row_in_words(version)
    if isinstance(version, ObserverEntry):
        return "; ".join(f"{label}: {value}" for label, value in entry_in_words(version).items())
    return key_line(version) if version else _("(not there)")


def _row_in_words(row: Row) -> str:
    subject = _(_TABLES_IN_WORDS[row.table]) if row.table in _TABLES_IN_WORDS else row.table
    whose = f" {OBSERVER.figures(row.observer)}" if row.observer else ""
    is_of_a_month = row.year and row.key.isdecimal() and len(row.key) <= 2
    details = [f"{row.year}-{int(row.key):02}"] if is_of_a_month else []
    details += [str(row.value[name]) for name in _SHOWN_VALUES if row.value.get(name)]
    return f"{subject}{whose}  {'; '.join(details)}".rstrip()


def edit_lines(edits: Iterable[Edit[Any]]) -> Iterator[str]:
    for edit in edits:
        if edit.before:
            yield f"- {in_one_line(edit.before)}"
        if edit.after:
            yield f"+ {in_one_line(edit.after)}"
