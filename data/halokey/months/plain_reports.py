"""Files from other programs have no steps. Theirs are made up from what that observer has reported before."""

from halokey.halo.observation import Observation
from halokey.months.likeness import near_pairs
from halokey.months.lineage import Lineage
from halokey.months.reports import Report
from halokey.months.side import Side
from halokey.store import Edit


def hear(report: Report, side: Side[Observation], queried: set[Observation]) -> None:
    """Let `side` hear the steps that halokey would have sent if the observer had used it."""
    theirs = Lineage(side.log.theirs)
    records = report.records
    if report.is_only_quoted and report.scope == "reply":
        # To quote a line is neither to take it over nor to ask for it back.
        records = [record for record in records if not side.lineage.knows(record)]
    for record in records:  # They may have taken over a correction of ours.
        theirs.learn(side.lineage.steps_to(record))
    reported = theirs.living()
    lines = set(report.records)
    new = [record for record in records if not theirs.latest_of(record)]
    missing = [record for record in dict.fromkeys(reported) if record not in lines]
    ours = [record for record in side.held if record not in lines]
    discussed = [record for record in ours if record in queried or record in report.quoted]
    only_ours = [
        record
        for record in ours
        if record not in discussed and side.lineage.kin_of(record).isdisjoint(lines.union(reported))
    ]

    def may_pair(old: Observation, line: Observation) -> bool:
        if report.scope == "addition":
            return old.identity == line.identity
        # In a reply, another type at the same time is more likely a halo that had been forgotten.
        return report.scope != "reply" or old.halo == line.halo or old in queried

    for candidates in (discussed, missing, only_ours if report.scope == "correction" else []):
        unpaired = [record for record in candidates if record not in missing or theirs.latest_of(record)]
        for old, line in near_pairs(unpaired, new, may_pair):
            theirs.learn(side.lineage.steps_to(old))
            theirs.note(Edit(old, line))
            new.remove(line)
    for line in new:
        theirs.note(Edit(None, line))
    if report.scope == "month" and not report.unreadable:
        for old in filter(theirs.latest_of, missing):
            theirs.note(Edit(old, None))
    side.hear(theirs.steps)
    if report.scope in ("correction", "reply") and not report.is_only_quoted:
        # In a whole month, a line that we have corrected is merely stale. Written out alone, it is meant.
        side.hear([step for line in records for step in side.lineage.insist_on(line)])
