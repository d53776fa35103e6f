"""USSPS: sunspot groups. USSPI and USSPY: their magnetic structure."""

from halokey.bulletins.grammar import (
    Block,
    Choice,
    Code,
    Group,
    Message,
    Number,
    OneOf,
    Part,
    Repeat,
    counted,
    phrases,
)
from halokey.bulletins.iuwds.common import DAY, OBSERVED, SERIAL, STATION, and_more, time_of_observation
from halokey.bulletins.solar import (
    LOCATION,
    MCINTOSH_CLASS,
    MILLIONTHS,
    PENUMBRA,
    POSITION,
    QUALITY_SCALE,
    SPOT_COUNT,
)
from halokey.i18n import N_

SEEING = Choice("Seeing", QUALITY_SCALE)
_ZURICH_CLASSES = dict(enumerate("ABCDEFGHJ", 1))


def _zurich_class(letters: str) -> Choice:
    return Choice(
        "Zurich class", {key: letter for key, letter in _ZURICH_CLASSES.items() if letter in letters}
    )


_KIND = "Kind"
_UMBRA = Number("Umbra diameter", "°")
_GAP = Number("Gap between the polarities", "°")
_WIDTH = Number("Extent in longitude", "°")
_LINES = ("along a meridian", "tilted", "along the equator")
_UNIPOLAR = Group(
    "Kabcd",
    K=Choice(_KIND, {5: "unipolar"}),
    a=_zurich_class("AHJ"),
    b=_UMBRA,
    c=Choice("Polarity", {1: "north", 2: "south", 3: ("doubtful", "doubtful at this longitude")}),
    d=Choice(
        "Configuration B",
        {
            0: ("none", "none: one spot, or tiny ones only"),
            1: ("present", "present: tiny spots of opposite polarity at a distance"),
            2: ("suspected", "suspected from a dark filament round the spot"),
        },
    ),
)
_BIPOLAR = (
    Group(
        "Kabbc",
        K=Choice(
            _KIND,
            {
                6: ("open bipolar", "open bipolar: the gap is at least as wide as the largest spot"),
                7: ("closed bipolar", "closed bipolar: the gap is narrower than the largest spot"),
            },
        ),
        a=_zurich_class("BCDEFG"),
        bb=_WIDTH,
        c=Choice("Configuration blocks", {**{n: n for n in range(10)}, "X": "part of a multipolar region"}),
    ),
    Group(
        "ddefg",
        dd=_GAP,
        e=_UMBRA,
        f=Choice(
            "Inversion line",
            dict(
                enumerate(
                    (
                        f"{line}, {spots}"
                        for line in _LINES
                        for spots in ("leading spot larger or equal", "following spot larger")
                    ),
                    1,
                )
            ),
        ),
        g=Choice(
            "Polarities",
            {
                1: "normal",
                2: "normal, with many tiny spots",
                3: "reversed",
                4: "reversed, with many tiny spots",
                5: "at nearly the same longitude",
            },
        ),
    ),
)
_CONFIGURATION = Group(
    "Khijk",
    K=Choice(_KIND, {0: ("configuration", "configuration: opposite polarities close together")}),
    h=Choice(
        "Configuration",
        dict(
            enumerate(
                (f"{kind}, inversion line {line}" for kind in ("spotted", "delta") for line in _LINES), 1
            )
        ),
    ),
    i=Number("West spot diameter", "°"),
    j=Number("East spot diameter", "°"),
    k=_GAP,
)
_FIELDS = Group(
    "llmmn",
    ll=Number("North field", "G", scale=100),
    mm=Number("South field", "G", scale=100),
    n=Choice(
        "Gradient",
        {
            1: ("weak", "weak: below 0.1 G/km"),
            2: ("large", "large: 0.1 to 0.5 G/km"),
            3: ("very large", "very large: above 0.5 G/km"),
        },
    ),
)
_COMPLEX = Group(
    "Kaabb", K=Choice(_KIND, {8: "multipolar", 9: "complex"}), aa=_WIDTH, bb=Number("Extent in latitude", "°")
)


def _summarise_structures(message: Message) -> str:
    shown = (phrases(group.values().get(_KIND), group[LOCATION], between=" ") for group in message.blocks[:3])
    text = phrases(*shown, and_more(message.blocks[2:]))
    return text and f"Spots: {text}"


def _structure(name: str, title: str, configuration: Part, example: str) -> Code:
    return Code(
        name,
        title,
        STATION,
        Group("DDHHG", DD=DAY, HH=OBSERVED, G=SEEING),
        Repeat("Spot group", POSITION, OneOf(_UNIPOLAR, _BIPOLAR, configuration, _COMPLEX), optional=True),
        rules=[time_of_observation],
        summary=_summarise_structures,
        notes=[
            "The figure K tells the kind of entry.",
            "A multipolar or complex region is followed by its members. Nothing marks the last of them.",
            "An inversion line is along a meridian or the equator if it is within 30° of it.",
        ],
        example=example,
    )


USSPI = _structure(
    "USSPI", N_("Sunspots by magnetic structure"), _CONFIGURATION, "USSPI 30508 12231 13035 62111 08611"
)
USSPY = _structure(
    "USSPY",
    N_("Sunspots by magnetic field gradient"),
    (_CONFIGURATION, _FIELDS),
    "USSPY 30508 12231 23010 01234 12153",
)

SUNSPOT_NUMBER = Number("Sunspot number")
AREA = Number("Area", MILLIONTHS, scale=10)
ZURICH_CLASS = Choice("Zurich class", _ZURICH_CLASSES)
_DISTRIBUTIONS = [
    f"{density}, {spots}"
    for density in ("open", "intermediate", "compact")
    for spots in ("leading spot largest", "following spot largest", "main spots alike")
]
DISTRIBUTION = Choice("Spot distribution", {**dict(enumerate(_DISTRIBUTIONS, 1)), "/": "unipolar"})


def _classify(message: Message) -> None:
    for group in message.blocks:
        group.series = group.say(SERIAL, "Group {}")
        zurich, penumbra, spread = map(group.entry, (ZURICH_CLASS, PENUMBRA, DISTRIBUTION))
        if zurich and penumbra and spread:
            last = "x" if spread.value == "unipolar" else spread.value[0]
            group.derive(MCINTOSH_CLASS, zurich.value + penumbra.value + last, zurich, penumbra)


def _summarise_spots(message: Message) -> str:
    group = max(message.blocks, key=lambda group: group[AREA] or 0, default=Block())
    largest = phrases(group[MCINTOSH_CLASS], group[LOCATION], between=" ")
    return phrases(
        message.say(SUNSPOT_NUMBER, "Sunspot number {}"),
        counted(len(message.blocks), "group"),
        largest and f"largest {largest}",
    )


USSPS = Code(
    "USSPS",
    N_("Sunspot groups"),
    STATION,
    Group("DDHHH", DD=DAY, HHH=OBSERVED),
    Group(
        "aaabc",
        aaa=SUNSPOT_NUMBER,
        b=SEEING,
        c=Choice(
            "Solar image",
            {1: "under 15 cm", 2: "15 to 30 cm", 3: "over 30 cm", 4: "single groups at very high resolution"},
        ),
    ),
    Repeat(
        "Spot group",
        Group("ddAAA", dd=SERIAL, AAA=AREA),
        POSITION,
        Group("fghii", f=PENUMBRA, g=DISTRIBUTION, h=ZURICH_CLASS, ii=SPOT_COUNT),
        optional=True,
    ),
    rules=[time_of_observation, _classify],
    summary=_summarise_spots,
    notes=["The McIntosh class is made of h, f and g. Zurich class 7 is G here, but H in UGEOR."],
    example="USSPS 85303 24030 03432 91001 46631 0/101 95012 32515 31313",
)
