"""The parts of a report in words, the same on the screen and in the text form."""

import re

from halokey.decoding.halos import HALO_CODES
from halokey.i18n import _
from halokey.occultations.readings import CODES as OCCULTATION_CODES
from halokey.reading import Problem, Reading, Report

_LINE_END = re.compile(r"\r{0,2}\n|\r")
_LONGEST_QUOTE = 60


def when_of(report: Report) -> str:
    """`2015-06-17 03:30`, or as much of it as is known."""
    return report.when or (report.time.isoformat(" ")[:16] if report.time else "")


def is_occultation(report: Report) -> bool:
    return report.code in OCCULTATION_CODES.values()


def when_listed(report: Report) -> str:
    """A timing has its seconds, as they were reported."""
    if report.time and is_occultation(report):
        return str(report.readings[0].value).replace("T", " ")
    return when_of(report)


def when_held(reading: Reading) -> str:
    """The same for a value."""
    return reading.time.isoformat(" ")[:16] if reading.time else reading.partial_time


def zone_of(report: Report) -> str:
    return _("CET") if report.code in HALO_CODES else "UT"


def lacks_year(report: Report) -> bool:
    return report.when.startswith("?")


def station_of(report: Report) -> str:
    return f"{report.station} {report.station_name}".strip()


def name_of(report: Report, reading: Reading) -> str:
    return _(reading.name) if report.code in HALO_CODES or is_occultation(report) else reading.name


def headline(report: Report) -> str:
    when = when_of(report)
    return ", ".join(filter(None, (report.code, station_of(report), when and f"{when} {zone_of(report)}")))


def has_errors(report: Report) -> bool:
    """Whether some of it could not be read. After a warning the values still stand."""
    return any(not problem.warning for problem in report.problems)


def problem_in_words(report: Report, problem: Problem) -> str:
    if report.code in HALO_CODES:
        return problem.expected
    found = problem.found.strip()[:_LONGEST_QUOTE]
    message = _('Found "{found}". Expected: {expected}') if found else _("Missing: {expected}")
    return message.format(found=found, expected=problem.expected)


def lines_of(text: str) -> list[str]:
    return _LINE_END.split(text)


def line_of(report: Report, problem: Problem) -> int:
    """The line of the file on which the problem is."""
    return report.line + len(_LINE_END.findall(report.text, 0, problem.start))
