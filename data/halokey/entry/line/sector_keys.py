"""The keys in the sectors."""

import re
from dataclasses import replace

from halokey.entry.line import keys
from halokey.entry.line.draft import Draft, Refusal, RemarkMode, Surroundings
from halokey.entry.line.settling import moved_to, settle
from halokey.halo.fields import SECTORS
from halokey.halo.sectors import LETTERS, clockwise_run
from halokey.i18n import _

LETTER_OF_DIGIT = {str(number): letter for number, letter in enumerate(LETTERS, 1)}
_JOIN, _GAP = "-", "/"
_LONE_LETTERS = re.compile(r"(?:[a-h][ /])*[a-h]")
_HYPHENATED_RUN = re.compile(_LONE_LETTERS.pattern + "-[a-h]")


def follows_a_letter(draft: Draft) -> bool:
    """Whether the last key typed a sector by its letter, so that `-` is the separator."""
    return draft.cursor is SECTORS and draft.typed[-1:].isalpha() and not draft.run


def _with_text(draft: Draft, typed: str, run: str = "") -> Draft | Refusal:
    if len(typed) > SECTORS.width:
        return Refusal(_("A ring has no more than eight sectors."))
    return replace(draft, typed=typed, run=run)


def _digit(draft: Draft, digit: str) -> Draft | Refusal:
    if digit not in LETTER_OF_DIGIT:
        return Refusal(_("The sectors are 1-8."))
    letter, last = LETTER_OF_DIGIT[digit], draft.typed[-1:]
    if not last.isalpha():
        return _with_text(draft, draft.typed + letter, digit)
    if len(draft.run) > 1:
        return Refusal(_("A run of sectors has two digits."), _("/ begins the next run."))
    return _with_text(draft, draft.typed[:-1] + clockwise_run(last, letter), (draft.run or last) + digit)


def leave_sectors(draft: Draft, around: Surroundings) -> Draft | Refusal:
    return settle(draft, draft.typed.rstrip(_JOIN + _GAP), around)


def _begin_remark(draft: Draft, key: str, around: Surroundings) -> Draft | Refusal:
    is_word = follows_a_letter(draft) and len(draft.typed) == 1 and key.isalpha()
    taken_along = draft.typed if is_word else ""
    result = leave_sectors(replace(draft, typed="") if is_word else draft, around)
    if isinstance(result, Refusal):
        return result
    if key == keys.SPACE:
        mode = RemarkMode.TEXT if draft.is_printed else RemarkMode.START
        return replace(result, may_be_sectors=bool(draft.typed), mode=mode)
    if key in keys.SKIP:
        return replace(result, mode=RemarkMode.MARKERS)
    return replace(result, typed=taken_along + key, mode=RemarkMode.TEXT)


def press_in_sectors(draft: Draft, key: str, around: Surroundings) -> Draft | Refusal:
    after_sector = draft.typed[-1:].isalpha()
    if key in "0123456789":
        return _digit(draft, key)
    if key in (_JOIN, _GAP):
        return _with_text(draft, draft.typed + key) if after_sector else Refusal(_("First a sector: 1-8."))
    if key in LETTERS and not after_sector:
        return _with_text(draft, draft.typed + key)
    if key != keys.COPY_GROUP:
        return _begin_remark(draft, key, around)
    if SECTORS not in around.previous:
        return Refusal(_("There is no previous line to copy from."))
    result = settle(draft, around.previous[SECTORS], around)
    return result if isinstance(result, Refusal) else replace(result, copied=result.copied | {SECTORS})


def back_into_sectors(draft: Draft, *, at_end: bool = False) -> Draft:
    """If the remark so far is a hyphenated run, or at the end of the line a lone letter, it is sectors."""
    more = draft.typed.rstrip() if at_end else draft.typed
    if not (draft.may_be_sectors and (_LONE_LETTERS if at_end else _HYPHENATED_RUN).fullmatch(more)):
        return draft
    sectors = f"{draft.values[SECTORS]} {more}".replace(" ", _GAP)
    return replace(moved_to(draft, SECTORS), typed=sectors) if len(sectors) <= SECTORS.width else draft
