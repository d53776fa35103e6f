"""Beginning a line, pressing a key in it, and ending it."""

from dataclasses import replace

from halokey.entry.line import keys
from halokey.entry.line.draft import Draft, Refusal, RemarkMode, Surroundings, Value, Values, record_of
from halokey.entry.line.group_keys import leave_unknown, press_in_groups
from halokey.entry.line.place_keys import press_at_place
from halokey.entry.line.printed import press_in_gap, with_next_gap
from halokey.entry.line.remark_keys import continue_remark, edit_remark, keep_remark, press_in_remark
from halokey.entry.line.sector_keys import (
    back_into_sectors,
    follows_a_letter,
    leave_sectors,
    press_in_sectors,
)
from halokey.entry.line.settling import PLACE, asked_fields, checked_again, field_name, moved_to, settle
from halokey.halo.fields import CODED_FIELDS, FIELDS, REMARK, SECTORS
from halokey.halo.findings import blocking_faults
from halokey.halo.observation import Observation
from halokey.i18n import _
from halokey.text import printable


def begin(around: Surroundings, values: Values | None = None) -> Draft:
    """An empty line, or one with `values` to overtype; the cursor is at the first field that is asked."""
    draft = checked_again(Draft({**(values or {}), **around.fixed}), FIELDS, around)
    return moved_to(draft, asked_fields(draft, around)[0])


def is_empty(draft: Draft, around: Surroundings) -> bool:
    is_begun = draft.typed or draft.is_printed
    return not is_begun and not any(field in draft.values for field in asked_fields(draft, around))


def minus_is_backspace(draft: Draft) -> bool:
    return draft.mode is not RemarkMode.TEXT and not follows_a_letter(draft)


def takes_back(draft: Draft, key: str) -> bool:
    return key == keys.BACKSPACE or (key == keys.MINUS and minus_is_backspace(draft))


def press(draft: Draft, key: str, around: Surroundings) -> Draft | Refusal:
    """Take any key but Enter: a printable character, `backspace`, `delete` or a cursor key."""
    if takes_back(draft, key):
        return _take_back(draft, around)
    if draft.is_printed:
        around = replace(around, fixed={})
    fresh = replace(draft, notice="", before=draft)
    if draft.cursor is REMARK and (edited := edit_remark(fresh, key)):
        return edited
    if key in (keys.LEFT, keys.RIGHT):
        result = _move(fresh, key, around)
        return draft if result == fresh else result
    if key in keys.WITHOUT_NUM_LOCK:
        return Refusal(num_lock_hint())
    if len(key) != 1 or printable(key) != key:
        return Refusal(_("This key has no meaning here."))
    if draft.gap:
        fresh, is_taken = press_in_gap(fresh, key)
        if is_taken:
            return fresh
    result = _press_character(fresh, key, around)
    return with_next_gap(result, draft.cursor) if isinstance(result, Draft) and draft.is_printed else result


def num_lock_hint() -> str:
    return _("Num Lock seems to be off: the keypad moves the cursor instead of typing.")


def _press_character(draft: Draft, key: str, around: Surroundings) -> Draft | Refusal:
    if draft.cursor is REMARK:
        return press_in_remark(draft, key, around)
    if draft.cursor is SECTORS:
        return press_in_sectors(draft, key, around)
    return press_at_place(draft, key, around) or press_in_groups(draft, key, around)


def choose(draft: Draft, value: Value, around: Surroundings) -> Draft | Refusal:
    """Give the field at the cursor a whole value in one step, as guided entry does."""
    return settle(replace(draft, notice="", before=draft), value, around)


def _take_back(draft: Draft, around: Surroundings) -> Draft:
    if draft.before:
        return replace(draft.before, notice="")
    # An edited remark, or a line kept over a restart, does not know its keys: it goes back by characters
    # and fields.
    if draft.typed or draft.behind:
        return replace(draft, typed=draft.typed[:-1], run="")
    draft = keep_remark(draft, around)
    earlier = [field for field in asked_fields(draft, around) if PLACE[field] < PLACE[draft.cursor]]
    if not earlier:
        return draft
    if around.original:
        return moved_to(draft, earlier[-1])
    values = {field: value for field, value in draft.values.items() if field is not earlier[-1]}
    given = {field: giver for field, giver in draft.given.items() if giver is not earlier[-1]}
    values = {field: value for field, value in values.items() if field in given or field not in draft.given}
    emptied = replace(moved_to(draft, earlier[-1]), values=values, given=given)
    return checked_again(emptied, FIELDS[PLACE[earlier[-1]] + 1 :], around)


def _keep_text(draft: Draft, around: Surroundings) -> Draft | Refusal:
    """Settle the sectors or the remark as far as they are typed, and stay there."""
    if draft.cursor is REMARK:
        return keep_remark(draft, around)
    if draft.cursor is not SECTORS or not draft.typed:
        return draft
    result = leave_sectors(draft, around)
    return result if isinstance(result, Refusal) else moved_to(result, SECTORS)


def _move(draft: Draft, key: str, around: Surroundings) -> Draft | Refusal:
    if key == keys.RIGHT and draft.cursor is REMARK:
        return continue_remark(draft) if draft.mode is RemarkMode.START else draft
    if key == keys.LEFT and draft.typed and draft.cursor in CODED_FIELDS:
        return moved_to(draft, draft.cursor)
    kept = _keep_text(draft, around)
    if isinstance(kept, Refusal):
        return kept
    if key == keys.LEFT:
        # A record may have been saved under the wrong fixed month, so a correction reaches that too.
        skipped = draft.filled if around.original else {*draft.filled, *around.fixed}
        earlier = [field for field in FIELDS[: PLACE[draft.cursor]] if field not in skipped]
        return moved_to(kept, earlier[-1]) if earlier else draft
    if draft.cursor not in kept.values:
        return draft
    later = (
        field for field in FIELDS[PLACE[draft.cursor] + 1 :] if field not in {*kept.filled, *around.fixed}
    )
    moved = moved_to(kept, next(later, REMARK))
    return continue_remark(moved) if moved.cursor is REMARK else moved


def _end_field(draft: Draft, around: Surroundings) -> Draft | Refusal:
    if draft.cursor not in CODED_FIELDS:
        return _keep_text(back_into_sectors(draft, at_end=True), around)
    if draft.typed.isalnum():
        return Refusal(_("{field} is only half typed.").format(field=field_name(draft.cursor)))
    return leave_unknown(draft, around) if draft.typed else draft


def finish(draft: Draft, around: Surroundings) -> Observation | Refusal:
    """What Enter makes of the line: the rest is unknown. A refusal says why it cannot be saved."""
    if draft.is_printed:
        around = replace(around, fixed={})
    result = _end_field(draft, around)
    for field in FIELDS:
        if isinstance(result, Draft) and field.required and field not in result.values:
            return Refusal(_("{field} is missing.").format(field=field_name(field)))
    for field in FIELDS:
        if isinstance(result, Draft) and field not in result.values:
            result = settle(moved_to(result, field), None if field in CODED_FIELDS else "", around)
    if isinstance(result, Refusal):
        return result
    record = record_of(result.values)
    faults = blocking_faults(record, around.context, around.original)
    return Refusal(faults[0].message) if faults else record


def settled_so_far(draft: Draft, around: Surroundings) -> Values:
    """The line's values with the sectors or the remark as far as they are typed."""
    kept = _keep_text(draft, around)
    return (draft if isinstance(kept, Refusal) else kept).values
