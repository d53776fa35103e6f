"""The IUWDS stations and warning centres. Countries are named as they were in 1992."""

from functools import cache, lru_cache
from importlib.resources import files

from msgspec import Struct

_SENSORS = {
    "G": "geomagnetic",
    "I": "ionospheric",
    "O": "optical",
    "R": "radio",
    "S": "satellite",
    "IPS": "interplanetary scintillation",
}


class Observatory(Struct, frozen=True):
    """Latitude and longitude are whole degrees, north and east positive, and None where there is no place."""

    indicator: str
    name: str
    country: str
    latitude: int | None
    longitude: int | None
    sensors: tuple[str, ...]

    @property
    def position(self) -> str:
        if self.latitude is None or self.longitude is None:
            return ""
        north_south, east_west = "NS"[self.latitude < 0], "EW"[self.longitude < 0]
        return f"{abs(self.latitude)}°{north_south} {abs(self.longitude)}°{east_west}"


class WarningCentre(Struct, frozen=True):
    name: str
    country: str
    operator: str
    letters: str = ""
    """What stands for it after GEOALERT."""
    issue_time: str = ""
    """When its daily alert is due, in UT."""


_SESC = "NOAA Space Environment Services Center"
WARNING_CENTRES = (
    WarningCentre("World Warning Agency, Boulder", "United States", _SESC, "WWA", "03:30"),
    WarningCentre("Beijing", "China", "Beijing Astronomical Observatory", "BEI", "07:30"),
    WarningCentre("Boulder", "United States", _SESC, "BOU", "22:00"),
    WarningCentre("Brussels", "Belgium", "Royal Observatory of Belgium", "BRU"),
    WarningCentre("Moscow", "Russia", "Institute of Applied Geophysics", "MOS", "14:00"),
    WarningCentre("New Delhi", "India", "National Physical Laboratory"),
    WarningCentre("Ottawa", "Canada", "Geological Survey of Canada"),
    WarningCentre("Paris (Meudon)", "France", "Observatoire de Paris and CNET", "MEU", "12:30"),
    WarningCentre("Prague", "Czechoslovakia", "Geophysical Institute of the Academy of Sciences"),
    WarningCentre("Sydney", "Australia", "IPS Radio and Space Services", "SYD", "00:00"),
    WarningCentre("Tokyo", "Japan", "Communications Research Laboratory", "TOK", "01:30"),
    WarningCentre("Warsaw", "Poland", "Space Research Center of the Academy of Sciences"),
)


@cache
def stations() -> dict[str, Observatory]:
    """By indicator. A station that is not listed is no error."""
    table = files(__package__).joinpath("stations.tsv").read_text(encoding="utf-8")
    rows = (line.split("\t") for line in table.splitlines()[1:])
    return {
        indicator: Observatory(
            indicator,
            name,
            country,
            int(latitude) if latitude else None,
            int(longitude) if longitude else None,
            tuple(_SENSORS[letter] for letter in sensors.split()),
        )
        for indicator, name, country, latitude, longitude, sensors in rows
    }


@lru_cache(maxsize=500)
def station_names(indicator: str) -> tuple[str, str] | None:
    """A short name for lists, and a full description."""
    station = stations().get(indicator)
    if not station:
        return None
    details = "; ".join(filter(None, [station.position, ", ".join(station.sensors)]))
    return station.name.partition(",")[0], f"{station.name}, {station.country} ({details})"
