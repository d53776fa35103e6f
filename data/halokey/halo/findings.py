"""Holding finished records against the rules."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import compress, count
from operator import attrgetter
from typing import NamedTuple

from msgspec.structs import astuple

from halokey.halo import fields
from halokey.halo.fields import Field
from halokey.halo.halo_types import whole_type
from halokey.halo.observation import Observation
from halokey.halo.remarks import MULTIPLE_DISPLAY
from halokey.halo.rules import Context, Rule, rule_table
from halokey.i18n import N_, _

MULTIPLE_DISPLAY_TYPES = 5
_UNMARKED_DISPLAY = N_("Five or more types at once, but no * in the remark.")
_BATCH = 4000
_day_of = attrgetter("observer", "source", "year", "month", "day", "site")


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
    rules, day = rule_table(context.strict), _day_of(record)
    found = [_finding(rule, record, context) for rule in rules if rule.broken(record, context)]
    if _is_unmarked_display(record, [other for other in others if _day_of(other) == day]):
        found.append(_display_finding(record))
    return found


def check_records(
    records: Sequence[Observation], context: Context, progress: Callable[[int, int], None] | None = None
) -> Iterator[Finding]:
    """All faults and warnings, in the order of the records."""
    days: defaultdict[tuple[int, ...], list[Observation]] = defaultdict(list)
    for record in records:
        days[_day_of(record)].append(record)
    rich_days = {day for day, seen in days.items() if _has_enough_types(seen)}
    passed: defaultdict[Rule, set[object]] = defaultdict(set)
    for start in range(0, len(records), _BATCH):
        if progress:
            progress(start, len(records))
        batch = records[start : start + _BATCH]
        found = _broken_rules(batch, context, passed)
        for place in compress(count(), map(rich_days.__contains__, map(_day_of, batch))):
            if _is_unmarked_display(batch[place], days[_day_of(batch[place])]):
                found[place].append(_display_finding(batch[place]))
        for place in sorted(found):
            yield from found[place]


def _broken_rules(
    batch: Sequence[Observation], context: Context, passed: defaultdict[Rule, set[object]]
) -> defaultdict[int, list[Finding]]:
    """By place. A rule is asked once for all the records that agree in the fields that it reads."""
    columns = dict(zip(Observation.__struct_fields__, zip(*map(astuple, batch), strict=True), strict=True))
    found: defaultdict[int, list[Finding]] = defaultdict(list)
    for rule in rule_table(context.strict):
        read = [columns[field.name] for field in rule.reads]
        if passed[rule].issuperset(_keys(read)):
            continue
        examples = dict(zip(_keys(read), batch, strict=True))
        broken = {key for key, record in examples.items() if rule.broken(record, context)}
        if len(passed[rule]) < _BATCH:
            passed[rule] |= examples.keys() - broken
        for place in compress(count(), map(broken.__contains__, _keys(read) if broken else ())):
            found[place].append(_finding(rule, batch[place], context))
    return found


def _keys(columns: list[tuple[object, ...]]) -> Iterable[object]:
    return columns[0] if len(columns) == 1 else zip(*columns, strict=True)


def _has_enough_types(day: list[Observation]) -> bool:
    enough = MULTIPLE_DISPLAY_TYPES
    return len(day) >= enough and len({whole_type(record.halo) for record in day}) >= enough


def _display_finding(record: Observation) -> Finding:
    return Finding(record, _UNMARKED_DISPLAY, fields.REMARK, _(_UNMARKED_DISPLAY), warning=True)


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
