"""Reports as text, CSV and JSON. Each form comes in pieces, so that a long log need not be held whole."""

import re
from collections.abc import Callable, Iterable, Iterator
from datetime import datetime
from itertools import chain

import msgspec

from halokey.decoding.halos import HALO_CODES
from halokey.decoding.wording import (
    headline,
    line_of,
    lines_of,
    name_of,
    problem_in_words,
    when_of,
)
from halokey.i18n import _
from halokey.output.spreadsheet import BYTE_ORDER_MARK, spreadsheet_csv
from halokey.reading import Problem, Reading, Report

Named = tuple[str, Report]
"""A report with the name of its file."""

_CSV_HEADER = "file,line,code,station,time,section,series,name,raw,value,unit,meaning"
_RAW_WIDTH = 8
_NAME_WIDTH = 32
_FRAMING = re.compile(r"[\x00-\x08\x0b-\x1f]")


def as_text(reports: Iterable[Named]) -> Iterator[str]:
    gap = ""
    for name, report in reports:
        place = ", ".join(filter(None, (name, _("line {number}").format(number=report.line))))
        lines = [f"{gap}{headline(report)} ({place})", f"  {report.summary}"]
        lines += [f"  | {_FRAMING.sub(' ', line)}".rstrip() for line in lines_of(report.text)]
        for problem in report.problems:
            kind = _("Warning") if problem.warning else _("Problem")
            place = _("line {number}").format(number=line_of(report, problem))
            lines.append(f"  ! {kind}, {place}: {problem_in_words(report, problem)}")
        yield "\n".join(chain(lines, _reading_lines(report), [""]))
        gap = "\n"


def _reading_lines(report: Report) -> Iterator[str]:
    section = ""
    for reading in report.readings:
        if reading.section != section:
            section = reading.section
            yield f"  {section}" if section else ""
        raw = " ".join(reading.raw.split())
        raw = raw if len(raw) <= _RAW_WIDTH else raw[: _RAW_WIDTH - 1] + "…"
        meaning = " ".join(reading.meaning.split())
        yield f"    {raw:{_RAW_WIDTH}}  {name_of(report, reading):{_NAME_WIDTH}}  {meaning}".rstrip()


def as_csv(reports: Iterable[Named]) -> Iterator[str]:
    """A row for each reading, and one named `Problem` or `Warning` for each problem."""
    yield spreadsheet_csv([_CSV_HEADER.split(",")])
    for name, report in reports:
        head, time = (
            (name, report.line, report.code, report.station),
            iso_time(report.time) or when_of(report),
        )
        rows: list[tuple[object, ...]] = [
            (*head, _time_of(report, r), r.section, r.series, r.name, r.raw, r.value, r.unit, r.meaning)
            for r in report.readings
        ]
        for problem in report.problems:
            kind, words = "Warning" if problem.warning else "Problem", problem_in_words(report, problem)
            rows.append((*head, time, "", "", kind, problem.found, None, "", words))
        yield spreadsheet_csv(rows).removeprefix(BYTE_ORDER_MARK)


def _time_of(report: Report, reading: Reading) -> str:
    """A halo record is one observation, so all its values have its time."""
    if report.code in HALO_CODES:
        return iso_time(report.time) or when_of(report)
    return iso_time(reading.time) or reading.partial_time


def as_json(reports: Iterable[Named]) -> Iterator[str]:
    """A list, with one report on each line."""
    opening = "[\n"
    for name, report in reports:
        item = {
            "code": report.code,
            "line": report.line,
            "text": report.text,
            "file": name.encode(errors="replace").decode(),
            "station": report.station,
            "station_name": report.station_name,
            "time": report.time,
            "when": when_of(report),
            "summary": report.summary,
            "readings": [_json_reading(reading) for reading in report.readings],
            "problems": [_json_problem(report, problem) for problem in report.problems],
        }
        yield opening + msgspec.json.encode(item).decode()
        opening = ",\n"
    yield "[]\n" if opening == "[\n" else "\n]\n"


def _json_reading(reading: Reading) -> dict[str, object]:
    return {
        "name": reading.name,
        "raw": reading.raw,
        "value": reading.value,
        "unit": reading.unit,
        "meaning": reading.meaning,
        "section": reading.section,
        "series": reading.series,
        "time": reading.time,
        "start": reading.start,
    }


def _json_problem(report: Report, problem: Problem) -> dict[str, object]:
    return {
        "line": line_of(report, problem),
        "start": problem.start,
        "found": problem.found,
        "expected": problem.expected,
        "warning": problem.warning,
    }


def iso_time(time: datetime | None) -> str:
    return time.isoformat().replace("+00:00", "Z") if time else ""


FORMS: dict[str, Callable[[Iterable[Named]], Iterator[str]]] = {
    "text": as_text,
    "csv": as_csv,
    "json": as_json,
}
