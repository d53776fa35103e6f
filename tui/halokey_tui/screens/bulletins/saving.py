"""Choosing a form and a place for what is shown, or for what has been written."""

from collections.abc import Callable, Mapping
from functools import partial
from pathlib import Path

from halokey.decoding.tidy import written
from halokey.i18n import N_, _
from halokey.output import Table
from halokey_tui.base_app import BaseApp
from halokey_tui.dialogs.choose_file import SaveFileDialog
from halokey_tui.dialogs.menu import choose
from halokey_tui.dialogs.opening import say_saved
from halokey_tui.widgets.menu import Item

Files = Mapping[str, Callable[[], str | bytes]]
"""What each would hold, by its name."""
ENDINGS = {"text": "txt", "csv": "csv", "json": "json"}
_FORM_NAMES = {"txt": N_("Text file"), "eml": N_("Mail draft")}


def table_files(name: str, table: Table) -> Files:
    return {f"{name}.{end}": partial(written, table, form) for form, end in ENDINGS.items()}


def saving_items(
    app: BaseApp, title: str, files: Files, saved: Callable[[], object] = lambda: None
) -> list[Item]:
    def content(name: str) -> bytes:
        made = files[name]()
        return made.encode(errors="replace") if isinstance(made, str) else made

    def done(path: Path) -> None:
        saved()
        say_saved(app, path)

    def item(name: str) -> Item:
        ending = name.rpartition(".")[2]
        label = _(_FORM_NAMES.get(ending, "")) or ending.upper()
        return Item(
            label, lambda: app.push_screen(SaveFileDialog(title, name, partial(content, name), done)), name
        )

    return [] if app.session.remote else [item(name) for name in files]


def save_one_of(app: BaseApp, files: Files) -> None:
    title = _("Save what is shown")
    choose(app, title, saving_items(app, title, files))
