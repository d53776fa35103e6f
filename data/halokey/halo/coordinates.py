"""Reading a latitude or longitude as people write it, and checking a site."""

import re
from typing import NamedTuple

from halokey.errors import HalokeyError
from halokey.halo.codes import REGIONS
from halokey.halo.observer import Angle, ObserverEntry
from halokey.i18n import N_, _


class Axis(NamedTuple):
    title: str
    limit: int
    positive: str
    negative: str
    """The letters of the two directions."""


LATITUDE = Axis(N_("Latitude"), 90, "N", "S")
LONGITUDE = Axis(N_("Longitude"), 180, "E", "W")

_DIRECTIONS = {
    **dict.fromkeys(("n", "north", "nord"), "N"),
    **dict.fromkeys(("s", "south", "süd", "sued"), "S"),
    **dict.fromkeys(("e", "east", "o", "ost"), "E"),
    **dict.fromkeys(("w", "west"), "W"),
}
_SIGNS = {"+": 1, "-": -1, "−": -1, "–": -1}
_NUMBER = r"[0-9]{1,3}(?:[.,][0-9]{1,20})?"
_MARK = r"""[°º'′’´`"″”:/\s]"""
_ANGLE = re.compile(
    rf"(?P<before>[a-zü]*)\s*(?P<sign>[-+−–]?)\s*"
    rf"(?P<numbers>{_NUMBER}(?:{_MARK}+{_NUMBER}){{0,2}}){_MARK}*(?P<after>[a-zü]*)"
)


def parse_angle(text: str, axis: Axis) -> Angle:
    """Read `52.47`, `-13,5`, `52 28`, `52/28`, `52°28' N` or `52°28'12"`, to the nearest minute."""
    match = _ANGLE.fullmatch(" ".join(text.lower().split()))
    numbers = re.findall(_NUMBER, match["numbers"]) if match else []
    if not match or not all(number.isdigit() for number in numbers[:-1]):
        raise _refusal(N_('{axis}: "{text}" cannot be read. Write it like 52/28 or 52,47.'), text, axis)
    parts = [float(number.replace(",", ".")) for number in numbers]
    if any(part >= 60 for part in parts[1:]):
        raise _refusal(N_('{axis}: minutes and seconds are below 60, unlike in "{text}".'), text, axis)
    degrees = sum(part / 60**place for place, part in enumerate(parts))
    if degrees > axis.limit:
        raise _refusal(N_('{axis}: "{text}" is more than {limit}°.'), text, axis)
    return Angle.from_degrees(degrees * _sign(match, text, axis))


def site_faults(entry: ObserverEntry) -> list[tuple[str, str]]:
    """What cannot be right about an entry's sites: each fault's kind and particulars."""
    faults = []
    for title, site in ((_("Primary site"), entry.primary), (_("Secondary site"), entry.secondary)):
        is_stated = site.place or site.region or site.position
        if is_stated and site.region not in REGIONS:
            faults.append(
                (_("An observer's site has a region that does not exist."), f"{title}: GG {site.region}.")
            )
        for axis, angle in ((LONGITUDE, site.longitude), (LATITUDE, site.latitude)):
            if angle.minutes >= 60 or abs(float(angle)) > axis.limit:
                particulars = f"{title}: {_(axis.title)} {angle.degrees}° {angle.minutes}′."
                faults.append((_("An observer's site has coordinates that do not exist."), particulars))
    return faults


def _sign(match: re.Match[str], text: str, axis: Axis) -> int:
    signs = {_SIGNS[match["sign"]]} if match["sign"] else set()
    for word in filter(None, (match["before"], match["after"])):
        letter = _DIRECTIONS.get(word, "?")
        if letter not in axis.positive + axis.negative:
            if axis is LATITUDE:
                raise _refusal(N_('{axis}: the direction in "{text}" must be N or S.'), text, axis)
            raise _refusal(N_('{axis}: the direction in "{text}" must be E or W.'), text, axis)
        signs.add(-1 if letter == axis.negative else 1)
    if len(signs) > 1:
        raise _refusal(N_('{axis}: "{text}" points both ways. Give a sign or a direction.'), text, axis)
    return signs.pop() if signs else 1


def _refusal(message: str, text: str, axis: Axis) -> HalokeyError:
    return HalokeyError(_(message).format(axis=_(axis.title), text=text, limit=axis.limit))
