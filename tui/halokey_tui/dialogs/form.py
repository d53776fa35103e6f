"""A dialog that is one form."""

from collections.abc import Callable, Sequence
from typing import Any

from textual.app import ComposeResult

from halokey_tui.dialogs.dialog import Dialog
from halokey_tui.widgets.form import Form
from halokey_tui.widgets.questions import Ask
from halokey_tui.widgets.text import FittedText, TextForWidth


class FormDialog(Dialog[None]):
    """`submit` reads each question's `answer`. If it raises, the form stays; else the form closes.

    With `stays`, closing is left to `submit`, which may want to ask first.
    """

    DEFAULT_CSS = """
    FormDialog {
        align: center top;

        & > #box {
            margin: 2 0 1 0;
            padding: 1 2 0 2;
        }

        &.-tall > #box {
            margin: 5 0 1 0;
        }
    }
    """

    def __init__(
        self,
        title: str,
        questions: Sequence[Ask[Any]],
        submit: Callable[[], object],
        intro: TextForWidth = "",
        *,
        stays: bool = False,
    ) -> None:
        super().__init__(title)
        self.form = Form(questions, self.answered)
        self._submit = submit
        self._intro = intro
        self._stays = stays

    def answered(self, question: Ask[Any]) -> None:
        """Override it to fill in other questions, or to call `form.ask_only`."""

    def compose(self) -> ComposeResult:
        with self.box():
            if self._intro:
                yield FittedText(self._intro, id="intro")
            yield self.form
        yield from super().compose()

    def on_form_submitted(self) -> None:
        self._submit()
        if not self._stays:
            self.close()

    def on_form_left(self) -> None:
        self.close()
