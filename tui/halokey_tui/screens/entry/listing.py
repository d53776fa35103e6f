"""The lines typed so far, the newest at the bottom, each with all that there is to say about it."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple

from textual import events
from textual.content import Content
from textual.geometry import Size
from textual.message import Message

from halokey.entry.signals import Outcome, Signal
from halokey.halo.fields import REMARK
from halokey.halo.keyline import COLUMNS
from halokey_tui.themes import DIM, GOOD, LIT, NOTE, WARN
from halokey_tui.widgets.key_line import SIGNS
from halokey_tui.widgets.long_list import LongList
from halokey_tui.widgets.text import fit, joined, text

_NAME_COLUMN, _NAMES_FROM_WIDTH = 82, 104
_INDENT = "    "


class Listed(NamedTuple):
    key_line: str
    note: Signal
    name: str = ""
    """Shown beside it where there is room."""
    is_new: bool = True


class _Part(NamedTuple):
    """One row of the screen."""

    place: int
    words: Content


@lru_cache(maxsize=4096)
def _worded(line: Listed, width: int) -> list[Content]:
    outcome, note, field = line.note
    sign, style = SIGNS[outcome]
    figures = text(line.key_line, "" if line.is_new else NOTE)
    if field:
        figures = figures.stylize(
            LIT, COLUMNS[field], None if field is REMARK else COLUMNS[field] + field.width
        )
    first = joined(text(f"{sign} ", DIM if style == GOOD and not line.is_new else style), figures)
    if note and first.cell_length + 2 + len(note) <= width:
        return [
            joined(
                fit(first, min(max(first.cell_length + 2, _NAME_COLUMN), width - len(note))), text(note, WARN)
            )
        ]
    if width >= _NAMES_FROM_WIDTH and first.cell_length < _NAME_COLUMN:
        first = joined(fit(first, _NAME_COLUMN), text(line.name, DIM))
    return [first, *(joined(_INDENT, row) for row in text(note, WARN).wrap(width - len(_INDENT)) if note)]


class Listing(LongList[_Part], can_focus=False):
    DEFAULT_CSS = """
    Listing {
        scrollbar-gutter: stable;

        &.panel {
            padding: 0 0 0 1;
        }
    }
    """

    @dataclass
    class Chosen(Message):
        place: int

    def __init__(self, empty: str) -> None:
        super().__init__(lambda part, width: part.words, empty=empty, classes="panel")
        self._lines: Sequence[Listed] = ()
        self._opened: int | None = None
        self._title = ""

    def on_click(self, event: events.Click) -> None:
        event.prevent_default()
        offset = event.get_content_offset(self)
        if offset is not None and self.scroll_offset.y + offset.y < len(self.items):
            self.post_message(self.Chosen(self.items[self.scroll_offset.y + offset.y].place))

    def follow(self, lines: Sequence[Listed], opened: int | None = None) -> None:
        if (lines, opened) != (self._lines, self._opened):
            self._lines, self._opened = lines, opened
            self._fill()

    def entitle(self, title: Content) -> None:
        if title.plain != self._title:  # Setting it repaints the whole list.
            self._title, self.border_title = title.plain, title

    def on_resize(self) -> None:
        self._fill()

    def _parts(self) -> list[_Part]:
        width, height = self.scrollable_content_region.size
        groups = [
            [_Part(place, row) for row in _worded(line, width)] for place, line in enumerate(self._lines)
        ]
        if self._opened is not None:
            return [part for group in groups for part in group]
        # Parked lines stay in sight, in the upper half at most.
        waiting = [group for group in groups if self._lines[group[0].place].note.outcome is Outcome.PARKED]
        while sum(map(len, waiting)) > height // 2 and len(waiting) > 1:
            del waiting[0]
        shown, room = list(waiting), height - sum(map(len, waiting))
        others = [group for group in groups if not any(group is other for other in waiting)]
        while others and len(others[-1]) <= room:
            room -= len(others[-1])
            shown.append(others.pop())
        return [
            part for group in (*others, *sorted(shown, key=lambda group: group[0].place)) for part in group
        ]

    def _fill(self) -> None:
        if not self.size:
            return
        parts = self._parts()
        opened = [number for number, part in enumerate(parts) if part.place == self._opened]
        self.items, self.cursor = parts, opened[-1] if opened else len(parts)  # Else no row stands out.
        if (len(parts) > self.size.height) == self.show_vertical_scrollbar:
            # The usual way lays out the whole screen, and paints twice.
            self.set_reactive(Listing.virtual_size, Size(0, len(parts)))
            self.vertical_scrollbar.window_virtual_size = len(parts)
        self.virtual_size = Size(0, len(parts))
        top = min(max(self.scroll_y, self.cursor + 1 - self.size.height), *opened[:1], self.max_scroll_y)
        self.scroll_to(y=top, animate=False, force=True)
        self.refresh()
