"""Changes in words that the screens and the commands share."""

from collections.abc import Iterable, Iterator
from typing import Any

from halokey.halo.calendar import CET
from halokey.halo.fields import OBSERVER
from halokey.halo.keyline import key_line
from halokey.halo.observer import ObserverEntry
from halokey.halo.words import entry_in_words
from halokey.i18n import _, ngettext
from halokey.store.changes import Change, Edit, Row, Stored

_KINDS_OF_RECORDS = ("enter", "edit", "delete", "import", "restore", "undo", "receive")
"""Their words follow a count of records."""


def change_in_words(change: Change) -> str:
    observations = ngettext("{count} observation", "{count} observations", change.observations)
    entries = ngettext("{count} observer entry", "{count} observer entries", change.observers)
    counts = [(observations, change.observations), (entries, change.observers)]
    what = ", ".join(words.format(count=count) for words, count in counts if count)
    what += ":" if what and change.kind not in _KINDS_OF_RECORDS else ""
    return " ".join(filter(None, (what, change.kind_in_words, change.note and f"({change.note})")))


def time_of(change: Change) -> str:
    """In CET."""
    return (change.when.replace(tzinfo=None) + CET).strftime("%Y-%m-%d %H:%M")


def in_one_line(version: Stored | None) -> str:
    if isinstance(version, Row):
        plain = (
            f"{name}: {value}" for name, value in version.value.items() if _is_worth_showing(name, value)
        )
        return f"{version.table} {OBSERVER.figures(version.observer)}  {'; '.join(plain)}"
    if isinstance(version, ObserverEntry):
        return "; ".join(f"{label}: {value}" for label, value in entry_in_words(version).items())
    return key_line(version) if version else _("(not there)")


def _is_worth_showing(name: str, value: object) -> bool:
    return name not in ("observer", "file") and isinstance(value, str | int) and value != ""


def edit_lines(edits: Iterable[Edit[Any]]) -> Iterator[str]:
    for edit in edits:
        if edit.before:
            yield f"- {in_one_line(edit.before)}"
        if edit.after:
            yield f"+ {in_one_line(edit.after)}"
