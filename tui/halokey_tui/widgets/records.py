"""A record in words, and two versions of one side by side."""

from collections.abc import Iterable
from itertools import zip_longest

from textual.content import Content

from halokey.halo import fields
from halokey.halo.altitude import source_altitude
from halokey.halo.fields import Field
from halokey.halo.findings import Finding, check_record
from halokey.halo.halo_types import PILLARS
from halokey.halo.keyline import COLUMNS, key_line
from halokey.halo.observation import Observation
from halokey.halo.observer import ObserverEntry, Observers
from halokey.halo.rules import Context
from halokey.halo.words import date_in_words, entry_in_words, observer_in_words, time_in_words, value_in_words
from halokey.i18n import _
from halokey_tui.themes import ACCENT, BAD, DIM, LIT, STRONG, WARN
from halokey_tui.widgets.text import fit, hanging, joined, labelled, lines, text

Version = Observation | ObserverEntry | None
_LABEL_WIDTH = 20
_WIDEST_COLUMN = 40


def marked_key_line(record: Observation, marked: Iterable[Field], style: str = LIT) -> Content:
    """The key line with some fields standing out."""
    line = text(key_line(record))
    for field in marked:
        line = line.stylize(
            style, COLUMNS[field], None if field is fields.REMARK else COLUMNS[field] + field.width
        )
    return line


def _known(record: Observation, *wanted: Field) -> list[str]:
    return [value_in_words(field, field.of(record)) for field in wanted if field.of(record) is not None]


def _rows(record: Observation, observers: Observers) -> list[tuple[str, str]]:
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


def finding_lines(findings: Iterable[Finding], width: int) -> list[Content]:
    return [
        text(
            hanging("! " if finding.warning else "✗ ", finding.message, width),
            WARN if finding.warning else BAD,
        )
        for finding in findings
    ]


def record_in_words(
    record: Observation, context: Context, width: int, others: Iterable[Observation] = ()
) -> Content:
    """Its type, its warnings and its fields. `others` are the rest of that day."""
    name = f"{fields.HALO.figures(record.halo)} {value_in_words(fields.HALO, record.halo)}"
    findings = finding_lines(check_record(record, context, others), width)
    return lines([text(name, STRONG), *findings, labelled(_rows(record, context.observers), width)])


def _in_words(version: Version, observers: Observers) -> dict[str, str]:
    if version is None:
        return {}
    if isinstance(version, ObserverEntry):
        return entry_in_words(version)
    words = {}
    for field in fields.FIELDS:
        value = field.of(version)
        name = value_in_words(field, value, observers)
        is_coded = isinstance(value, int) and field.name_of(value)
        words[_(field.title)] = f"{field.figures(value)} {name}" if is_coded else name
    return words


def _one_line(version: Version, other: Version) -> Content:
    if isinstance(version, ObserverEntry):
        return text(f"{fields.OBSERVER.figures(version.observer)} {version.name}, {version.since}")
    if version is None:
        return text(_("(not there)"), DIM)
    return marked_key_line(
        version, fields.differing_fields(version, other) if isinstance(other, Observation) else []
    )


def _row(label: str, one: Content, other: Content, column: int) -> Content:
    cells = zip_longest(
        text(label, DIM).wrap(_LABEL_WIDTH), one.wrap(column), other.wrap(column), fillvalue=""
    )
    return lines(joined(fit(a, _LABEL_WIDTH), fit(b, column), c, separator="  ") for a, b, c in cells)


def comparison(
    one: Version, other: Version, titles: tuple[str, str], observers: Observers, width: int
) -> Content:
    """Both key lines, then each field that differs in words. `None` is a record that is not there."""
    margin = max(map(len, titles)) + 2
    rows = [
        fit(joined(text(f"{title:{margin}}", DIM), line), width)
        for title, line in zip(titles, (_one_line(one, other), _one_line(other, one)), strict=True)
    ]
    first, second = _in_words(one, observers), _in_words(other, observers)
    if labels := [label for label in first if label in second and first[label] != second[label]]:
        column = max(2, min((width - _LABEL_WIDTH - 4) // 2, _WIDEST_COLUMN))
        rows += [text(""), _row("", text(titles[0], ACCENT), text(titles[1], ACCENT), column)]
        rows += [
            _row(name, text(first[name] or "–"), text(second[name] or "–", STRONG), column) for name in labels
        ]
    return lines(rows)
