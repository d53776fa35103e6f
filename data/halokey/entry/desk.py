"""One line after another: which line is in hand, and what each key does to it."""

from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import replace

from msgspec import structs

from halokey.entry.copies import Copies
from halokey.entry.kept import KeptLine, by_letters
from halokey.entry.known import Year, year_of, years_named
from halokey.entry.line import keys
from halokey.entry.line.draft import Refusal, Surroundings, Values, values_of
from halokey.entry.line.in_hand import LineInHand
from halokey.entry.line.keypad import settled_so_far
from halokey.entry.line.shifting import Typing
from halokey.entry.saving import Saving
from halokey.entry.signals import Answer, Outcome, Question, Signal
from halokey.entry.typed_lines import Row, Saved, TypedLines
from halokey.halo.calendar import now_cet
from halokey.halo.fields import CODED_FIELDS, MONTH, OBSERVER, SOURCE, YEAR
from halokey.halo.findings import blocking_faults
from halokey.halo.keyline import partial_key_line
from halokey.halo.observation import Observation
from halokey.halo.rules import Context
from halokey.i18n import _, ngettext
from halokey.store import Edit, Store, StoreError

_LAST_PATIENCE_SECONDS = 60
"""For one write to a slow disk, when the program ends."""


def busy_message() -> str:
    return _("The store is busy. Type on: the lines are saved as soon as it is free.")


class Desk:
    """No key waits for the store's lock. One that overtakes the reading of its year waits for that."""

    def __init__(self, store: Store, context: Callable[[], Context]) -> None:
        self._store, self._read_context = store, context
        self._context = context()
        self.typed_lines = TypedLines(store)
        self.writer, self.known = self.typed_lines.writer, self.typed_lines.known
        self.saving = Saving(store, self.typed_lines, self.context)
        self.opened: Row | None = None
        """The line that is being corrected."""
        self.question: Question | None = None
        self.offer: list[Edit[Observation]] = []
        """The last correction, for the lines that copied what was corrected."""
        self._copies = Copies()
        self._typings: dict[str, Typing] = {}
        self._skip_low_clouds = False
        self.line = self._empty_line()

    def context(self) -> Context:
        """As it was when the store was last read, but for the time."""
        return replace(self._context, now=now_cet()) if self._context.now else self._context

    def _read(self, years: set[Year]) -> Callable[[], None]:
        """On any thread. The result takes in what was read, on the typist's."""
        found, context = self.typed_lines.read(years), self._context
        with suppress(StoreError):  # Typing goes on; the next save will say why.
            context = self._read_context()

        def take() -> None:
            self._context = context
            self.typed_lines.take(*found)
            self.saving.forget_warnings()
            self.line.surroundings = replace(self.line.surroundings, context=self.context())

        return take

    def sit_down(self, fixed: Values, *, skip_low_clouds: bool = False) -> None:
        self.typed_lines.fixed, self._skip_low_clouds, self.offer = fixed, skip_low_clouds, []
        self._read(self.known.years)()
        self.saving.save_due_lines()
        self.new_line()

    def refresh(self, *, wait: bool = True) -> None:
        """Follow what others have changed in the store: now, or else when the writer has read it."""
        years = self.known.years

        def job() -> Callable[[], None]:
            return self._read(years) if self.typed_lines.is_outdated() else lambda: None

        if wait:
            job()()
        else:
            self.writer.submit(job, lambda take: take())

    def get_up(self) -> None:
        """Keep a half-typed line for the next time."""
        if isinstance(self.opened, KeptLine) and not self.line.is_untouched:
            self.typed_lines.park(self._as_parked(), self.opened)
        elif not self.line.is_untouched:
            draft = self.line.draft
            self.typed_lines.keep_unfinished(self._as_kept(draft.values, draft.typed + draft.behind))
        self.new_line()

    @property
    def is_waiting(self) -> bool:
        """Whether a change has been waiting for the store for longer than is usual."""
        return self.writer.is_busy and self.typed_lines.is_saving

    def drain(self) -> bool:
        """Wait until all lines are on the disk. False if the store is busy."""
        return self.writer.drain()

    def close(self) -> list[str]:
        """At the program's end. What a busy store has not taken is parked, and saved at the next sitting.

        The result is the key lines that the disk would not take at all.
        """
        self.get_up()
        self.typed_lines.keeper.write()
        if not self.drain():
            self._store.stop_waiting()
            self.writer.drain(_LAST_PATIENCE_SECONDS)
        lines = [*self.typed_lines.keeper.only_in_memory(), *self.typed_lines.pending_lines]
        return [self.saving.for_pasting(line) for line in lines]

    def collect(self) -> list[Signal]:
        """The signals for what the writer has finished."""
        self.writer.collect()
        signals, self.saving.signals = self.saving.signals, []
        return signals

    def save(self, record: Observation) -> Signal:
        """Save a new record from a form, wait a moment, and say how its line stands."""
        self.refresh()
        self.saving.save(record)
        if not self.drain():
            return Signal(Outcome.PENDING, busy_message())
        self.collect()
        return self.saving.note(self.typed_lines.rows[-1])

    # Which line is in hand

    def _around(self, fixed: Values) -> Surroundings:
        return Surroundings(self.context(), fixed, skip_low_clouds=self._skip_low_clouds)

    def _empty_line(self) -> LineInHand:
        return LineInHand(self._around(self.typed_lines.fixed), previous=self.typed_lines.previous)

    def new_line(self) -> None:
        self.opened, self.question, self.line = None, None, self._empty_line()

    def _fixed_for(self, values: Values) -> Values:
        """A line of another observer or month keeps its own, and asks for them."""
        fixed = self.typed_lines.fixed
        return {
            field: fixed[field]
            for together in ((OBSERVER,), (YEAR, MONTH))
            if all(one in fixed and values.get(one) in (None, fixed[one]) for one in together)
            for field in together
        }

    def open(self, row: Row) -> None:
        original: Observation | None
        if isinstance(row, Saved):
            values, original = values_of(row.record), row.record
        else:
            values, original = row.values, None if self.known.is_gone(row.original) else row.original
        around = replace(self._around(self._fixed_for(values)), previous=values, is_opened=True)
        self.opened, self.line = row, LineInHand(replace(around, original=original), values)
        self.line.earlier_typing = self._typings.get(partial_key_line(values))
        self.question = self._about_rivals() if isinstance(row, KeptLine) else None

    def resume(self) -> bool:
        """Take up the line that was left half typed, if there is one."""
        kept = self.typed_lines.take_unfinished()
        if kept is None:
            return False
        if kept.original:
            self.open(Saved(kept.original))
        self.line.go_on_with(kept, self._fixed_for(kept.values))
        return True

    def place_of_opened(self) -> int | None:
        wanted = self.opened.record.identity if isinstance(self.opened, Saved) else self.opened
        names = [row.record.identity if isinstance(row, Saved) else row for row in self.typed_lines.rows]
        return names.index(wanted) if wanted and wanted in names else None

    def _open_neighbour(self, step: int) -> Signal | None:
        rows, place = self.typed_lines.rows, self.place_of_opened()
        place = (len(rows) if place is None else place) + step
        if place < 0:
            return Signal(
                Outcome.NOTED, _("There is no earlier line here. Older ones are under Observations.")
            )
        if place < len(rows):
            self.open(rows[place])
        else:
            self.new_line()
        return None

    # Keys

    def would_overwrite(self, key: str) -> bool:
        """Whether the key would change or remove something that is stored."""
        if self.question:
            return key in self.question.answers and self.question.answers[key].is_final
        original = self.line.surroundings.original
        if key != keys.ENTER or original is None:
            return False
        record = self.line.finished()
        return isinstance(record, Observation) and record != original

    def press(self, key: str) -> Signal | None:
        """Any key: a character or one of `keys.NAMED`."""
        if self.question and key in self.question.answers:
            answer, self.question = self.question.answers[key], None
            return answer.run()
        if self.line.is_untouched and not self.line.first_keys.strip("0"):
            if key in keys.OPEN_EARLIER:
                return self._open_neighbour(-1)
            if self.opened and key == keys.DOWN:
                return self._open_neighbour(+1)
            if self.opened and key in keys.TAKE_BACK and not self.line.first_keys:
                self.new_line()
                return None
            if self.opened and key in keys.SKIP and not self.question:
                self.question = self._about_removing()
                return None
        if self.question:
            return Signal(Outcome.REFUSED, _("Choose by number."))
        if self._copies_from_the_store(key):
            self.known.wait_for(years_named(self.line.draft.values))
        return self.end_line() if key == keys.ENTER else self.line.press(key)

    def _copies_from_the_store(self, key: str) -> bool:
        is_copy_at_place = self.line.draft.cursor is SOURCE and key in (*keys.SKIP, keys.SAME_DISPLAY)
        is_copy = is_copy_at_place or key in (keys.COPY_GROUP, keys.COPY_TO_HALO)
        return is_copy and not self.opened and not self.typed_lines.last_saved(1)

    def end_line(self, overwriting: Sequence[Observation] = ()) -> Signal | None:
        """Enter: the line is saved or parked, and a new one begins. Only `overwriting` gives way to it."""
        signal = self.line.ends_with_zeros()
        if signal and signal.outcome is Outcome.LEFT and self.opened:
            signal = None
        elif signal:
            return signal
        elif self.offer and self.line.draft.keys == (keys.COPY_GROUP,):
            signal = self._take_offer()
        elif self.opened or not self.line.is_untouched:
            signal = self._save_or_park(overwriting)
        self.new_line()
        return signal

    # The end of a line

    def _as_kept(self, values: Values, typed: str) -> KeptLine:
        line = self.line
        given = {field.letters: giver.letters for field, giver in line.draft.given.items()}
        at = line.draft.cursor.letters
        return KeptLine(by_letters(values), at, typed, line.surroundings.original, line.had_refusal, given)

    def _as_parked(self) -> KeptLine:
        draft = self.line.draft
        typed = draft.typed if draft.cursor in CODED_FIELDS else ""
        return self._as_kept(settled_so_far(draft, self.line.around), typed)

    def _save_or_park(self, overwriting: Sequence[Observation]) -> Signal:
        line, record, typing = self.line, self.line.finished(), self.line.typing
        parked = self.opened if isinstance(self.opened, KeptLine) else None
        values = self._as_parked().values if isinstance(record, Refusal) else values_of(record)
        original = line.surroundings.original
        # Whether it is a duplicate decides what the next keys mean: what they copy, and what `/` opens.
        self.known.wait_for([*years_named(values), *([year_of(original)] if original else [])])
        self._remember(values, typing)
        self.offer = []
        if isinstance(record, Refusal):
            return self.saving.park(self._as_parked(), parked)
        if line.draft.is_printed and any(values[f] != value for f, value in self.typed_lines.fixed.items()):
            cause = _("It is not of the fixed observer and month.")
            return self.saving.park(structs.replace(self._as_parked(), cause=cause), parked)
        had_refusal = line.had_refusal or bool(parked and parked.had_refusal and line.is_untouched)
        lines = [row.record for row in self.typed_lines.rows if isinstance(row, Saved)] if original else []
        copied_past = self._has_copied_past(values)
        signal = self.saving.save(
            record, original, overwriting=overwriting, to_check=had_refusal or copied_past, instead_of=parked
        )
        if copied_past:
            self.typed_lines.note_copied_past(record)
        if signal.outcome is Outcome.PENDING and original:
            self.offer = list(
                filter(self._is_possible, self._copies.same_correction(original, record, lines))
            )
            self._copies.follow(original, record)
        elif signal.outcome is Outcome.PENDING:
            self._copies.note(record, line.draft, typing)
        return signal

    def _has_copied_past(self, values: Values) -> bool:
        """Whether a copy differs from a line just parked, which is the one that the typist meant."""
        meant = [] if self.opened else [line.values for line in self.typed_lines.passed_over()]
        copied = {field: values[field] for field in self.line.draft.copied}
        return any(not copied.items() <= parked.items() for parked in meant)

    def _remember(self, values: Values, typing: Typing) -> None:
        if typing.keys:
            self._typings[partial_key_line(values)] = typing

    def _is_possible(self, edit: Edit[Observation]) -> bool:
        assert edit.after
        faults = blocking_faults(edit.after, self.context(), edit.before)
        return not (faults or self.known.rivals(edit.after, edit.before) or self.known.is_gone(edit.before))

    def _take_offer(self) -> Signal | None:
        edits, self.offer = list(filter(self._is_possible, self.offer)), []
        for edit in edits:
            assert edit.before
            assert edit.after
            self._copies.follow(edit.before, edit.after)
        message = ngettext("{count} more line corrected.", "{count} more lines corrected.", len(edits))
        success = Signal(Outcome.SAVED, message.format(count=len(edits)))
        return self.saving.change(edits, success) if edits else success

    # Questions

    def remove_opened(self) -> Signal:
        row = self.opened
        assert row
        self.new_line()
        if isinstance(row, Saved):
            return self.saving.delete(row.record)
        self.typed_lines.drop(row)
        return Signal(Outcome.NOTED, _("Dropped."))

    def _about_removing(self) -> Question:
        is_parked = isinstance(self.opened, KeptLine)
        asked = _("Drop this parked line?") if is_parked else _("Delete this observation?")
        remove = Answer(_("Drop") if is_parked else _("Delete"), self.remove_opened, is_final=True)
        return Question(asked, {"1": remove, "0": Answer(_("Keep it"))})

    def _about_rivals(self) -> Question | None:
        """If stored records stand in the way of the opened line, or the one that it corrects is gone."""
        assert isinstance(self.opened, KeptLine)
        typed, original = self.line.finished(), self.line.surroundings.original
        if isinstance(typed, Refusal):
            return None
        rivals = self.known.rivals(typed, original)
        lost = self.opened.original if self.known.is_gone(self.opened.original) else None
        if lost and (successor := self.typed_lines.successor_of(lost)) and successor not in rivals:
            rivals.append(successor)
        if not (rivals or lost):
            return None
        if not rivals:
            label, note = _("Save"), _("your line as a new record")
        elif original and original.identity not in (rival.identity for rival in rivals):
            label, note = _("Merge"), _("it and the record that you opened into yours")
        else:
            label, note = _("Replace"), _("the stored record by yours")
        dropped = _("your line; the stored record stays") if rivals else _("your line")
        answers = {
            "1": Answer(label, lambda: self.end_line(overwriting=rivals), note, is_final=True),
            "2": Answer(_("Correct"), note=_("your line")),
            "3": Answer(_("Drop"), self.remove_opened, dropped, is_final=True),
        }
        return Question(self.saving.why_parked(self.opened), answers, typed, rivals)
