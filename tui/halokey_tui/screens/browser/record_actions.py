"""What can be done with one record, from any list of them."""

from functools import partial

from halokey.halo.keyline import key_line
from halokey.halo.observation import Observation
from halokey.halo.words import headline
from halokey.i18n import _
from halokey.store import Edit, Edits
from halokey_tui.base_app import BaseApp
from halokey_tui.dialogs.confirm import confirm
from halokey_tui.screens.browser.edits import edit_view
from halokey_tui.themes import STRONG
from halokey_tui.widgets.text import lines, text


def _require_allowed(app: BaseApp, record: Observation) -> None:
    """The store would refuse in any case; this spares the typing."""
    app.session.store.require_allowed(Edits([Edit(record, None)]))


def correct_on_line(app: BaseApp, record: Observation) -> None:
    from halokey_tui.screens.entry.screen import EntryScreen

    _require_allowed(app, record)
    app.push_screen(EntryScreen(correct=record))


def correct_in_form(app: BaseApp, record: Observation) -> None:
    from halokey_tui.screens.browser.record_form import RecordForm

    store, title = app.session.store, _("Correct")

    def saved(_change: object) -> None:
        form.close()
        app.say(_("Corrected. Undo takes it back."))

    def ask(corrected: Observation) -> None:
        if corrected == record:
            form.close()
            return
        change = partial(edit_view, Edit(record, corrected), store.observers())
        save = partial(app.run_job, title, lambda _progress: store.replace(record, corrected), saved)
        confirm(app, title, change, _("Save"), save)

    _require_allowed(app, record)
    form = RecordForm(title, record, ask, original=record)
    app.push_screen(form)


def delete_record(app: BaseApp, record: Observation) -> None:
    def delete() -> None:
        deleted = _("Deleted. Undo brings it back.")
        app.run_job(
            _("Delete"), lambda _progress: app.session.store.delete(record), lambda _change: app.say(deleted)
        )

    _require_allowed(app, record)
    question = lines([text(headline(record), STRONG), key_line(record)])
    confirm(app, _("Delete this observation"), question, _("Delete"), delete)
