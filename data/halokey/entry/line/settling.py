"""Asking the rules what a field may hold, and what follows from it for the later ones."""

from collections.abc import Callable, Iterable
from dataclasses import replace
from functools import cache

from msgspec import structs

from halokey.entry.line.draft import Draft, Refusal, RemarkMode, Surroundings, Value, Values, record_of
from halokey.halo.codes import ICE_ORIGINS
from halokey.halo.fields import FIELDS, LOW_CLOUDS, ORIGIN, REMARK, Field
from halokey.halo.findings import is_untouched
from halokey.halo.keyline import RULER
from halokey.halo.rules import Rule, rule_table
from halokey.i18n import _

PLACE = {field: place for place, field in enumerate(FIELDS)}


def field_name(field: Field) -> str:
    """With its letters, if the ruler shows them."""
    return f"{field.letters} ({_(field.title)})" if field.letters in RULER else _(field.title)


@cache
def _refusing(field: Field, strict: bool) -> tuple[Rule, ...]:
    return tuple(rule for rule in rule_table(strict) if field in rule.reads and not rule.warning)


@cache
def _filling(field: Field, strict: bool) -> tuple[Rule, ...]:
    return tuple(rule for rule in rule_table(strict) if rule.field is field and rule.fills)


def objections(values: Values, field: Field, around: Surroundings) -> Callable[[Value], str]:
    """A test of values for the field: it says why one will not do, or nothing.

    Only earlier and fixed fields have a say. Later ones give way instead.
    """
    given = {field, *(other for other in values if PLACE[other] < PLACE[field] or other in around.fixed)}
    rules = [rule for rule in _refusing(field, around.context.strict) if given.issuperset(rule.reads)]
    line = record_of(values)

    def objection(value: Value) -> str:
        if value is None and field.required:
            return _("{field} cannot be left unknown.").format(field=field_name(field))
        record = structs.replace(line, **{field.name: value})
        for rule in rules:
            if rule.broken(record, around.context) and not is_untouched(rule, record, around.original):
                return rule.message(record, around.context)
        return ""

    return objection


def table_values(field: Field, around: Surroundings) -> Iterable[int | None]:
    """The field's table, a stored value outside of it, and "unknown"."""
    stored = field.of(around.original) if around.original else None
    return (*field.values, *([stored] if stored is not None and stored not in field.values else []), None)


def fitting_values(draft: Draft, around: Surroundings) -> list[int | None]:
    """All that the coded field at the cursor may hold now."""
    objection = objections(draft.values, draft.cursor, around)
    return [value for value in table_values(draft.cursor, around) if not objection(value)]


def _fill(values: Values, field: Field, around: Surroundings) -> tuple[Value] | None:
    for rule in _filling(field, around.context.strict):
        assert rule.fills
        assert rule.filling
        if not all(source in values for source in rule.reads[:-1]):
            continue
        record = record_of(values)
        if not rule.fills(record, around.context):
            continue
        value = rule.filling(record, around.context)
        stored = {} if around.is_new_line else around.previous
        if stored.get(field, value) != value and all(values[f] == stored.get(f) for f in rule.reads[:-1]):
            return None  # The correction has not touched this: what is stored stays, and can be overtyped.
        return None if objections(values, field, around)(value) else (value,)
    return None


def checked_again(draft: Draft, later: Iterable[Field], around: Surroundings) -> Draft:
    """Fill in what follows from the earlier fields, and clear what no longer fits them."""
    values, filled, notices = dict(draft.values), set(draft.filled), []
    for field in later:
        if field in around.fixed:
            continue
        if not draft.is_printed and (fill := _fill(values, field, around)):
            values[field] = fill[0]
            filled.add(field)
        elif field in filled:
            del values[field]
            filled.remove(field)
        elif field in values and (objection := objections(values, field, around)(values[field])):
            del values[field]
            notices.append(_("{field} was cleared.").format(field=field_name(field)) + f" {objection}")
    given = {field: giver for field, giver in draft.given.items() if field in values and field not in filled}
    notice = draft.notice or " ".join(notices)
    return replace(draft, values=values, filled=frozenset(filled), given=given, notice=notice)


def asked_fields(draft: Draft, around: Surroundings) -> list[Field]:
    skipped = {*draft.filled, *draft.given, *around.fixed}
    return [field for field in FIELDS if field not in skipped]


def moved_to(draft: Draft, field: Field) -> Draft:
    start = RemarkMode.START
    return replace(draft, cursor=field, typed="", behind="", run="", mode=start, may_be_sectors=False, gap="")


def moved_on(draft: Draft, around: Surroundings) -> Draft:
    later = (field for field in asked_fields(draft, around) if PLACE[field] > PLACE[draft.cursor])
    return moved_to(draft, next(later, REMARK))


def _skips_low_clouds(draft: Draft, value: Value, around: Surroundings) -> bool:
    is_ice = draft.cursor is ORIGIN and value in ICE_ORIGINS
    return is_ice and around.skip_low_clouds and not draft.is_printed and LOW_CLOUDS not in draft.values


def settle(draft: Draft, value: Value, around: Surroundings, giving: Values | None = None) -> Draft | Refusal:
    """Give the field at the cursor its value, and go on to the next one that is asked.

    `giving` settles later fields along with it. One that does not fit is asked after all.
    """
    field = draft.cursor
    if objection := objections(draft.values, field, around)(value):
        return Refusal(objection)
    giving = {LOW_CLOUDS: None} if _skips_low_clouds(draft, value, around) else giving or {}
    given = {other: giver for other, giver in draft.given.items() if field not in (other, giver)}
    draft = replace(
        draft,
        values={**draft.values, field: value, **giving},
        given=given | dict.fromkeys(giving, field),
        copied=draft.copied - {field, *giving},
    )
    return moved_on(checked_again(draft, FIELDS[PLACE[field] + 1 :], around), around)
