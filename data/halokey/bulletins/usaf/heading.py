"""Who sent a message: the MANOP heading, such as `HOAU3 APLM 140512`, and the station's number."""

import re
from typing import Any

from halokey.bulletins.grammar import Clock, Heading, Label, Message, Station, Text, stamp
from halokey.bulletins.grammar.groups import write_field
from halokey.bulletins.grammar.tokens import BLANK
from halokey.errors import HalokeyError

# These are WMO numbers. The IUWDS list gives the same observatories other ones.
_STATIONS = (
    ("16320", "LISS", "San Vito", "San Vito, Italy"),
    ("72269", "KHMN", "Holloman", "Holloman, USA"),
    ("72402", "KWLI", "Wallops Island", "Wallops Island, USA"),
    ("78514", None, "Ramey?", "perhaps Ramey, Puerto Rico: the number is that of its airfield"),
    ("94302", "APLM", "Learmonth", "Learmonth, Australia"),
)
_NAMES = {key: (name, place) for *keys, name, place in _STATIONS for key in keys if key}
_SUBJECTS = {
    "HO": "solar optical data",
    "HR": "solar radio data",
    "HI": "ionospheric data",
    "HM": "geomagnetic data",
    "HE": "an event",
    "HK": "a geomagnetic event",
}
_NO_TIME = "555555"


class _Designator(Text):
    def word(self, value: str) -> str:
        return f"{value}: {_SUBJECTS[value[:2]]}" if value[:2] in _SUBJECTS else value


class _Originator(Station):
    """It stands for the station in the messages that have no number."""

    letters = True

    def read(self, raw: str) -> str:
        if not re.fullmatch("[A-Z]{4}", raw):
            raise ValueError(raw)
        return raw

    def fits(self, width: int) -> str:
        return "four letters"


STATION_NUMBER = Station(_NAMES.get)
_DESIGNATOR = _Designator("Designator", "[A-Z]{4}[0-9]{0,2}", "four letters and up to two figures")
_ORIGINATOR = _Originator(_NAMES.get, "Originator")
_DAY = Label("Day of issue", within=(1, 31))
_ISSUED = Clock("Issued")
HEADING_PATTERN = (
    rf"(?P<TTAAii>[A-Z]{{4}}[0-9]{{0,2}})[{BLANK}]++(?P<CCCC>[A-Z]{{4}})[{BLANK}]++"
    rf"(?:{_NO_TIME}|(?P<DD>[0-9]{{2}})(?P<GGgg>[0-9]{{4}}))"
)


class _Manop(Heading):
    def write(self, given: dict[str, Any]) -> str:
        if all(value is None for value in given.values()):
            return ""
        if None in (given["TTAAii"], given["CCCC"]) or (given["DD"] is None) != (given["GGgg"] is None):
            raise HalokeyError(
                "A heading needs Designator and Originator, and both or neither of Day of issue and Issued"
            )
        widths = {"TTAAii": max(4, len(str(given["TTAAii"]))), "CCCC": 4, "DD": 2, "GGgg": 4}
        raw = {key: write_field(field, given[key], widths[key]) for key, field in self.fields.items()}
        return self.template.format(**raw).replace("//////", _NO_TIME) + "\n"


HEADING = _Manop(
    "TTAAii CCCC DDGGgg",
    HEADING_PATTERN,
    "{TTAAii} {CCCC} {DD}{GGgg}",
    TTAAii=_DESIGNATOR,
    CCCC=_ORIGINATOR,
    DD=_DAY,
    GGgg=_ISSUED,
)


def time_from_heading(message: Message) -> None:
    """For the codes that have no date of their own."""
    message.listed_at = stamp(message.entry(_ISSUED), message.day(message[_DAY]))
