"""Holding finished records against the rules."""

from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from halokey.halo import fields
from halokey.halo.fields import Field
from halokey.halo.halo_types import whole_type
from halokey.halo.observation import Observation
from halokey.halo.remarks import MULTIPLE_DISPLAY
from halokey.halo.rules import Context, Rule, rule_table
from halokey.i18n import N_, _

MULTIPLE_DISPLAY_TYPES = 5
_UNMARKED_DISPLAY = N_("Five or more types at once, but no * in the remark.")


class Finding(NamedTuple):
    record: Observation
    kind: str
    """The rule's title in English, by which findings are summed up; `_` translates it."""
    field: Field
    message: str
    warning: bool
    """Unusual rather than impossible."""


def _finding(rule: Rule, record: Observation, context: Context) -> Finding:
    return Finding(record, rule.title, rule.field, rule.message(record, context), rule.warning)


def is_untouched(rule: Rule, record: Observation, original: Observation | None) -> bool:
    """Whether an edit of `original` leaves alone all that the rule reads."""
    return original is not None and all(field.of(record) == field.of(original) for field in rule.reads)


def blocking_faults(
    record: Observation, context: Context, original: Observation | None = None
) -> list[Finding]:
    """Why a typed record, or an edit of `original`, must not be saved."""
    return [
        _finding(rule, record, context)
        for rule in rule_table(context.strict)
        if not rule.warning and rule.broken(record, context) and not is_untouched(rule, record, original)
    ]


def check_record(record: Observation, context: Context, others: Iterable[Observation] = ()) -> list[Finding]:
    """All faults and warnings of one record. `others` may hold the rest of its observer's day."""
    day = _day_of(record)
    return _check(record, context, [other for other in others if _day_of(other) == day])


def check_records(records: Sequence[Observation], context: Context) -> Iterator[Finding]:
    """All faults and warnings, in the order of the records."""
    days: dict[tuple[int, ...], list[Observation]] = {}
    for record in records:
        days.setdefault(_day_of(record), []).append(record)
    for record in records:
        yield from _check(record, context, days[_day_of(record)])


def _day_of(record: Observation) -> tuple[int, ...]:
    return record.observer, record.source, record.year, record.month, record.day, record.site


def _check(record: Observation, context: Context, same_day: list[Observation]) -> list[Finding]:
    rules = rule_table(context.strict)
    found = [_finding(rule, record, context) for rule in rules if rule.broken(record, context)]
    if len(same_day) > 1 and _is_unmarked_display(record, same_day):
        found.append(Finding(record, _UNMARKED_DISPLAY, fields.REMARK, _(_UNMARKED_DISPLAY), warning=True))
    return found


def _start_minute(record: Observation) -> int | None:
    return None if record.hour is None else record.hour * 60 + (record.minute or 0)


def _is_unmarked_display(record: Observation, same_day: list[Observation]) -> bool:
    """Whether five types are in the sky as this one appears, and none of them is marked.

    A pair such as the two parhelia is one type. That is how the archive's observers count: they marked
    73 % of the days that reach five so, but only 13 % of those that reach five with the pairs split.
    """
    now = _start_minute(record)
    if now is None or MULTIPLE_DISPLAY in record.remark:
        return False
    types = {whole_type(record.halo)}
    for other in same_day:
        start = _start_minute(other)
        if start is not None and start <= now <= start + 10 * (other.duration or 0):
            if MULTIPLE_DISPLAY in other.remark:
                return False
            types.add(whole_type(other.halo))
    return len(types) >= MULTIPLE_DISPLAY_TYPES
