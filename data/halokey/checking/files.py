"""Checking files together: of observations, of observers, or of coded reports."""

from collections.abc import Sequence

from halokey.checking.problems import (
    Outcome,
    Problem,
    Select,
    Severity,
    findings_of,
    problem_of,
    problem_of_doubt,
)
from halokey.decoding.checks import check_coded
from halokey.doubt import Judge
from halokey.errors import HalokeyError
from halokey.formats.containers import Input
from halokey.formats.contents import Contents, Fault, Source
from halokey.formats.reader import read_records
from halokey.formats.refusals import NoRecordsError
from halokey.halo.fields import HALO
from halokey.halo.findings import Finding
from halokey.halo.observation import Identity, Observation
from halokey.halo.observer import Observers
from halokey.halo.rules import Context
from halokey.i18n import N_, _
from halokey.store.store import Progress

_MOST_ERRORS = 5


class FileCheck:
    def __init__(self, inputs: Sequence[Input], context: Context, encoding: str | None = None) -> None:
        """Reads them. A file that cannot be read is a finding; but if none can, this raises."""
        self._of_lines: list[Problem] = []
        self._reports = 0
        files, errors = [], []
        for name, content, is_named in inputs:
            try:
                files.append(self._read(content(), name, encoding))
            except HalokeyError as error:
                errors.append(str(error))
                if isinstance(error, NoRecordsError) and not is_named:
                    continue  # Such as a photo in the folder.
                self._note(
                    "unreadable",
                    Fault(1, "", str(error), _("The file cannot be read."), Source(name, unit="")),
                )
        if not files:
            raise HalokeyError(" ".join(errors[:_MOST_ERRORS]))
        brought = (found.record for file in files for found in file.observers)
        entries = {entry.identity: entry for entry in (*context.observers, *brought)}
        self.context = Context(Observers(entries.values()), context.strict, context.now)
        """The observers that the files hold come before those of the store."""
        self._located = {id(found.record): found for file in files for found in file.observations}
        self.records = [found.record for found in self._located.values()]

    def _read(self, content: bytes, name: str, encoding: str | None) -> Contents:
        if coded := check_coded(content, name, encoding):
            self._reports += coded.checked
            for severity, fault in coded.findings:
                self._note(severity, fault)
        contents = (coded.halos or Contents(name)) if coded else read_records(content, name, encoding)
        for fault in contents.unreadable:
            self._note("unreadable", fault)
        for fault in contents.notes:
            self._note("warning", fault)
        return contents

    def _note(self, severity: Severity, fault: Fault) -> None:
        self._of_lines.append(Problem(severity, fault.kind, fault.cause, fault=fault, place=fault.place))

    def _place(self, record: Observation) -> str:
        return self._located[id(record)].place

    def run(
        self, select: Select = list, judge: Judge | None = None, progress: Progress | None = None
    ) -> Outcome:
        """With a `judge` it looks for slips too."""
        problems, chosen = self._of_lines.copy(), select(self.records)
        for finding in findings_of(chosen, self.records, self.context, progress):
            problems.append(problem_of(finding, self._place(finding.record)))
        for doubt in judge.doubts(chosen, self.records, progress) if judge else ():
            problems.append(problem_of_doubt(doubt, self._place(doubt.record)))
        first: dict[Identity, Observation] = {}
        for record in chosen:
            earlier = first.setdefault(record.identity, record)
            if earlier is not record:
                repeat = _repeat(record, earlier, self._place(earlier))
                problems.append(problem_of(repeat, self._place(record))._replace(is_by_rule=False))
        return Outcome(problems, len(chosen), self._reports)


def _repeat(record: Observation, earlier: Observation, place: str) -> Finding:
    if record == earlier:
        kind = N_("The observation is there twice.")
    else:
        kind = N_("Two different observations share observer, light source, date, time, type and site.")
    message = _("{cause} The first: {place}.").format(cause=_(kind), place=place)
    return Finding(record, kind, HALO, message, warning=record == earlier)
