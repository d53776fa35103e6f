"""What the four parts of a GEOALERT share."""

from halokey.bulletins.grammar import (
    Label,
    Number,
    counted,
)
from halokey.bulletins.iuwds.common import (
    DATE,
    DAYS,
    ISSUED,
    STATION,
)

HEADER = (STATION, DATE, ISSUED)
DATA_DAY = Label("Day of the data", within=DAYS)
M_FLARES = Number("M flares")
X_FLARES = Number("X flares")
FLARE_OUTLOOKS = {
    0: ("quiet", "quiet: C flares less likely than not"),
    1: ("eruptive", "eruptive: C flares expected"),
    2: ("active", "active: M flares expected"),
    3: ("major flares", "major flares: X flares expected"),
    4: ("proton flares", "proton flares expected"),
}


class Duration(Label):
    def explain(self, raw: str) -> tuple[int | None, str]:
        return (None, "indefinite") if raw == "/" else super().explain(raw)

    def word(self, value: int) -> str:
        return counted(value, "day")
