"""A report in words: one `Report` for its header and for each site, observer and event.

Names are English, so that programs can rely on them; meanings follow the language.
"""

from collections.abc import Iterator
from datetime import datetime, timedelta
from decimal import Decimal
from typing import Any

from msgspec.structs import replace

from halokey.i18n import N_, _, ngettext, pgettext
from halokey.occultations import layout, tables
from halokey.occultations.cells import Row
from halokey.occultations.checked import CheckedReport, Item, check_reports
from halokey.occultations.lines import Kind
from halokey.occultations.values import Angle
from halokey.reading import Reading, Report, Value

CODES = {
    Kind.HEADER: "IOTA-HEADER",
    Kind.SITE: "IOTA-SITE",
    Kind.OBSERVER: "IOTA-OBSERVER",
    Kind.EVENT: "IOTA-EVENT",
    Kind.OTHER: "IOTA-UNREAD",
}
_UNREADABLE = N_("unreadable")
_LONGEST_REPEATED = 80
"""Every event repeats the place and a name, so an endless one is cut there."""

# A reading before it has a place: its key in the row, name, value, meaning and unit.
_Entry = tuple[str, str, Value, str, str]


def read_reports(text: str) -> list[Report]:
    """Decode every occultation report in `text`. Whatever is wrong with them is a problem in the result."""
    reports = []
    for checked in check_reports(text):
        place = next(filter(None, checked.header_values(layout.PLACE.key)), "")[:_LONGEST_REPEATED]
        reports += [_report(text, item, checked, place) for item in checked.items]
    return reports


def _report(source: str, item: Item, checked: CheckedReport, place: str) -> Report:
    first = item.rows[0].line
    moment = item.values.get("time")
    time = moment.as_datetime() if moment else None
    readings, problems = [], []
    for row in item.rows:
        offset = row.line.start - first.start
        readings += [_reading(source, row, offset, entry, time) for entry in _entries(row, checked)]
        problems += [replace(each, start=each.start + offset, end=each.end + offset) for each in row.problems]
    problems.sort(key=lambda problem: problem.start)
    text = source[first.start : item.rows[-1].line.end]
    summary = summary_of(item, checked)
    return Report(
        CODES[item.kind],
        first.number,
        first.start,
        text,
        summary,
        tuple(readings),
        tuple(problems),
        place,
        time,
    )


def _reading(source: str, row: Row, offset: int, entry: _Entry, time: datetime | None) -> Reading:
    key, name, value, meaning, unit = entry
    start, end = row.spans[key]
    raw = source[row.line.start + start : row.line.start + end]
    return Reading(
        name, raw, start + offset, end + offset, value, meaning, unit, time=time, measured=bool(unit)
    )


def _entries(row: Row, checked: CheckedReport) -> Iterator[_Entry]:
    joined = ""
    for column in row.columns:
        key, _point, part = column.key.partition(".")
        value = row.values.get(key)
        if not key or key == joined:
            continue
        if part:
            joined = key
        if key in row.unreadable:
            yield key, layout.JOINED.get(key, column.name), None, _(_UNREADABLE), column.unit
        elif isinstance(value, Angle):
            unit = "° east" if key == "longitude" else "°"
            yield key, layout.JOINED[key], round(float(value), 7), _angle(value, key), unit
        elif key == "time" and value:
            yield key, layout.JOINED[key], value.isoformat(), _utc(value.isoformat()), ""
        else:
            meaning = _linked(key, value, checked) or column.word(value)
            yield (
                key,
                column.name,
                float(value) if isinstance(value, Decimal) else value,
                meaning,
                column.unit,
            )
            yield from _derived(key, row.values)


def _linked(key: str, link: Any, checked: CheckedReport) -> str:
    if key == "site" and link in checked.sites:
        return f"{link}: {_position(checked.sites[link].values)}"
    if key == "observer" and link in checked.observers:
        return f"{link}: {_observer_name(link, checked)}"
    return ""


def _observer_name(link: str, checked: CheckedReport) -> str:
    name: str = checked.observers[link].values["name"] or _("no name")
    return name[:_LONGEST_REPEATED]


def _derived(key: str, values: dict[str, Any]) -> Iterator[_Entry]:
    """Readings that follow from several columns."""
    if key == "number" and values["catalogue"] == "P":
        planet, moon = divmod(values["number"], 1000)
        yield key, N_("Planet"), planet, _(tables.PLANETS[planet]), ""
        yield key, N_("Moon"), moon, _body(values["number"]) if moon else _("the planet itself"), ""
    elif key == "personal_equation_use" and values[key] == "U":
        moment, delay = values["time"], values["personal_equation"]
        if moment and delay is not None:
            time = moment.as_datetime() - timedelta(milliseconds=int(delay * 1000))
            places = max(-number.as_tuple().exponent for number in (delay, moment.second))
            text = f"{time:%Y-%m-%dT%H:%M:%S.%f}"[: 20 + places].rstrip(".")
            yield "personal_equation", N_("Time less personal equation"), text, _utc(text), ""


def _utc(iso_time: str) -> str:
    return iso_time.replace("T", " ") + " UTC"


def _angle(angle: Angle, key: str) -> str:
    ahead, back = (pgettext("east", "E"), "W") if key == "longitude" else ("N", "S")
    return f"{angle.degrees}° {angle.minutes}′ {angle.seconds}″ {back if angle.sign == '-' else ahead}"


def _position(site: dict[str, Any]) -> str:
    parts = [_angle(site[key], key) for key in ("latitude", "longitude") if site[key]]
    if site["altitude"] is not None:
        parts.append(f"{site['altitude']} m")
    return ", ".join(parts) or _("position unreadable")


def _body(number: int) -> str:
    planet, moon = divmod(number, 1000)
    name = _(tables.PLANETS[planet])
    numbered = _("moon {number} of {planet}").format(number=moon, planet=name)
    return tables.MOONS.get(planet, {}).get(moon, numbered) if moon else name


def _object(event: Item) -> str:
    catalogue, number = event.values["catalogue"], event.values["number"]
    if catalogue == "P" and number:
        return _body(number)
    if catalogue in tables.CATALOGUE_PREFIXES and number:
        return (
            f"{_(tables.CATALOGUE_PREFIXES[catalogue])} {number} {event.values['component'] or ''}".rstrip()
        )
    for comment in event.rows[1:]:
        if "gsc_field" in comment.values:
            return f"GSC {comment.values['gsc_field']}-{comment.values['gsc_number']}"
    return _("unidentified star") if catalogue == "U" else _("unknown object")


def _event_summary(event: Item, checked: CheckedReport) -> str:
    values = event.values
    parts = [
        column.word(values[column.key])
        for column in layout.EVENT
        if column.key in ("phenomenon", "limb") and values[column.key]
    ]
    if values["graze"]:
        parts.append(_("graze"))
    if values["certainty"] in (2, 3):
        parts.append(_(tables.CERTAINTIES[values["certainty"]]))
    summary = f"{_object(event)}: {', '.join(parts) or _(_UNREADABLE)}"
    link = values["observer"]
    return f"{summary} ({_observer_name(link, checked)})" if link in checked.observers else summary


def summary_of(item: Item, checked: CheckedReport) -> str:
    values = item.values
    match item.kind:
        case Kind.HEADER:
            count = len(checked.of_kind(Kind.EVENT))
            sender = next(filter(None, checked.header_values(layout.REPRESENTATIVE.key)), "")
            words = ngettext(
                "Lunar occultation report with {count} event",
                "Lunar occultation report with {count} events",
                count,
            ).format(count=count)
            return _("{report}, from {sender}").format(report=words, sender=sender) if sender else words
        case Kind.SITE:
            optics = [f"{values['aperture']} cm"] if values["aperture"] else []
            optics += [_(tables.TELESCOPES[values["telescope"]])] if values["telescope"] else []
            return _("Site") + f" {values['link'] or '?'}: {_position(values)}; {' '.join(optics)}".rstrip(
                "; "
            )
        case Kind.OBSERVER:
            return _("Observer") + f" {values['link'] or '?'}: " + (values["name"] or _("no name"))
        case Kind.EVENT:
            return _event_summary(item, checked)
    return _("Not read; expected {expected}").format(expected=item.rows[0].problems[0].expected)
