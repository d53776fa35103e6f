"""Checking the store or files by all rules, and summing up what is found."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from heapq import merge
from typing import Literal, NamedTuple

from halokey.doubt import Doubt, Judge
from halokey.errors import HalokeyError
from halokey.formats.containers import Input
from halokey.formats.contents import Contents, Fault, Source
from halokey.formats.reader import read_records
from halokey.halo.fields import HALO
from halokey.halo.findings import Finding, check_records
from halokey.halo.keyline import key_line
from halokey.halo.observation import Identity, Observation, sort_key
from halokey.halo.observer import Observers
from halokey.halo.ordering import date_of, same_date
from halokey.halo.rules import Context
from halokey.i18n import N_, _, ngettext
from halokey.store import Edits
from halokey.store.store import Progress

Severity = Literal["unreadable", "fault", "warning", "doubt"]
SEVERITIES: dict[Severity, str] = {
    "unreadable": N_("Unreadable"),
    "fault": N_("Fault"),
    "warning": N_("Warning"),
    "doubt": N_("Doubt"),
}
Select = Callable[[list[Observation]], list[Observation]]
"""Picks the records that are of interest."""


class Problem(NamedTuple):
    severity: Severity
    kind: str
    """Translated, like the message."""
    message: str
    finding: Finding | None = None
    fault: Fault | None = None
    """In place of a finding, if the trouble is with a line of a file."""
    place: str = ""
    is_by_rule: bool = False
    """Whether `check_record` finds it too."""

    @property
    def record(self) -> Observation | None:
        return self.finding.record if self.finding else None

    @property
    def text(self) -> str:
        return key_line(self.finding.record) if self.finding else self.fault.text if self.fault else ""


class Kind(NamedTuple):
    severity: Severity
    title: str
    problems: list[Problem]


def by_kind(problems: Iterable[Problem]) -> list[Kind]:
    """The gravest first, and among those the commonest."""
    groups: defaultdict[tuple[Severity, str], list[Problem]] = defaultdict(list)
    for problem in problems:
        groups[problem.severity, problem.kind].append(problem)
    kinds = [Kind(severity, title, group) for (severity, title), group in groups.items()]
    return sorted(kinds, key=lambda kind: (list(SEVERITIES).index(kind.severity), -len(kind.problems)))


def outcome_in_words(checked: int, kinds: Iterable[Kind]) -> str:
    counts = dict.fromkeys(SEVERITIES, 0)
    for kind in kinds:
        counts[kind.severity] += len(kind.problems)
    words = (
        ngettext("{count} unreadable line", "{count} unreadable lines", counts["unreadable"]),
        ngettext("{count} fault", "{count} faults", counts["fault"]),
        ngettext("{count} warning", "{count} warnings", counts["warning"]),
        ngettext("{count} doubt", "{count} doubts", counts["doubt"]),
    )
    found = [part.format(count=count) for part, count in zip(words, counts.values(), strict=True) if count]
    message = ngettext(
        "{count} observation checked: {found}.", "{count} observations checked: {found}.", checked
    )
    return message.format(count=checked, found=", ".join(found) or _("nothing found"))


def _problem(finding: Finding, place: str = "") -> Problem:
    return Problem(
        "warning" if finding.warning else "fault",
        _(finding.kind),
        finding.message,
        finding,
        place=place,
        is_by_rule=True,
    )


def _doubted(doubt: Doubt, place: str = "") -> Problem:
    kind = _("Perhaps a slip: {field}.").format(field=_(doubt.field.title))
    finding = Finding(doubt.record, kind, doubt.field, doubt.reason, warning=True)
    return Problem("doubt", kind, doubt.reason, finding, place=place)


def _findings(
    chosen: list[Observation], records: list[Observation], context: Context, progress: Progress | None = None
) -> list[Finding]:
    """Of the chosen records. The rest of their days counts too: a display is several records."""
    if len(chosen) == len(records):
        return list(check_records(records, context, progress))
    days, ids = {(record.observer, date_of(record)) for record in chosen}, set(map(id, chosen))
    around = [record for record in records if (record.observer, date_of(record)) in days]
    return [finding for finding in check_records(around, context, progress) if id(finding.record) in ids]


class StoreCheck:
    """The findings on stored records, which must be given in the archive's order."""

    def __init__(self, select: Select, judge: Judge | None = None) -> None:
        """With a `judge` it looks for slips too."""
        self._select, self._judge = select, judge
        self._suspicions: list[Doubt] = []
        self._findings: list[Finding] = []
        self.checked = 0

    @property
    def problems(self) -> list[Problem]:
        doubts = self._judge.unconfirmed(self._suspicions) if self._judge else []
        return [*map(_problem, self._findings), *map(_doubted, doubts)]

    def run(self, records: list[Observation], context: Context, progress: Progress | None = None) -> None:
        chosen = self._select(records)
        self._findings, self.checked = _findings(chosen, records, context, progress), len(chosen)
        if self._judge:
            self._suspicions = self._judge.suspicions(chosen, progress=progress)

    def follow(self, edits: Edits, records: list[Observation], context: Context) -> None:
        """Check anew just the days that these edits of observations have touched."""
        versions = [record for edit in edits.observations for record in (edit.before, edit.after) if record]
        days = {date_of(record): record for record in versions}
        touched = [record for day in sorted(days) for record in same_date(days[day], records)]
        kept = [finding for finding in self._findings if date_of(finding.record) not in days]
        chosen = self._select(touched)
        new = _findings(chosen, touched, context)
        self._findings = list(merge(kept, new, key=lambda finding: sort_key(finding.record)))
        if self._judge:
            others = [doubt for doubt in self._suspicions if date_of(doubt.record) not in days]
            anew = self._judge.suspicions(chosen)
            self._suspicions = list(merge(others, anew, key=lambda doubt: sort_key(doubt.record)))
        self.checked = len(self._select(records))


def read_all(files: Sequence[Input], encoding: str | None = None) -> list[Contents]:
    """A file that cannot be read is a finding; but if none can, this raises."""
    read: list[Contents] = []
    errors: list[HalokeyError] = []
    for name, content, _is_named in files:
        try:
            read.append(read_records(content(), name, encoding))
        except HalokeyError as error:
            errors.append(error)
            fault = Fault(1, "", str(error), _("The file cannot be read."), Source(name, unit=""))
            read.append(Contents(name, unreadable=[fault]))
    if len(errors) == len(files):
        raise HalokeyError(" ".join(map(str, errors)))
    return read


def with_observers_of(files: Sequence[Contents], context: Context) -> Context:
    """The observers that the files hold come before those of the store."""
    brought = (found.record for contents in files for found in contents.observers)
    entries = {entry.identity: entry for entry in (*context.observers, *brought)}
    return Context(Observers(entries.values()), context.strict, context.now)


def check_files(
    files: Sequence[Contents],
    context: Context,
    select: Select = list,
    progress: Progress | None = None,
    judge: Judge | None = None,
) -> tuple[list[Problem], int]:
    """What is found in the files together, and how many observations were checked."""
    problems = [
        Problem(severity, fault.kind, fault.cause, fault=fault, place=fault.place)
        for contents in files
        for severity, faults in _line_faults(contents)
        for fault in faults
    ]
    located = {id(found.record): found for contents in files for found in contents.observations}
    records = [found.record for found in located.values()]
    chosen = select(records)
    for finding in _findings(chosen, records, context, progress):
        problems.append(_problem(finding, located[id(finding.record)].place))
    for doubt in judge.doubts(chosen, records, progress) if judge else ():
        problems.append(_doubted(doubt, located[id(doubt.record)].place))
    first: dict[Identity, Observation] = {}
    for record in chosen:
        earlier = first.setdefault(record.identity, record)
        if earlier is not record:
            repeat = _repeat(record, earlier, located[id(earlier)].place)
            problems.append(_problem(repeat, located[id(record)].place)._replace(is_by_rule=False))
    return problems, len(chosen)


def _line_faults(contents: Contents) -> list[tuple[Severity, list[Fault]]]:
    return [("unreadable", contents.unreadable), ("warning", contents.notes)]


def _repeat(record: Observation, earlier: Observation, place: str) -> Finding:
    if record == earlier:
        kind = N_("The observation is there twice.")
    else:
        kind = N_("Two different observations share observer, light source, date, time, type and site.")
    message = _("{cause} The first: {place}.").format(cause=_(kind), place=place)
    return Finding(record, kind, HALO, message, warning=record == earlier)
