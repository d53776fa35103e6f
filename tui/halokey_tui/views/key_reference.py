"""The HALO key as a page to look things up in, made from the code tables."""

from collections.abc import Mapping

from halokey.halo import fields
from halokey.halo.fields import Field
from halokey.halo.halo_types import SUBTYPES
from halokey.halo.keyline import RULER
from halokey.halo.remarks import MARKERS
from halokey.halo.sectors import SECTOR_NAMES
from halokey.i18n import N_, _
from halokey_tui.widgets.lines import Line, heading, in_columns, text, wrap
from halokey_tui.widgets.options import Option, field_options

FIELD_NOTES = {
    fields.OBSERVER: N_("The number that the data centre gave you. A0 is 100."),
    fields.YEAR: N_("Two figures: 50-99 are 1950-1999, 00-49 are 2000-2049."),
    fields.DAY: N_("Two figures, such as 04."),
    fields.HOUR: N_("When the halo was first seen: 00-23, in CET (UTC+1), in summer too."),
    fields.MINUTE: N_("00-59. To 5 minutes is enough, except in a multiple display."),
    fields.DURATION: N_("In tens of minutes: 00 is under 5 minutes, 06 an hour."),
    fields.PRECIPITATION: N_("Hours until it began: 00-98. // if there was none; blank if not stated."),
    fields.UPPER_PILLAR: N_("In degrees: 01-90."),
    fields.LOWER_PILLAR: N_("In degrees: 01-90."),
    fields.SECTORS: N_("The parts of an incomplete ring that were seen, clockwise."),
    fields.REMARK: N_("Up to 60 characters. With g=1, name the place."),
}


def _values(field: Field) -> list[Option[object]]:
    named = {fields.SECTORS: SECTOR_NAMES, fields.REMARK: MARKERS}.get(field)
    if named:
        return [Option(code, _(name), code) for code, name in named.items()]
    has_names = isinstance(field.values, Mapping) and field is not fields.MONTH
    return [Option(option.value, option.name, option.code) for option in field_options(field) if has_names]


def subtypes_in_words(halo: int) -> str:
    return ", ".join(f"{letter} {_(name)}" for letter, name in SUBTYPES.get(halo, {}).items())


def key_reference(width: int) -> list[Line]:
    lines = [text(f"{RULER} {_(fields.SECTORS.title)} {_(fields.REMARK.title)}", "strong"), []]
    lines += wrap(_("One line is one halo. A / stands for each figure that is unknown."), width)
    for field in fields.FIELDS:
        letters = f"{field.letters} " if field in fields.CODED_FIELDS else ""
        lines += [[], heading(letters + _(field.title), width)]
        if field in FIELD_NOTES:
            lines += wrap(_(FIELD_NOTES[field]), width)
        values = [option.line() for option in _values(field)]
        lines += in_columns(values, width, len(values))
    lines += [[], heading(_("Subtypes, for the remark"), width)]
    for halo in sorted(SUBTYPES):
        lines += wrap([(f"{halo} ", "accent"), (subtypes_in_words(halo), "plain")], width, indent=3)
    return lines
