"""Choosing a form and a place for what is shown."""

from collections.abc import Callable, Mapping
from functools import partial

from halokey.decoding.tidy import written
from halokey.i18n import _
from halokey.output import Table
from halokey_tui.base_app import BaseApp
from halokey_tui.dialogs.choose_file import SaveFileDialog
from halokey_tui.dialogs.menu import choose
from halokey_tui.widgets.menu import Item

Files = Mapping[str, Callable[[], str]]
"""What each would hold, by its name."""
ENDINGS = {"text": "txt", "csv": "csv", "json": "json"}


def table_files(name: str, table: Table) -> Files:
    return {f"{name}.{end}": partial(written, table, form) for form, end in ENDINGS.items()}


def save_one_of(app: BaseApp, files: Files) -> None:
    title = _("Save what is shown")

    def choose_place(name: str) -> None:
        app.push_screen(SaveFileDialog(title, name, lambda: files[name]().encode(errors="replace")))

    labels = {name: _("Text") if name.endswith(".txt") else name.rpartition(".")[2].upper() for name in files}
    choose(app, title, [Item(label, partial(choose_place, name), name) for name, label in labels.items()])
