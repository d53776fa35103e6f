"""Which column of which line holds what. Reading, checking and writing all follow from this."""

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
PLACE = Text(16, 65, "place", "Place name", blank=_WANTED)
EMAIL = Text(16, 75, "email", "Email address", blank=_WANTED)
REPRESENTATIVE = Text(16, 75, "representative", "Representative", blank=_WANTED)
MESSAGE = Text(16, 75, "messages", "Message")
HEADER = (PLACE, EMAIL, REPRESENTATIVE, MESSAGE)


def _angle(first: int, key: str, degree_digits: int, most: int) -> tuple[Column, ...]:
    name, minutes = key.capitalize(), first + 1 + degree_digits
    return (
        Choice(first, first, f"{key}.sign", f"{name} sign", {"+": "plus", "-": "minus"}),
        Integer(first + 1, minutes - 1, f"{key}.degrees", f"{name} degrees", 0, most, blank=_NEEDED),
        Integer(minutes, minutes + 1, f"{key}.minutes", f"{name} minutes", 0, 59, blank=_NEEDED),
        Fixed(minutes + 2, minutes + 6, f"{key}.seconds", f"{name} seconds", 2, "0", "59.99", blank=_NEEDED),
    )


SITE: tuple[Column, ...] = (
    Link(2, 2, "link", "Site", blank=_NEEDED),
    Gap(3, 4),
    Choice(5, 5, "telescope", "Telescope", tables.TELESCOPES, blank_means="not known"),
    Choice(6, 6, "mounting", "Mounting", tables.MOUNTINGS, blank_means="not known"),
    Choice(7, 7, "drive", "Drive", tables.DRIVES, blank_means="not known"),
    Gap(8, 8),
    Integer(9, 12, "aperture", "Aperture", unit="cm"),
    Gap(13, 14),
    Integer(15, 18, "focal_length", "Focal length", unit="cm"),
    Gap(19, 20),
    *_angle(21, "longitude", 3, 180),
    Gap(32, 32),
    *_angle(33, "latitude", 2, 90),
    Gap(43, 43),
    Choice(
        44,
        45,
        "horizontal_datum",
        "Horizontal datum",
        tables.HORIZONTAL_DATUMS,
        tables.OLD_DATUMS,
        blank_means="not known",
    ),
    Gap(46, 46),
    Fixed(47, 52, "altitude", "Altitude", 1, "-999.9", "9999.9", unit="m"),
    Choice(53, 53, "vertical_datum", "Vertical datum", tables.VERTICAL_DATUMS, blank_means="not known"),
)

OBSERVER_LINK = Link(2, 2, "link", "Observer", blank=_NEEDED)
OBSERVER_NAME = Text(5, 29, "name", "Name", ascii_only=True, blank=_NEEDED)
OBSERVER_EMAIL = Text(31, 75, "email", "Email address", may_overrun=True)
OBSERVER = (OBSERVER_LINK, OBSERVER_NAME, OBSERVER_EMAIL)

_OTHER_METHOD = {"O": "other method"}
EVENT: tuple[Column, ...] = (
    # The oldest timed occultations in IOTA's archive are from the 17th century.
    Integer(1, 4, "time.year", "Year", 1600, 2999, blank=_NEEDED),
    Integer(5, 6, "time.month", "Month", 1, 12, blank=_NEEDED),
    Integer(7, 8, "time.day", "Day", 1, 31, blank=_NEEDED),
    Integer(9, 10, "time.hour", "Hour", 0, 23, blank=_NEEDED),
    Integer(11, 12, "time.minute", "Minute", 0, 59, blank=_NEEDED),
    Fixed(13, 18, "time.second", "Second", 3, "0", "60.999", blank=_NEEDED),
    Choice(19, 19, "catalogue", "Catalogue", tables.CATALOGUES, blank=_WANTED),
    Integer(20, 25, "number", "Number", 0, 999_999),
    Letter(26, 26, "component", "WDS component", blank_means="none"),
    Choice(27, 27, "phenomenon", "Phenomenon", tables.PHENOMENA, {"X": "graze with no data"}, blank=_NEEDED),
    Choice(28, 28, "limb", "Limb", tables.LIMBS, blank=_WANTED),
    GrazeFlag(29, 29, "graze", "Graze"),
    Fixed(30, 33, "personal_equation", "Personal equation", 2, "0", "9.99", unit="s"),
    Choice(
        34,
        34,
        "personal_equation_use",
        "Use of personal equation",
        tables.PERSONAL_EQUATION_USES,
        {"N": tables.PERSONAL_EQUATION_USES["X"]},
        blank=_WANTED,
    ),
    Choice(35, 35, "method", "Method", tables.METHODS, _OTHER_METHOD, blank=_WANTED),
    Choice(
        36, 36, "second_method", "Second method", tables.SECOND_METHODS, _OTHER_METHOD, blank_means="none"
    ),
    Choice(37, 37, "time_source", "Time source", tables.TIME_SOURCES, blank=_WANTED),
    # The program Occult writes accuracies of a minute and more for old timings.
    Fixed(38, 42, "accuracy", "Accuracy", 3, "0", "9.999", tolerated="9999", unit="s"),
    Choice(43, 43, "certainty", "Certainty", tables.CERTAINTIES, {0: "not known"}, blank=_WANTED),
    Fixed(44, 46, "signal_to_noise", "Signal-to-noise ratio", 1, "0", "9.9"),
    Choice(47, 47, "double_star", "Double star", tables.DOUBLE_STARS, {"U": "not known"}, blank_means="none"),
    Fixed(48, 52, "duration", "Duration", 3, "0", "9.999", unit="s"),
    Choice(53, 53, "light_level", "Light level", tables.LIGHT_LEVELS),
    Choice(54, 54, "stability", "Sky stability", tables.SKY),
    Choice(55, 55, "transparency", "Sky transparency", tables.SKY),
    Choice(56, 56, "circumstance", "Circumstances", tables.CIRCUMSTANCES, blank_means="nothing remarkable"),
    Integer(57, 59, "temperature", "Temperature", -49, 50, unit="°C"),
    Link(60, 60, "site", "Site", blank=_NEEDED),
    Link(61, 61, "observer", "Observer", blank=_NEEDED),
)

COMMENT = Text(5, 59, "text", "Comment")
GSC_COMMENT = (
    Integer(6, 9, "gsc_field", "GSC field", blank=_NEEDED),
    Integer(10, 14, "gsc_number", "GSC number", 0, 99_999, blank=_NEEDED),
    Text(15, 59, "text", "Comment"),
)
