"""Coded solar and geophysical bulletins: the IUWDS ursigram codes and the US Air Force's."""

from collections.abc import Iterator
from typing import Any

from halokey.bulletins import iuwds, usaf
from halokey.bulletins.finder import scan
from halokey.bulletins.grammar import Code, Values
from halokey.bulletins.grammar.reference import NOTATION, Reference, reference
from halokey.bulletins.iuwds.stations import WARNING_CENTRES, Observatory, WarningCentre, stations
from halokey.errors import HalokeyError
from halokey.reading import Report

__all__ = [
    "CODES",
    "NOTATION",
    "WARNING_CENTRES",
    "Observatory",
    "Reference",
    "WarningCentre",
    "code_reference",
    "declaration",
    "find_reports",
    "iter_reports",
    "read_values",
    "stations",
    "write_message",
]

_DECLARED = {code.name: code for code in (*iuwds.CODES, *usaf.CODES)}
CODES = {name: code.title for name, code in _DECLARED.items()}
"""Each code's title by its name, in the order of the code books. `_` translates a title."""


def find_reports(text: str, year: int | None = None) -> list[Report]:
    """The messages in `text`, in order. Damage gives problems, never an exception.

    A message has only the last figure of its year. The year nearest `year` is taken; without that,
    the decade comes from a date written in the text; without one, reports and readings have no `time`.
    """
    return list(iter_reports(text, year))


def iter_reports(text: str, year: int | None = None) -> Iterator[Report]:
    """As `find_reports`, but each as soon as it is found."""
    return scan(text, _DECLARED, year)


def read_values(text: str, year: int | None = None) -> tuple[str, dict[str, Any]]:
    """The code and the values of the first message in `text`, as `write_message` takes them."""
    report = next(iter_reports(text, year), None)
    if not report:
        raise HalokeyError("The text holds no coded message")
    return report.code, _DECLARED[report.code].values(report.text, report.time.year if report.time else year)


def write_message(code: str, values: Values) -> str:
    """The text of a message. What is not given is slashed, or left out where the code allows that."""
    return declaration(code).write(values)


def code_reference(code: str) -> Reference:
    return reference(declaration(code))


def declaration(code: str) -> Code:
    if code.upper() not in _DECLARED:
        raise HalokeyError(f"There is no code {code}")
    return _DECLARED[code.upper()]
