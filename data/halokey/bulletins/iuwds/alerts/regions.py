"""UGEOR: the sunspot regions."""

from halokey.bulletins.grammar import (
    Choice,
    Clock,
    Group,
    Label,
    Line,
    Message,
    Number,
    Repeat,
    counted,
    phrases,
    stamp,
)
from halokey.bulletins.iuwds.alerts.shared import (
    DATA_DAY,
    FLARE_OUTLOOKS,
    HEADER,
    M_FLARES,
    X_FLARES,
    Duration,
)
from halokey.bulletins.iuwds.common import (
    DAYS,
    LAST_LINE,
    stamp_day,
    time_of_issue,
)
from halokey.bulletins.iuwds.plain_text import CodeWithText
from halokey.bulletins.solar import (
    LOCATION,
    MAGNETIC_CLASS,
    MCINTOSH_CLASS,
    PENUMBRA,
    POSITION,
    REGION,
    SPOT_AREA,
    SPOT_COUNT,
)
from halokey.i18n import N_


class _Probability(Number):
    """The lower end of a band of ten points."""

    def __init__(self, flares: str) -> None:
        super().__init__(f"Probability of {flares} flares", "%", scale=10)

    def word(self, value: float) -> str:
        return f"{value:g} to {value + 9:g} %"


ZURICH_CLASS = Choice("Zurich class", dict(enumerate("ABCDEFH", 1)))
DISTRIBUTION = Choice(
    "Spot distribution",
    {0: ("x", "x: single spot"), 1: ("o", "o: open"), 2: ("i", "i: intermediate"), 3: ("c", "c: compact")},
)
POSITION_TIME = Clock("Positions at")
FORECAST_DAY = Label("Forecast from day", within=DAYS)
REGION_COUNT = Label("Regions")
SUBFLARES = Number("Subflares")
SMALL_FLARES = Number("Importance 1 flares")
LARGER_FLARES = Number("Larger flares")
_FLARE_COUNTS = (M_FLARES, X_FLARES, SUBFLARES, SMALL_FLARES, LARGER_FLARES)
_REGION_FORECAST = Group(
    "FCMXP",
    F=Choice("Flare forecast", FLARE_OUTLOOKS),
    C=_Probability("C"),
    M=_Probability("M"),
    X=_Probability("X"),
    P=_Probability("proton"),
)


def _complete_regions(message: Message) -> None:
    day = stamp_day(message, message.entry(DATA_DAY))
    seen = stamp(message.entry(POSITION_TIME), day)
    forecast_day = stamp_day(message, message.entry(FORECAST_DAY), ahead=True)
    for region in message.blocks:
        region.time, region.series = seen, region.say(REGION, "Region {}")
        letters = [
            entry for field in (ZURICH_CLASS, PENUMBRA, DISTRIBUTION) if (entry := region.entry(field))
        ]
        if len(letters) == 3:
            region.derive(MCINTOSH_CLASS, "".join(entry.value for entry in letters), *letters)
        for entry in region.entries:
            if any(entry.field is place.field for place in _REGION_FORECAST.places):
                entry.held_at(forecast_day)
            elif entry.field in _FLARE_COUNTS:
                entry.held_at(day)


def _summarise_regions(message: Message) -> str:
    if not message.blocks:
        return "" if message.damaged else "No spotted regions"
    region = max(message.blocks, key=lambda region: region[SPOT_AREA] or 0)
    largest = phrases(
        region.say(REGION), region[MCINTOSH_CLASS], region[MAGNETIC_CLASS], region[LOCATION], between=" "
    )
    return phrases(
        counted(len(message.blocks), "region"),
        largest and f"largest {largest}",
        region.say(SPOT_AREA, "area {}"),
    )


UGEOR = CodeWithText(
    "UGEOR",
    N_("Sunspot regions and their forecasts"),
    *HEADER,
    Group("dd/hh", dd=DATA_DAY, hh=POSITION_TIME),
    Group("IIPnn", II=FORECAST_DAY, P=Duration("Forecast duration", "days"), nn=REGION_COUNT),
    Repeat(
        "Region",
        Line(
            Group("1RRRR", RRRR=REGION),
            Group("2MMXX", MM=M_FLARES, XX=X_FLARES),
            Group("3SSab", SS=SUBFLARES, a=SMALL_FLARES, b=LARGER_FLARES),
            Group("4ZPCM", Z=ZURICH_CLASS, P=PENUMBRA, C=DISTRIBUTION, M=MAGNETIC_CLASS),
            Group("5AAAA", AAAA=SPOT_AREA),
            Group("6SSSS", SSSS=SPOT_COUNT),
            POSITION,
            _REGION_FORECAST,
        ),
        count=REGION_COUNT,
    ),
    LAST_LINE,
    rules=[time_of_issue, _complete_regions],
    summary=_summarise_regions,
    notes=["Zurich class 7 is H here, but G in USSPS and USSPI. Magnetic class 7 is inferred."],
    example="UGEOR 85304 90103 0330/ 02/24 03101\n12325 20501 31596 43211 50500 60025 43020 26210\n99999",
)
