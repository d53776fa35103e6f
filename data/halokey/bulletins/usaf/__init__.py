"""The US Air Force's astrogeophysical codes."""

from halokey.bulletins.grammar import Code

CODES: tuple[Code, ...] = ()
