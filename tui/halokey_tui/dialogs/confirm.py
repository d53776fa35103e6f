"""The question before anything is deleted or overwritten, before a setting is kept, and before quitting."""

from collections.abc import Callable

from textual import events
from textual.app import ComposeResult
from textual.containers import Horizontal
from textual.widgets import Button

from halokey.i18n import _
from halokey_tui import keys
from halokey_tui.base_app import BaseApp
from halokey_tui.dialogs.dialog import Dialog
from halokey_tui.themes import CURSOR, LIT
from halokey_tui.widgets.key_bar import Hint
from halokey_tui.widgets.scroller import Scroller
from halokey_tui.widgets.text import FittedText, TextForWidth, joined, text


class ConfirmDialog(Dialog[bool]):
    """Yes is a click, Tab and Enter, or `keys.CONFIRM`: nothing that a key line holds."""

    AUTO_FOCUS = ""
    DEFAULT_CSS = """
    ConfirmDialog {
        Scroller {
            max-height: 55vh;
        }

        #answers {
            height: 1;
            margin-top: 1;
        }

        #answers FittedText {
            width: 1fr;
        }

        Button {
            margin-left: 2;
        }
    }
    """

    def __init__(self, title: str, question: TextForWidth, yes: str, no: str = "") -> None:
        super().__init__(title)
        self._question = question
        self._yes, self._no = yes, no or _("Back")
        self._keys = FittedText()
        self._show_pressed(0)

    def compose(self) -> ComposeResult:
        with self.box():
            yield Scroller(FittedText(self._question), can_focus=False)
            with Horizontal(id="answers"):
                yield self._keys
                yield Button(text(self._yes), id="yes", compact=True)
                yield Button(text(self._no), compact=True)
        yield from super().compose()

    def _show_pressed(self, count: int) -> None:
        self._pressed = count
        caps = (
            text(f" {keys.key_name(key)} ", CURSOR if place < count else LIT)
            for place, key in enumerate(keys.CONFIRM)
        )
        self._keys.update(joined(_("For yes, press"), *caps, separator=" "))

    def hints(self) -> list[Hint]:
        others = (
            hint._replace(label=self._no) if "escape" in hint.keys else hint for hint in super().hints()
        )
        return [Hint((), self._yes, " ".join(map(keys.key_name, keys.CONFIRM))), *others]

    def on_key(self, event: events.Key) -> None:
        if self.focused and event.key == keys.OPEN:
            return
        if event.key == keys.CONFIRM[self._pressed]:
            event.stop()
            self._show_pressed(self._pressed + 1)
            if self._pressed == len(keys.CONFIRM):
                self.dismiss(True)
            return
        self._show_pressed(1 if event.key == keys.CONFIRM[0] else 0)
        if event.is_printable and event.key not in self.active_bindings:
            self.app.ring()

    def on_button_pressed(self, event: Button.Pressed) -> None:
        self.dismiss(event.button.id == "yes")


def confirm(app: BaseApp, title: str, question: TextForWidth, yes: str, then: Callable[[], object]) -> None:
    def answered(agreed: bool | None) -> None:
        if agreed:
            app.call_later(then)

    app.push_screen(ConfirmDialog(title, question, yes), answered)


def confirm_setting(app: BaseApp, effect: str, then: Callable[[], object], **changes: object) -> None:
    """A setting outlasts the run, so no stray digit may change it."""

    def change() -> None:
        app.session.change_settings(**changes)
        then()

    confirm(app, _("Keep these settings?"), effect, _("Keep them"), change)
