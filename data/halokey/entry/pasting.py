"""Pasted text, read as whole key lines and held to the same rules as typed ones."""

from typing import NamedTuple

from halokey.entry.desk import Desk
from halokey.entry.known import year_of
from halokey.entry.signals import Outcome, Signal
from halokey.formats.keylines import read_key_lines
from halokey.halo.findings import blocking_faults, check_record
from halokey.halo.keyline import key_line
from halokey.halo.observation import Identity, Observation
from halokey.halo.rules import Context
from halokey.i18n import _, ngettext
from halokey.store import Actor, Edit, NotAllowedError


class PastedLine(NamedTuple):
    number: int
    text: str
    record: Observation | None = None
    """If it was taken."""
    cause: str = ""
    """Why it was not, or else its warnings."""


def _objection(record: Observation, stored: Observation | None, context: Context, actor: Actor) -> str:
    try:
        actor.require_own(record.observer)
    except NotAllowedError as error:
        return str(error)
    if stored == record:
        return _("This halo is already stored.")
    if stored:
        return _("This halo is already stored, with other values: {line}").format(line=key_line(stored))
    return " ".join(fault.message for fault in blocking_faults(record, context))


def paste_lines(pasted: str, desk: Desk, actor: Actor) -> list[PastedLine]:
    """Save what may be saved, as one change, and account for every line that looks like a key line."""
    contents, known, context = read_key_lines(pasted), desk.known, desk.context()
    known.wait_for(year_of(found.record) for found in contents.observations)
    lines = [PastedLine(fault.line, fault.text, cause=fault.cause) for fault in contents.unreadable]
    taken: dict[Identity, Observation] = {}
    for found in contents.observations:
        record = found.record
        cause = _objection(
            record, taken.get(record.identity) or known.stored(record.identity), context, actor
        )
        if not cause:
            taken[record.identity] = record
        lines.append(PastedLine(found.line, key_line(record), None if cause else record, cause))
    if taken:
        saved = ngettext("{count} line saved", "{count} lines saved", len(taken)).format(count=len(taken))
        desk.saving.change([Edit(None, record) for record in taken.values()], Signal(Outcome.SAVED, saved))
    for place, line in enumerate(lines):
        if line.record:
            warnings = check_record(line.record, context, known.rest_of_day(line.record))
            notes = [note.cause for note in contents.notes if note.line == line.number]
            lines[place] = line._replace(cause=" ".join([*notes, *(warning.message for warning in warnings)]))
    return sorted(lines, key=lambda line: line.number)
