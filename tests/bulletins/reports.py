"""Short ways to read one message and look into its report."""

from datetime import UTC, datetime

from halokey.bulletins import find_reports, read_values, write_message


def read(text, year=2015):
    (report,) = find_reports(text, year)
    return report


def each(report, name, section=""):
    return [found for found in report.readings if found.name == name and found.section.startswith(section)]


def one(report, name, section=""):
    (reading,) = each(report, name, section)
    return reading


def values_of(report, name):
    return [reading.value for reading in each(report, name)]


def problems(report):
    return [(problem.found, problem.expected) for problem in report.problems]


def warned_of(report):
    """What was found in each problem, all of which must be mere warnings."""
    assert all(problem.warning for problem in report.problems), report.problems
    return [problem.found for problem in report.problems]


def at(text):
    return datetime.fromisoformat(text).replace(tzinfo=UTC)


def both_ways(text, values, year=1990):
    """The text gives just these values, and they give the text. Returns the report."""

    code, found = read_values(text, year)
    assert found == values
    assert write_message(code, values) == text
    return read(text, year)
