"""The report's code letters in words. They are translated where they are shown."""

from halokey.i18n import N_

TELESCOPES = {
    "R": N_("refractor"),
    "N": N_("Newtonian"),
    "C": N_("Cassegrain"),
    "O": N_("other optics or naked eye"),
}
MOUNTINGS = {"E": N_("equatorial"), "A": N_("alt-azimuth")}
DRIVES = {"D": N_("driven"), "M": N_("manual")}
HORIZONTAL_DATUMS = {84: N_("WGS84 or equivalent"), 10: N_("measured with Google Earth")}
OLD_DATUMS = {code: f"datum {code} of older reports" for code in range(100)} | {
    0: N_("not known"),
    29: "NAD 1927",
    46: "Tokyo",
}
VERTICAL_DATUMS = {"M": N_("mean sea level"), "E": N_("ellipsoid")}

CATALOGUES = {
    "R": N_("Zodiacal Catalogue"),
    "S": N_("SAO catalogue"),
    "X": N_("XZ80Q catalogue"),
    "A": N_("numbered asteroid"),
    "P": N_("planet or moon"),
    "U": N_("unidentified star"),
}
CATALOGUE_PREFIXES = {"R": "ZC", "S": "SAO", "X": "XZ", "A": N_("asteroid")}
LAST_STARS = {"R": 3539, "S": 258_997, "X": 244_437}
PLANETS = {
    1: N_("Mercury"),
    2: N_("Venus"),
    4: N_("Mars"),
    5: N_("Jupiter"),
    6: N_("Saturn"),
    7: N_("Uranus"),
    8: N_("Neptune"),
    9: N_("Pluto"),
}
MOONS = {
    5: dict(enumerate(["Io", "Europa", "Ganymede", "Callisto"], 1)),
    6: dict(enumerate(["Mimas", "Enceladus", "Tethys", "Dione", "Rhea", "Titan", "Hyperion", "Iapetus"], 1)),
}

PHENOMENA = {
    "D": N_("disappearance"),
    "R": N_("reappearance"),
    "B": N_("blink (mid-time)"),
    "F": N_("flash (mid-time)"),
    "M": N_("miss"),
    "S": N_("start of watch"),
    "E": N_("end of watch"),
    "O": N_("other event"),
}
LIMBS = {"D": N_("dark limb"), "B": N_("bright limb"), "U": N_("umbra of a lunar eclipse")}
PERSONAL_EQUATION_USES = {
    "S": N_("already subtracted"),
    "A": N_("an assumed value is already subtracted"),
    "B": N_("an unknown value is already subtracted"),
    "U": N_("still to be subtracted"),
    "E": N_("not relevant to the method"),
    "X": N_("not known whether subtracted"),
}
METHODS = {
    "G": N_("video with inserted time, frame analysis"),
    "V": N_("video otherwise linked to time, frame analysis"),
    "M": N_("video otherwise linked to time, replay"),
    "S": N_("stopwatch"),
    "T": N_("tape recorder"),
    "E": N_("eye and ear"),
    "P": N_("photoelectric"),
    "K": N_("key-tapping"),
    "X": N_("chronograph"),
    "C": N_("camera and clock"),
}
SECOND_METHODS = METHODS | {"A": N_("time base corrected from adjacent observers")}
TIME_SOURCES = {
    "G": N_("GPS, 1PPS output"),
    "R": N_("radio time signal"),
    "N": N_("Network Time Protocol"),
    "C": N_("clock set by a time signal"),
    "T": N_("telephone"),
    "M": N_("another medium tied to a time signal"),
    "O": N_("GPS display or unsynchronised computer"),
}
CERTAINTIES = {1: N_("sure"), 2: N_("possibly spurious"), 3: N_("most likely spurious")}
DOUBLE_STARS = {
    "W": N_("preceding (west) component"),
    "E": N_("following (east) component"),
    "N": N_("north component"),
    "S": N_("south component"),
    "B": N_("brighter component"),
    "F": N_("fainter component"),
}
LIGHT_LEVELS = {"T": N_("timed at 25 % of the light"), "F": N_("timed at 50 % of the light")}
SKY = {1: N_("good"), 2: N_("fair"), 3: N_("poor")}
CIRCUMSTANCES = {
    1: N_("gradual event"),
    2: N_("dark limb visible"),
    3: N_("by averted vision"),
    4: N_("star faint"),
    5: N_("through thin cloud"),
    6: N_("many clouds"),
    7: N_("strong wind"),
    8: N_("strong twilight"),
    9: N_("daylight"),
}
