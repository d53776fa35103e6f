"""The field at the cursor: its name, and what fits there now."""

from collections.abc import Mapping

from halokey.entry.draft import Draft, RemarkMode, Surroundings
from halokey.entry.group_keys import as_ranges, beginning_with, spelling
from halokey.entry.remark_keys import MARKER_OF_KEY
from halokey.entry.sector_keys import LETTER_OF_DIGIT
from halokey.entry.settling import fitting_values
from halokey.halo.fields import COMPLETENESS, HALO, OBSERVER, REMARK, SECTORS, SOURCE, Field
from halokey.halo.keyline import RULER
from halokey.halo.remarks import MARKERS
from halokey.halo.sectors import SECTOR_NAMES
from halokey.halo.words import value_in_words
from halokey.i18n import _
from halokey_tui.screens.entry.line import MARGIN
from halokey_tui.views.key_reference import FIELD_NOTES, subtypes_in_words
from halokey_tui.views.ring import ring_picture
from halokey_tui.widgets.lines import Line, heading, in_columns, text, wrap
from halokey_tui.widgets.options import Option


def field_heading(field: Field, width: int) -> Line:
    letters = text(f" ({field.letters})" if field.letters in RULER else "", "accent")
    return heading(text(_(field.title), "strong") + letters, width)


def field_note(field: Field, width: int) -> list[Line]:
    return wrap(text(_(FIELD_NOTES[field]), "dim"), width) if field in FIELD_NOTES else []


def option_for(field: Field, value: int | None, around: Surroundings) -> Option[int | None]:
    name, code = value_in_words(field, value, around.context.observers), spelling(field, value)
    return Option(value, "" if name == str(value) and len(name) <= len(code) else name, code)


def sector_options() -> list[Option[str]]:
    return [
        Option(letter, f"{letter} {_(SECTOR_NAMES[letter])}", digit)
        for digit, letter in LETTER_OF_DIGIT.items()
    ]


def _coded(draft: Draft, around: Surroundings, width: int, height: int) -> list[Line]:
    field = draft.cursor
    if field is OBSERVER and not around.context.observers:
        advice = _(
            "No observer is registered yet. 00 and Enter opens the menu: add yourself under Observers."
        )
        return wrap(text(advice), width)
    fitting = beginning_with(draft.typed, field, fitting_values(draft, around))
    if isinstance(field.values, Mapping) or field is OBSERVER:
        return in_columns([option_for(field, value, around).line() for value in fitting], width, height)
    return [*wrap(text(as_ranges(field, fitting), "accent"), width), *field_note(field, width)]


def _remark(draft: Draft, width: int, height: int) -> list[Line]:
    halo = draft.values.get(HALO)
    subtypes = subtypes_in_words(halo) if isinstance(halo, int) else ""
    notes = wrap(text(_("Subtypes, for the remark") + f": {subtypes}", "dim"), width) if subtypes else []
    if draft.mode is RemarkMode.TEXT:
        room = _("{used} of {limit} characters").format(used=len(draft.typed), limit=REMARK.width)
        return [*wrap(text(draft.typed, "strong"), width), text(room, "dim"), *notes]
    lead = "." if draft.mode is RemarkMode.START else ""
    markers = [Option(m, f"{m:2} {_(MARKERS[m])}", lead + key).line() for key, m in MARKER_OF_KEY.items()]
    notes = notes or field_note(REMARK, width)
    return [*in_columns(markers, width, max(3, height - len(notes))), *notes]


def field_panel(draft: Draft, around: Surroundings, width: int, height: int) -> list[Line]:
    head, width = field_heading(draft.cursor, width), width - MARGIN
    if draft.cursor is REMARK:
        body = _remark(draft, width, height - 1)
    elif draft.cursor is SECTORS:
        note = text(_("Two digits are a clockwise run: 35 is c-d-e."), "dim")
        body = [*in_columns([option.line() for option in sector_options()], width, 4), *wrap(note, width)]
    else:
        body = _coded(draft, around, width, height - 1)
    return [head, *(text(" " * MARGIN) + line for line in body)]


def ring_of(draft: Draft, sectors: str) -> list[Line]:
    halo, completeness, source = (
        value if isinstance(value := draft.values.get(field), int) else None
        for field in (HALO, COMPLETENESS, SOURCE)
    )
    return ring_picture(halo, completeness, sectors, source, digits=draft.cursor is SECTORS)
