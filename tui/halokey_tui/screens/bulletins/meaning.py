"""One report: its raw text with its meaning, the current group lit in both."""

from collections.abc import Iterator
from itertools import groupby
from typing import NamedTuple

from halokey.decoding import Problem, Reading, Report
from halokey.decoding.wording import lines_of, name_of, problem_in_words
from halokey.i18n import _
from halokey_tui.screens.bulletins.raw_text import Mark, RawText
from halokey_tui.widgets.lines import Line, Role, beside, block, fit, heading, text, wrap
from halokey_tui.widgets.virtual_list import VirtualList

_WIDEST_FIGURES, _WIDEST_RAW = 9, 72
_NARROWEST_MEANING = 62
_LONGEST_MEANING = 10_000
_MOST_PROBLEMS = 200


class _Row(NamedTuple):
    start: int
    end: int
    figures: Line
    words: Line
    reading: Reading | None = None


def problem_sign(problems: tuple[Problem, ...]) -> Line:
    if not problems:
        return text(" ")
    return text("!", "warn") if all(problem.warning for problem in problems) else text("✗", "bad")


def _role_of(problem: Problem) -> Role:
    return "warn" if problem.warning else "bad"


class MeaningView:
    """Problems come first, then a row for each value. The text stands beside them, or above if need be."""

    def __init__(self, report: Report) -> None:
        self.report = report
        self.rows = VirtualList[_Row]([], self._draw_row, _("There are no values in it."))
        self._groups = {place: group for group in report.groups for place in range(*group)}
        self._raw: RawText | None = None
        self._width = 0
        self._lay_out(_NARROWEST_MEANING)

    @property
    def reading(self) -> Reading | None:
        return self.rows.current.reading if self.rows.current else None

    def point_at(self, offset: int, above: int = 1) -> None:
        """Put the cursor on the last value that begins at or before `offset`, with `above` rows over it."""
        rows = enumerate(self.rows.items)
        before = [(row.start, -index) for index, row in rows if row.reading and row.start <= offset]
        self.rows.jump_to(-max(before)[1] if before else 0, above)

    def _group_of(self, start: int, end: int) -> tuple[int, int]:
        group = self._groups.get(start, (start, end))
        return group[0], max(group[1], end)

    def _figures(self, reading: Reading) -> str:
        """The reading's figures at their place in the group: `·135·`."""
        first, last = self._group_of(reading.start, reading.end)
        placed = "·" * (reading.start - first) + reading.raw + "·" * (last - reading.end)
        return " ".join((placed if len(placed) <= _WIDEST_FIGURES else reading.raw[:80]).split())

    def _lay_out(self, width: int) -> None:
        current, self._width = self.rows.current, width
        rows = [*self._problem_rows(width - 3), *self._reading_rows(width - 3)]
        same = (i for i, row in enumerate(rows) if current and (row.start, row.reading) == current[::4])
        self.rows.show(rows)
        self.rows.jump_to(next(same, 0))

    def _problem_rows(self, width: int) -> Iterator[_Row]:
        for problem in self.report.problems[:_MOST_PROBLEMS]:
            words = f" {problem_in_words(self.report, problem)}"
            for line in wrap([*problem_sign((problem,)), (words, _role_of(problem))], width, indent=2):
                yield _Row(problem.start, problem.end, [], line)

    def _reading_rows(self, width: int) -> Iterator[_Row]:
        report = self.report
        figures = min(max((len(self._figures(each)) for each in report.readings), default=0), _WIDEST_FIGURES)
        names = min(max((len(name_of(report, each)) for each in report.readings), default=0), width * 2 // 5)
        for section, run in groupby(report.readings, lambda reading: reading.section):
            readings = list(run)
            if section:
                yield _Row(readings[0].start, max(each.end for each in readings), [], heading(section, width))
            for reading in readings:
                role: Role = "dim" if reading.value is None else "plain"
                meaning = text(" ".join(reading.meaning[:_LONGEST_MEANING].split()), role)
                name = wrap(text(name_of(report, reading), "dim"), names)
                shown = fit(text(self._figures(reading), "accent"), figures)
                for line in beside(name, names, wrap(meaning, width - figures - names - 4)):
                    yield _Row(reading.start, reading.end, shown, [("  ", "plain"), *line], reading)
                    shown = text(" " * figures)

    def _draw_row(self, row: _Row, width: int) -> Line:
        current = self.rows.current
        if current and row.reading and self._group_of(row.start, row.end) == self._group_of(*current[:2]):
            return [*((content, "lit") for content, _role in row.figures), *row.words]
        return row.figures + row.words

    def marks(self, offset: int = 0) -> list[Mark]:
        """For a text in which the report begins at `offset`. The last is the current value's own."""
        marks = [Mark(each.start, each.end, _role_of(each)) for each in self.report.problems[:_MOST_PROBLEMS]]
        if current := self.rows.current:
            marks.append(Mark(*self._group_of(current.start, current.end), "lit"))
            marks.append(Mark(current.start, max(current.end, current.start + 1), "selected"))
        return [Mark(start + offset, end + offset, role) for start, end, role in marks]

    def draw_values(self, width: int, height: int, *, focused: bool = True) -> list[Line]:
        if width != self._width:
            self._lay_out(width)
        return self.rows.draw(width, height, focused=focused)

    def draw(self, width: int, height: int, *, focused: bool = True) -> list[Line]:
        longest = max(map(len, lines_of(self.report.text[:_LONGEST_MEANING])))
        raw_width = max(min(longest, _WIDEST_RAW), 2) + 1
        is_beside = width - raw_width - 3 >= _NARROWEST_MEANING
        room = (raw_width if is_beside else width - 2) - 1
        if self._raw is None or self._raw.width != room:
            self._raw = RawText(self.report.text, room)
        place = self.rows.current.start if self.rows.current else 0
        if is_beside:
            values = self.draw_values(width - raw_width - 3, height, focused=focused)
            return beside(
                self._raw.around(place, height, self.marks()), raw_width, block(values, height), " │ "
            )
        raw = self._raw.around(place, max(height // 3, height - len(self.rows.items) - 1), self.marks())
        values = self.draw_values(width, height - len(raw) - 1, focused=focused)
        return [*([("  ", "plain"), *line] for line in raw), heading("", width), *values]
