"""The reports of some documents together, with their repeats folded."""

from collections.abc import Callable, Hashable, Sequence
from dataclasses import dataclass, field

from msgspec.structs import replace

from halokey.decoding.documents import Document
from halokey.decoding.wording import when_of
from halokey.reading import Report

_REPORTS_A_STEP = 200


@dataclass(slots=True, eq=False)
class Found:
    """A report, and where it stands."""

    report: Report
    document: Document
    copies: list["Found"] = field(default_factory=list, repr=False)
    """Every sending of the same message, this one included, in the order in which they were read.

    It is empty if repeats were not looked for.
    """

    @property
    def is_repeat(self) -> bool:
        return bool(self.copies) and self.copies[0] is not self


def content_of(report: Report) -> Hashable:
    """What repeats share. Case, spacing and line breaks may differ; a corrected figure may not."""
    return (
        report.code,
        report.station,
        when_of(report),
        tuple([reading.value for reading in report.readings]) or report.text,
        tuple([problem.found.upper() for problem in report.problems]),
    )


def collect(
    documents: Sequence[Document], year: int | None = None, progress: Callable[[int, int], None] | None = None
) -> list[Found]:
    """Every report, repeats too, in the order of the documents. `progress` is told characters."""
    everything: list[Found] = []
    sendings: dict[Hashable, list[Found]] = {}
    done, total = 0, sum(len(document.text) for document in documents)
    for document in documents:
        for report in document.reports(year):
            copies = sendings.setdefault(content_of(report), [])
            if copies and (first := copies[0].report).text == report.text:
                report = replace(first, line=report.line, start=report.start)  # Half of a log is repeats.
            copies.append(Found(report, document, copies))
            everything.append(copies[-1])
            if progress and len(everything) % _REPORTS_A_STEP == 0:
                progress(done + report.start, total)
        done += len(document.text)
    return everything
