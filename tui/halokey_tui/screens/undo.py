"""Undoing one's own last change, after seeing what it was."""

from halokey.halo.calendar import CET
from halokey.halo.keyline import key_line
from halokey.halo.words import observer_in_words
from halokey.i18n import _, ngettext
from halokey.store import Change, Store
from halokey_tui.page import Page
from halokey_tui.screens.menu import Item, confirm
from halokey_tui.widgets.lines import Line, fit, text, wrap

_MOST_SHOWN = 4


def change_in_words(change: Change) -> str:
    observations = ngettext("{count} observation", "{count} observations", change.observations)
    entries = ngettext("{count} observer entry", "{count} observer entries", change.observers)
    counts = [(observations, change.observations), (entries, change.observers)]
    what = ", ".join(words.format(count=count) for words, count in counts if count)
    return " ".join(filter(None, (what, change.kind_in_words, change.note and f"({change.note})")))


def time_of(change: Change) -> str:
    """In CET."""
    return (change.when.replace(tzinfo=None) + CET).strftime("%Y-%m-%d %H:%M")


def _what_goes(store: Store, change: Change, width: int) -> list[Line]:
    lines = wrap([(f"{time_of(change)}  ", "dim"), (change_in_words(change), "strong")], width)
    if change.observations + change.observers > _MOST_SHOWN:
        return lines
    edits = store.edits_of(change.number)
    lines.append([])
    for edit in edits.observations:
        for label, record in ((_("now"), edit.after), (_("before"), edit.before)):
            if record:
                lines.append(fit([(f"{label:8}", "dim"), (key_line(record), "plain")], width))
    owners = {entry.observer for edit in edits.observers for entry in (edit.before, edit.after) if entry}
    return lines + [text(observer_in_words(owner, store.observers())) for owner in sorted(owners)]


def undo_last_change(page: Page) -> None:
    if change := page.session.store.last_undoable():
        undo_change(page, change)
    else:
        page.say(_("There is nothing to undo."), "warn")


def undo_change(page: Page, change: Change) -> None:
    store = page.session.store

    def undo() -> None:
        done = _("Undone: {change}.").format(change=change_in_words(change))
        page.work(_("Undo"), lambda progress: store.undo(change.number), lambda undone: page.say(done))

    confirm(page, _("Undo"), lambda width: _what_goes(store, change, width), Item(_("Undo this"), undo))
