"""Questions one under another, all answerable on the keypad."""

from collections.abc import Callable, Sequence
from typing import Any

from textual import events
from textual.app import ComposeResult
from textual.binding import Binding
from textual.containers import Horizontal, Vertical, VerticalScroll
from textual.message import Message
from textual.widgets import Input, Label

from halokey.errors import HalokeyError
from halokey.i18n import N_
from halokey_tui import keys
from halokey_tui.widgets.choices import Choices
from halokey_tui.widgets.options import matching
from halokey_tui.widgets.questions import Ask, Pick
from halokey_tui.widgets.text import FittedText, text

_WIDEST_LABEL = 34


class Form(Vertical):
    """Enter goes on, and after the last question sends `Submitted`. `00` and Enter sends `Left`."""

    BINDINGS = [
        Binding(keys.OPEN, "next", N_("Next"), priority=True),
        Binding(keys.OPEN, "finish", N_("Done"), priority=True),
        Binding("plus", "keep_the_rest", N_("Keep the rest"), priority=True),
        Binding("minus", "previous(True)", N_("Previous"), priority=True),
        Binding("up,shift+tab", "previous", priority=True),
        Binding("down,tab", "down", priority=True),
    ]
    DEFAULT_CSS = """
    Form {
        height: auto;

        #questions {
            height: auto;
            max-height: 50vh;
        }

        #questions > Horizontal {
            height: 1;
        }

        #questions Label {
            color: $text-muted;
            padding-right: 2;
        }

        #questions Label.-current {
            color: $accent;
            text-style: bold;
        }

        Input {
            width: 1fr;
            background: transparent;
        }

        Input:focus {
            background: $panel;
        }

        #hint {
            margin-top: 1;
            color: $text-muted;
        }

        Choices {
            max-height: 38vh;
        }
    }
    """

    class Submitted(Message):
        """All answers will do."""

    class Left(Message):
        pass

    def __init__(
        self, questions: Sequence[Ask[Any]], answered: Callable[[Ask[Any]], None] | None = None
    ) -> None:
        """`answered` hears of each settled answer, changed or not. It may call `ask_only`."""
        super().__init__()
        self._answered = answered
        self._rows = {question: Horizontal() for question in questions}
        self._hint = FittedText(id="hint")
        self._choices = Choices()
        self.current = questions[0]

    @property
    def questions(self) -> list[Ask[Any]]:
        """Those that are asked just now."""
        return [question for question, row in self._rows.items() if row.display]

    def ask_only(self, questions: Sequence[Ask[Any]]) -> None:
        for question, row in self._rows.items():
            row.display = question in questions

    def compose(self) -> ComposeResult:
        column = min(max(len(question.label) for question in self._rows), _WIDEST_LABEL)
        with VerticalScroll(id="questions", can_focus=False):
            for question, row in self._rows.items():
                with row:
                    yield Label(text(question.label).truncate(column, ellipsis=True, pad=True))
                    yield question
        yield self._hint
        yield self._choices

    def go_to(self, question: Ask[Any]) -> None:
        self.current = question
        self.screen.set_focus(question)
        question.select_all()

    def on_descendant_focus(self, event: events.DescendantFocus) -> None:
        if isinstance(self.screen.focused, Ask) and self.screen.focused in self._rows:
            self.current = self.screen.focused
            self._show_aid()

    def on_input_changed(self, event: Input.Changed) -> None:
        self._show_aid()

    def _show_aid(self) -> None:
        question = self.current
        for other, row in self._rows.items():
            row.query(Label).set_class(other is question, "-current")
        self._hint.update(question.hint)
        if isinstance(question, Pick):
            self._choices.show(matching(question.options, question.value), question.likely)
        else:
            self._choices.show(())
        self.refresh_bindings()

    def on_choices_clicked(self, event: Choices.Clicked) -> None:
        if isinstance(self.current, Pick):
            self.current.choose(event.option.value)
            self.app.call_later(self.app.run_action, "down", self)

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        if parameters and self.current.is_typing:  # Then `-` erases.
            return False
        if action in ("previous", "keep_the_rest"):
            return len(self.questions) > 1
        if action in ("next", "finish"):
            return (self.current is self.questions[-1]) == (action == "finish")
        return True

    def _settle(self, question: Ask[Any]) -> None:
        question.settle()
        if self._answered:
            self._answered(question)

    def _step(self, by: int) -> None:
        questions = self.questions
        self.go_to(questions[max(0, min(questions.index(self.current) + by, len(questions) - 1))])

    def action_previous(self, by_minus: bool = False) -> None:
        self._step(-1)

    def action_down(self) -> None:
        self._settle(self.current)
        self._step(1)

    def action_next(self) -> None:
        if self.current.asks_to_leave:
            self.current.value = ""
            self.post_message(self.Left())
        else:
            self.action_down()

    def action_finish(self) -> None:
        last, is_leaving = self.current, self.current.asks_to_leave
        self.action_next()
        if self.current is last and not is_leaving:  # Else its answer has brought further questions.
            self.action_keep_the_rest()

    def action_keep_the_rest(self) -> None:
        """Settle all answers, stopping at the first that will not do. `answered` may add questions."""
        self._settle(self.current)
        for question, row in self._rows.items():
            try:
                if row.display:
                    self._settle(question)
            except HalokeyError:
                self.go_to(question)
                raise
        self.post_message(self.Submitted())
