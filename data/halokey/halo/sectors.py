"""The eight sectors of a ring. They run clockwise with `d` at the top, `b` left, `f` right, `h` below."""

import re
from functools import cache
from itertools import pairwise

from halokey.i18n import N_

SECTOR_NAMES = {
    "a": N_("lower left"),
    "b": N_("left"),
    "c": N_("upper left"),
    "d": N_("top"),
    "e": N_("upper right"),
    "f": N_("right"),
    "g": N_("lower right"),
    "h": N_("bottom"),
}
LETTERS = "".join(SECTOR_NAMES)
SECTORS_LENGTH = 15
_WELL_FORMED = re.compile(r"([a-h]([-/][a-h]){0,7})?")


def is_well_formed(sectors: str) -> bool:
    return _WELL_FORMED.fullmatch(sectors) is not None


@cache
def sector_set(sectors: str) -> frozenset[str]:
    """The letters that are written. A hyphen over a gap (`b-f`) is not a range."""
    return frozenset(sectors) & frozenset(LETTERS)


def _next(letter: str) -> str:
    return LETTERS[(LETTERS.index(letter) + 1) % len(LETTERS)]


def clockwise_run(first: str, last: str) -> str:
    run = [first]
    while run[-1] != last:
        run.append(_next(run[-1]))
    return "-".join(run)


def spell_sectors(letters: frozenset[str]) -> str:
    """The usual spelling of a set of sectors: clockwise runs, with `/` between them."""
    if len(letters) == len(LETTERS):
        return "-".join(LETTERS)
    runs = []
    for first in sorted(letters - {_next(letter) for letter in letters}):
        last = first
        while _next(last) in letters:
            last = _next(last)
        runs.append(clockwise_run(first, last))
    return "/".join(runs)


@cache
def is_odd(sectors: str) -> bool:
    """Whether a letter is repeated, or a hyphen runs backwards or over a gap."""
    if not is_well_formed(sectors):
        return True
    runs = [run.split("-") for run in sectors.split("/") if run]
    repeated = sum(map(len, runs)) > len(sector_set(sectors))
    return repeated or any(_next(one) != other for run in runs for one, other in pairwise(run))
