"""The one list for every long table. Only the visible rows are ever made; DataTable needs a minute."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any, Generic, TypeVar

from textual import events
from textual.binding import Binding
from textual.content import Content
from textual.geometry import Size
from textual.message import Message
from textual.scroll_view import ScrollView
from textual.selection import Selection
from textual.strip import Strip

from halokey.i18n import N_
from halokey_tui import keys
from halokey_tui.key_gate import key_event
from halokey_tui.themes import DIM
from halokey_tui.widgets.text import Text, fit, text

Row = TypeVar("Row")

ROWS, PAGES = Binding.Group(N_("Up, down")), Binding.Group(N_("A page up or down"))
ENDS = Binding.Group(N_("To the start or the end"))


def moving(up: str, down: str, page_up: str, page_down: str, first: str, last: str) -> list[Binding]:
    """The keypad's moves, bound to these actions."""
    groups = {ROWS: {keys.UP: up, keys.DOWN: down}, PAGES: {keys.PAGE_UP: page_up, keys.PAGE_DOWN: page_down}}
    groups[ENDS] = {keys.FIRST: first, keys.LAST: last}
    return [
        Binding(key, action, group.description, show=group is ROWS, group=group)
        for group, actions in groups.items()
        for key, action in actions.items()
    ]


class LongList(ScrollView, Generic[Row], can_focus=True, inherit_bindings=False):
    """`row` words one item for a width; `empty` shows if there is none. A double click is Enter."""

    ALLOW_SELECT = True
    BINDINGS = [*moving("step(-1)", "step(1)", "page(-1)", "page(1)", "first", "last")]
    COMPONENT_CLASSES = {"long-list--cursor"}
    DEFAULT_CSS = """
    LongList {
        height: 1fr;
        overflow-x: hidden;

        & > .long-list--cursor {
            background: $block-cursor-blurred-background;
            text-style: $block-cursor-blurred-text-style;
        }

        &:focus > .long-list--cursor {
            color: $block-cursor-foreground;
            background: $block-cursor-background;
            text-style: $block-cursor-text-style;
        }
    }
    """

    @dataclass
    class Highlighted(Message):
        """The cursor has moved, or the items have changed."""

        rows: "LongList[Any]"

        @property
        def control(self) -> "LongList[Any]":
            return self.rows

    def __init__(
        self,
        row: Callable[[Row, int], Text],
        items: Sequence[Row] = (),
        *,
        empty: str = "",
        header: Callable[[int], Text] | None = None,
        id: str | None = None,
        classes: str | None = None,
    ) -> None:
        super().__init__(id=id, classes=classes)
        self.auto_links = False
        self.items = items
        self.empty = empty
        self.cursor = 0
        self._row = row
        self._header = header
        self._header_height = 1 if header else 0

    @property
    def current(self) -> Row | None:
        return self.items[self.cursor] if self.items else None

    @property
    def _page(self) -> int:
        return max(1, self.size.height - self._header_height)

    def on_mount(self) -> None:
        self.show(self.items, self.cursor)

    def on_resize(self) -> None:
        self._scroll(self.scroll_offset.y)

    def show(self, items: Sequence[Row], cursor: int = 0) -> None:
        """The cursor stays on its row of the screen, as far as the ends allow."""
        row = self.cursor - self.scroll_offset.y
        self.items = items
        self.virtual_size = Size(0, len(items) + self._header_height)
        self.jump_to(cursor, above=row)
        self.refresh()
        self.refresh_bindings()

    def move_to(self, index: int) -> None:
        self.jump_to(index, above=index - self.scroll_offset.y)

    def jump_to(self, index: int, above: int = 1) -> None:
        """Move there, and scroll so that `above` rows come before it."""
        before, self.cursor = self.cursor, max(0, min(index, len(self.items) - 1))
        self._scroll(index - above)
        for place in (before, self.cursor):
            self.refresh_line(place + self._header_height)
        self.post_message(self.Highlighted(self))

    def _scroll(self, top: int) -> None:
        if self.size.height:
            top = min(max(top, self.cursor - self._page + 1), self.cursor)
            self.scroll_to(y=top, animate=False, force=True)

    def action_step(self, by: int) -> None:
        self.move_to(self.cursor + by)

    def action_page(self, by: int) -> None:
        self.jump_to(self.cursor + by * self._page, above=self.cursor - self.scroll_offset.y)

    def action_first(self) -> None:
        self.move_to(0)

    def action_last(self) -> None:
        self.move_to(len(self.items) - 1)

    def on_click(self, event: events.Click) -> None:
        event.prevent_default()  # A double click would select the whole list.
        place = event.get_content_offset(self)
        row = place.y - self._header_height if place else -1
        if 0 <= row < len(self.items) - self.scroll_offset.y:
            self.move_to(self.scroll_offset.y + row)
            if event.chain == 2:
                self.app.post_message(key_event(keys.OPEN))

    def _words(self, index: int) -> Content:
        width = self.scrollable_content_region.width
        return fit(self._row(self.items[index], width), width)

    def get_selection(self, selection: Selection) -> tuple[str, str]:
        first = selection.start.y if selection.start else self.scroll_offset.y
        last = selection.end.y if selection.end else self.scroll_offset.y + self._page - 1
        spans = {index: selection.get_span(index) for index in range(first, min(last + 1, len(self.items)))}
        rows = (
            self._words(index).plain[span[0] : span[1] if span[1] >= 0 else None]
            for index, span in spans.items()
            if span
        )
        return "\n".join(row.rstrip() for row in rows), "\n"

    def selection_updated(self, selection: Selection | None) -> None:
        self.refresh()

    def render_line(self, y: int) -> Strip:
        width, style = self.scrollable_content_region.width, self.visual_style
        index = self.scroll_offset.y + y - self._header_height
        if not self.items:
            advice = text(self.empty, DIM).wrap(max(width, 2))
            return Strip(fit(advice[y] if y < len(advice) else "", width).render_segments(style))
        if self._header and y == 0:
            return Strip(fit(text(self._header(width), DIM), width).render_segments(style))
        if index >= len(self.items):
            return Strip.blank(width, style.rich_style)
        words = self._words(index)
        if index == self.cursor:
            words = words.stylize(self.get_visual_style("long-list--cursor"))
            # A visual style leaves this out, and without colours it is all that marks the row.
            if self.get_component_styles("long-list--cursor").text_style.reverse:
                words = words.stylize("reverse")
        if self.text_selection and (span := self.text_selection.get_span(index)):
            selected = self.screen.get_visual_style("screen--selection")
            words = words.stylize(selected, span[0], span[1] if span[1] >= 0 else None)
        return Strip(words.render_segments(style), width).apply_offsets(0, index)
