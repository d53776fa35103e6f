"""The markers that a remark may hold."""

import re

from halokey.i18n import N_

REMARK_LENGTH = 60
"""The most that can be typed. Import never cuts a longer one."""

MULTIPLE_DISPLAY = "*"
PHOTOGRAPHIC = "#"
WORD_MARKERS = {
    "kA": N_("start not seen"),
    "kE": N_("end not seen"),
    "UH": N_("halo interrupted"),
    "UB": N_("watch interrupted over 20 min"),
}
MARKERS = {**WORD_MARKERS, MULTIPLE_DISPLAY: N_("multiple display"), PHOTOGRAPHIC: N_("photographic")}

_WORD_MARKER = re.compile(rf"\b(?:{'|'.join(WORD_MARKERS)})\b", re.IGNORECASE)
_SPELLING = {marker.casefold(): marker for marker in WORD_MARKERS}


def markers_in(remark: str) -> frozenset[str]:
    """Word markers count as whole words in any case; `*` and `#` count anywhere."""
    words = {_SPELLING[word.casefold()] for word in _WORD_MARKER.findall(remark)}
    return frozenset(words | {sign for sign in (MULTIPLE_DISPLAY, PHOTOGRAPHIC) if sign in remark})


def without_markers(remark: str) -> str:
    return _WORD_MARKER.sub("", remark)
