"""Getting a mail draft to the user's mail program."""

from functools import partial
from pathlib import Path

from halokey.halo.fields import OBSERVER
from halokey.i18n import _
from halokey.months.outbox import Letter, draft_of, note_written
from halokey.months.queries import set_queries
from halokey.months.sending import Draft
from halokey_tui.base_app import BaseApp
from halokey_tui.dialogs.changing import Work, change
from halokey_tui.dialogs.choose_file import SaveFileDialog
from halokey_tui.dialogs.dialog import TextDialog
from halokey_tui.dialogs.fetching import fetching_dialog
from halokey_tui.dialogs.menu import choose
from halokey_tui.dialogs.opening import can_open, open_temporary
from halokey_tui.themes import STRONG
from halokey_tui.widgets.menu import Item
from halokey_tui.widgets.text import lines, text


def hand_over(app: BaseApp, title: str, draft: Draft, note: Work, then: Work | None = None) -> None:
    """To the mail program where there is one, and else to a file. `note` tells the store, in a thread."""

    def saved(path: Path) -> None:
        change(app, note, _("Open {name} with your mail program, and send it.").format(name=path), then)

    def save() -> None:
        app.push_screen(SaveFileDialog(title, draft.name, lambda: draft.content, saved))

    if not can_open(app):
        save()
        return
    open_temporary(draft.name, draft.content)
    change(app, note, then=then)
    items = [
        Item(_("Done"), lambda: None),
        Item(_("Save it as a file"), save, _("to attach it to a mail of your own")),
    ]
    choose(app, title, items, _("The mail opens in your mail program. Send it from there."))


def write_letter(app: BaseApp, letter: Letter, then: Work | None = None) -> None:
    """Over SSH, a query reaches an observer who logs in on their first screen."""
    store, title = app.session.store, _("Queries and reminders")
    draft = draft_of(store, letter)
    if not app.session.remote:
        hand_over(app, title, draft, partial(note_written, store, letter, draft), then)
    elif letter.kind == "reminder":
        app.push_screen(TextDialog(title, lines([text(draft.to, STRONG), *draft.text.splitlines()])))
    else:
        command = ["send", OBSERVER.figures(letter.observer), str(letter.month)]
        work = partial(set_queries, store, letter.observer, letter.month, letter.queries)
        change(app, work, then=lambda: app.push_screen(fetching_dialog(title, command, draft.name)))
