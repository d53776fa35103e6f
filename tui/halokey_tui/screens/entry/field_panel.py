"""The field at the cursor: its name, and what fits there now. Or the answers to a question."""

import math
from collections.abc import Mapping, Sequence
from functools import lru_cache

from textual.content import Content
from textual.geometry import Size

from halokey.entry.line.draft import Draft, RemarkMode, Surroundings
from halokey.entry.line.group_keys import as_ranges, beginning_with, spelling
from halokey.entry.line.remark_keys import MARKER_OF_KEY
from halokey.entry.line.sector_keys import LETTER_OF_DIGIT
from halokey.entry.line.settling import fitting_values
from halokey.entry.signals import Question
from halokey.halo.definitions import FIELD_NOTES, subtypes_in_words
from halokey.halo.fields import HALO, OBSERVER, REMARK, SECTORS, Field
from halokey.halo.keyline import RULER
from halokey.halo.remarks import MARKERS
from halokey.halo.sectors import SECTOR_NAMES, sector_set
from halokey.halo.words import value_in_words
from halokey.i18n import _, language
from halokey_tui.themes import ACCENT, CURSOR, DIM, LIT, STRONG, WARN
from halokey_tui.widgets.text import fit, hanging, joined, text

_GAP = "  "
_RING = (("", "d", ""), ("c", "", "e"), ("b", "", "f"), ("a", "", "g"), ("", "h", ""))


def _table(options: Sequence[tuple[str, str]], width: int, height: int) -> list[Content]:
    """Codes with their names, down and then across. Long names give way; what does not fit is counted."""
    items = [joined(text(code, ACCENT), " ", name) for code, name in options]
    if not items or height < 1:
        return []
    columns = min(math.ceil(len(items) / height), max(1, width // 24))
    if len(items) > columns * height:
        items[columns * height - 1 :] = [text(f"… +{len(items) - columns * height + 1}", DIM)]
    rows = math.ceil(len(items) / columns)
    widths = [max(item.cell_length for item in items[top : top + rows]) for top in range(0, len(items), rows)]
    while sum(widths) + len(_GAP) * (len(widths) - 1) > width:
        widths[widths.index(max(widths))] -= 1
    return [joined(*map(fit, items[row::rows], widths), separator=_GAP) for row in range(rows)]


def all_types(size: Size) -> list[Content]:
    """Nothing if they do not all fit."""
    options = [(HALO.figures(halo), value_in_words(HALO, halo)) for halo in HALO.values]
    return _table(options, *size) if size.width // 28 * size.height >= len(options) else []


def _note(field: Field, width: int) -> list[Content]:
    return text(_(FIELD_NOTES[field]), DIM).wrap(width) if field in FIELD_NOTES else []


@lru_cache(maxsize=256)
def _values(field: Field, fitting: tuple[int | None, ...], size: Size, _language: str) -> list[Content]:
    if not isinstance(field.values, Mapping):
        return [*text(as_ranges(field, fitting), ACCENT).wrap(size.width), *_note(field, size.width)]
    known = [value for value in fitting if value is not None]
    return _table([(spelling(field, value), value_in_words(field, value)) for value in known], *size)


def _coded(draft: Draft, around: Surroundings, size: Size) -> list[Content]:
    field, observers = draft.cursor, around.context.observers
    fitting = tuple(beginning_with(draft.typed, field, fitting_values(draft, around)))
    if field is not OBSERVER:
        return _values(field, fitting, size, language())
    if not observers:
        advice = _(
            "No observer is registered yet. 00 and Enter opens the menu: add yourself under Observers."
        )
        return text(advice).wrap(size.width)
    return _table([(field.figures(number), observers.name_of(number)) for number in fitting if number], *size)


def _ring(draft: Draft, width: int) -> list[Content]:
    lit = sector_set(draft.typed or str(draft.values.get(SECTORS) or ""))
    names = {
        letter: joined(
            text(digit, ACCENT),
            " ",
            text(f"{letter} {_(SECTOR_NAMES[letter])}", LIT if letter in lit else ""),
        )
        for digit, letter in LETTER_OF_DIGIT.items()
    }
    rows = []
    for left, middle, right in _RING:
        if middle:
            rows.append(joined(" " * 15, names[middle]))
        else:
            indent, sun = (0, "☼") if left == "b" else (3, " ")
            start = fit(joined(" " * indent, names[left]), 19)
            rows.append(joined(start, text(sun, WARN), " " * (9 - 2 * indent), names[right]))
    return [*rows, *text(_("Two digits are a clockwise run: 35 is c-d-e."), DIM).wrap(width)]


def _remark(draft: Draft, size: Size) -> list[Content]:
    halo = draft.values.get(HALO)
    subtypes = subtypes_in_words(halo) if isinstance(halo, int) else ""
    notes = text(_("Subtypes, for the remark") + f": {subtypes}", DIM).wrap(size.width) if subtypes else []
    if draft.mode is RemarkMode.TEXT:
        remark, caret = draft.typed + draft.behind, len(draft.typed)
        shown = text(f"{remark} ", STRONG).stylize(CURSOR, caret, caret + 1)
        room = _("{used} of {limit} characters").format(used=len(remark), limit=REMARK.width)
        return [*shown.fold(size.width), text(room, DIM), *notes]
    lead = "." if draft.mode is RemarkMode.START else ""
    markers = [(lead + key, f"{marker:2} {_(MARKERS[marker])}") for key, marker in MARKER_OF_KEY.items()]
    notes = notes or _note(REMARK, size.width)
    return [*_table(markers, size.width, max(3, size.height - len(notes))), *notes]


def _heading(field: Field) -> Content:
    return text(_(field.title) + (f" ({field.letters})" if field.letters in RULER else ""), f"bold {ACCENT}")


def beside_all_types(size: Size) -> list[Content]:
    return [_heading(HALO), *text(_("All types are listed above."), DIM).wrap(size.width)]


def field_rows(draft: Draft, around: Surroundings, size: Size) -> list[Content]:
    below = Size(size.width, size.height - 1)
    if draft.cursor is REMARK:
        body = _remark(draft, below)
    else:
        body = _ring(draft, size.width) if draft.cursor is SECTORS else _coded(draft, around, below)
    return [_heading(draft.cursor), *body]


def answer_rows(question: Question, size: Size) -> list[Content]:
    column = max(len(answer.label) for answer in question.answers.values())
    rows = [text("")]
    for key, answer in question.answers.items():
        label = joined(text(key, ACCENT), text(fit(answer.label, column), STRONG), "", separator=_GAP)
        rows += hanging(label, answer.note, size.width).split("\n")
    return rows
