"""What all screens of statistics share: tabs, saving and printing, and the way to the records."""

from collections.abc import Collection, Sequence
from typing import ClassVar

from textual.app import ComposeResult
from textual.binding import Binding

from halokey.halo.observation import Observation
from halokey.i18n import N_, _, language, using_language
from halokey.output import Document, render
from halokey_tui import keys
from halokey_tui.dialogs.choose_file import SaveFileDialog
from halokey_tui.dialogs.fetching import fetching_dialog
from halokey_tui.dialogs.form import FormDialog
from halokey_tui.dialogs.opening import open_for_printing
from halokey_tui.widgets.base_screen import BaseScreen
from halokey_tui.widgets.key_bar import Hint
from halokey_tui.widgets.options import numbered
from halokey_tui.widgets.questions import Pick
from halokey_tui.widgets.tabs import TabRow


def stepping(label: str) -> list[Binding]:
    group = Binding.Group(label)
    return [
        Binding(keys.LEFT, "step(-1)", label, group=group),
        Binding(keys.RIGHT, "step(1)", label, group=group),
    ]


class ResultScreen(BaseScreen[None]):
    BINDINGS = [Binding(keys.SWITCH, "turn", N_("Next tab"))]
    TABS: ClassVar[Collection[str]]

    def __init__(self, tab: int = 0) -> None:
        super().__init__()
        self.tabs = TabRow([_(label) for label in self.TABS], tab)

    def document(self) -> Document:
        """Made anew for each file, since that may be in the other language."""
        raise NotImplementedError

    def command(self) -> tuple[list[str], str]:
        """The arguments that give the same document over SSH, and a name for its file."""
        raise NotImplementedError

    def compose(self) -> ComposeResult:
        yield from super().compose()
        yield self.tabs

    def hints(self) -> list[Hint]:
        """The key bar's room goes to the keys that are less expected than scrolling."""
        hints = sorted(super().hints(), key=lambda hint: "4" not in hint.keys)
        return [hint._replace(in_bar=False) if "8" in hint.keys else hint for hint in hints]

    def browse(self, records: Sequence[Observation], title: str) -> None:
        from halokey_tui.screens.browser.screen import BrowserScreen

        if records:
            self.app.push_screen(BrowserScreen(records, title))
        else:
            self.app.say(_("There are no observations here."), "warning")

    def action_turn(self) -> None:
        self.tabs.turn()

    def action_print(self) -> None:
        _arguments, stem = self.command()
        open_for_printing(self.app, f"{stem}.html", render(self.document(), "html").encode(errors="replace"))

    def action_save(self) -> None:
        title, (arguments, stem) = _("Save as a file"), self.command()
        forms = {
            "html": _("HTML page, for printing"),
            "text": _("Text, for mail"),
            "md": "Markdown",
            "csv": _("CSV, for spreadsheets"),
            "json": "JSON",
        }
        if not self.session.remote and any(table.chart for table in self.document().tables):
            forms["svg"] = _("The chart, as SVG")
        form = Pick(_("Format"), numbered(forms), "html")
        wording = Pick(_("Language"), numbered({"de": "Deutsch", "en": "English"}), language())

        def submit() -> None:
            chosen, code = form.answer, wording.answer
            name = f"{stem}.{'txt' if chosen == 'text' else chosen}"

            def content() -> bytes:
                with using_language(code):
                    return render(self.document(), chosen).encode(errors="replace")

            if self.session.remote:
                options = ["--format", chosen, "--language", code]
                self.app.push_screen(fetching_dialog(title, arguments + options, name))
            else:
                self.app.push_screen(SaveFileDialog(title, name, content))

        self.app.push_screen(FormDialog(title, [form, wording], submit))
