"""The four parts of a GEOALERT: forecasts, events, daily indices and sunspot regions."""

from collections.abc import Iterable
from typing import Any

from halokey.bulletins.grammar import (
    END_OF_DATA,
    Block,
    Choice,
    Clock,
    Field,
    Group,
    Heading,
    Label,
    Line,
    Maybe,
    Message,
    Number,
    Power,
    Repeat,
    Text,
    counted,
    figures,
    phrases,
    stamp,
    stamp_event,
)
from halokey.bulletins.iuwds.common import (
    DATE,
    DAYS,
    END,
    EVENT_COUNT,
    FLARE_IMPORTANCES,
    ISSUED,
    MAXIMUM,
    START,
    STATION,
    XRAY_CLASS,
    XRAY_PEAK,
    derive_optical_class,
    stamp_day,
    time_of_issue,
    xray_class,
)
from halokey.bulletins.iuwds.plain_text import CodeWithText
from halokey.bulletins.iuwds.stations import WARNING_CENTRES
from halokey.bulletins.solar import (
    LOCATION,
    MCINTOSH_CLASS,
    MILLIONTHS,
    OPTICAL_CLASS,
    PENUMBRA,
    POSITION,
    REGION,
    SFU,
    SPOT_AREA,
    SPOT_COUNT,
)
from halokey.reading import Value

HEADER = (STATION, DATE, ISSUED)
LAST_LINE = Line(END_OF_DATA)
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


class _Centre(Text):
    def word(self, value: str) -> str:
        centre = next((centre for centre in WARNING_CENTRES if centre.letters == value), None)
        return f"{centre.name}, {centre.country}" if centre else value


class _Duration(Label):
    def explain(self, raw: str) -> tuple[int | None, str]:
        return (None, "indefinite") if raw == "/" else super().explain(raw)

    def word(self, value: int) -> str:
        return counted(value, "day")


def _data_used(name: str, first: str, second: str, third: str) -> Choice:
    pairs = {4: f"{first} and {second}", 5: f"{second} and {third}", 6: f"{first} and {third}"}
    return Choice(name, {0: "none", 1: first, 2: second, 3: third, **pairs, 9: "all"})


_WARNING = {8: ("warning", "warning: more activity expected, no figure given")}
FLARE_FORECAST = Choice("Flare forecast", FLARE_OUTLOOKS | _WARNING)
MAGNETIC_FORECAST = Choice(
    "Magnetic forecast",
    {
        0: "quiet",
        1: ("active", "active: A of 20 or K of 4 expected"),
        2: ("minor storm", "minor storm: A of 30 or K of 5 expected"),
        3: ("major storm", "major storm: A of 50 or K of 6 expected"),
        4: ("severe storm", "severe storm: A of 100 or K of 7 expected"),
        **_WARNING,
    },
)
PROTON_FORECAST = Choice(
    "Proton forecast",
    {
        0: "quiet",
        1: ("event expected", "proton event expected: 10 pfu above 10 MeV"),
        2: ("major event expected", "major proton event expected: 100 pfu above 100 MeV"),
        7: ("event in progress", "proton event in progress above 10 MeV"),
        **_WARNING,
    },
)
_FORECAST_DAYS = {
    forecast: Label(f"{forecast.name} from day", within=DAYS)
    for forecast in (FLARE_FORECAST, MAGNETIC_FORECAST, PROTON_FORECAST)
}


def _date_forecasts(message: Message) -> None:
    for forecast, day in _FORECAST_DAYS.items():
        begins = stamp_day(message, message.entry(day), ahead=True)
        if entry := message.entry(forecast):
            entry.time = begins


UGEOA = CodeWithText(
    "UGEOA",
    "Forecast of flares, magnetic storms and protons",
    *HEADER,
    Group(
        "GSMI/",
        G=_data_used("Ground-based solar data used", "radio", "solar optical", "solar magnetic"),
        S=_data_used("Space-based solar data used", "X-rays", "energetic particles", "X-ray images"),
        M=Choice("Magnetometers used", {0: "none", 1: "in space", 2: "on the ground", 3: "both"}),
        I=_data_used("Ionospheric data used", "ionosondes", "neutron monitors", "riometers"),
    ),
    Line(
        *(
            Group(f"{number}FIID", F=forecast, II=day, D=_Duration(f"{forecast.name} duration", "days"))
            for number, (forecast, day) in enumerate(_FORECAST_DAYS.items(), 1)
        )
    ),
    LAST_LINE,
    heading=Heading(
        "GEOALERT RWCDOY",
        r"GEOALERT\s+(?P<RWC>[A-Z]{3}) ?(?P<DOY>[0-9]{3})",
        "GEOALERT {RWC}{DOY:03}",
        RWC=_Centre("Warning centre", "[A-Z]{3}", "three letters"),
        DOY=Label("Day of the year", within=(1, 366)),
    ),
    rules=[time_of_issue, _date_forecasts],
    summary=lambda message: phrases(
        message.say(FLARE_FORECAST, "Flares: {}"),
        message.say(MAGNETIC_FORECAST, "magnetic field: {}"),
        message.say(PROTON_FORECAST, "protons: {}"),
        between="; ",
    ),
    notes=["The magnetic forecast is for local conditions, not planetary ones."],
    example="GEOALERT WWA059\nUGEOA 85304 90228 0330/ 2122/\n12042 23041 31041\n99999",
)


class _XrayClass(Field[str]):
    """A class digit and the intensity from 1.0 to 9.9."""

    peak = Power(XRAY_PEAK, "W/m²")
    _BASES = {"C": -6, "M": -5, "X": -4}

    def explain(self, raw: str) -> tuple[str | None, str]:
        if raw[0] == "9" and not raw[1:].strip("/0123456789"):
            return None, "no X-ray event"
        if raw[0] in "01234" and raw[1:] == "//":
            return (letter := ("below C", "C", "M", "X", "X10+")[int(raw[0])]), letter
        return super().explain(raw)

    def read(self, raw: str) -> str:
        level, tenths = figures(raw[0]), figures(raw[1:])
        if level > 4:
            raise ValueError(raw)
        if level == 0:
            return f"below C ({tenths / 10})"
        return f"X{tenths}" if level == 4 else f"{'CMX'[level - 1]}{tenths / 10}"

    def write(self, value: Any, width: int) -> str:
        if value.startswith("below C"):
            return "0" + (value[9:-1].replace(".", "") or "//")
        if len(value) == 1 or value == "X10+":
            return f"{['C', 'M', 'X', 'X10+'].index(value) + 1}//"
        size = float(value[1:])
        if value[0] == "X" and size >= 10:
            return f"4{size:.0f}"
        return f"{'CMX'.index(value[0]) + 1}{size * 10:02.0f}"

    def also(self, value: str) -> Iterable[tuple[Field[Any], Value]]:
        if value[0] in self._BASES and value[-1].isdigit():
            yield self.peak, float(f"{value[1:]}e{self._BASES[value[0]]}")

    def fits(self, width: int) -> str:
        return "0 below C, 1 C, 2 M, 3 X, 4 X10 and up or 9 none, then the intensity in tenths"


XRAYS = _XrayClass(XRAY_CLASS.name)
IMPORTANCE = Choice("Importance", {**FLARE_IMPORTANCES, 9: ("none", "no optical flare")})
BRIGHTNESS = Choice("Brightness", {0: "faint", 1: "normal", 2: "bright", 9: "unknown"})
_SWEEPS = {0: "none", 1: "importance 1", 2: "importance 2", 3: "importance 3", 9: "unknown"}
TYPE_II = Choice("Type II sweep", _SWEEPS)
TYPE_IV = Choice("Type IV sweep", _SWEEPS)
BURST_245 = Power("Peak flux at 245 MHz", SFU)
BURST_10CM = Power("Peak flux at 10 cm", SFU)


def _complete_events(message: Message) -> None:
    day = stamp_day(message, message.entry(DATA_DAY))
    for event in message.blocks:
        begins = stamp_event(message, day, event.entry(START), peak := event.entry(MAXIMUM), event.entry(END))
        event.time = peak.time if peak and peak.time and begins and peak.time >= begins else begins or day
        derive_optical_class(event, IMPORTANCE, BRIGHTNESS)


def _event_strength(event: Block) -> tuple[float, str, float]:
    size = (event[OPTICAL_CLASS] or "").replace("S", "0")
    return event[XRAYS.peak] or 0, size, event[BURST_245] or 0


def _summarise_events(message: Message) -> str:
    day = message.say(DATA_DAY, " on day {}")
    if not message.blocks:
        return "" if message.damaged else f"No significant events{day}"
    event = max(message.blocks, key=_event_strength)
    flare = phrases(event[XRAYS], event[OPTICAL_CLASS], between="/")
    what = flare or event.say(BURST_245, "{} sfu at 245 MHz") or event.say(BURST_10CM, "{} sfu at 10 cm")
    details = phrases(
        what, event[LOCATION], event.say(MAXIMUM, "at {}"), event.say(REGION, "in {}"), between=" "
    )
    several = len(message.blocks) > 1
    return phrases(details, f"{'strongest of ' * several}{counted(len(message.blocks), 'event')}{day}")


UGEOE = CodeWithText(
    "UGEOE",
    "Significant solar events",
    *HEADER,
    Group("dd/nn", dd=DATA_DAY, nn=EVENT_COUNT),
    Repeat(
        "Event",
        Line(
            Group("HHmmt", HHmm=START, t=Choice("First seen", {1: "at its start", 2: "in progress"})),
            Group("HHmm/", HHmm=MAXIMUM),
            Group("HHmmt", HHmm=END, t=Choice("Last seen", {1: "at its end", 2: "in progress"})),
            Group("cddef", cdd=XRAYS, e=IMPORTANCE, f=BRIGHTNESS),
            Group("Tabpp", T=TYPE_II, abpp=BURST_245),
            Group("Fabpp", F=TYPE_IV, abpp=BURST_10CM),
            POSITION,
            Group("9RRRR", RRRR=REGION),
        ),
        count=EVENT_COUNT,
    ),
    LAST_LINE,
    rules=[time_of_issue, _complete_events],
    summary=_summarise_events,
    notes=["The times are those of the X-ray burst, else of the flare, else of the radio burst."],
    example="UGEOE 85304 90103 0330/ 02/01\n10111 1020/ 10401 25622 12503 24504 32120 95290\n99999",
)


class _CosmicRayLevel(Number):
    """Around 1000, sent without its thousands."""

    def read(self, raw: str) -> int:
        level = figures(raw)
        return level + 1000 if level < 500 else level

    def write(self, value: Any, width: int) -> str:
        return f"{round(value) % 1000:03}" if 500 <= value < 1500 else ""

    def fits(self, width: int) -> str:
        return "3 figures; 1000 is normal, and is added to those below 500"


class _XrayBackground(Power):
    def word(self, value: float) -> str:
        return f"{super().word(value)} ({xray_class(value)})"


SUNSPOT_NUMBER = Number("Sunspot number")
FLUX_10CM = Number("10.7 cm radio flux", SFU)
A_INDEX = Number("A index")
XRAY_BACKGROUND = _XrayBackground("X-ray background", "W/m²", sign=-1)
GEOMAGNETIC_EVENT = Choice(
    "Geomagnetic event",
    {
        0: "none",
        1: "end of storm",
        2: "storm in progress",
        6: "gradual storm commencement",
        7: "sudden storm commencement",
    },
)
COSMIC_RAY_EVENT = Choice(
    "Cosmic ray event",
    {
        0: "none",
        1: "pre-decrease",
        2: "Forbush decrease begins",
        3: "Forbush decrease in progress",
        4: "Forbush decrease ends",
        5: "ground level event",
        6: "ground level event, then Forbush decrease",
    },
)


def _date_indices(message: Message) -> None:
    day = stamp_day(message, message.entry(DATA_DAY))
    for entry in message.entries:
        if entry.field.measured:
            entry.time = day


def _summarise_indices(message: Message) -> str:
    background, storm = message[XRAY_BACKGROUND], message[GEOMAGNETIC_EVENT]
    return phrases(
        message.say(SUNSPOT_NUMBER, "Sunspot number {}"),
        message.say(FLUX_10CM, "flux {} sfu"),
        message.say(A_INDEX, "A {}"),
        *(
            counted(number, f"{name} flare")
            for name, field in (("X", X_FLARES), ("M", M_FLARES))
            if (number := message[field])
        ),
        f"background {xray_class(background)}" if background else "",
        storm if storm != "none" else "",
    )


UGEOI = CodeWithText(
    "UGEOI",
    "Daily indices",
    *HEADER,
    Group("dd///", dd=DATA_DAY),
    Line(
        Maybe(Group("1nnnn", nnnn=SUNSPOT_NUMBER)),
        Maybe(Group("2CCCD", CCC=FLUX_10CM, D=Number("Tenflares"))),
        Maybe(Group("3EEEF", EEE=A_INDEX, F=GEOMAGNETIC_EVENT)),
        Maybe(Group("4GGGH", GGG=_CosmicRayLevel("Cosmic ray level"), H=COSMIC_RAY_EVENT)),
        Maybe(Group("5MMXX", MM=M_FLARES, XX=X_FLARES)),
        Maybe(Group("6abpp", abpp=XRAY_BACKGROUND)),
        Maybe(Group("7abpp", abpp=Power("Proton fluence above 10 MeV", "/cm² sr day"))),
        Maybe(Group("8SSNN", SS=Number("New spot groups"), NN=Number("Spotted regions"))),
        Maybe(Group("9AAAA", AAAA=Number("Sunspot area", MILLIONTHS))),
    ),
    LAST_LINE,
    rules=[time_of_issue, _date_indices],
    summary=_summarise_indices,
    notes=["The first figure tells which group is which, so any may be left out. The A index is local."],
    example="UGEOI 85304 90103 0330/ 02///\n10112 21351 30302 41100 50400 62104 71203 80206 92501\n99999",
)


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
MAGNETIC_CLASS = Choice(
    "Magnetic class",
    dict(
        enumerate(
            ["alpha", "beta", "beta-gamma", "gamma", "beta-delta", "beta-gamma-delta", "gamma-delta"], 1
        )
    ),
)
POSITION_TIME = Clock("Positions at")
FORECAST_DAY = Label("Forecast from day", within=DAYS)
REGION_COUNT = Label("Regions")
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
    seen = stamp(message.entry(POSITION_TIME), day) or day
    forecast_day = stamp_day(message, message.entry(FORECAST_DAY), ahead=True)
    for region in message.blocks:
        region.time, region.series = seen, region.say(REGION, "Region {}")
        letters = [
            entry for field in (ZURICH_CLASS, PENUMBRA, DISTRIBUTION) if (entry := region.entry(field))
        ]
        if len(letters) == 3:
            region.derive(MCINTOSH_CLASS, "".join(entry.value for entry in letters), *letters)
        for entry in region.entries:
            if isinstance(entry.field, _Probability):
                entry.time = forecast_day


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
    "Sunspot regions and their forecasts",
    *HEADER,
    Group("dd/hh", dd=DATA_DAY, hh=POSITION_TIME),
    Group("IIPnn", II=FORECAST_DAY, P=_Duration("Forecast duration", "days"), nn=REGION_COUNT),
    Repeat(
        "Region",
        Line(
            Group("1RRRR", RRRR=REGION),
            Group("2MMXX", MM=M_FLARES, XX=X_FLARES),
            Group(
                "3SSab", SS=Number("Subflares"), a=Number("Importance 1 flares"), b=Number("Larger flares")
            ),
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

CODES = (UGEOA, UGEOE, UGEOI, UGEOR)
