"""A report's lines in their columns, with the checks that need more than one column or line."""

from calendar import monthrange
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any

from halokey.i18n import N_, _
from halokey.occultations import cells, layout, tables
from halokey.occultations.cells import Row
from halokey.occultations.lines import Kind, Line, find_reports, is_iloc
from halokey.occultations.values import Angle, Moment

_ANGLE_LIMITS = {"longitude": 180, "latitude": 90}
_NO_SUCH_LINK = {
    Kind.SITE: N_("the letter of one of the report's sites"),
    Kind.OBSERVER: N_("the letter of one of the report's observers"),
}


@dataclass
class Item:
    """The header, a site, an observer, an event with its comments, or a line that is none of these."""

    kind: Kind
    rows: list[Row]

    @property
    def values(self) -> dict[str, Any]:
        return self.rows[0].values


@dataclass
class CheckedReport:
    items: list[Item] = field(default_factory=list)
    sites: dict[str, Row] = field(default_factory=dict)
    observers: dict[str, Row] = field(default_factory=dict)

    @property
    def rows(self) -> list[Row]:
        return [row for item in self.items for row in item.rows]

    def of_kind(self, kind: Kind) -> list[Item]:
        return [item for item in self.items if item.kind is kind]

    def header_values(self, key: str) -> list[str | None]:
        rows = (row for item in self.of_kind(Kind.HEADER) for row in item.rows)
        return [row.values[key] for row in rows if key in row.values]


def check_reports(source: str) -> Iterator[CheckedReport]:
    for lines in find_reports(source):
        yield _refused(lines) if is_iloc(lines) else check_lines(lines)


def _refused(lines: list[Line]) -> CheckedReport:
    rows = [Row(line, ()) for line in lines]
    expected = _('the IOTA format of 2008: this is an ILOC "E-mail 76" report, whose columns differ')
    rows[0].note(0, len(lines[0].text), expected)
    return CheckedReport([Item(Kind.OTHER, rows)])


def check_lines(lines: list[Line]) -> CheckedReport:
    report = CheckedReport()
    items = report.items
    last_header = max((line.number for line in lines if line.kind is Kind.HEADER), default=0)
    for line in lines:
        row = _read(line)
        if items and (line.kind is Kind.COMMENT or line.number <= last_header):
            items[-1].rows.append(row)
        else:
            items.append(Item(line.kind, [row]))
    _check_header(items[0])
    _resolve_links(report, Kind.SITE, report.sites)
    _resolve_links(report, Kind.OBSERVER, report.observers)
    return report


def _read(line: Line) -> Row:
    match line.kind:
        case Kind.HEADER:
            return cells.read_header(line)
        case Kind.SITE:
            return _check_site(cells.read_fixed(line, layout.SITE))
        case Kind.OBSERVER:
            return cells.read_observer(line)
        case Kind.EVENT:
            return _check_object(_check_time(cells.read_fixed(line, layout.EVENT)))
        case Kind.COMMENT:
            return cells.read_comment(line)
    row = Row(line, ())
    row.note(0, len(line.text), _("a site (T), an observer (O), an event, or a comment under an event"))
    return row


def _join(row: Row, key: str, record: type[Angle] | type[Moment]) -> Any:
    """Make one value of the columns `key.part`. It is None if any of them is unreadable."""
    keys = [f"{key}.{part}" for part in record.__struct_fields__]
    row.spans[key] = (row.spans[keys[0]][0], row.spans[keys[-1]][1])
    if row.unreadable.isdisjoint(keys):
        row.values[key] = record(*(row.values[part] for part in keys))
    else:
        row.drop(key)
    return row.values[key]


def _check_site(row: Row) -> Row:
    for key, most in _ANGLE_LIMITS.items():
        angle = _join(row, key, Angle)
        if angle and abs(float(angle)) > most:
            row.note(
                *row.spans[key], _("{name}: at most {most}°").format(name=_(layout.JOINED[key]), most=most)
            )
            row.drop(key)
    return row


def _check_time(row: Row) -> Row:
    if time := _join(row, "time", Moment):
        days = monthrange(time.year, time.month)[1]
        if time.day > days:
            row.complain("time.day", _("a day from 1 to {last}").format(last=days))
            row.drop("time")
        elif time.second >= 60 and (time.day, time.hour, time.minute) != (days, 23, 59):
            row.complain("time.second", _("less than 60, unless a leap second ends the month"), warning=True)
    return row


def _check_object(row: Row) -> Row:
    catalogue, number = row.values["catalogue"], row.values["number"]
    if catalogue is None or "number" in row.unreadable:
        return row
    if catalogue == "U":
        if number is not None:
            row.complain("number", _("blanks for an unidentified star"), warning=True)
    elif not number:
        row.complain("number", _("the object's number"))
    elif catalogue == "P" and number // 1000 not in tables.PLANETS:
        row.complain("number", _("1000 times the planet plus the moon, such as 5003 for Ganymede"))
    return row


def _check_header(first: Item) -> None:
    seen: set[str] = set()
    for row in first.rows if first.kind is Kind.HEADER else ():
        for key in row.values:
            if key in seen and key != layout.MESSAGE.key:
                row.note(0, len(row.line.text), _("only one line {name}").format(name=row.columns[0].name))
            seen.add(key)
    missing = [
        column.name for column in layout.HEADER if column.key not in seen and column is not layout.MESSAGE
    ]
    # A line that could not be told has its problem already, and may be the missing one.
    if missing and all(row.columns for row in first.rows):
        first.rows[0].note(0, 0, _("a header with {lines}").format(lines=", ".join(missing)), warning=True)


def _resolve_links(report: CheckedReport, kind: Kind, links: dict[str, Row]) -> None:
    """An event's columns for its links are named after the kinds."""
    damaged = bool(report.of_kind(Kind.OTHER))
    for item in report.of_kind(kind):
        row, link = item.rows[0], item.values["link"]
        if link is None:
            damaged = True
        elif link in links:
            taken = _("a new letter: line {number} defines {link}")
            row.note(*row.spans["link"], taken.format(number=links[link].line.number, link=link))
        else:
            links[link] = row
    if damaged:  # the line with the slip may be the one that the events point to
        return
    known = f" ({' '.join(list(links)[:52])})" if links else ""
    for item in report.of_kind(Kind.EVENT):
        link = item.values[kind]
        if link is not None and link not in links:
            item.rows[0].note(*item.rows[0].spans[kind], _(_NO_SUCH_LINK[kind]) + known)
