"""One-line inputs that the keypad alone can answer."""

from collections.abc import Callable, Sequence
from typing import Generic

from textual import events, getters
from textual.binding import Binding
from textual.widgets import Input

from halokey.errors import HalokeyError
from halokey.i18n import N_, _
from halokey_tui import keys
from halokey_tui.base_app import BaseApp
from halokey_tui.widgets.options import Option, Value, matching

LONGEST_TEXT = 1000


class Ask(Input, Generic[Value]):
    """A typed answer. `parse` reads it, or raises `HalokeyError`.

    The text that it starts with is selected, so that typing replaces it.
    With `figures`, the keypad's `-` is Backspace, as on the entry line.
    """

    BINDINGS = [Binding("minus", "erase", N_("Erase"), priority=True)]
    app = getters.app(BaseApp)
    takes_zeros = False
    """Whether `00` is an answer here, and so not the way out."""

    def __init__(
        self,
        label: str,
        parse: Callable[[str], Value],
        initial: str = "",
        *,
        hint: str = "",
        figures: bool = False,
        limit: int = LONGEST_TEXT,
    ) -> None:
        super().__init__(initial, max_length=limit, compact=True)
        self.cursor_blink = False
        self.label = label
        self.hint = hint
        self._figures = figures
        self._parse = parse

    @property
    def answer(self) -> Value:
        return self._parse(self.value.strip())

    @property
    def figures(self) -> bool:
        return self._figures

    @property
    def is_typing(self) -> bool:
        return self.selected_text != self.value

    @property
    def asks_to_leave(self) -> bool:
        return self.value == keys.LEAVE_TEXT and self.is_typing and not self.takes_zeros

    @property
    def leaves_on_zeros(self) -> bool:
        return not self.takes_zeros and (not self.is_typing or keys.LEAVE_TEXT.startswith(self.value))

    def settle(self) -> None:
        """Check the answer as the cursor leaves it."""
        self._parse(self.value.strip())

    def check_consume_key(self, key: str, character: str | None) -> bool:
        """A form may have `-` and `+` wherever they cannot be text."""
        is_command = key in ("minus", "plus") and (self.figures or not self.is_typing)
        character = keys.CHARACTERS.get(key, character)  # Textual gives none for `+`, `-` and `/`.
        return not is_command and super().check_consume_key(key, character)

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        return action != "erase" or (self.figures and self.is_typing)

    def action_erase(self) -> None:
        self.action_delete_left()

    def restricted(self) -> None:
        self.app.show_error(
            HalokeyError(_("There is room for {limit} characters here.").format(limit=self.max_length))
        )

    def on_paste(self, event: events.Paste) -> None:
        event.text = " ".join(event.text.split())  # Input would drop all but the first line.


class Pick(Ask[Value]):
    """One of some options, found by typing its number or part of its name."""

    BINDINGS = [
        Binding("slash,right", "turn(1)", N_("Next choice"), priority=True),
        Binding("left", "turn(-1)"),
    ]
    DEFAULT_CSS = "Pick > .input--placeholder { color: $foreground; text-style: not dim; }"

    def __init__(
        self, label: str, options: Sequence[Option[Value]], initial: Value | None = None, *, hint: str = ""
    ) -> None:
        super().__init__(label, lambda typed: self._option().value, hint=hint)
        self.options = options
        self.choose(initial)

    @property
    def figures(self) -> bool:
        """Whoever types a name has a Backspace, and `-` is a hyphen: `Sachsen-Anhalt`, `22°-Ring`."""
        return not any(sign.isalpha() or sign == "°" for sign in self.value)

    @property
    def likely(self) -> Option[Value] | None:
        return next(iter(matching(self.options, self.value)), None) if self.value else self._chosen

    def choose(self, value: Value | None) -> None:
        self._chosen = next((option for option in self.options if option.value == value), None)
        self.placeholder = self._chosen.line().plain.strip() if self._chosen else ""
        self.value = ""
        self.post_message(self.Changed(self, ""))

    def _option(self) -> Option[Value]:
        if option := self.likely:
            return option
        message = _("{label}: type a number or a name from the list.")
        raise HalokeyError(message.format(label=self.label.strip()))

    def settle(self) -> None:
        self.choose(self.answer)

    def check_consume_key(self, key: str, character: str | None) -> bool:
        return key != "slash" and super().check_consume_key(key, character)

    def action_turn(self, by: int) -> None:
        if self.options:
            index = self.options.index(self.likely) + by if self.likely else 0
            self.choose(self.options[index % len(self.options)].value)
