"""Chapter 2: the solar radio codes."""

from halokey.bulletins.usaf.radio.bursts import BURST
from halokey.bulletins.usaf.radio.flux import IFLUX
from halokey.bulletins.usaf.radio.sweeps import SWEEP

CODES = (BURST, SWEEP, IFLUX)
