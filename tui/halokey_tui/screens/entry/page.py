"""The entry screen. Every key is dealt with at once and in place: nothing here waits for an answer."""

from dataclasses import replace

from halokey.entry import keys as line_keys
from halokey.entry.desk import Desk, Outcome, Signal
from halokey.entry.draft import Draft, Values
from halokey.entry.kept import KeptLine
from halokey.entry.settling import objections
from halokey.entry.typed_lines import Row, Saved
from halokey.halo.fields import MONTH, OBSERVER, REMARK, SECTORS, YEAR
from halokey.halo.observation import Observation
from halokey.i18n import _
from halokey_tui import keys
from halokey_tui.keys import Hint
from halokey_tui.page import Page
from halokey_tui.screens.entry import key_table
from halokey_tui.screens.entry.line import MARGIN, entry_lines, in_words
from halokey_tui.screens.entry.listing import Listing, place_of
from halokey_tui.screens.entry.panel import field_panel, ring_of
from halokey_tui.screens.entry.question import Question, about_removing, about_rivals
from halokey_tui.views.ring import RING_HEIGHT, RING_WIDTH
from halokey_tui.widgets.lines import Line, Role, beside, block, text, wrap

_BELLS = {Outcome.REFUSED: 1, Outcome.DOUBTED: 1, Outcome.PARKED: 3}
_SIGNS: dict[Outcome, tuple[str, Role]] = {
    Outcome.NOTED: (" ", "accent"),
    Outcome.SAVED: ("✓", "good"),
    Outcome.WARNED: ("!", "warn"),
    Outcome.DOUBTED: ("?", "warn"),
    Outcome.REFUSED: ("✗", "bad"),
    Outcome.PARKED: ("P", "bad"),
}
_ARROWS = (line_keys.LEFT, line_keys.RIGHT)
_KEYPAD_WITHOUT_NUM_LOCK = ("up", "down", "home", "end", "pageup", "pagedown", "insert", "delete")
_WORDS_HEIGHT = 3
_WIDEST_PANEL = 110


class EntryPage(Page):
    """With `correct`, it opens that record and closes when the correction is over."""

    takes_text = True

    def __init__(self, correct: Observation | None = None) -> None:
        self._correct = correct
        self.signal: Signal | None = None
        self.question: Question | None = None
        self._zeros = ""
        """Zeros at the start of a line wait for the next key: with Enter they open the menu."""

    @property
    def desk(self) -> Desk:
        return self.session.desk

    def title(self) -> str:
        return _("Correction") if self.desk.opened else _("Entry")

    def status(self) -> str:
        return "" if self._correct else self.session.fixed_in_words()

    def back_label(self) -> str:
        return _("Back") if self.desk.opened else _("Menu")

    def explanation(self) -> list[str]:
        return [
            _("Type the figures one after another. Gaps, and what follows from earlier fields, are skipped.")
        ]

    def more_help(self, width: int) -> list[Line]:
        return key_table.keypad_table(width)

    def _fixed(self) -> Values:
        observer, month = self.session.fixed_observer, self.session.fixed_month
        if self._correct:
            observer, month = self.session.store.actor.observer, None
        fixed = {OBSERVER: observer} if observer else {}
        return fixed | ({YEAR: month.year, MONTH: month.month} if month else {})

    def opened(self) -> None:
        self.listing = Listing(self.desk)
        if self._correct:
            self.session.store.actor.require_own(self._correct.observer)
        self.desk.sit_down(self._fixed())
        if self._correct:
            self.desk.open(Saved(self._correct))
        elif self.desk.resume():
            self.signal = Signal(Outcome.NOTED, _("This line was left half typed."))

    def closed(self) -> None:
        self.desk.get_up()

    def go_back(self) -> None:
        if self.desk.opened:
            self.desk.new_line()
            self.question = self.signal = None
            if not self._correct:
                return
        self.close()

    def store_changed(self) -> None:
        self.desk.refresh()
        self.listing.forget()

    @property
    def leaves_on_zeros(self) -> bool:
        return self.desk.is_untouched

    @property
    def is_busy(self) -> bool:
        return not self.desk.is_untouched

    def take_key(self, key: str) -> bool:
        if not keys.is_text(key) and key not in (
            keys.ENTER,
            keys.BACKSPACE,
            *_ARROWS,
            *_KEYPAD_WITHOUT_NUM_LOCK,
        ):
            return False
        self.signal = None
        if self.question and key in self.question.answers:
            answer, self.question = self.question.answers[key], None
            self.show(answer.run())
        elif not self._take_zero(key):
            self._take_other(key)
        if self._correct and not self.desk.opened:
            self._end_correction()
        return True

    def _take_zero(self, key: str) -> bool:
        zeros, self._zeros = self._zeros, ""
        if key == "0" and self.leaves_on_zeros and zeros != keys.LEAVE_TEXT:
            self._zeros = zeros + key
        elif not zeros:
            return False
        elif key in key_table.TAKE_BACK:
            self._zeros = zeros[:-1]
        elif key == keys.ENTER and zeros == keys.LEAVE_TEXT:
            self.go_back()
        elif key == keys.ENTER:
            self.show(Signal(Outcome.NOTED, _("00 and Enter leaves the entry line.")))
        else:
            for zero in zeros:
                self._take_other(zero)
            return False
        return True

    def _take_other(self, key: str) -> None:
        at_start = self.leaves_on_zeros
        if at_start and key in key_table.OPEN_EARLIER and not self._correct:
            self._open_earlier()
        elif at_start and self.desk.opened and key in key_table.TAKE_BACK:
            self.go_back()
        elif self.question:
            self.show(Signal(Outcome.REFUSED, _("Choose by number.")))
        elif at_start and self.desk.opened and key in line_keys.SKIP:
            self.question = about_removing(self.desk)
        else:
            self.type_key(key)

    def type_key(self, key: str) -> None:
        """A key that is meant for the line in hand."""
        if key == keys.ENTER:
            self.show(self.desk.end_line())
        elif key in _KEYPAD_WITHOUT_NUM_LOCK or (
            key in _ARROWS and self.leaves_on_zeros and not self.desk.opened
        ):
            self.desk.had_refusal = True
            self.show(Signal(Outcome.REFUSED, _(keys.NUM_LOCK_HINT)))
        else:
            self.show(self.desk.press(key))

    def show(self, signal: Signal | None) -> None:
        if signal:
            self.signal = signal
            self.shell.has_told(signal.message)
            if signal.outcome in _BELLS:
                self.shell.ring(_BELLS[signal.outcome])

    def _open_earlier(self) -> None:
        rows = self.desk.typed_lines.rows
        place = place_of(self.desk.opened, rows)
        place = len(rows) if place is None else place
        if place:
            self._open(rows[place - 1])
        else:
            self.show(
                Signal(Outcome.NOTED, _("There is no earlier line here. Older ones are under Observations."))
            )

    def _open(self, row: Row) -> None:
        self.desk.open(row)
        self.question = about_rivals(self.desk) if isinstance(row, KeptLine) else None
        note = self.desk.draft.notice or self.listing.note(row)[1]
        self.signal = Signal(Outcome.WARNED, note) if note else None

    def _end_correction(self) -> None:
        signal, rows = self.signal, self.desk.typed_lines.rows
        if signal and signal.outcome is Outcome.PARKED:
            self._open(rows[-1])
        elif self in self.shell.pages:
            self.close()
            if signal:
                self.say(
                    signal.message, "good" if signal.outcome in (Outcome.SAVED, Outcome.NOTED) else "warn"
                )

    def take_paste(self, pasted: str) -> None:
        # Late: the first frame should not wait for the file readers.
        from halokey.entry.pasting import paste_lines
        from halokey_tui.screens.entry.pasted import PastedPage

        lines = paste_lines(
            pasted, self.desk.typed_lines, self.session.rules_context(), self.session.store.actor
        )
        self.signal = None
        if lines:
            self.open(PastedPage(lines))
        elif self.desk.draft.cursor is REMARK and not self.question:
            self.show(self.desk.paste_remark(pasted))
        else:
            self.show(Signal(Outcome.REFUSED, _("The pasted text holds no key line.")))

    def hints(self) -> list[Hint]:
        desk = self.desk
        earlier, delete, close = key_table.IN_CORRECTION
        at_start = (delete, close) if self._correct else (earlier, delete, close)
        if self.question:
            return self.question.hints() + [meaning.hint() for meaning in at_start if meaning is not delete]
        if desk.is_untouched:
            on_empty_line = key_table.ON_EMPTY_LINE if desk.typed_lines.rows else ()
            copying = (key_table.COPY_TO_HALO, key_table.COPY_GROUP) if desk.around.previous else ()
            return [meaning.hint() for meaning in (*(at_start if desk.opened else on_empty_line), *copying)]
        return [meaning.hint() for meaning in key_table.at_cursor(desk.draft)]

    def _standing_signal(self) -> Signal | None:
        around = self.desk.around
        if self._zeros == keys.LEAVE_TEXT:
            return Signal(Outcome.NOTED, f"{keys.key_name(keys.ENTER)}: {self.back_label()}")
        if self.desk.opened:
            is_fresh = self.desk.is_untouched and not self.question
            advice = _("+ and * step over what is right; Enter keeps the rest.")
            return Signal(Outcome.NOTED, advice) if is_fresh else None
        faults = (objections(around.fixed, field, around)(value) for field, value in around.fixed.items())
        return next((Signal(Outcome.WARNED, fault) for fault in faults if fault), None)

    def _signal_lines(self, width: int) -> list[Line]:
        signal = self.signal or self._standing_signal()
        if not signal:
            return [[]]
        sign, role = _SIGNS[signal.outcome]
        return wrap(text(f"{sign} {signal.message}", role), width, indent=MARGIN)[:4]

    def panel(self, draft: Draft, width: int, height: int) -> list[Line]:
        return field_panel(draft, self.desk.around, width, height - 1)

    def panel_height(self, height: int) -> int:
        return RING_HEIGHT + max(0, height - 20) // 3

    def lit_sectors(self, draft: Draft) -> str:
        return (
            draft.typed if draft.cursor is SECTORS and draft.typed else str(draft.values.get(SECTORS) or "")
        )

    def draw(self, width: int, height: int) -> list[Line]:
        draft, around = self.desk.draft, self.desk.around
        with_zeros = replace(draft, typed=self._zeros[: draft.cursor.width]) if self._zeros else draft
        lines = entry_lines(with_zeros, around, width) + self._signal_lines(width)
        # A long message takes its room from the panel, so that nothing below it jumps.
        middle = self.panel_height(height) + 4 - len(lines)
        if self.question:
            lines += self.question.draw(width, middle + _WORDS_HEIGHT + 2)
        else:
            left = min(width, _WIDEST_PANEL) - RING_WIDTH - 3
            ring = ring_of(draft, self.lit_sectors(draft))
            lines += block(beside(self.panel(draft, left, middle), left, ring[-middle:], "   "), middle)
            lines += block(in_words(draft, around, width)[-_WORDS_HEIGHT:], _WORDS_HEIGHT)
        # The list may have the message line too: this page says things beside the entry line.
        return lines + ([] if self._correct else self.listing.draw(width, height + 1 - len(lines)))
