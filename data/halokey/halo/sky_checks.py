"""Whether the Sun or the Moon stood where it can make the halo."""

from halokey.halo import fields
from halokey.halo.altitude import ALTITUDE_OF
from halokey.halo.codes import MOON, SUN
from halokey.halo.halo_types import PILLARS
from halokey.halo.observation import Observation
from halokey.halo.observer import Observers
from halokey.halo.regions import AREAS, Area
from halokey.halo.rough_altitude import LARGEST_ERROR, rough_altitude
from halokey.halo.words import value_in_words
from halokey.i18n import _
from halokey.sky.positions import day_number

# The physical limits, widened by about 2° for rough times and coordinates.
_HORIZON = -3
_SUN_PILLAR_HORIZON = -6
_LOWEST = {23: 56}
_HIGHEST = {2: 63, 3: 63, 4: 63, 11: 34, 21: 34}

_NIGHT = -10
_TEN_MINUTES = 1 / 144
_ONE_HOUR = 1 / 24


def _area_of(record: Observation, observers: Observers) -> Area | None:
    """The site itself, or else its whole region."""
    if position := observers.position_of(record):
        return Area(position, 0)
    site = observers.site_of(record)
    return AREAS.get(site.region) if site else None


def _limits(record: Observation) -> tuple[int, int]:
    horizon = _SUN_PILLAR_HORIZON if record.source == SUN and record.halo in PILLARS else _HORIZON
    return _LOWEST.get(record.halo, horizon), _HIGHEST.get(record.halo, 90)


def _fits_at_some_time(record: Observation, area: Area, start: float) -> bool:
    lowest, highest = _limits(record)
    altitude = ALTITUDE_OF[record.source]
    for step in range((record.duration or 0) + 1):
        if (
            lowest - area.radius
            <= altitude(area.middle, start + step * _TEN_MINUTES)
            <= highest + area.radius
        ):
            return True
    return False


def is_impossible(record: Observation, observers: Observers) -> bool:
    """True if the altitude is out of the halo's limits throughout the sighting."""
    area = _area_of(record, observers) if record.source in ALTITUDE_OF else None
    rough = rough_altitude(record, area.middle) if area else None
    if area is None or rough is None:
        return False
    (lowest, highest), error = _limits(record), LARGEST_ERROR[record.source]
    if lowest + error < rough < highest - error:
        return False
    return record.start is not None and not _fits_at_some_time(record, area, day_number(record.start))


def explain_impossible(record: Observation, observers: Observers) -> str:
    """The altitude, the limit that it breaks, and the likely cause where there is one."""
    area = _area_of(record, observers)
    assert area is not None
    assert record.start is not None
    start = day_number(record.start)
    altitude = ALTITUDE_OF[record.source](area.middle, start)
    lowest, highest = _limits(record)
    if altitude > highest:
        fact = _("{source} at {altitude}°: {halo} only up to about {highest}°.")
    elif lowest > 0:
        fact = _("{source} at {altitude}°: {halo} only from about {lowest}°.")
    else:
        fact = _("{source} below the horizon ({altitude}°).")
    fact = fact.format(
        source=value_in_words(fields.SOURCE, record.source),
        halo=value_in_words(fields.HALO, record.halo),
        altitude=round(altitude),
        lowest=lowest,
        highest=highest,
    )
    basis = _("Reckoned for the middle of the region.") if area.radius else ""
    return " ".join(filter(None, (fact, _likely_cause(record, area, start, altitude), basis)))


def _likely_cause(record: Observation, area: Area, start: float, altitude: float) -> str:
    other_is_up = ALTITUDE_OF[MOON if record.source == SUN else SUN](area.middle, start) > 0
    if record.source == SUN and altitude < _NIGHT and other_is_up:
        return _("The Moon was up: O=2?")
    if _fits_at_some_time(record, area, start - _ONE_HOUR):
        return _("An hour earlier fits: summer time?")
    if record.source == MOON and altitude < _HORIZON and other_is_up:
        return _("The Sun was up: O=1?")
    return ""
