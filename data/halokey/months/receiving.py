"""What a report would do to the store, worked out before anything is changed; and doing it as one change."""

from dataclasses import dataclass, field
from typing import Any

from msgspec.structs import replace

from halokey.doubt import confirmation_edits
from halokey.errors import HalokeyError
from halokey.halo.calendar import Month
from halokey.halo.observation import Observation, sort_key
from halokey.halo.observer import ObserverEntry
from halokey.halo.words import observer_in_words
from halokey.i18n import _
from halokey.months import addresses, plain_reports
from halokey.months.likeness import lookalikes, near_pairs
from halokey.months.lineage import Clash, Lineage, Version
from halokey.months.past import note_for
from halokey.months.queries import open_queries
from halokey.months.reports import Report, written_at
from halokey.months.side import Side, month_side, site_side
from halokey.months.states import require_open
from halokey.months.tables import QUERIES, SENT, Queries, Query, row_of
from halokey.store import Change, Edit, Edits, Store
from halokey.store.changes import Row


@dataclass
class Review:
    report: Report
    edits: Edits
    clashes: list[Clash[Any]]
    """They are held with both versions. The rest goes in."""
    held: list[Observation | ObserverEntry]
    """What the store has before."""
    only_here: list[Observation]
    """Records that the report knows nothing of. They stay."""
    overruled: list[Observation]
    """Lines of the report that this side knows as corrected or deleted. They stay so."""
    moved: list[Observation]
    """What lines have become that the other side has moved to another month or observer."""
    partings: list[list[Version[Observation]]]
    """Records that both sides have taken out of the month, but not to the same place. Ours is first."""
    queries: list[Query]
    was_accepted_before: bool
    objections: list[str] = field(default_factory=list)
    """Why it is held back until somebody accepts it all the same."""
    surprises: list[str] = field(default_factory=list)

    @property
    def added(self) -> list[Observation]:
        return [edit.record for edit in self.edits.observations if not edit.before]

    @property
    def corrected(self) -> list[Edit[Observation]]:
        return [edit for edit in self.edits.observations if edit.before and edit.after]

    @property
    def removed(self) -> list[Observation]:
        return [edit.record for edit in self.edits.observations if not edit.after]

    @property
    def overwrites(self) -> bool:
        return bool(self.corrected or self.removed or any(edit.before for edit in self.edits.observers))

    @property
    def has_conflicts(self) -> bool:
        return bool(self.clashes or self.partings)

    @property
    def needs_a_look(self) -> bool:
        """What another program's file corrects or removes is a guess, which only a person can check."""
        report = self.report
        remarks = self.objections, self.surprises, self.lookalikes, self.moved, report.unreadable
        is_guess = not report.parcel and (self.overwrites or report.is_only_quoted)
        return any(remarks) or self.has_conflicts or is_guess or bool(self.edits.observers)

    @property
    def is_news(self) -> bool:
        return bool(self.edits.all())

    @property
    def lookalikes(self) -> list[Observation]:
        """Those of `only_here` that an added line may be meant to correct."""
        return [old for old, _new in lookalikes(self.only_here, self.added)]


def review(store: Store, report: Report) -> Review:
    side, sites = month_side(store, report.observer, report.month), site_side(store, report.observer)
    earlier, parcel = side.log.reports, report.parcel
    ours = set(side.lineage.latest())
    rows: list[Edit[Row]] = []
    if parcel and addresses.is_own_draft(store, parcel):
        # Our own, come back. If it counted as theirs, their next plain file would undo our corrections.
        side.lineage.learn(parcel.steps)
        sites.lineage.learn(parcel.sites)
    elif parcel:
        side.hear(parcel.steps)
        sites.hear(parcel.sites)
    elif report.receipt not in earlier[-1:]:
        queried = {query.record for query in open_queries(store, report.observer, report.month)}
        plain_reports.hear(report, side, queried)
    is_repeated = report.receipt in (earlier if parcel else earlier[-1:])
    if not is_repeated:
        latest_mail = max(side.log.latest_mail, written_at(report))
        side.log = replace(side.log, reports=(*earlier, report.receipt), latest_mail=latest_mail)
        if report.nothing_seen:
            _clear(side)
    wanted, queries = side.wanted(), []
    if parcel and not is_repeated:
        rows += confirmation_edits(store, set(parcel.confirmed).intersection(wanted)).rows
        queries = [query for query in parcel.queries if query.record in wanted]
        rows += _query_edits(store, report, queries)
    has_heard_of_sites = bool(parcel and (sites.edits() or sites.lineage.steps != sites.log.steps))
    if not is_repeated or side.edits() or has_heard_of_sites:
        rows += side.row_edits() + (sites.row_edits() if parcel else [])
    known_there = Lineage((*side.log.theirs, *(parcel.steps if parcel else ())))
    reported, living = (
        Lineage(parcel.steps).living() if parcel else report.records,
        set(side.lineage.living()),
    )
    result = Review(
        report,
        Edits(_paired(side.edits()), sites.edits() if parcel else [], rows),
        [*(sites.clashes() if parcel else []), *side.clashes()],
        held=[*sites.held, *side.held],
        only_here=[
            record
            for record in side.held
            if record in wanted and not any(map(known_there.knows, side.lineage.kin_of(record)))
        ],
        overruled=[record for record in reported if record not in living],
        moved=[one.moved_to for one in side.lineage.latest() if one.moved_to and one not in ours],
        partings=[
            sorted(graves, key=lambda grave: grave not in ours)
            for graves in side.lineage.partings()
            if parcel and not graves <= ours
        ],
        queries=queries,
        was_accepted_before=any(receipt.startswith(report.fingerprint) for receipt in earlier),
    )
    if result.is_news:
        result.objections = _objections(store, result, side, earlier[:-1])
        is_answer = earlier or row_of(store, SENT, report.observer, report.month)
        result.surprises = _surprises(store, result, is_first=not is_answer)
    return result


def _clear(side: Side[Observation]) -> None:
    """A record that is in a clash stays: somebody has to choose."""
    contested = {choice for clash in side.clashes() for choice in clash.choices}
    for record in side.wanted():
        if record not in contested:
            side.lineage.note(Edit(record, None))


def _paired(edits: list[Edit[Observation]]) -> list[Edit[Observation]]:
    removed = [edit.record for edit in edits if not edit.after]
    pairs = near_pairs(removed, (edit.record for edit in edits if not edit.before))
    paired = {record for pair in pairs for record in pair}
    edits = [edit for edit in edits if edit.record not in paired] + [Edit(*pair) for pair in pairs]
    return sorted(edits, key=lambda edit: sort_key(edit.record))


def _query_edits(store: Store, report: Report, asked: list[Query]) -> list[Edit[Row]]:
    stored = row_of(store, QUERIES, report.observer, report.month)
    if not asked or store.actor.observer or (stored and not stored.came_by_mail):
        return []
    merged = {query.record: query for query in (*(stored.asked if stored else ()), *asked)}
    queries = Queries(report.observer, report.month, tuple(merged.values()), came_by_mail=True)
    return [] if queries == stored else [QUERIES.edit(stored, queries)]


def _objections(store: Store, result: Review, side: Side[Observation], older: tuple[str, ...]) -> list[str]:
    report, count, objections = result.report, len(side.held), []
    if 2 * len(result.removed) > count:
        message = _("It would remove {removed} of the month's {count} records, which is more than half.")
        objections.append(message.format(removed=len(result.removed), count=count))
    elif report.nothing_seen and result.removed:
        objections.append(_("It says that nothing was seen, but the month has records here."))
    if not report.parcel and report.receipt in older:
        objections.append(_("It equals an older report, and a newer one has been accepted since."))
    elif not report.parcel and result.edits.observations and 0 < written_at(report) < side.log.latest_mail:
        objections.append(_("It was written before a mail that is accepted already."))
    elif result.overwrites and report.is_only_quoted and report.scope == "reply":
        objections.append(_("A line that it only quotes would replace a stored one, and may be the older."))
    elif result.overwrites and report.rival:
        message = _("{name} is for the same month, and nothing tells which of the two is the newer.")
        objections.append(message.format(name=report.rival))
    if report.month in store.closed_months():
        objections.append(_("{month} is closed.").format(month=report.month.in_words()))
    return objections


def _surprises(store: Store, result: Review, *, is_first: bool) -> list[str]:
    report, observers, surprises = result.report, store.observers(), []
    entry = observers.in_force(report.observer, *report.month)
    who = observer_in_words(report.observer, observers)
    if report.observer not in observers:
        surprises.append(_("Observer {who} is not registered here.").format(who=who))
    elif not (entry and entry.active):
        surprises.append(_("Observer {who} is not active in this month.").format(who=who))
    known = {one.name for one in observers.entries_of(report.observer)}
    if known and (others := {edit.record.name for edit in result.edits.observers} - known):
        name = ", ".join(sorted(others))
        surprises.append(_("It calls observer {who} by another name: {name}.").format(who=who, name=name))
    senders = addresses.owners_of(store, report.mail.sender) if report.mail else []
    if senders and report.observer not in senders:
        sender = observer_in_words(senders[0], observers)
        surprises.append(_("The mail is from {sender}, but the lines are not theirs.").format(sender=sender))
    date = report.mail.date if report.mail else None
    due = (Month(date.year, date.month) if date else Month.current()).plus(-1)
    if is_first and report.month != due:
        message = _("It is for {month}, but {due} was expected.")
        surprises.append(message.format(month=report.month.in_words(), due=due.in_words()))
    return surprises


def accept(store: Store, seen: Review, *, remember_sender: bool = False) -> Change | None:
    """As one change, objections or not. Refused if the report would no longer do what was seen."""
    report = seen.report
    store.actor.require_own(report.observer)
    with store.held():
        edits = review(store, report).edits
        if (edits.observations, edits.observers) != (seen.edits.observations, seen.edits.observers):
            raise HalokeyError(_("The month has changed meanwhile. Look at the report again."))
        if not edits.all():
            return None
        require_open(store, report.month)
        if remember_sender and report.mail and not seen.surprises:
            wording = report.parcel.language if report.parcel else ""
            address = addresses.edits_for_sender(store, report.observer, report.mail.sender, wording)
            edits = replace(edits, rows=edits.rows + address)
        return store.apply("receive", edits, note_for(report.observer, report.month))
