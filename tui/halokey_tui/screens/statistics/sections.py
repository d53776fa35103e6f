"""One section of a document: its chart and its tables."""

from collections.abc import Sequence
from typing import NamedTuple

from textual import getters
from textual.app import ComposeResult
from textual.containers import Vertical
from textual.content import Content

from halokey.output import Chart, Table, text_form
from halokey_tui.base_app import BaseApp
from halokey_tui.themes import ACCENT, DIM, STRONG
from halokey_tui.widgets.chart import chart_text
from halokey_tui.widgets.scroller import Scroller
from halokey_tui.widgets.text import FittedText, heading, lines, text

_STYLES = {"heading": ACCENT, "rule": DIM, "row": "", "total": STRONG, "note": DIM}
_LOWEST_CHART = 9


class Section(NamedTuple):
    tables: Sequence[Table]
    chart: Chart | None = None
    """Drawn above the tables, if they leave room for it."""
    notes: Sequence[str] = ()
    lead: Sequence[str] = ()
    """Said before the tables."""


class SectionView(Vertical):
    """A table's heading stays in sight while its rows scroll."""

    DEFAULT_CSS = """
    SectionView {
        padding-left: 1;

        & > FittedText {
            height: 1;
            text-wrap: nowrap;
        }

        Scroller {
            scrollbar-gutter: stable;
        }
    }
    """
    app = getters.app(BaseApp)

    def __init__(self) -> None:
        super().__init__()
        self._head, self._body = FittedText(), FittedText()
        self._scroller = Scroller(self._body)
        self._section = Section(())
        self._heads: dict[int, Content] = {}

    def compose(self) -> ComposeResult:
        yield self._head
        yield self._scroller

    def on_mount(self) -> None:
        self.watch(self._scroller, "scroll_y", lambda top: self._head.update(self._heads.get(round(top), "")))

    def on_resize(self) -> None:
        self._body.update(self._words)

    def show(self, section: Section, *, keep_place: bool = False) -> None:
        self._section = section
        self._body.update(self._words)
        if not keep_place:
            self._scroller.scroll_home(animate=False, immediate=True)

    def _words(self, width: int) -> Content:
        section, heads = self._section, {}
        rows = [row for paragraph in section.lead for row in (*text(paragraph).wrap(width), text(""))]
        for table in section.tables:
            if table.title and (section.lead or len(section.tables) > 1):
                rows.append(heading(table.title, width))
            head = text("")
            for words, role in text_form.table_lines(table, width, "─"):
                heads[len(rows)] = head = head if words and role not in ("heading", "note") else text("")
                rows.append(text(words, _STYLES[role]))
                head = rows[-1] if role == "heading" else head
            rows.append(text(""))
        rows += (row for note in section.notes for row in text(note, DIM).wrap(width))
        room = self.size.height - len(rows) - 2
        chart = []
        if section.chart and room >= _LOWEST_CHART:
            chart = [*chart_text(section.chart, width, room, plain=self.app.is_plain).split(), text("")]
        self._heads = {place + len(chart): head for place, head in heads.items()}
        return lines(chart + rows)
