"""The ruler, the line in hand, the previous line, and the line in words."""

from halokey.entry.draft import Draft, RemarkMode, Surroundings, Values
from halokey.halo import fields
from halokey.halo.fields import CODED_FIELDS, FIELDS, REMARK, SECTORS, Field
from halokey.halo.keyline import COLUMNS, RULER, partial_key_line
from halokey.halo.words import date_in_words, observer_in_words, value_in_words
from halokey.i18n import _
from halokey_tui.widgets.lines import Line, Role, crop, fit, text, width_of

MARGIN = 2
BLANK = "·"
_BETWEEN = text(" · ", "dim")
_DATE = (fields.YEAR, fields.MONTH, fields.DAY)


def _painted(line: str, roles: list[tuple[int, int, Role]], ground: Role) -> Line:
    """`roles` are start, end and role, from left to right."""
    painted, column = text(""), 0
    for start, end, role in roles:
        painted += [(line[column:start], ground), (line[start:end].ljust(end - start), role)]
        column = end
    return [*painted, (line[column:], ground)]


def _ruler(cursor: Field) -> Line:
    titles = f"{RULER} {_(SECTORS.title):{SECTORS.width}} {_(REMARK.title)}"
    length = cursor.width if cursor in CODED_FIELDS else len(_(cursor.title))
    return _painted(titles, [(COLUMNS[cursor], COLUMNS[cursor] + length, "accent")], "dim")


def _in_hand(draft: Draft, around: Surroundings, width: int) -> Line:
    values = dict(draft.values)
    if draft.cursor is REMARK and draft.mode is not RemarkMode.START:
        values[REMARK] = draft.typed
    line = partial_key_line(values, draft.cursor, draft.typed, BLANK).ljust(COLUMNS[REMARK])
    roles: list[tuple[int, int, Role]] = []
    for field in FIELDS:
        start = COLUMNS[field]
        end = len(line) if field is REMARK else start + field.width
        if field is draft.cursor:
            caret = start + len(draft.typed)
            roles += [(start, caret, "strong"), (caret, caret + 1, "cursor")]
        elif field in draft.filled or field in around.fixed:
            roles.append((start, end, "filled"))
        elif field in values:
            roles.append((start, end, "strong"))
    painted = _painted(line.ljust(max(end for _start, end, _role in roles)), roles, "dim")
    overhang = width_of(painted) - width
    if overhang > 0 and draft.cursor is REMARK and draft.typed:
        # The groups stay in their columns; the remark scrolls.
        rest = crop(painted, COLUMNS[REMARK] + overhang + 1, width)
        return [*crop(painted, 0, COLUMNS[REMARK]), ("…", "dim"), *rest]
    return fit(painted, width)


def entry_lines(draft: Draft, around: Surroundings, width: int) -> list[Line]:
    margin, width = text(" " * MARGIN), width - MARGIN
    previous = partial_key_line(around.previous, blank=BLANK) if around.previous else ""
    return [
        margin + _ruler(draft.cursor),
        text("› ", "accent") + _in_hand(draft, around, width),
        margin + fit(text(previous, "dim"), width),
    ]


def _words(field: Field, values: Values, around: Surroundings) -> str:
    value = values[field]
    year, month, day = (values.get(part) for part in _DATE)
    if field in around.fixed:
        return ""  # The title bar has it.
    if field is fields.OBSERVER and isinstance(value, int):
        return observer_in_words(value, around.context.observers)
    if field in _DATE and isinstance(year, int) and isinstance(month, int) and isinstance(day, int):
        return date_in_words(year, month, day) if field is fields.DAY else ""
    if field is fields.HOUR and isinstance(value, int):
        minute = values.get(fields.MINUTE)
        return f"{value:02}:{minute:02}" if isinstance(minute, int) else f"{value:02}:{BLANK * 2}"
    return "" if value is None or field is fields.MINUTE else value_in_words(field, value)


def in_words(draft: Draft, around: Surroundings, width: int) -> list[Line]:
    """What is known so far. What was filled in stands in brackets."""
    parts: dict[str, Line] = {}
    for field in CODED_FIELDS:
        if field in draft.values and (words := _words(field, draft.values, around)):
            parts[words] = text(f"({words})", "filled") if field in draft.filled else text(words)
    lines: list[Line] = []
    for part in parts.values():
        if lines and width_of(lines[-1] + _BETWEEN + part) <= width:
            lines[-1] += _BETWEEN + part
        else:
            lines.append(text(" " * MARGIN) + part)
    return lines
