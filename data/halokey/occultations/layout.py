"""Which column of which line holds what. Reading, checking and writing all follow from this."""

from halokey.i18n import N_
from halokey.occultations import tables
from halokey.occultations.columns import (
    Blank,
    Choice,
    Column,
    Fixed,
    Gap,
    GrazeFlag,
    Integer,
    Letter,
    Link,
    Text,
)

SITE_MARK = "T"
OBSERVER_MARK = "O"
COMMENT_MARK = "    "
GSC_MARK = "G"

_NEEDED = Blank.ERROR
_WANTED = Blank.WARNING

# A header line begins with its column's name.
PLACE = Text(16, 65, "place", N_("Place name"), blank=_WANTED)
EMAIL = Text(16, 75, "email", N_("Email address"), blank=_WANTED)
REPRESENTATIVE = Text(16, 75, "representative", N_("Representative"), blank=_WANTED)
MESSAGE = Text(16, 75, "messages", N_("Message"))
HEADER = (PLACE, EMAIL, REPRESENTATIVE, MESSAGE)

JOINED = {"longitude": N_("Longitude"), "latitude": N_("Latitude"), "time": N_("Time")}
"""The names of the values that span the columns `key.part`."""
_ANGLE_NAMES = {
    "longitude": (
        N_("Longitude sign"),
        N_("Longitude degrees"),
        N_("Longitude minutes"),
        N_("Longitude seconds"),
    ),
    "latitude": (N_("Latitude sign"), N_("Latitude degrees"), N_("Latitude minutes"), N_("Latitude seconds")),
}


def _angle(first: int, key: str, degree_digits: int, most: int, sides: dict[str, str]) -> tuple[Column, ...]:
    names, minutes = _ANGLE_NAMES[key], first + 1 + degree_digits
    return (
        Choice(first, first, f"{key}.sign", names[0], sides),
        Integer(first + 1, minutes - 1, f"{key}.degrees", names[1], 0, most, blank=_NEEDED),
        Integer(minutes, minutes + 1, f"{key}.minutes", names[2], 0, 59, blank=_NEEDED),
        Fixed(minutes + 2, minutes + 6, f"{key}.seconds", names[3], 2, "0", "59.99", blank=_NEEDED),
    )


SITE: tuple[Column, ...] = (
    Link(2, 2, "link", N_("Site"), blank=_NEEDED),
    Gap(3, 4),
    Choice(5, 5, "telescope", N_("Telescope"), tables.TELESCOPES, blank_means=N_("not known")),
    Choice(6, 6, "mounting", N_("Mounting"), tables.MOUNTINGS, blank_means=N_("not known")),
    Choice(7, 7, "drive", N_("Drive"), tables.DRIVES, blank_means=N_("not known")),
    Gap(8, 8),
    Integer(9, 12, "aperture", N_("Aperture"), unit="cm"),
    Gap(13, 14),
    Integer(15, 18, "focal_length", N_("Focal length"), unit="cm"),
    Gap(19, 20),
    *_angle(21, "longitude", 3, 180, {"+": N_("east"), "-": N_("west")}),
    Gap(32, 32),
    *_angle(33, "latitude", 2, 90, {"+": N_("north"), "-": N_("south")}),
    Gap(43, 43),
    Choice(
        44,
        45,
        "horizontal_datum",
        N_("Horizontal datum"),
        tables.HORIZONTAL_DATUMS,
        tables.OLD_DATUMS,
        blank_means=N_("not known"),
    ),
    Gap(46, 46),
    Fixed(47, 52, "altitude", N_("Altitude"), 1, "-999.9", "9999.9", unit="m"),
    Choice(
        53, 53, "vertical_datum", N_("Vertical datum"), tables.VERTICAL_DATUMS, blank_means=N_("not known")
    ),
)

OBSERVER_LINK = Link(2, 2, "link", N_("Observer"), blank=_NEEDED)
OBSERVER_NAME = Text(5, 29, "name", N_("Name"), ascii_only=True, blank=_NEEDED)
OBSERVER_EMAIL = Text(31, 75, "email", N_("Email address"), may_overrun=True)
OBSERVER = (OBSERVER_LINK, OBSERVER_NAME, OBSERVER_EMAIL)

_OTHER_METHOD = {"O": N_("other method")}
EVENT: tuple[Column, ...] = (
    # The oldest timed occultations in IOTA's archive are from the 17th century.
    Integer(1, 4, "time.year", N_("Year"), 1600, 2999, blank=_NEEDED),
    Integer(5, 6, "time.month", N_("Month"), 1, 12, blank=_NEEDED),
    Integer(7, 8, "time.day", N_("Day"), 1, 31, blank=_NEEDED),
    Integer(9, 10, "time.hour", N_("Hour"), 0, 23, blank=_NEEDED),
    Integer(11, 12, "time.minute", N_("Minute"), 0, 59, blank=_NEEDED),
    Fixed(13, 18, "time.second", N_("Second"), 3, "0", "60.999", blank=_NEEDED),
    Choice(19, 19, "catalogue", N_("Catalogue"), tables.CATALOGUES, blank=_WANTED),
    Integer(20, 25, "number", N_("Number"), 0, 999_999),
    Letter(26, 26, "component", N_("WDS component"), blank_means=N_("none")),
    Choice(
        27,
        27,
        "phenomenon",
        N_("Phenomenon"),
        tables.PHENOMENA,
        {"X": N_("graze with no data")},
        blank=_NEEDED,
    ),
    Choice(28, 28, "limb", N_("Limb"), tables.LIMBS, blank=_WANTED),
    GrazeFlag(29, 29, "graze", N_("Graze")),
    Fixed(30, 33, "personal_equation", N_("Personal equation"), 2, "0", "9.99", unit="s"),
    Choice(
        34,
        34,
        "personal_equation_use",
        N_("Use of personal equation"),
        tables.PERSONAL_EQUATION_USES,
        {"N": tables.PERSONAL_EQUATION_USES["X"]},
        blank=_WANTED,
    ),
    Choice(35, 35, "method", N_("Method"), tables.METHODS, _OTHER_METHOD, blank=_WANTED),
    Choice(
        36,
        36,
        "second_method",
        N_("Second method"),
        tables.SECOND_METHODS,
        _OTHER_METHOD,
        blank_means=N_("none"),
    ),
    Choice(37, 37, "time_source", N_("Time source"), tables.TIME_SOURCES, blank=_WANTED),
    # The program Occult writes accuracies of a minute and more for old timings.
    Fixed(38, 42, "accuracy", N_("Accuracy"), 3, "0", "9.999", tolerated="9999", unit="s"),
    Choice(43, 43, "certainty", N_("Certainty"), tables.CERTAINTIES, {0: N_("not known")}, blank=_WANTED),
    Fixed(44, 46, "signal_to_noise", N_("Signal-to-noise ratio"), 1, "0", "9.9"),
    Choice(
        47,
        47,
        "double_star",
        N_("Double star"),
        tables.DOUBLE_STARS,
        {"U": N_("not known")},
        blank_means=N_("none"),
    ),
    Fixed(48, 52, "duration", N_("Duration"), 3, "0", "9.999", unit="s"),
    Choice(53, 53, "light_level", N_("Light level"), tables.LIGHT_LEVELS),
    Choice(54, 54, "stability", N_("Sky stability"), tables.SKY),
    Choice(55, 55, "transparency", N_("Sky transparency"), tables.SKY),
    Choice(
        56,
        56,
        "circumstance",
        N_("Circumstances"),
        tables.CIRCUMSTANCES,
        blank_means=N_("nothing remarkable"),
    ),
    Integer(57, 59, "temperature", N_("Temperature"), -49, 50, unit="°C"),
    Link(60, 60, "site", N_("Site"), blank=_NEEDED),
    Link(61, 61, "observer", N_("Observer"), blank=_NEEDED),
)

COMMENT = Text(5, 59, "text", N_("Comment"))
GSC_COMMENT = (
    Integer(6, 9, "gsc_field", N_("GSC field"), blank=_NEEDED),
    Integer(10, 14, "gsc_number", N_("GSC number"), 0, 99_999, blank=_NEEDED),
    Text(15, 59, "text", N_("Comment")),
)
