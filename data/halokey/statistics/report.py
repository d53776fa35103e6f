"""The monthly report: one observer's month as key lines."""

from collections.abc import Iterable
from itertools import groupby

from msgspec.structs import replace

from halokey.errors import HalokeyError
from halokey.halo import fields
from halokey.halo.calendar import Month
from halokey.halo.halo_types import LOWER_PILLARS, UPPER_PILLARS
from halokey.halo.keyline import COLUMNS, RULER, key_groups, key_line
from halokey.halo.observation import Observation, sort_key
from halokey.halo.observer import ObserverEntry, Observers, Site
from halokey.halo.words import count_in_words, observer_in_words, value_in_words
from halokey.i18n import _, ngettext
from halokey.output import Column, Document, Listing, Table, json_table
from halokey.output.model import Cell

*_PLAIN_GROUPS, _PILLAR_GROUP = fields.GROUPS
_PLAIN_FIELDS = [field for group in _PLAIN_GROUPS for field in fields.GROUPS[group]]


def _as_reported(record: Observation) -> Observation:
    """Only a pillar has heights, and 0 is no height."""
    return replace(
        record,
        upper_pillar=(record.upper_pillar or None) if record.halo in UPPER_PILLARS else None,
        lower_pillar=(record.lower_pillar or None) if record.halo in LOWER_PILLARS else None,
        sectors=record.sectors[: fields.SECTORS.width],
    )


def _row(record: Observation) -> list[Cell]:
    """In the columns of the exchange file, so that the CSV form can be imported."""
    values = (record.year % 100 if field is fields.YEAR else field.of(record) for field in _PLAIN_FIELDS)
    return [*values, key_groups(record)[-len(_PILLAR_GROUP) :], record.sectors, record.remark]


def _site_in_words(site: Site) -> str:
    region = f"{fields.REGION.figures(site.region)} {value_in_words(fields.REGION, site.region)}"
    return f"{site.place} ({region})".strip()


def _foot(entry: ObserverEntry | None) -> list[str]:
    if entry is None:
        return [_("The observer has no entry in force in this month, so the sites are not known.")]
    return [
        _("Primary site: {site}").format(site=_site_in_words(entry.primary)),
        _("Secondary site: {site}").format(site=_site_in_words(entry.secondary)),
    ]


def _count(records: list[Observation]) -> list[str]:
    days = len({record.day for record in records})
    parts = (
        count_in_words(len(records)),
        ngettext("on {count} day", "on {count} days", days).format(count=days),
    )
    return [" ".join(parts)] if records else []


def monthly_report(
    observer: int, month: Month, records: Iterable[Observation], observers: Observers
) -> Document:
    """From any records that include the observer's. One who has neither a record nor an entry is refused."""
    own = [record for record in records if record.observer == observer]
    if not own and observer not in observers:
        message = _("There is no observer {number}.")
        raise HalokeyError(message.format(number=fields.OBSERVER.figures(observer)))
    own = sorted(
        (record for record in own if record.year_month == month),
        key=lambda record: (record.day, record.hour or 0, record.minute or 0, sort_key(record)),
    )
    reported = [_as_reported(record) for record in own]
    days = [
        [key_line(record) for record in day] for _day, day in groupby(reported, lambda record: record.day)
    ]
    heading = " ".join((RULER, _(fields.SECTORS.title).ljust(fields.SECTORS.width), _(fields.REMARK.title)))
    names = [
        *(field.letters for field in _PLAIN_FIELDS),
        _PILLAR_GROUP,
        fields.SECTORS.letters,
        fields.REMARK.letters,
    ]
    lines = ([key_line(replace(record, remark=""))] for record in reported)
    who = observer_in_words(observer, observers)
    nothing = _("{observer} has no observations in {month}.").format(observer=who, month=month.in_words())
    table = Table(
        "report",
        "",
        [Column(name, name) for name in names],
        [_row(record) for record in own],
        notes=[*_count(own), *_foot(observers.in_force(observer, *month))],
        empty=nothing,
        listing=Listing(heading, days, hanging=COLUMNS[fields.REMARK]),
        json={"report": json_table(["line"], lines, query={"KK": observer}, remarks=[r.remark for r in own])},
    )
    return Document(
        _("Monthly report of {observer}, {month}").format(observer=who, month=month.in_words()),
        [table],
        json={"kind": "report", "year": month.year, "month": month.month},
        nothing="" if own else nothing,
    )
