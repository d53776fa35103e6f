"""The synoptic codes of the International Ursigram and World Days Service, by chapter of its code book."""

from halokey.bulletins.grammar import Code
from halokey.bulletins.iuwds.alerts.events import UGEOE
from halokey.bulletins.iuwds.alerts.forecast import UGEOA
from halokey.bulletins.iuwds.alerts.indices import UGEOI
from halokey.bulletins.iuwds.alerts.regions import UGEOR
from halokey.bulletins.iuwds.geophysical.cosmic_rays import UCOSE
from halokey.bulletins.iuwds.geophysical.geomagnetism import UMAGF
from halokey.bulletins.iuwds.geophysical.sun import SOLMF, UCOHO
from halokey.bulletins.iuwds.ionosphere.disturbances import UABSE, USIDS
from halokey.bulletins.iuwds.ionosphere.soundings import IONFM, UFESH, UFMNH, UFOFH, UFOFS, UMUFH
from halokey.bulletins.iuwds.optical.flares import UFLAE, UPATP, UPATV
from halokey.bulletins.iuwds.optical.plages import UPLAK
from halokey.bulletins.iuwds.optical.sunspots import USSPI, USSPS, USSPY
from halokey.bulletins.iuwds.radio.flux import URANJ
from halokey.bulletins.iuwds.radio.sources import URALN
from halokey.bulletins.iuwds.radio.spectra import URASP
from halokey.bulletins.iuwds.regional.filaments import UFILA
from halokey.bulletins.iuwds.regional.forecasts import AFRED, FORECAST, RATEF, TENCM
from halokey.bulletins.iuwds.regional.propagation import UPROP
from halokey.bulletins.iuwds.satellites import USPRO, USXRA, UTELC

CODES: tuple[Code, ...] = (
    *(UGEOA, UGEOE, UGEOI, UGEOR),
    *(UFLAE, UPATP, UPATV, UPLAK, USSPI, USSPY, USSPS),
    *(URALN, URANJ, URASP),
    *(USXRA, USPRO, UTELC),
    *(IONFM, UABSE, UFOFS, UFOFH, UMUFH, UFMNH, UFESH, USIDS),
    *(SOLMF, UCOHO, UCOSE, UMAGF),
    *(AFRED, TENCM, FORECAST, RATEF, UPROP, UFILA),
)
