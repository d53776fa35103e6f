"""The mails of the monthly round: a month, a month with queries, and a reminder."""

from collections.abc import Sequence
from typing import NamedTuple

import msgspec
from msgspec.structs import replace

from halokey.doubt import confirmed
from halokey.errors import HalokeyError
from halokey.formats.mail_draft import Attachment, Mailbox, write_draft
from halokey.formats.writers import write_observations
from halokey.halo.calendar import Month
from halokey.halo.fields import OBSERVER
from halokey.halo.observation import Observation
from halokey.halo.words import headline, observer_in_words
from halokey.i18n import _, language, ngettext, using_language
from halokey.months import addresses
from halokey.months.lineage import Lineage
from halokey.months.parcel import FORMAT, SUFFIX, Parcel
from halokey.months.past import note_for, typists
from halokey.months.queries import open_queries
from halokey.months.side import Side, month_side, site_side
from halokey.months.states import require_begun, require_open
from halokey.months.tables import QUERIES, SENT, Query, Sent, row_of
from halokey.store import Edits, Store
from halokey.store.layout import year_file

_TO_OBSERVER = "re-"
"""Before the file's name, or the keeper's mail would be saved over the observer's."""


class Draft(NamedTuple):
    name: str
    """For its file."""
    content: bytes
    to: str
    text: str
    parcel: Parcel | None = None
    completes: bool = False
    """Whether to send it is to say that the month is complete."""


def _stem(observer: int, month: Month) -> str:
    return f"halo-{OBSERVER.figures(observer)}-{month}"


def _key_lines(records: Sequence[Observation]) -> str:
    return write_observations(records, "key").content.decode().rstrip("\n")


def draft_month(store: Store, observer: int, month: Month, *, nothing_seen: bool = False) -> Draft:
    """To the data centre if its address is remembered, and else to the observer, if theirs is known."""
    store.actor.require_own(observer)
    side = month_side(store, observer, month)
    if damage := store.damaged.get(year_file(month.year, observer)):
        raise damage  # The month would look empty.
    details = {"who": observer_in_words(observer, store.observers()), "month": month.in_words()}
    if nothing_seen and side.held:
        raise HalokeyError(_("{who} has records in {month}, so something was seen.").format(**details))
    if not side.held:
        require_begun(month)
    if nothing_seen:
        require_open(store, month)
    if not (nothing_seen or side.lineage.steps):
        message = _("{who} has no records in {month}. If there were no halos, say so with --nothing-seen.")
        raise HalokeyError(message.format(**details))
    centre = addresses.remembered(store).centre
    is_answer = side.log.reports and addresses.address_of(store, observer) and not store.actor.observer
    if is_answer and not (centre or nothing_seen):
        return draft_answer(store, observer, month)
    said = _("No halos were seen in {month}.") if nothing_seen else _("These are the halos of {month}:")
    subject = _subject(store, observer, month, _("nothing seen") if nothing_seen else "")
    parcel = replace(_parcel(store, side, month), nothing_seen=nothing_seen)
    paragraphs = [said.format(**details), *_query_paragraphs(parcel.queries), _key_lines(side.held)]
    forms = _phenomenon_forms(store, _stem(observer, month), side.held)
    if forms:
        paragraphs.append(_("The attached phenomenon forms are without photos."))
    typed_by = typists(store, month.year, [observer]).get((observer, month), set())
    # The keeper's mail must not declare a month complete that its observer is still typing.
    completes = nothing_seen or store.actor.observer == observer or typed_by <= {store.actor.name}
    draft = _draft(
        _stem(observer, month), centre, subject, paragraphs, _attachments(parcel, side.held) + forms
    )
    return draft._replace(parcel=parcel, completes=completes)


def draft_answer(store: Store, observer: int, month: Month, queries: Sequence[Query] = ()) -> Draft:
    """From the keeper, in the observer's language: the queries, and the month as the centre has it."""
    side, to = month_side(store, observer, month), _address(store, observer)
    parcel = _parcel(store, side, month)
    parcel = replace(parcel, queries=tuple(queries) or parcel.queries)
    with using_language(wording_for(store, observer)):
        about = _("a query") if parcel.queries else _("as the data centre has it")
        paragraphs = [
            _greeting(store, observer),
            *_query_paragraphs(parcel.queries),
            *_correction_paragraphs(side),
            _("The data centre has these lines for {month}:").format(month=month.in_words()),
            _key_lines(side.held) or "-",
            _("If you use halokey: save this mail, and take it in under Files, Monthly round."),
        ]
        subject = _subject(store, observer, month, about)
    draft = _draft(
        _TO_OBSERVER + _stem(observer, month), to, subject, paragraphs, _attachments(parcel, side.held)
    )
    return draft._replace(parcel=parcel)


def _query_paragraphs(asked: Sequence[Query]) -> list[str]:
    request = ngettext(
        "Please look at this line again. Answer with the corrected line, or say that it is right.",
        "Please look at these lines again. Answer with the corrected lines, or say that they are right.",
        len(asked),
    )
    lines = [f"{_key_lines([query.record])}\n    {query.reason}" for query in asked]
    return [request, *lines] if asked else []


def _correction_paragraphs(side: Side[Observation]) -> list[str]:
    """For those without halokey. What is gone is no key line here, since `import` would bring it back."""
    reported, held = Lineage(side.log.theirs).living(), set(side.held)
    changed = [record for record in side.held if record not in reported] if side.log.reports else []
    gone = [headline(record) for record in reported if side.lineage.kin_of(record).isdisjoint(held)]
    paragraphs = [_("Corrected or added here:"), _key_lines(changed)] if changed else []
    return [*paragraphs, _("Deleted here:"), "\n".join(gone)] if gone else paragraphs


def draft_reminder(store: Store, observer: int, month: Month) -> Draft:
    to = _address(store, observer)
    with using_language(wording_for(store, observer)):
        request = _(
            "Your report for {month} has not reached the data centre yet, or is not declared complete. "
            "Please send it, or tell us that you saw no halos."
        )
        paragraphs = [_greeting(store, observer), request.format(month=month.in_words())]
        subject = _subject(store, observer, month, _("a reminder"))
    return _draft(_TO_OBSERVER + _stem(observer, month), to, subject, paragraphs)


def _address(store: Store, observer: int) -> str:
    row = addresses.address_of(store, observer)
    return row.address if row else ""


def wording_for(store: Store, observer: int) -> str:
    """The observer's language, or else the user's."""
    row = addresses.address_of(store, observer)
    return row.language if row else language()


def _subject(store: Store, observer: int, month: Month, about: str) -> str:
    who = observer_in_words(observer, store.observers())
    subject = _("Halos {month}, observer {who}").format(month=month.in_words(), who=who)
    return f"{subject}: {about}" if about else subject


def _greeting(store: Store, observer: int) -> str:
    name = store.observers().name_of(observer)
    return _("Hello {name}!").format(name=name) if name else _("Hello!")


def _phenomenon_forms(store: Store, stem: str, records: list[Observation]) -> list[Attachment]:
    """Without photos, which would make the mail too large to send."""
    # Late: they bring the tracing of the sky along.
    from halokey.displays.display import phenomena_of
    from halokey.displays.form import phenomenon_form

    displays = phenomena_of(records, store.observers())
    return (
        [Attachment(f"{stem}.halokey.html", phenomenon_form(displays).encode(), "text/html")]
        if displays
        else []
    )


def _parcel(store: Store, side: Side[Observation], month: Month) -> Parcel:
    observer = side.log.observer
    queries = row_of(store, QUERIES, observer, month)
    is_asking = queries and not queries.came_by_mail and not store.actor.observer
    return Parcel(
        halokey=FORMAT,
        observer=observer,
        month=month,
        language=language(),
        steps=side.lineage.steps,
        sites=site_side(store, observer).lineage.steps,
        confirmed=tuple(confirmed(store, side.held)),
        queries=tuple(open_queries(store, observer, month)) if is_asking else (),
    )


def _attachments(parcel: Parcel, records: list[Observation]) -> list[Attachment]:
    stem = _stem(parcel.observer, parcel.month)
    table = Attachment(f"{stem}.csv", write_observations(records, "halopy").content, "text/csv")
    steps = Attachment(stem + SUFFIX, msgspec.json.encode(parcel), "application/json")
    return [table, steps] if records else [steps]


def _draft(
    stem: str, to: str, subject: str, paragraphs: list[str], attachments: Sequence[Attachment] = ()
) -> Draft:
    text = "\n\n".join(filter(None, paragraphs)) + "\n"
    content = write_draft(subject, text, to=Mailbox(to) if to else None, attachments=attachments)
    return Draft(f"{stem}.eml", content, to, text)


def note_sent(store: Store, draft: Draft) -> None:
    """From here on, to undo an entry is to delete a record that the other side has."""
    if not (parcel := draft.parcel):
        return
    observer, month = parcel.observer, parcel.month
    with store.held():
        stored = row_of(store, SENT, observer, month)
        complete = draft.completes or bool(stored and stored.complete)
        asked = tuple(query.record for query in parcel.queries)
        sent = Sent(observer, month, complete, True, parcel.steps, parcel.sites, parcel.confirmed, asked)
        if sent != stored:
            store.apply("send", Edits(rows=[SENT.edit(stored, sent)]), note_for(observer, month))
    addresses.remember_draft(store, parcel)
