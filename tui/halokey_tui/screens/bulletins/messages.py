"""The list of messages."""

from collections.abc import Sequence

from halokey.decoding.collection import Found
from halokey.decoding.wording import headline, when_of
from halokey.i18n import N_, _
from halokey_tui.page import Page
from halokey_tui.screens.bulletins.meaning import MeaningView, problem_sign
from halokey_tui.screens.bulletins.message import MessagePage, summary_lines
from halokey_tui.screens.bulletins.shelf import Shelf
from halokey_tui.screens.bulletins.tab import Tab, cell
from halokey_tui.widgets.lines import Line, block, heading, spread, text
from halokey_tui.widgets.panes import list_and_detail
from halokey_tui.widgets.virtual_list import VirtualList

_NARROWEST_WITH_MEANING = 138
_YEAR = len("2015-")


class ListOfMessages(Tab):
    """A list whose rows each stand for a message. That of the cursor is shown below or beside it."""

    _preview: MeaningView | None = None

    def messages(self) -> Sequence[Found]:
        raise NotImplementedError

    def titles(self, width: int) -> str:
        raise NotImplementedError

    def start_of_current(self) -> int | None:
        """The place in the message that the current row is about, if it is not all of it."""
        return None

    def current_page(self) -> Page | None:
        return MessagePage(self.shelf, self.messages(), self.rows, self.start_of_current)

    def draw(self, width: int, height: int) -> list[Line]:
        if not self.rows.items:
            return self.rows.draw(width, height)
        found = self.messages()[self.rows.cursor]
        top = heading(headline(found.report), width)
        if width < _NARROWEST_WITH_MEANING:
            below = [top, *block(summary_lines(found, width), 2)]
            return self.under_titles(self.titles(width), width, height - len(below)) + below
        return list_and_detail(
            self.rows, self._meaning, top, (width, height), lambda room: text(self.titles(room + 3), "dim")
        )

    def _meaning(self, width: int, height: int) -> list[Line]:
        found = self.messages()[self.rows.cursor]
        if self._preview is None or self._preview.report is not found.report:
            self._preview = MeaningView(found.report)
        if (start := self.start_of_current()) is not None:
            self._preview.point_at(start)
        head = [*summary_lines(found, width), []]
        return head + self._preview.draw(width, height - len(head), focused=False)


class MessagesTab(ListOfMessages):
    label = N_("Messages")

    def __init__(self, shelf: Shelf) -> None:
        super().__init__(shelf)
        empty = self.nothing(_("No coded message was found. 4 shows the text as it is."))
        self.rows = VirtualList(shelf.shown, self._row, empty)
        reports = [found.report for found in shelf.shown]
        years = {when[:_YEAR] for when in map(when_of, reports) if when}
        # One year for all stands in the heading below, which leaves more room for the summary.
        self._skipped = _YEAR if len(years) == 1 else 0
        self._code = max((len(report.code) for report in reports), default=0)
        self._station = max((len(report.station_name or report.station) for report in reports), default=0)

    def messages(self) -> Sequence[Found]:
        return self.shelf.shown

    def _columns(self, when: str, code: str, station: str, width: int) -> str:
        station_width = min(max(self._station, len(_("Station"))), width // 6)
        return f"{cell(when, 16 - self._skipped)} {cell(code, self._code)}{cell(station, station_width)}"

    def titles(self, width: int) -> str:
        return "  " + self._columns(_("Time"), _("Code"), _("Station"), width - 3) + _("Content")

    def _row(self, found: Found, width: int) -> Line:
        report = found.report
        when, station = when_of(report)[self._skipped :], report.station_name or report.station
        columns = self._columns(when, report.code, station, width)
        line: Line = [
            *problem_sign(report.problems),
            (f" {columns}", "dim"),
            (report.summary[:width], "plain"),
        ]
        copies = len(found.copies) if self.shelf.folded else 1
        return spread(line, text(f" ×{copies}" if copies > 1 else "", "dim"), width)
