"""A long list, with its current item spelled out."""

from collections.abc import Callable, Sequence
from functools import partial
from typing import Generic

from textual.app import ComposeResult
from textual.containers import Container
from textual.widget import Widget

from halokey_tui import keys
from halokey_tui.widgets.base_screen import BaseScreen
from halokey_tui.widgets.key_bar import Hint
from halokey_tui.widgets.long_list import LongList, Row
from halokey_tui.widgets.scroller import Scroller
from halokey_tui.widgets.text import FittedText, Text, text


class ListDetailScreen(BaseScreen[None], Generic[Row]):
    """A subclass words its items in `row` and `spelled_out`."""

    AUTO_FOCUS = "LongList"
    DEFAULT_CSS = "ListDetailScreen .stacked > .detail { height: 45%; max-height: 20; }"
    MAY_SPLIT = True
    """Whether the detail stands beside the list in a wide window. Two key lines are too long for that."""

    def __init__(
        self, title: str, items: Sequence[Row] = (), header: Callable[[int], Text] | None = None
    ) -> None:
        super().__init__()
        self.title = title
        self.rows = LongList(self.row, items, header=header, classes="panel")
        self.words = FittedText()

    def row(self, item: Row, width: int) -> Text:
        raise NotImplementedError

    def spelled_out(self, item: Row, width: int) -> Text:
        raise NotImplementedError

    def detail(self) -> Widget:
        return Scroller(self.words, classes="panel detail", can_focus=False)

    def compose(self) -> ComposeResult:
        yield from super().compose()
        yield Container(self.rows, self.detail(), classes="split" if self.MAY_SPLIT else "stacked")

    def hints(self) -> list[Hint]:
        """Enter comes first, and moving is left to the help: 80 columns do not hold all."""
        hints = [hint._replace(in_bar=False) if "up" in hint.keys else hint for hint in super().hints()]
        return sorted(hints, key=lambda hint: keys.OPEN not in hint.keys)

    def on_long_list_highlighted(self) -> None:
        rows, item = self.rows, self.rows.current
        rows.border_subtitle = text(f"{rows.cursor + 1}/{len(rows.items)}" if rows.items else "")
        self.words.update("" if item is None else partial(self.spelled_out, item))
        if isinstance(box := self.words.parent, Scroller) and box.scroll_y:
            box.scroll_home(animate=False)
