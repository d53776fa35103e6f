"""A report while it is written or corrected. Its lines are kept as text, so a faulty one loses nothing."""

from collections.abc import Mapping, Sequence
from datetime import datetime
from string import ascii_letters
from typing import NamedTuple

from msgspec import Struct

from halokey.errors import HalokeyError
from halokey.i18n import N_, _
from halokey.occultations import layout
from halokey.occultations.cells import Row
from halokey.occultations.checked import CheckedReport, check_lines
from halokey.occultations.columns import Column
from halokey.occultations.lines import Kind, Line, find_reports, is_iloc
from halokey.occultations.plausibility import oddities
from halokey.occultations.readings import summary_of
from halokey.occultations.writer import typed_line, write_report

_ORDER = (Kind.HEADER, Kind.SITE, Kind.OBSERVER, Kind.EVENT)
COLUMNS: dict[Kind, Sequence[Column]] = {
    Kind.HEADER: layout.HEADER,
    Kind.SITE: layout.SITE,
    Kind.OBSERVER: layout.OBSERVER,
    Kind.EVENT: layout.EVENT,
    Kind.COMMENT: (layout.COMMENT,),
}
TITLES = {
    Kind.HEADER: N_("Head of the report"),
    Kind.SITE: N_("Site and telescope"),
    Kind.OBSERVER: N_("Observer"),
    Kind.EVENT: N_("Timing"),
    Kind.COMMENT: N_("Comment"),
}


class DraftLine(Struct, frozen=True):
    kind: Kind
    text: str
    """As in the report, but a comment is not indented."""


class Complaint(NamedTuple):
    line: int
    """From 0."""
    start: int
    end: int
    key: str
    """Of the column in which it begins."""
    words: str
    is_error: bool


class Draft(Struct, frozen=True):
    lines: tuple[DraftLine, ...] = ()

    @classmethod
    def from_text(cls, text: str, line: int = 1) -> "Draft":
        """The report at this line of a file or mail, or the next, without quotation marks and prose."""
        lines = next((lines for lines in find_reports(text) if lines[-1].number >= line), None)
        if not lines or is_iloc(lines):
            raise HalokeyError(_("There is no occultation report in IOTA's format of 2008."))
        return cls(tuple(DraftLine(each.kind, each.text) for each in lines))

    def checked(self) -> CheckedReport:
        lines = [Line(number, 0, each.text, 0, 0, each.kind) for number, each in enumerate(self.lines, 1)]
        return check_lines(lines) if lines else CheckedReport()

    def rows(self) -> list[Row]:
        return self.checked().rows

    def in_words(self, index: int) -> str:
        checked = self.checked()
        item = next(item for item in checked.items if item.rows[-1].line.number > index)
        moment = item.values.get("time")
        return (f"{moment.isoformat().replace('T', ' ')} UTC  " if moment else "") + summary_of(item, checked)

    def complaints(self, now: datetime) -> list[Complaint]:
        checked = self.checked()
        found = []
        for row in checked.rows:
            for slip in row.problems:
                words = _("Expected: {expected}").format(expected=slip.expected)
                key = next((key for key, (_start, end) in row.spans.items() if end > slip.start), "")
                found.append(
                    Complaint(row.line.number - 1, slip.start, slip.end, key, words, not slip.warning)
                )
        for oddity in oddities(checked, now):
            row = oddity.row
            found.append(
                Complaint(row.line.number - 1, *row.spans[oddity.key], oddity.key, oddity.words, False)
            )
        return sorted(found, key=lambda complaint: (complaint.line, not complaint.is_error))

    def of_kind(self, kind: Kind) -> list[DraftLine]:
        return [line for line in self.lines if line.kind is kind]

    def links(self, kind: Kind) -> list[str]:
        """The letters of the sites or of the observers."""
        return [line.text[1:2] for line in self.of_kind(kind)]

    def free_link(self, kind: Kind) -> str:
        link = next((letter for letter in ascii_letters.swapcase() if letter not in self.links(kind)), None)
        if link is None:
            raise HalokeyError(_("All letters are taken."))
        return link

    def place_for(self, kind: Kind) -> int:
        """After the last line of this kind and of those that come before it."""
        if kind is Kind.EVENT:
            return len(self.lines)
        before = _ORDER[: _ORDER.index(kind) + 1]
        return max((index + 1 for index, line in enumerate(self.lines) if line.kind in before), default=0)

    def with_line(self, line: DraftLine, index: int | None = None) -> "Draft":
        index = self.place_for(line.kind) if index is None else index
        return Draft((*self.lines[:index], line, *self.lines[index:]))

    def with_replaced(self, index: int, line: DraftLine) -> "Draft":
        return Draft((*self.lines[:index], line, *self.lines[index + 1 :]))

    def without(self, index: int) -> "Draft":
        """A timing's comments go with it, or they would pass to the timing above."""
        end = index + 1
        if self.lines[index].kind is Kind.EVENT:
            while end < len(self.lines) and self.lines[end].kind is Kind.COMMENT:
                end += 1
        return Draft(self.lines[:index] + self.lines[end:])

    def written(self) -> str:
        """In IOTA's columns. Raises `HalokeyError` while a line has an error."""
        if not self.of_kind(Kind.EVENT):
            raise HalokeyError(_("The report has no timing yet."))
        return write_report(self.checked())


def cells_of(row: Row) -> dict[str, str]:
    """What stands in each column, by its key, also where that cannot be read."""
    return {
        column.key: row.line.text[slice(*row.spans[column.key])].strip()
        for column in row.columns
        if column.key
    }


def line_of(kind: Kind, columns: Sequence[Column], cells: Mapping[str, str]) -> DraftLine:
    """The reverse of `cells_of`. Raises `HalokeyError` if something does not fit its column."""
    return DraftLine(kind, typed_line(kind, columns, cells))
