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


def marker_pattern(marker: str) -> str:
    """Without case. Word markers count as whole words; `*` and `#` count anywhere."""
    word = re.escape(marker.casefold())
    # It begins with plain text, which is searched for much faster than a word's edge.
    return rf"{word}\b(?<!\w{word})" if marker in WORD_MARKERS else word


_WORD_MARKER = re.compile("|".join(map(marker_pattern, WORD_MARKERS)), re.IGNORECASE)


def without_markers(remark: str) -> str:
    return _WORD_MARKER.sub("", remark)
