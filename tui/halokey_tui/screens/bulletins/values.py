"""One report's values as a list, and its raw text with the current group lit."""

from collections.abc import Sequence
from itertools import groupby

from textual.content import Content

from halokey.decoding import Problem, Reading, Report
from halokey.decoding.whole_text import Rows
from halokey.decoding.wording import name_of, problem_in_words
from halokey.i18n import _
from halokey_tui.themes import ACCENT, BAD, CURSOR, DIM, LIT, NOTE, WARN
from halokey_tui.widgets.long_list import LongList
from halokey_tui.widgets.text import fit, heading, joined, lines, text

_WIDEST_FIGURES = 9
_LONGEST_MEANING = 600
_MOST_PROBLEMS = 200
Row = Problem | Reading | str
"""A string is the title of a section."""


def problem_sign(problems: Sequence[Problem]) -> Content:
    if not problems:
        return text(" ")
    return text("!", WARN) if all(problem.warning for problem in problems) else text("✗", BAD)


class ValueList(LongList[Row]):
    """Problems come first, then a row for each value."""

    def __init__(self, *, can_focus: bool = True, rows_above: int = 1) -> None:
        super().__init__(self._words_of, classes="panel")
        self._rows_above = rows_above
        self.can_focus = can_focus
        self.report = Report("", 0, 0, "", "", ())

    def show_report(self, report: Report, offset: int | None = None) -> None:
        """The cursor goes to the last value that begins at or before `offset`."""
        self.report, self.empty = report, _("There are no values in it.")
        self._groups = {place: group for group in report.groups for place in range(*group)}
        self._figures = max((len(self._figures_of(each)) for each in report.readings), default=0)
        self._names = max((len(name_of(report, each)) for each in report.readings), default=0)
        rows: list[Row] = list(report.problems[:_MOST_PROBLEMS])
        for section, readings in groupby(report.readings, lambda reading: reading.section):
            rows += [section] if section else []
            rows += readings
        starts = {
            row.start: index for index, row in reversed(list(enumerate(rows))) if isinstance(row, Reading)
        }
        before = [start for start in starts if offset is not None and start <= offset]
        self.show(rows)
        self.jump_to(starts[max(before)] if before else 0, self._rows_above)

    def on_resize(self) -> None:
        self.jump_to(self.cursor, self._rows_above)

    def _group_of(self, row: Reading | Problem) -> tuple[int, int]:
        start, end = self._groups.get(row.start, (row.start, row.end))
        return start, max(end, row.end)

    def _figures_of(self, reading: Reading) -> str:
        """At their place in the group: `·135·`."""
        first, last = self._group_of(reading)
        placed = "·" * (reading.start - first) + reading.raw + "·" * (last - reading.end)
        return " ".join((placed if len(placed) <= _WIDEST_FIGURES else reading.raw[:80]).split())

    def _words_of(self, row: Row, width: int) -> Content:
        if isinstance(row, str):
            return heading(row, width)
        if isinstance(row, Problem):
            return self.in_full(row)
        return joined(
            fit(text(self._figures_of(row), ACCENT), min(self._figures, _WIDEST_FIGURES)),
            fit(text(name_of(self.report, row), NOTE), min(self._names, width * 2 // 5)),
            text(_meaning(row), DIM if row.value is None else ""),
            separator="  ",
        )

    def in_full(self, row: Row | None) -> Content:
        """For a place where it may wrap."""
        if isinstance(row, Problem):
            words = text(problem_in_words(self.report, row), WARN if row.warning else BAD)
            return joined(problem_sign([row]), " ", words)
        if isinstance(row, Reading):
            return joined(text(f"{name_of(self.report, row)}: ", NOTE), _meaning(row))
        return text("")

    def raw_text(self, width: int, height: int) -> Content:
        """At most `height` rows, among them that of the current value."""
        problems = self.report.problems[:_MOST_PROBLEMS]
        marks = [(each.start, each.end, WARN if each.warning else BAD) for each in problems]
        place = 0
        if isinstance(current := self.current, Reading | Problem):
            place = current.start
            marks += [(*self._group_of(current), LIT), (place, max(current.end, place + 1), CURSOR)]
        rows = Rows(self.report.text, max(width - 1, 2))
        top = max(0, min(rows.row_at(place) - height // 2, len(rows) - height))
        shown = []
        for number in range(top, min(len(rows), top + height)):
            line, first = text(rows.text(number) + " "), rows.starts[number]
            for start, end, style in marks:
                if end > first and start < rows.starts[number + 1]:
                    line = line.stylize(style, max(0, start - first), end - first)
            shown.append(line)
        return lines(shown)


def _meaning(reading: Reading) -> str:
    return " ".join(reading.meaning[:_LONGEST_MEANING].split())
