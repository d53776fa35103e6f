"""A report's review and the states in words, for the commands and the screens alike."""

from collections.abc import Iterator
from typing import Any, Literal, NamedTuple

from halokey.halo.calendar import Month
from halokey.halo.keyline import key_line
from halokey.halo.observation import Observation
from halokey.halo.observer import ObserverEntry, Observers
from halokey.halo.words import observer_in_words, site_in_words
from halokey.i18n import _
from halokey.months.receiving import Review
from halokey.store import Edit

Tone = Literal["plain", "heading", "added", "removed", "warning"]


class Line(NamedTuple):
    text: str
    tone: Tone = "plain"


def version_in_words(version: Observation | ObserverEntry | None) -> str:
    if version is None:
        return _("(deleted)")
    if isinstance(version, Observation):
        return key_line(version)
    sites = " / ".join(dict.fromkeys(map(site_in_words, (version.primary, version.secondary))))
    inactive = "" if version.active else f" ({_('not active')})"
    return f"{version.since.in_words()}: {version.name}{inactive}, {sites}"


def whose_month(observer: int, month: Month | None, observers: Observers) -> str:
    what = month.in_words() if month else _("Sites")
    return f"{observer_in_words(observer, observers)}, {what}"


def edit_lines(edit: Edit[Any]) -> Iterator[Line]:
    if edit.before:
        yield Line(f"- {version_in_words(edit.before)}", "removed")
    if edit.after:
        yield Line(f"+ {version_in_words(edit.after)}", "added")


def held_back(*, remote: bool) -> str:
    if remote:
        return _(
            "Held back. The keeper can accept it all the same: copy the file to the server, start halokey "
            "there, and take it in under Files, Monthly round."
        )
    return _("Held back. It can be accepted all the same under Files, Monthly round.")


def summary(review: Review) -> str:
    counts = (
        (_("{count} added"), review.added),
        (_("{count} corrected"), review.corrected),
        (_("{count} removed"), review.removed),
        (_("{count} in conflict"), [*review.clashes, *review.partings]),
        (_("{count} queried"), review.queries),
        (_("{count} unreadable"), review.report.unreadable),
    )
    parts = [_("nothing seen")] if review.report.nothing_seen else []
    parts += [words.format(count=len(items)) for words, items in counts if items]
    if review.edits.observers:
        parts.append(_("sites changed"))
    return ", ".join(parts) or _("nothing new")


def _warnings(review: Review) -> Iterator[Line]:
    report = review.report
    for warning in (*review.objections, *review.surprises, *report.notes):
        yield Line(f"! {warning}", "warning")
    for fault in report.unreadable:
        yield Line(f"! {fault.place}: {fault.cause}", "warning")
        yield Line(f"  {fault.text}")
    if report.unreadable and not report.parcel:
        yield Line("! " + _("A file with an unreadable line removes nothing."), "warning")
    if report.is_only_quoted:
        yield Line("! " + _("All its lines are quoted from another mail."), "warning")
    if report.scope == "reply":
        yield Line(_("It is taken as a reply, and so removes nothing."))


def review_lines(review: Review) -> Iterator[Line]:
    report = review.report
    yield from _warnings(review)
    for clash in review.clashes:
        yield Line(_("Changed differently on both sides, and held until somebody chooses:"), "warning")
        own = next((choice for choice in clash.choices if choice in review.held), None)
        for choice in sorted(clash.choices, key=lambda choice: choice != own):
            side = _("Here") if choice == own else _("There")
            yield Line(f"  {side:5} {version_in_words(choice)}")
    for graves in review.partings:
        yield Line(_("Moved or deleted differently on both sides. Delete what is wrong:"), "warning")
        for grave in graves:
            side = _("Here") if grave == graves[0] else _("There")
            yield Line(f"  {side:5} {version_in_words(grave.moved_to)}")
    for query in review.queries:
        yield Line(f"? {key_line(query.record)}")
        yield Line(f"  {query.reason}", "warning")
    edits: dict[str, list[Edit[Any]]] = {
        _("Sites:"): review.edits.observers,
        _("Removed:"): [Edit(record, None) for record in review.removed],
        _("Corrected:"): review.corrected,
        _("Added:"): [Edit(None, record) for record in review.added],
    }
    for heading, group in edits.items():
        if group:
            yield Line(heading, "heading")
        for edit in group:
            yield from edit_lines(edit)
    lookalikes = review.lookalikes
    named = {*lookalikes, *(choice for clash in review.clashes for choice in clash.choices)}
    only_here = review.only_here if report.scope == "month" else []
    records = {
        _("Nearly the same as an added line, so perhaps one halo twice:"): lookalikes,
        _("Moved there; these come with the mail for their own month:"): review.moved,
        _("Corrected or deleted here, and so not taken:"): review.overruled,
        _("Only in this store; they stay:"): [record for record in only_here if record not in named],
        _("Only quoted, and so not taken:"): report.quoted,
    }
    for heading, listed in records.items():
        if listed:
            yield Line(heading, "warning" if listed is lookalikes else "heading")
        yield from (Line(f"  {key_line(record)}") for record in listed)
