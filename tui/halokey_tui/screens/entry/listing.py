"""The lines typed so far, the newest at the bottom, each with all that there is to say about it."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple

from textual import events
from textual.content import Content
from textual.geometry import Size
from textual.message import Message
from textual.strip import Strip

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
        self._cover_rows: Callable[[Size], Sequence[Content]] | None = None
        self._covering: Sequence[Content] = ()

    def on_click(self, event: events.Click) -> None:
        event.prevent_default()
        offset = event.get_content_offset(self)
        if offset is not None and not self._covering and self.scroll_offset.y + offset.y < len(self.items):
            self.post_message(self.Chosen(self.items[self.scroll_offset.y + offset.y].place))

    def follow(self, lines: Sequence[Listed], opened: int | None = None) -> None:
        if (lines, opened) != (self._lines, self._opened):
            self._lines, self._opened = lines, opened
            self._fill()

    def entitle(self, title: Content) -> None:
        if title.plain != self._title:  # Setting it repaints the whole list.
            self._title, self.border_title = title.plain, title

    def cover(self, rows: Callable[[Size], Sequence[Content]] | None) -> None:
        """Show those for a while in place of the lines, if there are any."""
        if rows != self._cover_rows:
            was_covered, self._cover_rows = bool(self._covering), rows
            self._covering = rows(self._room) if rows and self._room else ()
            if was_covered or self._covering:
                self.refresh()

    @property
    def is_covered(self) -> bool:
        return bool(self._covering)

    @property
    def _room(self) -> Size:
        return self.scrollable_content_region.size

    def on_resize(self) -> None:
        self._covering = self._cover_rows(self._room) if self._cover_rows and self._room else ()
        self._fill()

    def _parts(self) -> list[_Part]:
        width, height = self._room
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
        if not self._room:
            return
        parts, before, cursor = self._parts(), self.items, self.cursor
        last = [number for number, part in enumerate(parts) if part.place == self._opened][-1:]
        if len(parts) == len(before) and self._opened is None and cursor == len(parts):
            self.items = parts
            for number, (old, new) in enumerate(zip(before, parts, strict=True)):
                if old.words is not new.words:
                    self.refresh_line(number)
        else:
            self.show(parts, last[0] if last else len(parts) - 1)
            self.cursor = self.cursor if last else len(parts)  # No row stands out.

    def render_line(self, y: int) -> Strip:
        if self._covering:
            width = self._room.width
            row = self._covering[y] if y < len(self._covering) else ""
            return Strip(fit(row, width).render_segments(self.visual_style), width)
        return super().render_line(y)
