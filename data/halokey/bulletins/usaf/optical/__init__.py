"""Chapter 1: the solar optical codes."""

from halokey.bulletins.usaf.optical.boxes import BXOUT
from halokey.bulletins.usaf.optical.disk_and_limb import DALAS
from halokey.bulletins.usaf.optical.flares import FLARE
from halokey.bulletins.usaf.optical.history import HSTRY
from halokey.bulletins.usaf.optical.spots import SPOTS

CODES = (FLARE, DALAS, SPOTS, HSTRY, BXOUT)
