"""The keys in the remark."""

from dataclasses import replace

from halokey.entry import keys
from halokey.entry.draft import Draft, Refusal, RemarkMode, Surroundings
from halokey.entry.sector_keys import back_into_sectors
from halokey.halo.fields import REMARK
from halokey.halo.remarks import MULTIPLE_DISPLAY, WORD_MARKERS
from halokey.i18n import _

MARKER_OF_KEY = {str(number): marker for number, marker in enumerate(WORD_MARKERS, 1)}
MARKER_OF_KEY[MULTIPLE_DISPLAY] = MULTIPLE_DISPLAY
_NO_MARKERS = (*"0123456789", keys.UNKNOWN, keys.COPY_GROUP, *keys.SKIP)


def _with_text(draft: Draft, typed: str, mode: RemarkMode, around: Surroundings) -> Draft | Refusal:
    is_stored = around.original is not None and typed == around.original.remark
    if len(typed) > REMARK.width and not is_stored:
        return Refusal(_("The remark is full: it holds {limit} characters.").format(limit=REMARK.width))
    return replace(draft, typed=typed, mode=mode)


def _in_markers(draft: Draft, key: str, around: Surroundings) -> Draft | Refusal:
    lead = draft.typed and f"{draft.typed} "
    if key in MARKER_OF_KEY:
        marker = MARKER_OF_KEY[key]
        if marker in draft.typed.split():
            return Refusal(_("{marker} is there already.").format(marker=marker))
        return _with_text(draft, lead + marker, RemarkMode.MARKERS, around)
    if key in _NO_MARKERS:
        markers = ", ".join(
            f"{key} {marker}" if key != marker else key for key, marker in MARKER_OF_KEY.items()
        )
        return Refusal(
            _("{key} is no marker.").format(key=key), _("Possible: {values}").format(values=markers)
        )
    return _with_text(draft, lead + key.strip(), RemarkMode.TEXT, around)


def _at_start(draft: Draft, key: str, around: Surroundings) -> Draft | Refusal:
    plain = replace(draft, may_be_sectors=False)
    if key == keys.SPACE:
        return replace(plain, mode=RemarkMode.TEXT)
    if key in keys.SKIP:
        return replace(plain, mode=RemarkMode.MARKERS)
    if key != keys.COPY_GROUP:
        return replace(draft, typed=key, mode=RemarkMode.TEXT)
    if REMARK not in around.previous:
        return Refusal(_("There is no previous line to copy from."))
    remark = str(around.previous[REMARK])
    return _with_text(plain, remark, RemarkMode.TEXT if remark else RemarkMode.START, around)


def press_in_remark(draft: Draft, key: str, around: Surroundings) -> Draft | Refusal:
    if draft.mode is RemarkMode.START:
        return _at_start(draft, key, around)
    if draft.mode is RemarkMode.MARKERS:
        return _in_markers(draft, key, around)
    result = _with_text(draft, draft.typed + key if draft.typed else key.strip(), RemarkMode.TEXT, around)
    return result if isinstance(result, Refusal) else back_into_sectors(result)


def keep_remark(draft: Draft, around: Surroundings) -> Draft:
    """Settle what was typed, without blanks at its end. With nothing typed, an earlier remark stays."""
    if draft.mode is RemarkMode.START:
        return draft
    is_stored = around.original is not None and draft.typed == around.original.remark
    return replace(draft, values={**draft.values, REMARK: draft.typed if is_stored else draft.typed.rstrip()})


def continue_remark(draft: Draft) -> Draft:
    """Go to the end of a settled remark, as if it had just been typed: Backspace then takes one character."""
    remark = str(draft.values.get(REMARK) or "")
    for length in range(len(remark) + 1 if remark else 0):
        before = draft if length else draft.before
        draft = replace(draft, typed=remark[:length], mode=RemarkMode.TEXT, before=before)
    return draft
