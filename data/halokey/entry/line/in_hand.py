"""The line that is being typed: its draft, and what the keys so far have set off."""

from collections.abc import Callable
from dataclasses import replace

from halokey.entry.kept import KeptLine
from halokey.entry.line import keys
from halokey.entry.line.draft import Draft, Refusal, RemarkMode, Surroundings, Values
from halokey.entry.line.keypad import begin, finish, is_empty, num_lock_hint, press, takes_back
from halokey.entry.line.printed import begin_printed, is_first_group, may_begin_own_line, may_begin_printed
from halokey.entry.line.shifting import Typing, shifted
from halokey.entry.signals import Outcome, Signal
from halokey.halo.fields import CODED_FIELDS, REMARK
from halokey.halo.observation import Observation
from halokey.i18n import _


class LineInHand:
    def __init__(
        self,
        around: Surroundings,
        values: Values | None = None,
        *,
        previous: Callable[[Values], Values] | None = None,
    ) -> None:
        """`previous` finds the line to copy from, which may depend on the observer and month typed."""
        self.surroundings = around
        self._fixed = around.fixed
        self.draft = self._as_begun = begin(around, values)
        self.had_refusal = False
        self.first_keys = ""
        """The keys since the line was empty. They may turn out to be `00`, or a printed line's KKOJJ."""
        self.held_back: Signal | None = None
        """A refusal among those, which rings only when they turn out to be neither."""
        self.has_room = False
        """Whether the next figure is put in, and shifts the rest."""
        self.earlier_typing: Typing | None = None
        """How an opened line was typed, if that is known."""
        self._previous = previous
        self._discarded: tuple[Draft, bool, Surroundings] | None = None

    @property
    def around(self) -> Surroundings:
        around = self.surroundings
        if self._previous:
            around = replace(around, previous=self._previous(self.draft.values))
        return replace(around, fixed={}) if self.draft.is_printed else around

    @property
    def is_untouched(self) -> bool:
        """Whether the line is empty, or a correction is still as it was opened."""
        if self.surroundings.is_new_line:
            return is_empty(self.draft, self.surroundings)
        return replace(self.draft, notice="") == replace(self._as_begun, notice="")

    @property
    def typing(self) -> Typing:
        earlier = self.earlier_typing
        if earlier:
            return Typing(self.draft.keys or earlier.keys, earlier.around)
        return Typing(self.draft.keys, self.around)

    def go_on_with(self, kept: KeptLine, fixed: Values) -> None:
        self.surroundings = replace(self.surroundings, fixed=fixed)
        draft = replace(begin(self.surroundings, kept.values), given=kept.given_fields)
        if kept.cursor and kept.cursor not in draft.filled:
            mode = RemarkMode.TEXT if kept.cursor is REMARK and kept.typed else RemarkMode.START
            draft = replace(draft, cursor=kept.cursor, typed=kept.typed, mode=mode)
        self.draft, self.had_refusal = draft, kept.had_refusal

    def finished(self) -> Observation | Refusal:
        return finish(self.draft, self.surroundings)

    def press(self, key: str) -> Signal | None:
        """Any key but Enter."""
        if key == keys.DISCARD:
            return self._discard()
        if key == keys.SPACE and self.surroundings.is_new_line and is_first_group(self.first_keys):
            group = self.first_keys
            self._clear()
            return self.take(begin_printed(group, self.draft, self.surroundings))
        if self.held_back and key in keys.TAKE_BACK:
            remaining = self.first_keys[:-1]
            self._clear()
            for earlier in remaining:
                self.press(earlier)
            return None
        self._note_first_key(key)
        had_refusal, signal = self.had_refusal, self._press(key)
        if self.first_keys and self._may_be_no_figures():
            self.had_refusal, self.held_back = had_refusal, self.held_back or signal
            return None
        signal, self.held_back = self.held_back or signal, None
        self.had_refusal |= signal is not None and signal.outcome is Outcome.REFUSED
        return signal

    def _may_be_no_figures(self) -> bool:
        around = self.surroundings
        is_own = around.is_new_line and may_begin_own_line(self.first_keys, around.fixed)
        return is_own or keys.LEAVE.startswith(self.first_keys)

    def _note_first_key(self, key: str) -> None:
        longer = self.first_keys + key
        if takes_back(self.draft, key):
            self.first_keys = self.first_keys[:-1]
        elif len(key) > 1:
            self.first_keys = ""
        elif self.is_untouched:
            goes_on = self.held_back or longer == keys.LEAVE or may_begin_printed(longer)
            self.first_keys = longer if goes_on else key
        elif self.first_keys:
            self.first_keys = longer

    def _press(self, key: str) -> Signal | None:
        draft, has_room, self.has_room = self.draft, self.has_room, False
        may_shift = draft.cursor in CODED_FIELDS and draft.cursor in draft.values and not draft.is_printed
        if may_shift and key in keys.MAKE_ROOM:
            self.has_room = not has_room
            return None
        if has_room and key in keys.TAKE_BACK:
            return None
        if (has_room and len(key) == 1) or (may_shift and key == keys.DELETE):
            return self._shift(key if has_room else "")
        if key in (keys.LEFT, keys.RIGHT) and self.surroundings.is_new_line and self.is_untouched:
            return self.take(Refusal(num_lock_hint()))
        if takes_back(draft, key):
            was_untouched = self.is_untouched
            self.take(press(draft, key, self.around))
            if self.is_untouched and not was_untouched:
                self._clear()  # All is taken back, so nothing can have shifted.
            return None
        signal = self.take(press(draft, key, self.around))
        if len(key) == 1 and draft.cursor not in draft.values and self.surroundings.is_new_line:
            self.draft = replace(self.draft, keys=(*draft.keys, key))
        return signal

    def _shift(self, figure: str) -> Signal | None:
        mended = shifted(self.draft, figure, self.typing, self.around)
        if mended is None:
            return self.take(Refusal(_("No figures follow that could be shifted.")))
        self.had_refusal = False
        return self.take(mended)

    def _clear(self) -> None:
        self.draft, self.had_refusal, self.has_room = self._as_begun, False, False
        self.first_keys, self.held_back = "", None
        self.surroundings = replace(self.surroundings, fixed=self._fixed)

    def _discard(self) -> Signal | None:
        was, was_untouched = (self.draft, self.had_refusal, self.surroundings), self.is_untouched
        self._clear()
        if not was_untouched:
            self._discarded = was
            return Signal(Outcome.NOTED, _("Discarded. Ctrl+U again brings the line back."))
        if self._discarded:
            self.draft, self.had_refusal, self.surroundings = self._discarded
        return None

    def take(self, result: Draft | Refusal) -> Signal | None:
        if isinstance(result, Refusal):
            message = result.message
        else:
            self.draft, message = result, result.notice
        self.had_refusal |= bool(message)
        return Signal(Outcome.REFUSED, message) if message else None

    def paste_remark(self, pasted: str) -> Signal | None:
        """Whole or not at all, as one key."""
        if self.draft.cursor is not REMARK:
            return self.take(Refusal(_("The pasted text holds no key line.")))
        result: Draft | Refusal = replace(self.draft, mode=RemarkMode.TEXT, may_be_sectors=False)
        for character in " " * (self.draft.mode is RemarkMode.MARKERS) + " ".join(pasted.split()):
            if isinstance(result, Draft):
                result = press(result, character, self.surroundings)
        return self.take(replace(result, before=self.draft) if isinstance(result, Draft) else result)

    def ends_with_zeros(self) -> Signal | None:
        """What Enter means after one or two zeros alone. They are then gone."""
        zeros = self.first_keys
        self.had_refusal |= self.held_back is not None
        if not zeros or not keys.LEAVE.startswith(zeros):
            return None
        self._clear()
        if zeros == keys.LEAVE:
            return Signal(Outcome.LEFT)
        return Signal(Outcome.NOTED, _("00 and Enter leaves the entry line."))
