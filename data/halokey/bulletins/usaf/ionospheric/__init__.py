"""Chapter 3: the ionospheric codes."""

from halokey.bulletins.usaf.ionospheric.electron_content import TELCO
from halokey.bulletins.usaf.ionospheric.profiles import IONOS
from halokey.bulletins.usaf.ionospheric.scintillation import TELSI
from halokey.bulletins.usaf.ionospheric.soundings import IONSS
from halokey.bulletins.usaf.ionospheric.trace import IONHT

CODES = (IONSS, TELCO, IONOS, IONHT, TELSI)
