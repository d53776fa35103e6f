"""The one table of rules. Typing refuses or warns by it; import and `check` report by it."""

import re
from collections.abc import Callable
from dataclasses import dataclass
from datetime import datetime
from functools import cache
from typing import Any

from halokey.halo import codes, remarks, sectors, sky_checks
from halokey.halo import fields as f
from halokey.halo.calendar import days_in_month
from halokey.halo.fields import Field
from halokey.halo.halo_types import LOWER_PILLARS, RINGS, UPPER_PILLARS
from halokey.halo.observation import Observation
from halokey.halo.observer import Observers
from halokey.i18n import N_, _
from halokey.text import printable

_LATEST_USUAL_PRECIPITATION = 36
_STRAY_PHOTO_MARK = re.compile(r"\w#|#\w")
_PLACE_LIKE = re.compile(r"[^\W_]{2}")


@dataclass(frozen=True)
class Context:
    """What the rules need to know beside the record."""

    observers: Observers
    strict: bool = False
    now: datetime | None = None
    """In CET. Without it no time counts as the future."""


Test = Callable[[Observation, Context], object]


@dataclass(frozen=True, eq=False)
class Rule:
    title: str
    """What is wrong when the rule is broken, in English: the same for every record."""
    reads: tuple[Field, ...]
    """In the key's order. The rule belongs to the last; so rules only ever act forward."""
    broken: Test
    warning: bool = False
    """Unusual rather than impossible: saved all the same."""
    detail: Callable[[Observation, Context], str] | None = None
    fills: Test | None = None
    """When entry fills in the field with `filling` and skips it."""
    filling: Callable[[Observation, Context], Any] | None = None

    @property
    def field(self) -> Field:
        return self.reads[-1]

    def message(self, record: Observation, context: Context) -> str:
        return self.detail(record, context) if self.detail else _(self.title)


def _fill(title: str, reads: tuple[Field, ...], when: Test, value: int | str | None) -> Rule:
    name = reads[-1].name
    return Rule(
        title,
        reads,
        lambda r, c: getattr(r, name) != value and when(r, c),
        fills=when,
        filling=lambda r, c: value,
    )


def _in_table(field: Field) -> Rule:
    valid, name = frozenset({None, *field.values}), field.name

    def detail(record: Observation, context: Context) -> str:
        message = _("{letters} ({field}) cannot be {figures}.")
        figures = field.figures(field.of(record))
        return message.format(letters=field.letters, field=_(field.title), figures=figures)

    title = N_("A value is not in its table.")
    return Rule(title, (field,), lambda r, c: getattr(r, name) not in valid, detail=detail)


def _with_facts(message: str) -> Callable[[Observation, Context], str]:
    return lambda r, c: _(message).format(
        observer=f.OBSERVER.figures(r.observer), month=r.year_month.in_words(), days=r.year_month.days
    )


def _is_inactive(record: Observation, context: Context) -> bool:
    entry = context.observers.in_force(record.observer, record.year, record.month)
    return entry is not None and not entry.active


def _site_region(record: Observation, context: Context) -> int | None:
    site = context.observers.site_of(record)
    return site.region if site else None


def _is_in_future(record: Observation, context: Context) -> bool:
    now = context.now
    if now is None or record.year < now.year:
        return False
    start = record.year, record.month, record.day, record.hour or 0, record.minute or 0
    return start > (now.year, now.month, now.day, now.hour, now.minute)


def _names_no_place(remark: str) -> bool:
    return not _PLACE_LIKE.search(remarks.without_markers(remark))


def _lacks_sectors(record: Observation, context: Context) -> bool:
    return not record.sectors and record.halo in RINGS and record.completeness == codes.INCOMPLETE


_WHO_AND_WHEN = (f.OBSERVER, f.YEAR, f.MONTH)
_RING = (f.HALO, f.COMPLETENESS, f.SECTORS)
_NO_SECTORS = N_("An incomplete ring without sectors.")
_ICE_WITH_CIRRUS = N_("With frost, snow, ice fog or virga (d 4-7), N and C are 0.")
_UNUSED_HEIGHT = N_("A pillar height that this halo type does not use.")

_COMMON = (
    *map(_in_table, f.CODED_FIELDS),
    Rule(
        N_("The observer is unknown."),
        (f.OBSERVER,),
        lambda r, c: r.observer not in c.observers,
        detail=_with_facts(N_("Observer {observer} is unknown. Add them under Observers in the menu.")),
    ),
    Rule(
        N_("The observer was not yet registered."),
        _WHO_AND_WHEN,
        lambda r, c: not c.observers.in_force(r.observer, r.year, r.month) and r.observer in c.observers,
        detail=_with_facts(
            N_("Observer {observer} is not yet registered in {month}. Set an earlier start under Observers.")
        ),
    ),
    Rule(
        N_("The observer was inactive."),
        _WHO_AND_WHEN,
        _is_inactive,
        detail=_with_facts(
            N_("Observer {observer} is inactive in {month}. Add an active entry under Observers.")
        ),
    ),
    Rule(
        N_("The month has no such day."),
        (f.YEAR, f.MONTH, f.DAY),
        lambda r, c: r.day > 28 and r.day > days_in_month(r.year, r.month),
        detail=_with_facts(N_("{month} has {days} days.")),
    ),
    Rule(
        N_("The time is known or unknown as a whole."),
        (f.HOUR, f.MINUTE),
        lambda r, c: (r.hour is None) != (r.minute is None),
    ),
    Rule(
        N_("An earthbound light (O=5) makes no halo in cirrus (d 0-2)."),
        (f.SOURCE, f.ORIGIN),
        lambda r, c: r.source == codes.EARTHBOUND_LIGHT and r.origin in codes.CIRRUS_ORIGINS,
    ),
    Rule(
        N_("A halo in cirrus (d 0-2) needs cirrus: N cannot be 0."),
        (f.ORIGIN, f.COVER),
        lambda r, c: r.cover == 0 and r.origin in codes.CIRRUS_ORIGINS,
    ),
    Rule(
        N_("A halo in cirrus (d 0-2) needs cirrus: C cannot be 0."),
        (f.ORIGIN, f.CIRRUS),
        lambda r, c: r.cirrus == 0 and r.origin in codes.CIRRUS_ORIGINS,
    ),
    Rule(
        N_("Without cirrus (N=0) there is no cirrus type."),
        (f.COVER, f.CIRRUS),
        lambda r, c: r.cover == 0 and r.cirrus,
    ),
    Rule(
        N_("With cirrus (N 1-8), C cannot be 0."),
        (f.COVER, f.CIRRUS),
        lambda r, c: r.cirrus == 0 and r.cover and r.cover != codes.COVER_HIDDEN,
    ),
    Rule(
        N_("Low clouds hid the cirrus (N=9), so c cannot be 0."),
        (f.COVER, f.LOW_CLOUDS),
        lambda r, c: r.low_clouds == 0 and r.cover == codes.COVER_HIDDEN,
    ),
    Rule(
        N_("GG is not the region of the observer's site."),
        (*_WHO_AND_WHEN, f.SITE, f.REGION),
        lambda r, c: _site_region(r, c) not in (None, r.region),
        warning=True,
        fills=lambda r, c: r.site != codes.ELSEWHERE,
        filling=_site_region,
    ),
    _fill(_UNUSED_HEIGHT, (f.HALO, f.UPPER_PILLAR), lambda r, c: r.halo not in UPPER_PILLARS, None),
    _fill(_UNUSED_HEIGHT, (f.HALO, f.LOWER_PILLAR), lambda r, c: r.halo not in LOWER_PILLARS, None),
    _fill(
        N_("Only a ring that is not complete has sectors."),
        _RING,
        lambda r, c: r.halo not in RINGS or r.completeness == codes.COMPLETE,
        "",
    ),
    Rule(
        N_("The Sun or the Moon did not stand where it can make this halo."),
        (f.OBSERVER, f.SOURCE, f.YEAR, f.MONTH, f.DAY, f.SITE, f.HOUR, f.MINUTE, f.DURATION, f.HALO),
        lambda r, c: sky_checks.is_impossible(r, c.observers),
        warning=True,
        detail=lambda r, c: sky_checks.explain_impossible(r, c.observers),
    ),
    Rule(
        N_("The time is in the future."),
        (f.YEAR, f.MONTH, f.DAY, f.HOUR, f.MINUTE),
        _is_in_future,
        warning=True,
    ),
    Rule(
        N_("Precipitation more than 36 hours later."),
        (f.PRECIPITATION,),
        lambda r, c: _LATEST_USUAL_PRECIPITATION < (r.precipitation or 0) < codes.NO_PRECIPITATION,
        warning=True,
    ),
    Rule(
        N_("Odd sectors: backwards, over a gap or repeated."),
        (f.SECTORS,),
        lambda r, c: sectors.is_odd(r.sectors),
        warning=True,
    ),
    Rule(
        N_("Seen elsewhere (g=1), but the remark names no place."),
        (f.SITE, f.REMARK),
        lambda r, c: r.site == codes.ELSEWHERE and _names_no_place(r.remark),
        warning=True,
    ),
    Rule(
        N_("A # within the remark's text keeps the record out of the statistics."),
        (f.REMARK,),
        lambda r, c: remarks.PHOTOGRAPHIC in r.remark and _STRAY_PHOTO_MARK.search(r.remark),
        warning=True,
    ),
    Rule(
        N_("The remark holds a control character."),
        (f.REMARK,),
        lambda r, c: not r.remark.isprintable() and printable(r.remark) != r.remark,
        warning=True,
    ),
    Rule(
        N_("The remark is longer than 60 characters."),
        (f.REMARK,),
        lambda r, c: len(r.remark) > remarks.REMARK_LENGTH,
    ),
)

_STANDARD = (
    *(
        _fill(_ICE_WITH_CIRRUS, (f.ORIGIN, field), lambda r, c: r.origin in codes.ICE_ORIGINS, 0)
        for field in (f.COVER, f.CIRRUS)
    ),
    Rule(_NO_SECTORS, _RING, _lacks_sectors, warning=True),
)

_STRICT = (
    _fill(
        N_("Strict rules: N is given only for a halo in cirrus (d 0-2)."),
        (f.ORIGIN, f.COVER),
        lambda r, c: r.origin not in codes.CIRRUS_ORIGINS,
        None,
    ),
    *(
        _fill(N_("Strict rules: C and c need N."), (f.COVER, field), lambda r, c: r.cover is None, None)
        for field in (f.CIRRUS, f.LOW_CLOUDS)
    ),
    Rule(_NO_SECTORS, _RING, _lacks_sectors),
)


@cache
def rule_table(strict: bool) -> tuple[Rule, ...]:
    return _COMMON + (_STRICT if strict else _STANDARD)
