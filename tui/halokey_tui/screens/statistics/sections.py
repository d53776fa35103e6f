"""A document on the screen: one section at a time, under a row of tabs."""

from collections.abc import Sequence
from typing import NamedTuple

from halokey.output import Chart, Table, text_form
from halokey_tui.keys import Hint
from halokey_tui.widgets.chart import ChartView
from halokey_tui.widgets.lines import Line, Role, heading, text, wrap
from halokey_tui.widgets.tabs import tabs
from halokey_tui.widgets.virtual_list import TextView

_ROLES: dict[str, Role] = {
    "heading": "accent",
    "rule": "dim",
    "row": "plain",
    "total": "strong",
    "note": "dim",
}
_LOWEST_CHART, _HIGHEST_CHART = 9, 32


class Section(NamedTuple):
    label: str
    tables: Sequence[Table]
    chart: Chart | None = None
    """Drawn above the tables, if they leave room for it."""
    notes: Sequence[str] = ()
    lead: Sequence[str] = ()
    """Said before the tables."""


class Sections:
    takes_text = False

    def __init__(self) -> None:
        self._sections: Sequence[Section] = ()
        self._label = ""
        self._view = TextView(self._content)
        self._setting = 0, ""
        self._column_heads: list[Line] = []
        """For each line, the heading of its table, to show once that has scrolled away."""

    def __len__(self) -> int:
        return len(self._sections)

    @property
    def _place(self) -> int:
        return next(
            (place for place, section in enumerate(self._sections) if section.label == self._label), 0
        )

    def show(self, sections: Sequence[Section], *, keep_place: bool = False) -> None:
        """The section of the same label stays open."""
        self._sections = sections
        self._view.renew(keep_place=keep_place)

    def turn(self) -> None:
        self._label = self._sections[(self._place + 1) % len(self)].label
        self._view.renew()

    def take_key(self, key: str) -> bool:
        return self._view.take_key(key)

    def hints(self) -> list[Hint]:
        """The key bar's room goes to the keys that are less expected."""
        return [hint._replace(in_bar=False) for hint in self._view.hints()]

    def _content(self, width: int) -> list[Line]:
        section = self._sections[self._place]
        lines = [line for paragraph in section.lead for line in (*wrap(paragraph, width), text(""))]
        heads: dict[int, Line] = {}
        for table in section.tables:
            if table.title and (section.lead or len(section.tables) > 1):
                lines.append(heading(table.title, width))
            head: Line = []
            for content, role in text_form.table_lines(table, width, "─"):
                heads[len(lines)] = head = head if content and role not in ("heading", "note") else []
                lines.append(text(content, _ROLES[role]))
                head = lines[-1] if role == "heading" else head
            lines.append([])
        lines += (line for note in section.notes for line in wrap(text(note, "dim"), width))
        while lines and not lines[-1]:
            lines.pop()
        height, theme = self._setting
        room = min(height - len(lines) - bool(lines), _HIGHEST_CHART)
        chart = (
            ChartView(section.chart).draw(width, room, theme)
            if section.chart and room >= _LOWEST_CHART
            else []
        )
        above = [*chart, []] if chart and lines else chart
        self._column_heads = [heads.get(place - len(above), []) for place in range(len(above) + len(lines))]
        return above + lines

    def draw(self, width: int, height: int, theme: str) -> list[Line]:
        top = [tabs([section.label for section in self._sections], self._place)] if len(self) > 1 else []
        room = height - len(top) - 1
        if self._setting != (room, theme):
            self._setting = room, theme
            self._view.renew(keep_place=True)
        body = self._view.draw(width, room)
        return [*top, self._column_heads[self._view.top] if self._view.top else [], *body]
