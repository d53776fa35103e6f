"""What can be done with one record, from any list of them."""

from functools import partial

from halokey.halo.keyline import key_line
from halokey.halo.observation import Observation
from halokey.halo.words import headline
from halokey.i18n import _
from halokey.store import Edit, Edits
from halokey_tui.dialogs.confirm import confirm
from halokey_tui.screens.browser.list_screen import ListScreen
from halokey_tui.themes import STRONG
from halokey_tui.widgets.long_list import Row
from halokey_tui.widgets.text import lines, text


class RecordActions(ListScreen[Row]):
    @property
    def record(self) -> Observation:
        """That of the current row."""
        raise NotImplementedError

    def _own_record(self) -> Observation:
        """The store would refuse another's in any case; this spares the typing."""
        self.session.store.require_allowed(Edits([Edit(self.record, None)]))
        return self.record

    def action_correct(self) -> None:
        from halokey_tui.screens.entry.screen import EntryScreen

        self.app.push_screen(EntryScreen(correct=self._own_record()))

    def action_correct_in_form(self) -> None:
        from halokey_tui.screens.browser.edits import edit_view
        from halokey_tui.screens.browser.record_form import RecordForm

        app, store, record, title = self.app, self.session.store, self._own_record(), _("Correct")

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

        form = RecordForm(title, record, ask, original=record)
        app.push_screen(form)

    def action_delete(self) -> None:
        app, store, record = self.app, self.session.store, self._own_record()

        def delete() -> None:
            deleted = _("Deleted. Undo brings it back.")
            app.run_job(_("Delete"), lambda _progress: store.delete(record), lambda _change: app.say(deleted))

        question = lines([text(headline(record), STRONG), key_line(record)])
        confirm(app, _("Delete this observation"), question, _("Delete"), delete)
