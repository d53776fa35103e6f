"""The keys in the groups of figures."""

from collections.abc import Collection, Iterable
from dataclasses import replace
from functools import cache
from itertools import groupby

from halokey.entry.line import keys
from halokey.entry.line.draft import Draft, Refusal, Surroundings
from halokey.entry.line.settling import PLACE, field_name, fitting_values, objections, settle, table_values
from halokey.halo.codes import NO_PRECIPITATION
from halokey.halo.fields import CODED_FIELDS, GROUPS, HALO, OBSERVER, PRECIPITATION, YEAR, Field
from halokey.i18n import _

GROUP_OF = {field: group for group in GROUPS.values() for field in group}
_BEFORE_HALO = CODED_FIELDS[: PLACE[HALO]]
_MOST_RANGES = 8


@cache
def spelling(field: Field, value: int | None) -> str:
    """The keys that give the value. Only in zz do a space and a slash differ."""
    return (
        keys.UNKNOWN * field.width if value is None and field is not PRECIPITATION else field.figures(value)
    )


def beginning_with(typed: str, field: Field, values: Iterable[int | None]) -> list[int | None]:
    """Those of the values that begin so. zz takes `99` as well as `//`."""
    return [
        value
        for value in values
        if spelling(field, value).startswith(typed)
        or (field is PRECIPITATION and value == NO_PRECIPITATION and str(value).startswith(typed))
    ]


def as_ranges(field: Field, values: Iterable[int | None]) -> str:
    """`01-11, 16, 17, //`."""
    spelled = {value: spelling(field, value) for value in values}
    order = sorted(value for value, keys_of in spelled.items() if value is not None and keys_of.isalnum())
    parts = []
    for _offset, run in groupby(enumerate(order), key=lambda pair: pair[1] - pair[0]):
        first, *rest = (spelled[value] for _place, value in run)
        parts += [f"{first}-{rest[-1]}"] if len(rest) > 1 else [first, *rest]
    if field is YEAR and len(order) == len(YEAR.values):
        parts = ["00-99"]
    if len(parts) > _MOST_RANGES:
        parts[_MOST_RANGES - 1 :] = ["…"]
    return ", ".join([*parts, *(signs for signs in spelled.values() if keys.UNKNOWN in signs)])


def _refusal(reason: str, draft: Draft, around: Surroundings) -> Refusal:
    fitting = beginning_with(draft.typed, draft.cursor, fitting_values(draft, around))
    ranges = as_ranges(draft.cursor, fitting)
    return Refusal(reason, _("Possible: {values}").format(values=ranges) if ranges else "")


def _in_part(field: Field) -> str:
    return _("{field} is known or unknown as a whole.").format(field=field_name(field))


def _figure(draft: Draft, key: str, around: Surroundings) -> Draft | Refusal:
    field = draft.cursor
    if key == keys.SPACE and field is not PRECIPITATION:
        key = keys.UNKNOWN
    typed = draft.typed + (key.upper() if field is OBSERVER else key)
    candidates = beginning_with(typed, field, table_values(field, around))
    objection = objections(draft.values, field, around)
    for value in candidates:
        if not objection(value):
            return settle(draft, value, around) if len(typed) == field.width else replace(draft, typed=typed)
    if candidates and field is OBSERVER and len(typed) < field.width:
        known = [number for number in candidates if number and number in around.context.observers]
        nobody = _("No observer's number begins with {figures}. Add them under Observers in the menu.")
        reason = objection(known[0]) if known else nobody.format(figures=typed)
    elif candidates:
        reason = objection(candidates[0])
    elif draft.typed and not typed.isalnum():
        reason = _in_part(field)
    elif len(typed) < field.width:
        reason = _("{field} cannot begin with {figures}.").format(field=field_name(field), figures=typed)
    else:
        reason = _("{field} cannot be {figures}.").format(field=field_name(field), figures=typed)
    return _refusal(reason, draft, around)


def _copy(draft: Draft, fields: Collection[Field], around: Surroundings) -> Draft | Refusal:
    start = draft
    while draft.cursor in fields and draft.cursor in around.previous:
        value = around.previous[draft.cursor]
        assert not isinstance(value, str)
        result = _figure(draft, spelling(draft.cursor, value)[len(draft.typed)], around)
        if isinstance(result, Refusal):
            stopped = _("The copy stopped at {field}.").format(field=draft.cursor.letters)
            return result if draft is start else replace(draft, notice=f"{stopped} {result.message}")
        draft = replace(result, copied=result.copied | {draft.cursor})
    return Refusal(_("There is no previous line to copy from.")) if draft is start else draft


def leave_unknown(draft: Draft, around: Surroundings) -> Draft | Refusal:
    """The rest of the field at the cursor unknown. In zz a slash already typed makes it "none"."""
    if draft.typed.isalnum():
        return _refusal(_in_part(draft.cursor), draft, around)
    is_none = draft.cursor is PRECIPITATION and draft.typed == keys.UNKNOWN
    result = settle(draft, NO_PRECIPITATION if is_none else None, around)
    return _refusal(result.reason, draft, around) if isinstance(result, Refusal) else result


def _skip_group(draft: Draft, around: Surroundings) -> Draft | Refusal:
    group = GROUP_OF[draft.cursor]
    result = leave_unknown(draft, around)
    while isinstance(result, Draft) and result.cursor in group and not result.cursor.required:
        result = leave_unknown(result, around)
    return result


def press_in_groups(draft: Draft, key: str, around: Surroundings) -> Draft | Refusal:
    if key == keys.COPY_GROUP:
        return _copy(draft, GROUP_OF[draft.cursor], around)
    if key in keys.SKIP:
        return _skip_group(draft, around)
    if key != keys.COPY_TO_HALO:
        return _figure(draft, key, around)
    if draft.cursor in _BEFORE_HALO:
        return _copy(draft, _BEFORE_HALO, around)
    return Refusal(_("* copies only up to EE."), _("+ copies the rest of this group."))
