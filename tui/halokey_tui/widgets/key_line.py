"""The ruler, the line in hand, the previous line, and below them a signal or the line in words."""

from collections.abc import Callable, Iterable
from itertools import groupby

from textual.content import Content, Span
from textual.geometry import Size

from halokey.entry.line.draft import Draft, RemarkMode, Surroundings
from halokey.entry.line.in_hand import LineInHand
from halokey.entry.line.in_words import draft_in_words
from halokey.entry.signals import Outcome, Signal
from halokey.halo.fields import CODED_FIELDS, FIELDS, HALO, ORIGIN, REMARK, SECTORS, Field
from halokey.halo.keyline import COLUMNS, RULER, partial_key_line
from halokey.i18n import _
from halokey.text import printable
from halokey_tui.themes import ACCENT, BAD, CURSOR, DIM, FILLED, GOOD, LIT, NOTE, STRONG, WARN
from halokey_tui.widgets.changing_rows import ChangingRows
from halokey_tui.widgets.text import hanging, text

BLANK = "·"
SIGNS = {
    Outcome.NOTED: (" ", ACCENT),
    Outcome.PENDING: ("…", WARN),
    Outcome.SAVED: ("✓", GOOD),
    Outcome.WARNED: ("!", WARN),
    Outcome.DOUBTED: ("?", WARN),
    Outcome.REFUSED: ("✗", BAD),
    Outcome.PARKED: ("P", BAD),
}
_MARGIN = "    "
_PROMPT = "  › "
_BETWEEN = " · "
_MAY_GIVE_WAY = set(CODED_FIELDS[CODED_FIELDS.index(ORIGIN) :]) - {HALO}


def _ruler(cursor: Field) -> Content:
    titles = f"{_MARGIN}{RULER} {_(SECTORS.title):{SECTORS.width}} {_(REMARK.title)}"
    start = len(_MARGIN) + COLUMNS[cursor]
    end = start + (cursor.width if cursor in CODED_FIELDS else len(_(cursor.title)))
    return Content(titles, [Span(0, len(titles), DIM), Span(start, end, ACCENT)])


def _style_of(field: Field, draft: Draft, around: Surroundings) -> str:
    if field in draft.filled or field in draft.given or field in around.fixed:
        return FILLED
    return STRONG if field in draft.values or field is draft.cursor else DIM


def _in_hand(line: LineInHand, around: Surroundings, width: int) -> Content:
    draft = line.draft
    is_in_text = draft.cursor is REMARK and draft.mode is not RemarkMode.START
    whole = partial_key_line(draft.values, draft.cursor, draft.typed, BLANK).ljust(COLUMNS[REMARK])
    caret = COLUMNS[draft.cursor] + len(draft.typed)
    if is_in_text:
        # The groups stay in their columns; the remark scrolls.
        hidden = max(0, len(_MARGIN) + COLUMNS[REMARK] + Content(draft.typed).cell_length + 2 - width)
        typed = f"…{draft.typed[hidden + 1 :]}" if hidden else draft.typed
        whole, caret = whole[: COLUMNS[REMARK]] + typed + draft.behind, COLUMNS[REMARK] + len(typed)
    if line.held_back:
        whole, caret = line.first_keys + whole[len(line.first_keys) :], len(line.first_keys)
    whole, caret = _PROMPT + printable(whole).ljust(caret + 1), len(_PROMPT) + caret
    # Few spans are quick to draw, so neighbours of one style share one.
    spans = [Span(0, len(_PROMPT), ACCENT)]
    for style, alike in groupby(FIELDS, lambda field: _style_of(field, draft, around)):
        start = len(_PROMPT) + COLUMNS[next(alike)]
        spans[-1:] = [spans[-1]._replace(end=start), Span(start, len(whole), style)]
    return Content(whole, [*spans, Span(caret, caret + 1, LIT if line.has_room else CURSOR)])


def _words(draft: Draft, around: Surroundings, width: int, room: int) -> list[Content]:
    """What was filled in stands in brackets. Where room is short it gives way, and then the oldest."""
    words, filled = draft_in_words(draft, around), {*draft.filled, *draft.given}
    words = {field: printable(f"({one})" if field in filled else one) for field, one in words.items()}
    spare = sorted(
        (field for field in words if field in _MAY_GIVE_WAY), key=lambda field: field not in filled
    )
    while len(rows := _wrapped(words.values(), width)) > room and spare:
        del words[spare.pop(0)]
    bracketed = [words[field] for field in filled & words.keys()]

    def styled(row: str) -> Content:
        spans = [Span(at, at + len(one), FILLED) for one in bracketed if (at := row.find(one)) >= 0]
        return Content(row, [Span(0, len(row), NOTE), *spans])

    return list(map(styled, rows))


def _wrapped(parts: Iterable[str], width: int) -> list[str]:
    rows: list[str] = []
    for part in dict.fromkeys(parts):
        if rows and len(rows[-1] + _BETWEEN + part) <= width:
            rows[-1] += _BETWEEN + part
        else:
            rows.append(_MARGIN + part)
    return rows


class KeyLine(ChangingRows, can_focus=True):
    DEFAULT_CSS = """
    KeyLine {
        height: 5;
        background: $surface;
    }
    """
    ignores_hasty_escape = True
    """Esc that is brushed while typing must not send the rest of the line to the menu."""

    def __init__(self, line: Callable[[], LineInHand], signal: Callable[[], Signal | None]) -> None:
        super().__init__(self._all_rows)
        self.leaves_on_zeros = True
        self._line, self._signal = line, signal

    def check_consume_key(self, key: str, character: str | None) -> bool:
        return character is not None and character.isprintable()

    def _all_rows(self, size: Size) -> list[Content]:
        line, signal = self._line(), self._signal()
        draft, around = line.draft, line.around
        in_hand = _in_hand(line, around, size.width - 1)
        previous = text(
            _MARGIN + partial_key_line(around.previous, blank=BLANK) if around.previous else "", DIM
        )
        top, room = [_ruler(draft.cursor), in_hand, previous], size.height - 3
        if not signal:
            return top + _words(draft, around, size.width - 1, room)
        sign, style = SIGNS[signal.outcome]
        message = text(hanging(f"  {sign} ", signal.message, size.width - 1), style).split("\n")
        return top[: 3 if len(message) <= room else 2] + message
