"""Guided entry: the same line and rules, with each value chosen from a list in words."""

from halokey.entry import keys as line_keys
from halokey.entry.desk import Outcome, Signal
from halokey.entry.draft import Draft, Value
from halokey.entry.keypad import choose
from halokey.entry.sector_keys import LETTER_OF_DIGIT
from halokey.entry.settling import PLACE, fitting_values, objections
from halokey.halo import fields
from halokey.halo.calendar import now_cet
from halokey.halo.fields import REMARK, SECTORS
from halokey.halo.sectors import LETTERS, sector_set, spell_sectors
from halokey.i18n import _
from halokey_tui import keys
from halokey_tui.keys import Hint
from halokey_tui.screens.entry import key_table
from halokey_tui.screens.entry.page import EntryPage
from halokey_tui.screens.entry.panel import field_heading, field_note, option_for, sector_options
from halokey_tui.widgets.lines import Line, in_columns, in_role, text, width_of, wrap
from halokey_tui.widgets.options import Option, matching

_MORE = ("*", "pagedown")
_LONGEST_SEARCH = 30


class GuidedEntryPage(EntryPage):
    def __init__(self) -> None:
        super().__init__()
        self._for_draft: Draft | None = None
        self._search = ""
        self._lit: int | None = None
        self._sectors: frozenset[str] = frozenset()
        self._page_size = 1

    def title(self) -> str:
        return _("Correction") if self.desk.opened else _("Guided entry")

    def explanation(self) -> list[str]:
        return [_("Type a number or part of a name, or use the arrow keys; Enter takes the marked choice.")]

    def more_help(self, width: int) -> list[Line]:
        return []

    @property
    def leaves_on_zeros(self) -> bool:
        return self.desk.is_untouched and not self._search

    def _options(self) -> list[Option[int | None]]:
        draft, around = self.desk.draft, self.desk.around
        values = fitting_values(draft, around)
        if draft.cursor is fields.YEAR:
            values = [year for year in reversed(values) if year and year <= now_cet().year]
        options = [
            option_for(draft.cursor, value, around) for value in sorted(values, key=lambda v: v is not None)
        ]
        return matching(options, self._search)

    def _likeliest(self) -> list[Value]:
        """Who, when and where seldom change from one line to the next; the rest starts as unknown."""
        draft, field, now = self.desk.draft, self.desk.draft.cursor, now_cet()
        if field in draft.values:
            return [draft.values[field]]
        if PLACE[field] > PLACE[fields.SITE]:
            return [None]
        today = {fields.YEAR: now.year, fields.MONTH: now.month, fields.DAY: now.day}
        return [
            self.desk.around.previous.get(field),
            today.get(field),
            *fitting_values(draft, self.desk.around)[:1],
        ]

    def _follow_draft(self) -> None:
        draft = self.desk.draft
        if draft is not self._for_draft:
            self._for_draft, self._search = draft, ""
            self._sectors = sector_set(str(draft.values.get(SECTORS) or ""))
            values = (
                [option.value for option in self._options()] if draft.cursor in fields.CODED_FIELDS else []
            )
            self._lit = next((values.index(value) for value in self._likeliest() if value in values), None)

    def type_key(self, key: str) -> None:
        self._follow_draft()
        field = self.desk.draft.cursor
        goes_back = key in key_table.TAKE_BACK and not self._search
        if field is REMARK or goes_back or key in (line_keys.LEFT, line_keys.RIGHT):
            self.show(self.desk.end_line()) if key == keys.ENTER else self._press(key)
        elif field is SECTORS:
            self._take_in_sectors(key)
        else:
            self._take_in_list(key)
        self.desk.had_refusal = False  # Here a refused key cannot shift the rest.

    def _press(self, key: str) -> None:
        if keys.is_text(key) or key in (keys.BACKSPACE, line_keys.LEFT, line_keys.RIGHT):
            self.show(self.desk.press(key))

    def _choose(self, value: Value) -> None:
        field = self.desk.draft.cursor
        self.show(self.desk.take(choose(self.desk.draft, value, self.desk.around)))
        if field is fields.HOUR and value is None and self.desk.draft.cursor is fields.MINUTE:
            self._choose(None)

    def _take_in_sectors(self, key: str) -> None:
        letter = LETTER_OF_DIGIT.get(key, key)
        settled = str(self.desk.draft.values.get(SECTORS) or "")
        if key == keys.ENTER:
            self._choose(settled if sector_set(settled) == self._sectors else spell_sectors(self._sectors))
        elif letter in tuple(LETTERS):
            self._sectors ^= {letter}
        elif key == line_keys.COPY_GROUP:
            self._press(key)
        else:
            self.show(Signal(Outcome.REFUSED, _("The sectors are 1-8.")))

    def _take_in_list(self, key: str) -> None:
        options, field = self._options(), self.desk.draft.cursor
        steps = {"up": -1, "down": 1, "pageup": -self._page_size, **dict.fromkeys(_MORE, self._page_size)}
        if key == keys.ENTER:
            self._take_lit(options)
        elif key in steps and options:
            lit = (self._lit or 0) + steps[key] if self._lit is not None or key != "down" else 0
            is_on_last_page = lit // self._page_size > (len(options) - 1) // self._page_size
            self._lit = 0 if is_on_last_page else len(options) - 1 if lit < 0 else min(lit, len(options) - 1)
        elif key == line_keys.UNKNOWN and not self._search:
            self._choose(None)
        elif key == line_keys.COPY_GROUP and field in self.desk.around.previous:
            self._choose(self.desk.around.previous[field])
        elif key in key_table.TAKE_BACK or keys.is_text(key):
            erases = key in key_table.TAKE_BACK and not (keys.is_text(key) and keys.holds_name(self._search))
            self._search = self._search[:-1] if erases else (self._search + key)[:_LONGEST_SEARCH]
            self._lit = 0 if self._search else None
            self._for_draft = self._for_draft if self._search else None

    def _take_lit(self, options: list[Option[int | None]]) -> None:
        if self._lit is not None and self._lit < len(options):
            self._choose(options[self._lit].value)
            return
        draft, reason = self.desk.draft, ""
        if self._search.isascii() and self._search.isdigit() and len(self._search) <= draft.cursor.width:
            value = draft.cursor.read(self._search.zfill(draft.cursor.width))
            reason = objections(draft.values, draft.cursor, self.desk.around)(value)
        self.show(Signal(Outcome.REFUSED, reason or _("Type a number or a name from the list.")))

    def hints(self) -> list[Hint]:
        field = self.desk.draft.cursor
        if field is REMARK or self.question:
            return super().hints()
        hints = [Hint(keys.OPEN, _("Next") if field is SECTORS else _("Choose"))]
        if self.leaves_on_zeros:
            hints += [
                m.hint() for m in (key_table.IN_CORRECTION if self.desk.opened else key_table.ON_EMPTY_LINE)
            ]
        else:
            hints.append(Hint(key_table.TAKE_BACK, _("Previous")))
        if field is not SECTORS:
            hints += [Hint(_MORE, _("More"))] * (len(self._options()) > self._page_size)
            hints += [Hint((line_keys.UNKNOWN,), _("Unknown"))] * (not field.required)
            hints.append(Hint(("up", "down"), _("Choose with the arrow keys"), in_bar=False))
        return hints + [Hint((line_keys.COPY_GROUP,), _("Copy"))] * (field in self.desk.around.previous)

    def panel_height(self, height: int) -> int:
        return super().panel_height(height) + 2

    def lit_sectors(self, draft: Draft) -> str:
        self._follow_draft()
        return "".join(self._sectors)

    def panel(self, draft: Draft, width: int, height: int) -> list[Line]:
        self._follow_draft()
        if draft.cursor is REMARK:
            return super().panel(draft, width, height)
        head = [field_heading(draft.cursor, width)]
        if draft.cursor is SECTORS:
            marked = [
                [("✓ " if option.value in self._sectors else "  ", "good"), *option.line()]
                for option in sector_options()
            ]
            advice = _("Press the number of each part that you saw, then Enter.")
            return [*head, *in_columns(marked, width, 4), [], *wrap(text(advice, "dim"), width)]
        prompt = text(_("Number or name:") + " ", "dim")
        head += [*field_note(draft.cursor, width), [*prompt, (self._search, "strong"), (" ", "cursor")]]
        return head + self._choices(width, height - len(head) - 1)

    def _choices(self, width: int, height: int) -> list[Line]:
        options = self._options()
        if not options:
            draft = self.desk.draft
            objection = objections(draft.values, draft.cursor, self.desk.around)
            reason = "" if self._search else objection(max(draft.cursor.values))
            return wrap(text(reason or _("Nothing in the list fits."), "warn"), width)
        items: list[Line] = [
            [("› " if n == self._lit else "  ", "accent"), *o.line()] for n, o in enumerate(options)
        ]
        items = [in_role(item, "selected") if n == self._lit else item for n, item in enumerate(items)]
        columns = max(1, (width + 2) // min(max(map(width_of, items)) + 2, width))
        self._page_size = columns * height if len(items) <= columns * height else columns * max(1, height - 1)
        start = (self._lit or 0) // self._page_size * self._page_size
        shown = items[start : start + self._page_size]
        lines = in_columns(shown, width, -(-self._page_size // columns))
        place = _("{first}-{last} of {count}; * shows more").format(
            first=start + 1, last=start + len(shown), count=len(items)
        )
        return lines + [text(f"  {place}", "dim")] * (len(shown) < len(items))
