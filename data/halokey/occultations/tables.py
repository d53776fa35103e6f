"""The report's code letters in words."""

TELESCOPES = {"R": "refractor", "N": "Newtonian", "C": "Cassegrain", "O": "other optics or naked eye"}
MOUNTINGS = {"E": "equatorial", "A": "alt-azimuth"}
DRIVES = {"D": "driven", "M": "manual"}
HORIZONTAL_DATUMS = {84: "WGS84 or equivalent", 10: "measured with Google Earth"}
OLD_DATUMS = {code: f"datum {code} of older reports" for code in range(100)} | {
    0: "not known",
    29: "NAD 1927",
    46: "Tokyo",
}
VERTICAL_DATUMS = {"M": "mean sea level", "E": "ellipsoid"}

CATALOGUES = {
    "R": "Zodiacal Catalogue",
    "S": "SAO catalogue",
    "X": "XZ80Q catalogue",
    "A": "numbered asteroid",
    "P": "planet or moon",
    "U": "unidentified star",
}
CATALOGUE_PREFIXES = {"R": "ZC", "S": "SAO", "X": "XZ", "A": "asteroid"}
LAST_STARS = {"R": 3539, "S": 258_997, "X": 244_437}
PLANETS = {
    1: "Mercury",
    2: "Venus",
    4: "Mars",
    5: "Jupiter",
    6: "Saturn",
    7: "Uranus",
    8: "Neptune",
    9: "Pluto",
}
MOONS = {
    5: dict(enumerate(["Io", "Europa", "Ganymede", "Callisto"], 1)),
    6: dict(enumerate(["Mimas", "Enceladus", "Tethys", "Dione", "Rhea", "Titan", "Hyperion", "Iapetus"], 1)),
}

PHENOMENA = {
    "D": "disappearance",
    "R": "reappearance",
    "B": "blink (mid-time)",
    "F": "flash (mid-time)",
    "M": "miss",
    "S": "start of watch",
    "E": "end of watch",
    "O": "other event",
}
LIMBS = {"D": "dark limb", "B": "bright limb", "U": "umbra of a lunar eclipse"}
PERSONAL_EQUATION_USES = {
    "S": "already subtracted",
    "A": "an assumed value is already subtracted",
    "B": "an unknown value is already subtracted",
    "U": "still to be subtracted",
    "E": "not relevant to the method",
    "X": "not known whether subtracted",
}
METHODS = {
    "G": "video with inserted time, frame analysis",
    "V": "video otherwise linked to time, frame analysis",
    "M": "video otherwise linked to time, replay",
    "S": "stopwatch",
    "T": "tape recorder",
    "E": "eye and ear",
    "P": "photoelectric",
    "K": "key-tapping",
    "X": "chronograph",
    "C": "camera and clock",
}
SECOND_METHODS = METHODS | {"A": "time base corrected from adjacent observers"}
TIME_SOURCES = {
    "G": "GPS, 1PPS output",
    "R": "radio time signal",
    "N": "Network Time Protocol",
    "C": "clock set by a time signal",
    "T": "telephone",
    "M": "another medium tied to a time signal",
    "O": "GPS display or unsynchronised computer",
}
CERTAINTIES = {1: "sure", 2: "possibly spurious", 3: "most likely spurious"}
DOUBLE_STARS = {
    "W": "preceding (west) component",
    "E": "following (east) component",
    "N": "north component",
    "S": "south component",
    "B": "brighter component",
    "F": "fainter component",
}
LIGHT_LEVELS = {"T": "timed at 25 % of the light", "F": "timed at 50 % of the light"}
SKY = {1: "good", 2: "fair", 3: "poor"}
CIRCUMSTANCES = {
    1: "gradual event",
    2: "dark limb visible",
    3: "by averted vision",
    4: "star faint",
    5: "through thin cloud",
    6: "many clouds",
    7: "strong wind",
    8: "strong twilight",
    9: "daylight",
}
