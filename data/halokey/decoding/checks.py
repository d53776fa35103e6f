"""What `halokey check` finds in telegrams and occultation reports."""

from collections.abc import Iterator
from datetime import UTC, datetime
from typing import Literal, NamedTuple

from halokey.decoding.documents import Document, read_document
from halokey.decoding.halos import HALO_CODES
from halokey.decoding.wording import is_occultation, line_of, lines_of, problem_in_words
from halokey.errors import HalokeyError
from halokey.formats.contents import Contents, Fault, Source
from halokey.i18n import _
from halokey.occultations.checked import check_reports
from halokey.occultations.plausibility import oddities
from halokey.reading import Report

Graded = tuple[Literal["fault", "warning"], Fault]


class CodedCheck(NamedTuple):
    checked: int
    """How many messages and lines of occultation reports there are."""
    findings: list[Graded]
    halos: Contents | None
    """The key lines that stand among them, which the halo rules have yet to check."""


def check_coded(
    content: bytes, name: str, encoding: str | None = None, now: datetime | None = None
) -> CodedCheck | None:
    """None if the file holds neither a telegram nor an occultation report."""
    try:
        document = read_document(content, name, encoding)
    except HalokeyError:
        return None
    if not document.may_hold_codes:
        return None
    reports = [report for report in document.reports() if report.code not in HALO_CODES]
    if not reports:
        return None
    findings = [finding for report in reports for finding in _slips(report, Source(name))]
    if any(map(is_occultation, reports)):
        findings += _unlikely_timings(document, now or datetime.now(UTC))
    if document.doubt:
        kind = _("The encoding cannot be told for certain.")
        findings.append(("warning", Fault(1, "", document.doubt, kind, Source(name, unit=""))))
    findings.sort(key=lambda finding: finding[1].line)
    return CodedCheck(len(reports), findings, document.halos)


def _slips(report: Report, source: Source) -> Iterator[Graded]:
    for problem in report.problems:
        kind = _("{code}: something is odd.") if problem.warning else _("{code}: not all can be read.")
        line = line_of(report, problem)
        text = lines_of(report.text)[line - report.line].strip()
        fault = Fault(line, text, problem_in_words(report, problem), kind.format(code=report.code), source)
        yield "warning" if problem.warning else "fault", fault


def _unlikely_timings(document: Document, now: datetime) -> Iterator[Graded]:
    for report in check_reports(document.text):
        for oddity in oddities(report, now):
            line = oddity.row.line
            yield (
                "warning",
                Fault(line.number, line.text, oddity.words, _(oddity.kind), Source(document.name)),
            )
