"""SPOTS: sunspot groups seen in white light."""

from halokey.bulletins.grammar import Choice, Group, Label, Line, Message, Number, Repeat, counted, phrases
from halokey.bulletins.solar import (
    LOCATION,
    MAGNETIC_CLASS,
    MCINTOSH_CLASS,
    MILLIONTHS,
    PENUMBRA,
    POSITION,
    REGION,
    SPOT_COUNT,
)
from halokey.bulletins.usaf.code import LINE_COUNT, AirForceCode, lines_by_indicator
from halokey.bulletins.usaf.common import (
    DATA_LINE,
    OBSERVED_AT,
    STATUS,
    header,
    time_of_observation,
    unless_final,
    words,
)
from halokey.bulletins.usaf.optical.common import METHOD, QUALITIES, REGION_NUMBER
from halokey.i18n import N_

_NO_OBSERVATION = {
    number: f"no observation: {cause}"
    for number, cause in enumerate(("weather", "equipment problem", "other causes"), 6)
}
QUALITY = Choice("Quality", QUALITIES | _NO_OBSERVATION)
ZURICH_CLASS = Choice(
    "Zurich class",
    {
        1: ("A", "A: unipolar, no penumbra"),
        2: ("B", "B: bipolar, no penumbra"),
        3: ("C", "C: bipolar, penumbra on one pole"),
        4: ("D", "D: penumbra on both poles, up to 10° long"),
        5: ("E", "E: penumbra on both poles, over 10° and up to 15° long"),
        6: ("F", "F: penumbra on both poles, over 15° long"),
        7: ("H", "H: unipolar, with penumbra"),
    },
)
DISTRIBUTION = Choice(
    "Spot distribution",
    {
        "/": ("x", "x: single spot or unipolar group"),
        7: ("o", "o: open"),
        8: ("i", "i: intermediate"),
        9: ("c", "c: compact"),
    },
)
AREA = Number("Area", MILLIONTHS, scale=10)


def _complete_spots(message: Message) -> None:
    for group in message.blocks:
        group.series = group.say(REGION, "Region {}")
        letters = [entry for field in (ZURICH_CLASS, PENUMBRA, DISTRIBUTION) if (entry := group.entry(field))]
        if len(letters) == 3:
            group.derive(MCINTOSH_CLASS, "".join(entry.value for entry in letters), *letters)
        elif [entry.value for entry in letters] == ["x"] and letters[0].field is DISTRIBUTION:
            letters[0].value, letters[0].meaning = None, "not available"


def _summarise_spots(message: Message) -> str:
    if not message.blocks:
        if message[QUALITY] in _NO_OBSERVATION.values():
            return message.say(QUALITY).capitalize()
        return "No sunspots" if message[QUALITY] and not message.problems else ""
    group = max(message.blocks, key=lambda group: group[AREA] or 0)
    largest = words(group.say(REGION), group[MCINTOSH_CLASS], group[MAGNETIC_CLASS], group[LOCATION])
    return phrases(
        counted(len(message.blocks), "spot group"),
        largest and f"largest {largest}",
        group.say(AREA, "area {}"),
        unless_final(group),
    )


SPOTS = AirForceCode(
    "SPOTS",
    N_("Sunspot groups"),
    header(OBSERVED_AT, Group("4Tqnn", T=METHOD, q=QUALITY, nn=LINE_COUNT)),
    Repeat(
        "Spot group",
        Line(
            DATA_LINE,
            Group("2SJJJ", S=STATUS, JJJ=Label("Local group number")),
            POSITION,
            Group("LLAAA", LL=Number("Length", "°"), AAA=AREA),
            Group("//NNN", NNN=SPOT_COUNT),
            Group("6ZPCM", Z=ZURICH_CLASS, P=PENUMBRA, C=DISTRIBUTION, M=MAGNETIC_CLASS),
            REGION_NUMBER,
        ),
        optional=True,
    ),
    lines=lines_by_indicator,
    rules=[time_of_observation, _complete_spots],
    summary=_summarise_spots,
    in_prose=True,
    notes=[
        "With no data lines the Sun was spotless, unless the quality says that there was no observation.",
        "Spots are counted as distinct umbrae. The area is corrected.",
    ],
    example="HOIY1 LISS 210655\nSPOTS\n16320 50621 30630 43402\n"
    "11111 22118 11512 16095 //031 66596 92371\n11111 22116 33420 06004 //005 63272 92367 99999",
)
