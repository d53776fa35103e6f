"""Saving and printing a result; over SSH, the command that fetches it."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from halokey.i18n import _, language, using_language
from halokey.output import Document, render
from halokey_tui.base_app import BaseApp
from halokey_tui.dialogs.choose_file import SaveFileDialog
from halokey_tui.dialogs.fetching import fetching_dialog
from halokey_tui.dialogs.form import FormDialog
from halokey_tui.dialogs.opening import open_for_printing
from halokey_tui.widgets.options import numbered
from halokey_tui.widgets.questions import Pick


class Result(NamedTuple):
    file_stem: str
    arguments: Sequence[str]
    """Of the command that gives the same document as `make`."""
    make: Callable[[], Document]


def print_result(app: BaseApp, result: Result) -> None:
    open_for_printing(app, f"{result.file_stem}.html", render(result.make(), "html").encode(errors="replace"))


def save_result(app: BaseApp, result: Result) -> None:
    title = _("Save as a file")
    forms = {
        "html": _("HTML page, for printing"),
        "text": _("Text, for mail"),
        "md": "Markdown",
        "csv": _("CSV, for spreadsheets"),
        "json": "JSON",
    }
    if not app.session.remote and any(table.chart for table in result.make().tables):
        forms["svg"] = _("The chart, as SVG")
    form = Pick(_("Format"), numbered(forms), "html")
    wording = Pick(_("Language"), numbered({"de": "Deutsch", "en": "English"}), language())

    def submit() -> None:
        chosen, code = form.answer, wording.answer
        name = f"{result.file_stem}.{'txt' if chosen == 'text' else chosen}"

        def content() -> bytes:
            with using_language(code):
                return render(result.make(), chosen).encode(errors="replace")

        if app.session.remote:
            app.push_screen(
                fetching_dialog(title, [*result.arguments, "--format", chosen, "--language", code], name)
            )
        else:
            app.push_screen(SaveFileDialog(title, name, content))

    app.push_screen(FormDialog(title, [form, wording], submit))
