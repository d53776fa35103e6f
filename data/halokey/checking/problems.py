"""What a check finds, how it is summed up, and the check of the store."""

from collections import defaultdict
from collections.abc import Callable, Iterable
from heapq import merge
from typing import Literal, NamedTuple

from halokey.doubt import Doubt, Judge
from halokey.formats.contents import Fault
from halokey.halo.coordinates import site_faults
from halokey.halo.findings import Finding, check_records
from halokey.halo.keyline import key_line
from halokey.halo.observation import Observation, sort_key
from halokey.halo.observer import Observers
from halokey.halo.ordering import date_of, same_date
from halokey.halo.rules import Context
from halokey.halo.words import observer_in_words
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


class Outcome(NamedTuple):
    problems: list[Problem]
    checked: int
    """How many observations."""
    reports: int = 0
    """How many telegrams and lines of occultation reports."""


def outcome_in_words(outcome: Outcome) -> str:
    counts = dict.fromkeys(SEVERITIES, 0)
    for problem in outcome.problems:
        counts[problem.severity] += 1
    words = (
        ngettext("{count} unreadable line", "{count} unreadable lines", counts["unreadable"]),
        ngettext("{count} fault", "{count} faults", counts["fault"]),
        ngettext("{count} warning", "{count} warnings", counts["warning"]),
        ngettext("{count} doubt", "{count} doubts", counts["doubt"]),
    )
    found = [part.format(count=count) for part, count in zip(words, counts.values(), strict=True) if count]
    summary, checked, reports = ", ".join(found) or _("nothing found"), outcome.checked, outcome.reports
    if reports and not checked:
        message = ngettext(
            "{count} coded report checked: {found}.", "{count} coded reports checked: {found}.", reports
        )
        return message.format(count=reports, found=summary)
    message = ngettext(
        "{count} observation checked: {found}.", "{count} observations checked: {found}.", checked
    )
    beside = ngettext("{count} coded report is included.", "{count} coded reports are included.", reports)
    return message.format(count=checked, found=summary) + (
        " " + beside.format(count=reports) if reports else ""
    )


def problem_of(finding: Finding, place: str = "") -> Problem:
    return Problem(
        "warning" if finding.warning else "fault",
        _(finding.kind),
        finding.message,
        finding,
        place=place,
        is_by_rule=True,
    )


def problem_of_doubt(doubt: Doubt, place: str = "") -> Problem:
    kind = _("Perhaps a slip: {field}.").format(field=_(doubt.field.title))
    finding = Finding(doubt.record, kind, doubt.field, doubt.reason, warning=True)
    return Problem("doubt", kind, doubt.reason, finding, place=place)


def findings_of(
    chosen: list[Observation], records: list[Observation], context: Context, progress: Progress | None = None
) -> list[Finding]:
    """Of the chosen records. The rest of their days counts too: a display is several records."""
    if len(chosen) == len(records):
        return list(check_records(records, context, progress))
    days, ids = {(record.observer, date_of(record)) for record in chosen}, set(map(id, chosen))
    around = [record for record in records if (record.observer, date_of(record)) in days]
    return [finding for finding in check_records(around, context, progress) if id(finding.record) in ids]


def _site_problems(observers: Observers) -> list[Problem]:
    return [
        Problem(
            "warning",
            kind,
            f"{kind} {particulars}",
            place=f"{observer_in_words(entry.observer, observers)}, {entry.since}",
        )
        for entry in observers
        for kind, particulars in site_faults(entry)
    ]


class StoreCheck:
    """The findings on stored records, which must be given in the archive's order."""

    def __init__(self, select: Select | None, judge: Judge | None = None) -> None:
        """Without `select` it checks all, and the observers' sites. With a `judge` it looks for slips too."""
        self._select, self._judge = select or list, judge
        self._checks_sites = select is None
        self._of_sites: list[Problem] = []
        self._suspicions: list[Doubt] = []
        self._findings: list[Finding] = []
        self._checked = 0

    @property
    def outcome(self) -> Outcome:
        doubts = self._judge.unconfirmed(self._suspicions) if self._judge else []
        return Outcome(
            [*self._of_sites, *map(problem_of, self._findings), *map(problem_of_doubt, doubts)], self._checked
        )

    def run(self, records: list[Observation], context: Context, progress: Progress | None = None) -> None:
        chosen = self._select(records)
        self._findings, self._checked = findings_of(chosen, records, context, progress), len(chosen)
        self._of_sites = _site_problems(context.observers) if self._checks_sites else []
        if self._judge:
            self._suspicions = self._judge.suspicions(chosen, progress=progress)

    def follow(self, edits: Edits, records: list[Observation], context: Context) -> None:
        """Check anew just the days that these edits of observations have touched."""
        versions = [record for edit in edits.observations for record in (edit.before, edit.after) if record]
        days = {date_of(record): record for record in versions}
        touched = [record for day in sorted(days) for record in same_date(days[day], records)]
        kept = [finding for finding in self._findings if date_of(finding.record) not in days]
        chosen = self._select(touched)
        new = findings_of(chosen, touched, context)
        self._findings = list(merge(kept, new, key=lambda finding: sort_key(finding.record)))
        if self._judge:
            others = [doubt for doubt in self._suspicions if date_of(doubt.record) not in days]
            anew = self._judge.suspicions(chosen)
            self._suspicions = list(merge(others, anew, key=lambda doubt: sort_key(doubt.record)))
        self._checked = len(self._select(records))
