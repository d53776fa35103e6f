"""The US Air Force's astrogeophysical codes of 22 July 1992, by chapter of its pamphlet."""

from halokey.bulletins.grammar import Code
from halokey.bulletins.usaf import geomagnetic, ionospheric, optical, radio, special

CODES: tuple[Code, ...] = (
    *optical.CODES,
    *radio.CODES,
    *ionospheric.CODES,
    *geomagnetic.CODES,
    *special.CODES,
)
