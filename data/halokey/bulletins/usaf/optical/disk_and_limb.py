"""DALAS: prominences, filaments, surges and sector boundaries."""

from halokey.bulletins.grammar import (
    Block,
    Choice,
    Clock,
    Field,
    Group,
    Label,
    Line,
    Maybe,
    Message,
    Number,
    OneOf,
    Repeat,
    phrases,
)
from halokey.bulletins.solar import LOCATION, POSITION, REGION
from halokey.bulletins.usaf.code import AirForceCode, lines_by_indicator
from halokey.bulletins.usaf.common import (
    CONTINUATION,
    DATA_LINE,
    LINES,
    NOT_APPLICABLE,
    header,
    one_of_several,
    stamp_from_start,
    unless_final,
    words,
)
from halokey.bulletins.usaf.optical.common import END, METHOD, REGION_NUMBER, REPORT, START
from halokey.i18n import N_


class _DopplerShift(Number):
    def __init__(self, wing: str) -> None:
        super().__init__(f"{wing} shift", "Å", scale=0.1)

    def word(self, value: float) -> str:
        return super().word(value) + " or more" * (value == 0.9)


class _Westward(Label):
    def explain(self, raw: str) -> tuple[int | None, str]:
        return (None, "in the eastern hemisphere") if raw == "//" else super().explain(raw)


_ACTIVITIES = {
    1: ("ASR", "active surge region"),
    2: ("APR", "active prominence region"),
    3: ("MDP", "mound prominence"),
    4: ("BSL", "bright surge on the limb"),
    5: ("EPL", "eruptive prominence on the limb"),
    6: ("LPS", "loop prominence system"),
    7: ("SPY", "spray"),
    8: ("AFS", "arch filament system"),
    9: ("ADF", "active dark filament"),
    10: ("DSF", "disappearing filament"),
    11: ("DSD", "dark surge on the disk"),
    12: ("BSD", "bright surge on the disk"),
    14: ("CRN", "coronal rain"),
    15: ("CAP", "cap prominence"),
}
_FILAMENTS = ("AFS", "ADF", "DSF")
_ON_THE_DISK = (*_FILAMENTS, "DSD", "BSD")
ACTIVITY = Choice("Activity", _ACTIVITIES)
BOUNDARY = Choice("Activity", {13: ("SSB", "solar sector boundary")})
EXTENT = Label("Extent")
RADIAL_EXTENT = Field[float]("Radial extent", "solar radii", measured=True)
LENGTH = Field[float]("Length", "°", measured=True)
WIDTH = Number("Filament width", "°", scale=0.1)
ANALYSED = Clock("Analysed")
CARRINGTON = Label("Carrington longitude", "°", within=(0, 360))
_CROSSING = Group("LLLXX", LLL=CARRINGTON, XX=_Westward("West of the central meridian", "°"))
_FEATURE = (
    Group(
        "EEIRR",
        EE=ACTIVITY,
        I=Choice(
            "Level",
            {1: "active", 2: ("non-eruptive", "disappears in place"), 3: "eruptive", **NOT_APPLICABLE},
        ),
        RR=EXTENT,
    ),
    Group("GGggs", GGgg=START, s=Choice("Began", {1: "at that time", 2: "earlier", 3: "later"})),
    Group("GGgge", GGgg=END, e=Choice("Ended", {1: "at that time", 2: "earlier", 3: "later"})),
    Group(
        "TBRAA",
        T=METHOD,
        B=_DopplerShift("Blue"),
        R=_DopplerShift("Red"),
        A=Choice(
            "Remark",
            {
                0: "no other effects",
                1: "with a flare",
                2: "brilliant for a third of the time or more",
                3: "of normal intensity for a third of the time or more",
                "/": (None, "none"),
            },
        ),
    ),
    REGION_NUMBER,
    POSITION,
    Maybe(POSITION, Maybe(POSITION)),
    Maybe(
        Line(
            CONTINUATION,
            Group("WWW/D", WWW=WIDTH, D=Choice("Density", {1: "faint", 2: "normal", 3: "dark"})),
            Group(
                "3qFFF",
                q=Choice(
                    "Fine structure",
                    {0: "unobservable", 1: "barely visible", 2: "apparent", 3: "distinctive"},
                ),
                FFF=Label("Fine structure angle", "°", within=(0, 360)),
            ),
        )
    ),
)
_SECTOR_BOUNDARIES = (
    Group("EE///", EE=BOUNDARY),
    Group("GGgg/", GGgg=ANALYSED),
    Group("/////"),
    Group("/////"),
    Group("9////"),
    _CROSSING,
    Maybe(_CROSSING, Maybe(_CROSSING)),
)


def _complete_features(message: Message) -> None:
    for feature in message.blocks:
        start = feature.entry(START) or feature.entry(ANALYSED)
        feature.time = stamp_from_start(message, start, feature.entry(END))
        activity, extent = feature.entry(ACTIVITY), feature.entry(EXTENT)
        if not activity:
            continue
        if extent and activity.value not in _ON_THE_DISK:
            feature.derive(RADIAL_EXTENT, extent.value / 100, extent)
        if extent and activity.value in (*_ON_THE_DISK, "LPS"):
            feature.derive(LENGTH, extent.value, extent)
        if extent and activity.value == "LPS":
            extent.meaning += ": a radial extent if at the limb, a length if on the disk"
        if message.damaged:
            continue
        if feature.every(WIDTH) and activity.value not in _FILAMENTS:
            message.warn(activity, "Activity: a filament (08, 09 or 10), since a 22222 line follows")
        elif activity.value == "DSF" and not feature.every(WIDTH) and not message.problems:
            message.warn(activity, "a 22222 line, which every disappearing filament has")


def _summarise_features(message: Message) -> str:
    feature = next(iter(message.blocks), Block())
    kind = feature.entry(ACTIVITY) or feature.entry(BOUNDARY)
    what = words(
        kind.meaning.capitalize() if kind else "",
        feature[LOCATION],
        feature.say(CARRINGTON, "at Carrington longitude {}°"),
        feature.say(START, "from {}"),
        feature.say(REGION, "in {}"),
    )
    return phrases(what, unless_final(feature), one_of_several(message, "feature"))


DALAS = AirForceCode(
    "DALAS",
    N_("Activity on the solar disk and limb"),
    header(LINES),
    Repeat("Feature", Line(DATA_LINE, REPORT, OneOf(_FEATURE, _SECTOR_BOUNDARIES))),
    lines=lines_by_indicator,
    rules=[_complete_features],
    summary=_summarise_features,
    notes=[
        "RR is in degrees on the disk (08 to 12) and otherwise in hundredths of the solar radius. "
        "Loops (06) may be either, so both are shown.",
        "The date is that of the start; an earlier end is on the next day.",
        "The fine structure angle is measured clockwise from the filament.",
    ],
    example="HOAU3 APLM 220115\nDALAS\n94302 50621 3//03\n"
    "11111 32006 10214 09303 23102 4//0/ 92367 32518 33421\n22222 020/2 31125\n"
    "11111 42007 05327 23401 00251 49712 9//// 19015 99999",
)
