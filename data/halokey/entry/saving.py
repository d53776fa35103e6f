"""What becomes of a line at its end: it is saved or parked, and the typist gets a signal for it."""

from collections.abc import Callable, Sequence

from halokey.entry.doubting import Doubting
from halokey.entry.kept import KeptLine
from halokey.entry.line.draft import Draft, Refusal, Surroundings
from halokey.entry.line.keypad import finish
from halokey.entry.signals import Outcome, Signal
from halokey.entry.strays import stray_keys
from halokey.entry.typed_lines import Row, Saved, TypedLines
from halokey.errors import HalokeyError
from halokey.halo.fields import OBSERVER, REMARK
from halokey.halo.findings import check_record
from halokey.halo.keyline import key_line
from halokey.halo.observation import Observation
from halokey.halo.rules import Context
from halokey.i18n import _
from halokey.store import Edit, Store


def parked_signal(reason: str) -> Signal:
    return Signal(Outcome.PARKED, _("Parked: {reason} / opens the line.").format(reason=reason))


class Saving:
    def __init__(self, store: Store, lines: TypedLines, context: Callable[[], Context]) -> None:
        self.signals: list[Signal] = []
        """About the changes that the writer has finished, until someone takes them."""
        self._lines, self._known, self._context = lines, lines.known, context
        self.doubting = Doubting(store, lines)
        self._warnings: dict[Observation, list[str]] = {}
        lines.keeper.failed = self._not_kept

    def _not_kept(self, error: HalokeyError) -> None:
        if self._lines.keeper.only_in_memory():
            message = _("Not saved: {reason} The line is parked, but only until you quit.")
            self.signals.append(Signal(Outcome.WARNED, message.format(reason=error)))

    def park(self, line: KeptLine, instead_of: KeptLine | None) -> Signal:
        self._lines.park(line, instead_of)
        return parked_signal(self.why_parked(line))

    def save(
        self,
        record: Observation,
        original: Observation | None = None,
        *,
        overwriting: Sequence[Observation] = (),
        to_check: bool = False,
        instead_of: KeptLine | None = None,
    ) -> Signal:
        """Pending, or parked at once. Only `original` and `overwriting` give way to the record."""
        rivals = [rival for rival in self._known.rivals(record, original) if rival not in overwriting]
        if rivals or self._known.is_gone(original):
            return self.park(KeptLine.of(record, original, to_check), instead_of)
        replacing = list(overwriting)
        if original and original.identity not in {rival.identity for rival in overwriting}:
            replacing.append(original)
        first, others = next(iter(replacing), None), replacing[1:]
        is_new_remark = all(record.remark != old.remark for old in replacing)
        to_check |= is_new_remark and bool(stray_keys(record))
        saved = _("Unchanged.") if record == original else _("Saved.")
        if record == original and self.doubting.doubt_of(record):
            saved = _("Confirmed.")
            self.doubting.confirm(
                record, lambda error: self.signals.append(Signal(Outcome.REFUSED, str(error)))
            )
        elif others:
            saved = _("Saved. The two records are now one.")

        edits = [Edit(first, record), *(Edit(other, None) for other in others)]
        row = Saved(record, to_check=to_check)
        self._write(
            edits,
            lambda error: parked_signal(str(error)) if error else self._signal(row, saved),
            to_check=to_check,
            instead_of=instead_of,
        )
        return Signal(Outcome.PENDING)

    def change(self, edits: list[Edit[Observation]], success: Signal) -> Signal:
        """Several records at once, or a deletion."""
        self._write(edits, lambda error: Signal(Outcome.PARKED, str(error)) if error else success)
        return Signal(Outcome.PENDING)

    def delete(self, record: Observation) -> Signal:
        return self.change([Edit(record, None)], Signal(Outcome.NOTED, _("Deleted. Undo is in the menu.")))

    def _write(
        self,
        edits: list[Edit[Observation]],
        signal_for: Callable[[HalokeyError | None], Signal],
        *,
        to_check: bool = False,
        instead_of: KeptLine | None = None,
    ) -> None:
        """The lines are judged straight after the commit, so that one signal and one frame tell of both."""
        if any(edit.before for edit in edits):
            self.forget_warnings()
        errors: list[HalokeyError | None] = []
        self._lines.save(edits, errors.append, to_check=to_check, instead_of=instead_of)
        changed = [edit.after for edit in edits if edit.after and edit.after != edit.before]
        self.doubting.judge(changed, lambda: self.signals.append(signal_for(*errors)))

    def save_due_lines(self) -> None:
        for line in self._lines.keeper.lines.parked:
            if not line.is_due or line not in self._lines.rows:
                continue
            if line.is_deletion and line.original:
                self._lines.drop(line)
                self.delete(line.original)
            elif isinstance(record := self._finished(line), Observation):
                self.save(record, line.original, to_check=line.had_refusal, instead_of=line)

    def _signal(self, row: Saved, saved: str) -> Signal:
        outcome, note, _field = self.note(row)
        if outcome is Outcome.DOUBTED:
            return Signal(outcome, _("Saved, but check this line: {reason}").format(reason=note))
        return Signal(outcome, f"{saved} {note}".strip())

    def forget_warnings(self) -> None:
        """They depend on the day's other lines, the observers and the settings."""
        self._warnings.clear()

    def _warnings_of(self, record: Observation) -> list[str]:
        if record not in self._warnings:
            findings = check_record(record, self._context(), self._known.rest_of_day(record))
            self._warnings[record] = [finding.message for finding in findings]
        return self._warnings[record]

    def note(self, row: Row) -> Signal:
        """How a line of the list stands, and why."""
        if isinstance(row, KeptLine):
            return Signal(Outcome.PARKED, self.why_parked(row))
        if row.is_pending:
            return Signal(Outcome.PENDING)
        record = row.record
        warnings = self._warnings_of(record)
        doubt = self.doubting.doubt_of(record)
        reasons, field = ([doubt.reason], doubt.field) if doubt else ([], None)
        stray = stray_keys(record) if row.to_check else ""
        if stray:  # A doubt about the remark would say the same again.
            reasons, field = [stray] if field is REMARK else [stray, *reasons], field or REMARK
        if row.to_check and record.identity in self._lines.keeper.lines.copied_past:
            reasons.insert(0, _("It copied from the last saved line, not from the parked one."))
        elif row.to_check and not stray:
            reasons.insert(0, _("A key was refused, so figures may have shifted."))
        if reasons:
            return Signal(Outcome.DOUBTED, " ".join([*reasons, *warnings]), field)
        return Signal(Outcome.WARNED if warnings else Outcome.SAVED, " ".join(warnings))

    def _finished(self, line: KeptLine) -> Observation | Refusal:
        draft = Draft(line.values, cursor=line.cursor or OBSERVER, typed=line.typed)
        return finish(draft, Surroundings(self._context(), original=line.original))

    def for_pasting(self, line: KeptLine) -> str:
        """The key line that Enter would make of it, or else as much as was typed."""
        record = self._finished(line)
        return line.key_line() if isinstance(record, Refusal) else key_line(record).rstrip()

    def why_parked(self, line: KeptLine) -> str:
        record = self._finished(line)
        if isinstance(record, Refusal):
            return record.message
        if self._known.is_gone(line.original):
            return _("It was changed or deleted meanwhile.")
        if not (rivals := self._known.rivals(record, line.original)):
            return line.cause or _("Not saved yet.")
        is_changed = line.original and rivals[0].identity == line.original.identity
        return _("Someone else has changed it.") if is_changed else _("This halo is already stored.")
