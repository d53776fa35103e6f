"""One line of editable text, with a cursor that does not blink."""

from halokey.errors import HalokeyError
from halokey.i18n import _
from halokey_tui import keys
from halokey_tui.keys import Hint
from halokey_tui.widgets.lines import Line, crop, text, width_of

LONGEST_TEXT = 1000


class TextField:
    """Text that it starts with is replaced by the first character typed; an arrow key keeps it.

    With `figures`, the keypad's `-` is Backspace, as on the entry line.
    """

    takes_text = True

    def __init__(self, value: str = "", *, figures: bool = False, limit: int = LONGEST_TEXT) -> None:
        self.figures = figures
        self._limit = limit
        self.set(value)

    def set(self, value: str, *, untouched: bool = True) -> None:
        self.value = value
        self.untouched = untouched
        self._cursor = len(value)

    @property
    def asks_to_leave(self) -> bool:
        return self.value == keys.LEAVE_TEXT and not self.untouched

    def take_key(self, key: str) -> bool:
        value, cursor = self.value, self._cursor
        moves = {"left": cursor - 1, "right": cursor + 1, "home": 0, "end": len(value)}
        if key == keys.BACKSPACE or (self.figures and key == "-"):
            self.value, self._cursor = value[: max(cursor - 1, 0)] + value[cursor:], max(cursor - 1, 0)
        elif key == "delete":
            self.value = "" if self.untouched else value[:cursor] + value[cursor + 1 :]
            self._cursor = min(cursor, len(self.value))
        elif key in moves:
            self._cursor = max(0, min(len(value), moves[key]))
        elif keys.is_text(key):
            self.insert(key)
        else:
            return False
        self.untouched = False
        return True

    def insert(self, addition: str) -> None:
        value, cursor = ("", 0) if self.untouched else (self.value, self._cursor)
        if len(value) + len(addition) > self._limit:
            raise HalokeyError(_("There is room for {limit} characters here.").format(limit=self._limit))
        self.value, self._cursor = value[:cursor] + addition + value[cursor:], cursor + len(addition)
        self.untouched = False

    def hints(self) -> list[Hint]:
        erase = ("-", keys.BACKSPACE) if self.figures else (keys.BACKSPACE,)
        return [Hint(erase, _("Erase"), in_bar=self.figures)]

    def draw(self, width: int, *, focused: bool = True) -> Line:
        if not focused:
            return text(self.value)
        value, cursor = self.value, self._cursor
        before = text(value[:cursor], "lit" if self.untouched else "strong")
        line: Line = [*before, (value[cursor : cursor + 1] or " ", "cursor"), (value[cursor + 1 :], "strong")]
        return crop(line, max(0, width_of(before) + 2 - width), width)


class SearchField(TextField):
    """For a number or a name: `-` erases among figures, and is a hyphen in a name."""

    def set(self, value: str, *, untouched: bool = True) -> None:
        super().set(value, untouched=untouched)
        self._follow_value()

    def take_key(self, key: str) -> bool:
        taken = super().take_key(key)
        self._follow_value()
        return taken

    def insert(self, addition: str) -> None:
        super().insert(addition)
        self._follow_value()

    def _follow_value(self) -> None:
        self.figures = not keys.holds_name(self.value)
