"""Halo records as reports: the key line is the text, and each field a reading.

Names are the fields' English titles, so that programs can rely on them; meanings follow the language.
"""

import re
from collections.abc import Iterable, Iterator
from datetime import timezone
from functools import cache
from itertools import islice

from msgspec.structs import replace

from halokey.formats.contents import Contents, Fault, Located
from halokey.formats.keylines import read_lines
from halokey.halo import codes, fields
from halokey.halo.calendar import CET
from halokey.halo.fields import Field
from halokey.halo.findings import Finding, check_records
from halokey.halo.keyline import COLUMNS, RULER, key_line
from halokey.halo.observation import Observation
from halokey.halo.observer import ObserverEntry, Observers
from halokey.halo.rules import Context
from halokey.halo.words import entry_in_words, time_in_words, value_in_words
from halokey.i18n import _, language, using_language
from halokey.reading import Problem, Reading, Report

OBSERVATION, OBSERVER, UNREAD = "HALO", "HALO-OBSERVER", "HALO-UNREAD"
HALO_CODES = (OBSERVATION, OBSERVER, UNREAD)

_ZONE = timezone(CET, "CET")
_UNITS = {
    fields.DURATION: "min",
    fields.PRECIPITATION: "h",
    fields.UPPER_PILLAR: "°",
    fields.LOWER_PILLAR: "°",
}
_GROUPS = tuple(group.span() for group in re.finditer(r"\S+", RULER))
_CLEAR_KEY_LINE = re.compile(
    r"(?<![^\r\n])[> ]*[0-9A-F]\d[1-5]\d\d (?:0[1-9]|1[0-2])[0-3]\d[0-2] [0-2/][\d/][0-5/][\d/]{2} [\d/]{5} "
    r"\d\d[0-3/][0-5/][12/] [\d/ ]{3}\d\d 8[\d/]{4}(?!\S| [\d/]{5})"
)
_LINE_START = re.compile(r"\r\n?|\n|\A")
_Item = Located[Observation] | Located[ObserverEntry] | Fault


def key_lines_among_telegrams(text: str, name: str) -> Contents | None:
    """In a text that is no halo file, only a whole and well-formed line counts as a record."""
    if not _CLEAR_KEY_LINE.search(text):
        return None
    lines = re.split(r"\r\n?|\n", text)
    return read_lines([line if _CLEAR_KEY_LINE.search(line) else "" for line in lines], name)


def key_line_listing(contents: Contents) -> str:
    """The text that the offsets of `halo_reports` count in."""
    return "".join(_text_of(item) + "\n" for item in _items(contents))


def halo_reports(contents: Contents) -> Iterator[Report]:
    """One for each record and each unreadable line. A record that breaks a rule keeps its values."""
    findings: dict[int, list[Finding]] = {}
    for finding in check_records([found.record for found in contents.observations], Context(Observers())):
        # The file is read by itself, so every observer is unknown.
        if finding.field is not fields.OBSERVER or finding.record.observer not in fields.OBSERVER.values:
            findings.setdefault(id(finding.record), []).append(finding)
    notes: dict[str, list[Fault]] = {}
    for note in contents.notes:
        notes.setdefault(note.place, []).append(note)
    start = 0
    for item in _items(contents):
        text = _text_of(item)
        if isinstance(item, Fault):
            problem = Problem(0, len(text), "", item.cause)
            report = Report(UNREAD, item.line, start, text, item.kind, (), (problem,))
        elif isinstance(item.record, Observation):
            report = _observation(item.record, item.line, start, text, findings.get(id(item.record), ()))
        else:
            report = _observer(item.record, item.line, start, text)
        if notes and item.place in notes:
            doubts = (Problem(0, len(text), "", note.cause, warning=True) for note in notes[item.place])
            report = replace(report, problems=(*report.problems, *doubts))
        yield report
        start += len(text) + 1


def placed_on_lines(reports: Iterable[Report], text: str) -> Iterator[Report]:
    """Let each report start where its line of `text` does."""
    starts, line, start = _LINE_START.finditer(" " + text), 0, 0
    for report in reports:
        for match in islice(starts, report.line - line):
            start = max(0, match.end() - 1)
        line = report.line
        yield replace(report, start=start)


def _items(contents: Contents) -> list[_Item]:
    items: list[_Item] = [*contents.observations, *contents.observers, *contents.unreadable]
    sources = {source: place for place, source in enumerate(dict.fromkeys(item.source for item in items))}
    return sorted(items, key=lambda item: (sources[item.source], item.line))


def _text_of(item: _Item) -> str:
    if isinstance(item, Fault):
        return item.text
    if isinstance(item.record, Observation):
        return key_line(item.record)
    return "; ".join(entry_in_words(item.record).values())


@cache
def _coded(field: Field, value: int | None, _language: str) -> Reading:
    """Fields have fixed columns, so forty years of records share a few hundred readings."""
    quantity = value
    if field is fields.DURATION and value is not None:
        quantity = 10 * value
    elif field is fields.PRECIPITATION and value == codes.NO_PRECIPITATION:
        quantity = None
    start, meaning = COLUMNS[field], value_in_words(field, value)
    unit = _UNITS.get(field, "")
    raw, end = field.figures(value), start + field.width
    return Reading(field.title, raw, start, end, quantity, meaning, unit, measured=bool(unit))


def _observation(record: Observation, line: int, start: int, text: str, found: Iterable[Finding]) -> Report:
    time, tongue = record.start and record.start.replace(tzinfo=_ZONE), language()
    readings = [_coded(field, getattr(record, field.name), tongue) for field in fields.CODED_FIELDS]
    readings = [
        replace(reading, time=time) if reading.unit and reading.value is not None else reading
        for reading in readings
    ]
    for field in (fields.SECTORS, fields.REMARK):
        if words := field.of(record):
            column = len(text) - len(words) if field is fields.REMARK else COLUMNS[field]
            readings.append(Reading(field.title, words, column, column + len(words), words, words))
    problems = []
    for finding in found:
        place = next((reading for reading in readings if reading.name == finding.field.title), None)
        span = (place.start, place.end, place.raw) if place else (len(text), len(text), "")
        problems.append(Problem(*span, finding.message, warning=True))
    parts = (_coded(field, field.of(record), tongue).meaning for field in (fields.HALO, fields.SOURCE))
    return Report(
        OBSERVATION,
        line,
        start,
        text,
        ", ".join(filter(None, (*parts, record.sectors, record.remark))),
        tuple(readings),
        tuple(problems),
        fields.OBSERVER.figures(record.observer),
        time,
        when=f"{record.year}-{record.month:02}-{record.day:02} {time_in_words(record)}".strip(),
        groups=_GROUPS,
    )


def _observer(entry: ObserverEntry, line: int, start: int, text: str) -> Report:
    with using_language("en"):
        names = list(entry_in_words(entry))
    readings, column = [], 0
    for name, words in zip(names, entry_in_words(entry).values(), strict=True):
        readings.append(Reading(name, words, column, column + len(words), words, words))
        column += len(words) + len("; ")
    summary = ", ".join([entry.name, entry.primary.place, *([] if entry.active else [_("inactive")])])
    number = fields.OBSERVER.figures(entry.observer)
    return Report(
        OBSERVER, line, start, text, summary, tuple(readings), station=number, when=str(entry.since)
    )
