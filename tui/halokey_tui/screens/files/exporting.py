"""Exporting: what, in which format, and where to. Over SSH, the command that fetches it is named."""

from collections.abc import Sequence
from functools import partial
from typing import Any

from halokey.exchange.exporting import export_warnings, nothing_selected, select_stored
from halokey.exchange.wording import file_stem
from halokey.formats.writers import FORMATS, OBSERVER_FORMATS, Format, write_observations, write_observers
from halokey.halo.observation import Observation
from halokey.halo.query import Query, parse_query
from halokey.i18n import _
from halokey.store.change_words import counts_in_words
from halokey.store.store import Progress
from halokey.text import abridged
from halokey_tui.base_app import BaseApp
from halokey_tui.dialogs.choose_file import SaveFileDialog
from halokey_tui.dialogs.fetching import fetching_dialog
from halokey_tui.dialogs.form import FormDialog
from halokey_tui.dialogs.menu import MenuDialog, choose
from halokey_tui.screens.browser.query_form import AskQuery, QueryForm
from halokey_tui.themes import WARN
from halokey_tui.widgets.menu import Item
from halokey_tui.widgets.text import signed, text

_MOST_WARNINGS = 3


def start_export(app: BaseApp) -> None:
    app.push_screen(ExportDialog())


def export_records(app: BaseApp, records: Sequence[Observation], query: str | None) -> None:
    """`query` is the text that selected them, for SSH; `None` if there is none."""
    where = [] if query == "" else ["--where", query or _("QUERY")]
    app.push_screen(_FormatDialog(records, ["export", *where]))


class ExportDialog(MenuDialog):
    def __init__(self) -> None:
        self._typed = ""
        items = [
            Item(_("All observations"), lambda: self._select(parse_query(""))),
            Item(_("A selection"), self._ask_by_form, _("by observer, date, halo type and more")),
            Item(_("A query"), self._ask_for_query, _("observer=6 date=2024")),
            Item(_("The observers"), self._observers, _("in the columns of HALOpy's observer file")),
        ]
        super().__init__(_("Export"), items, _("What do you want to export?"), stays=True)

    def _ask_by_form(self) -> None:
        self.app.push_screen(QueryForm(self._typed, self._select))

    def _ask_for_query(self) -> None:
        question = AskQuery(_("Query"), self._typed)
        self.app.push_screen(FormDialog(_("Export"), [question], lambda: self._select(question.answer)))

    def _select(self, query: Query) -> None:
        def chosen(records: list[Observation]) -> None:
            if records:
                export_records(self.app, records, query.text)
            else:
                self.app.say(nothing_selected(query), "warning")

        store, self._typed = self.session.store, query.text
        self.app.run_job(_("Export"), lambda _progress: select_stored(store, query), chosen)

    def _observers(self) -> None:
        if entries := list(self.session.store.observers()):
            self.app.push_screen(_FormatDialog(entries, ["observers"], of_observers=True))
        else:
            self.app.say(_("There are no observers yet. Add one under Observers in the menu."), "warning")


class _FormatDialog(MenuDialog):
    def __init__(self, records: Sequence[Any], command: list[str], *, of_observers: bool = False) -> None:
        """`command` gives the same records."""
        self._records, self._command, self._of_observers = records, command, of_observers
        formats = (OBSERVER_FORMATS if of_observers else FORMATS).values()
        items = [Item(_(form.purpose), partial(self._export, form), form.name) for form in formats]
        counts = counts_in_words(0, len(records)) if of_observers else counts_in_words(len(records), 0)
        question = _("{records}. In which format?").format(records=counts)
        super().__init__(_("Export"), items, question, stays=True)

    def _export(self, form: Format) -> None:
        name = ("observers" if self._of_observers else file_stem(self._records)) + form.suffix
        if self.session.remote:
            self.app.push_screen(fetching_dialog(_("Export"), [*self._command, "--format", form.name], name))
        else:
            self.app.run_job(_("Export"), partial(self._write, form), lambda made: self._save(name, *made))

    def _write(self, form: Format, progress: Progress) -> tuple[bytes, list[str]]:
        if self._of_observers:
            content, losses = write_observers(self._records, form.name)
        else:
            content, losses = write_observations(self._records, form.name, progress)
        return content, abridged(export_warnings(self._records, form.name, losses), _MOST_WARNINGS)

    def _save(self, name: str, content: bytes, warnings: list[str]) -> None:
        if warnings:
            go_on = Item(_("Save it all the same"), partial(self._save, name, content, []))
            choose(
                self.app,
                _("Export"),
                [go_on],
                partial(signed, text("! ", WARN), warnings),
            )
        else:
            self.app.push_screen(SaveFileDialog(_("Export"), name, lambda: content))
