import re

from halokey.halo.remarks import MARKERS, marker_pattern


def markers_in(remark):
    return {marker for marker in MARKERS if re.search(marker_pattern(marker), remark.casefold())}
