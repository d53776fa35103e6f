"""A record spelled out: its fields in words, its ring, its site, the Sun or Moon, and its warnings."""

from collections.abc import Iterable

from halokey.halo import fields
from halokey.halo.altitude import source_altitude
from halokey.halo.fields import Field
from halokey.halo.findings import Finding, check_record
from halokey.halo.halo_types import PILLARS
from halokey.halo.observation import Observation
from halokey.halo.observer import Observers
from halokey.halo.rules import Context
from halokey.halo.words import date_in_words, observer_in_words, time_in_words, value_in_words
from halokey.i18n import _
from halokey_tui.views.ring import RING_WIDTH, ring_picture
from halokey_tui.widgets.lines import Line, beside, labelled, text, wrap

_NARROWEST_BESIDE_RING = 40


def _known(record: Observation, *wanted: Field) -> list[str]:
    return [value_in_words(field, field.of(record)) for field in wanted if field.of(record) is not None]


def _rows(record: Observation, observers: Observers) -> list[tuple[str, Line | str]]:
    site, altitude = observers.site_of(record), source_altitude(record, observers)
    source = value_in_words(fields.SOURCE, record.source)
    heights = (fields.UPPER_PILLAR, fields.LOWER_PILLAR) if record.halo in PILLARS else ()
    when = f"{date_in_words(record.year, record.month, record.day)} {time_in_words(record)}".strip()
    rows = {
        _("Seen"): [when, *_known(record, fields.DURATION)],
        _("Observer"): [observer_in_words(record.observer, observers)],
        _("Site"): [site.place if site else _known(record, fields.SITE)[0], *_known(record, fields.REGION)],
        _("Light source"): [
            source
            if altitude is None
            else _("{source}, {altitude}° high").format(source=source, altitude=round(altitude))
        ],
        _("Look"): [
            *_known(record, fields.BRIGHTNESS, fields.COLOUR, fields.COMPLETENESS, *heights),
            record.sectors,
        ],
        _("Clouds"): _known(record, fields.ORIGIN, fields.COVER, fields.CIRRUS, fields.LOW_CLOUDS),
        _("Weather"): _known(record, fields.FRONT, fields.PRECIPITATION),
        _("Remark"): [record.remark],
    }
    return [
        (label, ", ".join(dict.fromkeys(filter(None, parts)))) for label, parts in rows.items() if any(parts)
    ]


def finding_lines(findings: Iterable[Finding], width: int) -> list[Line]:
    return [
        line
        for finding in findings
        for line in wrap(
            text(f"! {finding.message}", "warn") if finding.warning else text(f"✗ {finding.message}", "bad"),
            width,
            indent=2,
        )
    ]


def record_view(
    record: Observation, context: Context, width: int, others: Iterable[Observation] = ()
) -> list[Line]:
    """The ring stands beside the words if there is room, else below. `others`: the rest of that day."""
    ring = ring_picture(record.halo, record.completeness, record.sectors, record.source)
    room = width - RING_WIDTH - 2
    words_width = room if room >= _NARROWEST_BESIDE_RING else width
    name = f"{fields.HALO.figures(record.halo)} {value_in_words(fields.HALO, record.halo)}"
    words = [
        *wrap(text(name, "strong"), words_width),
        *finding_lines(check_record(record, context, others), words_width),
        *labelled(_rows(record, context.observers), words_width),
    ]
    if words_width == width:
        return [*words, [], *beside([], (width - RING_WIDTH) // 2, ring, "")]
    return beside(words, room, ring)
