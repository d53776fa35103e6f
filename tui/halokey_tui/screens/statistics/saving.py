"""Saving a result as a file; over SSH, the command that fetches it."""

from collections.abc import Callable, Sequence

from halokey.i18n import _, language, using_language
from halokey.output import Document, render
from halokey_tui.page import Page
from halokey_tui.screens.choose_file import SaveFilePage
from halokey_tui.screens.fetching import fetching_page
from halokey_tui.screens.forms import FormPage
from halokey_tui.widgets.form import Pick
from halokey_tui.widgets.options import numbered


def save_as_file(page: Page, stem: str, arguments: Sequence[str], make: Callable[[], Document]) -> None:
    """`arguments` are those of the command that gives the same document as `make`."""
    title = _("Save as a file")
    forms = {
        "html": _("HTML page, for printing"),
        "text": _("Text, for mail"),
        "md": "Markdown",
        "csv": _("CSV, for spreadsheets"),
        "json": "JSON",
    }
    form = Pick(_("Format"), numbered(forms), "html")
    wording = Pick(_("Language"), numbered({"de": "Deutsch", "en": "English"}), language())

    def submit() -> None:
        chosen, code = form.value, wording.value
        name = f"{stem}.{'txt' if chosen == 'text' else chosen}"

        def content() -> bytes:
            with using_language(code):
                return render(make(), chosen).encode(errors="replace")

        if page.session.remote:
            page.open(fetching_page(title, [*arguments, "--format", chosen, "--language", code], name))
        else:
            page.open(SaveFilePage(title, name, content))

    page.open(FormPage(title, [form, wording], submit))
