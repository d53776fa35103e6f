"""Undoing a change, after seeing what it was."""

from typing import Any

from textual.content import Content

from halokey.halo.observer import ObserverEntry
from halokey.halo.words import observer_in_words
from halokey.i18n import _
from halokey.store import Change, Edit, Store, StoreBusyError
from halokey.store.change_words import change_in_words, in_one_line, time_of
from halokey.store.store import require_undoable
from halokey_tui.base_app import BaseApp
from halokey_tui.dialogs.confirm import confirm
from halokey_tui.session import Session
from halokey_tui.themes import DIM, STRONG
from halokey_tui.widgets.text import fit, joined, lines, text

_MOST_SHOWN = 4


def save_typed_lines(session: Session) -> None:
    """In a job, so that an undo, a backup or a restore comes after them."""
    if not session.wait_for_lines():
        raise StoreBusyError


def undo_last_change(app: BaseApp) -> None:
    def find(_progress: object) -> Change | None:
        save_typed_lines(app.session)
        return app.session.store.last_undoable()

    def found(change: Change | None) -> None:
        if change:
            undo_change(app, change)
        else:
            app.say(_("There is nothing to undo."), "warning")

    app.run_job(_("Undo"), find, found)


def undo_change(app: BaseApp, change: Change) -> None:
    require_undoable(change)
    store, words = app.session.store, change_in_words(change)
    heading = joined(text(f"{time_of(change)}  ", DIM), text(words, STRONG))
    edits = store.edits_of(change.number).all() if 0 < change.size <= _MOST_SHOWN else []
    rows = [row for edit in edits for row in _versions(store, edit)]

    def shown(width: int) -> Content:
        return lines([heading, "", *(fit(row, width) for row in rows)]) if rows else heading

    def undo() -> None:
        done = _("Undone: {change}.").format(change=words)
        app.run_job(_("Undo"), lambda _progress: store.undo(change.number), lambda _undo: app.say(done))

    confirm(app, _("Undo"), shown, _("Undo this"), undo)


def _versions(store: Store, edit: Edit[Any]) -> list[Content]:
    if isinstance(edit.record, ObserverEntry):
        return [text(observer_in_words(edit.record.observer, store.observers()))]
    versions = (_("now"), edit.after), (_("before"), edit.before)
    return [joined(text(f"{label:8}", DIM), in_one_line(version)) for label, version in versions if version]
