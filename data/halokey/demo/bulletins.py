"""A made-up file of each kind that the bulletin browser opens. The station numbers are real; no value is."""

from collections.abc import Iterator
from datetime import date, timedelta
from math import cos, tau
from typing import NamedTuple

from halokey.demo.archive import made_up_archive
from halokey.formats.writers import write_observations
from halokey.halo.calendar import Month
from halokey.i18n import _

_NOTICE = "MADE-UP SAMPLE. NONE OF THIS WAS EVER OBSERVED."
_FIRST_DAY = date(1992, 3, 9)
_DEGREES_A_DAY = 13
_HALO_RECORDS = 60


class Sample(NamedTuple):
    name: str
    title: str
    text: str


class _Region(NamedTuple):
    number: int
    north: int
    west: int
    """On the first day."""
    classes: str
    """UGEOR's ZPCM."""
    area: int


class _Flare(NamedTuple):
    day: int
    region: _Region
    start: int
    """In minutes since midnight."""
    xrays: str
    """UGEOE's cdd."""
    importance: int
    brightness: int

    @property
    def area(self) -> int:
        return 40 + 190 * self.importance


_REGIONS = (
    _Region(7101, -14, -48, "5536", 620),
    _Region(7102, 19, -10, "4312", 180),
    _Region(7103, 8, 35, "7201", 70),
    _Region(7104, -27, -95, "3212", 110),
)
_FLARES = (
    _Flare(0, _REGIONS[1], 545, "134", 0, 0),
    _Flare(1, _REGIONS[0], 812, "212", 1, 1),
    _Flare(2, _REGIONS[0], 371, "256", 2, 1),
    _Flare(2, _REGIONS[1], 1010, "171", 0, 1),
    _Flare(3, _REGIONS[0], 648, "323", 3, 2),
    _Flare(3, _REGIONS[3], 905, "148", 0, 0),
    _Flare(5, _REGIONS[3], 230, "219", 1, 2),
)
# Two days after the great flare comes a storm.
_K_INDICES = ("11212211", "21122321", "12211222", "22323221", "12234566", "78765544", "43332212")
_A_INDICES = (5, 7, 6, 9, 31, 84, 13)
_FLUXES = (152, 161, 174, 189, 183, 170, 163)
_MAGNETOMETERS = {"31523": 0, "32604": 1, "31508": -1}
"""How far each station's K lies from `_K_INDICES` in a disturbance."""
_CENTRE, _FLARE_PATROL, _RADIO_TELESCOPE, _IONOSONDE, _AIR_FORCE = "20401", "31522", "31520", "31506", "94302"


def samples() -> list[Sample]:
    return [
        Sample("made-up-ursigrams.txt", _("A week of ursigrams"), ursigrams()),
        Sample("made-up-air-force.txt", _("Air Force messages"), _air_force()),
        Sample("made-up-occultations.txt", _("Lunar occultation report"), _OCCULTATIONS),
        Sample("made-up-halos.txt", _("Halo key lines"), _halos()),
    ]


def _date(day: int) -> date:
    return _FIRST_DAY + timedelta(day)


def _ymmdd(day: int) -> str:
    return f"{_date(day):%y%m%d}"[1:]


def _clock(minutes: int) -> str:
    return f"{minutes // 60:02}{minutes % 60:02}"


def _west(region: _Region, day: float) -> int:
    return round(region.west + _DEGREES_A_DAY * day)


def _position(region: _Region, day: float) -> str:
    west = _west(region, day)
    quadrant = (4 if west > 0 else 1) if region.north > 0 else (3 if west > 0 else 2)
    return f"{quadrant}{abs(west):02}{abs(region.north):02}"


def _flare_position(flare: _Flare) -> str:
    return _position(
        flare.region._replace(north=flare.region.north + 5), flare.day + flare.start / 1440 + 0.4
    )


def _visible(day: int) -> list[_Region]:
    return [region for region in _REGIONS if abs(_west(region, day)) < 88]


def ursigrams() -> str:
    """As a teleprinter logs them: with repeats, a slip, lower case, and a code that halokey does not know."""
    lines = [_NOTICE]
    for day in range(len(_K_INDICES)):
        lines += ["", f"RECEIVED {_date(day + 1)}", *_geoalert(day), *_from_stations(day), "NNNN"]
    return "\n".join(lines) + "\n"


def _geoalert(day: int) -> Iterator[str]:
    issued, today = _date(day + 1), f"{_date(day):%d}"
    head = f"{_CENTRE} {_ymmdd(day + 1)} 0330/"
    flares, regions = [flare for flare in _FLARES if flare.day == day], _visible(day + 1)
    storm = 3 if day in (3, 4) else 0
    yield f"GEOALERT WWA{issued:%j}\nUGEOA {head} 9930/"
    yield f"1{1 + (day < 5)}{issued:%d}1 2{storm}{issued:%d}1 30{issued:%d}1\n99999"
    yield f"UGEOE {head} {today}/{len(flares):02}"
    for flare in flares:
        times = f"{_clock(flare.start)}1 {_clock(flare.start + 12)}/ {_clock(flare.start + 47)}1"
        kind = f"{flare.xrays}{flare.importance}{flare.brightness}"
        yield f"{times} {kind} 0//// 0//// {_flare_position(flare)} 9{flare.region.number}"
    m, x = (sum(flare.xrays[0] == kind for flare in flares) for kind in "23")
    area = sum(region.area for region in regions)
    yield f"99999\nUGEOI {head} {today}///"
    yield f"1{_FLUXES[day] - 50:04} 2{_FLUXES[day]}0 3{_A_INDICES[day]:03}0 5{m:02}{x:02} 9{area:04}\n99999"
    yield f"UGEOR {head} {today}/24 {issued:%d}1{len(regions):02}"
    for region in regions:
        size = f"5{region.area:04} 6{region.area // 20:04}"
        yield f"1{region.number} 20000 30000 4{region.classes} {size} {_position(region, day + 1)} 15100"
    yield "99999"


def _from_stations(day: int) -> Iterator[str]:
    for station, more in _MAGNETOMETERS.items():
        figures = "".join(str(int(k) + more * (k > "2")) for k in _K_INDICES[day])
        ak = f"{_A_INDICES[day] * (4 + more) // 4:03}"
        check = sum(map(int, figures + ak)) % 10
        groups = f"{_date(day):%d}00{check} 1/{ak} 2{figures[:4]} 3{figures[4:]}"
        message = f"UMAGF {station} {_ymmdd(day + 1)} 0015/ {groups}="
        yield from [message, message.lower()] if not more else [message]
    for flare in (flare for flare in _FLARES if flare.day == day):
        size = f"{flare.importance}{7 + flare.brightness}{flare.area:03}"
        times = f"6{_clock(flare.start + 2)} 4{_clock(flare.start + 13)} 8{_clock(flare.start + 55)}"
        yield f"UFLAE {_FLARE_PATROL} {_ymmdd(day)} {_flare_position(flare)} {size} {times}"
    for megahertz, share in ((1470, 0.7), (2800, 1.0)):
        flux = round(_FLUXES[day] * share)
        yield f"URANJ {_RADIO_TELESCOPE} {_ymmdd(day)} {megahertz:05} 07160 {flux:03}12"
    height = 32 - _A_INDICES[day] / 4
    hourly = [
        f"{hour % 10}{round(40 + height - height * cos(tau * (hour - 1) / 24)):03}/" for hour in range(24)
    ]
    if day == 2:
        hourly[14] = hourly[14][1:]
    yield f"UFOFH {_IONOSONDE} {_ymmdd(day)} /0000"
    yield from (" ".join(hourly[hour : hour + 8]) for hour in (0, 8, 16))
    yield f"IONKA {_IONOSONDE} {_ymmdd(day)} 7/1/6 /1200 09136 28/13 03225="


def _air_force() -> str:
    lines = [_NOTICE, f"RECEIVED {_FIRST_DAY}"]
    for day, flux in enumerate(_FLUXES):
        today, head, regions = f"{_date(day):%d}", f"{_AIR_FORCE} {_ymmdd(day)}", _visible(day)
        lines += ["", f"HOAU3 APLM {today}0210\nSPOTS\n{head} 30145 434{len(regions):02}"]
        for region in regions:
            zurich, penumbra, spread, magnetic = tuple(region.classes)
            size = f"08{region.area // 10:03} //{region.area // 20:03}"
            kind = f"6{zurich}{penumbra}{'/789'[int(spread)]}{magnetic}"
            lines.append(
                f"11111 22{region.number % 1000} {_position(region, day)} {size} {kind} 9{region.number}"
            )
        lines[-1] += " 99999"
        pairs = (
            f"{megahertz:05} 1{flux * megahertz // 2695 + 8:04}" for megahertz in (410, 1415, 2695, 4995)
        )
        lines += ["", f"HRAU3 APLM {today}0430\nIFLUX\n{head} 30400 42/04\n11111 {' '.join(pairs)} 99999"]
        for flare in (flare for flare in _FLARES if flare.day == day):
            start, peak, end, sent = (_clock(flare.start + minutes) for minutes in (0, 12, 47, 55))
            kind = f"4{flare.importance}{7 + flare.brightness}//"
            lines += [
                f"\nHOAU3 APLM {today}{sent}\nFLARE\n{head} 3//01",
                f"11111 42001 {start}1 {_flare_position(flare)} {kind} {peak}1 7{flare.area:04} "
                f"{end}1 9{flare.region.number} ///// 99999",
            ]
    return "\n".join(lines) + "\n"


def _halos() -> str:
    _entries, records = made_up_archive(_HALO_RECORDS, Month(2024, 3))
    return f"{_NOTICE}\n\n{write_observations(records, 'key').content.decode()}"


_OCCULTATIONS = f"""\
Place name     Demo Nord, Germany
Email address  demo@example.org
Representative Demo Nord
Message        {_NOTICE}

TA  NED   20   120  + 10 812.4  +541930.2  84   25  M

OA  Demo Nord                 demo@example.org

2023 227192841.36 R   647 DD     EG G0.03 17.2       11   2AA
2023 328203317.9  S 77818 DD 0.3 US R0.2  1          21   6AA
    Thin cirrus and a faint 22 degree halo
202310 3 14852.08 R   560 RD     EG G0.04 14.9       12  11AA
202311 9 95612.5  P  2000 DB     EG G0.5  1          22   8AA
"""
