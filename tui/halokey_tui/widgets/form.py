"""Questions one under another, all answerable on the keypad."""

from collections.abc import Callable, Sequence
from typing import Any, Generic

from halokey.errors import HalokeyError
from halokey.i18n import _
from halokey_tui import keys
from halokey_tui.keys import Hint
from halokey_tui.widgets.lines import Line, fit, in_columns, in_role, text, width_of, wrap
from halokey_tui.widgets.options import Option, Value, matching
from halokey_tui.widgets.text_field import LONGEST_TEXT, SearchField, TextField

_KEEP_THE_REST = "+"
_NEXT_OPTION = ("/", "right")


class Ask(Generic[Value]):
    """A typed answer. `parse` reads it, or raises `HalokeyError`; with `figures` it needs no letters."""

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
        self.label = label
        self.hint = hint
        self.field = TextField(initial, figures=figures, limit=limit)
        self._parse = parse

    @property
    def value(self) -> Value:
        return self._parse(self.field.value.strip())

    @property
    def takes_zeros(self) -> bool:
        """Whether `00` is an answer here, and so not the way out."""
        return False

    def settle(self) -> None:
        """Check the answer as the cursor leaves it."""
        self._parse(self.field.value.strip())
        self.field.set(self.field.value)

    def take_key(self, key: str) -> bool:
        return self.field.take_key(key)

    def draw(self, width: int, *, focused: bool) -> Line:
        return self.field.draw(width, focused=focused)

    def aid(self, width: int, height: int) -> list[Line]:
        return wrap(text(self.hint, "dim"), width) if self.hint else []


class Pick(Ask[Value]):
    """One of some options, found by typing its number or part of its name."""

    def __init__(
        self, label: str, options: Sequence[Option[Value]], initial: Value | None = None, *, hint: str = ""
    ) -> None:
        super().__init__(label, lambda typed: self._option().value, hint=hint)
        self.field = SearchField()
        self.options = options
        self.choose(initial)

    def choose(self, value: Value | None) -> None:
        self._chosen = next((option for option in self.options if option.value == value), None)
        self.field.set("")

    def _likely(self) -> Option[Value] | None:
        if not self.field.value:
            return self._chosen
        return next(iter(matching(self.options, self.field.value)), None)

    def _option(self) -> Option[Value]:
        if option := self._likely():
            return option
        raise HalokeyError(
            _("{label}: type a number or a name from the list.").format(label=self.label.strip())
        )

    def settle(self) -> None:
        self.choose(self.value)

    def take_key(self, key: str) -> bool:
        if key not in (*_NEXT_OPTION, "left") or not self.options:
            return super().take_key(key)
        likely = self._likely()
        index = self.options.index(likely) + (-1 if key == "left" else 1) if likely else 0
        self.choose(self.options[index % len(self.options)].value)
        return True

    def draw(self, width: int, *, focused: bool) -> Line:
        likely = self._likely()
        name = f"{likely.code} {likely.name}".strip() if likely else ""
        if not focused:
            return text(name)
        if not self.field.value:
            return [(name, "lit"), (" ", "cursor")]
        return [*self.field.draw(width), (f" {name}", "dim")]

    def aid(self, width: int, height: int) -> list[Line]:
        hint, likely = super().aid(width, height), self._likely()
        found = matching(self.options, self.field.value)
        items = [in_role(option.line(), "lit") if option is likely else option.line() for option in found]
        return hint + in_columns(items, width, height - len(hint))


class Form:
    """Enter goes on, and after the last question calls `submit`. `changed` hears of each settled answer."""

    takes_text = True

    def __init__(
        self,
        questions: Sequence[Ask[Any]],
        submit: Callable[[], None],
        leave: Callable[[], None],
        changed: Callable[[Ask[Any]], None] | None = None,
    ) -> None:
        self.questions = questions
        self.index = 0
        self._submit = submit
        self._leave = leave
        self._changed = changed

    @property
    def current(self) -> Ask[Any]:
        return self.questions[self.index]

    def take_key(self, key: str) -> bool:
        field = self.current.field
        if key == keys.ENTER and field.asks_to_leave and not self.current.takes_zeros:
            field.set("")
            self._leave()
        elif key in ("up", "shift+tab") or (key == "-" and (field.untouched or not field.value)):
            self.index = max(0, self.index - 1)
        elif key in (keys.ENTER, "down", "tab"):
            self._go_on(submitting=key == keys.ENTER)
        elif key == _KEEP_THE_REST and self._can_keep_the_rest:
            self._finish(self.index)
        else:
            return self.current.take_key(key)
        return True

    @property
    def _can_keep_the_rest(self) -> bool:
        """In the middle of free text, `+` is text."""
        field = self.current.field
        is_key = field.figures or field.untouched or isinstance(self.current, Pick)
        return is_key and len(self.questions) > 1

    @property
    def leaves_on_zeros(self) -> bool:
        field = self.current.field
        return not self.current.takes_zeros and (field.untouched or keys.LEAVE_TEXT.startswith(field.value))

    def insert(self, addition: str) -> None:
        self.current.field.insert(addition)

    def _settle(self) -> None:
        self.current.settle()
        if self._changed:
            self._changed(self.current)

    def _go_on(self, *, submitting: bool) -> None:
        if self.index == len(self.questions) - 1 and submitting:
            self._finish(self.index)
        else:
            self._settle()
            self.index = min(self.index + 1, len(self.questions) - 1)

    def _finish(self, start: int) -> None:
        """Settle all answers, stopping at the first that will not do. `changed` may add questions."""
        self.index = start
        self._settle()
        index = 0
        while index < len(self.questions):
            self.index = index
            self._settle() if index > start else self.current.settle()
            index += 1
        self.index = min(start, len(self.questions) - 1)
        self._submit()

    def hints(self) -> list[Hint]:
        last, several = self.index == len(self.questions) - 1, len(self.questions) > 1
        hints = [Hint(keys.OPEN, _("Done") if last else _("Next"))]
        field = self.current.field
        is_typing = bool(field.value) and not field.untouched
        if is_typing and field.figures:
            hints += field.hints()
        if several:
            hints.append(Hint(("up",) if is_typing else ("-", "up"), _("Previous")))
        if self._can_keep_the_rest:
            hints.append(Hint((_KEEP_THE_REST,), _("Keep the rest"), in_bar=not last))
        if isinstance(self.current, Pick):
            hints.append(Hint(_NEXT_OPTION, _("Next choice"), in_bar=not several))
        return hints

    def draw(self, width: int, height: int) -> list[Line]:
        column = min(max(width_of(text(question.label)) for question in self.questions), width // 2)
        room = max(1, height - 6, min(height - 2, 4))
        top = max(0, min(self.index - room // 2, len(self.questions) - room))
        lines: list[Line] = []
        for question in self.questions[top : top + room]:
            focused = question is self.current
            label = fit(text(question.label, "strong" if focused else "dim"), column + 2)
            answer = question.draw(width - column - 4, focused=focused)
            lines.append([("› " if focused else "  ", "accent"), *label, *answer])
        lines.append(text("  …", "dim") if top + room < len(self.questions) else [])
        return lines + [[("  ", "plain"), *line] for line in self.current.aid(width - 2, height - len(lines))]
