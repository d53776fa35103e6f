"""A line typed as it is printed: with its gaps, GG and `8////`. A paste that arrives as keys is one."""

from dataclasses import replace
from string import digits, hexdigits

from halokey.entry.line import keys
from halokey.entry.line.draft import Draft, RemarkMode, Surroundings, Values
from halokey.entry.line.group_keys import GROUP_OF
from halokey.entry.line.settling import objections
from halokey.halo.fields import MONTH, OBSERVER, REMARK, SOURCE, UPPER_PILLAR, YEAR, Field
from halokey.halo.keyline import PILLAR_MARK
from halokey.i18n import _

_FIRST_GROUP = (hexdigits, digits, "".join(map(str, SOURCE.values)), digits, digits)
"""What each figure of KKOJJ can be."""


def may_begin_printed(typed: str) -> bool:
    is_possible = all(key in figures for key, figures in zip(typed, _FIRST_GROUP, strict=False))
    return is_possible and len(typed) <= len(_FIRST_GROUP) and not typed.startswith(keys.LEAVE)


def is_first_group(typed: str) -> bool:
    return len(typed) == len(_FIRST_GROUP) and may_begin_printed(typed)


def may_begin_own_line(typed: str, fixed: Values) -> bool:
    """Whether the keys may begin a printed line of the fixed observer and year."""
    observer, year = fixed.get(OBSERVER), fixed.get(YEAR)
    return (
        may_begin_printed(typed)
        and isinstance(observer, int)
        and OBSERVER.figures(observer).startswith(typed[:2].upper())
        and (not isinstance(year, int) or YEAR.figures(year).startswith(typed[3:]))
    )


def begin_printed(group: str, empty: Draft, around: Surroundings) -> Draft:
    """The line after KKOJJ and its gap. An unknown observer rings now, and parks the line at its end."""
    values = {OBSERVER: OBSERVER.read(group[:2]), SOURCE: SOURCE.read(group[2]), YEAR: YEAR.read(group[3:])}
    notice = objections(values, OBSERVER, replace(around, fixed={}))(values[OBSERVER])
    return Draft(values, cursor=MONTH, is_printed=True, notice=notice, before=empty)


def with_next_gap(draft: Draft, earlier: Field) -> Draft:
    """A gap is due when a key has taken the cursor out of the group of the `earlier` field."""
    if earlier not in GROUP_OF or draft.cursor in GROUP_OF[earlier]:
        return draft
    if draft.cursor is REMARK:
        return replace(draft, mode=RemarkMode.TEXT)
    return replace(draft, gap=keys.SPACE + (PILLAR_MARK if draft.cursor is UPPER_PILLAR else ""))


def press_in_gap(draft: Draft, key: str) -> tuple[Draft, bool]:
    """The draft, and whether the gap took the key. A missing gap rings, for a group may have come short."""
    if key == draft.gap[0] or (draft.gap == PILLAR_MARK and key == keys.UNKNOWN):
        return replace(draft, gap=draft.gap[1:]), True
    if key == keys.SPACE:
        return draft, True
    if draft.gap == PILLAR_MARK:
        return replace(draft, gap="", notice=_("The last group of a printed line begins with 8.")), False
    notice = _("A gap is missing. Is the group before it complete?")
    return replace(draft, gap="", notice=notice), key == draft.gap[1:]
