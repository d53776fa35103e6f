"""The keys in the remark."""

from dataclasses import replace

from halokey.entry.line import keys
from halokey.entry.line.draft import Draft, Refusal, RemarkMode, Surroundings
from halokey.entry.line.sector_keys import back_into_sectors
from halokey.halo.fields import REMARK
from halokey.halo.remarks import MULTIPLE_DISPLAY, WORD_MARKERS
from halokey.i18n import _

MARKER_OF_KEY = {str(number): marker for number, marker in enumerate(WORD_MARKERS, 1)}
MARKER_OF_KEY[MULTIPLE_DISPLAY] = MULTIPLE_DISPLAY
_NO_MARKERS = (*"0123456789", keys.UNKNOWN, keys.COPY_GROUP, *keys.SKIP)


def _with_text(draft: Draft, typed: str, mode: RemarkMode, around: Surroundings) -> Draft | Refusal:
    is_stored = around.original is not None and typed == around.original.remark
    if len(typed + draft.behind) > REMARK.width and not is_stored:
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
    plain = replace(plain, copied=plain.copied | {REMARK})
    return _with_text(plain, remark, RemarkMode.TEXT if remark else RemarkMode.START, around)


def press_in_remark(draft: Draft, key: str, around: Surroundings) -> Draft | Refusal:
    if draft.mode is RemarkMode.START:
        return _at_start(draft, key, around)
    if draft.mode is RemarkMode.MARKERS:
        return _in_markers(draft, key, around)
    if key == keys.SPACE and not draft.typed:
        return replace(draft, may_be_sectors=False)
    result = _with_text(draft, draft.typed + key, RemarkMode.TEXT, around)
    return result if isinstance(result, Refusal) else back_into_sectors(result)


def keep_remark(draft: Draft, around: Surroundings) -> Draft:
    """Settle what was typed, without blanks at its ends. With nothing typed, an earlier remark stays."""
    if draft.mode is RemarkMode.START:
        return draft
    remark = draft.typed + draft.behind
    is_stored = around.original is not None and remark == around.original.remark
    return replace(draft, values={**draft.values, REMARK: remark if is_stored else remark.strip()})


def _edited(draft: Draft, typed: str, behind: str) -> Draft:
    """From here Backspace erases characters, as in any text, and takes back no keys."""
    return replace(draft, typed=typed, behind=behind, mode=RemarkMode.TEXT, may_be_sectors=False, before=None)


def continue_remark(draft: Draft) -> Draft:
    """Go to the end of a settled remark."""
    remark = str(draft.values.get(REMARK) or "")
    return _edited(draft, remark, "") if remark else draft


def edit_remark(draft: Draft, key: str) -> Draft | None:
    """A cursor key or Delete in the remark's text. None if the key is not for the text."""
    remark, place = draft.typed + draft.behind, len(draft.typed)
    if not remark or (key == keys.LEFT and not place):
        return None
    if key == keys.DELETE:
        return _edited(draft, draft.typed, draft.behind[1:])
    places = {keys.LEFT: place - 1, keys.RIGHT: place + 1, keys.HOME: 0, keys.END: len(remark)}
    return _edited(draft, remark[: places[key]], remark[places[key] :]) if key in places else None
