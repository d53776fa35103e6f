"""Chapter 5: the special codes."""

from halokey.bulletins.usaf.special.events import EVENT
from halokey.bulletins.usaf.special.free_text import AKNOW, PLAIN
from halokey.bulletins.usaf.special.patrol import STATS

CODES = (EVENT, AKNOW, PLAIN, STATS)
