"""A document on the screen: a section for each tab, and steps sideways to its neighbours."""

from collections.abc import Sequence
from typing import ClassVar, Generic, NamedTuple, TypeVar

from textual.app import ComposeResult
from textual.binding import Binding
from textual.content import Content

from halokey.i18n import N_, _
from halokey.output import Document, Table, text_form
from halokey_tui import keys
from halokey_tui.dialogs.confirm import confirm_setting
from halokey_tui.dialogs.form import FormDialog
from halokey_tui.dialogs.opening import can_open
from halokey_tui.screens.statistics.result import ResultScreen
from halokey_tui.themes import ACCENT, DIM, STRONG
from halokey_tui.widgets.chart import chart_text
from halokey_tui.widgets.questions import Ask
from halokey_tui.widgets.scroller import Scroller
from halokey_tui.widgets.text import FittedText, heading, lines, text

Subject = TypeVar("Subject")
_STYLES = {"heading": ACCENT, "rule": DIM, "row": "", "total": STRONG, "note": DIM}
_GAP = Content()
_LOWEST_CHART = 9
_ROWS_AROUND = 6
"""The two bars, the tabs, the heading, and a row below the chart."""


class Section(NamedTuple):
    """What a tab shows. It calls the document's tables by their names."""

    tables: Sequence[str] = ()
    chart: str = ""
    """Drawn above the tables, if they leave room for it."""
    has_notes: bool = False


class DocumentScreen(ResultScreen, Generic[Subject]):
    """`subject` is what 4 and 6 change, such as the month. A table's heading stays in sight."""

    BINDINGS = [
        Binding(keys.SEARCH, "choose", N_("Choose")),
        Binding(keys.OPEN, "records", N_("Observations")),
        Binding(keys.ADD, "print", N_("Print")),
    ]
    MORE_ACTIONS = [
        ("save", N_("Save as a file")),
        ("active_only", N_("Active observers only")),
        ("all_observers", N_("All observers")),
        ("publish", N_("Public page")),
    ]
    DEFAULT_CSS = """
    DocumentScreen {
        #head { height: 1; padding-left: 1; text-wrap: nowrap; }
        Scroller { padding-left: 1; scrollbar-gutter: stable; }
    }
    """
    TABS: ClassVar[dict[str, Section]]
    can_leave_out_observers = True

    def __init__(self, subject: Subject) -> None:
        super().__init__()
        self.subject = subject
        self.shown = Document("", [])
        self._head, self._body = FittedText(id="head"), FittedText()
        self._scroller = Scroller(self._body)
        self._heads: dict[int, Content] = {}

    def table(self, name: str) -> Table:
        return next(table for table in self.shown.tables if table.name == name)

    def advice(self) -> str:
        """What to do if the document holds nothing."""
        return _("4 and 6 go back and on in time; / goes to any date.")

    def compose(self) -> ComposeResult:
        yield from super().compose()
        yield from (self._head, self._scroller)

    def on_mount(self) -> None:
        self.watch(self._scroller, "scroll_y", lambda top: self._head.update(self._heads.get(round(top), "")))
        self.store_changed()

    def store_changed(self) -> None:
        self.renew()

    def renew(self) -> None:
        self.shown = self.document()
        self.title, self.sub_title = self.shown.title, _("active only") if self.active_only else ""
        self.tabs.display = len(self.TABS) > 1 and not self.shown.nothing
        self._body.update(self._words)
        self.refresh_bindings()

    def go_to(self, subject: Subject) -> None:
        self.subject = subject
        self.renew()
        self._scroller.scroll_home(animate=False, immediate=True)

    def ask(self, title: str, question: Ask[Subject]) -> None:
        self.app.push_screen(FormDialog(title, [question], lambda: self.go_to(question.answer)))

    def on_tabs_tab_activated(self) -> None:
        self._body.update(self._words)
        self._scroller.scroll_home(animate=False, immediate=True)

    def on_resize(self) -> None:
        self._body.update(self._words)

    def _words(self, width: int) -> Content:
        shown, section, heads = self.shown, [*self.TABS.values()][self.tabs.index], {}
        if not shown.title:  # Still being counted.
            return _GAP
        if shown.nothing:
            section, tables = Section(), [table for table in shown.tables if table.rows]
            rows = [
                row for words in (shown.nothing, self.advice()) for row in (*text(words).wrap(width), _GAP)
            ]
        else:
            tables, rows = [*map(self.table, section.tables)], []
        for table in tables:
            if table.title and (shown.nothing or len(tables) > 1):
                rows.append(heading(table.title, width))
            head = _GAP
            for words, role in text_form.table_lines(table, width, "─"):
                heads[len(rows)] = head = head if words and role not in ("heading", "note") else _GAP
                rows.append(text(words, _STYLES[role]))
                head = rows[-1] if role == "heading" else head
            rows.append(_GAP)
        rows += (row for note in shown.notes if section.has_notes for row in text(note, DIM).wrap(width))
        room, above = self.size.height - _ROWS_AROUND - len(rows), []
        if section.chart and room >= _LOWEST_CHART and (chart := self.table(section.chart).chart):
            above = [*chart_text(chart, width, room, plain=self.app.is_plain).split(), _GAP]
        self._heads = {place + len(above): head for place, head in heads.items()}
        return lines(above + rows)

    @property
    def active_only(self) -> bool:
        return self.can_leave_out_observers and self.session.settings.active_only

    def observer_flag(self) -> str:
        return "--active-only" if self.active_only else "--all-observers"

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        is_offered = hasattr(self, f"action_{action}") and not self.shown.nothing
        return {
            "turn": self.tabs.display,
            "records": is_offered,
            "publish": is_offered and not self.session.remote,
            "print": can_open(self.app),
            "active_only": self.can_leave_out_observers and not self.active_only,
            "all_observers": self.active_only,
        }.get(action, True)

    def action_active_only(self) -> None:
        effect = _("count all observers") if self.active_only else _("count active observers only")
        confirm_setting(
            self.app, f"{_('Statistics')}: {effect}", self.store_changed, active_only=not self.active_only
        )

    action_all_observers = action_active_only
