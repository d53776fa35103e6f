"""Keys that ended up in the remark although they were not meant for it."""

import re

from halokey.entry.line.sector_keys import LETTER_OF_DIGIT
from halokey.halo.observation import Observation
from halokey.halo.remarks import PHOTOGRAPHIC
from halokey.halo.sectors import LETTERS, clockwise_run
from halokey.i18n import _

# Real remarks begin with figures too: "27A", "4° outside", "*1", "16:45", "2.)", "12 Uhr", "1/2 h".
_LEFT_OVER = re.compile(
    r"""
    [-+./, ]* [0-9/+] [-+./,*0-9 ]* $     # nothing but keypad keys
    | [0-9/ ]* //                         # 178////
    | (?: [0-9]{2}[ ]? )? 8[0-9/]{4} (?![ ]?[A-ZÄÖÜ][a-zäöü]{2})  # 8HHHH, but no postcode with its town
    """,
    re.VERBOSE,
)
_SECTORS = re.compile(
    r"""
    (?: [0-9]{2}[ ]? )? [a-h] (?: [-/][a-h] )+ (?!\w)   # c-d-e, also after GG
    | (?: [0-9]{2}[ ]? )? [a-h] (?: [ ][a-h] )+ $       # b f; one letter alone may be a remark
    """,
    re.VERBOSE,
)


def _is_sector_after_region(record: Observation) -> bool:
    """GG 17 and `d`, copied from paper, give the sectors 1 to 7 and the remark "d"."""
    ends = [LETTER_OF_DIGIT.get(digit, "") for digit in f"{record.region:02}"]
    return record.remark in set(LETTERS) and all(ends) and record.sectors == clockwise_run(*ends)


def stray_keys(record: Observation) -> str:
    """What is suspicious about a typed remark, or nothing."""
    remark = record.remark
    if _LEFT_OVER.match(remark):
        return _('The remark "{remark}" looks like left-over figures. GG and 8//// are filled in.').format(
            remark=remark
        )
    if _SECTORS.match(remark) or _is_sector_after_region(record):
        return _('The remark "{remark}" looks like sectors. Was GG typed? It is filled in.').format(
            remark=remark
        )
    if PHOTOGRAPHIC in remark:
        return _("The # in the remark keeps this record out of the statistics.")
    return ""
