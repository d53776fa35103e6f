"""Some lines of text with a cursor, for typing a message."""

from halokey.errors import HalokeyError
from halokey.i18n import _
from halokey_tui import keys

LONGEST_TYPED = 5000
"""In characters. It is decoded anew after every key."""


class Editor:
    """Until a letter or a space is typed, the keypad is all there is: `+` is a space and `-` erases."""

    def __init__(self) -> None:
        self.text = ""
        self.cursor = 0
        self.on_keypad = True
        self._group = ""

    @property
    def asks_to_leave(self) -> bool:
        """Whether the group being typed is 00, which no code has."""
        return self._group == keys.LEAVE_TEXT

    @property
    def line(self) -> str:
        """The cursor's line, up to the cursor."""
        return self.text[: self.cursor].rpartition("\n")[2]

    def insert(self, addition: str) -> None:
        if len(self.text) + len(addition) > LONGEST_TYPED:
            raise HalokeyError(_("There is room for {limit} characters here.").format(limit=LONGEST_TYPED))
        self.text = self.text[: self.cursor] + addition + self.text[self.cursor :]
        self.cursor += len(addition)
        self._group = self._group + addition if len(addition) == 1 and not addition.isspace() else ""

    def end_group(self) -> None:
        self._group = ""

    def erase(self) -> None:
        start, self._group = max(0, self.cursor - 1), self._group[:-1]
        self.text, self.cursor = self.text[:start] + self.text[self.cursor :], start

    def take_key(self, key: str) -> bool:
        if key == keys.BACKSPACE or (self.on_keypad and key == "-"):
            self.erase()
        elif key == "delete":
            self.text = self.text[: self.cursor] + self.text[self.cursor + 1 :]
        elif key == keys.ENTER:
            self.insert("\n")
        elif keys.is_text(key):
            self.insert(" " if self.on_keypad and key == "+" else key)
            self.on_keypad = self.on_keypad and not (key.isalpha() or key == " ")
        else:
            return self._move(key)
        return True

    def _move(self, key: str) -> bool:
        text, column = self.text + "\n", len(self.line)
        start, end = self.cursor - column, text.index("\n", self.cursor)
        above = text.rfind("\n", 0, max(0, start - 1)) + 1
        places = {
            "left": self.cursor - 1,
            "right": self.cursor + 1,
            "home": start,
            "end": end,
            "up": min(above + column, start - 1) if start else self.cursor,
            "down": min(end + 1 + column, text.find("\n", end + 1)) if end < len(self.text) else self.cursor,
        }
        self.cursor = max(0, min(places.get(key, self.cursor), len(self.text)))
        return key in places
