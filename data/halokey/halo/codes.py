"""The code tables of the HALO key, but for the halo types."""

from halokey.i18n import N_

SOURCES = {
    1: N_("Sun"),
    2: N_("Moon"),
    3: N_("planet"),
    4: N_("bright star"),
    5: N_("earthbound light"),
}
SUN, MOON, EARTHBOUND_LIGHT = 1, 2, 5

SITES = {
    0: N_("primary site"),
    1: N_("elsewhere"),
    2: N_("secondary site"),
}
PRIMARY_SITE, ELSEWHERE, SECONDARY_SITE = 0, 1, 2

ORIGINS = {
    0: N_("thin cirrus"),
    1: N_("normal cirrus"),
    2: N_("thick cirrus"),
    4: N_("white frost"),
    5: N_("snow cover"),
    6: N_("ice fog or polar snow"),
    7: N_("virga"),
}
CIRRUS_ORIGINS = frozenset({0, 1, 2})
ICE_ORIGINS = frozenset({4, 5, 6, 7})

COVERS = {
    0: N_("no cirrus"),
    1: N_("1/8 cirrus"),
    2: N_("2/8 cirrus"),
    3: N_("3/8 cirrus"),
    4: N_("4/8 cirrus"),
    5: N_("5/8 cirrus"),
    6: N_("6/8 cirrus"),
    7: N_("7/8 cirrus"),
    8: N_("8/8 cirrus"),
    9: N_("hidden by low clouds"),
}
COVER_HIDDEN = 9

CIRRUS_TYPES = {
    0: N_("no cirrus"),
    1: N_("cirrus (Ci)"),
    2: N_("cirrocumulus (Cc)"),
    3: N_("cirrostratus (Cs)"),
    4: N_("Ci + Cc"),
    5: N_("Ci + Cs"),
    6: N_("Cc + Cs"),
    7: N_("Ci + Cc + Cs"),
}

LOW_CLOUD_TYPES = {
    0: N_("no low clouds"),
    1: N_("stratus (St)"),
    2: N_("stratocumulus (Sc)"),
    3: N_("St + Sc"),
    4: N_("nimbostratus (Ns)"),
    5: N_("cumulus (Cu)"),
    6: N_("cumulonimbus (Cb)"),
    7: N_("altostratus (As)"),
    8: N_("altocumulus (Ac)"),
    9: N_("As + Ac"),
}

BRIGHTNESSES = {
    0: N_("very faint"),
    1: N_("faint"),
    2: N_("bright"),
    3: N_("very bright"),
}

COLOURS = {
    0: N_("white"),
    1: N_("coloured"),
    2: N_("strikingly blue"),
    3: N_("strikingly yellow"),
    4: N_("strikingly red"),
    5: N_("strikingly green"),
}

COMPLETENESSES = {
    1: N_("incomplete"),
    2: N_("complete"),
}
INCOMPLETE, COMPLETE = 1, 2

FRONTS = {
    0: N_("other front"),
    1: N_("warm front"),
    2: N_("cold front"),
    3: N_("occlusion"),
    4: N_("trough"),
    5: N_("thunderstorm or shower"),
    6: N_("convergence line"),
    7: N_("upper low"),
    8: N_("jet stream"),
}

NO_PRECIPITATION = 99

REGIONS = {
    1: N_("Schleswig-Holstein, Mecklenburg-West Pomerania"),
    2: N_("Lower Saxony, Bremen, Hamburg"),
    3: N_("Saxony-Anhalt"),
    4: N_("Brandenburg, Berlin"),
    5: N_("North Rhine-Westphalia"),
    6: N_("Hesse"),
    7: N_("Thuringia"),
    8: N_("Saxony"),
    9: N_("Rhineland-Palatinate, Saarland"),
    10: N_("Baden-Württemberg"),
    11: N_("Bavaria"),
    16: N_("Czech and Slovak Republics"),
    17: N_("Austria"),
    19: N_("former Soviet Union"),
    20: N_("Asia"),
    21: N_("Poland"),
    22: N_("Hungary"),
    23: N_("Bulgaria"),
    24: N_("Romania"),
    25: N_("former Yugoslavia, Albania"),
    26: N_("Belgium, Netherlands, Luxembourg"),
    27: N_("Switzerland"),
    28: N_("Italy"),
    29: N_("France"),
    30: N_("Spain, Portugal"),
    31: N_("Greece"),
    32: N_("Denmark"),
    33: N_("Norway, Sweden"),
    34: N_("Finland"),
    35: N_("United Kingdom, Ireland"),
    36: N_("Africa"),
    37: N_("North and South America"),
    38: N_("Australia, New Zealand, Oceania"),
    39: N_("Antarctica"),
}
