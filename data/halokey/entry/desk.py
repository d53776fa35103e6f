"""One line after another: what each key does to the line in hand, and what becomes of it."""

from collections.abc import Callable
from dataclasses import replace
from enum import Enum, auto
from typing import NamedTuple

from halokey.entry import keys
from halokey.entry.draft import Draft, Refusal, RemarkMode, Surroundings, Values, values_of
from halokey.entry.kept import KeptLine, by_letters
from halokey.entry.keypad import begin, finish, is_empty, press, settled_so_far
from halokey.entry.settling import asked_fields
from halokey.entry.typed_lines import Row, Saved, TypedLines
from halokey.halo.fields import CODED_FIELDS, MONTH, OBSERVER, REMARK, YEAR
from halokey.halo.findings import Finding, check_record
from halokey.halo.keyline import key_line
from halokey.halo.observation import Observation
from halokey.halo.rules import Context
from halokey.i18n import _
from halokey.store import ConflictError, Store, StoreError


class Outcome(Enum):
    NOTED = auto()
    SAVED = auto()
    WARNED = auto()
    """Saved, but it is unusual."""
    DOUBTED = auto()
    """Saved, but a key was refused on the way, which may have shifted the rest."""
    REFUSED = auto()
    PARKED = auto()


class Signal(NamedTuple):
    outcome: Outcome
    message: str


class Desk:
    def __init__(self, store: Store, context: Callable[[], Context]) -> None:
        self.typed_lines = TypedLines(store)
        self.opened: Row | None = None
        """The line that is being corrected."""
        self.had_refusal = False
        self.draft = self._as_begun = Draft()
        self._read_context = context
        self._around = Surroundings(context())

    def _context(self) -> Context:
        try:
            return self._read_context()
        except StoreError:  # Typing goes on; the next save will say why.
            return self._around.context

    @property
    def around(self) -> Surroundings:
        if self.opened:
            return self._around
        previous = self.typed_lines.previous(self.draft.values)
        return replace(self._around, previous=values_of(previous) if previous else {})

    @property
    def is_untouched(self) -> bool:
        """Whether the line is empty, or a correction is still as it was opened."""
        if self.opened:
            return replace(self.draft, notice="") == replace(self._as_begun, notice="")
        return is_empty(self.draft, self._around)

    def sit_down(self, fixed: Values) -> None:
        self.typed_lines.fixed = fixed
        self.typed_lines.refresh()
        self.new_line()

    def refresh(self) -> None:
        """The store has changed."""
        self.typed_lines.refresh()
        self._around = replace(self._around, context=self._context())
        if self.is_untouched and not self.opened:
            self.draft = begin(self._around)

    def new_line(self) -> None:
        self.opened, self.had_refusal = None, False
        self._around = Surroundings(self._context(), self.typed_lines.fixed)
        self.draft = self._as_begun = begin(self._around)

    def _take_up(self, values: Values, original: Observation | None) -> None:
        """A line of another observer or month keeps its own, and asks for them."""
        fixed = {
            field: self.typed_lines.fixed[field]
            for together in ((OBSERVER,), (YEAR, MONTH))
            if all(
                f in self.typed_lines.fixed and values.get(f) in (None, self.typed_lines.fixed[f])
                for f in together
            )
            for field in together
        }
        self._around = Surroundings(self._context(), fixed, values, original)
        self.draft = self._as_begun = begin(self._around, values)

    def open(self, row: Row) -> None:
        if isinstance(row, Saved):
            self._take_up(values_of(row.record), row.record)
        else:
            self._take_up(row.values, None if self.typed_lines.is_gone(row.original) else row.original)
        self.opened, self.had_refusal = row, False

    def resume(self) -> bool:
        """Take up the line that was left half typed, if there is one."""
        line = self.typed_lines.take_unfinished()
        if line is None:
            return False
        self._take_up(line.values, line.original)
        if line.original:
            self.opened, self._as_begun = Saved(line.original), Draft()
        if line.cursor and line.cursor in asked_fields(self.draft, self._around):
            mode = RemarkMode.TEXT if line.cursor is REMARK and line.typed else RemarkMode.START
            self.draft = replace(self.draft, cursor=line.cursor, typed=line.typed, mode=mode)
        self.had_refusal = line.had_refusal
        return True

    def get_up(self) -> None:
        """Keep a half-typed line for the next time."""
        if isinstance(self.opened, KeptLine) and not self.is_untouched:
            self.typed_lines.park(self._as_parked(), self.opened)
        elif not self.is_untouched:
            self.typed_lines.keep_unfinished(self._as_kept(self.draft.values, self.draft.typed))
        self.new_line()

    def _as_kept(self, values: Values, typed: str) -> KeptLine:
        at = self.draft.cursor.letters
        return KeptLine(by_letters(values), at, typed, self._around.original, self.had_refusal)

    def _as_parked(self) -> KeptLine:
        typed = self.draft.typed if self.draft.cursor in CODED_FIELDS else ""
        return self._as_kept(settled_so_far(self.draft, self._around), typed)

    def press(self, key: str) -> Signal | None:
        was_untouched = self.is_untouched
        signal = self.take(press(self.draft, key, self.around))
        if key in (keys.BACKSPACE, keys.MINUS) and self.is_untouched and not was_untouched:
            self.had_refusal = False  # All is taken back, so nothing can have shifted.
        return signal

    def paste_remark(self, pasted: str) -> Signal | None:
        """Whole or not at all, as one key."""
        result: Draft | Refusal = replace(self.draft, mode=RemarkMode.TEXT, may_be_sectors=False)
        for character in " " * (self.draft.mode is RemarkMode.MARKERS) + " ".join(pasted.split()):
            if isinstance(result, Draft):
                result = press(result, character, self._around)
        return self.take(replace(result, before=self.draft) if isinstance(result, Draft) else result)

    def take(self, result: Draft | Refusal) -> Signal | None:
        if isinstance(result, Refusal):
            message = result.message
        else:
            self.draft, message = result, result.notice
        self.had_refusal |= bool(message)
        return Signal(Outcome.REFUSED, message) if message else None

    def finished(self) -> Observation | Refusal:
        return finish(self.draft, self._around)

    @property
    def lost_original(self) -> Observation | None:
        """The record that the opened line was to correct, if it is no longer there."""
        original = self.opened.original if isinstance(self.opened, KeptLine) else None
        return original if self.typed_lines.is_gone(original) else None

    def rivals(self) -> list[Observation]:
        """The stored records that stand in the way of the line as it is."""
        record = self.finished()
        if isinstance(record, Refusal):
            return []
        rivals, lost = self.typed_lines.rivals(record, self._around.original), self.lost_original
        successor = self.typed_lines.successor_of(lost) if lost else None
        return [*rivals, successor] if successor and successor not in rivals else rivals

    def end_line(self, overwriting: list[Observation] | None = None) -> Signal | None:
        """Enter: the line is saved or parked, and a new one begins. Only `overwriting` gives way to it."""
        signal = None
        if self.opened or not self.is_untouched:
            record = self.finished()
            signal = (
                self._park(record.message) if isinstance(record, Refusal) else self._save(record, overwriting)
            )
        self.new_line()
        return signal

    def _save(self, record: Observation, overwriting: list[Observation] | None) -> Signal:
        original, replacing = self._around.original, list(overwriting or ())
        if original and original.identity not in {rival.identity for rival in replacing}:
            replacing.append(original)
        was_doubted = isinstance(self.opened, KeptLine) and self.opened.had_refusal and self.is_untouched
        doubted = self.had_refusal or was_doubted
        try:
            self.typed_lines.save(record, replacing, self.opened, to_check=doubted)
        except ConflictError as error:
            self.typed_lines.refresh()
            is_duplicate = error.conflicts[0].expected is None
            return self._park(_("This halo is already stored.") if is_duplicate else str(error))
        except StoreError as error:
            return self._park(str(error))
        if doubted:
            return Signal(Outcome.DOUBTED, _("Saved, but a key was refused: check this line. / opens it."))
        saved = _("Unchanged.") if record == original else _("Saved.")
        if len(replacing) > 1:
            saved = _("Saved. The two records are now one.")
        if warnings := self.findings(record):
            return Signal(Outcome.WARNED, " ".join([saved, *(warning.message for warning in warnings)]))
        return Signal(Outcome.SAVED, saved)

    def _park(self, reason: str) -> Signal:
        error = self.typed_lines.park(self._as_parked(), self.opened)
        if error:
            message = _("Not saved: {reason} The line is parked, but only until you quit.")
            return Signal(Outcome.PARKED, message.format(reason=error))
        return Signal(Outcome.PARKED, _("Parked: {reason} / opens the line.").format(reason=reason))

    def remove_opened(self) -> Signal:
        assert self.opened
        self.typed_lines.remove(self.opened)
        was_saved = isinstance(self.opened, Saved)
        self.new_line()
        return Signal(Outcome.NOTED, _("Deleted. Undo is in the menu.") if was_saved else _("Dropped."))

    def findings(self, record: Observation) -> list[Finding]:
        return check_record(record, self._context(), self.typed_lines.rest_of_day(record))

    def _finish_kept(self, line: KeptLine) -> Observation | Refusal:
        draft = Draft(line.values, cursor=line.cursor or OBSERVER, typed=line.typed)
        return finish(draft, Surroundings(self._around.context, original=line.original))

    def for_pasting(self, line: KeptLine) -> str:
        """The key line that Enter would make of it, or else as much as was typed."""
        record = self._finish_kept(line)
        return line.key_line() if isinstance(record, Refusal) else key_line(record).rstrip()

    def why_parked(self, line: KeptLine) -> str:
        record = self._finish_kept(line)
        if isinstance(record, Refusal):
            return record.message
        if self.typed_lines.is_gone(line.original):
            return _("It was changed or deleted meanwhile.")
        if not (rivals := self.typed_lines.rivals(record, line.original)):
            return _("Not saved yet.")
        is_changed = line.original and rivals[0].identity == line.original.identity
        return _("Someone else has changed it.") if is_changed else _("This halo is already stored.")
