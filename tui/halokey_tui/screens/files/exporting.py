"""Exporting: what, in which format, and where to. Over SSH, the command that fetches it is named."""

from collections.abc import Callable, Mapping, Sequence
from functools import partial
from typing import NamedTuple

from textual.content import Content

from halokey.exchange.halopy import halopy_warnings
from halokey.exchange.stored_records import select_stored
from halokey.exchange.wording import counts_in_words, file_stem, loss_in_words
from halokey.formats.writers import (
    FORMATS,
    OBSERVER_FORMATS,
    Export,
    Format,
    Loss,
    write_observations,
    write_observers,
)
from halokey.halo.observation import Observation
from halokey.halo.observer import ObserverEntry
from halokey.halo.query import Query, parse_query
from halokey.i18n import _, ngettext
from halokey.store.store import Progress
from halokey_tui.base_app import BaseApp
from halokey_tui.dialogs.choose_file import SaveFileDialog
from halokey_tui.dialogs.fetching import fetching_dialog
from halokey_tui.dialogs.form import FormDialog
from halokey_tui.dialogs.menu import MenuDialog, choose
from halokey_tui.screens.browser.query_form import AskQuery, QueryForm
from halokey_tui.themes import WARN
from halokey_tui.widgets.menu import Item
from halokey_tui.widgets.text import hanging, lines, text

_LOSSES_SHOWN = 3


class _Exportable(NamedTuple):
    records: Sequence[Observation] | Sequence[ObserverEntry]
    stem: str
    """The file's name without its suffix."""
    write: Callable[[str, Progress], Export]
    command: Sequence[str]
    """The command that gives the same, without its format."""


def start_export(app: BaseApp) -> None:
    app.push_screen(ExportDialog())


def export_records(app: BaseApp, records: Sequence[Observation], query: str | None) -> None:
    """`query` is the text that selected them, for SSH; `None` if there is none."""
    where = [] if query == "" else ["--where", query or _("QUERY")]
    what = _Exportable(records, file_stem(records), partial(write_observations, records), ["export", *where])
    _choose_format(app, what, counts_in_words(len(records), 0), FORMATS)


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
        store, self._typed = self.session.store, query.text

        def chosen(records: list[Observation]) -> None:
            if records:
                export_records(self.app, records, query.text)
            else:
                self.app.say(
                    _("No observation fits.") if query else _("The store holds no observations yet."),
                    "warning",
                )

        self.app.run_job(_("Export"), lambda progress: select_stored(store, query), chosen)

    def _observers(self) -> None:
        entries = list(self.session.store.observers())
        if not entries:
            self.app.say(_("There are no observers yet. Add one under Observers in the menu."), "warning")
            return
        what = _Exportable(
            entries, "observers", lambda name, progress: write_observers(entries, name), ["observers"]
        )
        _choose_format(self.app, what, counts_in_words(0, len(entries)), OBSERVER_FORMATS)


def _choose_format(app: BaseApp, what: _Exportable, counts: str, formats: Mapping[str, Format]) -> None:
    items = [Item(_(form.purpose), partial(_save, app, what, form), form.name) for form in formats.values()]
    question = _("{records}. In which format?").format(records=counts)
    app.push_screen(MenuDialog(_("Export"), items, question, stays=True))


def _save(app: BaseApp, what: _Exportable, form: Format) -> None:
    title, file_name = _("Export"), what.stem + form.suffix

    def job(progress: Progress) -> tuple[bytes, list[str]]:
        content, losses = what.write(form.name, progress)
        return content, halopy_warnings(what.records) if form.name == "halopy" else _losses_in_words(losses)

    def written(result: tuple[bytes, list[str]]) -> None:
        content, warnings = result

        def ask_where() -> None:
            app.push_screen(SaveFileDialog(title, file_name, lambda: content))

        def shown(width: int) -> Content:
            return lines(hanging(text("! ", WARN), warning, width) for warning in warnings)

        if warnings:
            choose(app, title, [Item(_("Save it all the same"), ask_where)], shown)
        else:
            ask_where()

    if app.session.remote:
        app.push_screen(fetching_dialog(title, [*what.command, "--format", form.name], file_name))
    else:
        app.run_job(title, job, written)


def _losses_in_words(losses: Sequence[Loss]) -> list[str]:
    count = ngettext(
        "{count} remark does not fit this format.", "{count} remarks do not fit this format.", len(losses)
    )
    return [count.format(count=len(losses)), *map(loss_in_words, losses[:_LOSSES_SHOWN])] if losses else []
