"""What entry and typing twice share. Every key is dealt with at once and in place."""

from functools import partial
from typing import TYPE_CHECKING

from textual import events
from textual.app import ComposeResult
from textual.containers import Horizontal
from textual.content import Content
from textual.geometry import Size
from textual.message import Message

from halokey.entry.desk import Desk, busy_message
from halokey.entry.line import keys as line_keys
from halokey.entry.line.draft import Refusal
from halokey.entry.signals import Outcome, Question, Signal
from halokey.halo.fields import HALO
from halokey.halo.observation import Observation
from halokey.i18n import _
from halokey_tui import keys
from halokey_tui.screens.entry import key_table
from halokey_tui.screens.entry.field_panel import all_types, answer_rows, beside_all_types, field_rows
from halokey_tui.screens.entry.listing import Listing
from halokey_tui.themes import DIM
from halokey_tui.widgets.base_screen import BaseScreen
from halokey_tui.widgets.changing_rows import ChangingRows
from halokey_tui.widgets.key_bar import Hint
from halokey_tui.widgets.key_line import KeyLine
from halokey_tui.widgets.scroller import Scroller
from halokey_tui.widgets.text import FittedText, TextForWidth, lines, text

if TYPE_CHECKING:
    from halokey.entry.retyping import Retyping

_PAUSE_SECONDS = 0.3
"""Large pictures wait for a pause, so that they cost a fluent typist nothing."""


class LineScreen(BaseScreen[None]):
    DEFAULT_CSS = """
    LineScreen {
        #cover {
            display: none;
        }

        #below {
            height: 7;
            padding: 0 1 0 2;
        }

        &.-tall #below {
            height: 29%;
        }

        &.-tall #field {
            margin: 1 1 0 0;
        }

        #field {
            width: 69%;
            height: 1fr;
            margin-right: 1;
        }
    }
    """

    class Written(Message):
        """The writer has finished something."""

    def __init__(self, empty: str) -> None:
        super().__init__()
        self.desk = self.session.desk
        self.keyboard: Desk | Retyping = self.desk
        """What takes the keys."""
        self.signal: Signal | None = None
        self.listing = Listing(empty)
        self._key_line = KeyLine(lambda: self.keyboard.line, lambda: self.signal or self._standing_signal())
        self._field = ChangingRows(self._field_rows, id="field")
        self._general_hints: dict[tuple[bool, ...], list[Hint]] = {}
        self._over_list = Scroller(FittedText(), id="cover", classes="panel", can_focus=False)
        self._question: Question | None = None
        self._is_list_stale = self._is_typing = False

    def compose(self) -> ComposeResult:
        yield from super().compose()
        yield self.listing
        yield self._over_list
        yield self._key_line
        yield Horizontal(self._field, id="below")

    def on_mount(self) -> None:
        self._pause = self.set_interval(_PAUSE_SECONDS, self._after_pause)
        self.sit_down()
        self.desk.writer.wake = lambda: self.post_message(self.Written())
        self.post_message(self.Written())
        self._key_line.focus()

    def more_help(self) -> TextForWidth:
        return key_table.keypad_table

    def on_screen_resume(self) -> None:
        self._is_typing = False
        self.store_changed()

    def store_changed(self) -> None:
        """Only the first key after another screen waits for this: that screen may have undone a line."""
        if not self.is_leaving:
            self.desk.refresh(wait=not self._is_typing)
            self.renew(with_list=not self._is_typing)

    # What a screen of this kind says and does

    def sit_down(self) -> None:
        """The screen has opened."""

    def list_lines(self) -> None:
        """Bring the listing up to date."""

    def advice(self) -> Signal | None:
        """What stands below the line while there is no signal."""

    def meanings(self) -> list[key_table.Meaning]:
        return key_table.at_cursor(self.keyboard.line)

    def paused(self) -> None:
        """The typist has stopped for a moment."""

    def take_key(self, key: str) -> None:
        raise NotImplementedError

    def press(self, key: str) -> None:
        self.tell(self.keyboard.press(key))

    def ask_first(self, key: str) -> None:
        """Before a key that overwrites, where it may come from someone who is typing blind."""
        from halokey_tui.dialogs.confirm import confirm

        def agreed() -> None:
            self.press(key)
            self.renew()

        question, line = self.keyboard.question, self.keyboard.line
        if question:
            answer = question.answers[key]
            chosen = f"\n{answer.label}: {answer.note}" if answer.note else ""
            confirm(self.app, self.title or "", question.text + chosen, answer.label, agreed)
        elif isinstance(typed := line.finished(), Observation):
            change = partial(self._compared, line.surroundings.original, typed)
            confirm(self.app, self.title or "", change, _("Save"), agreed)

    # Keys and signals

    def on_key(self, event: events.Key) -> None:
        key = event.character if event.is_printable and event.character else event.key
        if len(key) > 1 and key not in line_keys.NAMED:
            return
        event.stop()
        event.prevent_default()
        self.signal, self._is_typing = None, True
        line, question = self.keyboard.line, self.keyboard.question
        self.take_key(key)
        if event.key == keys.ODD_KEY:
            unsure = _(
                "This key was taken as the comma, but may be +. The keypad test in Settings finds out."
            )
            self.tell(self.keyboard.line.take(Refusal(unsure)))
        has_moved = line is not self.keyboard.line or question is not self.keyboard.question
        # The tick usually follows at once, and the list is then drawn once and not twice.
        self.renew(with_list=self._is_list_stale or (has_moved and self.desk.writer.is_idle))
        self._is_list_stale |= has_moved

    def on_line_screen_written(self) -> None:
        for signal in self.desk.collect():
            self.tell(signal)
        self.renew()
        if not self.app.is_taking_keys:  # The tick comes in one frame with its signal.
            self._renew_list()

    def tell(self, signal: Signal | None) -> None:
        if signal is None or signal.outcome is Outcome.PENDING:
            return
        if signal.outcome is Outcome.LEFT:
            self.action_back()
            return
        if signal.bells:
            self.app.ring(signal.bells)
        # Below the line, a tick is taken to be about the latest one.
        has_gone_on = not self.keyboard.line.is_untouched or self.desk.typed_lines.is_saving
        is_too_late = signal.outcome is Outcome.SAVED and (self.signal or has_gone_on)
        self.signal = self.signal if is_too_late else signal

    def leave(self) -> None:
        """The next screen finds all lines in the store, unless that is busy."""
        app, desk = self.app, self.desk

        def tell_elsewhere() -> None:
            for signal in desk.collect():
                if signal.bells:
                    app.ring(signal.bells)
                    app.say(signal.message, "error" if signal.outcome is Outcome.PARKED else "warning")

        if not desk.drain():
            app.say(_("The store is busy. Your lines are saved as soon as it is free."), "warning")
        desk.writer.wake = lambda: app.call_later(tell_elsewhere)
        tell_elsewhere()
        self.close()

    def _standing_signal(self) -> Signal | None:
        line, question = self.keyboard.line, self.keyboard.question
        if question:
            return Signal(Outcome.DOUBTED, question.text)
        if line.has_room:
            return Signal(Outcome.NOTED, _("Type the lost figure. The rest moves to the right."))
        if self.desk.is_waiting:
            return Signal(Outcome.PENDING, busy_message())
        return self.advice()

    # Drawing

    def renew(self, *, with_list: bool = True) -> None:
        if self.is_leaving:
            return
        if with_list:
            self._is_list_stale = True
            self.call_after_refresh(self._renew_list)  # After the echo, and once for a whole burst of keys.
        question = self.keyboard.question
        if question is not self._question or not (question or self._is_choosing_type):
            self._question = question
            self._cover_list(partial(self._comparison, question) if question and question.typed else "")
        self._key_line.renew()
        self._field.renew()
        self.key_bar.show(self.hints())
        self._pause.reset()

    def _renew_list(self) -> None:
        if self._is_list_stale and not self.is_leaving:
            self._is_list_stale = False
            self.list_lines()

    def _cover_list(self, words: TextForWidth) -> None:
        if words or self._over_list.display:
            self._over_list.query_one(FittedText).update(words)
            self._over_list.display, self.listing.display = bool(words), not words

    @property
    def is_leaving(self) -> bool:
        return self not in self.app.screen_stack

    @property
    def _is_choosing_type(self) -> bool:
        draft = self.keyboard.line.draft
        return draft.cursor is HALO and not draft.typed and not self.keyboard.question

    def _after_pause(self) -> None:
        if self.is_leaving:
            return
        if self.desk.writer.is_idle:
            self._pause.pause()
        else:
            self.post_message(self.Written())  # To show how far it has come, or that the store is busy.
        if self._is_choosing_type and not self._over_list.display:
            self._cover_list(lines(all_types(self.listing.size)) or "")
            self._field.renew()
        self.paused()

    def _field_rows(self, size: Size) -> list[Content]:
        line, question = self.keyboard.line, self.keyboard.question
        if question:
            return answer_rows(question, size)
        return (
            beside_all_types(size) if self._over_list.display else field_rows(line.draft, line.around, size)
        )

    def _compared(self, stored: Observation | None, typed: Observation | None, width: int) -> Content:
        from halokey_tui.widgets.records import comparison

        return comparison(stored, typed, (_("Stored"), _("Yours")), self.desk.context().observers, width)

    def _comparison(self, question: Question, width: int) -> Content:
        stored: list[Observation | None] = [*question.stored] or [None]
        same = [text(_("Both are the same."), DIM)] if stored == [question.typed] else []
        return lines([*(self._compared(one, question.typed, width) for one in stored), *same])

    def hints(self) -> list[Hint]:
        question, line = self.keyboard.question, self.keyboard.line
        self._key_line.leaves_on_zeros = line.is_untouched and not question
        # Reading the bindings would take as long as the rest of a key.
        state = self._key_line.leaves_on_zeros, self.focused is self._key_line, bool(line.around.previous)
        if state not in self._general_hints:
            self._general_hints[state] = super().hints()
        answers = [Hint((key,), answer.label) for key, answer in question.answers.items()] if question else []
        return [*answers, *(meaning.hint() for meaning in self.meanings()), *self._general_hints[state]]
