"""UGEOA: the forecast."""

from halokey.bulletins.grammar import (
    Choice,
    Group,
    Heading,
    Label,
    Line,
    Message,
    Text,
    phrases,
)
from halokey.bulletins.iuwds.alerts.shared import FLARE_OUTLOOKS, HEADER, Duration
from halokey.bulletins.iuwds.common import (
    DAYS,
    LAST_LINE,
    stamp_day,
    time_of_issue,
)
from halokey.bulletins.iuwds.plain_text import CodeWithText
from halokey.bulletins.iuwds.stations import WARNING_CENTRES
from halokey.i18n import N_


class _Centre(Text):
    def word(self, value: str) -> str:
        centre = next((centre for centre in WARNING_CENTRES if centre.letters == value), None)
        return f"{centre.name}, {centre.country}" if centre else value


def _data_used(name: str, first: str, second: str, third: str) -> Choice:
    pairs = {4: f"{first} and {second}", 5: f"{second} and {third}", 6: f"{first} and {third}"}
    return Choice(name, {0: "none", 1: first, 2: second, 3: third, **pairs, 9: "all"})


_WARNING = {8: ("warning", "warning: more activity expected, no figure given")}
FLARE_FORECAST = Choice("Flare forecast", FLARE_OUTLOOKS | _WARNING)
MAGNETIC_FORECAST = Choice(
    "Magnetic forecast",
    {
        0: "quiet",
        1: ("active", "active: A of 20 or K of 4 expected"),
        2: ("minor storm", "minor storm: A of 30 or K of 5 expected"),
        3: ("major storm", "major storm: A of 50 or K of 6 expected"),
        4: ("severe storm", "severe storm: A of 100 or K of 7 expected"),
        **_WARNING,
    },
)
PROTON_FORECAST = Choice(
    "Proton forecast",
    {
        0: "quiet",
        1: ("event expected", "proton event expected: 10 pfu above 10 MeV"),
        2: ("major event expected", "major proton event expected: 100 pfu above 100 MeV"),
        7: ("event in progress", "proton event in progress above 10 MeV"),
        **_WARNING,
    },
)
_FORECAST_DAYS = {
    forecast: Label(f"{forecast.name} from day", within=DAYS)
    for forecast in (FLARE_FORECAST, MAGNETIC_FORECAST, PROTON_FORECAST)
}


def _date_forecasts(message: Message) -> None:
    for forecast, day in _FORECAST_DAYS.items():
        begins = stamp_day(message, message.entry(day), ahead=True)
        if entry := message.entry(forecast):
            entry.time = begins


UGEOA = CodeWithText(
    "UGEOA",
    N_("Forecast of flares, magnetic storms and protons"),
    *HEADER,
    Group(
        "GSMI/",
        G=_data_used("Ground-based solar data used", "radio", "solar optical", "solar magnetic"),
        S=_data_used("Space-based solar data used", "X-rays", "energetic particles", "X-ray images"),
        M=Choice("Magnetometers used", {0: "none", 1: "in space", 2: "on the ground", 3: "both"}),
        I=_data_used("Ionospheric data used", "ionosondes", "neutron monitors", "riometers"),
    ),
    Line(
        *(
            Group(f"{number}FIID", F=forecast, II=day, D=Duration(f"{forecast.name} duration", "days"))
            for number, (forecast, day) in enumerate(_FORECAST_DAYS.items(), 1)
        )
    ),
    LAST_LINE,
    heading=Heading(
        "GEOALERT RWCDOY",
        r"GEOALERT\s+(?P<RWC>[A-Z]{3}) ?(?P<DOY>[0-9]{3})",
        "GEOALERT {RWC}{DOY}",
        RWC=_Centre("Warning centre", "[A-Z]{3}", "three letters"),
        DOY=Label("Day of the year", within=(1, 366)),
    ),
    rules=[time_of_issue, _date_forecasts],
    summary=lambda message: phrases(
        message.say(FLARE_FORECAST, "Flares: {}"),
        message.say(MAGNETIC_FORECAST, "magnetic field: {}"),
        message.say(PROTON_FORECAST, "protons: {}"),
        between="; ",
    ),
    notes=["The magnetic forecast is for local conditions, not planetary ones."],
    example="GEOALERT WWA059\nUGEOA 85304 90228 0330/ 2122/\n12042 23041 31041\n99999",
)
