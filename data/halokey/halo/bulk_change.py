"""Giving one field the same value in many records: what that would do, before anything is done."""

from collections import Counter
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from operator import attrgetter
from typing import NamedTuple

from msgspec.structs import replace

from halokey.errors import HalokeyError
from halokey.halo import fields as f
from halokey.halo.fields import Field
from halokey.halo.observation import Observation
from halokey.halo.query import QueryError
from halokey.halo.query.parameters import FIELDS_OF, TIME, Parameter
from halokey.halo.query.syntax import Term, Word
from halokey.halo.query.values import is_unknown, read_sectors
from halokey.halo.rules import Context, Rule, rule_table
from halokey.i18n import _

Values = Mapping[Field, int | str | None]
"""One field and its new value; for the time, hour and minute."""

_REPORT_EVERY = 2000


class Proposal(NamedTuple):
    before: Observation
    after: Observation
    note: str = ""
    """Why it cannot be made, or else what it newly warns of."""


@dataclass
class Plan:
    changes: list[Proposal] = field(default_factory=list)
    refused: list[Proposal] = field(default_factory=list)
    unchanged: int = 0
    """How many have the value already."""


def read_new_value(parameter: Parameter, text: str) -> Values:
    """One value as a query writes it; a remark is taken as it stands."""
    targets = FIELDS_OF[parameter]
    text = text.strip()
    if targets == (f.REMARK,):
        return {f.REMARK: text}
    if parameter.scale is None:
        if not is_unknown(Word(text, 0)) and not read_sectors(text):
            raise HalokeyError(_("What would fit: {values}").format(values="c-d-e/h, 35/8, ?"))
        return {f.SECTORS: read_sectors(text)}
    try:
        spans = list(parameter.scale.spans(Term(None, "=", [Word(text, 0)], False, text)))
    except QueryError as error:
        raise HalokeyError(error.cause) from None
    if spans == [None]:
        return dict.fromkeys(targets)
    if len(spans) != 1 or spans[0] is None or spans[0][0] != spans[0][1]:
        raise HalokeyError(_('"{text}" stands for more than one value.').format(text=text))
    value = spans[0][0]
    return dict(zip(targets, divmod(value, 100) if parameter is TIME else (value,), strict=True))


def plan_change(
    selection: Sequence[Observation],
    values: Values,
    stored: Sequence[Observation],
    context: Context,
    *,
    owner: int | None = None,
    progress: Callable[[int, int], None] | None = None,
) -> Plan:
    """`stored` is the whole store, for identities that are taken. An `owner` may change only their own."""
    by_name = {target.name: value for target, value in values.items()}
    current = attrgetter(*by_name)
    rules = [rule for rule in rule_table(context.strict) if not values.keys().isdisjoint(rule.reads)]
    plan = Plan()
    for done, before in enumerate(selection):
        if progress and done % _REPORT_EVERY == 0:
            progress(done, len(selection))
        after = replace(before, **by_name)
        if current(after) == current(before):
            plan.unchanged += 1
        elif owner is not None and {before.observer, after.observer} != {owner}:
            plan.refused.append(Proposal(before, after, _("You may change only your own observations.")))
        else:
            broken = [rule for rule in rules if _is_broken_by(rule, before, after, values, context)]
            faults = [rule for rule in broken if not rule.warning]
            note = " ".join(rule.message(after, context) for rule in faults or broken)
            (plan.refused if faults else plan.changes).append(Proposal(before, after, note))
    _refuse_collisions(plan, stored)
    return plan


def _is_broken_by(
    rule: Rule, before: Observation, after: Observation, values: Values, context: Context
) -> bool:
    """A fault that lies in another field, and stays just as it was, is none of this change's doing."""
    if not rule.broken(after, context):
        return False
    return (
        rule.field in values
        or not rule.broken(before, context)
        or rule.message(before, context) != rule.message(after, context)
    )


def _refuse_collisions(plan: Plan, stored: Sequence[Observation]) -> None:
    """No identity becomes free for another: whatever has the new value already stays where it is."""
    wanted = Counter(
        change.after.identity for change in plan.changes if change.after.identity != change.before.identity
    )
    if not wanted:
        return
    taken = {record.identity for record in stored if record.identity in wanted}
    is_stored = _("An observation with this observer, light source, date, time, type and site is stored.")
    is_shared = _("Several would have the same observer, light source, date, time, type and site.")
    possible = []
    for change in plan.changes:
        identity = change.after.identity
        if identity in taken or wanted[identity] > 1:
            plan.refused.append(change._replace(note=is_stored if identity in taken else is_shared))
        else:
            possible.append(change)
    plan.changes = possible
