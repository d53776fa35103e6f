"""The keys that work at one place of a new line, where they would otherwise be refused."""

from collections.abc import Collection
from dataclasses import replace

from halokey.entry.line import keys
from halokey.entry.line.draft import Draft, Refusal, Surroundings
from halokey.entry.line.settling import settle
from halokey.halo import codes
from halokey.halo import fields as f
from halokey.halo.fields import Field
from halokey.halo.halo_types import RINGS
from halokey.i18n import _

_COMMONEST_HALO = 1
_SAME_DAY = (f.YEAR, f.MONTH, f.DAY, f.SITE)
SAME_DISPLAY = (
    *(*_SAME_DAY, f.HOUR, f.MINUTE, f.ORIGIN),
    *(f.COVER, f.CIRRUS, f.LOW_CLOUDS, f.FRONT, f.PRECIPITATION, f.REGION),
)
"""What the halos of one display share, beside the light source."""


def has_place_keys(draft: Draft, around: Surroundings) -> bool:
    is_unvisited = not draft.typed and draft.cursor not in draft.values
    return is_unvisited and around.is_new_line and not draft.is_printed


def _copy(draft: Draft, fields: Collection[Field], around: Surroundings) -> Draft | Refusal:
    previous, fixed = around.previous, around.fixed
    if not previous:
        return Refusal(_("There is no previous line to copy from."))
    if any(previous[field] != fixed[field] for field in fields if field in fixed):
        return Refusal(_("The previous line is of another month."))
    giving = {field: previous[field] for field in fields if field not in fixed}
    result = settle(draft, previous[f.SOURCE], around, giving)
    if isinstance(result, Refusal):
        return result
    return replace(result, copied=result.copied | {f.SOURCE, *result.given})


def press_at_place(draft: Draft, key: str, around: Surroundings) -> Draft | Refusal | None:
    """None if the key has no meaning of its own here."""
    field = draft.cursor
    if not has_place_keys(draft, around):
        return None
    if field is f.SOURCE and key == keys.SUN_AT_HOME:
        return settle(draft, codes.SUN, around, {f.SITE: codes.PRIMARY_SITE})
    if field is f.SOURCE and key in keys.SKIP:
        return _copy(draft, _SAME_DAY, around)
    if field is f.SOURCE and key == keys.SAME_DISPLAY:
        return _copy(draft, SAME_DISPLAY, around)
    if field is f.HALO and key in keys.SKIP:
        return settle(draft, _COMMONEST_HALO, around)
    if field is f.COMPLETENESS and key in keys.UPPER_SECTORS and draft.values.get(f.HALO) in RINGS:
        return settle(draft, codes.INCOMPLETE, around, {f.SECTORS: keys.UPPER_SECTORS[key]})
    if field is f.FRONT and key == keys.NO_WEATHER:
        return settle(draft, None, around, {f.PRECIPITATION: codes.NO_PRECIPITATION})
    return None
