"""The one list for every long table, and scrolling text. Only the visible lines are ever drawn."""

from collections.abc import Callable, Sequence
from typing import Generic, TypeVar

from halokey.i18n import _
from halokey_tui import keys
from halokey_tui.keys import Hint
from halokey_tui.widgets.lines import Line, crop, fit, in_role, text, width_of, wrap

Item = TypeVar("Item")
_PAN_STEP = 16


def _moved(key: str, position: int, page: int, last: int) -> int | None:
    steps = {keys.UP: -1, keys.DOWN: 1, keys.PAGE_UP: -page, keys.PAGE_DOWN: page}
    steps |= {keys.FIRST: -last, keys.LAST: last}
    step = next((step for bound, step in steps.items() if key in bound), None)
    return None if step is None else max(0, min(last, position + step))


def _moving_hints(label: str) -> list[Hint]:
    return [
        keys.pair_hint(keys.UP, keys.DOWN, label),
        Hint(keys.PAGE_UP + keys.PAGE_DOWN, _("A page up or down"), in_bar=False),
        Hint(keys.FIRST + keys.LAST, _("To the start or the end"), in_bar=False),
    ]


def _with_scroll_bar(lines: list[Line], width: int, top: int, total: int) -> list[Line]:
    height = len(lines)
    size = max(1, height * height // total)
    start = round((height - size) * top / (total - height))
    return [
        [*fit(line, width - 1), ("┃" if start <= row < start + size else "│", "dim")]
        for row, line in enumerate(lines)
    ]


class VirtualList(Generic[Item]):
    """Items with a cursor. `row` draws one item at a width; `empty` says what to do when there is none."""

    takes_text = False

    def __init__(self, items: Sequence[Item], row: Callable[[Item, int], Line], empty: str = "") -> None:
        self.items = items
        self.empty = empty
        self.cursor = 0
        self._row = row
        self._top = 0
        self._height = 1

    @property
    def current(self) -> Item | None:
        return self.items[self.cursor] if self.items else None

    def show(self, items: Sequence[Item], cursor: int = 0) -> None:
        """The cursor stays on its row of the screen, as far as the ends allow."""
        row = self.cursor - self._top
        self.items = items
        self.move_to(cursor)
        self._top = self.cursor - row

    def move_to(self, index: int) -> None:
        self.cursor = max(0, min(index, len(self.items) - 1))

    def jump_to(self, index: int, above: int = 1) -> None:
        """Move there, and scroll so that only `above` rows come before it."""
        self.move_to(index)
        self._top = max(0, self.cursor - above)

    def take_key(self, key: str) -> bool:
        cursor = _moved(key, self.cursor, self._height, len(self.items) - 1)
        if cursor is None:
            return False
        if key in keys.PAGE_UP + keys.PAGE_DOWN:
            self._top += cursor - self.cursor
        self.cursor = cursor
        return True

    def hints(self) -> list[Hint]:
        return _moving_hints(_("Up, down"))

    def draw(self, width: int, height: int, *, focused: bool = True) -> list[Line]:
        """Each row gets `width` less three columns: two for the cursor's mark, one for the scroll bar."""
        if not self.items:
            return wrap(text(self.empty, "dim"), width)[:height]
        total, self._height = len(self.items), max(height, 1)
        self._top = max(self._top, self.cursor - self._height + 1)
        self._top = max(0, min(self._top, self.cursor, total - self._height))
        lines = []
        for index in range(self._top, min(total, self._top + self._height)):
            mark = text("› " if index == self.cursor else "  ", "accent")
            line = mark + fit(self._row(self.items[index], width - 3), width - 3)
            lines.append(in_role(line, "selected") if index == self.cursor and focused else line)
        return _with_scroll_bar(lines, width, self._top, total) if total > self._height else lines


class TextView:
    """Lines without a cursor. `content` draws them for a width; wider ones can be moved sideways."""

    takes_text = False

    def __init__(self, content: Callable[[int], Sequence[Line]]) -> None:
        self._content = content
        self._lines: Sequence[Line] = []
        self._width: int | None = None
        self._height = 1
        self._overhang = 0
        self.top = 0
        self.left = 0

    def renew(self, *, keep_place: bool = False) -> None:
        """Ask `content` again."""
        self._width = None
        if not keep_place:
            self.top = self.left = 0

    def take_key(self, key: str) -> bool:
        if self._overhang and key in keys.LEFT + keys.RIGHT:
            self.left = max(0, min(self._overhang, self.left + _PAN_STEP * (-1 if key in keys.LEFT else 1)))
            return True
        top = _moved(key, self.top, self._height, max(0, len(self._lines) - self._height))
        if top is not None:
            self.top = top
        return top is not None

    def hints(self) -> list[Hint]:
        sideways = keys.pair_hint(keys.LEFT, keys.RIGHT, _("Sideways"))
        return _moving_hints(_("Scroll")) + ([sideways] if self._overhang else [])

    def draw(self, width: int, height: int) -> list[Line]:
        if width != self._width:
            self._width, self._lines = width, self._content(width - 2)
        total, self._height = len(self._lines), max(height, 1)
        self.top = max(0, min(self.top, total - self._height))
        visible = self._lines[self.top : self.top + self._height]
        self._overhang = max(0, max(map(width_of, visible), default=0) - (width - 1), self.left)
        lines = [fit(crop(line, self.left, width), width - 1) for line in visible]
        return _with_scroll_bar(lines, width, self.top, total) if total > self._height else lines
