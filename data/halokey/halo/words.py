"""Values and records in plain words."""

from halokey.halo import fields
from halokey.halo.calendar import MONTH_NAMES
from halokey.halo.codes import NO_PRECIPITATION
from halokey.halo.coordinates import LATITUDE, LONGITUDE, Axis
from halokey.halo.fields import Field
from halokey.halo.observation import Observation
from halokey.halo.observer import Angle, ObserverEntry, Observers, Site
from halokey.i18n import _, ngettext, pgettext


def _duration(tens: int) -> str:
    hours, minutes = divmod(tens * 10, 60)
    if not tens:
        return _("under 5 min")
    return " ".join(f"{count} {unit}" for count, unit in ((hours, "h"), (minutes, "min")) if count)


def _precipitation(hours: int) -> str:
    if hours == NO_PRECIPITATION:
        return _("no precipitation")
    return _("precipitation after {hours} h").format(hours=hours)


_WORDINGS = {
    fields.DURATION: _duration,
    fields.PRECIPITATION: _precipitation,
    fields.UPPER_PILLAR: "{}°".format,
    fields.LOWER_PILLAR: "{}°".format,
}


def value_in_words(field: Field, value: int | str | None, observers: Observers | None = None) -> str:
    """What a value means. With `observers`, an observer's number gives their name."""
    if value is None:
        return _("unknown")
    if isinstance(value, str):
        return value
    if field is fields.OBSERVER:
        return (observers and observers.name_of(value)) or field.figures(value)
    if field in _WORDINGS:
        return _WORDINGS[field](value)
    return field.name_of(value) or str(value)


def observer_in_words(observer: int, observers: Observers) -> str:
    """The number as the key writes it, and the name if there is one."""
    return f"{fields.OBSERVER.figures(observer)} {observers.name_of(observer)}".strip()


def count_in_words(count: int) -> str:
    return ngettext("{count} observation", "{count} observations", count).format(count=count)


def date_in_words(year: int, month: int, day: int) -> str:
    name = _(MONTH_NAMES[month]) if month in MONTH_NAMES else str(month)
    return _("{day} {month} {year}").format(day=day, month=name, year=year)


def time_in_words(record: Observation) -> str:
    """`08:34`; empty if the time is unknown."""
    if record.hour is None and record.minute is None:
        return ""
    return f"{fields.HOUR.figures(record.hour)}:{fields.MINUTE.figures(record.minute)}"


def headline(record: Observation) -> str:
    """Enough to know a record by: observer, date, time and type."""
    parts = (
        fields.OBSERVER.figures(record.observer),
        f"{date_in_words(record.year, record.month, record.day)} {time_in_words(record)}".strip(),
        value_in_words(fields.HALO, record.halo),
    )
    return ", ".join(parts)


def angle_in_words(angle: Angle, axis: Axis) -> str:
    positive = pgettext("east", "E") if axis is LONGITUDE else axis.positive
    return f"{angle.degrees}°{angle.minutes:02}′ {axis.negative if angle.negative else positive}"


def position_in_words(site: Site) -> str:
    if site.position is None:
        return _("position unknown")
    return f"{angle_in_words(site.latitude, LATITUDE)}, {angle_in_words(site.longitude, LONGITUDE)}"


def site_in_words(site: Site) -> str:
    region = f"{fields.REGION.figures(site.region)} {value_in_words(fields.REGION, site.region)}"
    return f"{site.place} ({region}), {position_in_words(site)}"


def entry_in_words(entry: ObserverEntry) -> dict[str, str]:
    """Every part of an observer's entry, by its label."""
    return {
        _("Observer"): fields.OBSERVER.figures(entry.observer),
        _("First name"): entry.first_name,
        _("Last name"): entry.last_name,
        _("Since"): entry.since.in_words(),
        _("Active"): _("yes") if entry.active else _("no"),
        _("Primary site"): site_in_words(entry.primary),
        _("Secondary site"): site_in_words(entry.secondary),
    }
