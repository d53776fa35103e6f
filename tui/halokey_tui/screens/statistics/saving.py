"""Saving a result as a file; over SSH, the command that fetches it."""

import re
import shlex
from collections.abc import Callable, Sequence

from halokey.i18n import _, language, using_language
from halokey.table import Document, render
from halokey_tui.page import Page
from halokey_tui.screens.choose_file import SaveFilePage
from halokey_tui.screens.forms import FormPage, TextPage
from halokey_tui.widgets.form import Pick
from halokey_tui.widgets.lines import Line, text, wrap
from halokey_tui.widgets.options import numbered

_LIVE_IN_DOUBLE_QUOTES = re.compile(r'["$`\\!]')


def ssh_command(arguments: Sequence[str], file_name: str) -> str:
    """Quoted twice where need be: the user's shell reads it, and then the server does."""
    remote = shlex.join(arguments)
    if "'" in remote:
        remote = shlex.quote(remote) if _LIVE_IN_DOUBLE_QUOTES.search(remote) else f'"{remote}"'
    return f"ssh HOST {remote} > {file_name}"


def _how_to_fetch(command: str, width: int) -> list[Line]:
    advice = _("Run this on your own computer, with the name that you log in with in place of HOST:")
    return [*wrap(advice, width), [], *wrap(text(command, "strong"), width)]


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
            command = ssh_command([*arguments, "--format", chosen, "--language", code], name)
            page.open(TextPage(title, lambda width: _how_to_fetch(command, width)))
        else:
            page.open(SaveFilePage(title, name, content))

    page.open(FormPage(title, [form, wording], submit))
