"""The box that every dialog stands in, and the dialog that only shows a text."""

from typing import TypeVar

from textual.app import ComposeResult
from textual.binding import Binding
from textual.containers import Vertical
from textual.screen import ModalScreen

from halokey_tui import keys
from halokey_tui.widgets.base_screen import BaseScreen
from halokey_tui.widgets.scroller import Scroller
from halokey_tui.widgets.text import FittedText, TextForWidth, text

Result = TypeVar("Result")


class Dialog(BaseScreen[Result], ModalScreen[Result]):
    """Compose the content inside `with self.box():`, and then `yield from super().compose()`."""

    DEFAULT_CSS = """
    Dialog {
        align: center middle;
        background: $background 60%;

        &:ansi {
            background: ansi_default;  /* Without colours, what lies behind cannot be dimmed. */
        }

        & > #box {
            width: 78;
            max-width: 100%;
            height: auto;
            max-height: 100%;
            margin: 1 0;
            padding: 1 2;
            border: round $border;
            border-title-color: $accent;
            border-title-style: bold;
            background: $surface;
        }

        &.-wide > #box {
            width: 96;
        }

        #intro {
            margin-bottom: 1;
        }

        Scroller {
            height: auto;
            max-height: 66vh;
        }
    }
    """

    def __init__(self, title: str) -> None:
        super().__init__()
        self.title = title

    def box(self) -> Vertical:
        box = Vertical(id="box")
        box.border_title = text(self.title or "")
        return box

    def compose(self) -> ComposeResult:
        yield self.key_bar


class TextDialog(Dialog[None]):
    BINDINGS = [Binding(keys.OPEN, "back")]

    def __init__(self, title: str, words: TextForWidth) -> None:
        super().__init__(title)
        self._words = words

    def compose(self) -> ComposeResult:
        with self.box(), Scroller():
            yield FittedText(self._words)
        yield from super().compose()
